//! The point that the user means.
//!
//! A pointer almost never falls on a line or on a point of a sparse lattice, so it is drawn to one
//! that is near: to a point before a line, and to a line before the plane, where it takes a round value.

use super::frame::{Frame, Pixels, Vector, both, length, magnitude, nearest_integer, vector, whole};
use super::patch::Patch;
use super::picture::POINT_GAP;
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// In pixels.
const PULL: f64 = 11.0;

/// The power of ten that is from 2 to 20 pixels long.
fn round_step(unit: &Rational) -> Rational {
    let most = unit * whole(20);
    let digits = (most.numer().bits() as f64 - most.denom().bits() as f64) * std::f64::consts::LOG10_2;
    let exponent = digits as i32 + 2;
    let power = Rational::from(Int::from(10).pow(exponent.unsigned_abs()));
    let mut step = if exponent < 0 { power.recip() } else { power };
    while step > most {
        step = step / whole(10);
    }
    step
}

fn rounded(value: &Rational, unit: &Rational) -> Rational {
    let step = round_step(unit);
    Rational::from(nearest_integer(&(value / &step))) * step
}

/// A point of the patch near `target`, with the number of dimensions that the patch seems to have.
fn near(
    patch: &Patch,
    target: &Vector,
    frame: &Frame,
    budget: &Budget,
) -> Result<Option<(usize, Vector)>, Limit> {
    Ok(match (patch, patch.line()) {
        (Patch::Lattice(grid), _) => {
            let grid = grid.reduced(&frame.weights, budget)?;
            let merged = grid
                .periods
                .iter()
                .filter(|period| length(frame.stride(&vector(period))) < POINT_GAP)
                .count();
            Some((merged, vector(&grid.nearest(&target.each_ref().map(nearest_integer), &frame.weights))))
        }
        (_, Some((base, direction))) => {
            let seen = both(|axis| magnitude(&direction[axis]) / &frame.unit[axis]);
            let axis = usize::from(seen[1] > seen[0]);
            let along = (rounded(&target[axis], &frame.unit[axis]) - &base[axis]) / &direction[axis];
            Some((1, both(|axis| &base[axis] + &direction[axis] * &along)))
        }
        _ => patch.lone_point().map(|point| (0, point)),
    })
}

pub(super) fn point_meant<'a>(
    patches: impl Iterator<Item = &'a Patch>,
    frame: &Frame,
    place: Pixels,
    integers: bool,
    budget: &Budget,
) -> Result<Vector, Limit> {
    let target = frame.point_at(place);
    let whole_target = vector(&target.each_ref().map(nearest_integer));
    let distance = |point: &Vector| length(frame.stride(&both(|axis| &point[axis] - &target[axis])));
    let integers_are_apart = frame.stride(&both(|_| whole(1))).iter().all(|&gap| gap >= PULL);
    // The very centre is asked about by the keyboard and by a click on a model, which are exact.
    if place == [0.0; 2] || (integers && integers_are_apart) {
        return Ok(if integers { whole_target } else { target });
    }
    let mut best: Option<((usize, f64), Vector)> = None;
    for patch in patches {
        budget.spend(1_000)?;
        if let Some((dimensions, point)) = near(patch, &target, frame, budget)? {
            let rank = (dimensions, distance(&point));
            if rank.1 <= PULL && best.as_ref().is_none_or(|(other, _)| rank < *other) {
                best = Some((rank, point));
            }
        }
    }
    Ok(match best {
        Some((_, point)) => point,
        None if integers => whole_target,
        None => both(|axis| rounded(&target[axis], &frame.unit[axis])),
    })
}
