//! Short bases of lattices (Lenstra, Lenstra and Lovász) and near points (Babai), for values that
//! a person can read. Gram–Schmidt data are scaled by the Gram determinants, so all is integral.

use std::mem::take;

use super::Int;
use crate::budget::{Budget, Limit};

/// An LLL-reduced basis.
pub(crate) struct ShortBasis {
    vectors: Vec<Vec<Int>>,
    /// `gram[i]` is the Gram determinant of the first `i` vectors.
    gram: Vec<Int>,
    /// `shares[i][j]` is `gram[j + 1]` times the share of the j-th orthogonal vector in vector i.
    shares: Vec<Vec<Int>>,
}

impl ShortBasis {
    /// `vectors` are independent and of one length.
    pub fn new(vectors: Vec<Vec<Int>>, budget: &Budget) -> Result<ShortBasis, Limit> {
        let mut basis = ShortBasis { vectors: Vec::new(), gram: vec![Int::ONE], shares: Vec::new() };
        for vector in vectors {
            let shares = basis.shares_of(&vector, budget)?;
            basis.gram.push(basis.orthogonalized(dot(&vector, &vector), &shares, &shares));
            basis.shares.push(shares);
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
        let mut shares = self.shares_of(&point, budget)?;
        self.shorten(&mut point, &mut shares, budget)?;
        Ok(point)
    }

    fn shares_of(&self, vector: &[Int], budget: &Budget) -> Result<Vec<Int>, Limit> {
        let mut shares: Vec<Int> = Vec::new();
        for (other, its) in self.vectors.iter().zip(&self.shares) {
            let product = dot(vector, other);
            budget.spend(self.row_work(shares.len(), &product))?;
            shares.push(self.orthogonalized(product, &shares, its));
        }
        Ok(shares)
    }

    fn orthogonalized(&self, product: Int, left: &[Int], right: &[Int]) -> Int {
        let pairs = left.iter().zip(right).enumerate();
        pairs.fold(product, |rest, (i, (a, b))| (&self.gram[i + 1] * rest - a * b) / &self.gram[i])
    }

    fn row_work(&self, at: usize, factor: &Int) -> u64 {
        let size = self.gram[at + 1].words();
        4 * (self.vectors[at].len() + at) as u64 * size * (size + factor.words())
    }

    /// Takes the nearest multiple of each vector, the last first, from one with these `shares` of them.
    fn shorten(&self, vector: &mut [Int], shares: &mut [Int], budget: &Budget) -> Result<(), Limit> {
        for at in (0..shares.len()).rev() {
            let times = shares[at].div_nearest(&self.gram[at + 1]);
            if !times.is_zero() {
                budget.spend(self.row_work(at, &times))?;
                vector.iter_mut().zip(&self.vectors[at]).for_each(|(a, b)| *a -= &(b * &times));
                let its = self.shares[at].iter().chain([&self.gram[at + 1]]);
                shares.iter_mut().zip(its).for_each(|(a, b)| *a -= &(b * &times));
            }
        }
        Ok(())
    }

    /// Shortens vector `at`, and swaps it with the one before if Lovász's condition fails.
    fn improves(&mut self, at: usize, budget: &Budget) -> Result<bool, Limit> {
        let (mut vector, mut shares) = (take(&mut self.vectors[at]), take(&mut self.shares[at]));
        self.shorten(&mut vector, &mut shares, budget)?;
        let share = shares[at - 1].clone();
        (self.vectors[at], self.shares[at]) = (vector, shares);
        budget.spend(self.row_work(at, &share))?;
        let swapped = (&self.gram[at - 1] * &self.gram[at + 1] + &share * &share) / &self.gram[at];
        if Int::from(100) * &swapped >= Int::from(99) * &self.gram[at] {
            return Ok(false);
        }
        self.vectors.swap(at - 1, at);
        self.shares.swap(at - 1, at);
        self.shares[at - 1].pop();
        self.shares[at].push(share.clone());
        for later in &mut self.shares[at + 1..] {
            let old = later[at].clone();
            later[at] = (&self.gram[at + 1] * &later[at - 1] - &share * &old) / &self.gram[at];
            later[at - 1] = (&swapped * old + &share * &later[at]) / &self.gram[at + 1];
        }
        self.gram[at] = swapped;
        Ok(true)
    }
}

fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).fold(Int::ZERO, |sum, (a, b)| sum + a * b)
}
