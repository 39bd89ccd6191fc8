//! Chooses the theory: the one asked for, or else the likeliest that can express every atom.

use super::obstacle::Obstacle;
use super::output::Output;
use super::state::{Meaning, Target};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::Formula;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Item, Kind};
use crate::theory::Theory::{self, Bool, Bounds, Int, Nat, Real};

/// The work, and the further work for each item, that splitting a formula into the paper's atoms may take
/// where a floor or an inequality would serve as well.
const WORK_FOR_THE_PAPER: u64 = 200_000_000;
const WORK_FOR_AN_ITEM: u64 = 100_000;

/// What is known of the theory before the atoms are looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::syntax) struct Preference {
    /// From a `theory` line.
    pub stated: Option<Theory>,
    /// From the caller. It gives way to the sorts that the source declares.
    pub option: Option<Theory>,
    /// `Int` or `Real`, from a quantifier such as `∃x ∈ ℤ`.
    pub domain: Option<Sort>,
    /// Whether the source speaks of ℤ itself, and not only of ℕ.
    pub has_negatives: bool,
}

/// Which of the two sorts of number some variables have.
#[derive(Clone, Copy, Default)]
struct Sorts {
    integers: bool,
    rationals: bool,
}

impl Sorts {
    fn note(&mut self, sort: Sort) {
        self.integers |= sort == Sort::Int;
        self.rationals |= sort == Sort::Real;
    }
}

#[derive(Default)]
struct Evidence {
    arithmetic: bool,
    /// A decimal or a `/`.
    fraction: bool,
    /// A number that is not whole.
    broken_number: bool,
    modulus: bool,
    /// An order on something other than remainders.
    order: bool,
    declared: Sorts,
    /// Of the variables that stand in an atom.
    used: Sorts,
}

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
        Real => vec![in_paper(Real), linear(Real)],
        Bounds | Bool => vec![in_paper(shown)],
    }
}

impl Evidence {
    fn gather(&mut self, meaning: &Meaning<'_>, uses: &[u8]) {
        let graph = meaning.graph;
        self.arithmetic |= graph.has_arithmetic;
        self.fraction |= graph.has_fraction;
        self.broken_number |= graph.has_broken_number;
        self.modulus |= graph.has_modulus;
        for &id in meaning.free {
            self.declared.note(graph.sort(id));
            self.arithmetic |= graph.sort(id) == Sort::Number;
        }
        for (item, _) in graph.items.iter().zip(uses).filter(|(_, uses)| **uses > 0) {
            let sorts = if matches!(item, Item::Node(_)) { &mut self.declared } else { &mut self.used };
            item.for_each_part(|part| sorts.note(graph.sort(part)));
            if let Item::Relation(relation) = item
                && matches!(relation.kind, Kind::AtMostZero | Kind::Negative)
            {
                self.order |=
                    relation.form.variables().any(|id| !matches!(graph.item(id), Item::Remainder(..)));
            }
        }
    }

    /// In the order in which to try them. The last is the widest.
    fn targets(&self, preference: Preference) -> Vec<Target> {
        let Sorts { integers, rationals } = match preference.domain {
            Some(domain) => Sorts { integers: domain == Sort::Int, rationals: domain == Sort::Real },
            None if self.used.integers || self.used.rationals => self.used,
            None => Sorts { rationals: self.declared.rationals && !self.declared.integers, ..self.declared },
        };
        let fits = |theory: &Theory| {
            (!integers || matches!(theory, Int | Nat | Bounds))
                && (!rationals || *theory == Real)
                && !(preference.has_negatives && *theory == Nat)
        };
        let suggests_reals = !integers && self.fraction && !self.modulus;
        match preference.stated.or(preference.option.filter(fits)) {
            Some(theory) => asked_for(theory),
            None if integers && rationals => {
                vec![in_paper(Int), in_paper(Bounds), in_paper(Real), linear(Real), linear(Int)]
            }
            None if rationals => asked_for(Real),
            None if !integers && !self.arithmetic => asked_for(Bool),
            None if suggests_reals && (self.broken_number || !self.order) => asked_for(Real),
            None if self.order => {
                vec![in_paper(Bounds), in_paper(Int), linear(if suggests_reals { Real } else { Int })]
            }
            None => vec![in_paper(Int), in_paper(Bounds), linear(Int)],
        }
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
    let mut evidence = Evidence::default();
    meanings.iter().zip(&uses).for_each(|(meaning, uses)| evidence.gather(meaning, uses));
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
    let mut targets = evidence.targets(preference);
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
