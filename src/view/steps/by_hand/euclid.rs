//! Euclid's algorithm with every division kept, and the way back to Bézout's identity.
//!
//! `84 = 2·30 + 24`, `30 = 1·24 + 6` and `24 = 4·6 + 0`; so `6 = 30 − 1·24 = 3·30 − 1·84`.

use num_integer::Integer;

use crate::arith::Int;
use crate::budget::{Budget, Limit};

#[derive(Clone)]
pub(super) struct EuclideanDivision {
    pub dividend: Int,
    pub quotient: Int,
    pub divisor: Int,
    pub remainder: Int,
}

/// At least one division. Only the last leaves no remainder.
#[derive(Clone)]
pub(super) struct Euclid(pub Vec<EuclideanDivision>);

impl Euclid {
    /// Of the magnitudes of two numbers, neither of which is 0.
    pub fn new(a: &Int, b: &Int, budget: &Budget) -> Result<Euclid, Limit> {
        let (mut dividend, mut divisor) = (a.abs().max(b.abs()), a.abs().min(b.abs()));
        let mut divisions = Vec::new();
        while !divisor.is_zero() {
            budget.spend(200 * dividend.words() * divisor.words())?;
            let (quotient, remainder) = dividend.div_mod_floor(&divisor);
            divisions.push(EuclideanDivision {
                dividend,
                quotient,
                divisor: divisor.clone(),
                remainder: remainder.clone(),
            });
            (dividend, divisor) = (divisor, remainder);
        }
        Ok(Euclid(divisions))
    }

    pub fn gcd(&self) -> &Int {
        &self.0[self.0.len() - 1].divisor
    }

    /// From the last division with a remainder to the first: the multiples of its dividend and divisor that add up to the gcd.
    pub fn way_back(&self) -> Vec<(&EuclideanDivision, [Int; 2])> {
        let (mut way, mut multiples) = (Vec::new(), [Int::ZERO, Int::ONE]);
        for division in self.0.iter().rev().skip(1) {
            let [of_divisor, of_remainder] = multiples;
            multiples = [of_remainder.clone(), of_divisor - of_remainder * &division.quotient];
            way.push((division, multiples.clone()));
        }
        way
    }

    /// What Bézout's identity multiplies `number` by, which is one of the two. They differ in magnitude.
    pub fn cofactor(&self, number: &Int) -> Int {
        let [of_larger, of_smaller] = self.way_back().pop().map_or([Int::ZERO, Int::ONE], |(_, last)| last);
        let cofactor = if number.abs() == self.0[0].dividend { of_larger } else { of_smaller };
        if number.is_negative() { -cofactor } else { cofactor }
    }
}
