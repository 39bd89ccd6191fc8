//! What is known of an unknown without splitting it into cases.

use super::Lowering;
use super::obstacle::Cause;
use super::output::Lowered;
use crate::arith::{Affine, Int, Var};
use crate::budget::Limit;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Id, Item};
use crate::theory::Theory;

/// The least and the greatest value.
pub(super) type Interval = (Int, Int);

#[derive(Clone, Debug, Default)]
pub(super) struct Facts {
    interval: Option<Interval>,
    /// The one variable that it depends on, if it is made of that and remainders alone.
    variable: Option<Id>,
    /// Why no case of it is in the theory.
    foreign: Option<Cause>,
}

impl Lowering<'_> {
    /// Records the facts of an unknown whose parts have theirs.
    pub(super) fn study(&mut self, id: Id) -> Result<(), Limit> {
        let facts = match self.graph.item(id) {
            Item::Remainder(form, modulus) => Facts {
                interval: Some((Int::ZERO, modulus - Int::ONE)),
                variable: self.sole_variable(form),
                foreign: self.foreign(form).or((self.theory == Theory::Real).then_some(Cause::Congruence)),
            },
            Item::Choice(choice) => {
                let both = self.interval(&choice.then).zip(self.interval(&choice.otherwise));
                // Later steps take every unknown for an integer, so a branch that may be none must stop them.
                let branch = |holds: bool, form| {
                    self.foreign(form)
                        .filter(|_| self.lowered[choice.condition as usize] != Lowered::Truth(!holds))
                };
                let foreign = branch(true, &choice.then).or(branch(false, &choice.otherwise));
                Facts { interval: both.map(|(a, b)| (a.0.min(b.0), a.1.max(b.1))), variable: None, foreign }
            }
            Item::Magnitude(form) => {
                let interval = self.interval(form).map(|(low, high)| (Int::ZERO, low.abs().max(high.abs())));
                Facts { interval, variable: None, foreign: self.foreign(form) }
            }
            Item::Opaque(fault) => Facts { foreign: Some(Cause::Opaque(*fault)), ..Facts::default() },
            _ => Facts::default(),
        };
        self.output.charge(12 + facts.interval.as_ref().map_or(0, |ends| ends.0.words() + ends.1.words()))?;
        self.facts.insert(id, facts);
        Ok(())
    }

    pub(super) fn is_variable(&self, id: Id) -> bool {
        self.positions[id as usize] != Var::MAX
    }

    pub(super) fn interval(&self, form: &Affine) -> Option<Interval> {
        let (mut low, mut high) = (form.constant.clone(), form.constant.clone());
        for (id, a) in &form.terms {
            let (least, greatest) = self.facts.get(id)?.interval.as_ref()?;
            let (down, up) = if a.is_negative() { (greatest, least) } else { (least, greatest) };
            low += &(a * down);
            high += &(a * up);
        }
        Some((low, high))
    }

    pub(super) fn sole_variable(&self, form: &Affine) -> Option<Id> {
        let mut variables =
            form.variables().map(|id| self.facts.get(&id).map_or(Some(id), |facts| facts.variable));
        let first = variables.next()??;
        variables.all(|other| other == Some(first)).then_some(first)
    }

    /// Why no relation on this form is in the theory, if that is so.
    pub(super) fn foreign(&self, form: &Affine) -> Option<Cause> {
        form.variables().find_map(|id| match (self.graph.sort(id), self.theory) {
            (Sort::Open, _) => self.facts.get(&id)?.foreign,
            (_, Theory::Bool) => Some(Cause::Arithmetic),
            (Sort::Int, Theory::Real) => Some(Cause::Integer),
            (Sort::Real, Theory::Int | Theory::Bounds) => Some(Cause::Rational),
            _ => None,
        })
    }
}
