//! δ-rationals (Dutertre and de Moura): fractions with an infinitesimal part, which turn `x > 3` into `x ≥ 3 + δ`.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::arith::{Int, Rational};

/// Longer numbers get no estimate, so that products of estimates neither overflow nor vanish.
const MAX_ESTIMATED_BITS: u64 = 480;

/// `real + tiny·δ`, where δ is positive and smaller than any number that matters.
#[derive(Clone, Debug)]
pub(crate) struct DeltaRational {
    pub real: Rational,
    pub tiny: Rational,
}

impl DeltaRational {
    pub const ZERO: DeltaRational = DeltaRational {
        real: Rational::new_raw(Int::ZERO, Int::ONE),
        tiny: Rational::new_raw(Int::ZERO, Int::ONE),
    };

    pub fn new(real: Rational, tiny: i32) -> DeltaRational {
        DeltaRational { real, tiny: Int::from(tiny).into() }
    }

    /// `Σ coefficient·value / divisor`.
    pub fn sum<'a>(
        terms: impl Iterator<Item = (&'a Int, &'a DeltaRational)>,
        divisor: &Int,
    ) -> DeltaRational {
        let (mut real, mut tiny) = (Sum::default(), Sum::default());
        for (coefficient, value) in terms {
            real.add(coefficient, &value.real);
            tiny.add(coefficient, &value.tiny);
        }
        DeltaRational { real: real.divided_by(divisor), tiny: tiny.divided_by(divisor) }
    }

    /// `(self − other) / divisor`.
    pub fn less(&self, other: &DeltaRational, divisor: &Int) -> DeltaRational {
        DeltaRational::sum([(&Int::ONE, self), (&-Int::ONE, other)].into_iter(), divisor)
    }

    /// The number that this is when δ is `1 / scale`.
    pub fn concrete(&self, scale: &Int) -> Rational {
        if self.tiny.numer().is_zero() {
            return self.real.clone();
        }
        let mut sum = Sum::default();
        sum.add(scale, &self.real);
        sum.add(&Int::ONE, &self.tiny);
        sum.divided_by(scale)
    }

    /// The greatest integer that is not above the real part.
    pub fn floor(&self) -> Int {
        self.real.numer().div_floor(self.real.denom())
    }

    pub fn is_integer(&self) -> bool {
        self.real.is_integer() && self.tiny.numer().is_zero()
    }

    /// The real part within a few roundings, or NaN.
    pub fn estimate(&self) -> f64 {
        estimate(self.real.numer()) / estimate(self.real.denom())
    }
}

impl From<Int> for DeltaRational {
    fn from(value: Int) -> DeltaRational {
        DeltaRational::new(value.into(), 0)
    }
}

impl Ord for DeltaRational {
    fn cmp(&self, other: &DeltaRational) -> Ordering {
        compare(&self.real, &other.real).then_with(|| compare(&self.tiny, &other.tiny))
    }
}

impl PartialOrd for DeltaRational {
    fn partial_cmp(&self, other: &DeltaRational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for DeltaRational {
    fn eq(&self, other: &DeltaRational) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for DeltaRational {}

/// By cross-multiplying, which is quicker than the continued fractions of `Rational::cmp`.
pub(crate) fn compare(a: &Rational, b: &Rational) -> Ordering {
    if a.denom() == b.denom() {
        return a.numer().cmp(b.numer());
    }
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The number within a rounding, or NaN.
#[inline]
pub(crate) fn estimate(number: &Int) -> f64 {
    match number.to_i64() {
        Some(small) => small as f64,
        None if number.bits() > MAX_ESTIMATED_BITS => f64::NAN,
        None => number.with_big(|big| big.to_f64().unwrap_or(f64::NAN)),
    }
}

/// A sum of fractions over a common denominator, reduced only at the end.
pub(crate) struct Sum {
    numerator: Int,
    denominator: Int,
}

impl Default for Sum {
    fn default() -> Sum {
        Sum { numerator: Int::ZERO, denominator: Int::ONE }
    }
}

impl From<Int> for Sum {
    fn from(numerator: Int) -> Sum {
        Sum { numerator, denominator: Int::ONE }
    }
}

impl Sum {
    /// How the sum compares with 0.
    pub fn sign(&self) -> Ordering {
        self.numerator.cmp(&Int::ZERO)
    }

    #[inline]
    pub fn add(&mut self, coefficient: &Int, value: &Rational) {
        if value.numer().is_zero() {
            return;
        }
        let product = coefficient * value.numer();
        if *value.denom() == self.denominator {
            self.numerator += &product;
        } else if value.denom().is_one() {
            self.numerator += &(product * &self.denominator);
        } else {
            let shared = self.denominator.gcd(value.denom());
            let widen = value.denom() / &shared;
            self.numerator = &self.numerator * &widen + product * (&self.denominator / shared);
            self.denominator = &self.denominator * widen;
        }
    }

    pub fn divided_by(self, divisor: &Int) -> Rational {
        if self.numerator.is_zero() {
            return Int::ZERO.into();
        }
        let denominator = self.denominator * divisor;
        if denominator.is_unit() {
            return (self.numerator * denominator).into();
        }
        let shared = self.numerator.gcd(&denominator);
        let shared = if denominator.is_negative() { -shared } else { shared };
        Rational::new_raw(self.numerator / &shared, denominator / shared)
    }
}
