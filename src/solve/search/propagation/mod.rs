//! Two quick stand-ins for the simplex, in machine numbers, which a search takes on once it proves long.
//!
//! [`differences`] settles all that the simplex could where each inequality is on a difference. [`bounds`] narrows
//! integers, and does so where each has few values. But there it must try the values, which a simplex may never need
//! to, so the two take turns to lead. Both stand-ins learn only what is true, and the simplex still has the last word
//! on every point.

mod bounds;
mod differences;
mod rows;

use bounds::BoundPropagator;
use differences::{DifferenceGraph, UNIT};
use rows::{at_most, edge, reference};

use super::abstraction::{Abstraction, Denotation};
use super::arithmetic::{ArithmeticSolver, RowId};
use super::disequalities::split;
use super::encoding::Encoding;
use crate::arith::linear::{DeltaRational, Unknown};
use crate::arith::{Condition, Int, Ring, Sorts};
use crate::budget::{Budget, Limit};
use crate::methods::{Method, Switches};
use crate::solve::sat::{Lit, Sat};

/// An integer with no more values than this gets a literal for each bound.
const SMALL_DOMAIN: i64 = 128;
/// A search is long after this much work: a few milliseconds.
const LONG_SEARCH: u64 = 1_000_000;

/// Twice the number of a structural unknown, and one more for its negative. The constant 0 comes before them all.
type SignedUnknown = usize;
const ORIGIN: SignedUnknown = 0;

fn signed(unknown: Unknown) -> SignedUnknown {
    2 * (unknown as usize + 1)
}

fn negative(unknown: SignedUnknown) -> SignedUnknown {
    unknown ^ 1
}

#[derive(Default)]
pub(super) struct Propagators {
    bounds: Option<BoundPropagator>,
    /// Dropped at the first inequality that is on no difference.
    differences: Option<DifferenceGraph>,
    /// Where no unknown has a bound of its own, those of the others are measured from this one.
    reference: Option<Unknown>,
    /// How many rows have been read.
    rows: usize,
    /// The literals for the bounds of small domains, once those are known.
    domain_literals: Option<Vec<Lit>>,
    /// Whether every unknown has a small domain, and the bounds know every row.
    is_finite: bool,
    is_started: bool,
    bounds_have_turn: bool,
    /// The search's work so far, and where the turn ends.
    work: u64,
    turn_ends: u64,
}

impl Propagators {
    /// Only the outermost player's search takes them on: the others' bounds change with each question.
    pub fn new(is_outermost: bool, switches: &Switches) -> Propagators {
        let turn_ends = match switches.only {
            _ if !is_outermost || !switches.allow(Method::Propagation) => u64::MAX,
            Some(Method::Propagation) => 0,
            _ => LONG_SEARCH,
        };
        Propagators { turn_ends, ..Propagators::default() }
    }

    /// Counts the search's work, and starts the next turn if it is due. Those of the bounds get most of the work.
    pub fn count_work(&mut self, work: u64, atoms: &mut Abstraction, switches: &Switches) {
        self.work += work;
        if self.work < self.turn_ends {
            return;
        }
        if !std::mem::replace(&mut self.is_started, true) {
            switches.count_turn(Method::Propagation, 0, true);
            self.is_finite = atoms.space.ring() == Ring::Integers;
            self.bounds = self.is_finite.then(BoundPropagator::default);
            self.differences = Some(DifferenceGraph::default());
            self.reference = reference(&atoms.arithmetic);
        } else if !self.is_finite {
            self.turn_ends = u64::MAX;
            return;
        }
        atoms.sat.reset();
        self.bounds_have_turn = !self.bounds_have_turn;
        self.turn_ends = self.work + 1 + if self.bounds_have_turn { self.work } else { self.work / 4 };
    }

    pub fn rest_of_turn(&self) -> u64 {
        self.turn_ends.saturating_sub(self.work)
    }

    /// Whether the search is to decide every bound, by when a conflict shows without the simplex.
    pub fn bounds_lead(&self) -> bool {
        self.is_finite && self.bounds_have_turn
    }

    /// Whether the simplex can wait until all is decided.
    pub fn stand_in(&self) -> bool {
        self.bounds_lead() || self.differences.is_some()
    }

    /// Before the first decision.
    pub fn offer_decisions(&self, sat: &mut Sat) {
        self.domain_literals.iter().filter(|_| self.bounds_lead()).flatten().for_each(|lit| sat.offer(*lit));
    }

    /// Whether an inequality holds at the potentials, if there are any.
    pub fn holds(&self, lit: Lit) -> Option<bool> {
        self.differences.as_ref()?.holds(lit)
    }

    /// Takes back all but so much of the trail.
    pub fn backtrack(&mut self, kept: usize) {
        self.bounds.iter_mut().for_each(|bounds| bounds.backtrack(kept));
        self.differences.iter_mut().for_each(|graph| graph.backtrack(kept));
    }

    /// Gives a clause that is false, or may make literals true, or add clauses.
    pub fn propagate(
        &mut self,
        atoms: &mut Abstraction,
        encoding: &mut Encoding,
        budget: &Budget,
    ) -> Result<Option<Vec<Lit>>, Limit> {
        if !self.is_started {
            return Ok(None);
        }
        while self.rows < atoms.arithmetic.rows.len() {
            self.read_row(self.rows, &atoms.arithmetic, encoding);
            self.rows += 1;
        }
        if let Some(bounds) = &mut self.bounds {
            let outcome = bounds.propagate(&mut atoms.sat);
            budget.spend(std::mem::take(&mut bounds.work))?;
            if outcome.is_err() || !atoms.sat.is_propagated() {
                return Ok(outcome.err());
            }
        }
        if let Some(graph) = &mut self.differences {
            loop {
                match graph.read_next(&atoms.sat, |lit| encoding.is_relevant(lit)) {
                    Ok(true) => budget.spend(std::mem::take(&mut graph.work))?,
                    Ok(false) => break,
                    Err(cycle) => return Ok(Some(cycle)),
                }
            }
        }
        if self.domain_literals.is_none() {
            let literals = self.encode_small_domains(atoms, encoding, budget)?;
            // Without a small domain they find little that the simplex does not.
            self.bounds.take_if(|_| literals.is_empty() && !self.is_finite);
            self.domain_literals = Some(literals);
        }
        Ok(None)
    }

    fn read_row(&mut self, row: RowId, arithmetic: &ArithmeticSolver, encoding: &Encoding) {
        let Some((unknown, end)) = arithmetic.constant_bound(row) else {
            (self.differences, self.is_finite) = (None, false);
            return;
        };
        let terms = arithmetic.simplex.terms(unknown);
        for is_negated in [false, true] {
            let lit = arithmetic.rows[row].lit.negated_if(is_negated);
            let (end, limit) = (end.flipped_if(is_negated), arithmetic.constant_limit(row, is_negated));
            match (edge(&terms, end, &limit, lit), &mut self.differences) {
                (Some(edge), Some(graph)) => graph.add(edge),
                _ => self.differences = None,
            }
            let Some(bounds) = &mut self.bounds else { continue };
            let is_integer = !terms.iter().any(|(unknown, _)| arithmetic.reals.is_real(*unknown));
            self.is_finite &= match at_most(&terms, end, &limit, self.reference).filter(|_| is_integer) {
                // A sum that nothing relies on would only stand in the way.
                Some((terms, _)) if terms.len() > 1 && !encoding.is_relevant(lit) => true,
                Some((terms, limit)) => bounds.add(lit, &terms, limit),
                None => false,
            };
        }
    }

    /// Gives each integer with few values a literal for each bound, so that clauses can be learnt about them.
    fn encode_small_domains(
        &mut self,
        atoms: &mut Abstraction,
        encoding: &mut Encoding,
        budget: &Budget,
    ) -> Result<Vec<Lit>, Limit> {
        let (mut literals, Some(bounds)) = (Vec::new(), &self.bounds) else { return Ok(Vec::new()) };
        let mut unknowns: Vec<Unknown> = atoms.arithmetic.terms.keys().copied().collect();
        unknowns.sort_unstable();
        for unknown in unknowns.into_iter().filter(|unknown| Some(*unknown) != self.reference) {
            let Some((low, high)) =
                bounds.domain(signed(unknown)).filter(|(low, high)| high - low < SMALL_DOMAIN)
            else {
                self.is_finite = false;
                continue;
            };
            let mut form = atoms.arithmetic.form_of_term(unknown);
            if let Some(reference) = self.reference {
                form = form.adding(&-Int::ONE, &atoms.arithmetic.form_of_term(reference));
            }
            for value in low + 1..=high {
                let lit =
                    atoms.lit_of_condition(Condition::non_negative(form.clone().plus(&Int::from(-value))));
                [lit, !lit].into_iter().for_each(|lit| encoding.mark_relevant(atoms, lit));
                literals.push(lit);
                budget.spend(1000)?;
                budget.fits(atoms.words / 4)?;
            }
        }
        // Among few values no point is in general position.
        for lit in atoms.sat.variables().filter(|_| self.is_finite) {
            if matches!(atoms.denotation(lit), Denotation::Equation(_)) && encoding.is_relevant(!lit) {
                split(!lit, atoms, encoding);
                budget.spend(2000)?;
            }
        }
        Ok(literals)
    }

    /// Moves the simplex to the potentials, unless it has been there since they last had to meet a new edge.
    pub fn lead_simplex(&mut self, arithmetic: &mut ArithmeticSolver) -> u64 {
        let Some(graph) = self.differences.as_mut().filter(|graph| graph.has_changed) else { return 0 };
        graph.has_changed = false;
        let value = |unknown: &Unknown| {
            let length = graph.potential(signed(*unknown)) - graph.potential(ORIGIN);
            let real = (length + UNIT / 2).div_euclid(UNIT);
            let [real, tiny] = [real, length - real * UNIT].map(|part| Int::from(part).into());
            (*unknown, DeltaRational { real, tiny })
        };
        arithmetic.simplex.start_at(arithmetic.terms.keys().map(value))
    }
}
