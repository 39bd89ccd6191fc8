//! Short bases of lattices (Lenstra, Lenstra and Lovász) and near points (Babai).
//!
//! It is Euclid's algorithm for vectors: take from each the nearest multiples of those before it, and
//! move it forwards if it is then much shorter than its neighbour, apart from what the earlier ones span.
//!
//! ```text
//! (5, 3), (7, 4)    take the first from the second   (5, 3), (2, 1)    and swap
//! (2, 1), (5, 3)    take it three times              (2, 1), (−1, 0)   and swap
//! (−1, 0), (2, 1)   add it twice                     (−1, 0), (0, 1)
//! ```
//!
//! The Gram–Schmidt coordinates are scaled by the Gram determinants, so all numbers stay whole.

use std::mem::take;

use super::Int;
use crate::budget::{Budget, Limit};

/// Two vectors are swapped if that brings a Gram determinant below this many hundredths of what it
/// was (Lovász's δ). Nearer to 100 gives shorter vectors; below 100 keeps the swaps polynomially many.
const SWAP_BELOW_PERCENT: i32 = 99;

/// An LLL-reduced basis.
pub(crate) struct ShortBasis {
    vectors: Vec<Vec<Int>>,
    /// `gram[i]` is the Gram determinant of the first `i` vectors.
    gram: Vec<Int>,
    /// `coordinates[i][j]` is `gram[j + 1]` times the coordinate of vector i along the j-th orthogonal vector.
    coordinates: Vec<Vec<Int>>,
}

impl ShortBasis {
    /// `vectors` are independent and of one length.
    pub fn new(vectors: Vec<Vec<Int>>, budget: &Budget) -> Result<ShortBasis, Limit> {
        let mut basis = ShortBasis { vectors: Vec::new(), gram: vec![Int::ONE], coordinates: Vec::new() };
        for vector in vectors {
            let coordinates = basis.coordinates_of(&vector, budget)?;
            basis.gram.push(basis.orthogonalized(dot(&vector, &vector), &coordinates, &coordinates));
            basis.coordinates.push(coordinates);
            basis.vectors.push(vector);
            let mut at = basis.vectors.len() - 1;
            while at < basis.vectors.len() {
                at = if at > 0 && basis.improves(at, budget)? { at - 1 } else { at + 1 };
            }
        }
        Ok(basis)
    }

    /// Roughly from the shortest to the longest.
    pub fn vectors(&self) -> &[Vec<Int>] {
        &self.vectors
    }

    /// A short vector of `point + lattice`.
    pub fn shortened(&self, mut point: Vec<Int>, budget: &Budget) -> Result<Vec<Int>, Limit> {
        let mut coordinates = self.coordinates_of(&point, budget)?;
        self.shorten(&mut point, &mut coordinates, budget)?;
        Ok(point)
    }

    fn coordinates_of(&self, vector: &[Int], budget: &Budget) -> Result<Vec<Int>, Limit> {
        let mut coordinates: Vec<Int> = Vec::new();
        for (other, its) in self.vectors.iter().zip(&self.coordinates) {
            let product = dot(vector, other);
            budget.spend(self.row_work(coordinates.len(), &product))?;
            coordinates.push(self.orthogonalized(product, &coordinates, its));
        }
        Ok(coordinates)
    }

    /// The dot product of two vectors, less what lies along the orthogonal vectors for which their
    /// coordinates are given, and scaled by those vectors' Gram determinant. Each division is exact.
    fn orthogonalized(&self, product: Int, left: &[Int], right: &[Int]) -> Int {
        let pairs = left.iter().zip(right).enumerate();
        pairs.fold(product, |rest, (i, (a, b))| (&self.gram[i + 1] * rest - a * b) / &self.gram[i])
    }

    fn row_work(&self, at: usize, factor: &Int) -> u64 {
        let size = self.gram[at + 1].words();
        4 * (self.vectors[at].len() + at) as u64 * size * (size + factor.words())
    }

    /// Takes the nearest multiple of each vector, the last first, from one with these `coordinates`.
    fn shorten(&self, vector: &mut [Int], coordinates: &mut [Int], budget: &Budget) -> Result<(), Limit> {
        for at in (0..coordinates.len()).rev() {
            let times = coordinates[at].div_nearest(&self.gram[at + 1]);
            if !times.is_zero() {
                budget.spend(self.row_work(at, &times))?;
                vector.iter_mut().zip(&self.vectors[at]).for_each(|(a, b)| *a -= &(b * &times));
                let its = self.coordinates[at].iter().chain([&self.gram[at + 1]]);
                coordinates.iter_mut().zip(its).for_each(|(a, b)| *a -= &(b * &times));
            }
        }
        Ok(())
    }

    /// Shortens vector `at`, and swaps it with the one before if Lovász's condition fails.
    fn improves(&mut self, at: usize, budget: &Budget) -> Result<bool, Limit> {
        let (mut vector, mut coordinates) = (take(&mut self.vectors[at]), take(&mut self.coordinates[at]));
        self.shorten(&mut vector, &mut coordinates, budget)?;
        let coordinate = coordinates[at - 1].clone();
        (self.vectors[at], self.coordinates[at]) = (vector, coordinates);
        budget.spend(self.row_work(at, &coordinate))?;
        // What `gram[at]` would be after the swap; no other determinant changes.
        let swapped = (&self.gram[at - 1] * &self.gram[at + 1] + &coordinate * &coordinate) / &self.gram[at];
        if Int::from(100) * &swapped >= Int::from(SWAP_BELOW_PERCENT) * &self.gram[at] {
            return Ok(false);
        }
        self.vectors.swap(at - 1, at);
        self.coordinates.swap(at - 1, at);
        self.coordinates[at - 1].pop();
        self.coordinates[at].push(coordinate.clone());
        // The two orthogonal vectors have changed, and with them every later vector's coordinates there.
        for later in &mut self.coordinates[at + 1..] {
            let old = later[at].clone();
            later[at] = (&self.gram[at + 1] * &later[at - 1] - &coordinate * &old) / &self.gram[at];
            later[at - 1] = (&swapped * old + &coordinate * &later[at]) / &self.gram[at + 1];
        }
        self.gram[at] = swapped;
        Ok(true)
    }
}

pub(super) fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).fold(Int::ZERO, |sum, (a, b)| sum + a * b)
}
