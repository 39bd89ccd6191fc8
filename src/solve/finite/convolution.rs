//! The solutions of one equation or inequality over intervals, as coefficients of a generating function.
//!
//! Two dice add up to 5 in as many ways as z³ comes in `(1 + z + … + z⁵)²`, which is 4. Each factor is
//! `(1 − z⁶)/(1 − z)`, so multiplying by it takes two passes over the table, however many values it has.

use num_integer::Integer;

use super::domain::FiniteDomain;
use super::sum::{ReifiedSum, SumTest};
use crate::arith::Int;
use crate::budget::{Budget, Limit};

const LONGEST_TABLE: i64 = 1 << 18;
/// Trying one value costs about as much as this many entries of the table.
const ENTRIES_PER_TRIAL: u64 = 20;

/// The sum's truth is fixed, and it has been propagated. `None` if trying values would be quicker.
pub(super) fn count_by_convolution(
    sum: &ReifiedSum,
    domains: &[FiniteDomain],
    budget: &Budget,
) -> Result<Option<Int>, Limit> {
    let (sign, least, is_equation) = match (&sum.test, domains[sum.truth].low == 1) {
        (SumTest::Zero, true) => (1, 0, true),
        (SumTest::NonNegative, true) => (1, 0, false),
        (SumTest::NonNegative, false) => (-1, 1, false),
        _ => return Ok(None),
    };
    // Each variable goes down from where its term is greatest, by steps that use up the slack.
    let (mut slack, mut factors) = (sign * sum.constant - least, Vec::new());
    for &(variable, a) in &sum.terms {
        let FiniteDomain { low, high, holes: 0 } = domains[variable] else { return Ok(None) };
        slack += (sign * a * low).max(sign * a * high);
        factors.extend((low < high).then_some((high - low + 1, a.abs())));
    }
    let unit = factors.iter().fold(0, |unit, (_, step)| step.gcd(&unit)).max(1);
    if is_equation && slack % unit != 0 {
        return Ok(Some(Int::ZERO));
    }
    slack = slack.div_euclid(unit);
    factors.iter_mut().for_each(|(_, step)| *step /= unit);
    if is_equation {
        slack = slack.min(factors.iter().map(|(values, step)| (values - 1) * step).sum::<i64>() - slack);
    }
    factors.sort_unstable();
    let tried = factors.iter().rev().skip(1);
    let trials = tried.fold(ENTRIES_PER_TRIAL, |trials, (values, _)| trials.saturating_mul(*values as u64));
    if !(0..LONGEST_TABLE).contains(&slack) || slack as u64 > trials {
        return Ok(None);
    }
    let (mut ways, mut bits) = (vec![Int::ZERO; slack as usize + 1], 0);
    ways[0] = Int::ONE;
    for (values, step) in factors {
        let words = ways.len() as u64 * if bits < 63 { 1 } else { 6 + bits / 64 };
        budget.spend(15 * words)?;
        budget.fits(words)?;
        let within_table = |power: i64| power.min(LONGEST_TABLE) as usize;
        let (step, period) = (within_table(step), within_table(step.saturating_mul(values)));
        for at in (period..ways.len()).rev() {
            ways[at] = &ways[at] - &ways[at - period];
        }
        for at in step..ways.len() {
            ways[at] = &ways[at] + &ways[at - step];
        }
        bits = ways.iter().map(Int::bits).max().unwrap_or(0);
    }
    Ok(if is_equation { ways.pop() } else { Some(ways.into_iter().fold(Int::ZERO, |all, some| all + some)) })
}
