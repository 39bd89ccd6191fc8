//! A window on the plane, and the one place where exact numbers become pixels.

use num_integer::Integer;

use super::line::HalfPlane;
use crate::arith::{Int, Rational};

pub(super) type Vec2 = [Rational; 2];
/// A vector of integers.
pub(super) type Spot = [Int; 2];
/// Right and up from the centre of the window.
pub(super) type Pixels = [f64; 2];

/// A length is rounded down to a multiple of one such part of a pixel.
const PIXEL_PARTS: i64 = 1 << 24;
/// With this many pixels to a unit, that rounding adds up to far less than a pixel across a window.
const FLOAT_SCALES: std::ops::Range<f64> = 0.1..1e6;
/// Stands for any distance, in pixels, that is too great to matter.
const FAR: f64 = 1e11;

pub(super) fn both<T>(make: impl FnMut(usize) -> T) -> [T; 2] {
    std::array::from_fn(make)
}

pub(super) fn rational(value: i64) -> Rational {
    Int::from(value).into()
}

pub(super) fn magnitude(value: &Rational) -> Rational {
    Rational::new_raw(value.numer().abs(), value.denom().clone())
}

pub(super) fn floor(value: &Rational) -> Int {
    value.numer().div_floor(value.denom())
}

pub(super) fn ceiling(value: &Rational) -> Int {
    Int::div_ceil(value.numer(), value.denom())
}

pub(super) fn nearest_integer(value: &Rational) -> Int {
    value.numer().div_nearest(value.denom())
}

pub(super) fn vector(spot: &Spot) -> Vec2 {
    both(|axis| spot[axis].clone().into())
}

/// The point, if both its coordinates are integers.
pub(super) fn integral(point: &Vec2) -> Option<Spot> {
    point.iter().all(Rational::is_integer).then(|| both(|axis| point[axis].numer().clone()))
}

/// `length / unit`, without reducing the fraction first.
fn in_pixels(length: &Rational, unit: &Rational) -> f64 {
    let above = length.numer() * unit.denom() * Int::from(PIXEL_PARTS);
    match above.div_floor(&(length.denom() * unit.numer())).to_i64() {
        Some(parts) => (parts as f64 / PIXEL_PARTS as f64).clamp(-FAR, FAR),
        None if above.is_negative() => -FAR,
        None => FAR,
    }
}

pub(super) fn length([x, y]: Pixels) -> f64 {
    (x * x + y * y).sqrt()
}

pub(super) struct Viewport {
    pub centre: Vec2,
    /// The length of a pixel along each axis.
    pub unit: Vec2,
    /// Half the width and half the height.
    pub reach: Pixels,
    /// Its bottom left and top right corners.
    lowest: Vec2,
    highest: Vec2,
    /// The least integer in the window, on each axis.
    first: Spot,
    /// Whole numbers in the ratio of the axes' scales, for measuring lattice vectors as they look.
    pub weights: Spot,
    /// For each axis on which floats are fine enough.
    rulers: [Option<Ruler>; 2],
}

/// Places the integers of one axis.
#[derive(Clone, Copy)]
struct Ruler {
    /// The pixels to one unit.
    scale: f64,
    /// The place of the window's first integer.
    start: f64,
}

impl Viewport {
    /// The units are positive.
    pub fn new(centre: Vec2, unit: Vec2, size: [u16; 2]) -> Viewport {
        let half = both(|axis| &unit[axis] * rational(size[axis].into()) / rational(2));
        let lowest = both(|axis| &centre[axis] - &half[axis]);
        let highest = both(|axis| &centre[axis] + &half[axis]);
        let first = lowest.each_ref().map(ceiling);
        let ratio = &unit[1] / &unit[0];
        let rulers = both(|axis| {
            let scale = in_pixels(&rational(1), &unit[axis]);
            let start = Rational::from(first[axis].clone()) - &centre[axis];
            FLOAT_SCALES.contains(&scale).then(|| Ruler { scale, start: in_pixels(&start, &unit[axis]) })
        });
        let weights = [ratio.numer().clone(), ratio.denom().clone()];
        let reach = size.map(|side| f64::from(side) / 2.0);
        Viewport { centre, unit, reach, lowest, highest, first, weights, rulers }
    }

    /// How long a step looks.
    pub fn stride(&self, step: &Vec2) -> Pixels {
        both(|axis| in_pixels(&step[axis], &self.unit[axis]))
    }

    pub fn place(&self, point: &Vec2) -> Pixels {
        self.stride(&both(|axis| &point[axis] - &self.centre[axis]))
    }

    /// The same as `place`, and much quicker at the usual scales.
    pub fn place_spot(&self, spot: &Spot) -> Pixels {
        both(|axis| match (self.rulers[axis], (&spot[axis] - &self.first[axis]).to_i64()) {
            (Some(Ruler { scale, start }), Some(steps)) => start + steps as f64 * scale,
            _ => in_pixels(&(Rational::from(spot[axis].clone()) - &self.centre[axis]), &self.unit[axis]),
        })
    }

    pub fn point_at(&self, place: Pixels) -> Vec2 {
        both(|axis| {
            &self.centre[axis] + &self.unit[axis] * rational((place[axis] * 16.0) as i64) / rational(16)
        })
    }

    pub fn shows(&self, place: Pixels) -> bool {
        (0..2).all(|axis| place[axis].abs() <= self.reach[axis])
    }

    /// Its corners, anticlockwise.
    pub fn corners(&self) -> Vec<Vec2> {
        let [[left, bottom], [right, top]] = [&self.lowest, &self.highest];
        let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
        corners.map(|corner| corner.map(Rational::clone)).into()
    }

    /// The half-planes whose meet it is.
    pub fn bounds(&self) -> [HalfPlane; 4] {
        HalfPlane::around(&self.lowest, &self.highest)
    }
}
