//! A cone with as many faces as dimensions, and the exchange of one face for another.

use crate::arith::Int;

/// The faces' normals are the rows of a square matrix. This is its inverse, scaled to integers:
/// normal i times edge k is `index` if i = k, and otherwise 0.
///
/// The normals (1, 0) and (−2, 3) have the index 3 and the edges (3, 2) and (0, 1).
#[derive(Clone)]
pub(super) struct Cone {
    pub edges: Vec<Vec<Int>>,
    /// The magnitude of the matrix's determinant. Where it is 1, the edges are a basis of all integer points.
    pub index: Int,
}

impl Cone {
    /// The cone in which no coordinate is negative.
    pub fn orthant(dimension: usize) -> Cone {
        let unit = |at| (0..dimension).map(|other| Int::from(i32::from(other == at))).collect();
        Cone { edges: (0..dimension).map(unit).collect(), index: Int::ONE }
    }

    /// With a new normal in the place `at`, given by its product with each edge. That with edge `at` is not 0.
    pub fn exchanged(&self, at: usize, products: &[Int]) -> Cone {
        let (pivot, sign) = (&products[at], Int::from(if products[at].is_negative() { -1 } else { 1 }));
        let divisor = &self.index * &sign;
        let edge = |(k, edge): (usize, &Vec<Int>)| {
            let entry = |(own, other): (&Int, &Int)| {
                // Cramer's rule makes the division exact.
                if k == at { own * &sign } else { (own * pivot - other * &products[k]) / &divisor }
            };
            edge.iter().zip(&self.edges[at]).map(entry).collect()
        };
        Cone { edges: self.edges.iter().enumerate().map(edge).collect(), index: pivot.abs() }
    }

    /// The work of one pass over a matrix of this size.
    pub fn work(&self) -> u64 {
        let words = 2 + self.edges.iter().flatten().map(Int::words).max().unwrap_or(0);
        8 * (self.edges.len() as u64 * words).pow(2)
    }
}
