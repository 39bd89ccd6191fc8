//! Lines and half-planes, and the part of a line that lies in some half-planes.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::Zero;

use super::viewport::{Spot, Vec2, both, vector};
use crate::arith::{Affine, Int, Rational, Var};

/// The points p with `normal·p + constant ≥ 0`, or `> 0` if it is strict. The normal is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct HalfPlane {
    pub normal: Spot,
    pub constant: Int,
    pub strict: bool,
}

impl HalfPlane {
    /// `form ≥ 0`, or `form > 0`, of a form that mentions an axis.
    pub fn new(form: &Affine, strict: bool) -> HalfPlane {
        let normal = both(|axis| form.coefficient(axis as Var).cloned().unwrap_or_default());
        HalfPlane { normal, constant: form.constant.clone(), strict }
    }

    /// Those whose meet is the rectangle between two corners.
    pub fn around(lowest: &Vec2, highest: &Vec2) -> [HalfPlane; 4] {
        let bound = |axis: usize, value: &Rational, sign: i32| HalfPlane {
            normal: both(|at| if at == axis { value.denom() * Int::from(sign) } else { Int::ZERO }),
            constant: value.numer() * Int::from(-sign),
            strict: false,
        };
        let ([left, bottom], [right, top]) = (lowest, highest);
        [bound(0, left, 1), bound(1, bottom, 1), bound(0, right, -1), bound(1, top, -1)]
    }

    /// How much [`HalfPlane::value`] grows with one step.
    pub fn slope(&self, step: &Vec2) -> Rational {
        &step[0] * &self.normal[0] + &step[1] * &self.normal[1]
    }

    /// `normal·point + constant`.
    pub fn value(&self, point: &Vec2) -> Rational {
        self.slope(point) + &self.constant
    }

    /// The sign of the value, found without reducing any fraction.
    pub fn sign(&self, [x, y]: &Vec2) -> Ordering {
        let sum = (&self.normal[0] * x.numer() + &self.constant * x.denom()) * y.denom()
            + &self.normal[1] * y.numer() * x.denom();
        sum.cmp(&Int::ZERO)
    }

    pub fn holds(&self, point: &Vec2) -> bool {
        if self.strict { self.sign(point).is_gt() } else { self.sign(point).is_ge() }
    }

    /// Whether it lies on the other side of the same edge. Both are in lowest terms.
    pub fn is_opposite(&self, other: &HalfPlane) -> bool {
        self.constant == -&other.constant && (0..2).all(|axis| self.normal[axis] == -&other.normal[axis])
    }

    /// Its edge, run with the half-plane on the left.
    pub fn edge(&self) -> PlaneLine {
        let [a, b] = &self.normal;
        let axis = usize::from(a.is_zero());
        let crossing = Rational::new(-&self.constant, self.normal[axis].clone());
        let base = both(|at| if at == axis { crossing.clone() } else { Rational::zero() });
        PlaneLine { base, direction: vector(&[b.clone(), -a]) }
    }
}

/// `base + ℝ·direction`. A *position* on it is the multiple of the direction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct PlaneLine {
    pub base: Vec2,
    pub direction: Vec2,
}

pub(super) fn cross(a: &Vec2, b: &Vec2) -> Rational {
    &a[0] * &b[1] - &a[1] * &b[0]
}

pub(super) fn difference(a: &Vec2, b: &Vec2) -> Vec2 {
    both(|axis| &a[axis] - &b[axis])
}

/// The shortest vector of integers that points the same way.
pub(super) fn primitive([x, y]: &Vec2) -> Spot {
    let cleared = [x.numer() * y.denom(), y.numer() * x.denom()];
    let divisor = cleared[0].gcd(&cleared[1]);
    cleared.map(|entry| entry / &divisor)
}

impl PlaneLine {
    pub fn at(&self, position: &Rational) -> Vec2 {
        both(|axis| &self.base[axis] + &self.direction[axis] * position)
    }

    pub fn holds(&self, point: &Vec2) -> bool {
        cross(&self.direction, &difference(point, &self.base)).is_zero()
    }

    /// The one way to write this line in which a position is x, or on an upright line y.
    pub fn canonical(&self) -> PlaneLine {
        let axis = usize::from(self.direction[0].is_zero());
        let direction = both(|at| &self.direction[at] / &self.direction[axis]);
        PlaneLine { base: both(|at| &self.base[at] - &direction[at] * &self.base[axis]), direction }
    }

    /// The position at which it crosses another line, unless they are parallel.
    pub fn crossing(&self, other: &PlaneLine) -> Option<Rational> {
        let turn = cross(&self.direction, &other.direction);
        (!turn.is_zero()).then(|| cross(&difference(&other.base, &self.base), &other.direction) / turn)
    }

    /// The positions that lie in all the half-planes or on their edges.
    pub fn cut<'a>(&self, bounds: impl IntoIterator<Item = &'a HalfPlane>) -> Option<LineRange> {
        let mut interval = LineRange { from: None, to: None };
        for bound in bounds {
            let slope = bound.slope(&self.direction);
            if slope.is_zero() {
                if bound.sign(&self.base).is_lt() {
                    return None;
                }
                continue;
            }
            let end = -bound.value(&self.base) / &slope;
            if slope.numer().is_negative() {
                interval.to = interval.to.into_iter().chain([end]).min();
            } else {
                interval.from = interval.from.into_iter().chain([end]).max();
            }
        }
        match (&interval.from, &interval.to) {
            (Some(from), Some(to)) if from > to => None,
            _ => Some(interval),
        }
    }
}

/// The positions between two ends, and the ends themselves. A missing end is infinitely far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct LineRange {
    pub from: Option<Rational>,
    pub to: Option<Rational>,
}

impl LineRange {
    pub fn holds(&self, position: &Rational) -> bool {
        self.from.as_ref().is_none_or(|from| from <= position)
            && self.to.as_ref().is_none_or(|to| position <= to)
    }

    pub fn ends(&self) -> impl Iterator<Item = &Rational> {
        self.from.iter().chain(&self.to)
    }
}

/// A segment, a ray or a whole line.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub line: PlaneLine,
    pub interval: LineRange,
}

impl Stretch {
    pub fn ends(&self) -> impl Iterator<Item = Vec2> {
        self.interval.ends().map(|position| self.line.at(position))
    }

    /// The directions in which it has no end.
    pub fn rays(&self) -> impl Iterator<Item = Vec2> {
        let PlaneLine { direction, .. } = &self.line;
        let backwards = self.interval.from.is_none().then(|| both(|axis| -&direction[axis]));
        backwards.into_iter().chain(self.interval.to.is_none().then(|| direction.clone()))
    }
}
