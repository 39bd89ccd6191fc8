//! Learning from a conflict: resolve it with the reasons of its latest literals until one literal of
//! the last level is left, drop those that the others imply, and jump back to where the clause has effect.

use super::{ASSUMPTION_LEVEL, Lit, ReasonClause, Sat};

/// How far back a literal's reasons are followed to show that it can be dropped.
const MAX_IMPLIED_DEPTH: usize = 60;

impl Sat {
    /// Learns from a clause whose literals are all false. If it rests on no decision, the error is a core of the assumptions.
    pub fn resolve(&mut self, conflict: &[Lit]) -> Result<(), Vec<Lit>> {
        let level = conflict.iter().map(|&lit| self.level_of(lit)).max().unwrap_or(0);
        self.is_contradictory |= level == 0;
        if level <= ASSUMPTION_LEVEL {
            return Err(self.core_behind(conflict));
        }
        self.backtrack(level);
        let mut learnt = self.first_uip(conflict);
        self.minimize(&mut learnt);
        let mut levels: Vec<u32> = learnt.iter().map(|&lit| self.level_of(lit)).collect();
        // The first two literals are watched. The second must be the last of the others to have become
        // false, so that it is the first to lose its value, and its level is the one to jump back to.
        if let Some(second) = (1..learnt.len()).max_by_key(|&at| levels[at]) {
            learnt.swap(1, second);
        }
        levels.sort_unstable();
        levels.dedup();
        let glue = levels.len() as u32;
        self.restarts.note_conflict(glue);
        self.order.end_conflict();
        self.backtrack(learnt.get(1).map_or(0, |&second| self.level_of(second)));
        let reason = (learnt.len() > 1).then(|| self.clauses.add(&learnt, Some(glue)));
        self.assign(learnt[0], self.level(), reason);
        Ok(())
    }

    /// The clause at the first unique implication point, whose literal comes first. The others are left marked.
    fn first_uip(&mut self, conflict: &[Lit]) -> Vec<Lit> {
        let (mut learnt, mut resolvent) = (vec![Lit::TRUE], conflict.to_vec());
        let (mut current_level_count, mut at) = (0, self.trail.len());
        loop {
            self.work += 20 + 10 * resolvent.len() as u64;
            for lit in resolvent.drain(..) {
                if self.level_of(lit) == 0 || std::mem::replace(&mut self.seen[lit.variable()], true) {
                    continue;
                }
                self.order.bump(lit.variable());
                if self.level_of(lit) == self.level() { current_level_count += 1 } else { learnt.push(lit) }
            }
            at -= 1;
            while !self.seen[self.trail[at].variable()] || self.level_of(self.trail[at]) != self.level() {
                at -= 1;
            }
            let latest = self.trail[at];
            self.seen[latest.variable()] = false;
            current_level_count -= 1;
            let Some(reason) = self.antecedents[latest.variable()].reason.filter(|_| current_level_count > 0)
            else {
                learnt[0] = !latest;
                return learnt;
            };
            if let ReasonClause::Stored(clause) = reason {
                self.clauses.note_use(clause);
            }
            resolvent.extend(self.causes(&reason));
        }
    }

    /// Drops the literals that the marked ones imply, and clears the marks.
    fn minimize(&mut self, learnt: &mut Vec<Lit>) {
        let mut marked = learnt[1..].to_vec();
        // A cheap filter: an implied literal can only rest on levels that the clause has.
        let levels = marked.iter().fold(0, |set, &lit| set | 1 << (self.level_of(lit) % 64));
        let first = learnt[0];
        learnt.retain(|&lit| lit == first || !self.is_redundant(lit, levels, MAX_IMPLIED_DEPTH, &mut marked));
        for lit in marked {
            (self.seen[lit.variable()], self.poisoned[lit.variable()]) = (false, false);
        }
    }

    fn is_redundant(&mut self, lit: Lit, levels: u64, depth: usize, marked: &mut Vec<Lit>) -> bool {
        let Some(reason) = self.antecedents[lit.variable()].reason else { return false };
        for at in 0..self.causes(&reason).len() {
            let antecedent = self.causes(&reason)[at];
            self.work += 4;
            if self.seen[antecedent.variable()] || self.level_of(antecedent) == 0 {
                continue;
            }
            let is_possible = depth > 0 && levels & 1 << (self.level_of(antecedent) % 64) != 0;
            if !is_possible || self.poisoned[antecedent.variable()] {
                return false;
            }
            marked.push(antecedent);
            if !self.is_redundant(antecedent, levels, depth - 1, marked) {
                self.poisoned[antecedent.variable()] = true;
                return false;
            }
            self.seen[antecedent.variable()] = true;
        }
        true
    }

    /// The assumptions that make these literals false, none of which rests on a decision.
    pub(super) fn core_behind(&mut self, falsified: &[Lit]) -> Vec<Lit> {
        let (mut core, mut marked, mut waiting) = (Vec::new(), Vec::new(), falsified.to_vec());
        while let Some(lit) = waiting.pop() {
            if self.level_of(lit) == 0 || std::mem::replace(&mut self.seen[lit.variable()], true) {
                continue;
            }
            marked.push(lit);
            match self.antecedents[lit.variable()].reason {
                Some(reason) => waiting.extend(self.causes(&reason)),
                None => core.push(!lit),
            }
        }
        self.work += 20 * marked.len() as u64;
        marked.iter().for_each(|lit| self.seen[lit.variable()] = false);
        core
    }
}
