//! Pieces gathered into few groups, each with one outcome.
//!
//! The largest piece starts a group, and takes in each neighbour on which its outcome is right too. Thin
//! pieces are first cut into [slices](super::slices), which may go different ways. Of `n = 0`, `1 ≤ n ≤ 2` and `n ≥ 3`, the
//! last may so take `n = 2`, and leave `n = 1` on its own.

use std::rc::Rc;

use super::domain::{Domains, only_point};
use super::piece::CaseOutcome;
use super::slices::{OutcomeSlice, is_fixed_by, slices, values};
use crate::budget::Limit;
use crate::theory::AnyCell;

/// A polynomial's case keeps its own slices where others would take so many of them, yet not all.
const WORTH_KEEPING: usize = 3;

pub(super) struct CaseGroup {
    pub outcome: CaseOutcome,
    pub cells: Vec<AnyCell>,
    /// Cells without solutions, in which its outcome is 0 as well. Its case may have them or not.
    pub optional: Vec<AnyCell>,
}

/// With `is_zero_void`, a value of 0 says that there is no solution.
pub(super) fn merged(
    pieces: &[(AnyCell, CaseOutcome)],
    is_zero_void: bool,
    domains: Domains,
) -> Result<Vec<CaseGroup>, Limit> {
    let mut rest = slices(pieces, is_zero_void, domains)?;
    rest.sort_by(|left, right| (left.is_void, &left.thinness).cmp(&(right.is_void, &right.thinness)));
    let mut groups = Vec::new();
    while rest.first().is_some_and(|slice| !slice.is_void) {
        let seed = rest.remove(0);
        let (outcome, mut members, mut willing) = (&*seed.outcome.clone(), vec![seed], Vec::new());
        for slice in std::mem::take(&mut rest) {
            if !agrees(outcome, &slice, domains)? {
                rest.push(slice);
            } else if slice.is_void || !slice.is_same(outcome) && slice.thinness.0 > 0 {
                // A single value may agree by chance.
                willing.push(slice);
            } else {
                members.push(slice);
            }
        }
        let mut reached = 0;
        while reached < members.len() {
            for slice in std::mem::take(&mut willing) {
                let is_beside = domains.touch([&members[reached].cell, &slice.cell])?;
                if is_beside { members.push(slice) } else { willing.push(slice) }
            }
            reached += 1;
        }
        for slice in willing {
            rest.insert(
                rest.partition_point(|other| {
                    (other.is_void, &other.thinness) <= (slice.is_void, &slice.thinness)
                }),
                slice,
            );
        }
        groups.push(members);
    }
    for at in 1..groups.len() {
        give_back(&mut groups[..=at]);
    }
    let group = |members: &Vec<OutcomeSlice>| {
        let cells =
            |is_void| members.iter().filter(|it| it.is_void == is_void).map(|it| it.cell.clone()).collect();
        CaseGroup { outcome: (*members[0].outcome).clone(), cells: cells(false), optional: cells(true) }
    };
    Ok(groups.iter().map(group).collect())
}

/// Returns to the last group what the others took from its first piece. Six dice have one formula for the
/// sums from 6 to 11, although the next is right from 7 on.
fn give_back(groups: &mut [Vec<OutcomeSlice>]) {
    let Some((last, earlier)) = groups.split_last_mut() else { return };
    let outcome = last[0].outcome.clone();
    let is_its_own = |slice: &OutcomeSlice| Rc::ptr_eq(&slice.outcome, &outcome) && !slice.is_void;
    let taken = earlier.iter().flat_map(|group| &group[1..]).filter(|slice| is_its_own(slice)).count();
    if taken >= WORTH_KEEPING && outcome.terms().all(|term| term.floors().is_empty()) {
        last.extend(earlier.iter_mut().flat_map(|group| group.extract_if(1.., |slice| is_its_own(slice))));
    }
}

/// Only the pieces whose outcomes are written alike are gathered.
pub(super) fn grouped(pieces: &[(AnyCell, CaseOutcome)], is_zero_void: bool) -> Vec<CaseGroup> {
    let mut groups: Vec<CaseGroup> = Vec::new();
    for (cell, outcome) in pieces.iter().filter(|(_, outcome)| !(is_zero_void && outcome.is_zero())) {
        match groups.iter_mut().find(|group| group.outcome == *outcome) {
            Some(group) => group.cells.push(cell.clone()),
            None => groups.push(CaseGroup {
                outcome: outcome.clone(),
                cells: vec![cell.clone()],
                optional: Vec::new(),
            }),
        }
    }
    groups
}

impl OutcomeSlice {
    /// Whether it has this outcome already, or like it has one that no parameter changes.
    fn is_same(&self, outcome: &CaseOutcome) -> bool {
        *self.outcome == *outcome || outcome.terms().all(|term| term.degree() == 0)
    }
}

/// Whether an outcome is right in all of a slice.
fn agrees(outcome: &CaseOutcome, slice: &OutcomeSlice, domains: Domains) -> Result<bool, Limit> {
    let shape = |outcome: &CaseOutcome| [outcome.value.is_some(), outcome.at.is_some()];
    if shape(outcome) != shape(&slice.outcome) || values(outcome, &slice.point, domains)? != slice.values {
        return Ok(false);
    }
    if only_point(&slice.cell).is_some()
        && is_fixed_by(outcome, &slice.cell)
        && is_fixed_by(&slice.outcome, &slice.cell)
    {
        return Ok(true);
    }
    for (term, own) in outcome.terms().zip(slice.outcome.terms()) {
        if term != own && !domains.vanishes(&term.minus(own), &slice.cell)? {
            return Ok(false);
        }
    }
    Ok(true)
}
