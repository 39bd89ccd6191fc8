//! The dual simplex: every non-basic unknown stays at the end that its reduced cost wants, and each pivot
//! brings one basic unknown into its range at the least price.
//!
//! The row is chosen by steepest edge (Forrest and Goldfarb, 1992). The ratio test flips unknowns to their
//! other end for as long as that is not enough (Fourer, 1994), and of near ties takes the largest pivot
//! (Harris, 1973). To mend `x + y ≥ 3/2` from 0, where x costs 1, y costs 2 and both are at most 1, x flips
//! to 1 and y becomes basic at 1/2.

use super::revised::{BasisStatus, FloatSimplex, PIVOT_TOLERANCE, SimplexEnding, TOLERANCE};
use super::scaled::{end_of, sign};
use crate::arith::linear::End;
use crate::budget::{Budget, Limit};

/// After this many pivots in a row that gain nothing, the costs are perturbed.
const MOST_STALLS: usize = 50;
const LEAST_WEIGHT: f64 = 1e-4;

/// A non-basic unknown whose move would mend the row.
struct DualBreakpoint {
    unknown: usize,
    towards: End,
    /// How fast the row is mended.
    rate: f64,
    /// What that costs, for each unit of the row.
    price: f64,
}

impl FloatSimplex {
    pub(super) fn dual(
        &mut self,
        cutoff: f64,
        pivots: usize,
        budget: &Budget,
    ) -> Result<SimplexEnding, Limit> {
        budget.spend(self.pivot_work())?;
        self.make_dual_feasible();
        let mut stalls = 0;
        for _ in 0..pivots {
            if self.refactorise_if_due(budget)? {
                self.make_dual_feasible();
            }
            if !self.is_shifted && cutoff.is_finite() && self.objective() > cutoff {
                return Ok(SimplexEnding::CutOff);
            }
            let Some((at, end, excess)) = self.steepest_row() else { return Ok(SimplexEnding::Optimal) };
            budget.spend(self.pivot_work())?;
            let leaving = self.basis[at];
            let multipliers = self.multipliers(|unknown| f64::from(unknown == leaving));
            let row = self.combination(&multipliers);
            let Some((entering, flipped)) = self.ratio_test(&row, end, excess, budget)? else {
                return Ok(SimplexEnding::Infeasible(leaving, end));
            };
            self.flip(&flipped);
            let column = self.column([(entering.unknown, 1.0)]);
            self.update_weights(at, multipliers, entering.unknown, &column);
            self.pivot((at, end), &row, entering.unknown, &column);
            stalls = if entering.price > TOLERANCE { 0 } else { stalls + 1 };
            if stalls == MOST_STALLS {
                self.perturb();
            }
        }
        Ok(SimplexEnding::Unfinished)
    }

    fn make_dual_feasible(&mut self) {
        for unknown in 0..self.values.len() {
            let wanted = end_of(-self.reduced[unknown]);
            if self.statuses[unknown] == BasisStatus::Basic || self.reduced[unknown].abs() <= TOLERANCE {
                continue;
            } else if self.ranges[unknown][wanted as usize].is_finite() {
                self.statuses[unknown] = BasisStatus::At(wanted);
            } else {
                self.shift_cost(unknown, wanted.opposite(), 0.0);
            }
        }
        self.compute_values();
    }

    fn perturb(&mut self) {
        for unknown in 0..self.values.len() {
            if let BasisStatus::At(end) = self.statuses[unknown] {
                self.shift_cost(unknown, end, self.reduced[unknown].abs());
            }
        }
    }

    /// A row whose basic unknown lies past an end of its range, and by how much more than is tolerated.
    fn steepest_row(&self) -> Option<(usize, End, f64)> {
        let (mut best, mut steepest) = (None, 0.0);
        for (at, &unknown) in self.basis.iter().enumerate() {
            let (value, [lower, upper]) = (self.values[unknown], self.ranges[unknown]);
            let excess = (lower - value).max(value - upper) - TOLERANCE * (1.0 + value.abs());
            if excess > 0.0 && excess * excess > steepest * self.weights[unknown] {
                steepest = excess * excess / self.weights[unknown];
                best = Some((at, end_of(value - upper), excess));
            }
        }
        best
    }

    /// The unknown that enters the basis and those that flip. `None` if all together cannot mend the row.
    fn ratio_test(
        &self,
        row: &[f64],
        end: End,
        mut excess: f64,
        budget: &Budget,
    ) -> Result<Option<(DualBreakpoint, Vec<DualBreakpoint>)>, Limit> {
        let mut breakpoints = Vec::with_capacity(row.len());
        for (unknown, a) in row.iter().enumerate().filter(|(_, a)| a.abs() > PIVOT_TOLERANCE) {
            let towards = end.flipped_if(*a < 0.0);
            if self.can_move(unknown, towards) {
                let price = sign(towards) * self.reduced[unknown] / a.abs();
                breakpoints.push(DualBreakpoint { unknown, towards, rate: a.abs(), price });
            }
        }
        let mut flipped = Vec::new();
        loop {
            budget.spend(6 * breakpoints.len() as u64)?;
            let reach =
                breakpoints.iter().map(|it| it.price + TOLERANCE / it.rate).fold(f64::INFINITY, f64::min);
            let before = flipped.len();
            flipped.extend(breakpoints.extract_if(.., |it| it.price <= reach));
            let tied = before..flipped.len();
            let Some(largest) = tied.max_by(|a, b| flipped[*a].rate.total_cmp(&flipped[*b].rate)) else {
                return Ok(None);
            };
            let width = |unknown: usize| self.ranges[unknown][1] - self.ranges[unknown][0];
            excess -= flipped[before..].iter().map(|it| it.rate * width(it.unknown)).sum::<f64>();
            if excess <= 0.0 {
                let entering = flipped.swap_remove(largest);
                flipped.truncate(before);
                return Ok(Some((entering, flipped)));
            }
        }
    }

    fn flip(&mut self, flipped: &[DualBreakpoint]) {
        if flipped.is_empty() {
            return;
        }
        let step =
            |it: &DualBreakpoint| self.ranges[it.unknown][it.towards as usize] - self.values[it.unknown];
        self.follow(&self.column(flipped.iter().map(|it| (it.unknown, step(it)))), 1.0);
        flipped.iter().for_each(|it| self.put_at(it.unknown, it.towards));
    }

    /// Before the pivot in the row `at`, whose row of the inverse is `multipliers`.
    fn update_weights(&mut self, at: usize, mut multipliers: Vec<f64>, entering: usize, column: &[f64]) {
        let own: f64 = multipliers.iter().map(|y| y * y).sum();
        self.factors.solve(&mut multipliers);
        let inverse = 1.0 / column[at];
        for ((unknown, a), product) in self.basis.iter().zip(column).zip(multipliers) {
            let (ratio, weight) = (a * inverse, &mut self.weights[*unknown]);
            *weight = (*weight + ratio * (ratio * own - 2.0 * product)).max(LEAST_WEIGHT);
        }
        self.weights[entering] = (own * inverse * inverse).max(LEAST_WEIGHT);
    }
}
