//! Groups things that are linked by shared variables, so that each group can be solved apart.
//!
//! `x = y`, `z = 1` and `y = w` give two groups: the first and third, and the second. It is a
//! union–find over the items' positions, in which a group's leader is its first item.

use rustc_hash::FxHashMap;

use super::Var;

/// The connected groups, each in the items' order, ordered by their first items.
pub(crate) fn components<T>(items: Vec<T>, variables: impl Fn(&T) -> Vec<Var>) -> Vec<Vec<T>> {
    if items.len() == 1 {
        return vec![items];
    }
    let mut leaders: Vec<usize> = (0..items.len()).collect();
    let mut first_user: FxHashMap<Var, usize> = FxHashMap::default();
    for (i, item) in items.iter().enumerate() {
        for variable in variables(item) {
            let other = leader(&mut leaders, *first_user.entry(variable).or_insert(i));
            let own = leader(&mut leaders, i);
            leaders[own.max(other)] = own.min(other);
        }
    }
    let mut groups: Vec<Vec<T>> = items.iter().map(|_| Vec::new()).collect();
    for (i, item) in items.into_iter().enumerate() {
        groups[leader(&mut leaders, i)].push(item);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// Follows the links from `at`, and halves the path on the way.
pub(crate) fn leader(leaders: &mut [usize], mut at: usize) -> usize {
    while leaders[at] != at {
        leaders[at] = leaders[leaders[at]];
        at = leaders[at];
    }
    at
}
