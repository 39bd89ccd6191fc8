//! Depth-first search for solutions, with propagation after each choice.
//!
//! A choice cuts a domain in two: its least value and the rest, or if it is wide, its halves. Where the order is
//! free, the variable is that with the fewest values for its weight, which grows as its constraints fail
//! (dom/wdeg: Boussemart et al., 2004). So the search turns to where the problem is hard.

use super::network::ConstraintNetwork;
use crate::budget::{Budget, Limit};

/// The values above `cut` are still to be tried.
struct ChoicePoint {
    mark: usize,
    variable: usize,
    cut: i64,
}

/// Up to `most` solutions that differ in the variables before `shown`, in their lexicographic order. The network
/// has been propagated, and is left as it was unless there is a limit.
pub(super) fn solutions(
    network: &mut ConstraintNetwork,
    shown: usize,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Vec<i64>>, Limit> {
    let (start, mut found, mut choices) = (network.mark(), Vec::new(), Vec::<ChoicePoint>::new());
    let mut is_consistent = true;
    while found.len() < most {
        if !is_consistent {
            let Some(ChoicePoint { mark, variable, cut }) = choices.pop() else { break };
            network.undo(mark);
            is_consistent = network.assume(variable, cut + 1, i64::MAX, budget)?;
            continue;
        }
        budget.spend(4 * network.weights.len() as u64)?;
        if let Some(variable) = next_variable(network, shown) {
            let domain = network.domain(variable);
            let cut = domain.low + if domain.is_narrow() { 0 } else { (domain.high - domain.low) / 2 };
            choices.push(ChoicePoint { mark: network.mark(), variable, cut });
            is_consistent = network.assume(variable, i64::MIN, cut, budget)?;
        } else {
            found.push(network.store.domains.iter().map(|domain| domain.low).collect());
            budget.fits(found.len() as u64 * network.weights.len() as u64)?;
            while choices.pop_if(|choice| choice.variable >= shown).is_some() {}
            is_consistent = false;
        }
    }
    network.undo(start);
    Ok(found)
}

fn next_variable(network: &ConstraintNetwork, shown: usize) -> Option<usize> {
    let domains = &network.store.domains;
    let mut open = (0..domains.len()).filter(|variable| !domains[*variable].is_fixed());
    let first = open.next()?;
    if first < shown {
        return Some(first);
    }
    let cost = |variable: usize| domains[variable].size() as f64 / network.weights[variable] as f64;
    Some(open.fold(first, |best, variable| if cost(variable) < cost(best) { variable } else { best }))
}

/// A solution at which each objective in turn is least, by bisection of its range. It leaves them fixed.
pub(super) fn least_solution(
    network: &mut ConstraintNetwork,
    objectives: &[usize],
    budget: &Budget,
) -> Result<Option<Vec<i64>>, Limit> {
    let Some(mut best) = solutions(network, 0, 1, budget)?.pop() else { return Ok(None) };
    for &objective in objectives {
        while network.domain(objective).low < best[objective] {
            let (mark, low) = (network.mark(), network.domain(objective).low);
            let middle = low + (best[objective] - 1 - low) / 2;
            let may_be_better = network.assume(objective, low, middle, budget)?;
            let better = if may_be_better { solutions(network, 0, 1, budget)?.pop() } else { None };
            network.undo(mark);
            let (low, high) = match better {
                Some(better) => (low, std::mem::replace(&mut best, better)[objective]),
                None => (middle + 1, best[objective]),
            };
            keep(network, objective, low, high, budget)?;
        }
        keep(network, objective, best[objective], best[objective], budget)?;
    }
    Ok(Some(best))
}

/// Narrows a variable to a range in which a solution is known.
fn keep(
    network: &mut ConstraintNetwork,
    at: usize,
    low: i64,
    high: i64,
    budget: &Budget,
) -> Result<(), Limit> {
    network.assume(at, low, high, budget)?.then_some(()).ok_or(Limit::SelfCheck)
}
