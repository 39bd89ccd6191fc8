//! The subproblems that branch and bound has yet to look at, and the order in which it does.
//!
//! It plunges into one half of each split, since that keeps the basis and soon leads to a solution. When
//! a plunge ends, the subproblem that promises the least value is next.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::pseudocosts::HalfSplit;
use super::revised::BasisStatus;
use super::scaled::FloatRange;
use crate::budget::{Budget, Limit};

/// Once the subproblems may take this many words, the search goes depth first, which adds few.
const WORDS_FOR_BEST_FIRST: u64 = 8_000_000;

/// What the two halves of a split start from.
pub(super) struct SplitOrigin {
    /// The ranges that are narrower than at the root.
    pub ranges: Vec<(usize, FloatRange)>,
    pub statuses: Vec<BasisStatus>,
    pub objective: f64,
    /// A safe bound on the objective.
    pub bound: f64,
}

#[derive(Default)]
pub(super) struct Subproblem {
    /// `None` for the root.
    pub origin: Option<(Rc<SplitOrigin>, HalfSplit)>,
    /// A guess at its least value.
    promise: f64,
    serial: u64,
}

/// The greatest is taken first: that with the least promise, and of those the latest.
impl Ord for Subproblem {
    fn cmp(&self, other: &Subproblem) -> Ordering {
        other.promise.total_cmp(&self.promise).then(self.serial.cmp(&other.serial))
    }
}

impl PartialOrd for Subproblem {
    fn partial_cmp(&self, other: &Subproblem) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Subproblem {
    fn eq(&self, other: &Subproblem) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Subproblem {}

#[derive(Default)]
pub(super) struct Frontier {
    /// These are taken before the `open` ones, the last first.
    plunge: Vec<Subproblem>,
    open: BinaryHeap<Subproblem>,
    pub splits: u64,
}

impl Frontier {
    pub fn take(&mut self) -> Option<Subproblem> {
        self.plunge.pop().or_else(|| self.open.pop())
    }

    pub fn put_first(&mut self, subproblem: Subproblem) {
        self.plunge.push(subproblem);
    }

    /// Adds both halves, each with how far the objective is expected to rise in it.
    pub fn split(
        &mut self,
        fork: &Rc<SplitOrigin>,
        halves: [(HalfSplit, f64); 2],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let words = |count: usize| count as u64 * (20 + 2 * fork.statuses.len() as u64);
        budget.fits(words(self.open.len() + self.plunge.len()))?;
        self.splits += 1;
        let [down, up] = halves.map(|(half, rise)| Subproblem {
            origin: Some((fork.clone(), half)),
            promise: fork.objective + rise,
            serial: self.splits,
        });
        let [first, second] = if down > up { [down, up] } else { [up, down] };
        if words(self.open.len()) < WORDS_FOR_BEST_FIRST {
            self.open.push(second);
        } else {
            self.plunge.push(second);
        }
        self.plunge.push(first);
        Ok(())
    }
}
