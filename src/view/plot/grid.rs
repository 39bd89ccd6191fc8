//! A shifted lattice in the plane, and its points in a window.
//!
//! The periods are first reduced (Lagrange's algorithm) by their lengths on the screen. The points
//! then lie in rows along the shorter period, and few rows cross the window, however skewed the
//! lattice or far away its base. So the work follows the number of points that are drawn.

use std::cmp::Ordering;

use num_integer::Integer;

use super::line::HalfPlane;
use super::viewport::{Spot, Vec2, both, ceiling, floor};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// `base + ℤ·periods`, with at most two periods, which are independent.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub base: Spot,
    pub periods: Vec<Spot>,
}

fn cross(a: &Spot, b: &Spot) -> Int {
    &a[0] * &b[1] - &a[1] * &b[0]
}

fn dot(a: &Spot, b: &Spot, weights: &Spot) -> Int {
    let [x, y] = both(|axis| &a[axis] * &b[axis] * &weights[axis] * &weights[axis]);
    x + y
}

fn minus(a: &Spot, b: &Spot) -> Spot {
    both(|axis| &a[axis] - &b[axis])
}

/// `from + times·step`.
pub(super) fn stepped(from: &Spot, times: &Int, step: &Spot) -> Spot {
    both(|axis| &from[axis] + times * &step[axis])
}

/// The multiple of `step` that comes nearest to `offset`.
fn steps_towards(offset: &Spot, step: &Spot, weights: &Spot) -> Int {
    dot(offset, step, weights).div_nearest(&dot(step, step, weights))
}

impl Grid {
    /// The same lattice with the shortest periods, the shorter first, each pointing up or right.
    pub fn reduced(&self, weights: &Spot, budget: &Budget) -> Result<Grid, Limit> {
        let mut periods = self.periods.clone();
        while let [short, long] = &mut periods[..] {
            budget.spend(short.iter().chain(&*long).map(Int::words).sum::<u64>().pow(2))?;
            *long = stepped(long, &-steps_towards(long, short, weights), short);
            if dot(long, long, weights) >= dot(short, short, weights) {
                break;
            }
            std::mem::swap(short, long);
        }
        for period in &mut periods {
            if period[1].is_negative() || (period[1].is_zero() && period[0].is_negative()) {
                *period = both(|axis| -&period[axis]);
            }
        }
        Ok(Grid { base: self.base.clone(), periods })
    }

    pub fn holds(&self, spot: &Spot) -> bool {
        self.spans(&minus(spot, &self.base))
    }

    /// Whether `step` is a sum of periods.
    pub fn spans(&self, step: &Spot) -> bool {
        match &self.periods[..] {
            [] => step.iter().all(Int::is_zero),
            [period] => {
                let axis = usize::from(period[0].is_zero());
                cross(period, step).is_zero() && step[axis].is_multiple_of(&period[axis])
            }
            periods => {
                let area = cross(&periods[0], &periods[1]);
                periods.iter().all(|period| cross(period, step).is_multiple_of(&area))
            }
        }
    }

    /// The point of a reduced lattice that is nearest to `target`.
    pub fn nearest(&self, target: &Spot, weights: &Spot) -> Spot {
        let on_row = |start: &Spot| match self.periods.first() {
            Some(period) => stepped(start, &steps_towards(&minus(target, start), period, weights), period),
            None => start.clone(),
        };
        let [_, long] = &self.periods[..] else { return on_row(&self.base) };
        let below = self.row_below(target);
        let [first, second] = [&below + Int::ONE, below].map(|row| on_row(&stepped(&self.base, &row, long)));
        std::cmp::min_by_key(first, second, |spot| {
            let offset = minus(spot, target);
            dot(&offset, &offset, weights)
        })
    }

    /// With two periods: how many of the second lead to the last row before `spot`.
    fn row_below(&self, spot: &Spot) -> Int {
        let (short, long) = (&self.periods[0], &self.periods[1]);
        cross(short, &minus(spot, &self.base)).div_floor(&cross(short, long))
    }

    /// A point of each row that may pass between these corners. The caller knows that the rows are few.
    pub fn rows(&self, corners: &[Vec2]) -> Vec<Spot> {
        let [short, long] = &self.periods[..] else { return vec![self.base.clone()] };
        let area = Rational::from(cross(short, long));
        let row_through = |corner: &Vec2| {
            let [x, y] = both(|axis| &corner[axis] - &self.base[axis]);
            (y * &short[0] - x * &short[1]) / &area
        };
        let crossed: Vec<Rational> = corners.iter().map(row_through).collect();
        let first = crossed.iter().map(ceiling).min();
        let last = crossed.iter().map(floor).max();
        integers_between(first, last).map(|row| stepped(&self.base, &row, long)).collect()
    }
}

/// None at all if an end is missing.
pub(super) fn integers_between(first: Option<Int>, last: Option<Int>) -> impl Iterator<Item = Int> {
    let from_first = std::iter::successors(first, |value| Some(value + Int::ONE));
    from_first.take_while(move |value| last.as_ref().is_some_and(|last| value <= last))
}

/// The points of `start + ℤ·period` within `bounds`, which are not strict and close the row at both ends.
pub(super) fn row_within<'a>(
    start: &'a Spot,
    period: &'a Spot,
    bounds: &[HalfPlane],
) -> impl Iterator<Item = Spot> + use<'a> {
    let (mut entries, mut exits, mut is_missed) = (Vec::new(), Vec::new(), false);
    for HalfPlane { normal, constant, .. } in bounds {
        let along = |step: &Spot| &normal[0] * &step[0] + &normal[1] * &step[1];
        let (slope, at_start) = (along(period), along(start) + constant);
        match slope.cmp(&Int::ZERO) {
            Ordering::Greater => entries.push(-at_start.div_floor(&slope)),
            Ordering::Less => exits.push(at_start.div_floor(&-slope)),
            Ordering::Equal => is_missed |= at_start.is_negative(),
        }
    }
    let first = entries.into_iter().max().filter(|_| !is_missed);
    integers_between(first, exits.into_iter().min()).map(|steps| stepped(start, &steps, period))
}
