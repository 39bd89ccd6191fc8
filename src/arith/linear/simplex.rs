//! An exact simplex with bounds, rollback and explained conflicts (Dutertre and de Moura, 2006).
//!
//! Every inequality is a bound on an unknown of the [`Tableau`]. Non-basic unknowns keep within their
//! bounds. If another breaks one, it becomes non-basic there, in place of an unknown of its row that
//! has room to move. If none has room, the row and the bounds in its way are the conflict: from
//! `t = s − 2y`, the bounds `s ≤ 1` and `y ≥ 0` rule out `t ≥ 2`. Taking bounds back needs no arithmetic.

use std::borrow::Cow;
use std::mem::{replace, take};

use super::delta_rational::DeltaRational;
use super::differences::{Differences, Outcome};
use super::tableau::{Expansion, Tableau, Unknown};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// The worst of this many broken bounds is mended first. Looking at all would be quadratic.
const BREACHES_COMPARED: usize = 24;
/// After this many pivots, and one more for each bound, Bland's rule takes over, which cannot cycle.
const GREEDY_PIVOTS: usize = 40;
/// After this many pivots, longest paths are tried, if no more than one bound in so many is not on a difference.
const PIVOTS_BEFORE_PATHS: usize = 64;
const BOUNDS_FOR_EACH_OTHER: usize = 10;

/// Which end of an unknown's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Lower,
    Upper,
}

impl End {
    pub fn opposite(self) -> End {
        self.flipped_if(true)
    }

    pub fn flipped_if(self, flip: bool) -> End {
        if (self == End::Upper) != flip { End::Upper } else { End::Lower }
    }

    /// Whether `value` lies past `limit`, going towards this end.
    pub fn is_past(self, value: &DeltaRational, limit: &DeltaRational) -> bool {
        match self {
            End::Lower => value < limit,
            End::Upper => value > limit,
        }
    }
}

/// The caller's name for a bound.
pub(crate) type Tag = u32;

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub unknown: Unknown,
    pub end: End,
    pub limit: DeltaRational,
    pub tag: Tag,
    rough_limit: f64,
    /// Where the weaker bound stands that this one hides.
    hidden: Option<u32>,
}

/// A bound that takes part in a conflict. Over a conflict, `Σ weight·unknown` is 0 by definition,
/// but the upper bounds of positive weight and the lower ones of negative weight make it negative.
#[derive(Clone, Debug)]
pub(crate) struct FarkasTerm {
    pub weight: Int,
    pub tag: Tag,
}

pub(crate) type FarkasConflict = Vec<FarkasTerm>;

#[derive(Clone, Debug, Default)]
struct Range {
    /// Where its lower and upper bounds stand among all bounds.
    ends: [Option<u32>; 2],
    is_ignored: bool,
    is_suspect: bool,
    /// For a structural unknown, the slacks with a bound that mention it.
    users: Vec<Unknown>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Simplex {
    pub(super) tableau: Tableau,
    ranges: Vec<Range>,
    /// In the order in which they were set.
    bounds: Vec<Bound>,
    /// All unknowns that may be out of their bounds.
    suspects: Vec<Unknown>,
}

/// A bound that is broken, and about how far away it is.
struct Breach {
    unknown: Unknown,
    end: End,
    distance: f64,
}

impl Simplex {
    /// A new structural unknown, without bounds.
    pub fn structural(&mut self) -> Unknown {
        self.ranges.push(Range::default());
        self.tableau.add(None)
    }

    /// A new slack: a sum of structural unknowns, given in rising order.
    pub fn slack(&mut self, terms: Vec<(Unknown, Int)>) -> Unknown {
        self.ranges.push(Range::default());
        self.tableau.add(Some(terms))
    }

    /// The value of a structural unknown. After a check without conflict, the values satisfy all bounds.
    pub fn value(&self, structural: Unknown) -> &DeltaRational {
        self.tableau.stored(structural)
    }

    /// Roughly the value of any unknown, or NaN.
    pub fn estimate(&self, unknown: Unknown) -> f64 {
        self.tableau.estimate(unknown).middle
    }

    /// An unknown as a sum of structural ones.
    pub fn terms(&self, unknown: Unknown) -> Cow<'_, [(Unknown, Int)]> {
        self.tableau.definition(unknown).map_or_else(|| vec![(unknown, Int::ONE)].into(), Cow::from)
    }

    /// Gives some structural unknowns other values, which must satisfy all bounds. Returns the work done.
    pub fn move_to(&mut self, values: impl Iterator<Item = (Unknown, Rational)>) -> u64 {
        self.tableau.move_to(values.map(|(structural, value)| (structural, DeltaRational::new(value, 0))))
    }

    /// Gives some structural unknowns any values, from which the next check starts. Returns the work done.
    pub fn start_at(&mut self, values: impl Iterator<Item = (Unknown, DeltaRational)>) -> u64 {
        (0..self.bounds.len()).for_each(|at| self.suspect(self.bounds[at].unknown));
        self.tableau.move_to(values)
    }

    /// How many there are, structural or slack.
    pub fn unknowns(&self) -> usize {
        self.ranges.len()
    }

    pub fn bound(&self, unknown: Unknown, end: End) -> Option<&Bound> {
        let range = &self.ranges[unknown as usize];
        range.ends[end as usize].filter(|_| !range.is_ignored).map(|at| &self.bounds[at as usize])
    }

    /// The slacks with a bound that mention a structural unknown.
    pub fn users(&self, structural: Unknown) -> &[Unknown] {
        &self.ranges[structural as usize].users
    }

    /// Sets a bound, unless one as strong is there. If it contradicts the opposite bound, it is not set.
    pub fn restrict(
        &mut self,
        unknown: Unknown,
        end: End,
        limit: DeltaRational,
        tag: Tag,
    ) -> Option<FarkasConflict> {
        if self.bound(unknown, end).is_some_and(|old| !end.is_past(&old.limit, &limit)) {
            return None;
        }
        if let Some(other) = self.bound(unknown, end.opposite())
            && end.is_past(&other.limit, &limit)
        {
            let weight = if end == End::Upper { Int::ONE } else { -Int::ONE };
            let theirs = FarkasTerm { weight: -&weight, tag: other.tag };
            return Some(vec![FarkasTerm { weight, tag }, theirs]);
        }
        if self.ranges[unknown as usize].ends == [None, None] {
            for (structural, _) in self.tableau.definition(unknown).unwrap_or_default() {
                self.ranges[*structural as usize].users.push(unknown);
            }
        }
        let hidden = self.ranges[unknown as usize].ends[end as usize].replace(self.bounds.len() as u32);
        self.bounds.push(Bound { unknown, end, rough_limit: limit.estimate(), limit, tag, hidden });
        self.suspect(unknown);
        None
    }

    /// Lifts the bounds of an unknown, or puts them back.
    pub(super) fn set_ignored(&mut self, unknown: Unknown, is_ignored: bool) {
        self.ranges[unknown as usize].is_ignored = is_ignored;
        self.suspect(unknown);
    }

    pub fn mark(&self) -> usize {
        self.bounds.len()
    }

    /// Takes back the bounds set since the mark.
    pub fn roll_back(&mut self, mark: usize) {
        for bound in self.bounds.drain(mark..).rev() {
            let ends = &mut self.ranges[bound.unknown as usize].ends;
            ends[bound.end as usize] = bound.hidden;
            if *ends == [None, None] {
                for (structural, _) in self.tableau.definition(bound.unknown).unwrap_or_default() {
                    self.ranges[*structural as usize].users.pop();
                }
            }
        }
    }

    fn suspect(&mut self, unknown: Unknown) {
        if !replace(&mut self.ranges[unknown as usize].is_suspect, true) {
            self.suspects.push(unknown);
        }
    }

    /// Suspects all that the last moves have changed. Returns the work done.
    fn suspect_moved(&mut self) -> u64 {
        let mut work = 0;
        while let Some(structural) = self.tableau.moved.pop() {
            let users = take(&mut self.ranges[structural as usize].users);
            work += 1 + users.len() as u64;
            users.iter().chain([&structural]).for_each(|&unknown| self.suspect(unknown));
            self.ranges[structural as usize].users = users;
        }
        work
    }

    fn breach(&self, unknown: Unknown) -> Option<Breach> {
        let mut estimate = None;
        [End::Lower, End::Upper].into_iter().find_map(|end| {
            let bound = self.bound(unknown, end)?;
            let estimate = estimate.get_or_insert_with(|| self.tableau.estimate(unknown));
            let above = estimate.middle - bound.rough_limit;
            let excess = if end == End::Upper { above } else { -above };
            let is_clear = excess.abs() > estimate.error + bound.rough_limit.abs() * 16.0 * f64::EPSILON;
            let is_broken =
                if is_clear { excess > 0.0 } else { end.is_past(&self.tableau.value(unknown), &bound.limit) };
            is_broken.then(|| Breach { unknown, end, distance: excess / self.tableau.steepness(unknown) })
        })
    }

    /// Clears suspects until it has seen enough broken bounds, and picks one.
    fn next_breach(&mut self, is_greedy: bool, budget: &Budget) -> Result<Option<Breach>, Limit> {
        let (mut best, mut seen, mut at): (Option<Breach>, _, _) = (None, 0, self.suspects.len());
        while at > 0 && !(is_greedy && seen == BREACHES_COMPARED) {
            at -= 1;
            budget.spend(20)?;
            let Some(breach) = self.breach(self.suspects[at]) else {
                self.ranges[self.suspects.swap_remove(at) as usize].is_suspect = false;
                continue;
            };
            seen += 1;
            let is_better = |best: &Breach| {
                if is_greedy { breach.distance > best.distance } else { breach.unknown < best.unknown }
            };
            if best.as_ref().is_none_or(is_better) {
                best = Some(breach);
            }
        }
        Ok(best)
    }

    fn limit(&self, unknown: Unknown, end: End) -> DeltaRational {
        self.bound(unknown, end).map_or(DeltaRational::ZERO, |bound| bound.limit.clone())
    }

    /// The bound that keeps a non-basic unknown from moving towards `end`.
    pub(super) fn obstacle(&self, nonbasic: Unknown, end: End) -> Option<&Bound> {
        self.bound(nonbasic, end).filter(|bound| !end.is_past(&bound.limit, self.tableau.stored(nonbasic)))
    }

    /// The bounds that keep an expansion from moving towards `end`.
    pub(super) fn obstacles(&self, expansion: &Expansion, end: End) -> Vec<FarkasTerm> {
        let term = |(unknown, a): &(Unknown, Int)| {
            let tag = self.obstacle(*unknown, end.flipped_if(a.is_negative()))?.tag;
            Some(FarkasTerm { weight: if end == End::Upper { a.clone() } else { -a }, tag })
        };
        expansion.form.terms.iter().filter_map(term).collect()
    }

    fn move_pinned_within_bounds(&mut self, budget: &Budget) -> Result<(), Limit> {
        for at in 0..self.suspects.len() {
            let unknown = self.suspects[at];
            if self.tableau.is_nonbasic(unknown)
                && let Some(Breach { end, .. }) = self.breach(unknown)
            {
                budget.spend(self.tableau.shift(unknown, self.limit(unknown, end)))?;
            }
        }
        Ok(())
    }

    /// Moves to a point within all bounds, or says why there is none.
    pub fn check(&mut self, budget: &Budget) -> Result<Option<FarkasConflict>, Limit> {
        self.move_pinned_within_bounds(budget)?;
        for pivots in 0.. {
            if pivots == PIVOTS_BEFORE_PATHS
                && let Some(conflict) = self.meet_differences(budget)?
            {
                return Ok(Some(conflict));
            }
            budget.spend(self.suspect_moved())?;
            let is_greedy = pivots < GREEDY_PIVOTS + self.bounds.len();
            let Some(Breach { unknown, end, .. }) = self.next_breach(is_greedy, budget)? else { break };
            let expansion = self.tableau.expansion(unknown, budget)?;
            let Some(released) = self.movable(&expansion, end.opposite(), is_greedy) else {
                let mut conflict = self.obstacles(&expansion, end.opposite());
                let weight = if end == End::Upper { expansion.divisor } else { -expansion.divisor };
                conflict.extend(self.bound(unknown, end).map(|own| FarkasTerm { weight, tag: own.tag }));
                return Ok(Some(conflict));
            };
            let work = self.tableau.pivot(unknown, expansion, released, self.limit(unknown, end));
            self.suspect(released);
            self.tableau.account(work, budget)?;
        }
        Ok(None)
    }

    /// Moves the structural unknowns to meet the bounds on them and on their differences.
    fn meet_differences(&mut self, budget: &Budget) -> Result<Option<FarkasConflict>, Limit> {
        let mut differences = Differences::new(self.ranges.len());
        let ends = (0..self.ranges.len() as Unknown)
            .flat_map(|unknown| [(unknown, End::Lower), (unknown, End::Upper)]);
        let bounds: Vec<&Bound> = ends.filter_map(|(unknown, end)| self.bound(unknown, end)).collect();
        let mut others = 0;
        for (at, Bound { unknown, end, limit, .. }) in bounds.iter().enumerate() {
            others += usize::from(!differences.add(&self.terms(*unknown), *end == End::Upper, limit, at));
        }
        budget.spend((self.ranges.len() + 20 * bounds.len()) as u64)?;
        if others * BOUNDS_FOR_EACH_OTHER > bounds.len() {
            return Ok(None);
        }
        match differences.solve(|structural| self.tableau.stored(structural).clone(), budget)? {
            Outcome::Unsettled => {}
            Outcome::Values(values) => {
                budget.spend(self.start_at(values.into_iter()))?;
                self.move_pinned_within_bounds(budget)?;
            }
            Outcome::Cycle(cycle) => {
                let weight = |bound: &Bound| if bound.end == End::Upper { Int::ONE } else { -Int::ONE };
                let term = |at: usize| FarkasTerm { weight: weight(bounds[at]), tag: bounds[at].tag };
                return Ok(Some(cycle.into_iter().map(term).collect()));
            }
        }
        Ok(None)
    }

    /// A non-basic unknown by which an expansion can move towards `end`.
    pub(super) fn movable(&self, expansion: &Expansion, end: End, is_greedy: bool) -> Option<Unknown> {
        let has_room = |(nonbasic, a): &&(Unknown, Int)| {
            self.obstacle(*nonbasic, end.flipped_if(a.is_negative())).is_none()
        };
        let mut candidates = expansion.form.terms.iter().filter(has_room);
        // One that cannot run into a bound is best, and then one that disturbs little and keeps values integers.
        let price = |(nonbasic, a): &&(Unknown, Int)| {
            let is_limited = self.bound(*nonbasic, end.flipped_if(a.is_negative())).is_some();
            let disturbed = self.tableau.column_length(*nonbasic) + self.users(*nonbasic).len();
            (is_limited, !a.is_unit(), disturbed)
        };
        if is_greedy { candidates.min_by_key(price) } else { candidates.next() }
            .map(|(nonbasic, _)| *nonbasic)
    }

    /// After a check without conflict: a number such that the values satisfy all bounds if ε is its inverse, or less.
    pub fn scale_of_infinitesimal(&self) -> Int {
        let mut scale = Int::ONE;
        for bound in self.bounds.iter().filter(|bound| !self.ranges[bound.unknown as usize].is_ignored) {
            let sign = if bound.end == End::Lower { Int::ONE } else { -Int::ONE };
            let room = self.tableau.value(bound.unknown).less(&bound.limit, &sign);
            if room.tiny.numer().is_negative() {
                let needed = (-room.tiny.numer() * room.real.denom())
                    .div_ceil(&(room.tiny.denom() * room.real.numer()));
                scale = scale.max(needed);
            }
        }
        scale
    }
}
