//! One cell that holds several: their lattice hull, with the tightest bounds along the directions
//! that occur in them. For `0 ≤ x ≤ y ≤ 5` and `0 ≤ y < x ≤ 5` those are x, y and x − y. The bounds on
//! x − y follow from the others, which leaves the square.

use super::context::IncrementalContext;
use super::cutting::covers;
use super::printed_length::printed_length;
use super::simplification::simplified;
use crate::arith::{Condition, Echelon, Int, Least, Plain, Quasi, Ring, Sorts, Test};
use crate::sdf::{Budget, Limit};
use crate::theory::paper::PaperCell;
use crate::theory::{AnyCell, Space};

/// Along more directions than this, a hull is seldom short, so its bounds are not tightened to integer points.
const FEW_DIRECTIONS: usize = 10;

/// A hull to coalesce with, unless it is longer to write than the cells are.
pub(in crate::theory) fn merger(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    let hull = hull(cells, directions(cells, true), space, budget)?;
    Ok((printed_length(&hull) <= cells.iter().map(printed_length).sum()).then_some(hull))
}

/// The one cell that is the union of these, if their hull is.
pub(crate) fn exact_hull(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<AnyCell>, Limit> {
    let hull = hull(cells, directions(cells, true), space, budget)?;
    Ok(covers(cells, &hull, space, budget)?.then_some(hull))
}

/// The forms that the cells bound from below. One with floors is there as it is, if `keeps_floors`, and as its slope.
pub(super) fn directions(cells: &[AnyCell], keeps_floors: bool) -> Vec<Quasi> {
    let mut directions = Vec::new();
    for cell in cells {
        for row in cell.lattice().into_iter().flat_map(Echelon::rows).filter(|row| row.is_equation()) {
            let form = Quasi::from(row.form.clone());
            directions.extend([form.negated(), form]);
        }
        for Condition { form, .. } in cell.inequalities() {
            directions.push(form.slope().into());
            directions.extend((keeps_floors && form.depth() > 0).then(|| form.clone()));
        }
    }
    directions
}

pub(super) fn hull(
    cells: &[AnyCell],
    directions: Vec<Quasi>,
    space: &Space,
    budget: &Budget,
) -> Result<AnyCell, Limit> {
    let mut lattice =
        cells[0].lattice().filter(|_| space.ring() == Ring::Integers).cloned().unwrap_or_default();
    for cell in &cells[1..] {
        if !lattice.rows().is_empty() {
            lattice =
                cell.lattice().map(|other| lattice.hull(other, budget)).transpose()?.unwrap_or_default();
        }
    }
    let cube = cells[0].paper().cube().filtered(|p| cells.iter().all(|cell| cell.paper().cube().has(p)));
    let mut directions: Vec<Quasi> =
        directions.iter().filter(|form| !form.is_constant()).map(lowest_terms).collect();
    directions.sort_unstable();
    directions.dedup();
    let mut contexts = cells
        .iter()
        .map(|cell| IncrementalContext::of(cell, space, budget))
        .collect::<Result<Vec<_>, _>>()?;
    let has_only_integers =
        !cells.iter().flat_map(AnyCell::variables).any(|variable| space.is_real(variable));
    let (mut plain, is_exact) = (Plain::default(), has_only_integers && directions.len() <= FEW_DIRECTIONS);
    for direction in directions {
        if let Some(Least { value, is_attained }) = least(&mut contexts, &direction, is_exact)? {
            let form = direction.scaled(value.denom()).plus(&-value.numer());
            plain.add(
                Condition { form, test: if is_attained { Test::NonNegative } else { Test::Positive } },
                space,
            );
        }
    }
    simplified(PaperCell::of_rows(cube, lattice, space.ring()), plain, space, budget)?.ok_or(Limit::SelfCheck)
}

fn lowest_terms(form: &Quasi) -> Quasi {
    let common = form.content(&Int::ZERO);
    form.without_constant().map(|a| a / &common)
}

/// The infimum of a form over all the cells: over their integer points if `is_exact`, and otherwise with fractions.
fn least(cells: &mut [IncrementalContext], form: &Quasi, is_exact: bool) -> Result<Option<Least>, Limit> {
    // Bounds that allow fractions are cheap, and spare most cells the exact question.
    let mut bounded = Vec::with_capacity(cells.len());
    for cell in cells {
        let Some(bound) = cell.bound_below(form)? else { return Ok(None) };
        bounded.push((bound, cell));
    }
    let rank = |least: &Least| (least.value.clone(), !least.is_attained);
    bounded.sort_by_key(|(bound, _)| rank(bound));
    let mut best: Option<Least> = None;
    for (bound, cell) in bounded {
        if best.as_ref().is_some_and(|best| rank(best) <= rank(&bound)) {
            break;
        }
        let exact = if is_exact { cell.least(form)? } else { Some(bound) };
        best = best.into_iter().chain(exact).min_by_key(rank);
    }
    Ok(best)
}
