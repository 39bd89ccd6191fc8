//! The meet of some half-planes, in the plane or along a line: its sides, corners and rays.
//!
//! Each half-plane's edge is cut by all the others, and what is left of it is a side. Of `x ≥ 0`,
//! `y ≥ 0` and `x + y ≥ 2`, the first leaves the ray up from (0, 2), the second the ray right from
//! (2, 0), and the third the segment between those corners.

use std::cmp::Ordering;

use num_traits::Zero;

use super::line::{HalfPlane, PlaneLine, Stretch, cross, difference, primitive};
use super::viewport::{Spot, Vec2, both, vector};
use crate::arith::Int;
use crate::budget::{Budget, Limit};

/// The work of meeting a line with one half-plane: a few operations on fractions.
pub(super) const CUT_WORK: u64 = 300;

/// It need not be bounded. Its sides and corners are given whether or not it holds them.
#[derive(Clone, Debug, Default)]
pub(super) struct Polygon {
    pub bounds: Vec<HalfPlane>,
    /// Anticlockwise. Along a line there is one, which is the whole of it.
    pub sides: Vec<Stretch>,
}

/// By the angle from the positive x-axis.
fn by_angle(a: &Vec2, b: &Vec2) -> Ordering {
    let is_below = |[x, y]: &Vec2| (y.numer(), x.numer()) < (&Int::ZERO, &Int::ZERO);
    is_below(a).cmp(&is_below(b)).then_with(|| Int::ZERO.cmp(cross(a, b).numer()))
}

impl Polygon {
    /// `None` where the half-planes have no point in common, even on their edges.
    pub fn in_plane(bounds: Vec<HalfPlane>, budget: &Budget) -> Result<Option<Polygon>, Limit> {
        let mut sides = Vec::new();
        for bound in &bounds {
            budget.spend(CUT_WORK * bounds.len() as u64)?;
            let line = bound.edge();
            sides.extend(line.cut(&bounds).map(|interval| Stretch { line, interval }));
        }
        sides.sort_by(|a, b| by_angle(&a.line.direction, &b.line.direction));
        let first = sides.iter().position(|side| side.interval.from.is_none()).unwrap_or(0);
        sides.rotate_left(first);
        Ok((bounds.is_empty() || !sides.is_empty()).then_some(Polygon { bounds, sides }))
    }

    pub fn along(line: PlaneLine, bounds: Vec<HalfPlane>) -> Option<Polygon> {
        let misses = |bound: &HalfPlane| bound.slope(&line.direction).is_zero() && !bound.holds(&line.base);
        let interval = line.cut(&bounds).filter(|_| !bounds.iter().any(misses))?;
        Some(Polygon { bounds, sides: vec![Stretch { line, interval }] })
    }

    pub fn holds(&self, point: &Vec2) -> bool {
        self.bounds.iter().all(|bound| bound.holds(point))
    }

    pub fn is_bounded(&self) -> bool {
        !self.sides.is_empty() && self.sides.iter().all(|side| side.interval.ends().count() == 2)
    }

    /// Anticlockwise.
    pub fn corners(&self) -> Vec<Vec2> {
        let mut corners: Vec<Vec2> = self.sides.iter().flat_map(Stretch::ends).collect();
        corners.dedup();
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        corners
    }

    /// The directions in which its sides have no end.
    pub fn rays(&self) -> Vec<Spot> {
        let mut rays: Vec<Spot> =
            self.sides.iter().flat_map(Stretch::rays).map(|ray| primitive(&ray)).collect();
        rays.sort_by(|a, b| by_angle(&vector(a), &vector(b)));
        rays.dedup();
        rays
    }

    /// The part of a bounded convex polygon, given by its corners, that lies within the bounds.
    /// Each bound in turn cuts off the corners outside it (Sutherland and Hodgman).
    pub fn clip(&self, mut corners: Vec<Vec2>, budget: &Budget) -> Result<Vec<Vec2>, Limit> {
        for bound in &self.bounds {
            budget.spend(CUT_WORK * corners.len() as u64)?;
            let signs: Vec<Ordering> = corners.iter().map(|corner| bound.sign(corner)).collect();
            let mut kept = Vec::new();
            for (at, corner) in corners.iter().enumerate() {
                let next = (at + 1) % corners.len();
                if signs[at].is_ge() {
                    kept.push(corner.clone());
                }
                if signs[at].is_ne() && signs[next] == signs[at].reverse() {
                    let step = difference(&corners[next], corner);
                    let share = -bound.value(corner) / bound.slope(&step);
                    kept.push(both(|axis| &corner[axis] + &step[axis] * &share));
                }
            }
            corners = kept;
        }
        Ok(corners)
    }
}
