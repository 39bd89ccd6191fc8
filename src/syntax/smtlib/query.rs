//! What a script may ask of its context: a formula to decide, or a term's value in a model.

use rustc_hash::FxHashSet;

use super::command::Term;
use super::context::Context;
use super::scope::Named;
use crate::arith::{Affine, Int, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::{Formula, Node};
use crate::syntax::Source;
use crate::syntax::code::Sort;
use crate::syntax::lower::{Meaning, Preference, lower};
use crate::syntax::meaning::{Id, Item, Kind, Relation, Valuation, Value};
use crate::theory::{Atom, Point, Theory};

/// A value in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Bool(bool),
    Int(Int),
    Real(Rational),
}

impl Constant {
    fn of(sort: Sort, value: Rational) -> Constant {
        match sort {
            Sort::Bool => Constant::Bool(!value.numer().is_zero()),
            Sort::Int if value.is_integer() => Constant::Int(value.numer().clone()),
            _ => Constant::Real(value),
        }
    }
}

impl Context {
    /// Of constants with one name, which only `reset-assertions` allows, the last keeps it. An earlier
    /// one may still stand in a definition or an assertion.
    fn name_constants_apart(&mut self) {
        let mut taken = FxHashSet::default();
        for entry in self.names.entries().iter().rev().filter(|_| self.may_redeclare) {
            if let Named::Constant(_, id) = entry.named {
                let mut name = self.program.name(entry.name).clone();
                while !taken.insert(name.clone()) {
                    name = format!("{name}!{id}").into();
                }
                self.machine.graph.items[id as usize] = Item::Variable(name);
            }
        }
    }

    fn proposition(&mut self, term: &Term, budget: &Budget) -> Result<Id, Error> {
        match self.run_briefly(term, budget)? {
            Value::Formula(id) => Ok(id),
            _ => unreachable!("the parser has checked the term's sort"),
        }
    }

    /// The assertions and the assumptions.
    fn roots(&mut self, assumptions: &[Term], budget: &Budget) -> Result<Vec<Id>, Error> {
        self.name_constants_apart();
        let asserted = self.assertions.iter().map(|assertion| assertion.formula.clone());
        let mut roots = asserted.collect::<Result<Vec<Id>, Error>>()?;
        for assumption in assumptions {
            roots.push(self.proposition(assumption, budget)?);
        }
        Ok(roots)
    }

    /// The assertions and the assumptions as one source. The context is left empty.
    pub(super) fn take_source(&mut self, assumptions: &[Term], budget: &Budget) -> Result<Source, Error> {
        let roots = self.roots(assumptions, budget)?;
        let machine = std::mem::take(self).machine;
        Ok(Source::new(machine.graph, roots, machine.free))
    }

    fn meaning<'a>(&'a self, roots: &'a [Id]) -> Meaning<'a> {
        Meaning {
            graph: &self.machine.graph,
            roots,
            free: &self.machine.free,
            simplify: true,
            keeps_congruences: false,
        }
    }

    fn express(&self, roots: &[Id], theory: Option<Theory>, budget: &Budget) -> Result<Formula, Error> {
        let preference = Preference { option: theory, ..Preference::default() };
        Ok(lower(&[self.meaning(roots)], preference, budget, |_, error| error)?.remove(0))
    }

    /// The assertions and the assumptions. The free variables are the declared constants.
    pub fn assertions(
        &mut self,
        assumptions: &[Term],
        theory: Option<Theory>,
        budget: &Budget,
    ) -> Result<Formula, Error> {
        let roots = self.roots(assumptions, budget)?;
        self.express(&roots, theory, budget)
    }

    /// The same in the theory of bounds, but with congruences on one variable among its atoms.
    pub fn mixed_assertions(&mut self, assumptions: &[Term], budget: &Budget) -> Result<Formula, Error> {
        let roots = self.roots(assumptions, budget)?;
        let meaning = Meaning { keeps_congruences: true, ..self.meaning(&roots) };
        let preference = Preference { stated: Some(Theory::Bounds), ..Preference::default() };
        Ok(lower(&[meaning], preference, budget, |_, error| error)?.remove(0))
    }

    /// One term, without the assertions.
    pub fn formula(
        &mut self,
        term: &Term,
        theory: Option<Theory>,
        budget: &Budget,
    ) -> Result<Formula, Error> {
        self.name_constants_apart();
        let root = self.proposition(term, budget)?;
        self.express(&[root], theory, budget)
    }

    /// Each declared constant with its value at a point of [`Context::assertions`].
    pub fn model<'a>(&'a self, point: &'a Point) -> impl Iterator<Item = (&'a str, Constant)> {
        let graph = &self.machine.graph;
        let entry =
            move |(at, id): (Var, &Id)| (graph.name(*id), Constant::of(graph.sort(*id), point.number(at)));
        (0..).zip(&self.machine.free).map(entry)
    }

    /// The value of a term at a point of [`Context::assertions`]. Quantified parts go to `is_satisfiable`.
    pub fn value(
        &mut self,
        term: &Term,
        point: &Point,
        budget: &Budget,
        is_satisfiable: impl Fn(&Formula) -> Result<bool, Limit>,
    ) -> Result<Constant, Error> {
        let (form, denominator) = match self.run_briefly(term, budget)? {
            Value::Formula(id) => (Affine::variable(id), Int::ONE),
            number => {
                let fraction = self.machine.linear(&number, term.span, budget)?;
                (fraction.numerator, fraction.denominator)
            }
        };
        let mut valuation = Valuation::default();
        for id in Valuation::needed(&self.machine.graph, form.variables()) {
            budget.spend(100)?;
            match self.machine.graph.item(id) {
                Item::Variable(_) => valuation.0.set(id, self.coordinate(id, point)),
                Item::Node(Node::Exists(..) | Node::Forall(..)) => {
                    let roots = self.pinned(id, point, budget)?;
                    let holds = is_satisfiable(&self.express(&roots, None, budget)?)?;
                    valuation.0.set(id, Int::from(i32::from(holds)).into());
                }
                _ => valuation.evaluate(&self.machine.graph, id)?,
            }
        }
        Ok(Constant::of(self.sort_of(term), valuation.of(&form) / denominator))
    }

    fn sort_of(&self, term: &Term) -> Sort {
        match term.sort {
            Sort::Number if self.numerals_are_real => Sort::Real,
            Sort::Number => Sort::Int,
            sort => sort,
        }
    }

    fn coordinate(&self, variable: Id, point: &Point) -> Rational {
        // Constants are declared in the order of their items.
        self.machine.free.binary_search(&variable).map_or(Int::ZERO.into(), |at| point.number(at as Var))
    }

    /// A formula, with equations that hold each constant in it to its value.
    fn pinned(&mut self, formula: Id, point: &Point, budget: &Budget) -> Result<Vec<Id>, Error> {
        let (uses, span) = (self.machine.graph.uses([formula]), self.machine.graph.span(formula));
        budget.spend(uses.len() as u64)?;
        let mut roots = vec![formula];
        for id in self.machine.free.clone().into_iter().filter(|id| uses[*id as usize] > 0) {
            let (value, graph) = (self.coordinate(id, point), &mut self.machine.graph);
            roots.push(if graph.sort(id) == Sort::Bool {
                let atom = graph.node(Node::Atom(Atom::Proposition(id)), span, budget)?;
                if value.numer().is_zero() {
                    graph.node(Node::Not(atom as usize), span, budget)?
                } else {
                    atom
                }
            } else {
                let form = Affine { terms: vec![(id, value.denom().clone())], constant: -value.numer() };
                graph.add(Item::Relation(Relation { form, kind: Kind::Zero }), span, budget)?
            });
        }
        Ok(roots)
    }
}
