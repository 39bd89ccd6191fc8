//! Unit propagation with two watched literals: a clause is read only when one of its first two becomes false.

use std::cmp::Reverse;
use std::mem::take;

use super::clauses::ClauseId;
use super::{Lit, ReasonClause, Sat};

impl Sat {
    /// Watches a new clause, backtracking as far as it takes for the clause not to be false.
    fn install(&mut self, mut clause: Vec<Lit>) {
        self.work += 20 + 8 * clause.len() as u64;
        let is_settled = |lit: &Lit, truth: bool| self.value(*lit) == Some(truth) && self.level_of(*lit) == 0;
        clause.sort_unstable();
        clause.dedup();
        if clause.iter().any(|lit| is_settled(lit, true)) || clause.windows(2).any(|pair| pair[0] == !pair[1])
        {
            return;
        }
        clause.retain(|lit| !is_settled(lit, false));
        clause.sort_by_key(|&lit| (self.value(lit) == Some(false)).then(|| Reverse(self.level_of(lit))));
        match clause[..] {
            [] => self.is_contradictory = true,
            [only] => {
                self.backtrack(0);
                self.assign(only, 0, None);
            }
            [first, second, ..] => {
                if self.value(first) == Some(false) {
                    self.backtrack(self.level_of(first) - 1);
                }
                let reason = self.clauses.add(&clause, None);
                if self.value(first).is_none() && self.value(second) == Some(false) {
                    self.assign(first, self.level(), Some(reason));
                }
            }
        }
    }

    /// Assigns what the clauses imply, and returns one that is false if it meets one. New clauses may make it backtrack.
    pub fn propagate(&mut self) -> Option<Vec<Lit>> {
        for clause in take(&mut self.waiting) {
            self.install(clause);
        }
        if self.is_contradictory {
            return Some(Vec::new());
        }
        while let Some(&lit) = self.trail.get(self.propagated) {
            if let Some(conflict) = self.visit_watchers(!lit) {
                return Some(conflict);
            }
            self.propagated += 1;
        }
        None
    }

    /// Finds another literal to watch for each clause that watches one which has become false.
    fn visit_watchers(&mut self, falsified: Lit) -> Option<Vec<Lit>> {
        let mut watches = take(&mut self.clauses.watches[falsified.index()]);
        self.work += 8 + 3 * watches.len() as u64;
        let (mut kept, mut next, mut conflict) = (0, 0, None);
        while next < watches.len() {
            let mut watch = watches[next];
            next += 1;
            if self.is_true(watch.other) {
                // It is satisfied.
            } else if watch.clause == ClauseId::BINARY {
                if self.value(watch.other).is_some() {
                    conflict = Some(vec![watch.other, falsified]);
                    next -= 1;
                    break;
                }
                self.assign(watch.other, self.level(), Some(ReasonClause::Binary(falsified)));
            } else {
                let lits = self.clauses.lits_mut(watch.clause);
                if lits[0] == falsified {
                    lits.swap(0, 1);
                }
                watch.other = lits[0];
                let is_open = |lit: &Lit| self.values[lit.index()] != Some(false);
                if self.values[watch.other.index()] != Some(true) {
                    if let Some(at) = lits[2..].iter().position(is_open) {
                        lits.swap(1, at + 2);
                        let watched = lits[1];
                        self.clauses.watches[watched.index()].push(watch);
                        continue;
                    }
                    if !is_open(&watch.other) {
                        conflict = Some(lits.to_vec());
                        next -= 1;
                        break;
                    }
                    self.assign(watch.other, self.level(), Some(ReasonClause::Stored(watch.clause)));
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        watches.drain(kept..next);
        self.clauses.watches[falsified.index()] = watches;
        conflict
    }
}
