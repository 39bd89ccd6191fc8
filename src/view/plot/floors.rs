//! What can be said of an inequality with floors without trying its points.
//!
//! `⌊e/m⌋` lies between `(e − m + 1)/m` and `e/m`. Taking for each floor the end that helps the
//! inequality gives a half-plane that holds all its solutions, and taking the other gives one that
//! holds nothing else. Coins of 3 and 5 pay n where `3·⌊2n/5⌋ − n ≥ 0`: that needs `n ≥ 0`, and
//! `n ≥ 12` is enough.

use num_integer::Integer;

use super::line::HalfPlane;
use super::viewport::Vec2;
use crate::arith::{Affine, Condition, Int, Quasi, Values, Var};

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
            inner.numerator.constant -= &(&inner.denominator * (&floor.divisor - Int::ONE));
        }
        let below = inner.denominator * &floor.divisor;
        sum.numerator = sum.numerator.combined(&below, &inner.numerator, &(coefficient * &sum.denominator));
        sum.denominator = sum.denominator * below;
    }
    sum
}

/// Where the estimate is at least 0, unless it is the same everywhere, as that of `x % 7` is.
pub(super) fn bound(inequality: &Condition, estimate: Approximation) -> Option<HalfPlane> {
    let form = estimated(&inequality.form, estimate).numerator;
    let common = form.content(&Int::ZERO);
    (!common.is_zero()).then(|| HalfPlane::new(&form.map(|a| a.div_floor(&common)), false))
}

/// Each `period` along an axis adds `growth` to a form, wherever it starts.
struct Repetition {
    period: Int,
    growth: Int,
}

fn repetition(form: &Quasi, axis: Var) -> Repetition {
    let mut sum =
        Repetition { period: Int::ONE, growth: form.linear.coefficient(axis).cloned().unwrap_or_default() };
    for (floor, coefficient) in &form.floors {
        let inner = repetition(&floor.numerator, axis);
        let common = inner.growth.gcd(&floor.divisor);
        let (period, growth) = (inner.period * (&floor.divisor / &common), inner.growth / &common);
        let both = sum.period.lcm(&period);
        sum.growth = sum.growth * (&both / &sum.period) + coefficient * growth * (&both / &period);
        sum.period = both;
    }
    sum
}

/// A step along an axis that never changes whether the inequality holds, if there is one.
pub(super) fn period(inequality: &Condition, axis: usize) -> Option<Int> {
    let Repetition { period, growth } = repetition(&inequality.form, axis as Var);
    growth.is_zero().then_some(period)
}

/// A point of the plot as the values of its first two variables.
pub(super) fn values(point: &Vec2) -> Values {
    (0..).zip(point.iter().cloned()).collect()
}
