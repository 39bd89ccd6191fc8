//! Equations with a real variable, where integers stand beside reals.
//!
//! A lattice cannot hold one, so it is a pair of inequalities. Solving it for a variable often leaves
//! only integers elsewhere: beside `n + r = 7/2`, the range `0 ≤ r < 1` becomes `5 < 2n ≤ 7`, so n is 3.

use super::moves::Substitution;
use crate::arith::{Condition, Int, Quasi, Sorts, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::Space;

/// The forms that are not integral and that two of these inequalities make 0.
pub(super) fn equations<'a>(inequalities: &'a [Condition], space: &Space) -> impl Iterator<Item = &'a Quasi> {
    let is_first_of_pair = move |(at, first): &(usize, &Condition)| {
        !space.is_integral(&first.form) && inequalities[at + 1..].iter().any(|other| first.closes(other))
    };
    inequalities.iter().enumerate().filter(is_first_of_pair).map(|(_, first)| &first.form)
}

/// The variables for which `form = 0` can be solved, the last first.
pub(super) fn pivots(form: &Quasi) -> impl Iterator<Item = Var> {
    let variables = form.linear.terms.iter().rev().map(|(variable, _)| *variable);
    variables.filter(|pivot| !form.buries(&|variable| variable == *pivot))
}

impl Substitution {
    /// `form = 0`, solved for one of its [`pivots`].
    pub(super) fn solving(form: &Quasi, variable: Var) -> Substitution {
        let a = form.linear.coefficient(variable).cloned().unwrap_or_default();
        let rest = form.adding(&-&a, &Quasi::variable(variable));
        let numerator = if a.is_negative() { rest } else { rest.negated() };
        Substitution { variable, numerator, denominator: a.abs() }
    }

    pub(super) fn apply(
        &self,
        inequalities: &mut [Condition],
        space: &Space,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let Substitution { variable, numerator, denominator } = self;
        for inequality in inequalities.iter_mut().filter(|each| each.form.mentions(&|v| v == *variable)) {
            budget.spend((inequality.form.words() + numerator.words()) * (3 + denominator.words()))?;
            inequality.form = inequality.form.substituted(*variable, numerator, denominator, space);
        }
        Ok(())
    }

    /// That the value is an integer.
    pub(super) fn integrality(&self, space: &Space) -> Condition {
        Condition::non_negative(self.numerator.remainder(&self.denominator, space).negated())
    }
}

/// A real for which to solve `form = 0`, unless it has none or has one that no other inequality mentions.
pub(super) fn shared_pivot(form: &Quasi, inequalities: &[Condition], space: &Space) -> Option<Var> {
    let opposite = form.scaled(&-Int::ONE);
    let others =
        || inequalities.iter().map(|each| &each.form).filter(|other| ![form, &opposite].contains(other));
    let reals = || pivots(form).filter(|pivot| space.is_real(*pivot));
    let is_shared = |pivot: Var| others().any(|other| other.mentions(&|variable| variable == pivot));
    reals().next().filter(|_| reals().all(is_shared))
}
