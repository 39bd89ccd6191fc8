//! What a script may ask of its context: a formula to decide, or a term's value in a model.

use super::command::Term;
use super::context::Context;
use crate::arith::{Affine, Int, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::{Formula, Node};
use crate::syntax::code::{Op, Operator, Sort};
use crate::syntax::lower::{Meaning, Preference, lower};
use crate::syntax::meaning::{Global, Id, Item, Kind, Relation, Valuation, Value};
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
        let (form, denominator, is_formula) =
            match self.machine.run(&self.program, term.code.clone(), budget)?.0 {
                Value::Formula(id) => (Affine::variable(id), Int::ONE, true),
                Value::Variable(id) if self.machine.graph.sort(id) == Sort::Bool => {
                    (Affine::variable(id), Int::ONE, true)
                }
                number => {
                    let fraction = self.machine.linear(&number, term.span, budget)?;
                    (fraction.numerator, fraction.denominator, false)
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
        let is_real =
            self.is_real(term) || form.variables().any(|id| self.machine.graph.sort(id) == Sort::Real);
        let sort = if is_formula {
            Sort::Bool
        } else if is_real {
            Sort::Real
        } else {
            Sort::Int
        };
        Ok(Constant::of(sort, valuation.of(&form) / denominator))
    }

    /// Whether a term is written as a real. Its value does not tell: 2.0 and 2 are one number.
    fn is_real(&self, term: &Term) -> bool {
        let mut stack = Vec::new();
        for instruction in &self.program.code[term.code.clone()] {
            let any_operand = stack.drain(stack.len() - instruction.op.operands()..).any(|is_real| is_real);
            stack.push(match instruction.op {
                Op::Bind(..) | Op::Let(_) => continue,
                Op::Decimal(_) => true,
                Op::Name(name) | Op::Call(name, _) => {
                    match (self.machine.global(name), self.results.get(&name)) {
                        (
                            Global::Operator(
                                Operator::Compare(_)
                                | Operator::Distinct
                                | Operator::Floor
                                | Operator::IsInteger,
                            ),
                            _,
                        ) => false,
                        (Global::Operator(_), _) => {
                            any_operand || matches!(&**self.program.name(name), "/" | "to_real")
                        }
                        (_, Some(sort)) => *sort == Sort::Real,
                        (Global::Value(Value::Variable(id)), _) => self.machine.graph.sort(*id) == Sort::Real,
                        _ => false,
                    }
                }
                _ => any_operand,
            });
        }
        stack.pop() == Some(true)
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
