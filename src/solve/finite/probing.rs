//! Bounds that hold in each of some cases, and so hold outright: constructive disjunction.
//!
//! Of `t = |x|`, propagation alone knows nothing. But t ≥ 1 if x < 0, and t ≥ 0 if not, so t ≥ 0. Beside
//! `t + u ≤ 10` and the same for u, that gives t ≤ 10, and a second round gives −10 ≤ x ≤ 10.

use super::network::ConstraintNetwork;
use crate::budget::{Budget, Limit};

/// Variables with values, at least one of which is right.
pub(super) type Alternatives = Vec<(usize, i64)>;

/// Goes on while variables gain bounds that they lacked. `false` if there is no solution.
pub(super) fn probe(
    network: &mut ConstraintNetwork,
    splits: &[Alternatives],
    budget: &Budget,
) -> Result<bool, Limit> {
    let mut missing = usize::MAX;
    loop {
        let domains = &network.store.domains;
        budget.spend(4 * domains.len() as u64)?;
        let unbounded: Vec<usize> = (0..domains.len()).filter(|at| !domains[*at].is_bounded()).collect();
        let ends = domains.iter().flat_map(|domain| [domain.low == i64::MIN, domain.high == i64::MAX]);
        let still_missing = ends.filter(|is_missing| *is_missing).count();
        if still_missing == 0 || std::mem::replace(&mut missing, still_missing) == still_missing {
            return Ok(true);
        }
        for cases in splits {
            if !narrow_to_hull(network, cases, &unbounded, budget)? {
                return Ok(false);
            }
        }
    }
}

fn narrow_to_hull(
    network: &mut ConstraintNetwork,
    cases: &Alternatives,
    variables: &[usize],
    budget: &Budget,
) -> Result<bool, Limit> {
    let (mark, mut hulls) = (network.mark(), vec![(i64::MAX, i64::MIN); variables.len()]);
    for &(variable, value) in cases {
        budget.spend(10 * variables.len() as u64)?;
        if network.assume(variable, value, value, budget)? {
            for (variable, (low, high)) in variables.iter().zip(&mut hulls) {
                let domain = network.domain(*variable);
                (*low, *high) = (domain.low.min(*low), domain.high.max(*high));
            }
        }
        network.undo(mark);
    }
    let mut hulls = variables.iter().zip(hulls);
    Ok(hulls.all(|(variable, (low, high))| network.store.narrow(*variable, low, high).is_ok())
        && network.propagate(budget)?)
}
