//! Methods that take turns at one job, with growing shares of work, until one has the answer.

use crate::budget::{Budget, Limit};

/// Each round's share is this many times the last's, so that starting again wastes little.
const GROWTH: u64 = 4;

/// A method that has stopped for anything but work gets no more turns: more work would not help it.
pub(crate) struct Turns<'a> {
    budget: &'a Budget,
    share: u64,
    /// For each method that has given up, why.
    given_up: Vec<Option<Limit>>,
}

impl<'a> Turns<'a> {
    /// Plays rounds until one has a result. Once every method has given up, the error says why.
    pub fn play<T>(
        methods: usize,
        first_share: u64,
        budget: &'a Budget,
        mut round: impl FnMut(&mut Turns<'a>) -> Result<Option<T>, Limit>,
    ) -> Result<T, Limit> {
        let mut turns = Turns { budget, share: first_share, given_up: vec![None; methods] };
        while turns.given_up.contains(&None) {
            if let Some(result) = round(&mut turns)? {
                return Ok(result);
            }
            turns.share = turns.share.saturating_mul(GROWTH);
        }
        // If memory stopped any of them, more of it may help.
        let causes = turns.given_up.into_iter().flatten();
        Err(causes.min_by_key(|cause| *cause != Limit::Memory).unwrap_or(Limit::SelfCheck))
    }

    /// Gives a method so many of this round's shares, unless it has given up.
    pub fn take<T>(
        &mut self,
        method: usize,
        shares: u64,
        job: impl FnOnce() -> Result<T, Limit>,
    ) -> Result<Option<T>, Limit> {
        if self.has_given_up(method) {
            return Ok(None);
        }
        let outcome = self.budget.with_share(self.share.saturating_mul(shares), job)?;
        self.given_up[method] = outcome.as_ref().err().copied().filter(|limit| *limit != Limit::Work);
        Ok(outcome.ok())
    }

    pub fn has_given_up(&self, method: usize) -> bool {
        self.given_up[method].is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_that_has_given_up_is_not_tried_again() {
        let (budget, mut tries) = (Budget::unlimited(), [0, 0]);
        let outcome = Turns::play(2, 10, &budget, |turns| {
            turns.take(0, 1, || {
                tries[0] += 1;
                Err::<(), _>(Limit::FloorDepth)
            })?;
            turns.take(1, 1, || {
                tries[1] += 1;
                budget.spend(100).and(Err::<(), _>(Limit::Cases))
            })
        });
        // The second needs the third share: 10, 40, 160.
        assert_eq!((outcome, tries), (Err(Limit::FloorDepth), [1, 3]));
    }
}
