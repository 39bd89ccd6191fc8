//! A test of a linear sum, whose truth is a variable: `b ⇔ 2x + 3y − 12 ≥ 0`.
//!
//! Bounds propagation (Harvey and Schimpf, 2002): if b is 1 and x ≤ 3, then `3y ≥ 12 − 6`, so y ≥ 2. If
//! instead x and y are at most 2, then b is 0. Connectives need nothing more: `p ∧ q` is `p + q − 2 ≥ 0`.

use std::rc::Rc;

use super::domain::{DomainStore, FiniteDomain, Wipeout, bits};
use super::semigroup::Semigroup;

/// The first two variables are the constants 0 and 1.
pub(super) const FALSE: usize = 0;
pub(super) const TRUE: usize = 1;

#[derive(Clone)]
pub(super) enum SumTest {
    NonNegative,
    Zero,
    Multiple(i64),
    Member(Rc<Semigroup>),
}

#[derive(Clone)]
pub(super) struct ReifiedSum {
    /// Each variable comes once, and no coefficient is 0.
    pub terms: Vec<(usize, i64)>,
    pub constant: i64,
    pub test: SumTest,
    /// The variable that is 1 if the test holds, and 0 if it fails.
    pub truth: usize,
}

/// The greatest value of a sum or of its negative.
#[derive(Clone, Copy)]
struct SumBound {
    /// Of the terms that have a bound.
    finite: i64,
    unbounded_terms: usize,
}

impl SumBound {
    fn add(&mut self, term: Option<i64>) {
        match term {
            Some(term) => self.finite += term,
            None => self.unbounded_terms += 1,
        }
    }

    fn is_below(self, value: i64) -> bool {
        self.unbounded_terms == 0 && self.finite < value
    }
}

/// What the domains say of a sum.
pub(super) struct SumRange {
    above: SumBound,
    /// Of the sum's negative.
    below: SumBound,
    /// The constant, and the terms whose variables are fixed.
    pub fixed: i64,
    open_terms: usize,
    last_open: (usize, i64),
}

/// The greatest value of a term.
fn greatest(a: i64, domain: &FiniteDomain) -> Option<i64> {
    let end = if a > 0 { domain.high } else { domain.low };
    (end != i64::MIN && end != i64::MAX).then(|| a * end)
}

impl SumTest {
    fn accepts(&self, value: i64) -> bool {
        match self {
            SumTest::NonNegative => value >= 0,
            SumTest::Zero => value == 0,
            SumTest::Multiple(modulus) => value % modulus == 0,
            SumTest::Member(semigroup) => semigroup.contains(value),
        }
    }
}

impl SumRange {
    /// Where the sum is 0, if it has one open term.
    fn root(&self) -> Option<i64> {
        let (_, a) = self.last_open;
        (self.fixed % a == 0).then(|| -self.fixed / a)
    }
}

impl ReifiedSum {
    /// `left − right + constant`.
    pub fn difference(left: usize, right: usize, constant: i64, test: SumTest, truth: usize) -> ReifiedSum {
        ReifiedSum { terms: vec![(left, 1), (right, -1)], constant, test, truth }
    }

    pub fn is_disequality(&self) -> bool {
        matches!(self.test, SumTest::Zero) && self.truth == FALSE
    }

    pub fn range(&self, domains: &[FiniteDomain]) -> SumRange {
        let none = SumBound { finite: 0, unbounded_terms: 0 };
        let mut range =
            SumRange { above: none, below: none, fixed: self.constant, open_terms: 0, last_open: (FALSE, 1) };
        for &(variable, a) in &self.terms {
            let domain = &domains[variable];
            if domain.is_fixed() {
                range.fixed += a * domain.low;
            } else {
                range.above.add(greatest(a, domain));
                range.below.add(greatest(-a, domain));
                (range.open_terms, range.last_open) = (range.open_terms + 1, (variable, a));
            }
        }
        range.above.finite += range.fixed;
        range.below.finite -= range.fixed;
        range
    }

    /// The test's outcome, if it is plainly the same for all values that are left.
    fn outcome(&self, range: &SumRange, domains: &[FiniteDomain]) -> Option<bool> {
        let is_at_least = |value: i64| range.below.is_below(1 - value);
        let lacks_root = || range.root().is_none_or(|root| !domains[range.last_open.0].contains(root));
        match &self.test {
            test if range.open_terms == 0 => Some(test.accepts(range.fixed)),
            SumTest::Multiple(_) => None,
            _ if range.above.is_below(0) => Some(false),
            SumTest::NonNegative => is_at_least(0).then_some(true),
            SumTest::Zero => (is_at_least(1) || range.open_terms == 1 && lacks_root()).then_some(false),
            SumTest::Member(semigroup) => semigroup.conductor.is_some_and(is_at_least).then_some(true),
        }
    }

    /// Whether it holds whichever values the variables take.
    pub fn is_entailed(&self, range: &SumRange, domains: &[FiniteDomain]) -> bool {
        let truth = &domains[self.truth];
        truth.is_fixed() && self.outcome(range, domains) == Some(truth.low == 1)
    }

    pub fn propagate(&self, store: &mut DomainStore) -> Result<(), Wipeout> {
        let (range, truth) = (self.range(&store.domains), store.domains[self.truth]);
        if let Some(outcome) = self.outcome(&range, &store.domains) {
            return store.narrow(self.truth, outcome.into(), outcome.into());
        } else if !truth.is_fixed() {
            return Ok(());
        }
        let holds = truth.low == 1;
        match (&self.test, holds) {
            (SumTest::NonNegative, true) => self.require(1, range.above, 0, store),
            (SumTest::NonNegative, false) => self.require(-1, range.below, 1, store),
            (SumTest::Zero, true) => {
                self.require(1, range.above, 0, store)?;
                self.require(-1, self.range(&store.domains).below, 0, store)
            }
            (SumTest::Zero, false) => {
                if let (1, Some(root)) = (range.open_terms, range.root()) {
                    let (variable, _) = range.last_open;
                    store.set(variable, store.domains[variable].without(root)?);
                }
                Ok(())
            }
            (SumTest::Multiple(_), _) => self.sieve(&range, holds, store),
            (SumTest::Member(semigroup), _) => {
                match semigroup.conductor {
                    _ if holds => self.require(1, range.above, 0, store)?,
                    Some(conductor) => self.require(-1, range.below, 1 - conductor, store)?,
                    None => {}
                }
                self.sieve(&range, holds, store)
            }
        }
    }

    /// Narrows each variable so that `sign·sum`, which is at most `bound`, can reach `least`.
    fn require(
        &self,
        sign: i64,
        bound: SumBound,
        least: i64,
        store: &mut DomainStore,
    ) -> Result<(), Wipeout> {
        if bound.is_below(least) {
            return Err(Wipeout);
        }
        for &(variable, a) in &self.terms {
            let (a, domain) = (sign * a, &store.domains[variable]);
            // What this term must make up, with the others at their greatest.
            let needed = match (greatest(a, domain), bound.unbounded_terms) {
                (Some(own), 0) => least - (bound.finite - own),
                (None, 1) => least - bound.finite,
                _ => continue,
            };
            if greatest(-a, domain).is_some_and(|negated| -negated >= needed) {
                continue;
            }
            let end = (-needed).div_euclid(a.abs());
            if a > 0 {
                store.narrow(variable, -end, i64::MAX)?
            } else {
                store.narrow(variable, i64::MIN, end)?
            }
        }
        Ok(())
    }

    /// Tries each value of the last open variable, if they are few.
    fn sieve(&self, range: &SumRange, holds: bool, store: &mut DomainStore) -> Result<(), Wipeout> {
        let (variable, a) = range.last_open;
        let domain = store.domains[variable];
        if range.open_terms == 1 && domain.is_narrow() {
            let passes = |at: &usize| self.test.accepts(range.fixed + a * (domain.low + *at as i64)) == holds;
            let kept = bits(domain.mask(domain.low)).filter(passes).fold(0, |mask, at| mask | 1 << at);
            store.set(variable, FiniteDomain::of_mask(domain.low, kept)?);
        }
        Ok(())
    }
}
