//! A quasi-polynomial as a person would write it.

use num_integer::Integer;
use num_traits::Zero;

use crate::arith::{Int, QuasiPolynomial, Rational};
use crate::theory::Point;

/// `content · Π factorᵉ / denominator + addend`, where the quotient may be rounded down.
#[derive(Clone, Debug)]
pub(crate) struct ClosedForm {
    /// The same function on its case, with floors of linear terms only.
    pub expanded: QuasiPolynomial,
    pub content: Int,
    /// With integer coefficients, and each with its exponent.
    pub factors: Vec<(QuasiPolynomial, u32)>,
    pub denominator: Int,
    pub is_rounded: bool,
    pub addend: Rational,
}

impl ClosedForm {
    /// As one sum over one number.
    pub(super) fn unfactored(expanded: QuasiPolynomial) -> ClosedForm {
        let denominator = expanded.denominator();
        let numerator = expanded.scaled(&denominator.clone().into());
        let (content, factors) = match expanded.degree() {
            0 => (numerator.constant_term().to_integer(), Vec::new()),
            _ => (Int::ONE, vec![(numerator, 1)]),
        };
        ClosedForm { expanded, content, factors, denominator, is_rounded: false, addend: Rational::zero() }
    }

    pub fn value(&self, point: &Point) -> Rational {
        let mut quotient = Rational::new(self.content.clone(), self.denominator.clone());
        for (factor, exponent) in &self.factors {
            let value = factor.value(|form| point.value(form));
            quotient = (0..*exponent).fold(quotient, |product, _| product * &value);
        }
        if self.is_rounded {
            quotient = quotient.numer().div_floor(quotient.denom()).into();
        }
        quotient + &self.addend
    }
}
