//! A window on the plane, and the one place where exact numbers become pixels.

use num_integer::Integer;
use num_traits::Zero;

use crate::arith::{Int, Ordered, Rational};

pub(super) type Vector = [Rational; 2];
pub(super) type Spot = [Int; 2];
/// Right and up from the centre of the frame.
pub(super) type Pixels = [f64; 2];

const PIXEL_PARTS: i64 = 1 << 24;
/// Stands for any distance, in pixels, that is too great to matter.
const FAR: f64 = 1e11;

pub(super) fn both<T>(make: impl FnMut(usize) -> T) -> [T; 2] {
    std::array::from_fn(make)
}

pub(super) fn whole(value: i64) -> Rational {
    Int::from(value).into()
}

pub(super) fn magnitude(value: &Rational) -> Rational {
    Rational::new_raw(value.numer().abs(), value.denom().clone())
}

pub(super) fn floor(value: &Rational) -> Int {
    value.numer().div_floor(value.denom())
}

pub(super) fn nearest_integer(value: &Rational) -> Int {
    value.numer().div_nearest(value.denom())
}

pub(super) fn vector(spot: &Spot) -> Vector {
    both(|axis| spot[axis].clone().into())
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

pub(super) struct Frame {
    pub centre: Vector,
    /// The length of a pixel along each axis.
    pub unit: Vector,
    /// Half the width and half the height.
    pub reach: Pixels,
    /// The least and the greatest integer in the frame, on each axis.
    pub first: Spot,
    pub last: Spot,
    /// Whole numbers in the ratio of the axes' scales, for measuring lattice vectors as they look.
    pub weights: Spot,
    /// The pixels to one unit, and the place of `first`, where floats are fine enough for them.
    grid: [Option<(f64, f64)>; 2],
}

impl Frame {
    /// The units are positive.
    pub fn new(centre: Vector, unit: Vector, size: [u16; 2]) -> Frame {
        let half = both(|axis| &unit[axis] * whole(size[axis].into()) / whole(2));
        let first = both(|axis| -floor(&(&half[axis] - &centre[axis])));
        let last = both(|axis| floor(&(&centre[axis] + &half[axis])));
        let ratio = &unit[1] / &unit[0];
        let grid = both(|axis| {
            let scale = in_pixels(&whole(1), &unit[axis]);
            let start = Rational::from(first[axis].clone()) - &centre[axis];
            (0.1..1e6).contains(&scale).then(|| (scale, in_pixels(&start, &unit[axis])))
        });
        let weights = [ratio.numer().clone(), ratio.denom().clone()];
        Frame { centre, unit, reach: size.map(|side| f64::from(side) / 2.0), first, last, weights, grid }
    }

    /// How long a step looks.
    pub fn stride(&self, step: &Vector) -> Pixels {
        both(|axis| in_pixels(&step[axis], &self.unit[axis]))
    }

    pub fn place(&self, point: &Vector) -> Pixels {
        self.stride(&both(|axis| &point[axis] - &self.centre[axis]))
    }

    /// The same as `place`, and much quicker at the usual scales.
    pub fn place_spot(&self, spot: &Spot) -> Pixels {
        both(|axis| match (self.grid[axis], (&spot[axis] - &self.first[axis]).to_i64()) {
            (Some((scale, start)), Some(steps)) => start + steps as f64 * scale,
            _ => in_pixels(&(Rational::from(spot[axis].clone()) - &self.centre[axis]), &self.unit[axis]),
        })
    }

    pub fn point_at(&self, place: Pixels) -> Vector {
        both(|axis| &self.centre[axis] + &self.unit[axis] * whole((place[axis] * 16.0) as i64) / whole(16))
    }

    pub fn shows(&self, place: Pixels) -> bool {
        (0..2).all(|axis| place[axis].abs() <= self.reach[axis])
    }

    /// Where the line `base + ℝ·direction` enters and leaves the frame.
    pub fn clip_line(&self, base: &Vector, direction: &Vector) -> Option<[Pixels; 2]> {
        let mut range: Option<[Rational; 2]> = None;
        for axis in 0..2 {
            if direction[axis].is_zero() {
                if self.place(base)[axis].abs() > self.reach[axis] {
                    return None;
                }
                continue;
            }
            let mut ends = [-1.0, 1.0].map(|side| {
                (&self.point_at(self.reach.map(|reach| side * reach))[axis] - &base[axis]) / &direction[axis]
            });
            ends.order();
            let [from, to] = ends;
            range = Some(match range {
                Some([earlier, later]) => [from.max(earlier), to.min(later)],
                None => [from, to],
            });
        }
        let ends = range.filter(|[from, to]| from <= to)?;
        Some(ends.map(|along| self.place(&both(|axis| &base[axis] + &direction[axis] * &along))))
    }
}
