//! From a formula to a propagated network in which every variable is bounded.

use super::all_different::{AllDifferent, Shifted};
use super::cliques::{cliques, pairs};
use super::domain::{FiniteDomain, WINDOW};
use super::network::{ConstraintNetwork, FiniteConstraint};
use super::probing::probe;
use super::sum::{FALSE, ReifiedSum, SumTest};
use super::symmetry::order_members;
use super::translation::{Legend, Translated, translated};
use crate::arith::{Affine, Int};
use crate::budget::{Budget, Limit};
use crate::solve::graph::GateGraph;

/// What the search for bounds may take, and more for each sum. It need not end: `0 < x < y < x` raises both for ever.
const BOUNDING_WORK: u64 = 10_000_000;
const BOUNDING_WORK_PER_SUM: u64 = 2000;

/// What the network must keep of the formula's solutions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fidelity {
    /// Whether there is one, and the objectives' values.
    Existence,
    Number,
    Solutions,
}

pub(super) struct Prepared {
    pub network: ConstraintNetwork,
    pub legend: Legend,
    /// How many of the formula's solutions each of the network's stands for.
    pub copies: Int,
}

/// `None` if there is plainly no solution. Fails with [`Limit::Cases`] if a variable has no bounds to be found.
pub(super) fn prepared(
    graph: &GateGraph,
    objectives: &[Affine],
    fidelity: Fidelity,
    budget: &Budget,
) -> Result<Option<Prepared>, Limit> {
    let Translated { store, sums, disequalities, splits, legend } = translated(graph, objectives, budget)?;
    let work = BOUNDING_WORK + BOUNDING_WORK_PER_SUM * sums.len() as u64;
    let mut network = ConstraintNetwork::new(store, sums.into_iter().map(FiniteConstraint::Sum).collect());
    if fidelity == Fidelity::Existence {
        // A variable of which nothing is said needs no bounds.
        let mut is_unused: Vec<bool> = network.weights.iter().map(|weight| *weight == 0).collect();
        disequalities.iter().for_each(|&(x, (y, _))| (is_unused[x], is_unused[y]) = (false, false));
        let unused = network.store.domains.iter_mut().zip(is_unused).filter(|(it, is)| *is && !it.is_fixed());
        unused.for_each(|(domain, _)| *domain = FiniteDomain::interval(0, 0));
    }
    let bounding = || Ok(network.propagate(budget)? && probe(&mut network, &splits, budget)?);
    if !budget.attempt(work, bounding)?.ok_or(Limit::Cases)? {
        return Ok(None);
    }
    let ConstraintNetwork { store, constraints, .. } = network;
    let domains = &store.domains[..];
    if !domains.iter().all(FiniteDomain::is_bounded) {
        return Err(Limit::Cases);
    }
    let still_needed = |constraint| match constraint {
        FiniteConstraint::Sum(sum) if !sum.is_entailed(&sum.range(domains), domains) => Some(sum),
        _ => None,
    };
    let mut sums: Vec<ReifiedSum> = constraints.into_iter().filter_map(still_needed).collect();
    let mut cliques = cliques(&disequalities, domains.len(), budget)?;
    if cliques.iter().any(|members| hull(members, domains).size() < members.len() as u64) {
        return Ok(None);
    }
    let copies = match fidelity {
        Fidelity::Number => order_members(&mut cliques, &mut sums, domains, legend.shown),
        Fidelity::Existence => order_members(&mut cliques, &mut sums, domains, domains.len()),
        Fidelity::Solutions => Int::ONE,
    };
    let mut constraints: Vec<FiniteConstraint> = sums.into_iter().map(FiniteConstraint::Sum).collect();
    for members in cliques {
        let values = hull(&members, domains);
        if values.size() <= WINDOW as u64 {
            constraints.push(FiniteConstraint::AllDifferent(AllDifferent { members, base: values.low }));
        } else {
            budget.spend(50 * (members.len() as u64).pow(2))?;
            let differ =
                |(x, (y, c)): (usize, Shifted)| ReifiedSum::difference(x, y, -c, SumTest::Zero, FALSE);
            constraints.extend(pairs(&members).map(differ).map(FiniteConstraint::Sum));
        }
    }
    let mut network = ConstraintNetwork::new(store, constraints);
    Ok(network.propagate(budget)?.then_some(Prepared { network, legend, copies }))
}

/// The least interval with all the values of these terms.
fn hull(members: &[Shifted], domains: &[FiniteDomain]) -> FiniteDomain {
    members.iter().fold(FiniteDomain::interval(i64::MAX, i64::MIN), |hull, &(variable, offset)| {
        let FiniteDomain { low, high, .. } = domains[variable];
        FiniteDomain::interval(hull.low.min(low + offset), hull.high.max(high + offset))
    })
}
