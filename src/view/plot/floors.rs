//! What can be said of an inequality with floors without trying its points.
//!
//! `⌊e/m⌋` lies between `(e − m + 1)/m` and `e/m`, or for a real e between `e/m − 1` and `e/m`. Taking for
//! each floor the end that helps the inequality gives a half-plane that holds all its solutions, and taking
//! the other gives one that holds nothing else. Coins of 3 and 5 pay n where `3·⌊2n/5⌋ − n ≥ 0`: that needs
//! `n ≥ 0`, and `n ≥ 12` is enough.

use num_integer::Integer;
use num_traits::Zero;

use super::line::HalfPlane;
use super::viewport::{Vec2, magnitude};
use crate::arith::{Affine, Condition, Int, Quasi, Rational, Ring, Values, Var};

/// Which way a form is estimated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Approximation {
    FromAbove,
    FromBelow,
}

/// `numerator / denominator`, with a positive denominator.
struct ScaledAffine {
    numerator: Affine,
    denominator: Int,
}

fn estimated(form: &Quasi, estimate: Approximation) -> ScaledAffine {
    let mut sum = ScaledAffine { numerator: form.linear.clone(), denominator: Int::ONE };
    for (floor, coefficient) in &form.floors {
        let from_above = (estimate == Approximation::FromAbove) != coefficient.is_negative();
        let mut inner = estimated(
            &floor.numerator,
            if from_above { Approximation::FromAbove } else { Approximation::FromBelow },
        );
        if !from_above {
            let greatest_remainder = &floor.divisor - Int::from(i32::from(!floor.is_real));
            inner.numerator.constant -= &(&inner.denominator * greatest_remainder);
        }
        let below = inner.denominator * &floor.divisor;
        sum.numerator = sum.numerator.combined(&below, &inner.numerator, &(coefficient * &sum.denominator));
        sum.denominator = sum.denominator * below;
    }
    sum
}

/// Where the estimate is at least 0, unless it is the same everywhere, as that of `x % 7` is.
pub(super) fn bound(inequality: &Condition, estimate: Approximation, ring: Ring) -> Option<HalfPlane> {
    let form = estimated(&inequality.form, estimate).numerator;
    let common = form.content(if ring == Ring::Integers { &Int::ZERO } else { &form.constant });
    (!form.terms.is_empty()).then(|| HalfPlane::new(&form.map(|a| a.div_floor(&common)), false))
}

/// By how much a form grows with each unit along an axis, in the long run.
fn rate(form: &Quasi, axis: usize) -> Rational {
    let ScaledAffine { numerator, denominator } = estimated(form, Approximation::FromAbove);
    Rational::new(numerator.coefficient(axis as Var).cloned().unwrap_or_default(), denominator)
}

/// For each floor that changes along an axis, the step that changes it by 1.
pub(super) fn steps(inequality: &Condition, axis: usize) -> Vec<Rational> {
    let mut floors = Vec::new();
    inequality.form.collect_floors(&mut floors);
    let rates = floors.into_iter().map(|floor| rate(&floor.into(), axis));
    rates.filter(|rate| !rate.is_zero()).map(|rate| magnitude(&rate).recip()).collect()
}

/// The least length that is a multiple of both.
pub(super) fn common_multiple(a: &Rational, b: &Rational) -> Rational {
    Rational::new(a.numer().lcm(b.numer()), a.denom().gcd(b.denom()))
}

/// An integer step along an axis that never changes whether the inequality holds, if there is one.
pub(super) fn period(inequality: &Condition, axis: usize) -> Option<Int> {
    let common = || steps(inequality, axis).iter().fold(Int::ONE, |sofar, step| sofar.lcm(step.numer()));
    rate(&inequality.form, axis).is_zero().then(common)
}

/// A point of the plot as the values of its first two variables.
pub(super) fn values(point: &Vec2) -> Values {
    (0..).zip(point.iter().cloned()).collect()
}
