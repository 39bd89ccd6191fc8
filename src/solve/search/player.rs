//! One level of the search: CDCL over a gate's body, with the simplex asked after every propagation.
//!
//! It assigns no more than it must. Decisions go to clauses that are demanded and not yet satisfied,
//! and only once a question proves hard to the variables that have been in conflicts. Disequalities, and
//! the regions to stay out of, are looked at last: most of them hold at the point found, unasked.

use rustc_hash::FxHashSet;

use super::Setting;
use super::claim::{Claim, Region, Valuation};
use super::disequalities::Disequalities;
use super::encoding::Encoding;
use super::facts::{Facts, Meaning};
use super::integers::Wholeness;
use super::numbers::{Clash, Numbers};
use super::projection::project;
use crate::arith::{Int, Ring, Var};
use crate::budget::Limit;
use crate::solve::graph::Edge;
use crate::solve::sat::{Lit, Sat};

/// With more conflicts than this in one question, they lead the decisions.
const EASY_CONFLICTS: u64 = 60;

/// The variables whose values a player picks.
pub(super) struct Scope {
    /// Those of the ∃ gates that it has opened.
    pub bound: FxHashSet<Var>,
    /// The first player picks the free variables too.
    pub is_outermost: bool,
}

impl Scope {
    pub fn is_inner(&self, variable: Var) -> bool {
        self.is_outermost || self.bound.contains(&variable)
    }
}

/// A player's gate holds wherever the region and the negated ∃ gates do.
#[derive(Default)]
pub(super) struct Choice {
    pub region: Region,
    pub universals: Vec<Edge>,
}

/// While the guard is true, one of the exits must be.
struct Lemma {
    guard: Lit,
    exits: Vec<Lit>,
}

/// A place among the demands of the literals on the trail. All before it are met.
#[derive(Clone, Copy, Default)]
struct Cursor {
    literal: usize,
    clause: usize,
}

/// What to do next.
pub(super) enum Step {
    Decide(Lit),
    /// The literals are all false, and one of them must be true.
    Conflict(Vec<Lit>),
    Clash(Clash),
    /// Something has changed, so propagate again.
    Again,
    Done,
}

pub(super) struct Player<'a> {
    pub(super) setting: Setting<'a>,
    pub(super) scope: Scope,
    pub(super) sat: Sat,
    pub(super) facts: Facts,
    pub(super) encoding: Encoding,
    pub(super) numbers: Numbers,
    /// Whether a literal on the trail has become wanted since the simplex passed over it.
    pub(super) has_missed_literals: bool,
    lemmas: Vec<Lemma>,
    /// For each literal of the trail that the simplex has seen, its mark before that.
    marks: Vec<usize>,
    pub(super) disequalities: Disequalities,
    cursor: Cursor,
    /// Where the cursor stood when each level was opened.
    cursors: Vec<Cursor>,
    /// The last region in which the gate was found to fail.
    last_failure: Option<Region>,
    /// Its size as the budget knows it.
    kept_words: u64,
}

impl Drop for Player<'_> {
    fn drop(&mut self) {
        self.setting.budget.release(self.kept_words);
    }
}

impl<'a> Player<'a> {
    pub fn new(setting: Setting<'a>, gate: Edge, is_outermost: bool) -> Player<'a> {
        let mut player = Player {
            setting,
            scope: Scope { bound: FxHashSet::default(), is_outermost },
            sat: Sat::default(),
            facts: Facts::default(),
            encoding: Encoding::default(),
            numbers: Numbers::new(setting.ring),
            has_missed_literals: false,
            lemmas: Vec::new(),
            marks: Vec::new(),
            disequalities: Disequalities::default(),
            cursor: Cursor::default(),
            cursors: Vec::new(),
            last_failure: None,
            kept_words: 0,
        };
        player.facts.meanings.push(Meaning::Gate(Edge::TRUE));
        player.encoding.add_variable();
        player.encoding.is_wanted.fill(true);
        player.encoding.unwritten.push((Lit::TRUE, gate));
        player
    }

    pub fn asks_others(&self) -> bool {
        self.encoding.has_universals
    }

    /// Learns that a negated ∃ fails throughout a region, or without one, that no choice may lie there.
    pub fn avoid(&mut self, universal: Option<Edge>, region: Region) {
        let guard = universal.map_or(Lit::TRUE, |edge| self.lit_of_edge(edge));
        let exits: Vec<Lit> = region.into_iter().map(|claim| !self.lit_of_claim(claim)).collect();
        exits.iter().for_each(|exit| self.want(*exit));
        self.sat.add_clause(exits.iter().copied().chain([!guard]).collect());
        self.facts.words += 4 + exits.len() as u64;
        self.lemmas.push(Lemma { guard, exits });
    }

    /// A region around the point, without the player's bound variables, in which they can be made to satisfy `region`.
    pub fn shadow(&self, region: Region, valuation: &Valuation) -> Result<Region, Limit> {
        let is_removed = |variable: Var| self.scope.bound.contains(&variable);
        let (mut shadow, mut comparisons) = (Vec::new(), Vec::new());
        for claim in region {
            match claim {
                Claim::Proposition(variable, _) if is_removed(variable) => {}
                Claim::Proposition(..) => shadow.push(claim),
                Claim::Number(comparison) => comparisons.push(comparison),
            }
        }
        shadow.sort_unstable();
        shadow.dedup();
        let projected = project(comparisons, &is_removed, valuation, self.setting.ring, self.setting.budget)?;
        shadow.extend(projected.into_iter().map(Claim::Number));
        Ok(shadow)
    }

    /// Picks values for the inner variables, after the `mark` of the valuation. If none will do, the
    /// error is a region around the point in which none will.
    pub fn choose(
        &mut self,
        valuation: &mut Valuation,
        mark: usize,
    ) -> Result<Result<Choice, Region>, Limit> {
        valuation.roll_back(mark);
        self.setting.budget.spend(200)?;
        if let Some(region) = &self.last_failure
            && region.iter().all(|claim| valuation.holds(claim))
        {
            return Ok(Err(region.clone()));
        }
        self.write_demands()?;
        self.sat.reset();
        self.disequalities.failed_before = None;
        self.numbers.forget_limits();
        self.has_missed_literals = true;
        let Err(blamed) = self.run(valuation, mark)? else { return self.justification().map(Ok) };
        let region: Region = blamed.into_iter().filter_map(|lit| self.facts.claim(lit)).collect();
        self.last_failure = Some(region.clone());
        Ok(Err(region))
    }

    /// Meets all demands, or names the givens that are in the way.
    fn run(&mut self, valuation: &mut Valuation, mark: usize) -> Result<Result<(), Vec<Lit>>, Limit> {
        let mut conflicts = 0;
        loop {
            self.account()?;
            let outcome = match self.next_step(valuation, mark, conflicts > EASY_CONFLICTS)? {
                Step::Done => return Ok(Ok(())),
                Step::Again if self.sat.level() == 0 => self.give_outer_facts(valuation),
                Step::Again => continue,
                Step::Decide(lit) => {
                    self.cursors.push(self.cursor);
                    self.sat.decide(lit);
                    continue;
                }
                Step::Conflict(clause) => {
                    conflicts += 1;
                    self.sat.resolve(&clause)
                }
                Step::Clash(clash) => {
                    conflicts += 1;
                    self.resolve_clash(clash)
                }
            };
            if outcome.is_err() {
                return Ok(outcome);
            }
            self.sat.restart_if_due();
        }
    }

    fn account(&mut self) -> Result<(), Limit> {
        let budget = self.setting.budget;
        budget.spend(20 + self.sat.take_work())?;
        let words = self.sat.words() + self.facts.words;
        budget.release(std::mem::replace(&mut self.kept_words, words));
        budget.keep(words)
    }

    fn give_outer_facts(&mut self, valuation: &Valuation) -> Result<(), Vec<Lit>> {
        self.cursors.push(self.cursor);
        self.sat.open_level();
        for at in 0..self.facts.outer.len() {
            let lit = self.facts.outer[at];
            self.sat.give(lit.negated_if(!self.holds(lit, valuation)))?;
        }
        Ok(())
    }

    /// Whether a fact holds at the valuation.
    pub(super) fn holds(&self, lit: Lit, valuation: &Valuation) -> bool {
        lit.is_negated()
            != match self.facts.meaning(lit) {
                Meaning::Gate(_) => self.sat.is_true(lit.negated_if(lit.is_negated())),
                Meaning::Proposition(variable) => valuation.truth(*variable),
                Meaning::Outer(fact) | Meaning::Inequality(fact, _) | Meaning::Equation(fact) => {
                    valuation.satisfies(fact)
                }
            }
    }

    fn resolve_clash(&mut self, Clash { mut lits, outer }: Clash) -> Result<(), Vec<Lit>> {
        for comparison in outer {
            let lit = self.lit_of_comparison(comparison);
            self.sat.give(lit)?;
            lits.push(lit);
        }
        let clause: Vec<Lit> = lits.into_iter().map(|lit| !lit).collect();
        if clause.iter().all(|lit| self.sat.value(*lit) == Some(false)) {
            return self.sat.resolve(&clause);
        }
        // A decision had to make way for a given, and took part of the conflict with it.
        self.sat.add_clause(clause);
        Ok(())
    }

    fn next_step(&mut self, valuation: &mut Valuation, mark: usize, is_hard: bool) -> Result<Step, Limit> {
        let conflict = self.sat.propagate();
        self.follow_backtracking();
        if let Some(clause) = conflict {
            return Ok(Step::Conflict(clause));
        }
        if self.sat.level() == 0 {
            self.setting.budget.spend(40 * self.facts.outer.len() as u64)?;
            return Ok(Step::Again);
        }
        if let Some(clash) = self.check_numbers(valuation)? {
            return Ok(Step::Clash(clash));
        }
        if is_hard && let Some(lit) = self.sat.most_active() {
            return Ok(Step::Decide(lit));
        }
        if let Some(step) = self.meet_next_demand(valuation) {
            return Ok(step);
        }
        if self.setting.ring == Ring::Integers {
            match self.numbers.make_whole(&self.scope, valuation, self.setting.budget)? {
                Wholeness::Whole => {}
                Wholeness::Impossible(clash) => return Ok(Step::Clash(clash)),
                Wholeness::Split(comparison) => {
                    let lit = self.lit_of_fact(comparison);
                    self.want(lit);
                    self.want(!lit);
                    return Ok(if self.sat.value(lit).is_none() { Step::Decide(lit) } else { Step::Again });
                }
            }
        }
        valuation.roll_back(mark);
        self.numbers.write_values(valuation, self.setting.budget)?;
        for &(variable, lit) in &self.facts.inner_propositions {
            valuation.set(variable, Int::from(i32::from(self.sat.is_true(lit))).into());
        }
        let looked_at =
            self.facts.inner_propositions.len() + self.disequalities.asserted.len() + self.lemmas.len();
        self.setting.budget.spend(40 * looked_at as u64)?;
        Ok(self.mend_disequalities(valuation)?.or_else(|| self.obey_lemmas(valuation)).unwrap_or(Step::Done))
    }

    /// Takes back from the simplex and the cursor what the SAT solver has taken back.
    fn follow_backtracking(&mut self) {
        let unchanged = self.sat.take_unchanged();
        let valid = if std::mem::take(&mut self.has_missed_literals) { 0 } else { unchanged };
        if let Some(&mark) = self.marks.get(valid) {
            self.numbers.roll_back(mark);
            self.marks.truncate(valid);
            let asserted = &mut self.disequalities.asserted;
            asserted.truncate(asserted.partition_point(|(at, _)| *at < valid));
        }
        if let Some(&cursor) = self.cursors.get(self.sat.level() as usize) {
            self.cursor = cursor;
            self.cursors.truncate(self.sat.level() as usize);
        }
    }

    /// Hands the new literals of the trail to the simplex, and asks it for a rational point.
    fn check_numbers(&mut self, valuation: &Valuation) -> Result<Option<Clash>, Limit> {
        let mut work = 0;
        while let Some(&lit) = self.sat.trail().get(self.marks.len()) {
            let mark = self.numbers.mark();
            match self.facts.meaning(lit) {
                _ if !self.encoding.is_wanted[lit.index()] => {}
                Meaning::Inequality(_, row) => {
                    work += 60;
                    if let Some(clash) = self.numbers.assert(*row, lit.is_negated(), valuation) {
                        self.numbers.roll_back(mark);
                        return Ok(Some(clash));
                    }
                }
                Meaning::Equation(_) if lit.is_negated() => {
                    self.disequalities.asserted.push((self.marks.len(), lit))
                }
                Meaning::Equation(_) | Meaning::Gate(_) | Meaning::Proposition(_) | Meaning::Outer(_) => {}
            }
            self.marks.push(mark);
        }
        self.setting.budget.spend(work)?;
        self.numbers.check(valuation, self.setting.budget)
    }

    /// A literal on the trail has a new demand.
    pub(super) fn rewind_cursor(&mut self) {
        self.cursor = Cursor::default();
    }

    fn meet_next_demand(&mut self, valuation: &Valuation) -> Option<Step> {
        loop {
            let guard = *self.sat.trail().get(self.cursor.literal)?;
            match self.encoding.demands[guard.index()].get(self.cursor.clause) {
                None => self.cursor = Cursor { literal: self.cursor.literal + 1, clause: 0 },
                Some(clause) if clause.iter().any(|lit| self.sat.is_true(*lit)) => self.cursor.clause += 1,
                Some(clause) => return Some(self.satisfy(guard, clause, valuation)),
            }
        }
    }

    /// Picks a literal for a clause that has no true one: best one that holds already, or held last time.
    pub(super) fn satisfy(&self, guard: Lit, clause: &[Lit], valuation: &Valuation) -> Step {
        let merit = |lit: &Lit| {
            let is_handy = match self.facts.meaning(*lit) {
                Meaning::Inequality(_, row) => {
                    self.numbers.seems_to_hold(*row, valuation) != lit.is_negated()
                }
                _ => self.sat.was_true(*lit),
            };
            (is_handy, std::cmp::Reverse(self.price(*lit)), self.sat.activity(*lit).to_bits())
        };
        let open = clause.iter().rev().copied().filter(|lit| self.sat.value(*lit).is_none());
        open.max_by_key(merit).map_or_else(|| Step::Conflict([clause, &[!guard]].concat()), Step::Decide)
    }

    /// Leaves a region to be avoided, if the valuation lies in one.
    fn obey_lemmas(&mut self, valuation: &Valuation) -> Option<Step> {
        for at in (0..self.lemmas.len()).rev() {
            let Lemma { guard, exits } = &self.lemmas[at];
            if !self.sat.is_true(*guard) || exits.iter().any(|exit| self.sat.is_true(*exit)) {
                continue;
            }
            match exits.iter().position(|exit| self.holds(*exit, valuation)) {
                // What held this time will most likely hold the next.
                Some(found) => self.lemmas[at].exits.swap(0, found),
                None => return Some(self.satisfy(*guard, exits, valuation)),
            }
        }
        None
    }
}
