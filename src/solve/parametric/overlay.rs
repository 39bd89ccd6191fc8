//! Chambers: the parameters' space, cut so that each guard holds in all of a part or in none of it.
//!
//! The guards `n ≥ 0`, `0 ≤ n ≤ 5` and `n > 5` give the chambers `n < 0`, `0 ≤ n ≤ 5` and `n > 5`.
//! A guard's congruence goes into its term instead, as `⌊e/m⌋ − ⌊(e − 1)/m⌋`, unless all guards have it.

use super::domain::{cell_of, conditions_of};
use super::fibres::{GuardedTerm, collected};
use super::piece::{AnswerPiece, CaseOutcome};
use crate::arith::{Condition, Int, QuasiPolynomial, Test};
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, IncrementalContext, Literal, Space};

/// More than these are no easier to read or to use than the sum itself.
const MOST_CHAMBERS: usize = 400;

/// A part of the space, and which of the guards before `next` hold in it.
struct Chamber {
    domain: Vec<Literal>,
    next: usize,
    holding: Vec<usize>,
}

struct GuardArrangement<'a> {
    guards: Vec<Vec<Literal>>,
    /// Where one of the first so many guards holds, the others do not matter.
    overriding: usize,
    space: &'a Space,
    budget: &'a Budget,
}

/// Pieces that fill the cells of `extent`, with the sum of the terms in each, or no value in an `infinite` cell.
pub(super) fn overlay(
    terms: &[GuardedTerm],
    infinite: &[AnyCell],
    extent: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Vec<AnswerPiece>, Limit> {
    let terms = without_congruences(terms, space, budget)?;
    let guards = infinite.iter().chain(terms.iter().map(|term| &term.guard)).map(Literal::all_of).collect();
    let (arrangement, mut pieces) =
        (GuardArrangement { guards, overriding: infinite.len(), space, budget }, Vec::new());
    for whole in extent.iter().map(Literal::all_of) {
        let mut chambers = arrangement.chambers(&whole)?;
        chambers.sort_by(|left, right| left.holding.cmp(&right.holding));
        for alike in chambers.chunk_by(|left, right| left.holding == right.holding) {
            let (holding, mut value) = (&alike[0].holding, None);
            if !arrangement.is_overridden(holding) {
                let summands = || holding.iter().map(|at| &terms[at - infinite.len()].value);
                budget.spend(summands().map(QuasiPolynomial::work).sum())?;
                value = Some(QuasiPolynomial::sum(summands().cloned()));
            }
            for domain in arrangement.joined(alike, &whole)? {
                let domain = domain.iter().filter_map(|literal| literal.as_atom().0.condition()).collect();
                pieces.push(AnswerPiece { domain, outcome: CaseOutcome { value: value.clone(), at: None } });
            }
        }
        if pieces.len() > MOST_CHAMBERS {
            return Err(Limit::Cases);
        }
    }
    Ok(pieces)
}

impl GuardArrangement<'_> {
    fn is_overridden(&self, holding: &[usize]) -> bool {
        holding.first().is_some_and(|first| *first < self.overriding)
    }

    /// Follows each guard inwards, and leaves what fails one of its conditions for later.
    fn chambers(&self, whole: &[Literal]) -> Result<Vec<Chamber>, Limit> {
        let (mut open, mut done) =
            (vec![Chamber { domain: whole.to_vec(), next: 0, holding: Vec::new() }], Vec::new());
        while let Some(Chamber { mut domain, next, mut holding }) = open.pop() {
            let mut context = IncrementalContext::new(self.space, self.budget);
            context.require_all(&domain)?;
            // Guards share most of their conditions, and what is settled stays so as the chamber shrinks.
            let mut implied = domain.clone();
            for (at, guard) in self.guards.iter().enumerate().skip(next) {
                let open_literals = Vec::from_iter(guard.iter().filter(|literal| !implied.contains(literal)));
                if self.is_overridden(&holding)
                    || !open_literals.is_empty() && !context.allows(open_literals.clone())?
                {
                    continue;
                }
                for literal in open_literals {
                    let count = open.len();
                    for failure in literal.failures(self.space) {
                        if context.allows([&failure])? {
                            let domain = [&domain[..], &[failure]].concat();
                            open.push(Chamber { domain, next: at + 1, holding: holding.clone() });
                        }
                    }
                    if open.len() > count {
                        context.require(literal)?;
                        domain.push(literal.clone());
                    }
                    implied.push(literal.clone());
                }
                holding.push(at);
            }
            done.push(Chamber { domain, next: self.guards.len(), holding });
            if done.len() + open.len() > 2 * MOST_CHAMBERS {
                return Err(Limit::Cases);
            }
        }
        Ok(done)
    }

    /// The domains of parts in which the same guards hold. They are one, where those guards meet no other.
    fn joined(&self, alike: &[Chamber], whole: &[Literal]) -> Result<Vec<Vec<Literal>>, Limit> {
        let holding = &alike[0].holding;
        if alike.len() > 1 && !holding.is_empty() {
            let mut common =
                Vec::from_iter(holding.iter().flat_map(|at| &self.guards[*at]).chain(whole).cloned());
            common.sort();
            common.dedup();
            let (mut context, mut is_alone) = (IncrementalContext::new(self.space, self.budget), true);
            context.require_all(&common)?;
            for other in (0..self.guards.len()).filter(|other| !holding.contains(other)) {
                is_alone = is_alone && !context.allows(&self.guards[other])?;
            }
            if is_alone {
                return Ok(vec![common]);
            }
        }
        Ok(alike.iter().map(|chamber| chamber.domain.clone()).collect())
    }
}

fn without_congruences(
    terms: &[GuardedTerm],
    space: &Space,
    budget: &Budget,
) -> Result<Vec<GuardedTerm>, Limit> {
    let guards: Vec<Vec<Condition>> = terms.iter().map(|term| conditions_of(&term.guard)).collect();
    let mut result = Vec::new();
    for (term, guard) in terms.iter().zip(&guards) {
        let (mut term, mut kept) = (term.clone(), Vec::new());
        for condition in guard {
            match &condition.test {
                Test::Multiple(modulus) if !guards.iter().all(|other| other.contains(condition)) => {
                    let before = condition.form.clone().plus(&-Int::ONE).floor(modulus, space);
                    let indicator = condition.form.floor(modulus, space).adding(&-Int::ONE, &before);
                    term.value = term.value.times(&(&indicator).into(), budget)?;
                }
                _ => kept.push(condition.clone()),
            }
        }
        if kept.len() < guard.len() {
            term.guard = cell_of(kept, space, budget)?.ok_or(Limit::SelfCheck)?;
        }
        result.push(term);
    }
    collected(result, budget)
}
