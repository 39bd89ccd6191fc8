//! Propagation of the bounds of integers, explained by literals: lazy clause generation (Ohrimenko, Stuckey and Codish, 2009).
//!
//! Where `2x + y ≤ 7` and `y ≥ 2` are true, it makes the literal `x ≤ 2` true, or the nearest weaker one that
//! there is. Where `x ≥ 3` and `y ≥ 2` are, it makes `2x + y ≤ 7` false. An upper bound is kept as a lower bound
//! of the negative, so each sum has positive coefficients and reads lower bounds alone.

use std::mem::replace;

use super::{SignedUnknown, negative};
use crate::solve::sat::{Lit, Sat};

/// Within these no sum overflows: a bound, the coefficients of a sum together, and its limit.
const MOST_BOUND: u64 = 1 << 32;
const MOST_WEIGHT: u64 = 1 << 28;
const MOST_LIMIT: u64 = 1 << 60;
/// How often a bound may rise before any decision. `x < y < x` would raise it for ever.
const ROOT_STEPS: u32 = 32;

/// While the literal is true, an unknown is at least the value.
#[derive(Clone, Copy)]
struct BoundLiteral {
    value: i64,
    lit: Lit,
}

#[derive(Default)]
struct LowerBounds {
    current: Option<BoundLiteral>,
    /// What holds before any decision.
    root: Option<i64>,
    root_steps: u32,
    /// All that have a literal, in rising order.
    literals: Vec<BoundLiteral>,
    /// The sums that the unknown stands in, with its coefficients.
    occurrences: Vec<(usize, i64)>,
}

/// While the guard is true, `Σ coefficient·unknown ≤ limit`.
struct ConditionalSum {
    guard: Lit,
    terms: Box<[(SignedUnknown, i64)]>,
    /// The limit, less the least values of the terms that have one.
    slack: i64,
    /// How many terms have none.
    unbounded: u32,
    /// With this much slack, every term is free to take all its values.
    ample: i64,
    is_queued: bool,
}

#[derive(Clone, Copy, Default)]
enum LiteralRole {
    #[default]
    None,
    Bound(SignedUnknown, i64),
    Guard(usize),
}

#[derive(Default)]
pub(super) struct BoundPropagator {
    unknowns: Vec<LowerBounds>,
    sums: Vec<ConditionalSum>,
    /// For each literal.
    roles: Vec<LiteralRole>,
    /// How much of the trail has been read.
    read: usize,
    /// Bounds that were replaced, each with the place on the trail of the literal that did it.
    replaced: Vec<(usize, SignedUnknown, Option<BoundLiteral>)>,
    queue: Vec<usize>,
    /// The literals behind the sum at hand, each with what it adds to the sum beyond the root's bound.
    causes: Vec<(SignedUnknown, Lit, i64)>,
    pub work: u64,
}

impl BoundPropagator {
    /// Takes `Σ coefficient·unknown ≤ limit` under a guard, unless its numbers are too large. The coefficients are positive.
    pub fn add(&mut self, guard: Lit, terms: &[(SignedUnknown, i64)], limit: i64) -> bool {
        let weight = terms.iter().fold(0, |weight: u64, (_, a)| weight.saturating_add(a.unsigned_abs()));
        if weight > MOST_WEIGHT || limit.unsigned_abs() > if weight == 1 { MOST_BOUND } else { MOST_LIMIT } {
            return false;
        }
        let needed = terms.iter().map(|(unknown, _)| (unknown | 1) + 1).max().unwrap_or(0);
        self.unknowns.resize_with(self.unknowns.len().max(needed), LowerBounds::default);
        self.roles.resize(self.roles.len().max(guard.index() + 1), LiteralRole::None);
        self.work += 40 + 10 * terms.len() as u64;
        self.roles[guard.index()] = if let [(unknown, 1)] = *terms {
            let literals = &mut self.unknowns[negative(unknown)].literals;
            let bound = BoundLiteral { value: -limit, lit: guard };
            literals.insert(literals.partition_point(|other| other.value < bound.value), bound);
            LiteralRole::Bound(negative(unknown), -limit)
        } else {
            LiteralRole::Guard(self.add_sum(guard, terms, limit))
        };
        true
    }

    fn add_sum(&mut self, guard: Lit, terms: &[(SignedUnknown, i64)], limit: i64) -> usize {
        let (id, mut slack, mut unbounded) = (self.sums.len(), limit, 0);
        for &(unknown, a) in terms {
            self.unknowns[unknown].occurrences.push((id, a));
            match self.unknowns[unknown].current {
                Some(bound) => slack -= a * bound.value,
                None => unbounded += 1,
            }
        }
        let terms = terms.into();
        self.sums.push(ConditionalSum { guard, terms, slack, unbounded, ample: i64::MAX, is_queued: true });
        self.queue.push(id);
        id
    }

    /// The least and the greatest value before any decision.
    pub fn domain(&self, unknown: SignedUnknown) -> Option<(i64, i64)> {
        Some((self.unknowns.get(unknown)?.root?, -self.unknowns[negative(unknown)].root?))
    }

    /// Takes back all but so much of the trail.
    pub fn backtrack(&mut self, kept: usize) {
        if kept >= self.read {
            return;
        }
        self.read = kept;
        while let Some((_, unknown, old)) = self.replaced.pop_if(|(at, ..)| *at >= kept) {
            self.set(unknown, old);
        }
        self.queue.drain(..).for_each(|id| self.sums[id].is_queued = false);
    }

    /// Gives the bound that was there.
    fn set(&mut self, unknown: SignedUnknown, new: Option<BoundLiteral>) -> Option<BoundLiteral> {
        let old = replace(&mut self.unknowns[unknown].current, new);
        let rise = new.map_or(0, |bound| bound.value) - old.map_or(0, |bound| bound.value);
        let unbounded = i32::from(new.is_none()) - i32::from(old.is_none());
        for &(id, a) in &self.unknowns[unknown].occurrences {
            let sum = &mut self.sums[id];
            sum.slack -= a * rise;
            sum.unbounded = sum.unbounded.wrapping_add_signed(unbounded);
        }
        self.work += 10 + 4 * self.unknowns[unknown].occurrences.len() as u64;
        old
    }

    fn raise(&mut self, unknown: SignedUnknown, bound: BoundLiteral, sat: &Sat) {
        if self.unknowns[unknown].current.is_some_and(|old| old.value >= bound.value) {
            return;
        }
        let old = self.set(unknown, Some(bound));
        if sat.level() == 0 {
            self.unknowns[unknown].root = Some(bound.value);
        } else {
            self.replaced.push((self.read, unknown, old));
        }
        for at in 0..self.unknowns[unknown].occurrences.len() {
            self.enqueue(self.unknowns[unknown].occurrences[at].0, sat);
        }
    }

    /// Unless the sum can imply nothing.
    #[inline]
    fn enqueue(&mut self, id: usize, sat: &Sat) {
        let sum = &mut self.sums[id];
        let may_imply = match (sat.value(sum.guard), sum.unbounded) {
            (Some(true), 0) => sum.slack < sum.ample,
            (Some(true), 1) => true,
            (None, 0) => sum.slack < 0,
            _ => false,
        };
        if may_imply && !replace(&mut sum.is_queued, true) {
            self.queue.push(id);
        }
    }

    /// Goes on until it has made some literal true, so that clauses, which are cheaper, come first.
    /// The error is a clause that is false.
    pub fn propagate(&mut self, sat: &mut Sat) -> Result<(), Vec<Lit>> {
        while let Some(&lit) = sat.trail().get(self.read) {
            match self.roles.get(lit.index()).copied().unwrap_or_default() {
                LiteralRole::None => {}
                LiteralRole::Bound(unknown, value) => self.raise(unknown, BoundLiteral { value, lit }, sat),
                LiteralRole::Guard(id) => self.enqueue(id, sat),
            }
            self.read += 1;
        }
        while sat.trail().len() == self.read
            && let Some(id) = self.queue.pop()
        {
            self.sums[id].is_queued = false;
            let ConditionalSum { guard, slack, unbounded, .. } = self.sums[id];
            self.causes.clear();
            match sat.value(guard) {
                Some(false) => {}
                _ if unbounded == 0 && slack < 0 => self.imply(!guard, id, None, -slack - 1, sat)?,
                Some(true) if unbounded <= 1 => self.bound_terms(id, sat)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Bounds each term of a sum that must hold by the room that the others leave it.
    fn bound_terms(&mut self, id: usize, sat: &mut Sat) -> Result<(), Vec<Lit>> {
        let mut widest = 0;
        self.work += 20 + 6 * self.sums[id].terms.len() as u64;
        for at in 0..self.sums[id].terms.len() {
            let ConditionalSum { ref terms, slack, unbounded, .. } = self.sums[id];
            let ((unknown, a), opposite) = (terms[at], negative(terms[at].0));
            let [lower, upper] = [unknown, opposite].map(|it| self.unknowns[it].current.map(|it| it.value));
            widest = widest.max(lower.zip(upper).map_or(i64::MAX, |(low, high)| a * (-high - low)));
            let room = slack + a * lower.unwrap_or(0);
            if (unbounded == 1 && lower.is_some()) || upper.is_some_and(|upper| a * -upper <= room) {
                continue;
            }
            let value = -room.div_euclid(a);
            let LowerBounds { literals, root_steps, .. } = &mut self.unknowns[opposite];
            let nearest = literals[..literals.partition_point(|bound| bound.value <= value)].last().copied();
            if sat.level() == 0 && *root_steps < ROOT_STEPS && value.unsigned_abs() <= MOST_BOUND {
                // What holds at the root needs no literal.
                *root_steps += 1;
                self.raise(opposite, BoundLiteral { value, lit: Lit::TRUE }, sat);
            }
            if let Some(bound) = nearest.filter(|bound| Some(bound.value) > upper) {
                self.imply(bound.lit, id, Some(unknown), a * (1 - bound.value) - room - 1, sat)?;
            }
        }
        if sat.level() == 0 {
            self.sums[id].ample = widest;
        }
        Ok(())
    }

    /// Makes a literal true because of a sum: a bound of one `subject` among its terms, or else that it fails.
    /// The bounds of the others could be weaker by `surplus` in all, so some need not be in the reason.
    fn imply(
        &mut self,
        lit: Lit,
        id: usize,
        subject: Option<SignedUnknown>,
        mut surplus: i64,
        sat: &mut Sat,
    ) -> Result<(), Vec<Lit>> {
        let ConditionalSum { guard, ref terms, .. } = self.sums[id];
        if self.causes.is_empty() {
            self.work += 4 * terms.len() as u64;
            self.causes.extend(terms.iter().filter_map(|&(unknown, a)| {
                let LowerBounds { current, root, .. } = &self.unknowns[unknown];
                let BoundLiteral { value, lit } = (*current)?;
                (*root != Some(value))
                    .then(|| (unknown, lit, root.map_or(i64::MAX, |root| a * (value - root))))
            }));
        }
        self.work += 20 + 4 * self.causes.len() as u64;
        let needed = self.causes.iter().filter(|(unknown, _, gain)| {
            let is_spare = Some(*unknown) != subject && *gain <= surplus;
            surplus -= if is_spare { *gain } else { 0 };
            Some(*unknown) != subject && !is_spare
        });
        sat.imply(lit, needed.map(|(_, lit, _)| *lit).chain(subject.map(|_| guard)))
    }
}
