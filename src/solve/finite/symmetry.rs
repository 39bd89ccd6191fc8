//! Solutions that differ only by a renaming, of which one is counted for all.
//!
//! If `x + y + z = 9` and all three differ, each solution with `x < y < z` stands for 3! of them. And in a
//! colouring, the colours that no vertex has yet are interchangeable, so only one is tried (Freuder, 1991).

use super::all_different::Shifted;
use super::components::ResidualPart;
use super::domain::FiniteDomain;
use super::network::{ConstraintNetwork, FiniteConstraint};
use super::sum::{ReifiedSum, SumTest, TRUE};
use crate::arith::Int;

/// Puts in rising order the members of each clique which stand alike in some sums, and in no other clique.
/// They must be variables before `shown`. Gives how many solutions each one now stands for.
pub(super) fn order_members(
    cliques: &mut Vec<Vec<Shifted>>,
    sums: &mut Vec<ReifiedSum>,
    domains: &[FiniteDomain],
    shown: usize,
) -> Int {
    let (mut places, mut memberships) = (vec![Vec::new(); domains.len()], vec![0; domains.len()]);
    for (at, sum) in sums.iter().enumerate() {
        sum.terms.iter().for_each(|(variable, a)| places[*variable].push((at, *a)));
    }
    cliques.iter().flatten().for_each(|(variable, _)| memberships[*variable] += 1);
    let is_symmetric = |members: &mut Vec<Shifted>| {
        let role = |&(variable, offset): &Shifted| (offset, domains[variable], &places[variable]);
        let is_alike = |member: &Shifted| role(member) == role(&members[0]);
        // Without a sum, interchangeable values do better.
        (!places[members[0].0].is_empty() || !domains[members[0].0].is_narrow())
            && members.iter().all(|member| member.0 < shown && memberships[member.0] == 1 && is_alike(member))
    };
    let mut orders = Int::ONE;
    for members in cliques.extract_if(.., is_symmetric) {
        for (pair, rank) in members.windows(2).zip(2_usize..) {
            sums.push(ReifiedSum::difference(pair[1].0, pair[0].0, -1, SumTest::NonNegative, TRUE));
            orders = orders * Int::from(rank);
        }
    }
    orders
}

/// Whether its constraints only ask that variables differ, so that values matter only by the domains they are in.
pub(super) fn is_colouring(part: &ResidualPart, network: &ConstraintNetwork) -> bool {
    part.constraints.iter().all(|at| match &network.constraints[*at] {
        FiniteConstraint::AllDifferent(clique) => clique.members.iter().all(|(_, offset)| *offset == 0),
        FiniteConstraint::Sum(_) => false,
    })
}

/// In a colouring, the values from this one on that are in just the same domains, as a mask that starts at it.
pub(super) fn interchangeable(value: i64, part: &ResidualPart, network: &ConstraintNetwork) -> u128 {
    let masks = part.variables.iter().map(|variable| network.domain(*variable).mask(value));
    masks.fold(u128::MAX, |class, mask| class & if mask & 1 == 1 { mask } else { !mask })
}
