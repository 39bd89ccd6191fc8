//! Which cosets can belong to an irredundant cover of an abelian group, judged by their indices.
//!
//! In such a cover by m cosets every index is finite (Neumann), at most `2^(m−1)` and free of primes
//! above m (Lettl and Sun), and the shares `1/index` add up to at least 1. So only primes up to m are
//! ever tried, and a modulus of a thousand digits is no harder than 3.
//!
//! Take parts with the indices 2, 4, 4 and 101. The last is above `2³` and is dropped. The shares of the
//! others add up to `1/2 + 1/4 + 1/4 = 1`, so they might cover, and the cell is split by the prime 2.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::notes::{Dropped, Note};
use crate::arith::Int;
use crate::sdf::{Budget, Limit};

/// Split by `prime`, along this part.
pub(super) struct PrimeSplit {
    pub part: usize,
    pub prime: usize,
}

struct CoveringPart {
    part: usize,
    index: Int,
    /// The primes found in the index, in rising order, each with its highest power there.
    powers: Vec<(usize, Int)>,
}

/// A note on each part, and how to split if those left might cover.
pub(super) fn sift(
    indices: impl Iterator<Item = Option<Int>>,
    budget: &Budget,
) -> Result<(Vec<Note>, Option<PrimeSplit>), Limit> {
    let mut notes: Vec<Note> =
        indices.map(|index| Note { dropped: index.is_none().then_some(Dropped::Thin), index }).collect();
    let finite = notes.iter().enumerate().filter_map(|(part, note)| Some((part, note.index.clone()?)));
    let mut left: Vec<CoveringPart> =
        finite.map(|(part, index)| CoveringPart { part, index, powers: Vec::new() }).collect();
    while !left.is_empty() {
        let parts = left.len();
        if !shares_reach_one(left.iter().map(|candidate| &candidate.index), budget)? {
            left.drain(..)
                .for_each(|candidate| notes[candidate.part].dropped = Some(Dropped::SharesTooSmall));
            break;
        }
        for candidate in &mut left {
            notes[candidate.part].dropped = candidate.factor(parts, budget)?;
        }
        left.retain(|candidate| notes[candidate.part].dropped.is_none());
        let by_prime = by_prime(&left);
        for &(prime, ref users) in &by_prime {
            if !shares_reach_one(users.iter().map(|(_, power)| *power), budget)? {
                users.iter().for_each(|(user, _)| {
                    notes[user.part].dropped = Some(Dropped::PrimeSharesTooSmall { prime })
                });
            }
        }
        if left.len() == parts && left.iter().all(|candidate| notes[candidate.part].dropped.is_none()) {
            // A part whose index the prime does not divide goes into every piece, so take the commonest prime.
            let choice =
                by_prime.iter().rev().max_by_key(|(_, users)| users.len()).and_then(|&(prime, ref users)| {
                    users
                        .iter()
                        .min_by_key(|(user, _)| &user.index)
                        .map(|(user, _)| PrimeSplit { part: user.part, prime })
                });
            return Ok((notes, choice));
        }
        left.retain(|candidate| notes[candidate.part].dropped.is_none());
    }
    Ok((notes, None))
}

impl CoveringPart {
    /// Finds the primes of the index, or why a cover by this many parts cannot have it.
    fn factor(&mut self, parts: usize, budget: &Budget) -> Result<Option<Dropped>, Limit> {
        if (&self.index - Int::ONE).bits() >= parts as u64 {
            return Ok(Some(Dropped::IndexTooLarge { parts }));
        }
        self.powers.clear();
        let mut rest = self.index.clone();
        let mut divisor = 2;
        while !rest.is_one() {
            if Int::from(divisor) * Int::from(divisor) > rest {
                divisor = rest.to_i64().and_then(|prime| prime.try_into().ok()).unwrap_or(usize::MAX);
            }
            if divisor > parts {
                return Ok(Some(Dropped::LargePrime { parts }));
            }
            let (prime, mut power) = (Int::from(divisor), Int::ONE);
            budget.spend(4 * rest.words())?;
            while rest.is_multiple_of(&prime) {
                let squares = std::iter::successors(Some(prime.clone()), |power| Some(power * power));
                let highest =
                    squares.take_while(|power| rest.is_multiple_of(power)).last().unwrap_or(Int::ONE);
                budget.spend(16 * rest.words() * highest.words())?;
                (rest, power) = (rest / &highest, power * highest);
            }
            if !power.is_one() {
                self.powers.push((divisor, power));
            }
            divisor += 1;
        }
        Ok(None)
    }
}

fn by_prime(candidates: &[CoveringPart]) -> Vec<(usize, Vec<(&CoveringPart, &Int)>)> {
    let mut users: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for candidate in candidates {
        candidate
            .powers
            .iter()
            .for_each(|(prime, power)| users.entry(*prime).or_default().push((candidate, power)));
    }
    users.into_iter().collect()
}

/// Whether `Σ 1/n ≥ 1`.
fn shares_reach_one<'a>(numbers: impl Iterator<Item = &'a Int>, budget: &Budget) -> Result<bool, Limit> {
    let mut numbers: Vec<&Int> = numbers.collect();
    numbers.sort_unstable();
    let (mut missing, mut whole) = (Int::ONE, Int::ONE);
    for (done, n) in numbers.iter().enumerate() {
        budget.spend(20 * whole.words() * n.words())?;
        // No later share is larger than this one.
        if &missing * *n > &whole * Int::from(numbers.len() - done) {
            return Ok(false);
        }
        let common = whole.lcm(n);
        (missing, whole) = (missing * (&common / whole) - &common / *n, common);
        if missing <= Int::ZERO {
            return Ok(true);
        }
    }
    Ok(false)
}
