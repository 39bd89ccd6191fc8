//! ∃ over a conjunction by bucket elimination (Dechter): a variable is projected out of the few
//! conjuncts that mention it, the cheapest variable first. Conjuncts that share no variable never meet.
//!
//! For `∃y, z. A(x, y) ∧ B(y, z) ∧ C(z)`, the bucket of z holds B and C and gives some `D(y)`. Then that of
//! y holds A and D. No chain ever has more than two variables.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::signed::Signed;
use crate::sdf::{Algebra, Chain, Limit, Var, Variables};
use crate::theory::{AnyCell, Space};

/// Conjuncts that were joined, and what was then projected out of them.
pub(super) struct Bucket {
    pub chain: Chain<AnyCell>,
    pub removed: Vec<Var>,
    pub kept: Vec<Var>,
}

struct Conjunct {
    set: Signed,
    variables: Vec<Var>,
}

#[derive(Default)]
struct Occurrences {
    /// Those that mention it, including some that are gone.
    conjuncts: Vec<usize>,
    /// Those whose last variable it is, including some that are gone.
    last_of: Vec<usize>,
    /// The total size of the conjuncts left that mention it; 0 once there are none.
    words: u64,
}

struct Buckets<'a> {
    conjuncts: Vec<Option<Conjunct>>,
    occurrences: FxHashMap<Var, Occurrences>,
    /// Quantified variables by their `words`; an entry that no longer agrees is stale.
    queue: BinaryHeap<Reverse<(u64, Reverse<Var>)>>,
    quantified: &'a Variables,
}

/// Conjuncts without the `quantified` variables whose conjunction is the projection of that of `sets`.
pub(super) fn eliminate(
    sets: Vec<Signed>,
    quantified: &Variables,
    space: &Space,
    algebra: &Algebra<AnyCell>,
    mut record: impl FnMut(Bucket) -> Result<(), Limit>,
) -> Result<Vec<Signed>, Limit> {
    let mut buckets = Buckets {
        conjuncts: Vec::new(),
        occurrences: FxHashMap::default(),
        queue: BinaryHeap::new(),
        quantified,
    };
    sets.into_iter().for_each(|set| buckets.insert(set));
    buckets.queue = buckets
        .occurrences
        .iter()
        .filter(|(v, _)| quantified.contains(**v))
        .map(|(v, occurrences)| Reverse((occurrences.words, Reverse(*v))))
        .collect();
    while let Some(Reverse((words, Reverse(variable)))) = buckets.queue.pop() {
        if words == 0 || buckets.occurrences[&variable].words != words {
            continue;
        }
        let (sets, variables) = buckets.take_bucket(variable, algebra)?;
        let is_private = |v: &Var| quantified.contains(*v) && buckets.occurrences[v].words == 0;
        let (removed, kept): (Vec<Var>, Vec<Var>) = variables.into_iter().partition(is_private);
        let chain = Signed::all(sets, space, algebra)?.into_chain(algebra)?;
        if chain.is_empty() {
            return Ok(vec![Signed::default()]);
        }
        if !kept.is_empty() {
            let shadow = Signed::from(algebra.exists(&chain, &removed.iter().copied().collect())?);
            match shadow.cell() {
                Some(cell) => {
                    cell.factors().into_iter().for_each(|factor| buckets.insert(Some(factor).into()))
                }
                None => buckets.insert(shadow),
            }
            kept.iter().for_each(|v| buckets.enqueue(*v));
        }
        record(Bucket { chain, removed, kept })?;
    }
    Ok(buckets.conjuncts.into_iter().flatten().map(|conjunct| conjunct.set).collect())
}

impl Buckets<'_> {
    fn insert(&mut self, set: Signed) {
        let (at, variables, words) = (self.conjuncts.len(), set.variables(), set.words());
        for variable in &variables {
            let occurrences = self.occurrences.entry(*variable).or_default();
            occurrences.conjuncts.push(at);
            occurrences.words += words;
            if Some(variable) == variables.last() {
                occurrences.last_of.push(at);
            }
        }
        self.conjuncts.push(Some(Conjunct { set, variables }));
    }

    fn enqueue(&mut self, variable: Var) {
        if self.quantified.contains(variable) {
            self.queue.push(Reverse((self.occurrences[&variable].words, Reverse(variable))));
        }
    }

    fn take(&mut self, at: usize) -> Option<Conjunct> {
        let conjunct = self.conjuncts[at].take()?;
        let words = conjunct.set.words();
        for variable in &conjunct.variables {
            self.occurrences.entry(*variable).and_modify(|occurrences| occurrences.words -= words);
        }
        Some(conjunct)
    }

    /// The conjuncts that mention `variable`, and those that add no variable to them; and their variables.
    fn take_bucket(
        &mut self,
        variable: Var,
        algebra: &Algebra<AnyCell>,
    ) -> Result<(Vec<Signed>, Vec<Var>), Limit> {
        let (mut sets, mut variables) = (Vec::new(), Vec::new());
        for at in self.occurrences[&variable].conjuncts.clone() {
            if let Some(conjunct) = self.take(at) {
                variables.extend(conjunct.variables);
                sets.push(conjunct.set);
            }
        }
        algebra.budget.spend(30 * variables.len() as u64)?;
        variables.sort_unstable();
        variables.dedup();
        let inside =
            |conjunct: &Conjunct| conjunct.variables.iter().all(|v| variables.binary_search(v).is_ok());
        for last in &variables {
            let candidates = self.occurrences[last].last_of.clone();
            algebra.budget.spend(4 * candidates.len() as u64)?;
            for at in candidates {
                if self.conjuncts[at].as_ref().is_some_and(inside) {
                    sets.extend(self.take(at).map(|conjunct| conjunct.set));
                }
            }
        }
        Ok((sets, variables))
    }
}
