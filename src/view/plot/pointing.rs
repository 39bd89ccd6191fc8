//! The point that the user means.
//!
//! A pointer almost never falls on a line or on a point of a sparse lattice, so it is drawn to one
//! that is near: to a point or a corner before a line or an edge, and to those before the plane,
//! where it takes a round value. On an axis of integers it takes an integer.

use std::borrow::Cow;

use super::axes::Axes;
use super::line::{PlaneLine, Stretch, difference};
use super::patch::Patch;
use super::picture::POINT_GAP;
use super::pieces::Cutter;
use super::viewport::{Pixels, Vec2, Viewport, both, length, magnitude, nearest_integer, rational, vector};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// In pixels: how far the pointer is drawn, which is about the reach of a fingertip.
const PULL: f64 = 11.0;
/// Only this many of the lines that pass the pointer are tried for crossings.
const MOST_CROSSED: usize = 12;
/// The most values of floors that are tried round the pointer.
const MOST_PIECES: usize = 400;

/// The power of ten that is from 2 to 20 pixels long.
fn round_step(unit: &Rational) -> Rational {
    let most = unit * rational(20);
    let digits = (most.numer().bits() as f64 - most.denom().bits() as f64) * std::f64::consts::LOG10_2;
    let exponent = digits as i32 + 2;
    let power = Rational::from(Int::from(10).pow(exponent.unsigned_abs()));
    let mut step = if exponent < 0 { power.recip() } else { power };
    while step > most {
        step = step / rational(10);
    }
    step
}

fn rounded(value: &Rational, unit: &Rational) -> Rational {
    let step = round_step(unit);
    Rational::from(nearest_integer(&(value / &step))) * step
}

/// A point that the pointer may mean.
struct SnapTarget {
    /// How many dimensions the thing that it belongs to seems to have.
    dimensions: usize,
    point: Vec2,
}

/// The point of a side that is level with `target`, at a round value of the axis that it runs along most.
fn on_side(Stretch { line, interval }: &Stretch, target: &Vec2, viewport: &Viewport) -> Option<Vec2> {
    let seen = both(|axis| magnitude(&line.direction[axis]) / &viewport.unit[axis]);
    let axis = usize::from(seen[1] > seen[0]);
    let position = (rounded(&target[axis], &viewport.unit[axis]) - &line.base[axis]) / &line.direction[axis];
    interval.holds(&position).then(|| line.at(&position))
}

fn on_lattice(
    patch: &Patch,
    target: &Vec2,
    viewport: &Viewport,
    budget: &Budget,
) -> Result<Option<SnapTarget>, Limit> {
    let Some(grid) = patch.grid() else { return Ok(None) };
    let grid = grid.reduced(&viewport.weights, budget)?;
    let merged = grid.periods.iter().filter(|period| length(viewport.stride(&vector(period))) < POINT_GAP);
    let point = vector(&grid.nearest(&target.each_ref().map(nearest_integer), &viewport.weights));
    Ok(patch.holds(&point).then(|| SnapTarget { dimensions: merged.count(), point }))
}

/// The patches round a point, in pieces if there is a real axis. Crowded ones have nothing to point at.
fn patches_near<'a>(
    patches: impl Iterator<Item = &'a Patch>,
    target: &Vec2,
    viewport: &Viewport,
    axes: Axes,
    budget: &Budget,
) -> Result<Vec<Cow<'a, Patch>>, Limit> {
    let reach = Viewport::new(target.clone(), viewport.unit.clone(), [2 * PULL as u16; 2]);
    let (mut cutter, mut near) = (Cutter::new(&reach, axes, MOST_PIECES, budget), Vec::new());
    for patch in patches {
        if patch.has_floors() && !axes.are_integers() {
            let pieces = cutter.pieces(patch)?.into_iter();
            near.extend(pieces.filter(|piece| !piece.is_crowded()).map(Cow::Owned));
        } else {
            near.push(Cow::Borrowed(patch));
        }
    }
    Ok(near)
}

/// Of two candidates that are as good, the one of the earlier patch is taken.
pub(super) fn point_meant<'a>(
    patches: impl Iterator<Item = &'a Patch>,
    viewport: &Viewport,
    place: Pixels,
    axes: Axes,
    budget: &Budget,
) -> Result<Vec2, Limit> {
    let integers = axes.are_integers();
    let of_its_sorts = |point: Vec2| {
        both(|axis| match axes.is_integer[axis] {
            true => nearest_integer(&point[axis]).into(),
            false => point[axis].clone(),
        })
    };
    // Between two rows the pointer is on the nearer one.
    let target = if integers { viewport.point_at(place) } else { of_its_sorts(viewport.point_at(place)) };
    let distance = |point: &Vec2| length(viewport.stride(&difference(point, &target)));
    let integers_are_apart = viewport.stride(&both(|_| rational(1))).iter().all(|&gap| gap >= PULL);
    // The very centre is asked about by the keyboard and by a click on a model, which are exact.
    if place == [0.0; 2] || (integers && integers_are_apart) {
        return Ok(of_its_sorts(target));
    }
    let patches = patches_near(patches, &target, viewport, axes, budget)?;
    let mut candidates = Vec::new();
    let mut passing: Vec<&PlaneLine> = Vec::new();
    for patch in &patches {
        budget.spend(1_000 * (1 + patch.polygon.sides.len() as u64))?;
        let corners = patch.lone_point.iter().cloned().chain(patch.polygon.corners());
        let corners = corners.filter(|corner| !integers || patch.holds(corner));
        candidates.extend(corners.map(|point| SnapTarget { dimensions: 0, point }));
        if integers {
            candidates.extend(on_lattice(patch, &target, viewport, budget)?);
            continue;
        }
        for side in &patch.polygon.sides {
            let Some(point) = on_side(side, &target, viewport).filter(|point| distance(point) <= PULL) else {
                continue;
            };
            let crossings = passing.iter().take(MOST_CROSSED).filter_map(|other| side.line.crossing(other));
            candidates.extend(
                crossings.map(|position| SnapTarget { dimensions: 0, point: side.line.at(&position) }),
            );
            candidates.push(SnapTarget { dimensions: 1, point });
            passing.push(&side.line);
        }
    }
    candidates
        .retain(|SnapTarget { point, .. }| distance(point) <= PULL && of_its_sorts(point.clone()) == *point);
    let best = candidates.into_iter().min_by(|a, b| {
        a.dimensions.cmp(&b.dimensions).then_with(|| distance(&a.point).total_cmp(&distance(&b.point)))
    });
    Ok(match best {
        Some(candidate) => candidate.point,
        None => both(|axis| match axes.is_integer[axis] {
            true => nearest_integer(&target[axis]).into(),
            false => rounded(&target[axis], &viewport.unit[axis]),
        }),
    })
}
