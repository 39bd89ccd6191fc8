//! Drops the cells that lie inside others from a long list, without comparing all pairs.
//!
//! A cell's *pattern* is its propositions, its pivots with their steps, and its sides with their
//! lengths. Two things follow from it. A cell inside another has all of that one's variables in its
//! pattern, so each cell is filed under one of its variables, and a cell need only be compared with the
//! files of its own. And two different cells of one pattern are never nested, unless they are boxes
//! with an open side. So the thousand classes `x ≡ r (mod 1000)` are not compared with each other at
//! all, but each is compared with `x ≡ 0 (mod 2)`.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::paper::PaperCell;
use crate::arith::Int;
use crate::sdf::{Budget, Cell, Limit, Var};

/// What a cell's pattern says of one variable.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Stitch {
    variable: Var,
    /// The step or the length; `None` for an open side.
    size: Option<Int>,
}

/// The cells of one pattern, by their positions, and where they are filed.
struct PatternGroup {
    pattern: Vec<Stitch>,
    members: Vec<usize>,
    /// The rarest of its variables.
    filed_under: Var,
    /// The stretch of that file which cannot hold any of the members.
    peers: Range<usize>,
}

fn pattern(cell: &PaperCell) -> Vec<Stitch> {
    let propositions = cell.propositions().iter().map(|p| Stitch { variable: *p, size: Some(Int::ZERO) });
    let rows = cell.echelon().into_iter().flat_map(|echelon| echelon.rows());
    let pivots = rows.map(|row| Stitch { variable: row.pivot(), size: Some(row.step()) });
    let sides = cell.sides().iter().map(|(variable, side)| Stitch {
        variable: *variable,
        size: side.upper.as_ref().zip(side.lower.as_ref()).map(|(upper, lower)| upper - lower),
    });
    propositions.chain(pivots).chain(sides).collect()
}

/// `cells` are all different; those kept stay in their order.
pub(super) fn maximal(cells: Vec<PaperCell>, budget: &Budget) -> Result<Vec<PaperCell>, Limit> {
    if let Some(top) = cells.iter().find(|cell| cell.is_top()) {
        return Ok(vec![top.clone()]);
    }
    let mut files: FxHashMap<Var, Vec<usize>> = FxHashMap::default();
    let groups = filed(&cells, &mut files, budget)?;
    let mut dropped = vec![false; cells.len()];
    for group in &groups {
        for &at in &group.members {
            dropped[at] = is_inside_another(at, group, &cells, &files, budget)?;
        }
    }
    Ok(cells.into_iter().zip(dropped).filter_map(|(cell, dropped)| (!dropped).then_some(cell)).collect())
}

fn filed(
    cells: &[PaperCell],
    files: &mut FxHashMap<Var, Vec<usize>>,
    budget: &Budget,
) -> Result<Vec<PatternGroup>, Limit> {
    let mut by_pattern: BTreeMap<Vec<Stitch>, Vec<usize>> = BTreeMap::new();
    let mut frequency: FxHashMap<Var, usize> = FxHashMap::default();
    for (at, cell) in cells.iter().enumerate() {
        let pattern = pattern(cell);
        budget.spend(100 + 20 * pattern.len() as u64)?;
        pattern.iter().for_each(|stitch| *frequency.entry(stitch.variable).or_default() += 1);
        by_pattern.entry(pattern).or_default().push(at);
    }
    let mut groups = Vec::with_capacity(by_pattern.len());
    for (pattern, members) in by_pattern {
        let variables = pattern.iter().map(|stitch| stitch.variable);
        let filed_under = variables.min_by_key(|variable| frequency[variable]).unwrap_or(0);
        let file = files.entry(filed_under).or_default();
        let never_nest = pattern.iter().all(|stitch| stitch.size.is_some());
        let peers = file.len()..file.len() + if never_nest { members.len() } else { 0 };
        file.extend(&members);
        groups.push(PatternGroup { pattern, members, filed_under, peers });
    }
    Ok(groups)
}

fn is_inside_another(
    at: usize,
    group: &PatternGroup,
    cells: &[PaperCell],
    files: &FxHashMap<Var, Vec<usize>>,
    budget: &Budget,
) -> Result<bool, Limit> {
    for Stitch { variable, .. } in &group.pattern {
        let Some(file) = files.get(variable) else { continue };
        let skipped =
            if *variable == group.filed_under { group.peers.clone() } else { file.len()..file.len() };
        let (before, after) = (&file[..skipped.start], &file[skipped.end..]);
        // Half-lines are filed in order, so the one that holds them all is first or last.
        for &other in after.last().into_iter().chain(before).chain(after) {
            budget.spend(2)?;
            if other != at && cells[at].within(&cells[other], budget)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
