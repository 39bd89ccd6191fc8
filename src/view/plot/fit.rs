//! The first window: the one that shows the pattern.
//!
//! Points, lines and corners of boxes have a place, and the window takes them in. A full lattice has
//! none, only a size, and the window is wide enough to see it repeat.

use num_integer::Integer;
use num_traits::Zero;

use super::frame::{Vector, both, floor, magnitude, nearest_integer, vector, whole};
use super::grid::Grid;
use super::patch::Patch;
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

/// The common period along a number line, if every patch has one and it is short.
pub(super) fn short_period<'a>(mut patches: impl Iterator<Item = &'a Patch>) -> Option<i64> {
    patches.try_fold(1, |common: i64, patch| {
        let Patch::Lattice(grid) = patch else { return None };
        let period = grid.periods.first()?[0].abs().to_i64().filter(|&period| period <= LONGEST_PERIOD)?;
        Some(common.lcm(&period)).filter(|&common| common <= LONGEST_PERIOD)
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

    fn take(&mut self, [x, y]: Vector) {
        self.take_value(0, x);
        self.take_value(1, y);
    }

    fn centre(&self) -> Vector {
        both(|axis| self.0[axis].as_ref().map_or_else(Rational::zero, |[low, high]| (low + high) / whole(2)))
    }

    /// Half the extent, and a margin.
    fn radius(&self, axis: usize) -> Rational {
        self.0[axis].as_ref().map_or_else(Rational::zero, |[low, high]| (high - low) * whole(3) / whole(5))
    }
}

/// The centre and the radius on each axis.
pub(super) fn fit(layers: &[Vec<&Patch>], axes: usize, budget: &Budget) -> Result<(Vector, Vector), Limit> {
    let patches = || layers.iter().flat_map(|layer| layer.iter().take(MOST_CELLS).copied());
    let integers = !patches().any(|patch| matches!(patch, Patch::Flat { .. }));
    let mut extent = Extent::default();
    for patch in patches() {
        if let Patch::Box { lower, upper } = patch {
            for (at, bound) in lower.iter().chain(upper).enumerate() {
                bound.iter().for_each(|bound| extent.take_value(at % 2, bound.clone().into()));
            }
        } else if let Some(point) = patch.lone_point() {
            extent.take(point);
        }
    }
    if axes == 2 {
        take_lines(&mut extent, &patches().filter_map(Patch::line).collect::<Vec<_>>());
    }

    let mut least = both(|_| whole(if integers { 8 } else { 0 }));
    if axes == 1 {
        least[0] =
            least[0].clone().max(whole(short_period(patches()).map_or(0, |period| period.clamp(12, 40))));
    }
    for layer in layers {
        let room = room_to_repeat(layer, budget)?;
        least = both(|axis| least[axis].clone().max(room[axis].clone()));
    }
    let radius_of = |extent: &Extent| settle(both(|axis| least[axis].clone().max(extent.radius(axis))), axes);
    // The origin is a landmark, and worth a little more room.
    let (centre, radius) = (extent.centre(), radius_of(&extent));
    if (0..2).all(|axis| magnitude(&centre[axis]) <= &radius[axis] * whole(2)) {
        extent.take(both(|_| Rational::zero()));
    }
    let (centre, radius) = (extent.centre(), radius_of(&extent));
    let rounded = |axis: usize| radius[axis] >= whole(2);
    Ok((
        both(|axis| if rounded(axis) { nearest_integer(&centre[axis]).into() } else { centre[axis].clone() }),
        both(|axis| {
            if rounded(axis) {
                Rational::from(floor(&radius[axis])) + whole(3) / whole(2)
            } else {
                radius[axis].clone()
            }
        }),
    ))
}

/// Gives both axes one positive radius, unless they need very different ones.
fn settle(wanted: Vector, axes: usize) -> Vector {
    let [x, y] = &wanted;
    let (small, large) = (x.min(y), x.max(y));
    if axes == 2 && *small >= whole(1) && *large > small * whole(MOST_STRETCH) {
        return wanted;
    }
    // Only features much closer together than a unit call for a close look.
    let close = !large.is_zero() && large * whole(4) < whole(1);
    both(|_| if close { large * whole(2) } else { large.clone().max(whole(3)) })
}

/// Takes in the point of each line that is nearest to everything else, or failing that, where they cross.
fn take_lines(extent: &mut Extent, lines: &[(Vector, Vector)]) {
    let cross = |a: &Vector, b: &Vector| &a[0] * &b[1] - &a[1] * &b[0];
    let dot = |a: &Vector, b: &Vector| &a[0] * &b[0] + &a[1] * &b[1];
    let from = |base: &Vector, to: &Vector| both(|axis| &to[axis] - &base[axis]);
    let at = |(base, direction): &(Vector, Vector), along: Rational| {
        both(|axis| &base[axis] + &direction[axis] * &along)
    };
    let crossing = if extent.0[0].is_none() { MOST_LINES } else { 0 };
    for (index, line) in lines.iter().enumerate().take(crossing) {
        for (base, direction) in &lines[..index] {
            let turn = cross(&line.1, direction);
            if !turn.is_zero() {
                extent.take(at(line, cross(&from(&line.0, base), direction) / turn));
            }
        }
    }
    for line in lines {
        extent.take(at(line, dot(&from(&line.0, &extent.centre()), &line.1) / dot(&line.1, &line.1)));
    }
}

/// The radius at which the layer's lattices are seen a few times over.
fn room_to_repeat(layer: &[&Patch], budget: &Budget) -> Result<Vector, Limit> {
    let mut sizes = Vec::new();
    for patch in layer.iter().take(MOST_CELLS) {
        if let Patch::Lattice(grid) = patch {
            let Grid { periods, .. } = grid.reduced(&[Int::ONE, Int::ONE], budget)?;
            let size = both(|axis| periods.iter().map(|period| period[axis].abs()).max().unwrap_or_default());
            sizes.extend((!periods.is_empty()).then(|| vector(&size)));
        }
    }
    let longest = |[x, y]: &Vector| x.max(y).clone();
    let limit = sizes.iter().map(longest).min().unwrap_or_default() * whole(COARSEST);
    sizes.retain(|size| longest(size) <= limit);
    let repeats = whole(11) / whole(5);
    Ok(both(|axis| sizes.iter().map(|size| &size[axis] * &repeats).max().unwrap_or_default()))
}
