//! Chooses the theory: the simplest over the chosen numbers that can express every atom.

use super::numbers::{Basis, Choice, Preference};
use super::obstacle::Obstacle;
use super::output::Output;
use super::state::{Meaning, Target};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::Formula;
use crate::theory::Theory::{self, Bool, Bounds, Int, Nat, Real};

/// The work, and the further work for each item, that splitting a formula into the paper's atoms may take
/// where a floor or an inequality would serve as well.
const WORK_FOR_THE_PAPER: u64 = 200_000_000;
const WORK_FOR_AN_ITEM: u64 = 100_000;

fn in_paper(theory: Theory) -> Target {
    Target { theory, shown: theory, is_in_paper: true }
}

fn linear(theory: Theory) -> Target {
    Target { is_in_paper: false, ..in_paper(theory) }
}

/// What to try for a theory that was asked for. Over ℤ and ℕ, boxes are quicker than polyhedra.
fn asked_for(shown: Theory) -> Vec<Target> {
    let (boxes, polyhedra) = (Target { shown, ..in_paper(Bounds) }, Target { shown, ..linear(Int) });
    match shown {
        Int => vec![in_paper(Int), boxes, polyhedra],
        Nat => vec![boxes, polyhedra],
        Real | Theory::Mixed => vec![in_paper(Real), linear(Real)],
        Bounds | Bool => vec![in_paper(shown)],
    }
}

/// The atoms to try, in their order. The last is the widest. All but a mixed script's have the same numbers.
fn targets(choice: Choice) -> Vec<Target> {
    match choice.basis {
        Basis::Mixed => vec![in_paper(Int), in_paper(Bounds), in_paper(Real), linear(Real), linear(Int)],
        _ if choice.basis == Basis::Asked || choice.theory != Int => asked_for(choice.theory),
        _ if choice.has_order => vec![in_paper(Bounds), in_paper(Int), linear(Int)],
        _ => vec![in_paper(Int), in_paper(Bounds), linear(Int)],
    }
}

/// An obstacle in the meaning at a position.
struct Failure {
    meaning: usize,
    obstacle: Obstacle,
}

/// Each meaning as a formula, all of one theory. `locate` finishes an error in the meaning at a position.
pub(in crate::syntax) fn lower(
    meanings: &[Meaning<'_>],
    preference: Preference,
    budget: &Budget,
    locate: impl Fn(usize, Error) -> Error,
) -> Result<Vec<Formula>, Error> {
    let uses: Vec<Vec<u8>> =
        meanings.iter().map(|meaning| meaning.graph.uses(meaning.roots.iter().copied())).collect();
    let express = |target: Target, may_give_up: bool| -> Result<Result<Vec<Formula>, Failure>, Limit> {
        let mut formulas = Vec::new();
        for (at, meaning) in meanings.iter().enumerate() {
            match meaning.express(&uses[at], target, Output::new(may_give_up, budget), budget)? {
                Ok(formula) => formulas.push(formula),
                Err(obstacle) => return Ok(Err(Failure { meaning: at, obstacle })),
            }
        }
        Ok(Ok(formulas))
    };
    let mut targets = targets(Choice::given(meanings, &uses, preference));
    let widest = targets.pop().ok_or(Limit::SelfCheck)?;
    let work = WORK_FOR_THE_PAPER + WORK_FOR_AN_ITEM * uses.iter().map(|uses| uses.len() as u64).sum::<u64>();
    for target in targets {
        if let Some(Ok(formulas)) = budget.attempt(work, || express(target, true))? {
            return Ok(formulas);
        }
    }
    express(widest, false)?.map_err(|Failure { meaning, obstacle }| {
        locate(meaning, obstacle.in_theory(widest.shown, meanings[meaning].graph))
    })
}
