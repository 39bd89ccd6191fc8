//! Inequalities over ℚ that come and go, in variables of any names.

use rustc_hash::FxHashMap;

use super::delta_rational::DeltaRational;
use super::simplex::{End, Simplex, Tag};
use super::system::Minimum;
use super::tableau::Unknown;
use crate::arith::{Affine, Inequality, Int, Rational, Values, Var};
use crate::budget::{Budget, Limit};

/// An incremental simplex over ℚ.
#[derive(Clone, Debug, Default)]
pub(crate) struct Relaxation {
    pub(super) simplex: Simplex,
    unknowns: FxHashMap<Var, Unknown>,
    /// For each inequality, the slack that it bounds.
    slacks: Vec<Unknown>,
}

/// What a [`Relaxation`] held at some moment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    bounds: usize,
    inequalities: usize,
}

/// The infimum of a form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Least {
    pub value: Rational,
    pub is_attained: bool,
}

impl Least {
    /// The first integer that it allows.
    pub fn rounded_up(self) -> Least {
        let value = if self.is_attained { self.value.ceil() } else { self.value.floor() + Int::ONE };
        Least { value, is_attained: true }
    }
}

impl Relaxation {
    /// The terms of a form, over the unknowns of the simplex.
    pub(super) fn terms(&mut self, form: &Affine) -> Vec<(Unknown, Int)> {
        let mut unknown =
            |variable| *self.unknowns.entry(variable).or_insert_with(|| self.simplex.structural());
        let mut terms: Vec<_> =
            form.terms.iter().map(|(variable, a)| (unknown(*variable), a.clone())).collect();
        terms.sort_unstable_by_key(|(unknown, _)| *unknown);
        terms
    }

    /// A new slack for a form less its constant.
    pub(super) fn slack(&mut self, form: &Affine, budget: &Budget) -> Result<Unknown, Limit> {
        budget.spend(20 + 4 * form.words())?;
        let terms = self.terms(form);
        Ok(self.simplex.slack(terms))
    }

    /// The variables met so far and their unknowns, in no particular order.
    pub(super) fn unknowns(&self) -> impl Iterator<Item = (Var, Unknown)> + Clone {
        self.unknowns.iter().map(|(variable, unknown)| (*variable, *unknown))
    }

    /// Returns the inequality's handle: the number of inequalities before it.
    pub fn add(&mut self, inequality: &Inequality, budget: &Budget) -> Result<usize, Limit> {
        let sum = self.slack(&inequality.form, budget)?;
        let limit = DeltaRational::new((-&inequality.form.constant).into(), inequality.strict.into());
        self.simplex.restrict(sum, End::Lower, limit, self.slacks.len() as Tag);
        self.slacks.push(sum);
        Ok(self.slacks.len() - 1)
    }

    /// Adds `form = 0`, which has no handle.
    pub fn add_equation(&mut self, form: &Affine, budget: &Budget) -> Result<(), Limit> {
        let sum = self.slack(form, budget)?;
        for end in [End::Lower, End::Upper] {
            self.simplex.restrict(sum, end, (-&form.constant).into(), Tag::MAX);
        }
        Ok(())
    }

    /// Leaves an inequality out, or takes it in again. Rolling back does not undo this.
    pub fn set_active(&mut self, handle: usize, is_active: bool) {
        self.simplex.set_ignored(self.slacks[handle], !is_active);
    }

    pub fn mark(&self) -> Mark {
        Mark { bounds: self.simplex.mark(), inequalities: self.slacks.len() }
    }

    /// Forgets what was added since the mark.
    pub fn roll_back(&mut self, mark: Mark) {
        self.simplex.roll_back(mark.bounds);
        self.slacks.truncate(mark.inequalities);
    }

    pub fn is_feasible(&mut self, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.simplex.check(budget)?.is_none())
    }

    /// Where there is no solution: handles with positive multiples, whose inequalities add up to a falsehood.
    /// It must have no equations.
    pub fn conflict(&mut self, budget: &Budget) -> Result<Option<Vec<(usize, Int)>>, Limit> {
        let conflict = self.simplex.check(budget)?;
        Ok(conflict.map(|terms| terms.into_iter().map(|term| (term.tag as usize, -term.weight)).collect()))
    }

    /// A solution, right after [`is_feasible`](Self::is_feasible) or [`least`](Self::least) has found one.
    pub fn point(&self) -> Values {
        let is_concrete =
            self.unknowns().all(|(_, unknown)| self.simplex.value(unknown).tiny.numer().is_zero());
        let scale = if is_concrete { Int::ONE } else { self.simplex.scale_of_infinitesimal() };
        self.unknowns()
            .map(|(variable, unknown)| (variable, self.simplex.value(unknown).concrete(&scale)))
            .collect()
    }

    /// The infimum of a form over the solutions, of which there must be some. `None` if it has none.
    pub fn least(&mut self, form: &Affine, budget: &Budget) -> Result<Option<Least>, Limit> {
        if !self.is_feasible(budget)? {
            return Err(Limit::SelfCheck);
        }
        let terms = self.terms(form);
        Ok(self.simplex.extreme(&terms, End::Lower, budget)?.map(|least| Least {
            is_attained: least.value.tiny.numer().is_zero(),
            value: least.value.real + &form.constant,
        }))
    }

    /// The same, with a point that attains it.
    pub(super) fn minimum(&mut self, form: &Affine, budget: &Budget) -> Result<Option<Minimum>, Limit> {
        let least = self.least(form, budget)?;
        Ok(least.map(|least| Minimum { value: least.value, at: least.is_attained.then(|| self.point()) }))
    }
}
