//! The simplex's rows in machine numbers, where they fit.

use super::differences::{DifferenceEdge, Length, UNIT};
use super::{ORIGIN, SignedUnknown, negative, signed};
use crate::arith::Int;
use crate::arith::linear::{DeltaRational, End, Unknown};
use crate::solve::sat::Lit;
use crate::solve::search::arithmetic::ArithmeticSolver;

/// So that no potential overflows, however long the search.
const MOST_LENGTH_BITS: u64 = 36;

/// The unknown in most differences, if no row is on one unknown alone.
pub(super) fn reference(arithmetic: &ArithmeticSolver) -> Option<Unknown> {
    let mut limits = vec![0_usize; arithmetic.simplex.unknowns()];
    for (slack, _) in (0..arithmetic.rows.len()).filter_map(|row| arithmetic.constant_bound(row)) {
        match &arithmetic.simplex.terms(slack)[..] {
            [(first, a), (second, b)] if *a == -b => {
                [first, second].iter().for_each(|it| limits[**it as usize] += 1)
            }
            _ => return None,
        }
    }
    (0..limits.len() as Unknown).max_by_key(|unknown| limits[*unknown as usize])
}

/// A bound on one unknown or on a difference, if its limit is a small integer, or δ away from one.
pub(super) fn edge(
    terms: &[(Unknown, Int)],
    end: End,
    limit: &DeltaRational,
    lit: Lit,
) -> Option<DifferenceEdge> {
    let (plus, minus) = match terms {
        [(only, a)] if a.is_one() => (signed(*only), ORIGIN),
        [(first, a), (second, b)] if a.is_one() && *a == -b => (signed(*first), signed(*second)),
        _ => return None,
    };
    let real =
        Some(limit.real.numer()).filter(|it| limit.real.is_integer() && it.bits() <= MOST_LENGTH_BITS)?;
    let length = Length::from(real.to_i64()?) * UNIT + Length::from(limit.tiny.numer().to_i64()?);
    Some(match end {
        End::Lower => DifferenceEdge { from: minus, to: plus, length, lit },
        End::Upper => DifferenceEdge { from: plus, to: minus, length: -length, lit },
    })
}

/// A bound on a sum of integers, as `Σ coefficient·unknown ≤ limit` with positive coefficients. With a
/// reference r, each other unknown x stands for x − r.
pub(super) fn at_most(
    terms: &[(Unknown, Int)],
    end: End,
    limit: &DeltaRational,
    reference: Option<Unknown>,
) -> Option<(Vec<(SignedUnknown, i64)>, i64)> {
    let sign = if end == End::Upper { 1 } else { -1 };
    let of_reference = reference.map(|it| (it, terms.iter().fold(Int::ZERO, |sum, (_, a)| sum + a)));
    let others = terms.iter().filter(|(unknown, _)| Some(*unknown) != reference);
    let term = |(unknown, a): &(Unknown, Int)| {
        let a = sign * a.to_i64()?;
        Some((if a < 0 { negative(signed(*unknown)) } else { signed(*unknown) }, a.abs()))
    };
    let terms = others.chain(&of_reference.filter(|(_, a)| !a.is_zero())).map(term).collect::<Option<_>>()?;
    Some((terms, sign * limit.real.numer().to_i64()?))
}
