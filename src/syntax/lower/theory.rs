//! Chooses the theory: the one asked for, or else the likeliest that can express every atom.

use super::Meaning;
use super::obstacle::{Cause, Obstacle};
use crate::budget::Budget;
use crate::error::Error;
use crate::formula::Formula;
use crate::syntax::code::Sort;
use crate::syntax::meaning::{Id, Item, Kind};
use crate::theory::Theory::{self, Bool, Bounds, Int, Real};

/// What is known of the theory before the atoms are looked at.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::syntax) struct Preference {
    /// From a `theory` line.
    pub stated: Option<Theory>,
    /// From the caller. It gives way to the sorts that the source declares.
    pub option: Option<Theory>,
    /// `Int` or `Real`, from a quantifier such as `∃x ∈ ℤ`.
    pub domain: Option<Sort>,
}

#[derive(Default)]
struct Evidence {
    arithmetic: bool,
    fraction: bool,
    modulus: bool,
    /// An order on something other than remainders.
    order: bool,
    /// Whether a variable of the sort `Int`, or `Real`, is declared, and whether one stands in an atom.
    declared: [bool; 2],
    used: [bool; 2],
}

impl Evidence {
    fn gather(&mut self, meaning: &Meaning<'_>, uses: &[u8]) {
        let graph = meaning.graph;
        let note = |flags: &mut [bool; 2], id: Id| {
            flags[0] |= graph.sort(id) == Sort::Int;
            flags[1] |= graph.sort(id) == Sort::Real;
        };
        self.arithmetic |= graph.has_arithmetic;
        self.fraction |= graph.has_fraction;
        self.modulus |= graph.has_modulus;
        for &id in meaning.free {
            note(&mut self.declared, id);
            self.arithmetic |= graph.sort(id) == Sort::Number;
        }
        for (item, _) in graph.items.iter().zip(uses).filter(|(_, uses)| **uses > 0) {
            let flags = if matches!(item, Item::Node(_)) { &mut self.declared } else { &mut self.used };
            item.for_each_part(|part| note(flags, part));
            if let Item::Relation(relation) = item
                && matches!(relation.kind, Kind::AtMostZero | Kind::Negative)
            {
                self.order |=
                    relation.form.variables().any(|id| !matches!(graph.item(id), Item::Remainder(..)));
            }
        }
    }

    fn candidates(&self, preference: Preference) -> &'static [Theory] {
        let only = |theory| -> &'static [Theory] {
            match theory {
                Int => &[Int],
                Real => &[Real],
                Bounds => &[Bounds],
                Bool => &[Bool],
            }
        };
        let [integers, rationals] = match preference.domain {
            Some(domain) => [domain == Sort::Int, domain == Sort::Real],
            None if self.used.contains(&true) => self.used,
            None => [self.declared[0], self.declared[1] && !self.declared[0]],
        };
        let fits = |theory: &Theory| {
            (!integers || matches!(theory, Int | Bounds)) && (!rationals || *theory == Real)
        };
        match preference.stated.or(preference.option.filter(fits)) {
            Some(theory) => only(theory),
            None if integers && rationals => &[Int, Bounds, Real],
            None if rationals => &[Real],
            None if !integers && !self.arithmetic => &[Bool],
            None if self.order => &[Bounds, Int],
            None if !integers && self.fraction && !self.modulus => &[Real],
            None => &[Int, Bounds],
        }
    }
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
    let mut failures: Vec<(usize, Theory, Obstacle)> = Vec::new();
    'theories: for &theory in evidence.candidates(preference) {
        let mut formulas = Vec::new();
        for (at, meaning) in meanings.iter().enumerate() {
            match meaning.express(&uses[at], theory, budget)? {
                Ok(formula) => formulas.push(formula),
                Err(obstacle) => {
                    failures.push((at, theory, obstacle));
                    continue 'theories;
                }
            }
        }
        return Ok(formulas);
    }
    let alone = |&(at, theory, obstacle): &(usize, Theory, Obstacle)| {
        locate(at, obstacle.in_theory(theory, meanings[at].graph))
    };
    let hopeless = failures.iter().all(|failure| failure.2.in_every_theory());
    let limited = failures.iter().find(|failure| failure.2.cause == Cause::TooManyCases);
    let (first, last) = (&failures[0], &failures[failures.len() - 1]);
    Err(match limited {
        Some(failure) => alone(failure),
        None if hopeless || first.2.cause == last.2.cause => alone(first),
        None => {
            let (error, note) = first.2.beside(&last.2, first.0 == last.0);
            note.into_iter().fold(locate(first.0, error), |error, note| error.and(locate(last.0, note)))
        }
    })
}
