//! Which integer to split, by reliability branching (Achterberg, Koch and Martin, 2005).
//!
//! A *pseudo-cost* is how much the objective has risen, on average, for each unit that a split has moved
//! a column towards one end. If x = 2.25 has the pseudo-costs 4 downwards and 2 upwards, its halves should
//! rise by 1 and by 1.5, and its score is their product. A column with too few splits behind it is tried
//! with a few pivots instead.

use super::exact::ENDS;
use super::revised::{FloatSimplex, SimplexEnding};
use crate::arith::linear::End;
use crate::budget::{Budget, Limit};

/// A pseudo-cost is trusted after this many splits.
const RELIABLE: f64 = 4.0;
const PIVOTS_PER_TRIAL: usize = 30;
/// Trials end once so many columns in a row have not been the best.
const LOOKAHEAD: usize = 8;
/// A smaller rise counts as this, so that the other half still tells scores apart.
const LEAST_RISE: f64 = 1e-6;

#[derive(Clone, Copy, Default)]
struct RunningMean {
    sum: f64,
    count: f64,
}

/// One side of a split: a column moves from `value` to the next integer towards an end.
#[derive(Clone, Copy)]
pub(super) struct HalfSplit {
    pub column: usize,
    pub towards: End,
    pub value: f64,
}

impl HalfSplit {
    /// The column's new limit at the other end.
    pub fn limit(self) -> f64 {
        self.value.floor() + f64::from(self.towards == End::Upper)
    }

    fn distance(self) -> f64 {
        (self.limit() - self.value).abs()
    }
}

pub(super) struct PseudoCosts {
    /// By column, and then by [`End`].
    columns: Vec<[RunningMean; 2]>,
    overall: RunningMean,
}

impl PseudoCosts {
    pub fn new(columns: usize) -> PseudoCosts {
        PseudoCosts {
            columns: vec![Default::default(); columns],
            overall: RunningMean { sum: 1.0, count: 1.0 },
        }
    }

    pub fn record(&mut self, half: HalfSplit, rise: f64) {
        let rate = rise.max(0.0) / half.distance();
        for mean in [&mut self.columns[half.column][half.towards as usize], &mut self.overall] {
            *mean = RunningMean { sum: mean.sum + rate, count: mean.count + 1.0 };
        }
    }

    pub fn expected_rise(&self, half: HalfSplit) -> f64 {
        let own = self.columns[half.column][half.towards as usize];
        let mean = if own.count > 0.0 { own } else { self.overall };
        half.distance() * mean.sum / mean.count
    }

    /// The best of these columns, whose values in the simplex are no integers, and the rises of its halves.
    pub fn choose(
        &mut self,
        fractional: &[usize],
        simplex: &FloatSimplex,
        cutoff: f64,
        budget: &Budget,
    ) -> Result<Option<(usize, [f64; 2])>, Limit> {
        let halves =
            |column| ENDS.map(|towards| HalfSplit { column, towards, value: simplex.values[column] });
        let score = |rises: [f64; 2]| rises[0].max(LEAST_RISE) * rises[1].max(LEAST_RISE);
        let expected = |&column: &usize| (column, halves(column).map(|half| self.expected_rise(half)));
        let mut candidates: Vec<_> = fractional.iter().map(expected).collect();
        budget.spend(60 * candidates.len() as u64)?;
        candidates.sort_by(|a, b| score(b.1).total_cmp(&score(a.1)));
        let (mut best, mut misses) = (None, 0);
        for (column, mut rises) in candidates {
            if self.columns[column].iter().any(|mean| mean.count < RELIABLE) {
                for half in halves(column) {
                    rises[half.towards as usize] = self.tried_rise(half, simplex, cutoff, budget)?;
                }
            }
            misses += 1;
            if best.is_none_or(|(_, best)| score(rises) > score(best)) {
                (best, misses) = (Some((column, rises)), 0);
            }
            if misses == LOOKAHEAD || score(rises).is_infinite() {
                break;
            }
        }
        Ok(best)
    }

    /// Infinite if the half seems to have nothing below the cutoff.
    fn tried_rise(
        &mut self,
        half: HalfSplit,
        simplex: &FloatSimplex,
        cutoff: f64,
        budget: &Budget,
    ) -> Result<f64, Limit> {
        let mut trial = simplex.clone();
        trial.ranges[half.column][half.towards.opposite() as usize] = half.limit();
        let ending = trial.solve(cutoff, PIVOTS_PER_TRIAL, budget)?;
        let rise = trial.objective() - simplex.objective();
        self.record(half, rise);
        Ok(if matches!(ending, SimplexEnding::Infeasible(..) | SimplexEnding::CutOff) {
            f64::INFINITY
        } else {
            rise
        })
    }
}
