//! The least cost of soft assertions, by MaxSAT resolution (Narodytska and Bacchus, 2014).
//!
//! If the soft assertions a, b and c cannot all hold, one of them must be paid for. So pay once, and go on
//! with `b ∨ a` and `c ∨ (a ∧ b)` in their place: in every solution, exactly one fewer of those is false.
//! When all that are left can hold, the payments add up to the least cost. With weights, the least in the
//! core is paid and taken off each member. The heavy ones are tried first, so that each payment is large.

use super::decider::Decider;
use crate::arith::Int;
use crate::budget::Limit;
use crate::error::Error;
use crate::solve::minimal_core;
use crate::syntax::smtlib::{Context, Sentence, SoftAssertion};

/// The least cost, and sentences that hold in just those solutions of `hard` that have it. There must be a solution.
pub(super) fn least_cost(
    context: &mut Context,
    hard: &[Sentence],
    mut soft: Vec<SoftAssertion>,
    decider: Decider,
) -> Result<(Int, Vec<Sentence>), Error> {
    let (mut paid, mut lightest) =
        (Int::ZERO, soft.iter().map(|entry| entry.weight.clone()).max().unwrap_or_default());
    loop {
        decider.budget.spend(20 * soft.len() as u64)?;
        soft.retain(|entry| !entry.weight.is_zero());
        // A core is found by leaving members out from the front.
        soft.sort_by(|left, right| left.weight.cmp(&right.weight));
        let first = soft.partition_point(|entry| entry.weight < lightest);
        let mut can_hold = |chosen: &[usize]| {
            let chosen = chosen.iter().map(|at| soft[first + at].sentence);
            decider
                .point(context, &Vec::from_iter(hard.iter().copied().chain(chosen)))
                .map(|point| point.is_some())
        };
        if can_hold(&Vec::from_iter(0..soft.len() - first))? {
            let Some(next) = soft[..first].last() else {
                return Ok((paid, soft.iter().map(|entry| entry.sentence).collect()));
            };
            lightest = next.weight.clone();
            continue;
        }
        let core =
            Vec::from_iter(minimal_core(soft.len() - first, &mut can_hold)?.iter().map(|at| first + at));
        let weight = soft[*core.first().ok_or(Limit::SelfCheck)?].weight.clone();
        let mut earlier = soft[core[0]].sentence;
        for at in &core[1..] {
            let member = soft[*at].sentence;
            let sentence = context.either(member, earlier, decider.budget)?;
            soft.push(SoftAssertion { sentence, weight: weight.clone() });
            earlier = context.both(member, earlier, decider.budget)?;
        }
        core.iter().for_each(|at| soft[*at].weight = &soft[*at].weight - &weight);
        paid += &weight;
    }
}
