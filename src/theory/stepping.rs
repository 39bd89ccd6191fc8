//! Points of a lattice or subspace that lie in none of some smaller ones.
//!
//! *Stepping off* is quick and works at any size: for the plane less `x = 0` and `x = y`, it gives x the
//! value 1, which leaves the first line behind, and then y the value 0, which leaves the second. The
//! search for a *small* point goes outwards from the origin along a reduced basis, for a reader's sake.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use num_integer::Integer;

use crate::arith::{Constraint, Echelon, Int, Rational, Ring, ShortBasis, Values, Var};
use crate::sdf::{Budget, Limit};

/// Beyond this many variables, the search for a small point is not tried.
const MAX_DIMENSION: usize = 24;
/// Once a point is found, how many more may be looked at for a smaller one.
const SECOND_THOUGHTS: usize = 150;

/// A row of the cell or of one of its parts.
struct OwnedRow<'a> {
    /// The part's position; `None` for the cell.
    part: Option<usize>,
    row: &'a Constraint,
}

/// Goes through the variables in order, and gives each a value that leaves the most parts behind.
///
/// Among m + 1 neighbouring values, each of m parts whose step there is more than m times the
/// cell's holds at most one, so all such parts are left behind. Any other part may still hold the
/// point in the end: the positions of those that do are returned with it.
pub(super) fn step_off(
    cell: &Echelon,
    parts: &[&Echelon],
    budget: &Budget,
) -> Result<(Values, Vec<usize>), Limit> {
    let mut rows: Vec<OwnedRow> = cell.rows().iter().map(|row| OwnedRow { part: None, row }).collect();
    for (at, part) in parts.iter().enumerate() {
        rows.extend(part.rows().iter().map(|row| OwnedRow { part: Some(at), row }));
    }
    rows.sort_by_key(|owned| (owned.row.pivot(), owned.part));
    let (mut values, mut holding) = (Values::default(), vec![true; parts.len()]);
    for group in rows.chunk_by(|a, b| a.row.pivot() == b.row.pivot()) {
        let own = group.first().filter(|first| first.part.is_none());
        let (start, step) =
            own.map_or((Int::ZERO.into(), Int::ONE), |own| (own.row.solved_at(&values), own.row.step()));
        let live: Vec<(usize, &Constraint)> = group
            .iter()
            .filter_map(|owned| Some((owned.part.filter(|&at| holding[at])?, owned.row)))
            .collect();
        budget
            .spend(4 * group.iter().map(|owned| owned.row.form.words()).sum::<u64>() + parts.len() as u64)?;
        let steps = if step.is_zero() { 0 } else { emptiest(&start, &step, &live, parts.len(), &values) };
        values.set(group[0].row.pivot(), if steps == 0 { start } else { start + &step * Int::from(steps) });
        live.iter().for_each(|(at, row)| holding[*at] = values.satisfies(row));
    }
    Ok((values, (0..parts.len()).filter(|&at| holding[at]).collect()))
}

/// The k nearest to 0, of `m + 1`, for which `start + k·step` satisfies the fewest of `rows`.
fn emptiest(start: &Rational, step: &Int, rows: &[(usize, &Constraint)], m: usize, values: &Values) -> i64 {
    let lowest = -((m / 2) as i64);
    let mut weights = vec![0u64; m + 1];
    for (_, row) in rows {
        let (held, ratio) = ((row.solved_at(values) - start) / step, row.step() / step);
        if !held.is_integer() || ratio.is_one() {
            continue;
        }
        let offset = held.to_integer() - Int::from(lowest);
        let first = if ratio.is_zero() { offset } else { offset.mod_floor(&ratio) };
        let Some(first) = first.to_i64().filter(|first| (0..=m as i64).contains(first)) else { continue };
        match ratio.to_i64().filter(|ratio| (2..=m as i64).contains(ratio)) {
            Some(ratio) => {
                weights[first as usize..].iter_mut().step_by(ratio as usize).for_each(|weight| *weight += 1)
            }
            None => weights[first as usize] += m as u64 + 1,
        }
    }
    (lowest..).zip(weights).min_by_key(|&(k, weight)| (weight, k.abs(), k < 0)).map_or(0, |(k, _)| k)
}

/// Lower is easier to read. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Squared.
    length: Int,
    negatives: usize,
    /// From the last variable to the first, so that the early variables do the work.
    magnitudes: Vec<Int>,
}

/// Looks for a small integer point, outwards from the cell's point nearest to the origin. Only the
/// budget ends a search that finds nothing.
pub(super) fn small_point(
    cell: &Echelon,
    parts: &[&Echelon],
    ring: Ring,
    budget: &Budget,
) -> Result<Option<Values>, Limit> {
    let rows = parts.iter().chain([&cell]).flat_map(|echelon| echelon.rows());
    let mut variables: Vec<Var> = rows.flat_map(|row| row.form.variables()).collect();
    variables.sort_unstable();
    variables.dedup();
    if variables.len() > MAX_DIMENSION {
        return Ok(None);
    }
    let integral = match ring {
        Ring::Integers => Some(cell.clone()),
        Ring::Rationals => Echelon::new(
            cell.rows().iter().map(|row| Constraint::clone(row)).collect(),
            Ring::Integers,
            budget,
        )?,
    };
    let Some(integral) = integral else { return Ok(None) };
    let generators = integral.generators(&variables, budget)?;
    let dense = |values: &Values| variables.iter().map(|v| values.get(*v).to_integer()).collect::<Vec<Int>>();
    let basis = ShortBasis::new(generators.periods.iter().map(dense).collect(), budget)?;
    let centre = basis.shortened(dense(&generators.base), budget)?;

    let rank = |point: &[Int]| Rank {
        length: point.iter().fold(Int::ZERO, |sum, a| sum + a * a),
        negatives: point.iter().filter(|a| a.is_negative()).count(),
        magnitudes: point.iter().rev().map(Int::abs).collect(),
    };
    let mut seen = FxHashSet::from_iter([centre.clone()]);
    let mut frontier = BinaryHeap::from([Reverse((rank(&centre), centre))]);
    let (mut best, mut patience) = (None, SECOND_THOUGHTS);
    while let Some(Reverse((score, point))) = frontier.pop() {
        if best.as_ref().is_some_and(|(least, _)| *least <= score) || patience == 0 {
            break;
        }
        patience -= usize::from(best.is_some());
        let mut values = Values::default();
        variables.iter().zip(&point).for_each(|(v, a)| values.set(*v, a.clone().into()));
        let size = score.length.words() * score.length.words() * variables.len() as u64;
        budget.spend(20 * size * (parts.len() + 2 * basis.vectors().len()) as u64)?;
        if !parts.iter().any(|part| part.contains(&values)) {
            best = Some((score, values));
        }
        for period in basis.vectors() {
            for sign in [Int::ONE, -Int::ONE] {
                let next: Vec<Int> = point.iter().zip(period).map(|(a, b)| a + b * &sign).collect();
                if seen.insert(next.clone()) {
                    frontier.push(Reverse((rank(&next), next)));
                }
            }
        }
    }
    Ok(best.map(|(_, values)| values))
}
