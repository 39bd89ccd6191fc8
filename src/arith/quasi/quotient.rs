//! A quasi-affine form with rational coefficients.

use num_integer::Integer;

use super::form::Quasi;
use crate::arith::int::Int;

/// A form over a positive number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    pub numerator: Quasi,
    pub denominator: Int,
}

impl From<Quasi> for Quotient {
    fn from(numerator: Quasi) -> Quotient {
        Quotient { numerator, denominator: Int::ONE }
    }
}

impl Quotient {
    /// In lowest terms.
    pub fn new(numerator: Quasi, denominator: Int) -> Quotient {
        let common = numerator.content(&denominator.gcd(&numerator.linear.constant));
        match common.is_one() {
            true => Quotient { numerator, denominator },
            false => {
                Quotient { numerator: numerator.map(|a| a / &common), denominator: denominator / common }
            }
        }
    }

    /// `self + times·other`.
    pub fn adding(&self, times: &Int, other: &Quotient) -> Quotient {
        let sum = self.numerator.combined(&other.denominator, &other.numerator, &(times * &self.denominator));
        Quotient::new(sum, &self.denominator * &other.denominator)
    }

    pub fn scaled(&self, factor: &Int) -> Quotient {
        Quotient::new(self.numerator.scaled(factor), self.denominator.clone())
    }
}
