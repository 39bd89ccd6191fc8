//! Points, planes and convex polygons in space, in integers alone.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::arith::{Affine, Condition, Int, Rational, Test, Var};
use crate::budget::{Budget, Limit};

pub(super) type Vector = [Int; 3];

pub(super) fn each<T>(make: impl FnMut(usize) -> T) -> [T; 3] {
    std::array::from_fn(make)
}

pub(super) fn unit(axis: usize) -> Vector {
    each(|other| Int::from(usize::from(other == axis)))
}

pub(super) fn negated(vector: &Vector) -> Vector {
    each(|axis| -&vector[axis])
}

pub(super) fn dot(a: &Vector, b: &Vector) -> Int {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2]
}

pub(super) fn cross(a: &Vector, b: &Vector) -> Vector {
    each(|axis| {
        let (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
        &a[next] * &b[last] - &a[last] * &b[next]
    })
}

pub(super) fn is_zero(vector: &Vector) -> bool {
    vector.iter().all(Int::is_zero)
}

/// What to divide by for lowest terms, in which the vector's first entry that is not 0 is positive.
fn content(vector: &Vector, other: &Int) -> Int {
    let common = vector.iter().fold(other.abs(), |common, entry| common.gcd(entry));
    if vector.iter().find(|entry| !entry.is_zero()).is_some_and(Int::is_negative) { -common } else { common }
}

/// The one vector that stands for all multiples of this one, which is not 0.
pub(super) fn primitive(vector: &Vector) -> Vector {
    let common = content(vector, &Int::ZERO);
    each(|axis| &vector[axis] / &common)
}

/// Two independent directions in the plane with this normal.
pub(super) fn directions_across(normal: &Vector) -> [Vector; 2] {
    let first = cross(normal, &unit(usize::from(!normal[0].is_zero())));
    let second = cross(normal, &first);
    [first, second]
}

/// `numerators / denominator` in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ExactPoint {
    numerators: Vector,
    denominator: Int,
}

/// By x, then y, then z. Along any line, that is from one end to the other.
impl Ord for ExactPoint {
    fn cmp(&self, other: &ExactPoint) -> Ordering {
        let over = |point: &ExactPoint, scale: &Int| each(|axis| &point.numerators[axis] * scale);
        over(self, &other.denominator).cmp(&over(other, &self.denominator))
    }
}

impl PartialOrd for ExactPoint {
    fn partial_cmp(&self, other: &ExactPoint) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Vector> for ExactPoint {
    fn from(numerators: Vector) -> ExactPoint {
        ExactPoint { numerators, denominator: Int::ONE }
    }
}

impl ExactPoint {
    /// The denominator is not 0.
    fn new(numerators: Vector, denominator: Int) -> ExactPoint {
        let common = content(&numerators, &denominator).abs();
        let common = if denominator.is_negative() { -common } else { common };
        ExactPoint { numerators: each(|axis| &numerators[axis] / &common), denominator: denominator / common }
    }

    pub fn at(coordinates: &[Rational; 3]) -> ExactPoint {
        let denominator = coordinates.iter().fold(Int::ONE, |common, value| common.lcm(value.denom()));
        let numerators = each(|axis| coordinates[axis].numer() * (&denominator / coordinates[axis].denom()));
        ExactPoint { numerators, denominator }
    }

    pub fn coordinate(&self, axis: usize) -> Rational {
        Rational::new(self.numerators[axis].clone(), self.denominator.clone())
    }

    /// A point strictly between these two, or inside this polygon: the mediant of its corners.
    pub fn among(corners: &[ExactPoint]) -> ExactPoint {
        let sum =
            |part: &dyn Fn(&ExactPoint) -> &Int| corners.iter().fold(Int::ZERO, |sum, one| sum + part(one));
        ExactPoint::new(each(|axis| sum(&|point| &point.numerators[axis])), sum(&|point| &point.denominator))
    }

    fn words(&self) -> u64 {
        self.numerators.iter().chain([&self.denominator]).map(Int::words).sum()
    }
}

/// Where `normal·point + constant` is 0. The normal is not 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SpacePlane {
    pub normal: Vector,
    pub constant: Int,
}

impl SpacePlane {
    /// `None` if the form has none of the first three variables.
    pub fn of(form: &Affine) -> Option<SpacePlane> {
        let normal = each(|axis| form.coefficient(axis as Var).cloned().unwrap_or_default());
        (!is_zero(&normal)).then(|| SpacePlane { normal, constant: form.constant.clone() })
    }

    /// Where an axis has this value. It is positive where the axis has more.
    pub fn level(axis: usize, value: &Rational) -> SpacePlane {
        SpacePlane { normal: unit(axis).map(|entry| entry * value.denom()), constant: -value.numer() }
    }

    pub fn flipped(&self) -> SpacePlane {
        SpacePlane { normal: negated(&self.normal), constant: -&self.constant }
    }

    /// The same for every form that is 0 at the same points.
    pub fn canonical(&self) -> SpacePlane {
        let common = content(&self.normal, &self.constant);
        SpacePlane { normal: each(|axis| &self.normal[axis] / &common), constant: &self.constant / &common }
    }

    /// The form's value, times the point's denominator.
    fn value(&self, point: &ExactPoint) -> Int {
        dot(&self.normal, &point.numerators) + &self.constant * &point.denominator
    }

    pub fn side(&self, point: &ExactPoint) -> Ordering {
        self.value(point).cmp(&Int::ZERO)
    }

    /// The work of finding the side that a point is on.
    pub fn work(&self, point: &ExactPoint) -> u64 {
        2 * point.words() * self.normal.iter().chain([&self.constant]).map(Int::words).sum::<u64>()
    }

    /// Where it meets the line through two points, which is not parallel to it.
    pub fn crossing(&self, from: &ExactPoint, to: &ExactPoint) -> ExactPoint {
        let (here, there) = (self.value(from), self.value(to));
        let mixed = |a: &Int, b: &Int| &here * b - &there * a;
        let numerators = each(|axis| mixed(&from.numerators[axis], &to.numerators[axis]));
        ExactPoint::new(numerators, mixed(&from.denominator, &to.denominator))
    }

    /// The one point of three planes, if they have just one (Cramer's rule).
    pub fn meeting(planes: [&SpacePlane; 3]) -> Option<ExactPoint> {
        let minors = each(|at| cross(&planes[(at + 1) % 3].normal, &planes[(at + 2) % 3].normal));
        let determinant = dot(&planes[0].normal, &minors[0]);
        let constants = each(|at| -&planes[at].constant);
        let numerators = each(|axis| dot(&constants, &each(|at| minors[at][axis].clone())));
        (!determinant.is_zero()).then(|| ExactPoint::new(numerators, determinant))
    }

    /// What a convex polygon, a segment or a point has on it or on its positive side (Sutherland and Hodgman).
    pub fn clip(&self, corners: &[ExactPoint], budget: &Budget) -> Result<Vec<ExactPoint>, Limit> {
        budget.spend(corners.iter().map(|corner| 2 * self.work(corner)).sum())?;
        let sides: Vec<Ordering> = corners.iter().map(|corner| self.side(corner)).collect();
        let mut kept = Vec::new();
        for (at, corner) in corners.iter().enumerate() {
            let next = (at + 1) % corners.len();
            if sides[at].is_ge() {
                kept.push(corner.clone());
            }
            // A segment has only one side to cross.
            if sides[at].is_ne() && sides[next] == sides[at].reverse() && (corners.len() > 2 || at == 0) {
                budget.spend(self.work(corner) * corner.words() * 4)?;
                kept.push(self.crossing(corner, &corners[next]));
            }
        }
        Ok(kept)
    }

    /// The ends, in order, of what it has of a convex polygon that lies across it: a segment, a point or nothing.
    pub fn trace(&self, corners: &[ExactPoint], budget: &Budget) -> Result<Vec<ExactPoint>, Limit> {
        let mut ends = self.flipped().clip(&self.clip(corners, budget)?, budget)?;
        ends.sort();
        Ok(ends)
    }
}

/// A half-space, open or closed, or a plane.
#[derive(Clone, Debug)]
pub(super) struct SpaceBound {
    pub plane: SpacePlane,
    pub test: Test,
}

impl SpaceBound {
    /// `None` for a congruence, and for anything with floors.
    pub fn of(Condition { form, test }: &Condition) -> Option<SpaceBound> {
        let plane = SpacePlane::of(form.affine().filter(|_| test.is_inequality() || *test == Test::Zero)?)?;
        Some(SpaceBound { plane, test: test.clone() })
    }

    pub fn is_equation(&self) -> bool {
        self.test == Test::Zero
    }

    /// Whether it holds on this side of its plane, or would if it were closed.
    pub fn admits(&self, side: Ordering) -> bool {
        side.is_eq() || (side.is_gt() && !self.is_equation())
    }

    /// The planes on whose positive sides its closure lies.
    pub fn facing(&self) -> impl Iterator<Item = SpacePlane> {
        [self.plane.clone()].into_iter().chain(self.is_equation().then(|| self.plane.flipped()))
    }
}

/// What a convex polygon, a segment or a point has in the closures of all these bounds.
pub(super) fn clipped(
    corners: &[ExactPoint],
    bounds: &[SpaceBound],
    budget: &Budget,
) -> Result<Vec<ExactPoint>, Limit> {
    let mut planes = bounds.iter().flat_map(SpaceBound::facing);
    planes.try_fold(corners.to_vec(), |corners, plane| plane.clip(&corners, budget))
}
