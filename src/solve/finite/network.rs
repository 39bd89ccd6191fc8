//! Constraints over domains, and the loop that propagates them until none has more to say.

use std::collections::VecDeque;

use super::all_different::{AllDifferent, Matching};
use super::domain::{DomainStore, FiniteDomain};
use super::sum::ReifiedSum;
use crate::budget::{Budget, Limit};

pub(super) enum FiniteConstraint {
    Sum(ReifiedSum),
    AllDifferent(AllDifferent),
}

impl FiniteConstraint {
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        let (terms, truth) = match self {
            FiniteConstraint::Sum(sum) => (&sum.terms, Some(sum.truth)),
            FiniteConstraint::AllDifferent(clique) => (&clique.members, None),
        };
        terms.iter().map(|(variable, _)| *variable).chain(truth)
    }

    /// About the work of one pass over its variables.
    pub fn work(&self) -> u64 {
        match self {
            FiniteConstraint::Sum(sum) => 20 + 5 * sum.terms.len() as u64,
            FiniteConstraint::AllDifferent(clique) => 20 + 10 * clique.members.len() as u64,
        }
    }
}

pub(super) struct ConstraintNetwork {
    pub store: DomainStore,
    /// A sum that gives a variable its truth stands before those that use it.
    pub constraints: Vec<FiniteConstraint>,
    /// For each variable, how many constraints it stands in and how often one of them has failed.
    pub weights: Vec<u64>,
    /// For each variable, the constraints that wait for it to change, and those that wait for it to be fixed.
    watchers: Vec<[Vec<usize>; 2]>,
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    /// So much of the trail has woken its watchers.
    head: usize,
    matching: Matching,
}

impl ConstraintNetwork {
    /// Every constraint waits to be propagated.
    pub fn new(mut store: DomainStore, constraints: Vec<FiniteConstraint>) -> ConstraintNetwork {
        store.trail.clear();
        let mut watchers = vec![[Vec::new(), Vec::new()]; store.domains.len()];
        for (at, constraint) in constraints.iter().enumerate() {
            let needs_value = matches!(constraint, FiniteConstraint::Sum(sum) if sum.is_disequality());
            constraint.variables().for_each(|variable| watchers[variable][usize::from(needs_value)].push(at));
        }
        ConstraintNetwork {
            weights: watchers.iter().map(|[changed, fixed]| (changed.len() + fixed.len()) as u64).collect(),
            queue: (0..constraints.len()).collect(),
            is_queued: vec![true; constraints.len()],
            head: 0,
            matching: Matching::new(),
            store,
            constraints,
            watchers,
        }
    }

    pub fn domain(&self, variable: usize) -> FiniteDomain {
        self.store.domains[variable]
    }

    /// A state to which [`undo`](Self::undo) can go back. Nothing may be left to propagate.
    pub fn mark(&self) -> usize {
        self.store.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.store.undo(mark);
        self.head = mark;
        self.queue.drain(..).for_each(|at| self.is_queued[at] = false);
    }

    /// Narrows a variable and propagates. After `false` or a limit, the state must be undone.
    pub fn assume(&mut self, variable: usize, low: i64, high: i64, budget: &Budget) -> Result<bool, Limit> {
        budget.spend(20)?;
        Ok(self.store.narrow(variable, low, high).is_ok() && self.propagate(budget)?)
    }

    /// Whether every variable has a value left.
    pub fn propagate(&mut self, budget: &Budget) -> Result<bool, Limit> {
        budget.spend(self.wake(None))?;
        while let Some(at) = self.queue.pop_front() {
            self.is_queued[at] = false;
            let constraint = &self.constraints[at];
            let (outcome, settled) = match constraint {
                FiniteConstraint::Sum(sum) => (sum.propagate(&mut self.store).map(|()| 0), None),
                FiniteConstraint::AllDifferent(all) => {
                    (all.propagate(&mut self.store, &mut self.matching), Some(at))
                }
            };
            budget.spend(constraint.work())?;
            let Ok(more_work) = outcome else {
                constraint.variables().for_each(|variable| self.weights[variable] += 1);
                return Ok(false);
            };
            budget.spend(more_work as u64 + self.wake(settled))?;
            budget.fits(2 * self.head as u64)?;
        }
        Ok(true)
    }

    /// Queues the watchers of what has changed, but for one that is `settled`. Gives the work that it did.
    fn wake(&mut self, settled: Option<usize>) -> u64 {
        let mut work = 0;
        for (variable, _) in &self.store.trail[self.head..] {
            let lists = 1 + usize::from(self.store.domains[*variable].is_fixed());
            work += 15;
            for &at in self.watchers[*variable][..lists].iter().flatten() {
                work += 2;
                if Some(at) != settled && !std::mem::replace(&mut self.is_queued[at], true) {
                    self.queue.push_back(at);
                }
            }
        }
        self.head = self.store.trail.len();
        work
    }
}
