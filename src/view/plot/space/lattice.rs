//! A shifted lattice in space, and its points in a box.
//!
//! In Hermite form each period starts at a later axis than the one before. So the walls across its
//! first axis say how often a period can be taken, whatever is done with the later ones, and the
//! points come from three nested loops.

use std::cmp::Ordering;

use num_integer::Integer;

use super::geometry::{ExactPoint, SpaceBound, Vector, dot, each, negated};
use crate::arith::{Condition, Constraint, Echelon, Int, Ring, ShortBasis, Test, Values, Var};
use crate::budget::{Budget, Limit};
use crate::view::plot::grid::integers_between;
use crate::view::plot::viewport::nearest_integer;

/// `base + ℤ·periods`.
pub(super) struct SpaceLattice {
    base: Vector,
    /// In Hermite form.
    pub periods: Vec<Vector>,
}

pub(super) fn stepped(from: &Vector, times: &Int, step: &Vector) -> Vector {
    each(|axis| &from[axis] + times * &step[axis])
}

/// Whether an integer point satisfies all of these.
pub(super) fn satisfies(spot: &Vector, conditions: &[Condition], budget: &Budget) -> Result<bool, Limit> {
    let length: u64 = spot.iter().map(Int::words).sum();
    budget.spend(conditions.iter().map(|condition| 10 * length * condition.form.words()).sum())?;
    let values: Values = (0..).zip(spot.iter().map(|value| value.clone().into())).collect();
    Ok(conditions.iter().all(|condition| condition.holds(&values)))
}

impl SpaceLattice {
    /// The integer solutions of those conditions that are equations or congruences without floors.
    pub fn of(conditions: &[Condition], budget: &Budget) -> Result<Option<SpaceLattice>, Limit> {
        let rows = conditions.iter().filter_map(|Condition { form, test }| match test {
            Test::Zero => Some(Constraint::equation(form.affine()?.clone())),
            Test::Multiple(modulus) => {
                Some(Constraint { form: form.affine()?.clone(), modulus: modulus.clone() })
            }
            _ => None,
        });
        let Some(echelon) = Echelon::new(rows.collect(), Ring::Integers, budget)? else { return Ok(None) };
        let generators = echelon.generators(&[0, 1, 2], budget)?;
        let vector = |values: &Values| each(|axis| values.get(axis as Var).to_integer());
        let periods = generators.periods.iter().map(vector).collect();
        Ok(Some(SpaceLattice { base: vector(&generators.base), periods }))
    }

    /// Whether it is all of ℤ³.
    pub fn is_everything(&self) -> bool {
        self.periods.len() == 3 && (0..3).all(|axis| self.periods[axis][axis].is_one())
    }

    /// One of its points near `target`, and short periods, each pointing up or along the floor.
    pub fn near(&self, target: &ExactPoint, budget: &Budget) -> Result<(Vector, Vec<Vector>), Limit> {
        let basis = ShortBasis::new(self.periods.iter().map(|period| period.to_vec()).collect(), budget)?;
        let target = each(|axis| nearest_integer(&target.coordinate(axis)));
        let offset = basis.shortened(stepped(&self.base, &-Int::ONE, &target).to_vec(), budget)?;
        let upwards = |period: &Vec<Int>| {
            let vector = each(|axis| period[axis].clone());
            let points_down = period.iter().rfind(|entry| !entry.is_zero()).is_some_and(Int::is_negative);
            if points_down { negated(&vector) } else { vector }
        };
        Ok((each(|axis| &target[axis] + &offset[axis]), basis.vectors().iter().map(upwards).collect()))
    }

    /// Visits its points in the closures of some bounds, which include a box's, until `visit` says to stop.
    pub fn visit(
        &self,
        bounds: &[&SpaceBound],
        visit: &mut dyn FnMut(Vector) -> Result<bool, Limit>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let base = ExactPoint::from(self.base.clone());
        let is_met = |bound: &&SpaceBound| !self.periods.is_empty() || bound.admits(bound.plane.side(&base));
        if bounds.iter().all(is_met) {
            walk(self.base.clone(), &self.periods, bounds, visit, budget)?;
        }
        Ok(())
    }
}

/// Whether to go on. It recurses once for each period.
fn walk(
    start: Vector,
    periods: &[Vector],
    bounds: &[&SpaceBound],
    visit: &mut dyn FnMut(Vector) -> Result<bool, Limit>,
    budget: &Budget,
) -> Result<bool, Limit> {
    let [period, later @ ..] = periods else { return visit(start) };
    let (mut firsts, mut lasts, point) = (Vec::new(), Vec::new(), ExactPoint::from(start.clone()));
    for SpaceBound { plane, .. } in bounds {
        budget.spend(3 * plane.work(&point))?;
        if later.iter().all(|step| dot(&plane.normal, step).is_zero()) {
            let (value, slope) = (dot(&plane.normal, &start) + &plane.constant, dot(&plane.normal, period));
            match slope.cmp(&Int::ZERO) {
                Ordering::Greater => firsts.push(-value.div_floor(&slope)),
                Ordering::Less => lasts.push(value.div_floor(&-slope)),
                Ordering::Equal if value.is_negative() => return Ok(true),
                Ordering::Equal => {}
            }
        }
    }
    for times in integers_between(firsts.into_iter().max(), lasts.into_iter().min()) {
        budget.spend(50)?;
        if !walk(stepped(&start, &times, period), later, bounds, visit, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}
