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
    domain: Vec<Condition>,
    next: usize,
    holding: Vec<usize>,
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
    let guards: Vec<_> =
        infinite.iter().chain(terms.iter().map(|term| &term.guard)).map(Literal::all_of).collect();
    let whole = |cell| Chamber { domain: conditions_of(cell), next: 0, holding: Vec::new() };
    let (mut open, mut pieces) = (Vec::from_iter(extent.iter().map(whole)), Vec::new());
    while let Some(Chamber { mut domain, next, mut holding }) = open.pop() {
        if pieces.len() + open.len() > MOST_CHAMBERS {
            return Err(Limit::Cases);
        }
        let mut context = IncrementalContext::new(space, budget);
        domain.iter().try_for_each(|condition| context.require_numbers(condition.clone()))?;
        let is_infinite = |holding: &[usize]| holding.first().is_some_and(|first| *first < infinite.len());
        for (at, guard) in guards.iter().enumerate().skip(next) {
            if is_infinite(&holding) || !context.allows(guard)? {
                continue;
            }
            for literal in guard {
                let count = open.len();
                for failure in literal.failures(space) {
                    if context.allows([&failure])? {
                        let domain = domain.iter().cloned().chain(failure.as_atom().0.condition()).collect();
                        open.push(Chamber { domain, next: at + 1, holding: holding.clone() });
                    }
                }
                if open.len() > count {
                    context.require(literal)?;
                    domain.extend(literal.as_atom().0.condition());
                }
            }
            holding.push(at);
        }
        let mut value = None;
        if !is_infinite(&holding) {
            let summands = || holding.iter().map(|at| &terms[at - infinite.len()].value);
            budget.spend(summands().map(QuasiPolynomial::work).sum())?;
            value = Some(QuasiPolynomial::sum(summands().cloned()));
        }
        pieces.push(AnswerPiece { domain, outcome: CaseOutcome { value, at: None } });
    }
    Ok(pieces)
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
