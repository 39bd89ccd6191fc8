//! The convex hull of a cell's integer points in the plane, found without listing them.
//!
//! Each side of the cell is pushed in until it meets a point, by integer programming. Where two neighbouring
//! sides stop at different points, the line through those is pushed out in the same way, as in Quickhull,
//! until nothing lies beyond it. So the work follows the hull's corners, and the cell need not be bounded.

use super::line::{HalfPlane, Stretch, primitive};
use super::patch::Patch;
use super::polygon::Polygon;
use super::viewport::{Spot, both, vector};
use crate::arith::{Affine, Int, LinearSystem, Ring};
use crate::budget::{Budget, Limit};

/// A point of the cell at which `normal·point` is least.
#[derive(Clone)]
struct Contact {
    normal: Spot,
    point: Spot,
}

fn dot(a: &Spot, b: &Spot) -> Int {
    &a[0] * &b[0] + &a[1] * &b[1]
}

/// Of a cell of integers that has a point, and two periods.
pub(super) fn integer_hull(patch: &Patch, budget: &Budget) -> Result<Option<Polygon>, Limit> {
    let system = LinearSystem::new(patch.conditions.iter().cloned(), 2, Ring::Integers);
    let contact = |normal: Spot| {
        let objective = Affine::new((0..).zip(normal.iter().cloned()).collect(), Int::ZERO);
        let at = system.minimum(&objective, Ring::Integers, budget)?.and_then(|least| least.at);
        let at = at.ok_or(Limit::SelfCheck)?;
        Ok(Contact { normal, point: both(|axis| at.get(axis as u32).to_integer()) })
    };
    let sides = &patch.polygon.sides;
    let inward =
        |Stretch { line, .. }: &Stretch| primitive(&[-&line.direction[1], line.direction[0].clone()]);
    let mut contacts: Vec<Contact> =
        sides.iter().map(|side| contact(inward(side))).collect::<Result<_, Limit>>()?;
    let at_corners = (0..sides.len()).filter(|at| sides[*at].interval.to.is_some());
    let mut gaps = Vec::from_iter(at_corners.map(|at| [at, (at + 1) % sides.len()]));
    while let Some([first, second]) = gaps.pop() {
        let (from, to) = (&contacts[first], &contacts[second]);
        let step = both(|axis| &to.point[axis] - &from.point[axis]);
        let (rise, fall) = (dot(&from.normal, &step), dot(&to.normal, &step));
        // The normal between the two that is at right angles to the step.
        let normal = both(|axis| &rise * &to.normal[axis] - &fall * &from.normal[axis]);
        if rise.is_zero() || fall.is_zero() || normal.iter().all(Int::is_zero) {
            continue;
        }
        let between = contact(primitive(&vector(&normal)))?;
        if dot(&between.normal, &between.point) < dot(&between.normal, &from.point) {
            gaps.extend([[first, contacts.len()], [contacts.len(), second]]);
        }
        contacts.push(between);
    }
    let bound =
        |Contact { normal, point }| HalfPlane { constant: -dot(&normal, &point), normal, strict: false };
    Polygon::in_plane(contacts.into_iter().map(bound).collect(), budget)
}
