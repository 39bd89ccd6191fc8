//! Drops the cells that lie inside others from a long list, without comparing all pairs.
//!
//! A cell's *shape* is its propositions, its pivots with their steps, and its sides with their
//! lengths. A cell inside another has all of that one's variables in its shape; and two different
//! cells of one shape are never nested, unless they are boxes with an open side.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::paper::PaperCell;
use crate::arith::Int;
use crate::sdf::{Budget, Cell, Limit, Var};

/// `None` stands for an open side.
type Shape = Vec<(Var, Option<Int>)>;

fn shape(cell: &PaperCell) -> Shape {
    let rows = cell
        .echelon()
        .into_iter()
        .flat_map(|echelon| echelon.rows())
        .map(|row| (row.pivot(), Some(row.step())));
    let sides = cell
        .sides()
        .iter()
        .map(|(v, side)| (*v, side.upper.as_ref().zip(side.lower.as_ref()).map(|(b, a)| b - a)));
    cell.propositions().iter().map(|p| (*p, Some(Int::ZERO))).chain(rows).chain(sides).collect()
}

/// `cells` are all different; those kept stay in their order.
pub(super) fn maximal(cells: Vec<PaperCell>, budget: &Budget) -> Result<Vec<PaperCell>, Limit> {
    if let Some(top) = cells.iter().find(|cell| cell.is_top()) {
        return Ok(vec![top.clone()]);
    }
    let mut groups: BTreeMap<Shape, Vec<usize>> = BTreeMap::new();
    let mut frequency: FxHashMap<Var, usize> = FxHashMap::default();
    for (at, cell) in cells.iter().enumerate() {
        let shape = shape(cell);
        budget.spend(100 + 20 * shape.len() as u64)?;
        shape.iter().for_each(|entry| *frequency.entry(entry.0).or_default() += 1);
        groups.entry(shape).or_default().push(at);
    }
    // Each cell is filed under its rarest variable, and those of one shape stand together there.
    let mut filed: FxHashMap<Var, Vec<usize>> = FxHashMap::default();
    let mut places = Vec::with_capacity(groups.len());
    for (shape, members) in &groups {
        let rarest =
            shape.iter().map(|entry| entry.0).min_by_key(|variable| frequency[variable]).unwrap_or(0);
        let file = filed.entry(rarest).or_default();
        let is_antichain = shape.iter().all(|entry| entry.1.is_some());
        places.push((rarest, file.len(), file.len() + if is_antichain { members.len() } else { 0 }));
        file.extend(members);
    }
    let mut dropped = vec![false; cells.len()];
    for ((shape, members), (rarest, start, end)) in groups.iter().zip(places) {
        for &at in members {
            'containers: for (variable, file) in
                shape.iter().filter_map(|entry| Some((entry.0, filed.get(&entry.0)?)))
            {
                let (before, after) =
                    if variable == rarest { (&file[..start], &file[end..]) } else { (&file[..], &[][..]) };
                // Half-lines are filed in order, so the one that holds them all is first or last.
                for &other in after.last().into_iter().chain(before).chain(after) {
                    budget.spend(2)?;
                    if other != at && cells[at].within(&cells[other], budget)? {
                        dropped[at] = true;
                        break 'containers;
                    }
                }
            }
        }
    }
    Ok(cells.into_iter().zip(dropped).filter_map(|(cell, dropped)| (!dropped).then_some(cell)).collect())
}
