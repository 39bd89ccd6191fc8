//! Disequalities `x ≠ y + c`, covered greedily by cliques of terms that all differ.
//!
//! `x ≠ y + 1`, `x ≠ z + 2` and `y ≠ z + 1` say that x, y + 1 and z + 2 all differ. A clique grows from the first
//! disequality that none covers yet, by those that follow it, so a `distinct` is found again as it was written.

use rustc_hash::FxHashMap;

use super::all_different::Shifted;
use crate::budget::{Budget, Limit};

/// `(x, (y, c))` says `x ≠ y + c`.
pub(super) type ShiftedDisequality = (usize, Shifted);

/// The same disequality is always written the same way.
fn between((x, a): Shifted, (y, b): Shifted) -> ShiftedDisequality {
    if x < y { (x, (y, b - a)) } else { (y, (x, a - b)) }
}

/// Every pair of a clique's members.
pub(super) fn pairs(members: &[Shifted]) -> impl Iterator<Item = ShiftedDisequality> {
    (0..members.len()).flat_map(move |at| members[..at].iter().map(move |other| between(*other, members[at])))
}

pub(super) fn cliques(
    disequalities: &[ShiftedDisequality],
    variables: usize,
    budget: &Budget,
) -> Result<Vec<Vec<Shifted>>, Limit> {
    budget.spend(60 * disequalities.len() as u64)?;
    let (mut is_covered, mut neighbours) = (FxHashMap::default(), vec![Vec::new(); variables]);
    for &(x, (y, offset)) in disequalities {
        if is_covered.insert(between((x, 0), (y, offset)), false).is_none() {
            neighbours[x].push((y, offset));
            neighbours[y].push((x, -offset));
        }
    }
    let mut cliques = Vec::new();
    for &(x, second) in disequalities {
        let mut members = vec![(x, 0), second];
        if is_covered[&between((x, 0), second)] {
            continue;
        }
        let (old, new): (Vec<Shifted>, Vec<Shifted>) =
            neighbours[x].iter().partition(|other| is_covered[&between((x, 0), **other)]);
        for candidate in new.into_iter().chain(old) {
            let differs = |member: &&Shifted| is_covered.contains_key(&between(**member, candidate));
            let differing = members.iter().take_while(differs).count();
            budget.spend(30 + 20 * differing as u64)?;
            if differing == members.len() {
                members.push(candidate);
            }
        }
        is_covered.extend(pairs(&members).map(|pair| (pair, true)));
        cliques.push(members);
    }
    Ok(cliques)
}
