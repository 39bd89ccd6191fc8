//! One variable per inequality: a cell is a box of integer points.
//!
//! To see whether smaller boxes cover it, a box is cut in two at one of their bounds. For `0 ≤ x ≤ 9`
//! with the parts `0 ≤ x ≤ 4` and `3 ≤ x ≤ 9`, a cut after 4 leaves two halves that each lie in one part.

use std::collections::BTreeMap;

use super::notes::{Dropped, Note};
use crate::arith::Int;
use crate::sdf::{Budget, Cell, Limit, Piece, Split, Var, Variables};

/// A non-empty range of integers; `None` is no bound.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Interval {
    pub lower: Option<Int>,
    pub upper: Option<Int>,
}

static WHOLE_LINE: Interval = Interval { lower: None, upper: None };

impl Interval {
    fn meet(&self, other: &Interval) -> Option<Interval> {
        let lower = self.lower.as_ref().max(other.lower.as_ref());
        let upper = self.upper.iter().chain(&other.upper).min();
        lower
            .zip(upper)
            .is_none_or(|(a, b)| a <= b)
            .then(|| Interval { lower: lower.cloned(), upper: upper.cloned() })
    }

    fn within(&self, other: &Interval) -> bool {
        let below = |bound| self.upper.as_ref().is_some_and(|own| own <= bound);
        self.lower >= other.lower && other.upper.as_ref().is_none_or(below)
    }

    pub fn contains(&self, value: &Int) -> bool {
        self.lower.as_ref().is_none_or(|a| a <= value) && self.upper.as_ref().is_none_or(|b| value <= b)
    }

    pub fn nearest_to_zero(&self) -> Int {
        let raised = self.lower.iter().fold(&Int::ZERO, Ord::max);
        self.upper.iter().fold(raised, Ord::min).clone()
    }
}

/// The sides that have a bound, in rising order of variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BoxCell(pub(super) Vec<(Var, Interval)>);

/// How the parts fall short of a box in one variable.
#[derive(Default)]
struct Shortfalls {
    /// The parts that miss the lower end, each with the last value that it misses.
    below: Vec<Shortfall>,
    /// The parts that miss the upper end, each with the last value that it holds.
    above: Vec<Shortfall>,
}

/// A part's bound, as the place for a cut: just after `last`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Shortfall {
    last: Int,
    part: usize,
}

/// A note on each part, and how those not dropped fall short.
struct Sifted {
    shortfalls: Vec<(Var, Shortfalls)>,
    notes: Vec<Note>,
}

impl BoxCell {
    /// The meet of any sides; `None` where that is empty.
    pub fn new(mut sides: Vec<(Var, Interval)>) -> Option<BoxCell> {
        sides.sort_by_key(|(variable, _)| *variable);
        let mut met: Vec<(Var, Interval)> = Vec::with_capacity(sides.len());
        for (variable, side) in sides {
            match met.last_mut() {
                Some((last, earlier)) if *last == variable => *earlier = earlier.meet(&side)?,
                _ if side == WHOLE_LINE => {}
                _ => met.push((variable, side)),
            }
        }
        Some(BoxCell(met))
    }

    pub fn sides(&self) -> &[(Var, Interval)] {
        &self.0
    }

    pub fn side(&self, variable: Var) -> &Interval {
        self.0
            .binary_search_by_key(&variable, |(variable, _)| *variable)
            .map_or(&WHOLE_LINE, |at| &self.0[at].1)
    }

    fn shortfalls(
        &self,
        parts: &[BoxCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<(Var, Shortfalls)>, Limit> {
        let mut found: BTreeMap<Var, Shortfalls> = BTreeMap::new();
        for (at, part) in parts.iter().enumerate() {
            budget.spend(2 * part.words())?;
            for (variable, side) in part.0.iter().filter(|(variable, _)| variables.contains(*variable)) {
                let own = self.side(*variable);
                if let Some(lower) = side.lower.as_ref().filter(|_| side.lower != own.lower) {
                    found
                        .entry(*variable)
                        .or_default()
                        .below
                        .push(Shortfall { last: lower - Int::ONE, part: at });
                }
                if let Some(upper) = side.upper.as_ref().filter(|_| side.upper != own.upper) {
                    found
                        .entry(*variable)
                        .or_default()
                        .above
                        .push(Shortfall { last: upper.clone(), part: at });
                }
            }
        }
        Ok(found.into_iter().collect())
    }

    /// Drops the parts that cannot help to cover.
    fn sifted(&self, parts: &[BoxCell], variables: &Variables, budget: &Budget) -> Result<Sifted, Limit> {
        let mut shortfalls = self.shortfalls(parts, variables, budget)?;
        let mut notes = vec![Note::default(); parts.len()];
        // Where parts miss only one end of a range, the others must cover that end alone, and then they cover everything.
        loop {
            let before = shortfalls.len();
            budget.spend((before * parts.len()) as u64)?;
            shortfalls.retain_mut(|(variable, Shortfalls { below, above })| {
                below.retain(|shortfall| notes[shortfall.part].dropped.is_none());
                above.retain(|shortfall| notes[shortfall.part].dropped.is_none());
                let both_ends = !below.is_empty() && !above.is_empty();
                for Shortfall { part, .. } in below.iter().chain(above.iter()).filter(|_| !both_ends) {
                    notes[*part].dropped = Some(Dropped::MissesAnEnd { variable: *variable });
                }
                both_ends
            });
            if shortfalls.len() == before {
                break;
            }
        }
        Ok(Sifted { shortfalls, notes })
    }

    /// What [`split`](Cell::split) makes of each part.
    pub(super) fn notes(
        &self,
        parts: &[BoxCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<Note>, Limit> {
        Ok(self.sifted(parts, variables, budget)?.notes)
    }

    /// Two halves, cut at the bound of a part that leaves the fewest parts in the fuller half.
    fn halves(&self, shortfalls: Vec<(Var, Shortfalls)>) -> Vec<BoxCell> {
        let mut best = None;
        for (variable, Shortfalls { mut below, mut above }) in shortfalls {
            below.sort_unstable();
            above.sort_unstable();
            for Shortfall { last, .. } in below.iter().chain(&above) {
                let only_after = below.len() - below.partition_point(|shortfall| shortfall.last < *last);
                let only_before = above.partition_point(|shortfall| shortfall.last <= *last);
                let merit = (only_before + only_after, only_before.min(only_after));
                if best.as_ref().is_none_or(|(most, _, _)| merit > *most) {
                    best = Some((merit, variable, last.clone()));
                }
            }
        }
        let Some((_, variable, last)) = best else { return Vec::new() };
        let halves = [
            Interval { lower: Some(&last + Int::ONE), upper: None },
            Interval { lower: None, upper: Some(last) },
        ];
        halves
            .into_iter()
            .rev()
            .filter_map(|half| BoxCell::new([&self.0[..], &[(variable, half)]].concat()))
            .collect()
    }

    /// A cut in two at a bound of one of the `parts`, none of which is the whole box.
    pub(super) fn cut(&self, parts: &[BoxCell], budget: &Budget) -> Result<Vec<BoxCell>, Limit> {
        Ok(self.halves(self.shortfalls(parts, &Variables::all(), budget)?))
    }
}

impl Cell for BoxCell {
    fn top() -> BoxCell {
        BoxCell::default()
    }

    fn meet(&self, other: &BoxCell, budget: &Budget) -> Result<Option<BoxCell>, Limit> {
        budget.spend(20 + 2 * (self.words() + other.words()))?;
        Ok(BoxCell::new([&self.0[..], &other.0].concat()))
    }

    fn project(&self, variables: &Variables, budget: &Budget) -> Result<BoxCell, Limit> {
        budget.spend(self.words())?;
        Ok(BoxCell(self.0.iter().filter(|(variable, _)| !variables.contains(*variable)).cloned().collect()))
    }

    fn fills(&self, part: &BoxCell, variables: &Variables, _: &Budget) -> Result<bool, Limit> {
        Ok(part
            .0
            .iter()
            .all(|(variable, side)| !variables.contains(*variable) || side == self.side(*variable)))
    }

    fn split(
        &self,
        parts: &[BoxCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Split<BoxCell>, Limit> {
        let Sifted { shortfalls, notes } = self.sifted(parts, variables, budget)?;
        let useful: Vec<usize> = (0..parts.len()).filter(|&at| notes[at].dropped.is_none()).collect();
        let pieces =
            self.halves(shortfalls).into_iter().map(|cell| Piece { cell, parts: Some(useful.clone()) });
        Ok(Split { pieces: pieces.collect() })
    }

    fn within(&self, other: &BoxCell, _: &Budget) -> Result<bool, Limit> {
        Ok(other.0.len() <= self.0.len()
            && other.0.iter().all(|(variable, side)| self.side(*variable).within(side)))
    }

    fn hull(&self, other: &BoxCell, budget: &Budget) -> Result<Option<BoxCell>, Limit> {
        budget.spend(20 + 2 * self.words())?;
        let widened = self.0.iter().map(|(variable, own)| {
            let its = other.side(*variable);
            let upper = own.upper.as_ref().zip(its.upper.as_ref()).map(|(a, b)| a.max(b).clone());
            (*variable, Interval { lower: own.lower.as_ref().min(its.lower.as_ref()).cloned(), upper })
        });
        Ok(BoxCell::new(widened.collect()))
    }

    fn words(&self) -> u64 {
        5 * self.0.len() as u64 + 2
    }
}
