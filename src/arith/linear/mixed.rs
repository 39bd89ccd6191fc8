//! The least value of a form where integers stand beside reals.
//!
//! Branch and bound: where the best point over ℝ has n = 2.5, look on with `n ≤ 2`
//! and with `n ≥ 3`, and drop each branch that cannot beat the best point found. It ends once the system
//! is [bounded](super::bounding), but on a long and thin one only late. So it takes turns with a descent that
//! asks [`mixed_point`] for ever better points.

use super::benders::mixed_point;
use super::bounding::Bounding;
use super::branching::{Branch, Finding, GUESS};
use super::relaxation::{Least, Relaxation};
use super::simplex::End;
use super::system::{LinearSystem, Minimum};
use super::tableau::Unknown;
use crate::arith::{Affine, Constraint, Inequality, Int, Rational, Sorts, Values};
use crate::budget::{Budget, Limit};
use crate::methods::Method;
use crate::portfolio;

/// The first share of work: a dozen branches of a small system.
const FIRST_SHARE: u64 = 60_000;

/// `None` without a point, and where the objective is unbounded.
pub(super) fn mixed_minimum(
    system: &LinearSystem,
    objective: &Affine,
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Option<Minimum>, Limit> {
    if !objective.terms.is_empty() {
        let mut relaxation = system.relaxation(budget)?;
        if !relaxation.is_feasible(budget)? || relaxation.least(objective, budget)?.is_none() {
            return Ok(None);
        }
    }
    let bounding = Bounding::new(system, objective, sorts, budget)?;
    let (system, schedule) = (&bounding.bounded, portfolio::MIXED_PROGRAMME);
    let mut minimum = portfolio::run(schedule, FIRST_SHARE, budget, |method| match method {
        Method::Branching => by_branching(system, objective, sorts, budget).map(Some),
        _ => by_descent(system, objective, sorts, budget).map(Some),
    })?;
    minimum.iter_mut().flat_map(|minimum| &mut minimum.at).for_each(|point| bounding.restore(point));
    Ok(minimum)
}

fn by_branching(
    system: &LinearSystem,
    objective: &Affine,
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Option<Minimum>, Limit> {
    let mut relaxation = system.relaxation(budget)?;
    let mut integers = relaxation.integers(sorts);
    integers.extend(system.rows.iter().filter(|row| !row.is_equation()).map(|row| relaxation.quotient(row)));
    let (mut best, mut open, mut is_feasible) =
        (None::<Minimum>, Vec::new(), relaxation.is_feasible(budget)?);
    loop {
        budget.fits(20 * open.len() as u64)?;
        let least = if is_feasible { relaxation.least(objective, budget)? } else { None };
        if let Some(least) = least.filter(|least| best.as_ref().is_none_or(|best| beats(least, best))) {
            if let Some(halves) = relaxation.split(&integers) {
                open.extend(halves);
            } else {
                let here = with_integers_of(&relaxation.point(), &mut relaxation, objective, sorts, budget)?;
                // A bound that is only approached may be approached only with other integers.
                if here.value != least.value {
                    return Err(Limit::Cases);
                } else if objective.terms.is_empty() {
                    return Ok(Some(here));
                }
                best = Some(here);
            }
        }
        let Some(branch) = open.pop() else { return Ok(best) };
        is_feasible = relaxation.enter(branch, budget)?;
    }
}

fn beats(least: &Least, best: &Minimum) -> bool {
    least.value < best.value || (least.value == best.value && least.is_attained && best.at.is_none())
}

/// The minimum for each choice of integers has a bounded denominator, so there are finitely many steps down.
fn by_descent(
    system: &LinearSystem,
    objective: &Affine,
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Option<Minimum>, Limit> {
    let LinearSystem { rows, inequalities } = system;
    let Ok(mut point) = mixed_point(rows, inequalities, sorts, budget)? else { return Ok(None) };
    if objective.terms.is_empty() {
        return Ok(Some(Minimum { value: objective.constant.clone().into(), at: Some(point) }));
    }
    let mut relaxation = system.relaxation(budget)?;
    let mut low = relaxation.least(objective, budget)?.ok_or(Limit::SelfCheck)?.value;
    let below = |value: &Rational, strict: bool| {
        let bound = Inequality { form: objective.shortfall(value), strict };
        Ok(mixed_point(rows, &[&inequalities[..], &[bound]].concat(), sorts, budget)?.ok())
    };
    loop {
        let best = with_integers_of(&point, &mut relaxation, objective, sorts, budget)?;
        let middle = (&low + &best.value) / Int::from(2);
        point = match below(&middle, true)? {
            Some(much_better) => much_better,
            None => {
                low = middle;
                let Some(better) = below(&best.value, best.at.is_some())? else { return Ok(Some(best)) };
                better
            }
        };
    }
}

/// The minimum while only the reals of a point move.
fn with_integers_of(
    point: &Values,
    relaxation: &mut Relaxation,
    objective: &Affine,
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Minimum, Limit> {
    let mark = relaxation.mark();
    for (integer, unknown) in relaxation.unknowns().filter(|(v, _)| !sorts.is_real(*v)).collect::<Vec<_>>() {
        for end in [End::Lower, End::Upper] {
            relaxation.simplex.restrict(unknown, end, point.get(integer).to_integer().into(), GUESS);
        }
    }
    let minimum = relaxation.minimum(objective, budget)?;
    relaxation.roll_back(mark);
    minimum.ok_or(Limit::SelfCheck)
}

impl Relaxation {
    /// Right after a solution was found: looks for one with integers where they belong, in so many branches.
    /// It leaves the inequalities as they were.
    pub fn branch(&mut self, nodes: usize, sorts: impl Sorts, budget: &Budget) -> Result<Finding, Limit> {
        let (start, integers) = (self.mark(), self.integers(sorts));
        let (mut open, mut is_feasible, mut finding) = (Vec::new(), true, Finding::Undecided);
        for _ in 0..nodes {
            if is_feasible {
                let Some(halves) = self.split(&integers) else {
                    finding = Finding::Point(self.point());
                    break;
                };
                open.extend(halves);
            }
            let Some(branch) = open.pop() else {
                finding = Finding::Empty;
                break;
            };
            is_feasible = self.enter(branch, budget)?;
        }
        self.roll_back(start);
        Ok(finding)
    }

    /// Their unknowns, in the order of the variables.
    fn integers(&self, sorts: impl Sorts) -> Vec<Unknown> {
        let mut integers: Vec<_> =
            self.unknowns().filter(|(variable, _)| !sorts.is_real(*variable)).collect();
        integers.sort_unstable();
        integers.into_iter().map(|(_, unknown)| unknown).collect()
    }

    /// A new unknown for a congruence's form over its modulus.
    fn quotient(&mut self, Constraint { form, modulus }: &Constraint) -> Unknown {
        let (mut terms, quotient) = (self.terms(form), self.simplex.structural());
        terms.push((quotient, -modulus));
        let slack = self.simplex.slack(terms);
        for end in [End::Lower, End::Upper] {
            self.simplex.restrict(slack, end, (-&form.constant).into(), GUESS);
        }
        quotient
    }

    /// The two halves around the first of these that is no integer, the nearer last.
    fn split(&self, integers: &[Unknown]) -> Option<[Branch; 2]> {
        let unknown = integers.iter().find(|unknown| !self.simplex.value(**unknown).is_integer())?;
        let [near, far] = Branch::around(*unknown, &self.simplex);
        Some([far, near])
    }

    /// Whether the half has a solution.
    fn enter(
        &mut self,
        Branch { mark, unknown, end, limit }: Branch,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        budget.spend(200)?;
        self.simplex.roll_back(mark);
        Ok(self.simplex.restrict(unknown, end, limit.into(), GUESS).is_none() && self.is_feasible(budget)?)
    }
}
