//! Which literal a player decides next. Best is one that holds at the point already, so that nothing need move.

use super::{NextAction, Player};
use crate::solve::sat::Lit;
use crate::solve::search::abstraction::Denotation;
use crate::solve::search::assignment::Assignment;

/// While the guard is true, one of the exits must be.
pub(super) struct Lemma {
    pub guard: Lit,
    pub exits: Vec<Lit>,
}

/// A place among the clauses that the literals on the trail guard. All before it are satisfied.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    literal: usize,
    clause: usize,
}

impl Player<'_> {
    /// The variable that has been most in conflicts.
    pub(super) fn decide_most_active(&mut self, assignment: &Assignment) -> Option<NextAction> {
        let lit = self.atoms.sat.most_active()?;
        // While the bounds lead, there is no point to go by.
        let fails = !self.propagators.bounds_lead() && self.seems_to_hold(lit, assignment) == Some(false);
        Some(NextAction::Decide(lit.negated_if(fails)))
    }

    /// Whether an inequality holds at the point that the search stands at, so that deciding it costs nothing.
    fn seems_to_hold(&self, lit: Lit, assignment: &Assignment) -> Option<bool> {
        let Denotation::Inequality(_, row) = self.atoms.denotation(lit) else { return None };
        let at_potentials = self.propagators.holds(lit);
        at_potentials
            .or_else(|| Some(self.atoms.arithmetic.seems_to_hold(*row, assignment) != lit.is_negated()))
    }

    pub(super) fn satisfy_next_clause(&mut self, assignment: &Assignment) -> Option<NextAction> {
        loop {
            let guard = *self.atoms.sat.trail().get(self.cursor.literal)?;
            match self.encoding.guarded_by(guard).get(self.cursor.clause) {
                None => self.cursor = Cursor { literal: self.cursor.literal + 1, clause: 0 },
                Some(clause) if clause.iter().any(|lit| self.atoms.sat.is_true(*lit)) => {
                    self.cursor.clause += 1
                }
                Some(clause) => return Some(self.satisfy(guard, clause, assignment)),
            }
        }
    }

    /// Picks a literal for a clause that has no true one: best one that holds already, or held last time.
    pub(super) fn satisfy(&self, guard: Lit, clause: &[Lit], assignment: &Assignment) -> NextAction {
        let merit = |lit: &Lit| {
            let is_handy =
                self.seems_to_hold(*lit, assignment).unwrap_or_else(|| self.atoms.sat.was_true(*lit));
            (
                is_handy,
                std::cmp::Reverse(self.encoding.price(&self.atoms, *lit)),
                self.atoms.sat.activity(*lit).to_bits(),
            )
        };
        let open = clause.iter().rev().copied().filter(|lit| self.atoms.sat.value(*lit).is_none());
        open.max_by_key(merit)
            .map_or_else(|| NextAction::Conflict([clause, &[!guard]].concat()), NextAction::Decide)
    }

    /// Leaves a region to be avoided, if the assignment lies in one.
    pub(super) fn obey_lemmas(&mut self, assignment: &Assignment) -> Option<NextAction> {
        for at in (0..self.lemmas.len()).rev() {
            let Lemma { guard, exits } = &self.lemmas[at];
            if !self.atoms.sat.is_true(*guard) || exits.iter().any(|exit| self.atoms.sat.is_true(*exit)) {
                continue;
            }
            match exits.iter().position(|exit| self.atoms.holds(*exit, assignment)) {
                // What held this time will most likely hold the next.
                Some(found) => self.lemmas[at].exits.swap(0, found),
                None => return Some(self.satisfy(*guard, exits, assignment)),
            }
        }
        None
    }
}
