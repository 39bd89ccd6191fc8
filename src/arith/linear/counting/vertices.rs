//! The cone at each vertex of a bounded polyhedron, found by walking along its edges.
//!
//! Each face is first moved outwards by its own amount below 1. That lets in no integer point, since
//! `x + y ≤ 4` and `x + y ≤ 4.37` have the same ones. But it leaves each vertex on just as many faces as
//! there are dimensions: the tip of a pyramid over a square becomes two vertices.

use rustc_hash::FxHashSet;

use super::cone::Cone;
use crate::arith::short::dot;
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// `normal · x ≥ height / scale`, with one scale for all faces.
pub(super) struct Wall {
    pub normal: Vec<Int>,
    pub height: Int,
}

#[derive(Clone)]
pub(super) struct Vertex {
    pub cone: Cone,
    /// The heights of the walls that it lies on, in the order of the cone's edges.
    pub heights: Vec<Int>,
    /// Which walls those are.
    walls: Vec<usize>,
}

/// Every vertex, given a point strictly inside, times the scale. `None` if one lies on too many walls.
pub(super) fn vertices(
    walls: &[Wall],
    inside: Vec<Int>,
    budget: &Budget,
) -> Result<Option<Vec<Vertex>>, Limit> {
    let dimension = inside.len();
    // Walls through that point hold it in place, until each has been exchanged for a real one.
    let mut first =
        Vertex { cone: Cone::orthant(dimension), heights: inside, walls: vec![usize::MAX; dimension] };
    for edge in 0..dimension {
        let Some(next) = first.along(edge, &first.slacks(walls), walls, budget)? else { return Ok(None) };
        first = next;
    }
    let mut seen = FxHashSet::from_iter([first.name()]);
    let (mut open, mut done) = (vec![first], Vec::new());
    while let Some(vertex) = open.pop() {
        budget.fits((seen.len() * dimension * (2 * dimension + 12)) as u64)?;
        let slacks = vertex.slacks(walls);
        for edge in 0..dimension {
            let Some(next) = vertex.along(edge, &slacks, walls, budget)? else { return Ok(None) };
            if seen.insert(next.name()) {
                open.push(next);
            }
        }
        done.push(vertex);
    }
    Ok(Some(done))
}

impl Vertex {
    fn name(&self) -> Vec<usize> {
        let mut walls = self.walls.clone();
        walls.sort_unstable();
        walls
    }

    /// How far it is inside each wall, times the scale and the cone's index.
    fn slacks(&self, walls: &[Wall]) -> Vec<Int> {
        let mut point = vec![Int::ZERO; self.heights.len()];
        for (edge, height) in self.cone.edges.iter().zip(&self.heights) {
            point.iter_mut().zip(edge).for_each(|(sum, entry)| *sum += &(entry * height));
        }
        walls.iter().map(|wall| dot(&wall.normal, &point) - &wall.height * &self.cone.index).collect()
    }

    /// The vertex at the other end of an edge. `None` if two walls end it at once.
    fn along(
        &self,
        edge: usize,
        slacks: &[Int],
        walls: &[Wall],
        budget: &Budget,
    ) -> Result<Option<Vertex>, Limit> {
        budget.spend(self.cone.work() + 60 * (walls.len() * self.heights.len()) as u64)?;
        let distance = |(at, wall): (usize, &Wall)| {
            let approach = -dot(&wall.normal, &self.cone.edges[edge]);
            (approach > Int::ZERO).then(|| (Rational::new_raw(slacks[at].clone(), approach), at))
        };
        let ahead: Vec<(Rational, usize)> = walls.iter().enumerate().filter_map(distance).collect();
        let (nearest, at) = ahead.iter().min().ok_or(Limit::SelfCheck)?;
        if ahead.iter().any(|(distance, other)| other != at && distance == nearest) {
            return Ok(None);
        }
        let products: Vec<Int> = self.cone.edges.iter().map(|edge| dot(&walls[*at].normal, edge)).collect();
        let mut next = Vertex {
            cone: self.cone.exchanged(edge, &products),
            heights: self.heights.clone(),
            walls: self.walls.clone(),
        };
        (next.heights[edge], next.walls[edge]) = (walls[*at].height.clone(), *at);
        Ok(Some(next))
    }
}
