//! The box that is on show, and the one place where exact points become floats.

use super::data::{Place, SpaceBox, SpaceMembership, SpacePoint};
use super::geometry::{ExactPoint, SpaceBound, SpacePlane, clipped, each};
use crate::arith::{Int, Rational, Test};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::view::plot::loaded::{bad_request, number};
use crate::view::plot::viewport::{floor, rational};

/// A place is rounded down to a multiple of one such part of a radius.
const PARTS: i64 = 1 << 40;

pub(super) struct Cuboid {
    pub centre: [Rational; 3],
    /// Positive.
    pub radius: [Rational; 3],
    /// Closed.
    pub walls: Vec<SpaceBound>,
}

impl Cuboid {
    pub fn new(centre: [Rational; 3], radius: [Rational; 3]) -> Cuboid {
        let walls = (0..3).flat_map(|axis| {
            let [low, high] = [&centre[axis] - &radius[axis], &centre[axis] + &radius[axis]];
            [SpacePlane::level(axis, &low), SpacePlane::level(axis, &high).flipped()]
        });
        let walls = walls.map(|plane| SpaceBound { plane, test: Test::NonNegative }).collect();
        Cuboid { centre, radius, walls }
    }

    pub fn read(SpaceBox { centre, radius }: &SpaceBox) -> Result<Cuboid, Error> {
        let numbers = |[x, y, z]: &[String; 3]| Ok::<_, Error>([number(x)?, number(y)?, number(z)?]);
        let radius = numbers(radius)?;
        if radius.iter().any(|length| *length <= rational(0)) {
            return Err(bad_request());
        }
        Ok(Cuboid::new(numbers(centre)?, radius))
    }

    pub fn written(&self) -> SpaceBox {
        let text = |numbers: &[Rational; 3]| numbers.each_ref().map(ToString::to_string);
        SpaceBox { centre: text(&self.centre), radius: text(&self.radius) }
    }

    /// The least and the greatest value on an axis.
    pub fn range(&self, axis: usize) -> [Rational; 2] {
        [&self.centre[axis] - &self.radius[axis], &self.centre[axis] + &self.radius[axis]]
    }

    pub fn holds(&self, point: &ExactPoint) -> bool {
        self.walls.iter().all(|wall| wall.plane.side(point).is_ge())
    }

    /// The corners of what it has of a plane: a polygon, or less where the plane only touches it.
    pub fn section(&self, plane: &SpacePlane, budget: &Budget) -> Result<Vec<ExactPoint>, Limit> {
        // The box's four edges along an axis that crosses the plane, made as long as it takes.
        let along = plane.normal.iter().position(|entry| !entry.is_zero()).ok_or(Limit::SelfCheck)?;
        let wall = |turn: usize, end: usize| &self.walls[2 * ((along + turn) % 3) + end].plane;
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]]
            .map(|[first, second]| SpacePlane::meeting([plane, wall(1, first), wall(2, second)]));
        clipped(&Vec::from_iter(corners.into_iter().flatten()), &self.walls[2 * along..][..2], budget)
    }

    /// The point is in the box.
    pub fn place(&self, point: &ExactPoint) -> Place {
        each(|axis| {
            let share = (point.coordinate(axis) - &self.centre[axis]) / &self.radius[axis];
            floor(&(share * Int::from(PARTS))).to_i64().unwrap_or(0) as f64 / PARTS as f64
        })
    }

    pub fn places(&self, points: &[ExactPoint]) -> Vec<Place> {
        points.iter().map(|point| self.place(point)).collect()
    }

    pub fn marked(&self, point: &ExactPoint, standing: SpaceMembership) -> SpacePoint {
        let values = (0..3).map(|axis| point.coordinate(axis).to_string()).collect();
        SpacePoint { place: self.place(point), values, standing }
    }
}
