//! A solution as a function of the variables that are left, and where one solution is better than another.

use crate::arith::{Condition, Int, Quasi, Quotient};

/// One place in the lexicographic order. Only the last of a list may be anything but attained.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum SortKey {
    At(Quotient),
    /// Solutions come as close to the term as one likes, and stay above it.
    Above(Quotient),
    Unbounded,
}

impl SortKey {
    pub fn term(&self) -> Option<&Quotient> {
        match self {
            SortKey::At(term) | SortKey::Above(term) => Some(term),
            SortKey::Unbounded => None,
        }
    }

    pub fn attained(&self) -> Option<&Quotient> {
        if let SortKey::At(term) = self { Some(term) } else { None }
    }
}

/// A cell starts as a candidate in all its variables. Each variable that is eliminated gets its best value, until
/// only the parameters are left.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// Convex.
    pub conditions: Vec<Condition>,
    pub keys: Vec<SortKey>,
    /// Terms that are wanted at the best solution, but have no say in which that is. Empty unless the keys are attained.
    pub point: Vec<Quotient>,
}

impl Candidate {
    pub fn has_outcome_of(&self, other: &Candidate) -> bool {
        self.keys == other.keys && self.point == other.point
    }

    /// Those of its conditions, its keys and its point.
    pub fn forms(&self) -> impl Iterator<Item = &Quasi> {
        let terms = self.keys.iter().filter_map(SortKey::term).chain(&self.point).map(|term| &term.numerator);
        self.conditions.iter().map(|condition| &condition.form).chain(terms)
    }

    pub fn words(&self) -> u64 {
        self.forms().map(Quasi::words).sum()
    }
}

/// Where the first keys are less than the second, or also equal: convex sets that do not overlap.
pub(super) fn precedence(first: &[SortKey], second: &[SortKey], or_equal: bool) -> Vec<Vec<Condition>> {
    let (mut sets, mut ties) = (Vec::new(), Vec::new());
    let mut wins_tie = or_equal;
    for (own, other) in first.iter().zip(second) {
        let (Some(low), Some(high)) = (own.term(), other.term()) else {
            wins_tie = if own == other { or_equal } else { *own == SortKey::Unbounded };
            break;
        };
        let lead = high.adding(&-Int::ONE, low).numerator;
        sets.push([&ties[..], &[Condition::positive(lead.clone())]].concat());
        ties.push(Condition::zero(lead));
        if own.attained().is_some() != other.attained().is_some() {
            wins_tie = own.attained().is_some();
            break;
        }
    }
    if wins_tie {
        // The last strict lead and its tie make one set.
        match sets.last_mut().and_then(|set| set.last_mut()) {
            Some(lead) => *lead = Condition::non_negative(lead.form.clone()),
            None => sets.push(Vec::new()),
        }
    }
    sets.retain(|set| set.iter().all(|condition| condition.constant_truth() != Some(false)));
    sets.iter_mut().for_each(|set| set.retain(|condition| !condition.form.is_constant()));
    sets
}
