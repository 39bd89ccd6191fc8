//! A patch with floors as patches without, where each floor has one value.
//!
//! In a window a floor has finitely many values. From −1 to 1, `y = ⌊x⌋` is the segments `y = −1` where
//! `−1 ≤ x < 0` and `y = 0` where `0 ≤ x < 1`, and a point. That is how floors of reals are drawn. Over
//! the integers it serves from afar: the points of `x % 2^32 < 100` cannot be listed, but its intervals can.

use std::rc::Rc;

use super::axes::Axes;
use super::floors::values;
use super::grid::integers_between;
use super::line::difference;
use super::patch::Patch;
use super::viewport::{Vec2, Viewport, length};
use crate::arith::{Condition, Floor, Int, Quasi};
use crate::budget::{Budget, Limit};

/// In pixels: pieces that are closer than this cannot be made out.
const PIECE_GAP: f64 = 6.0;
/// So few values are told apart however close they are, or a small shape would be shaded from afar.
const FEW_VALUES: usize = 3;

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
    value: Int,
    axes: Axes,
    budget: &Budget,
) -> Result<Option<Patch>, Limit> {
    let value = Quasi::from(value);
    let settled = patch.conditions.iter().map(|Condition { form, test }| Condition {
        form: form.floor_replaced(floor, &value, &Int::ONE, axes.ring()),
        test: test.clone(),
    });
    Patch::of_conditions(settled.chain(floor.bounds(&value)).collect(), axes, budget)
}

/// The values that a floor takes on a convex polygon.
struct FloorRange {
    least: Int,
    greatest: Int,
    /// In pixels: from a corner with the least value to the nearest with the greatest.
    distance: f64,
}

impl FloorRange {
    fn new(floor: &Floor, corners: &[Vec2], viewport: &Viewport) -> Option<FloorRange> {
        let taken: Vec<Int> = corners.iter().map(|corner| floor.value(&values(corner))).collect();
        let (least, greatest) = (taken.iter().min()?, taken.iter().max()?);
        let with = |value| corners.iter().zip(&taken).filter(move |(_, own)| *own == value);
        let steps = with(least).flat_map(|(from, _)| with(greatest).map(move |(to, _)| difference(to, from)));
        let distance = steps.map(|step| length(viewport.stride(&step))).fold(f64::MAX, f64::min);
        Some(FloorRange { least: least.clone(), greatest: greatest.clone(), distance })
    }

    /// How many they are, if they can be told apart.
    fn count(&self) -> Option<usize> {
        let count = usize::try_from((&self.greatest - &self.least + Int::ONE).to_i64()?).ok()?;
        (count <= FEW_VALUES + (self.distance / PIECE_GAP) as usize).then_some(count)
    }
}

/// Cuts patches into pieces, up to a number for all of them together.
pub(super) struct Cutter<'a> {
    viewport: &'a Viewport,
    axes: Axes,
    budget: &'a Budget,
    /// How many more values of floors it may try.
    allowance: usize,
    /// In pixels: about the least distance from one piece to the next.
    pub least_gap: f64,
}

impl<'a> Cutter<'a> {
    pub fn new(viewport: &'a Viewport, axes: Axes, allowance: usize, budget: &'a Budget) -> Cutter<'a> {
        Cutter { viewport, axes, budget, allowance, least_gap: f64::MAX }
    }

    /// Patches whose union is the same in the window. One keeps its floors if their values are too close
    /// together, and the patch stays whole if its pieces are too many.
    pub fn pieces(&mut self, patch: &Patch) -> Result<Vec<Patch>, Limit> {
        let (mut open, mut done, mut least_gap) = (vec![patch.clone()], Vec::new(), self.least_gap);
        while let Some(part) = open.pop() {
            let Some(floor) = innermost(&part).filter(|_| part.lone_point.is_none()) else {
                done.push(part);
                continue;
            };
            let corners = part.in_view(self.viewport, self.budget)?;
            let Some(range) = FloorRange::new(&floor, &corners, self.viewport) else { continue };
            let Some(count) = range.count() else {
                done.push(part);
                continue;
            };
            let Some(left) = self.allowance.checked_sub(count) else { return Ok(vec![patch.clone()]) };
            self.allowance = left;
            if count > FEW_VALUES {
                least_gap = least_gap.min(range.distance / (count - 1) as f64);
            }
            for value in integers_between(Some(range.least), Some(range.greatest)) {
                open.extend(piece(&part, &floor, value, self.axes, self.budget)?);
            }
        }
        self.least_gap = least_gap;
        Ok(done)
    }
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
        let Some(next) = piece(&narrowed, &floor, floor.value(&values(point)), axes, budget)? else {
            return Ok(None);
        };
        narrowed = next;
    }
    Ok(Some(narrowed))
}
