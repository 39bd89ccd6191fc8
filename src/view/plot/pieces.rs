//! A patch with floors as patches without, where each floor has one value.
//!
//! From afar the points of `x % 2^32 < 100` cannot be listed. But in a window from 0 to 10¹⁰ its floor
//! takes only three values, and with each of them the cell is an interval, which can be drawn.

use std::rc::Rc;

use super::floors::values;
use super::grid::integers_between;
use super::patch::{Axes, Patch};
use super::viewport::Vec2;
use crate::arith::{Condition, Floor, Int, Quasi};
use crate::budget::{Budget, Limit};

/// With more pieces than this across a window, they are about as close as crowded points are.
const MOST_PIECES: i64 = 160;

/// A floor with none inside it.
fn innermost(patch: &Patch) -> Option<Rc<Floor>> {
    let mut floors = Vec::new();
    patch.with_floors.first()?.form.collect_floors(&mut floors);
    floors.into_iter().next()
}

/// The part of a patch in which an innermost floor has this value.
fn piece(
    patch: &Patch,
    floor: &Rc<Floor>,
    value: &Int,
    axes: Axes,
    budget: &Budget,
) -> Result<Option<Patch>, Limit> {
    let remainder = floor.numerator.clone().plus(&-(value * &floor.divisor));
    let room = remainder.negated().plus(&(&floor.divisor - Int::ONE));
    let settled = patch.conditions.iter().map(|Condition { form, test }| Condition {
        form: form.floor_replaced(floor, &Quasi::from(value.clone()), &Int::ONE, space.theory.ring()),
        test: test.clone(),
    });
    Patch::of_conditions(
        settled.chain([remainder, room].map(Condition::non_negative)).collect(),
        axes,
        budget,
    )
}

/// The pieces that may meet a bounded convex polygon, given by its corners. `None` if they are many.
pub(super) fn pieces(
    patch: &Patch,
    within: &[Vec2],
    axes: Axes,
    budget: &Budget,
) -> Result<Option<Vec<Patch>>, Limit> {
    let (mut open, mut done, mut tried) = (vec![patch.clone()], Vec::new(), Int::ZERO);
    while let Some(patch) = open.pop() {
        let Some(floor) = innermost(&patch) else {
            done.push(patch);
            continue;
        };
        let corners = patch.polygon.clip(within.to_vec(), budget)?;
        let taken: Vec<Int> = corners.iter().map(|corner| floor.value(&values(corner))).collect();
        let (Some(least), Some(greatest)) = (taken.iter().min(), taken.iter().max()) else { continue };
        tried += &(greatest - least + Int::ONE);
        if tried > Int::from(MOST_PIECES) {
            return Ok(None);
        }
        for value in integers_between(Some(least.clone()), Some(greatest.clone())) {
            open.extend(piece(&patch, &floor, &value, axes, budget)?);
        }
    }
    Ok(Some(done))
}

/// The piece in which every floor has the value that it has at `point`.
pub(super) fn piece_at(
    patch: &Patch,
    point: &Vec2,
    axes: Axes,
    budget: &Budget,
) -> Result<Option<Patch>, Limit> {
    let mut narrowed = patch.clone();
    while let Some(floor) = innermost(&narrowed) {
        let Some(next) = piece(&narrowed, &floor, &floor.value(&values(point)), axes, budget)? else {
            return Ok(None);
        };
        narrowed = next;
    }
    Ok(Some(narrowed))
}
