//! Lower bounds that hold whatever the simplex has rounded (Neumaier and Shcherbina, 2004).
//!
//! The rows are sums that are 0, so any multiples of them may be taken from the objective. What is left is
//! bounded term by term, by the ranges. Poor multipliers only make the bound weak. With `s = 3x + 3y ≥ 3` and
//! x and y in `[0, 9]`, the multiplier 0.333 gives `x + y = 0.333s + 0.001x + 0.001y ≥ 0.999`.

use super::factors::NOISE;
use super::revised::FloatSimplex;
use super::scaled::{FloatRange, ScaledProgramme, end_of, sign};
use crate::arith::linear::End;

/// More than a sum of so many products can be off by, if their magnitudes add up to `size`. It allows for a
/// few roundings in each factor and in what is done with the sum, and for underflow.
pub(super) fn rounding_error(terms: usize, size: f64) -> f64 {
    size * (terms + 16) as f64 * f64::EPSILON + 1e-200
}

pub(super) struct SafeBound {
    /// Within the ranges, the objective is at least this. It may be −∞.
    pub value: f64,
    /// For each unknown, an interval around what is left of its cost.
    pub reduced: Vec<FloatRange>,
}

impl FloatSimplex {
    pub(super) fn safe_bound(&self, ranges: &[FloatRange]) -> SafeBound {
        SafeBound::new(
            &self.programme,
            true,
            &self.multipliers(|unknown| self.programme.costs[unknown]),
            ranges,
        )
    }

    /// Whether the row of a basic unknown proves that it lies past this end of its range.
    pub(super) fn is_safely_infeasible(&self, basic: usize, end: End, ranges: &[FloatRange]) -> bool {
        let multipliers = self.multipliers(|unknown| if unknown == basic { sign(end) } else { 0.0 });
        SafeBound::new(&self.programme, false, &multipliers, ranges).value > 0.0
    }
}

impl SafeBound {
    /// Without `has_costs` the objective is 0, so a positive bound shows that there is no point.
    pub fn new(
        programme: &ScaledProgramme,
        has_costs: bool,
        multipliers: &[f64],
        ranges: &[FloatRange],
    ) -> SafeBound {
        let costs = programme.costs.iter().map(|cost| if has_costs { *cost } else { 0.0 });
        // At first each holds a sum and its size.
        let mut reduced: Vec<FloatRange> = costs.map(|cost| [cost, cost.abs()]).collect();
        let own_ranges = &ranges[reduced.len() - multipliers.len()..];
        for ((row, multiplier), own) in programme.rows.iter().zip(multipliers).zip(own_ranges) {
            if multiplier.abs() > NOISE && own[end_of(*multiplier) as usize].is_finite() {
                for &(unknown, a) in row {
                    let ([sum, size], product) = (reduced[unknown], multiplier * a);
                    reduced[unknown] = [sum - product, size + product.abs()];
                }
            }
        }
        let (mut value, mut total) = (0.0, 0.0);
        for ((interval, [lower, upper]), column) in reduced.iter_mut().zip(ranges).zip(&programme.columns) {
            let [sum, size] = *interval;
            if size != 0.0 {
                let error = rounding_error(column.len(), size);
                let [least, most] = [sum - error, sum + error];
                // A product of 0 and ∞ is NaN, which `min` passes over.
                let term = (least * lower).min(least * upper).min(most * lower).min(most * upper);
                (value, total, *interval) = (value + term, total + term.abs(), [least, most]);
            }
        }
        // After an overflow the difference is NaN, and `max` gives −∞.
        SafeBound { value: (value - rounding_error(reduced.len(), total)).max(f64::NEG_INFINITY), reduced }
    }
}
