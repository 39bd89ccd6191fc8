//! A cone as a signed sum of cones of index 1 (Barvinok, 1994), and what each of those weighs.
//!
//! A cone of index 1 is a product of geometric series. Any other is a signed sum of cones of much
//! smaller index, each with one normal exchanged for a short vector.

use super::cone::Cone;
use crate::arith::{Affine, Int, ShortBasis};
use crate::budget::{Budget, Limit};

/// One term of a vertex's signed sum: the points at which each normal's product reaches its height.
pub(super) struct SignedCone {
    pub cone: Cone,
    /// Times the index of the vertex's own cone. They are forms in the parameters, if there are any.
    pub heights: Vec<Affine>,
    pub is_taken_away: bool,
}

/// Gives the cones of index 1 whose signed sum a cone is, but for cones that hold a line and so weigh nothing.
pub(super) struct Decomposition(Vec<SignedCone>);

impl Decomposition {
    pub fn new(cone: Cone, heights: impl Iterator<Item = Affine>) -> Decomposition {
        let heights = heights.map(|height| height.scaled(&cone.index)).collect();
        Decomposition(vec![SignedCone { cone, heights, is_taken_away: false }])
    }

    pub fn next(&mut self, budget: &Budget) -> Result<Option<SignedCone>, Limit> {
        while let Some(part) = self.0.pop() {
            budget.spend(part.cone.work() * (4 + part.heights.len() as u64))?;
            if part.cone.index.is_one() {
                return Ok(Some(part));
            }
            self.0.extend(part.split(budget)?);
        }
        Ok(None)
    }
}

/// `Σ coefficient·form`.
pub(super) fn combination<'a>(coefficients: &[Int], forms: impl IntoIterator<Item = &'a Affine>) -> Affine {
    let terms = coefficients.iter().zip(forms).filter(|(a, _)| !a.is_zero());
    terms.fold(Affine::default(), |sum, (a, form)| sum.combined(&Int::ONE, form, a))
}

impl SignedCone {
    /// Parts of smaller index.
    fn split(&self, budget: &Budget) -> Result<Vec<SignedCone>, Limit> {
        let Cone { edges, index } = &self.cone;
        // An integer vector is known by its products with the edges, and each is the index of a new cone.
        let axes = (0..edges.len()).map(|axis| edges.iter().map(|edge| edge[axis].clone()).collect());
        let basis = ShortBasis::new(axes.collect(), budget)?;
        let reduced = |vector: &Vec<Int>| vector.iter().map(|entry| entry.mod_nearest(index)).collect();
        let mut products: Vec<Int> = (basis.vectors().iter().map(reduced))
            .filter(|products: &Vec<Int>| products.iter().any(|product| !product.is_zero()))
            .min_by_key(|products| products.iter().map(Int::abs).max())
            .ok_or(Limit::SelfCheck)?;
        if products.iter().all(|product| *product <= Int::ZERO) {
            products.iter_mut().for_each(|product| *product = -&*product);
        }
        let height = combination(&products, &self.heights).map(|a| a / index);
        let part = |at: usize| {
            let mut heights = self.heights.clone();
            heights[at] = height.clone();
            let is_taken_away = self.is_taken_away != products[at].is_negative();
            SignedCone { cone: self.cone.exchanged(at, &products), heights, is_taken_away }
        };
        Ok((0..edges.len()).filter(|at| !products[*at].is_zero()).map(part).collect())
    }

    /// The constant term of `± e^(s·t) / Π (1 − e^(rate·t))`, as a polynomial in s: its coefficients, the
    /// lowest first, and their denominator.
    pub fn constant_term(&self, rates: &[Int], budget: &Budget) -> Result<(Vec<Int>, Int), Limit> {
        // Each `1 − e^(rate·t)` is `−rate·t` times a series that starts with 1. With t stretched by this
        // factorial, those series and that of the exponential have integer coefficients.
        let degree = rates.len();
        let stretch = (1..=degree + 1).fold(Int::ONE, |product, k| product * Int::from(k));
        let series = |rate: &Int, shift: usize| {
            let (step, mut coefficients) = (rate * &stretch, vec![Int::ONE]);
            for k in 1..=degree {
                budget.spend(coefficients[k - 1].words() * step.words())?;
                coefficients.push(&coefficients[k - 1] * &step / Int::from(k + shift));
            }
            Ok::<_, Limit>(coefficients)
        };
        let mut quotient = series(&Int::ZERO, 0)?;
        let mut denominator = Int::from(if self.is_taken_away { -1 } else { 1 });
        for rate in rates {
            let divisor = series(rate, 1)?;
            for k in 1..=degree {
                budget.spend(k as u64 * quotient[k].words())?;
                let known = (0..k).fold(Int::ZERO, |sum, j| sum + &quotient[j] * &divisor[k - j]);
                quotient[k] -= &known;
            }
            denominator = -denominator * rate * &stretch;
        }
        let coefficients = series(&Int::ONE, 0)?.into_iter().zip(quotient.iter().rev()).map(|(a, b)| a * b);
        Ok((coefficients.collect(), denominator))
    }
}
