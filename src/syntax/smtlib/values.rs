//! The values of a script's constants and terms in a model.

use std::rc::Rc;

use super::command::Term;
use super::context::Context;
use super::query::Sentence;
use super::scope::Named;
use crate::arith::{Affine, Int, Rational, Var};
use crate::budget::Budget;
use crate::error::{Error, ErrorCode};
use crate::formula::Node;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Global, Item, LinearTerm, Valuation, Value};

/// A value in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Bool(bool),
    Int(Int),
    Real(Rational),
}

impl Constant {
    pub(super) fn of(sort: Sort, value: Rational) -> Constant {
        match sort {
            Sort::Bool => Constant::Bool(!value.numer().is_zero()),
            Sort::Int if value.is_integer() => Constant::Int(value.numer().clone()),
            _ => Constant::Real(value),
        }
    }
}

/// A value for each constant, by its position. One that was never set is 0, or false.
#[derive(Clone, Debug, Default)]
pub(crate) struct Model(Vec<Rational>);

impl Model {
    pub fn get(&self, constant: Var) -> Rational {
        self.0.get(constant as usize).cloned().unwrap_or_else(|| Int::ZERO.into())
    }

    pub fn set(&mut self, constant: Var, value: Rational) {
        self.0.resize(self.0.len().max(constant as usize + 1), Int::ZERO.into());
        self.0[constant as usize] = value;
    }

    /// Forgets the values of all but so many constants.
    pub fn truncate(&mut self, constants: usize) {
        self.0.truncate(constants);
    }
}

/// Tells whether a quantified sentence holds in the model at hand.
pub(crate) trait Judge: Fn(&Context, Sentence) -> Result<bool, Error> {}

impl<F: Fn(&Context, Sentence) -> Result<bool, Error>> Judge for F {}

/// A multiple of a constant, in a sum.
pub(crate) struct Summand {
    pub coefficient: Constant,
    pub name: String,
    /// Whether the constant is an integer in a sum of reals.
    pub is_converted: bool,
}

/// A linear term over constants alone.
pub(crate) struct Collected {
    pub constant: Constant,
    pub summands: Vec<Summand>,
}

impl Context {
    /// Each declared constant with its value.
    pub fn listed<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (&'a str, Constant)> {
        let graph = &self.machine.graph;
        let entry =
            move |(at, id): (Var, &Var)| (graph.name(*id), Constant::of(graph.sort(*id), model.get(at)));
        (0..).zip(&self.machine.free).map(entry)
    }

    /// Each formula that has a label, with that label.
    pub fn labelled(&self) -> impl Iterator<Item = (&Rc<str>, Sentence)> {
        self.names.entries().iter().filter_map(|entry| match &entry.named {
            Named::Label(signature) if signature.result == Sort::Bool => {
                match self.machine.global(signature.slot) {
                    // Only evaluation sees these, for which a variable is as good as its atom.
                    Global::Value(Value::Formula(id) | Value::Variable(id)) => {
                        Some((self.program.name(entry.name), Sentence(*id)))
                    }
                    _ => None,
                }
            }
            _ => None,
        })
    }

    pub(super) fn sort_of(&self, term: &Term) -> Sort {
        match term.sort {
            Sort::Number if self.numerals_are_real => Sort::Real,
            Sort::Number => Sort::Int,
            sort => sort,
        }
    }

    pub fn holds(
        &self,
        sentence: Sentence,
        model: &Model,
        budget: &Budget,
        judge: impl Judge,
    ) -> Result<bool, Error> {
        Ok(!self.evaluate(&Affine::variable(sentence.0), model, budget, judge)?.numer().is_zero())
    }

    /// A term that is not linear is run again on the model's numbers, as `(* 3 3)` for `(* x x)`.
    pub fn value(
        &mut self,
        term: &Term,
        model: &Model,
        budget: &Budget,
        judge: impl Judge,
    ) -> Result<Constant, Error> {
        match self.linear_value(term, model, budget, &judge) {
            Err(error) if error.code() == ErrorCode::OutsideTheory => {
                let checkpoint = self.machine.checkpoint();
                let value = self
                    .substitute(model, budget)
                    .and_then(|()| self.linear_value(term, model, budget, judge));
                self.machine.restore(checkpoint);
                value
            }
            value => value,
        }
    }

    /// Makes each constant stand for its value.
    fn substitute(&mut self, model: &Model, budget: &Budget) -> Result<(), Error> {
        for entry in self.names.entries() {
            budget.spend(20)?;
            let Named::Constant(signature, id) = &entry.named else { continue };
            let Some(position) = self.position(*id) else { continue };
            let value = match Constant::of(signature.result, model.get(position)) {
                Constant::Bool(truth) => {
                    Value::Formula(self.machine.graph.node(Node::Constant(truth), entry.command, budget)?)
                }
                Constant::Int(whole) => Value::Integer(whole),
                Constant::Real(whole) if whole.is_integer() => Value::Integer(whole.to_integer()),
                Constant::Real(fraction) => {
                    let (constant, denominator) = fraction.into_raw();
                    Value::Linear(Rc::new(LinearTerm {
                        numerator: Affine::new(Vec::new(), constant),
                        denominator,
                    }))
                }
            };
            self.machine.define(signature.slot, Global::Value(value));
        }
        Ok(())
    }

    fn linear_value(
        &mut self,
        term: &Term,
        model: &Model,
        budget: &Budget,
        judge: impl Judge,
    ) -> Result<Constant, Error> {
        let value = match self.run_briefly(term, budget)? {
            Value::Formula(id) => self.evaluate(&Affine::variable(id), model, budget, judge)?,
            number => {
                let fraction = self.machine.linear(&number, term.span, budget)?;
                self.evaluate(&fraction.numerator, model, budget, judge)? / fraction.denominator
            }
        };
        Ok(Constant::of(self.sort_of(term), value))
    }

    /// The value of a sum of items, in which a formula counts as 1 or 0.
    fn evaluate(
        &self,
        form: &Affine,
        model: &Model,
        budget: &Budget,
        judge: impl Judge,
    ) -> Result<Rational, Error> {
        let (graph, mut valuation) = (&self.machine.graph, Valuation::default());
        for id in Valuation::needed(graph, form.variables()) {
            budget.spend(100)?;
            match graph.item(id) {
                Item::Variable(_) => {
                    self.position(id).into_iter().for_each(|at| valuation.0.set(id, model.get(at)))
                }
                Item::Node(Node::Exists(..) | Node::Forall(..)) => {
                    valuation.0.set(id, Int::from(i32::from(judge(self, Sentence(id))?)).into());
                }
                _ => valuation.evaluate(graph, id)?,
            }
        }
        Ok(valuation.of(form))
    }

    /// A number with its terms collected, unless an `ite`, a `mod` or the like is left in it.
    pub fn collected(&mut self, term: &Term, budget: &Budget) -> Result<Option<Collected>, Error> {
        let number = self.run_briefly(term, budget)?;
        let fraction = self.machine.linear(&number, term.span, budget)?;
        let (graph, sort) = (&self.machine.graph, self.sort_of(term));
        let share = |a: &Int| Constant::of(sort, Rational::new(a.clone(), fraction.denominator.clone()));
        let summand = |(id, a): &(Var, Int)| {
            let name = self.position(*id).map(|_| graph.name(*id).to_string())?;
            Some(Summand { coefficient: share(a), name, is_converted: graph.sort(*id) != sort })
        };
        let summands = fraction.numerator.terms.iter().map(summand).collect::<Option<_>>();
        Ok(summands.map(|summands| Collected { constant: share(&fraction.numerator.constant), summands }))
    }
}
