//! The primal simplex: every value stays in its range, and each pivot lowers the objective.
//!
//! The unknown that moves is chosen by Devex weights, and of the rows that stop it at nearly the same
//! point, the one with the largest pivot leaves (both from Harris, 1973). To minimise `−x` from 0 under
//! `x + y ≤ 2 ∧ x − y ≤ 4`, x grows until the first row stops it at 2.

use super::revised::{FloatSimplex, PIVOT_TOLERANCE, SimplexEnding, TOLERANCE};
use super::scaled::sign;
use crate::arith::linear::End;
use crate::budget::{Budget, Limit};

/// The weights start again once one is this large.
const GREATEST_WEIGHT: f64 = 1e8;

impl FloatSimplex {
    pub(super) fn primal(&mut self, pivots: usize, budget: &Budget) -> Result<SimplexEnding, Limit> {
        let mut devex = vec![1.0; self.values.len()];
        for _ in 0..pivots {
            budget.spend(self.pivot_work())?;
            if self.refactorise_if_due(budget)? {
                self.compute_values();
            }
            let slope = |unknown: usize| self.reduced[unknown] * self.reduced[unknown] / devex[unknown];
            let descents = (0..devex.len()).filter_map(|unknown| Some((unknown, self.descent(unknown)?)));
            let Some((entering, towards)) = descents.max_by(|a, b| slope(a.0).total_cmp(&slope(b.0))) else {
                return Ok(SimplexEnding::Optimal);
            };
            let column = self.column([(entering, 1.0)]);
            let room = self.ranges[entering][towards as usize] - self.values[entering];
            match self.blocking_row(&column, towards, room.abs()) {
                None if room.is_infinite() => return Ok(SimplexEnding::Unbounded(entering, towards)),
                None => {
                    self.follow(&column, room);
                    self.put_at(entering, towards);
                }
                Some((at, end)) => {
                    let leaving = self.basis[at];
                    let row = self.combination(&self.multipliers(|unknown| f64::from(unknown == leaving)));
                    let reference = devex[entering] / (column[at] * column[at]);
                    devex
                        .iter_mut()
                        .zip(&row)
                        .for_each(|(weight, a)| *weight = weight.max(reference * a * a));
                    if reference > GREATEST_WEIGHT {
                        devex.fill(1.0);
                    }
                    self.pivot((at, end), &row, entering, &column);
                    self.weights[entering] = 1.0;
                }
            }
        }
        Ok(SimplexEnding::Unfinished)
    }

    /// The row whose basic unknown first meets an end, as an unknown with this column moves at most so far.
    fn blocking_row(&self, column: &[f64], towards: End, room: f64) -> Option<(usize, End)> {
        let moving = column.iter().enumerate().filter(|(_, a)| a.abs() > PIVOT_TOLERANCE);
        let stops = moving.map(|(at, a)| {
            let (unknown, end) = (self.basis[at], towards.flipped_if(*a > 0.0));
            let gap = sign(end) * (self.ranges[unknown][end as usize] - self.values[unknown]);
            (at, end, gap.max(0.0))
        });
        let reach =
            stops.clone().map(|(at, _, gap)| (gap + TOLERANCE) / column[at].abs()).fold(room, f64::min);
        let first = stops.filter(|(at, _, gap)| reach < room && *gap <= reach * column[*at].abs());
        first.max_by(|a, b| column[a.0].abs().total_cmp(&column[b.0].abs())).map(|(at, end, _)| (at, end))
    }
}
