//! One level of the search: CDCL over a gate's body, with the simplex asked after every propagation.
//!
//! It assigns no more than it must. Decisions go to clauses with a true guard and no true literal,
//! and only once a question proves hard to the variables that have been in conflicts. Disequalities, and
//! the regions to stay out of, are looked at last: most of them hold at the point found, unasked.

mod decisions;

use decisions::{Cursor, Lemma};
use rustc_hash::FxHashSet;

use super::abstraction::{Abstraction, Denotation};
use super::arithmetic::TheoryConflict;
use super::assignment::Assignment;
use super::disequalities::{Disequalities, Repair};
use super::encoding::Encoding;
use super::integrality::Integrality;
use super::projection::project;
use super::propagation::Propagators;
use super::scope::Scope;
use crate::arith::{Int, Quasi, Ring, Sorts, Var};
use crate::budget::{Budget, Limit};
use crate::solve::graph::{GateEdge, GateGraph};
use crate::solve::quantifier_game::Pick;
use crate::solve::sat::Lit;
use crate::theory::Literal;

/// With more conflicts than this in one question, they lead the decisions.
const EASY_CONFLICTS: u64 = 60;

/// What to do next.
enum NextAction {
    Decide(Lit),
    /// The literals are all false, and one of them must be true.
    Conflict(Vec<Lit>),
    TheoryConflict(TheoryConflict),
    /// Open the level of the assumptions.
    Assume,
    /// Something has changed, so propagate again.
    Again,
    Done,
}

pub(super) struct Player<'a> {
    budget: &'a Budget,
    atoms: Abstraction,
    encoding: Encoding<'a>,
    lemmas: Vec<Lemma>,
    /// For each literal of the trail that the simplex has seen, its mark before that.
    marks: Vec<usize>,
    disequalities: Disequalities,
    propagators: Propagators,
    cursor: Cursor,
    /// Where the cursor stood when each level was opened.
    cursors: Vec<Cursor>,
    /// The last region in which the gate was found to fail.
    last_failure: Option<Vec<Literal>>,
    /// Its size as the budget knows it.
    kept_words: u64,
}

impl Drop for Player<'_> {
    fn drop(&mut self) {
        self.budget.release(self.kept_words);
    }
}

impl<'a> Player<'a> {
    pub fn new(
        graph: &'a GateGraph<'a>,
        gate: GateEdge,
        is_outermost: bool,
        budget: &'a Budget,
    ) -> Player<'a> {
        let scope = Scope { bound: FxHashSet::default(), is_outermost };
        Player {
            budget,
            atoms: Abstraction::new(graph.space(), scope),
            encoding: Encoding::new(graph, gate),
            lemmas: Vec::new(),
            marks: Vec::new(),
            disequalities: Disequalities::default(),
            propagators: Propagators::new(is_outermost, budget.switches()),
            cursor: Cursor::default(),
            cursors: Vec::new(),
            last_failure: None,
            kept_words: 0,
        }
    }

    pub fn asks_others(&self) -> bool {
        self.encoding.has_universals
    }

    pub fn require_distinct(&mut self, groups: &[Vec<Var>]) {
        for variable in groups.iter().flatten() {
            self.atoms.arithmetic.introduce(&Quasi::variable(*variable), &self.atoms.scope);
        }
        self.disequalities.distinct = groups.to_vec();
    }

    /// Learns that a negated ∃ fails throughout a region, or without one, that no choice may lie there.
    pub fn avoid(&mut self, universal: Option<GateEdge>, region: Vec<Literal>) {
        let guard = universal.map_or(Lit::TRUE, |edge| self.encoding.lit_of_edge(&mut self.atoms, edge));
        let exits: Vec<Lit> = region.into_iter().map(|literal| !self.atoms.lit_of(literal)).collect();
        exits.iter().for_each(|exit| self.encoding.mark_relevant(&mut self.atoms, *exit));
        self.atoms.sat.add_clause(exits.iter().copied().chain([!guard]).collect());
        self.atoms.words += 4 + exits.len() as u64;
        self.lemmas.push(Lemma { guard, exits });
    }

    /// A region around the point, without the player's bound variables, in which they can be made to satisfy `region`.
    pub fn shadow(&self, region: Vec<Literal>, assignment: &Assignment) -> Result<Vec<Literal>, Limit> {
        let is_removed = |variable: Var| self.atoms.scope.bound.contains(&variable);
        let (mut shadow, mut conditions) = (Vec::new(), Vec::new());
        for literal in region {
            match literal {
                Literal::Proposition(variable, _) if is_removed(variable) => {}
                Literal::Proposition(..) => shadow.push(literal),
                Literal::Number(condition) => conditions.push(condition),
            }
        }
        shadow.sort_unstable();
        shadow.dedup();
        let projected = project(conditions, &is_removed, assignment, &self.atoms.space, self.budget)?;
        shadow.extend(projected.into_iter().map(Literal::Number));
        Ok(shadow)
    }

    /// Picks values for the inner variables, after the `mark` of the assignment. If none will do, the
    /// error is a region around the point in which none will.
    pub fn choose(&mut self, assignment: &mut Assignment, mark: usize) -> Result<Pick<Literal>, Limit> {
        assignment.roll_back(mark);
        self.budget.spend(200)?;
        if let Some(region) = &self.last_failure
            && region.iter().all(|literal| assignment.holds(literal))
        {
            return Ok(Err(region.clone()));
        }
        self.encoding.write_clauses(&mut self.atoms, self.budget)?;
        self.atoms.sat.reset();
        self.disequalities.failed_before = None;
        self.atoms.arithmetic.forget_thresholds();
        self.encoding.has_missed_literals = true;
        let Err(core) = self.run(assignment, mark)? else {
            return self.encoding.implicant(&self.atoms, self.budget).map(Ok);
        };
        let region: Vec<Literal> = core.into_iter().filter_map(|lit| self.atoms.literal(lit)).collect();
        self.last_failure = Some(region.clone());
        Ok(Err(region))
    }

    /// Satisfies each clause with a true guard, or gives a core of the assumptions.
    fn run(&mut self, assignment: &mut Assignment, mark: usize) -> Result<Result<(), Vec<Lit>>, Limit> {
        let (mut conflicts, mut spent) = (0, self.budget.spent());
        loop {
            self.account()?;
            let work = self.budget.spent() - std::mem::replace(&mut spent, self.budget.spent());
            self.propagators.count_work(work, &mut self.atoms, self.budget.switches());
            let outcome = match self.next_action(assignment, mark, conflicts > EASY_CONFLICTS)? {
                NextAction::Done => return Ok(Ok(())),
                NextAction::Assume => self.assume_outer_atoms(assignment),
                NextAction::Again => continue,
                NextAction::Decide(lit) => {
                    self.cursors.push(self.cursor);
                    self.atoms.sat.decide(lit);
                    continue;
                }
                NextAction::Conflict(clause) => {
                    conflicts += 1;
                    self.atoms.sat.resolve(&clause)
                }
                NextAction::TheoryConflict(conflict) => {
                    conflicts += 1;
                    self.resolve_theory_conflict(conflict)
                }
            };
            if outcome.is_err() {
                return Ok(outcome);
            }
            self.atoms.sat.restart_if_due();
        }
    }

    fn account(&mut self) -> Result<(), Limit> {
        let budget = self.budget;
        budget.spend(20 + self.atoms.sat.take_work())?;
        let words = self.atoms.sat.words() + self.atoms.words;
        budget.release(std::mem::replace(&mut self.kept_words, words));
        budget.keep(words)
    }

    fn assume_outer_atoms(&mut self, assignment: &Assignment) -> Result<(), Vec<Lit>> {
        self.cursors.push(self.cursor);
        self.atoms.sat.open_level();
        for at in 0..self.atoms.outer.len() {
            let lit = self.atoms.outer[at];
            self.atoms.sat.assume(lit.negated_if(!self.atoms.holds(lit, assignment)))?;
        }
        Ok(())
    }

    fn resolve_theory_conflict(
        &mut self,
        TheoryConflict { mut lits, outer }: TheoryConflict,
    ) -> Result<(), Vec<Lit>> {
        for condition in outer {
            let lit = self.atoms.lit_of_condition(condition);
            self.atoms.sat.assume(lit)?;
            lits.push(lit);
        }
        let clause: Vec<Lit> = lits.into_iter().map(|lit| !lit).collect();
        if clause.iter().all(|lit| self.atoms.sat.value(*lit) == Some(false)) {
            return self.atoms.sat.resolve(&clause);
        }
        // A decision had to make way for an assumption, and took part of the conflict with it.
        self.atoms.sat.add_clause(clause);
        Ok(())
    }

    fn next_action(
        &mut self,
        assignment: &mut Assignment,
        mark: usize,
        is_hard: bool,
    ) -> Result<NextAction, Limit> {
        let conflict = self.atoms.sat.propagate();
        self.follow_backtracking();
        if let Some(clause) = conflict {
            return Ok(NextAction::Conflict(clause));
        }
        if let Some(clause) = self.propagators.propagate(&mut self.atoms, &mut self.encoding, self.budget)? {
            return Ok(NextAction::Conflict(clause));
        }
        if !self.atoms.sat.is_propagated() {
            return Ok(NextAction::Again);
        }
        if self.atoms.sat.level() == 0 {
            self.budget.spend(40 * self.atoms.outer.len() as u64)?;
            self.propagators.offer_decisions(&mut self.atoms.sat);
            return Ok(NextAction::Assume);
        }
        let simplex_waits = self.propagators.stand_in();
        if !simplex_waits && let Some(action) = self.check_arithmetic(assignment)? {
            return Ok(action);
        }
        if is_hard && let Some(action) = self.decide_most_active(assignment) {
            return Ok(action);
        }
        if let Some(action) = self.satisfy_next_clause(assignment) {
            return Ok(action);
        }
        if self.propagators.bounds_lead()
            && let Some(action) = self.decide_most_active(assignment)
        {
            return Ok(action);
        }
        if simplex_waits && let Some(action) = self.check_arithmetic(assignment)? {
            return Ok(action);
        }
        self.complete_point(assignment, mark)
    }

    /// Once the clauses hold at a rational point: makes its integers integers, and then looks at what was left for last.
    fn complete_point(&mut self, assignment: &mut Assignment, mark: usize) -> Result<NextAction, Limit> {
        if self.atoms.space.ring() == Ring::Integers {
            match self.atoms.arithmetic.find_integer_point(&self.atoms.scope, assignment, self.budget)? {
                Integrality::Integral => {}
                Integrality::Impossible(conflict) => return Ok(NextAction::TheoryConflict(conflict)),
                Integrality::Split(condition) => {
                    let lit = self.atoms.lit_of_atom(condition);
                    self.encoding.mark_relevant(&mut self.atoms, lit);
                    self.encoding.mark_relevant(&mut self.atoms, !lit);
                    return Ok(if self.atoms.sat.value(lit).is_none() {
                        NextAction::Decide(lit)
                    } else {
                        NextAction::Again
                    });
                }
            }
        }
        assignment.roll_back(mark);
        self.atoms.arithmetic.write_values(assignment, self.budget)?;
        for &(variable, lit) in &self.atoms.inner_propositions {
            assignment.set(variable, Int::from(i32::from(self.atoms.sat.is_true(lit))).into());
        }
        let looked_at =
            self.atoms.inner_propositions.len() + self.disequalities.asserted.len() + self.lemmas.len();
        self.budget.spend(40 * looked_at as u64)?;
        Ok(match self.disequalities.repair(&mut self.atoms, &mut self.encoding, assignment, self.budget)? {
            Repair::None => self.obey_lemmas(assignment).unwrap_or(NextAction::Done),
            Repair::Perturbed => NextAction::Again,
            Repair::Split => {
                // Literals that the cursor has passed guard new clauses.
                self.cursor = Cursor::default();
                NextAction::Again
            }
            Repair::PickSide(lit) => self.satisfy(lit, &self.encoding.guarded_by(lit)[0], assignment),
        })
    }

    /// Takes back from the simplex and the cursor what the SAT solver has taken back.
    fn follow_backtracking(&mut self) {
        let unchanged = self.atoms.sat.take_unchanged();
        self.propagators.backtrack(unchanged);
        let valid = if std::mem::take(&mut self.encoding.has_missed_literals) { 0 } else { unchanged };
        if let Some(&mark) = self.marks.get(valid) {
            self.atoms.arithmetic.roll_back(mark);
            self.marks.truncate(valid);
            let asserted = &mut self.disequalities.asserted;
            asserted.truncate(asserted.partition_point(|(at, _)| *at < valid));
        }
        if let Some(&cursor) = self.cursors.get(self.atoms.sat.level() as usize) {
            self.cursor = cursor;
            self.cursors.truncate(self.atoms.sat.level() as usize);
        }
    }

    /// Hands the new literals of the trail to the simplex, and asks it for a rational point.
    fn check_arithmetic(&mut self, assignment: &Assignment) -> Result<Option<NextAction>, Limit> {
        let mut work = self.propagators.lead_simplex(&mut self.atoms.arithmetic);
        while let Some(&lit) = self.atoms.sat.trail().get(self.marks.len()) {
            let mark = self.atoms.arithmetic.mark();
            match self.atoms.denotation(lit) {
                _ if !self.encoding.is_relevant(lit) => {}
                Denotation::Inequality(_, row) => {
                    work += 60;
                    if let Some(conflict) = self.atoms.arithmetic.assert(*row, lit.is_negated(), assignment) {
                        self.atoms.arithmetic.roll_back(mark);
                        return Ok(Some(NextAction::TheoryConflict(conflict)));
                    }
                }
                Denotation::Equation(_) if lit.is_negated() => {
                    self.disequalities.asserted.push((self.marks.len(), lit))
                }
                Denotation::Equation(_)
                | Denotation::Gate(_)
                | Denotation::Proposition(_)
                | Denotation::Outer(_) => {}
            }
            self.marks.push(mark);
        }
        self.budget.spend(work)?;
        let allowance = self.propagators.rest_of_turn();
        Ok(
            match self
                .budget
                .with_share(allowance, || self.atoms.arithmetic.check(assignment, self.budget))?
            {
                Ok(conflict) => conflict.map(NextAction::TheoryConflict),
                Err(Limit::Work) => Some(NextAction::Again),
                Err(limit) => return Err(limit),
            },
        )
    }
}
