//! The first window: the one that shows the pattern.
//!
//! Points, lines and corners have a place, and the window takes them in, with a stretch of each ray.
//! A full lattice has none, only a size, and the window is wide enough to see it repeat. So is a
//! staircase.

use num_integer::Integer;
use num_traits::Zero;

use super::axes::Axes;
use super::floors::{self, Approximation};
use super::grid::Grid;
use super::line::{PlaneLine, difference};
use super::patch::Patch;
use super::pieces::piece_at;
use super::polygon::Polygon;
use super::viewport::{Vec2, both, floor, magnitude, nearest_integer, rational, vector};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// Only this many cells of each layer, and the crossings of this many lines, have a say.
const MOST_CELLS: usize = 300;
const MOST_LINES: usize = 8;
/// Within a layer, a lattice this many times coarser than the finest would crowd that one out of sight.
const COARSEST: i64 = 30;
/// The axes keep one scale unless one needs this many times the room of the other.
const MOST_STRETCH: i64 = 6;

/// The longest period that is shown whole.
const LONGEST_PERIOD: i64 = 120;
/// The least radius of any window.
const LEAST_RADIUS: i64 = 3;
/// How many periods of floors are shown on each side of the centre, and the most steps in one of them.
const FLOOR_REPEATS: i64 = 2;
const MOST_STEPS: i64 = 8;
/// A ray is followed for one such part of the width of everything else.
const RAY_PARTS: i64 = 6;

/// How much is shown of integers that go on for ever.
struct PatternRoom {
    least_radius: i64,
    /// On each side of the centre, in fifths of a period.
    repeats: i64,
    /// The most of its common period that a number line has on each side.
    longest_period: i64,
}

const AMPLE: PatternRoom = PatternRoom { least_radius: 8, repeats: 11, longest_period: 40 };
const BRIEF: PatternRoom = PatternRoom { least_radius: 3, repeats: 6, longest_period: 16 };

/// Cells from all through the layer, if it has too many for each to have a say.
fn sample<'a>(layer: &[&'a Patch]) -> impl Iterator<Item = &'a Patch> {
    layer.iter().copied().step_by(layer.len().div_ceil(MOST_CELLS).max(1))
}

/// The common period along a number line, if every patch has one and it is short.
pub(super) fn short_period<'a>(mut patches: impl Iterator<Item = &'a Patch>) -> Option<i64> {
    let short = |period: Int| period.to_i64().filter(|&period| period <= LONGEST_PERIOD);
    patches.try_fold(1, |common: i64, patch| {
        let step = patch.grid().filter(|_| patch.polygon.bounds.is_empty())?.periods.first()?[0].abs();
        let with_floors = |sofar: Int, inequality| Some(sofar.lcm(&floors::period(inequality, 0)?));
        short(patch.with_floors.iter().try_fold(step.lcm(&common.into()), with_floors)?)
    })
}

/// The least and the greatest value of interest on each axis.
#[derive(Default)]
struct Extent([Option<[Rational; 2]>; 2]);

impl Extent {
    fn take_value(&mut self, axis: usize, value: Rational) {
        self.0[axis] = Some(match self.0[axis].take() {
            Some([low, high]) => [low.min(value.clone()), high.max(value)],
            None => [value.clone(), value],
        });
    }

    fn take(&mut self, [x, y]: Vec2) {
        self.take_value(0, x);
        self.take_value(1, y);
    }

    fn centre(&self) -> Vec2 {
        both(|axis| {
            self.0[axis].as_ref().map_or_else(Rational::zero, |[low, high]| (low + high) / rational(2))
        })
    }

    fn width(&self, axis: usize) -> Rational {
        self.0[axis].as_ref().map_or_else(Rational::zero, |[low, high]| high - low)
    }

    fn longest_width(&self) -> Rational {
        self.width(0).max(self.width(1))
    }

    /// Half the width, and a margin.
    fn radius(&self, axis: usize) -> Rational {
        self.width(axis) * rational(3) / rational(5)
    }

    /// Follows each ray until it is `beyond` everything else, on the axis along which it runs most.
    fn take_rays(&mut self, polygons: &[Polygon], beyond: &Rational) {
        let mut tips = Vec::new();
        for side in polygons.iter().flat_map(|polygon| &polygon.sides) {
            let (Some(corner), Some(ray)) = (side.ends().next(), side.rays().next()) else { continue };
            let axis = usize::from(magnitude(&ray[1]) > magnitude(&ray[0]));
            let Some([low, high]) = &self.0[axis] else { continue };
            let goal = if ray[axis].numer().is_negative() { low - beyond } else { high + beyond };
            let steps = (goal - &corner[axis]) / &ray[axis];
            tips.push(PlaneLine { base: corner, direction: ray }.at(&steps));
        }
        tips.into_iter().for_each(|tip| self.take(tip));
    }

    /// Takes in the point of each line that is nearest to everything else, or failing that, where they cross.
    fn take_lines(&mut self, lines: &[&PlaneLine]) {
        let dot = |a: &Vec2, b: &Vec2| &a[0] * &b[0] + &a[1] * &b[1];
        let crossed = if self.0[0].is_none() { MOST_LINES } else { 0 };
        for (at, line) in lines.iter().enumerate().take(crossed) {
            for position in lines[..at].iter().filter_map(|earlier| line.crossing(earlier)) {
                self.take(line.at(&position));
            }
        }
        for line @ PlaneLine { base, direction } in lines {
            self.take(
                line.at(&(dot(&difference(&self.centre(), base), direction) / dot(direction, direction))),
            );
        }
    }
}

/// The polygons whose corners show what a patch is like.
fn landmarks(patch: &Patch, axes: Axes, budget: &Budget) -> Result<Vec<Polygon>, Limit> {
    let mut polygons = vec![patch.polygon.clone()];
    if !patch.has_floors() || patch.polygon.is_bounded() || !axes.are_integers() {
        return Ok(polygons);
    }
    if !patch.polygon.bounds.is_empty() {
        // Within the inner bounds there are no more holes.
        let inner = patch
            .with_floors
            .iter()
            .filter_map(|each| floors::bound(each, Approximation::FromBelow, axes.ring()));
        polygons
            .extend(patch.support.cut(inner.chain(patch.polygon.bounds.iter().cloned()).collect(), budget)?);
    }
    // Where floors only repeat, the piece at the origin stands for all. Its neighbours are shown
    // too, unless they are so far off that it would be lost to sight.
    let period = both(|axis| {
        let periods = patch.with_floors.iter().filter_map(|each| floors::period(each, axis));
        Rational::from(periods.max().filter(|period| !period.is_one()).unwrap_or_default())
    });
    if period.iter().all(Zero::is_zero) {
        return Ok(polygons);
    }
    let Some(piece) = piece_at(patch, &both(|_| rational(0)), axes, budget)? else { return Ok(polygons) };
    let mut extent = Extent::default();
    piece.polygon.corners().into_iter().for_each(|corner| extent.take(corner));
    let farthest = (extent.longest_width() * rational(COARSEST)).max(rational(LONGEST_PERIOD));
    polygons.push(piece.polygon);
    if period.iter().all(|step| *step <= farthest) {
        for times in [-1, 2] {
            let neighbour = piece_at(patch, &both(|axis| &period[axis] * rational(times)), axes, budget)?;
            polygons.extend(neighbour.map(|piece| piece.polygon));
        }
    }
    Ok(polygons)
}

/// A window: each axis shows at least its centre plus and minus its radius.
pub(super) struct Fit {
    pub centre: Vec2,
    pub radius: Vec2,
    /// The least and the greatest value on each axis at which there is something to see.
    pub extent: [Option<[Rational; 2]>; 2],
}

pub(super) fn fit(layers: &[Vec<&Patch>], axes: Axes, small: bool, budget: &Budget) -> Result<Fit, Limit> {
    let pattern = if small { BRIEF } else { AMPLE };
    let patches = || layers.iter().flat_map(|layer| sample(layer));
    let (mut extent, mut polygons) = (Extent::default(), Vec::new());
    for patch in patches() {
        match &patch.lone_point {
            Some(point) => extent.take(point.clone()),
            None => polygons.extend(landmarks(patch, axes, budget)?),
        }
    }
    polygons.iter().flat_map(Polygon::corners).for_each(|corner| extent.take(corner));
    if axes.count == 2 {
        let sides = polygons.iter().flat_map(|polygon| &polygon.sides);
        let endless = sides.filter(|side| side.interval.ends().next().is_none());
        extent.take_lines(&endless.map(|side| &side.line).collect::<Vec<_>>());
    }
    let usual = rational(if axes.are_integers() { pattern.least_radius } else { LEAST_RADIUS });
    let width = extent.longest_width();
    let beyond =
        if width.is_zero() { &usual * rational(3) / rational(2) } else { &width / rational(RAY_PARTS) };
    extent.take_rays(&polygons, &beyond);

    // A polygon may fill the window, where a few points or lines want their surroundings.
    let has_size = !width.is_zero() && polygons.iter().any(|polygon| !polygon.corners().is_empty());
    let fills = has_size && (!axes.are_integers() || polygons.iter().all(Polygon::is_bounded));
    let mut least = both(|_| if axes.are_integers() && !fills { usual.clone() } else { rational(0) });
    if axes.count == 1 {
        least[0] = least[0].clone().max(rational(
            short_period(patches()).map_or(0, |period| period.clamp(12, pattern.longest_period)),
        ));
    }
    for layer in layers {
        let room = if axes.are_integers() {
            room_to_repeat(layer, &pattern, budget)?
        } else {
            room_for_floors(layer)
        };
        least = both(|axis| least[axis].clone().max(room[axis].clone()));
    }
    // Floors of reals set the scale, as a polygon does.
    let has_scale = fills || (!axes.are_integers() && !least.iter().all(Zero::is_zero));
    let radius_of =
        |extent: &Extent| settle(both(|axis| least[axis].clone().max(extent.radius(axis))), axes, has_scale);
    let has_no_place = extent.0[0].is_none();
    let of_the_set = extent.0.clone();
    // The origin is a landmark, and worth a little more room.
    let (centre, radius) = (extent.centre(), radius_of(&extent));
    if (0..2).all(|axis| magnitude(&centre[axis]) <= &radius[axis] * rational(2)) {
        extent.take(both(|_| Rational::zero()));
    }
    let (mut centre, mut radius) = (extent.centre(), radius_of(&extent));
    for axis in 0..2 {
        if radius[axis] >= rational(2) && (axes.are_integers() || !fills) {
            centre[axis] = nearest_integer(&centre[axis]).into();
            radius[axis] = Rational::from(floor(&radius[axis])) + rational(3) / rational(2);
        }
    }
    if small && has_no_place && axes.count == 1 && axes.are_integers() {
        // Residues are listed from 0 up, and there is room for only one side of it.
        centre[0] = Rational::from(floor(&radius[0])) - rational(1);
    }
    Ok(Fit { centre, radius, extent: of_the_set })
}

/// Gives both axes one positive radius, unless they need very different ones.
fn settle(wanted: Vec2, axes: Axes, fills: bool) -> Vec2 {
    let [x, y] = &wanted;
    let (small, large) = (x.min(y), x.max(y));
    let is_wide_enough = *small >= rational(1) || (fills && !axes.are_integers() && !small.is_zero());
    if axes.count == 2 && is_wide_enough && *large > small * rational(MOST_STRETCH) {
        return wanted;
    }
    if fills && !axes.are_integers() {
        return both(|_| large.clone());
    }
    // Only features much closer together than a unit call for a close look.
    let close = !axes.are_integers() && !large.is_zero() && large * rational(4) < rational(1);
    both(|_| if close { large * rational(2) } else { large.clone().max(rational(LEAST_RADIUS)) })
}

/// The radius at which the layer's endless lattices are seen a few times over.
fn room_to_repeat(layer: &[&Patch], pattern: &PatternRoom, budget: &Budget) -> Result<Vec2, Limit> {
    let mut sizes = Vec::new();
    let endless = sample(layer).filter(|patch| !patch.polygon.is_bounded());
    for grid in endless.filter_map(|patch| patch.grid()) {
        let Grid { periods, .. } = grid.reduced(&[Int::ONE, Int::ONE], budget)?;
        let size = both(|axis| periods.iter().map(|period| period[axis].abs()).max().unwrap_or_default());
        sizes.extend((!periods.is_empty()).then(|| vector(&size)));
    }
    let longest = |[x, y]: &Vec2| x.max(y).clone();
    let limit = sizes.iter().map(longest).min().unwrap_or_default() * rational(COARSEST);
    sizes.retain(|size| longest(size) <= limit);
    let repeats = rational(pattern.repeats) / rational(5);
    Ok(both(|axis| sizes.iter().map(|size| &size[axis] * &repeats).max().unwrap_or_default()))
}

/// The radius at which the steps and stripes of a layer's endless cells are seen a few times over.
fn room_for_floors(layer: &[&Patch]) -> Vec2 {
    let is_endless =
        |patch: &&Patch| patch.has_floors() && patch.lone_point.is_none() && !patch.polygon.is_bounded();
    let endless = || sample(layer).filter(is_endless);
    let room = both(|axis| {
        let inequalities = endless().flat_map(|patch| &patch.with_floors);
        let steps: Vec<Rational> = inequalities.flat_map(|each| floors::steps(each, axis)).collect();
        let (Some(shortest), Some(longest)) = (steps.iter().min(), steps.iter().max()) else {
            return Rational::zero();
        };
        // A period so long that the shortest step would be lost in it is not shown whole.
        let limit = shortest * rational(MOST_STEPS);
        let period = steps.iter().try_fold(longest.clone(), |sofar, step| {
            Some(floors::common_multiple(&sofar, step)).filter(|period| *period <= limit)
        });
        period.unwrap_or(limit) * rational(FLOOR_REPEATS)
    });
    // A staircase needs room to climb as well.
    both(|axis| {
        let rays = endless().flat_map(|patch| patch.polygon.rays()).filter(|ray| !ray[1 - axis].is_zero());
        let climbs = rays.map(|ray| &room[1 - axis] * Rational::new(ray[axis].abs(), ray[1 - axis].abs()));
        if room[axis].is_zero() { climbs.min().unwrap_or_default() } else { room[axis].clone() }
    })
}
