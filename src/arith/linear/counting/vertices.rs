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
pub(super) struct Facet {
    pub normal: Vec<Int>,
    pub height: Int,
}

#[derive(Clone)]
pub(super) struct Vertex {
    pub cone: Cone,
    /// The heights of the facets that it lies on, in the order of the cone's edges.
    pub heights: Vec<Int>,
    /// Which facets those are.
    pub facets: Vec<usize>,
}

/// Every vertex, given a point strictly inside, times the scale. `None` if one lies on too many facets.
pub(super) fn vertices(
    facets: &[Facet],
    inside: Vec<Int>,
    budget: &Budget,
) -> Result<Option<Vec<Vertex>>, Limit> {
    let dimension = inside.len();
    let Some(first) = first_vertex(facets, inside, budget)? else { return Ok(None) };
    let mut seen = FxHashSet::from_iter([first.name()]);
    let (mut open, mut done) = (vec![first], Vec::new());
    while let Some(vertex) = open.pop() {
        budget.fits((seen.len() * dimension * (2 * dimension + 12)) as u64)?;
        let slacks = vertex.slacks(facets);
        for edge in 0..dimension {
            let Some(next) = vertex.along(edge, &slacks, facets, budget)? else { return Ok(None) };
            if seen.insert(next.name()) {
                open.push(next);
            }
        }
        done.push(vertex);
    }
    Ok(Some(done))
}

/// One of them.
pub(super) fn first_vertex(
    facets: &[Facet],
    inside: Vec<Int>,
    budget: &Budget,
) -> Result<Option<Vertex>, Limit> {
    let dimension = inside.len();
    // Facets through that point hold it in place, until each has been exchanged for a real one.
    let mut first =
        Vertex { cone: Cone::orthant(dimension), heights: inside, facets: vec![usize::MAX; dimension] };
    for edge in 0..dimension {
        let Some(next) = first.along(edge, &first.slacks(facets), facets, budget)? else { return Ok(None) };
        first = next;
    }
    Ok(Some(first))
}

impl Vertex {
    fn name(&self) -> Vec<usize> {
        let mut facets = self.facets.clone();
        facets.sort_unstable();
        facets
    }

    /// How far it is inside each facet, times the scale and the cone's index.
    fn slacks(&self, facets: &[Facet]) -> Vec<Int> {
        let mut point = vec![Int::ZERO; self.heights.len()];
        for (edge, height) in self.cone.edges.iter().zip(&self.heights) {
            point.iter_mut().zip(edge).for_each(|(sum, entry)| *sum += &(entry * height));
        }
        facets.iter().map(|facet| dot(&facet.normal, &point) - &facet.height * &self.cone.index).collect()
    }

    /// The vertex at the other end of an edge. `None` if two facets end it at once.
    fn along(
        &self,
        edge: usize,
        slacks: &[Int],
        facets: &[Facet],
        budget: &Budget,
    ) -> Result<Option<Vertex>, Limit> {
        budget.spend(self.cone.work() + 60 * (facets.len() * self.heights.len()) as u64)?;
        let distance = |(at, facet): (usize, &Facet)| {
            let approach = -dot(&facet.normal, &self.cone.edges[edge]);
            (approach > Int::ZERO).then(|| (Rational::new_raw(slacks[at].clone(), approach), at))
        };
        let ahead: Vec<(Rational, usize)> = facets.iter().enumerate().filter_map(distance).collect();
        let (nearest, at) = ahead.iter().min().ok_or(Limit::SelfCheck)?;
        if ahead.iter().any(|(distance, other)| other != at && distance == nearest) {
            return Ok(None);
        }
        let products: Vec<Int> = self.cone.edges.iter().map(|edge| dot(&facets[*at].normal, edge)).collect();
        let mut next = Vertex {
            cone: self.cone.exchanged(edge, &products),
            heights: self.heights.clone(),
            facets: self.facets.clone(),
        };
        (next.heights[edge], next.facets[edge]) = (facets[*at].height.clone(), *at);
        Ok(Some(next))
    }
}
