//! What is known of an unknown without splitting it into cases.

use super::obstacle::ObstacleKind;
use super::output::Lowered;
use super::state::{Facts, Lowering, ValueSpan};
use crate::arith::{Affine, Int, Sorts};
use crate::budget::Limit;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Id, Ite, Item};
use crate::theory::Theory;

impl Lowering<'_> {
    /// Records the facts of an unknown whose parts have theirs.
    pub(super) fn study(&mut self, id: Id) -> Result<(), Limit> {
        let is_real = self.has_real_value(id);
        let facts = match self.graph.item(id) {
            Item::Remainder(form, modulus) => {
                let foreign = self
                    .foreign(form)
                    .or((self.theory() == Theory::Real).then_some(ObstacleKind::Congruence));
                let has_floor = !self.target.is_in_paper && foreign.is_none();
                Facts {
                    reach: Some(ValueSpan { low: Int::ZERO, high: modulus - Int::ONE }),
                    variable: self.sole_variable(form),
                    foreign,
                    floored: if has_floor { self.floored_remainder(id, form, modulus)? } else { None },
                    cases: 1,
                    is_real,
                }
            }
            Item::Choice(choice) => self.choice_facts(choice),
            Item::Magnitude(form) => Facts {
                reach: self.reach(form).map(|ValueSpan { low, high }| ValueSpan {
                    low: Int::ZERO,
                    high: low.abs().max(high.abs()),
                }),
                foreign: self.foreign(form),
                cases: self.cases(&self.floored(form)).saturating_mul(2),
                ..Facts::default()
            },
            Item::Opaque(fault) => Facts { foreign: Some(ObstacleKind::Opaque(*fault)), ..Facts::default() },
            Item::Sum(_) | Item::Variable(_) | Item::Node(_) | Item::Relation(_) | Item::Apart(_) => {
                Facts::default()
            }
        };
        self.output
            .charge(20 + facts.reach.as_ref().map_or(0, |reach| reach.low.words() + reach.high.words()))?;
        self.facts.insert(id, Facts { is_real, ..facts });
        Ok(())
    }

    /// Whether an unknown, whose parts have their facts, may have a value that is no integer.
    pub(super) fn has_real_value(&self, id: Id) -> bool {
        let is_real = |form: &Affine| !self.is_integral(&self.floored(form));
        match self.graph.item(id) {
            _ if self.theory() != Theory::Mixed => self.theory() == Theory::Real,
            Item::Choice(choice) => is_real(&choice.then) || is_real(&choice.otherwise),
            Item::Remainder(form, _) | Item::Magnitude(form) => is_real(form),
            _ => false,
        }
    }

    fn choice_facts(&self, Ite { condition, then, otherwise }: &Ite) -> Facts {
        let both = self.reach(then).zip(self.reach(otherwise));
        // Later steps take every unknown for an integer, so a branch that may be none must stop them.
        let foreign = |holds: bool, form| {
            self.foreign(form).filter(|_| self.lowered[*condition as usize] != Lowered::Truth(!holds))
        };
        let cases = |form| self.cases(&self.floored(form)).max(1);
        Facts {
            reach: both.map(|(a, b)| ValueSpan { low: a.low.min(b.low), high: a.high.max(b.high) }),
            foreign: foreign(true, then).or(foreign(false, otherwise)),
            cases: cases(then).saturating_add(cases(otherwise)),
            ..Facts::default()
        }
    }

    pub(super) fn reach(&self, form: &Affine) -> Option<ValueSpan> {
        let mut sum = ValueSpan { low: form.constant.clone(), high: form.constant.clone() };
        for (id, a) in &form.terms {
            let ValueSpan { low, high } = self.facts.get(id)?.reach.as_ref()?;
            let (down, up) = if a.is_negative() { (high, low) } else { (low, high) };
            sum.low += &(a * down);
            sum.high += &(a * up);
        }
        Some(sum)
    }

    pub(super) fn sole_variable(&self, form: &Affine) -> Option<Id> {
        let mut variables =
            form.variables().map(|id| self.facts.get(&id).map_or(Some(id), |facts| facts.variable));
        let first = variables.next()??;
        variables.all(|other| other == Some(first)).then_some(first)
    }

    /// Why no relation on this form is in the theory, if that is so.
    pub(super) fn foreign(&self, form: &Affine) -> Option<ObstacleKind> {
        form.variables().find_map(|id| match (self.graph.sort(id), self.theory()) {
            (Sort::Open, _) => self.facts.get(&id)?.foreign,
            (_, Theory::Bool) => Some(ObstacleKind::Arithmetic),
            (Sort::Int, Theory::Real) => Some(ObstacleKind::Integer),
            (Sort::Real, Theory::Int | Theory::Nat | Theory::Bounds) => Some(ObstacleKind::Rational),
            (_, Theory::Int | Theory::Nat | Theory::Bounds | Theory::Real | Theory::Mixed) => None,
        })
    }
}
