//! Chooses the theory: the simplest over the chosen numbers that can express every atom.

use super::numbers::{Basis, NumberChoice, Preference};
use super::obstacle::Obstacle;
use super::output::Output;
use super::state::{Meaning, Target};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::Formula;
use crate::theory::Theory::{self, Bool, Bounds, Int, Mixed, Nat, Real};

/// The work, and the further work for each item, that splitting a formula into the paper's atoms may take
/// where a floor or an inequality would serve as well.
const WORK_FOR_THE_PAPER: u64 = 200_000_000;
const WORK_FOR_AN_ITEM: u64 = 100_000;

fn in_paper(theory: Theory) -> Target {
    Target { theory, shown: theory, unstated: theory, is_in_paper: true, is_verbatim: false }
}

fn linear(theory: Theory) -> Target {
    Target { is_in_paper: false, ..in_paper(theory) }
}

/// The atoms to try, in their order. The last is the widest.
fn targets(numbers: &NumberChoice) -> Vec<Target> {
    let NumberChoice { theory, unstated, basis, .. } = *numbers;
    let mixed = Target { shown: if numbers.has_integers { Mixed } else { Real }, unstated, ..linear(Mixed) };
    // Over ℤ and ℕ, boxes are quicker than polyhedra.
    let [boxes, polyhedra] =
        [in_paper(Bounds), linear(Int)].map(|target| Target { shown: theory, unstated: theory, ..target });
    match theory {
        // All the atoms of one sort may fold away.
        Mixed if basis == Basis::BothSorts => {
            vec![in_paper(Int), in_paper(Bounds), in_paper(Real), linear(Real), linear(Int), mixed]
        }
        Mixed => vec![mixed],
        Real if numbers.has_floors => vec![in_paper(Real), linear(Real), mixed],
        Real => vec![in_paper(Real), linear(Real)],
        Int if basis == Basis::Asked => vec![in_paper(Int), boxes, polyhedra],
        Int if numbers.has_order => vec![in_paper(Bounds), in_paper(Int), polyhedra],
        Int => vec![in_paper(Int), in_paper(Bounds), polyhedra],
        Nat => vec![boxes, polyhedra],
        Bounds | Bool => vec![in_paper(theory)],
    }
}

/// The meaning in the widest atoms over its numbers, which need no rounding or reducing.
pub(in crate::syntax) fn lower_verbatim(
    meaning: Meaning<'_>,
    numbers: &NumberChoice,
    budget: &Budget,
) -> Result<Formula, Error> {
    let widest = match numbers.theory {
        Bounds => Target { shown: Bounds, ..linear(Int) },
        _ => targets(numbers).pop().ok_or(Limit::SelfCheck)?,
    };
    let target = Target { is_verbatim: true, ..widest };
    let formula = meaning.express(&meaning.uses(), target, Output::new(false, budget), budget)?;
    formula.map_err(|obstacle| obstacle.in_theory(target.shown, meaning.graph))
}

/// An obstacle in the meaning at a position.
struct Refusal {
    meaning: usize,
    obstacle: Obstacle,
}

/// Each meaning as a formula, all of one theory, and the numbers that were chosen. `locate` finishes an error in the meaning at a position.
pub(in crate::syntax) fn lower(
    meanings: &[Meaning<'_>],
    preference: Preference,
    budget: &Budget,
    locate: impl Fn(usize, Error) -> Error,
) -> Result<(Vec<Formula>, NumberChoice), Error> {
    let uses: Vec<Vec<u8>> = meanings.iter().map(Meaning::uses).collect();
    let numbers = NumberChoice::of(meanings, &uses, preference);
    for (at, Meaning { graph, .. }) in meanings.iter().enumerate() {
        let mut presumed = graph.clues.presumed_integers.iter();
        if let Some(&(real, span)) = presumed.find(|(id, _)| numbers.is_real(graph.sort(*id))) {
            return Err(locate(at, graph.no_integer(real, span)));
        }
    }
    let express = |target: Target, may_give_up: bool| -> Result<Result<Vec<Formula>, Refusal>, Limit> {
        let mut formulas = Vec::new();
        for (at, meaning) in meanings.iter().enumerate() {
            match meaning.express(&uses[at], target, Output::new(may_give_up, budget), budget)? {
                Ok(formula) => formulas.push(formula),
                Err(obstacle) => return Ok(Err(Refusal { meaning: at, obstacle })),
            }
        }
        Ok(Ok(formulas))
    };
    let mut targets = targets(&numbers);
    let widest = targets.pop().ok_or(Limit::SelfCheck)?;
    let work = WORK_FOR_THE_PAPER + WORK_FOR_AN_ITEM * uses.iter().map(|uses| uses.len() as u64).sum::<u64>();
    for target in targets {
        if let Some(Ok(formulas)) = budget.attempt(work, || express(target, true))? {
            return Ok((formulas, numbers));
        }
    }
    express(widest, false)?.map(|formulas| (formulas, numbers)).map_err(|Refusal { meaning, obstacle }| {
        locate(meaning, obstacle.in_theory(widest.shown, meanings[meaning].graph))
    })
}
