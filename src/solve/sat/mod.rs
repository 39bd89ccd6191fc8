//! A conflict-driven SAT solver. Its user calls [`Sat::solve`], or runs the loop and brings conflicts and decisions of its own.
//!
//! Level 0 holds what the clauses imply. Level 1 holds all the assumptions of one question, which
//! may be added to at any time. Decisions start at level 2.

mod analysis;
mod clauses;
mod order;
mod restarts;
#[cfg(test)]
mod tests;
mod watches;

use std::mem::take;
use std::ops::Not;

use clauses::{ClauseId, ClauseStore};
use order::Vsids;
use restarts::Restarts;

use crate::budget::{Budget, Limit};

/// A variable of the solver, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lit(u32);

impl Lit {
    /// Every solver starts with this one.
    pub const TRUE: Lit = Lit(0);

    fn of_variable(variable: usize) -> Lit {
        Lit(2 * variable as u32)
    }

    pub fn variable(self) -> usize {
        self.0 as usize / 2
    }

    /// Counts both signs of all variables from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn negated_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        self.negated_if(true)
    }
}

pub(super) const ASSUMPTION_LEVEL: u32 = 1;

/// Why a variable has its value.
#[derive(Clone, Copy)]
struct Antecedent {
    level: u32,
    /// `None` for a decision or an assumption.
    reason: Option<ReasonClause>,
}

/// A clause that implies its first literal.
#[derive(Clone, Copy)]
enum ReasonClause {
    Stored(ClauseId),
    /// Of two literals, with this as its second.
    Binary(Lit),
    /// From where to where it stands among the explanations.
    Explanation(u32, u32),
}

pub(super) struct Sat {
    clauses: ClauseStore,
    /// For each literal.
    values: Vec<Option<bool>>,
    /// For each variable.
    antecedents: Vec<Antecedent>,
    /// The value that each variable had last.
    phases: Vec<bool>,
    trail: Vec<Lit>,
    /// Where on the trail each level from 1 on starts.
    level_starts: Vec<usize>,
    /// The clauses behind the literals that the user has implied, end to end, and how many stood before each level.
    explanations: Vec<Lit>,
    explanation_starts: Vec<usize>,
    /// How much of the trail has been propagated.
    propagated: usize,
    /// How much of the trail has stood since [`Sat::take_unchanged`].
    unchanged: usize,
    /// Clauses that have been added but are not watched yet.
    waiting: Vec<Vec<Lit>>,
    is_contradictory: bool,
    order: Vsids,
    restarts: Restarts,
    /// Marks on variables during an analysis.
    seen: Vec<bool>,
    /// Marks on those that the learnt clause was found not to imply.
    poisoned: Vec<bool>,
    /// Done since [`Sat::take_work`].
    work: u64,
}

impl Default for Sat {
    fn default() -> Sat {
        let mut sat = Sat {
            clauses: ClauseStore::default(),
            values: Vec::new(),
            antecedents: Vec::new(),
            phases: Vec::new(),
            trail: Vec::new(),
            level_starts: Vec::new(),
            explanations: Vec::new(),
            explanation_starts: Vec::new(),
            propagated: 0,
            unchanged: 0,
            waiting: Vec::new(),
            is_contradictory: false,
            order: Vsids::default(),
            restarts: Restarts::default(),
            seen: Vec::new(),
            poisoned: Vec::new(),
            work: 0,
        };
        let truth = sat.new_variable();
        sat.assign(truth, 0, None);
        sat
    }
}

impl Sat {
    pub fn new_variable(&mut self) -> Lit {
        self.values.extend([None, None]);
        self.antecedents.push(Antecedent { level: 0, reason: None });
        self.phases.push(false);
        self.seen.push(false);
        self.poisoned.push(false);
        self.clauses.add_variable();
        self.order.add_variable();
        Lit::of_variable(self.antecedents.len() - 1)
    }

    /// The positive literals of the variables that there are now.
    pub fn variables(&self) -> impl Iterator<Item = Lit> + use<> {
        (0..self.antecedents.len()).map(Lit::of_variable)
    }

    /// Whether [`Sat::propagate`] has nothing to do.
    pub fn is_propagated(&self) -> bool {
        self.propagated == self.trail.len() && self.waiting.is_empty()
    }

    #[inline]
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.index()]
    }

    #[inline]
    pub fn is_true(&self, lit: Lit) -> bool {
        self.value(lit) == Some(true)
    }

    /// Whether the literal was true when it last had a value.
    pub fn was_true(&self, lit: Lit) -> bool {
        self.phases[lit.variable()] != lit.is_negated()
    }

    /// How often the literal's variable has been in conflicts lately.
    pub fn activity(&self, lit: Lit) -> f64 {
        self.order.activity(lit.variable())
    }

    pub fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    fn level_of(&self, lit: Lit) -> u32 {
        self.antecedents[lit.variable()].level
    }

    /// The true literals, in the order in which they became so.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// How much of the trail has not been taken back since the last call.
    pub fn take_unchanged(&mut self) -> usize {
        std::mem::replace(&mut self.unchanged, usize::MAX)
    }

    pub fn take_work(&mut self) -> u64 {
        take(&mut self.work)
    }

    pub fn words(&self) -> u64 {
        self.clauses.words() + self.explanations.len() as u64 / 2 + 12 * self.antecedents.len() as u64
    }

    /// Adds a clause for good. It takes effect at the next [`propagate`](Sat::propagate).
    pub fn add_clause(&mut self, clause: Vec<Lit>) {
        self.waiting.push(clause);
    }

    #[inline]
    fn assign(&mut self, lit: Lit, level: u32, reason: Option<ReasonClause>) {
        self.values[lit.index()] = Some(true);
        self.values[(!lit).index()] = Some(false);
        self.antecedents[lit.variable()] = Antecedent { level, reason };
        self.trail.push(lit);
    }

    pub fn open_level(&mut self) {
        self.level_starts.push(self.trail.len());
        self.explanation_starts.push(self.explanations.len());
    }

    pub fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, self.level(), None);
    }

    /// Makes a literal true because these are. If it is false, the error is the clause that says so.
    pub fn imply(&mut self, lit: Lit, causes: impl Iterator<Item = Lit>) -> Result<(), Vec<Lit>> {
        let clause = std::iter::once(lit).chain(causes.map(Lit::not));
        match self.value(lit) {
            Some(true) => {}
            Some(false) => return Err(clause.collect()),
            None if self.level() == 0 => self.assign(lit, 0, None),
            None => {
                let start = self.explanations.len() as u32;
                self.explanations.extend(clause);
                let reason = ReasonClause::Explanation(start, self.explanations.len() as u32);
                self.assign(lit, self.level(), Some(reason));
            }
        }
        Ok(())
    }

    /// The false literals of a reason.
    #[inline]
    fn causes<'a>(&'a self, reason: &'a ReasonClause) -> &'a [Lit] {
        match *reason {
            ReasonClause::Binary(ref second) => std::slice::from_ref(second),
            ReasonClause::Stored(clause) => &self.clauses.lits(clause)[1..],
            ReasonClause::Explanation(start, end) => &self.explanations[start as usize + 1..end as usize],
        }
    }

    /// Makes a literal an assumption, taking back any decision against it. If the other assumptions rule it
    /// out, the error is a core: those that do, and the literal itself.
    pub fn assume(&mut self, lit: Lit) -> Result<(), Vec<Lit>> {
        if self.value(lit) == Some(false) {
            if self.level_of(lit) <= ASSUMPTION_LEVEL {
                return Err([self.core_behind(&[lit]), vec![lit]].concat());
            }
            self.backtrack(self.level_of(lit) - 1);
        }
        if self.value(lit).is_none() {
            self.assign(lit, ASSUMPTION_LEVEL, None);
        }
        Ok(())
    }

    /// Takes back all levels above this one.
    pub fn backtrack(&mut self, level: u32) {
        let Some(&start) = self.level_starts.get(level as usize) else { return };
        let mut kept = start;
        for at in start..self.trail.len() {
            let lit = self.trail[at];
            // A late assumption stands among higher levels, and outlives them.
            if self.level_of(lit) <= level {
                self.trail[kept] = lit;
                kept += 1;
                continue;
            }
            self.values[lit.index()] = None;
            self.values[(!lit).index()] = None;
            self.phases[lit.variable()] = !lit.is_negated();
            self.order.release(lit.variable());
        }
        self.work += 4 * (self.trail.len() - start) as u64;
        self.trail.truncate(kept);
        self.level_starts.truncate(level as usize);
        self.explanations.truncate(self.explanation_starts[level as usize]);
        self.explanation_starts.truncate(level as usize);
        self.propagated = self.propagated.min(start);
        self.unchanged = self.unchanged.min(start);
    }

    /// Starts a new question, without assumptions, and with no variable to prefer.
    pub fn reset(&mut self) {
        self.backtrack(0);
        self.order.clear();
    }

    /// Lets [`Sat::most_active`] give this literal's variable, though it has been in no conflict.
    pub fn offer(&mut self, lit: Lit) {
        self.order.involve(lit.variable());
        self.order.release(lit.variable());
    }

    /// The unassigned variable that has been most in the conflicts of this question, with the sign that it had last.
    pub fn most_active(&mut self) -> Option<Lit> {
        let variable = std::iter::from_fn(|| self.order.pop()).find(|&v| self.values[2 * v].is_none())?;
        Some(Lit::of_variable(variable).negated_if(!self.phases[variable]))
    }

    /// Gives every variable a value, with the assumptions true. If it cannot, the error is a core of them.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Result<Result<(), Vec<Lit>>, Limit> {
        self.reset();
        // All variables before this one have values.
        let mut unassigned = 0;
        loop {
            budget.spend(10 + self.take_work())?;
            let outcome = if let Some(conflict) = self.propagate() {
                unassigned = 0;
                self.resolve(&conflict).map(|()| self.restart_if_due())
            } else if self.level() == 0 {
                self.open_level();
                assumptions.iter().try_for_each(|lit| self.assume(*lit))
            } else if let Some(lit) = self.most_active().or_else(|| self.next_unassigned(&mut unassigned)) {
                self.decide(lit);
                Ok(())
            } else {
                return Ok(Ok(()));
            };
            if outcome.is_err() {
                return Ok(outcome);
            }
        }
    }

    /// Moves on to a variable without a value, and gives it with the sign that it had last.
    fn next_unassigned(&mut self, variable: &mut usize) -> Option<Lit> {
        while self.values.get(2 * *variable)?.is_some() {
            *variable += 1;
            self.work += 1;
        }
        Some(Lit::of_variable(*variable).negated_if(!self.phases[*variable]))
    }

    /// Takes back all decisions if the search has stalled, and forgets learnt clauses if there are too many.
    pub fn restart_if_due(&mut self) {
        if self.restarts.take_due() {
            self.backtrack(ASSUMPTION_LEVEL);
        }
        if self.clauses.is_crowded() {
            self.work += self.clauses.words();
            let stored = |lit: &Lit| match self.antecedents[lit.variable()].reason? {
                ReasonClause::Stored(clause) => Some((lit.variable(), clause)),
                ReasonClause::Binary(_) | ReasonClause::Explanation(..) => None,
            };
            let reasons: Vec<(usize, ClauseId)> = self.trail.iter().filter_map(stored).collect();
            let moved = self.clauses.reduce(reasons.iter().map(|(_, clause)| *clause).collect());
            for (variable, old) in reasons {
                self.antecedents[variable].reason = Some(ReasonClause::Stored(moved[&old]));
            }
        }
    }
}
