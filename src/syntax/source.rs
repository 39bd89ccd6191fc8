//! What a source asserts, in whichever format it is written.

use super::lower::{self, Basis, Choice, Meaning, Preference};
use super::meaning::{Graph, Id};
use super::names;
use super::positions::{Positions, convert_spans};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Span};
use crate::formula::Formula;
use crate::options::Options;

/// The longest source, in bytes.
pub(crate) const MAX_SOURCE: usize = 64 << 20;

/// What a source asserts, before it has a theory.
pub(super) struct Source {
    pub graph: Graph,
    pub roots: Vec<Id>,
    pub free: Vec<Id>,
    /// Whether the source itself put the free variables in their order.
    pub is_ordered: bool,
    pub simplify: bool,
    pub is_term: bool,
    pub preference: Preference,
    /// Where a typed formula first divides.
    pub slash: Option<Span>,
    /// Their spans are in bytes.
    pub warnings: Vec<Error>,
}

impl Source {
    pub fn new(graph: Graph, roots: Vec<Id>, free: Vec<Id>) -> Source {
        let (preference, warnings) = (Preference::default(), Vec::new());
        Source {
            graph,
            roots,
            free,
            is_ordered: true,
            simplify: true,
            is_term: false,
            preference,
            slash: None,
            warnings,
        }
    }

    /// Puts the free variables in natural order, but for so many that come first.
    pub fn sort_free_variables(&mut self, ordered: usize) {
        let graph = &self.graph;
        self.free[ordered..]
            .sort_by(|left, right| names::natural_order(graph.name(*left), graph.name(*right)));
    }

    pub fn numbers(&self, options: &Options) -> Choice {
        Choice::of(&[self.meaning()], Preference { option: options.theory, ..self.preference })
    }

    pub fn warnings(&self, text: &str, options: &Options) -> Vec<Diagnostic> {
        let is_new = |slash: &Span| self.warnings.iter().all(|known| known.errors[0].span != *slash);
        let guess = self
            .slash
            .filter(is_new)
            .map(|slash| (slash, self.numbers(options)))
            .filter(|(_, choice)| choice.basis == Basis::Slash);
        let guess = guess.map(|(slash, choice)| slash_warning(slash, choice));
        let all = self.warnings.iter().cloned().chain(guess).reduce(Error::and);
        all.map(|all| Positions::of(text).locate(all).errors).unwrap_or_default()
    }

    pub fn meaning(&self) -> Meaning<'_> {
        Meaning {
            graph: &self.graph,
            roots: &self.roots,
            free: &self.free,
            simplify: self.simplify,
            is_term: self.is_term,
        }
    }

    pub fn lower(&self, text: &str, options: &Options, budget: &Budget) -> Result<Formula, Error> {
        let preference = Preference { option: options.theory, ..self.preference };
        let locate = |_, error| Positions::of(text).locate(error);
        let mut formula = lower::lower(&[self.meaning()], preference, budget, locate)?.remove(0);
        convert_spans(text, &mut formula.spans);
        Ok(formula)
    }
}

pub(super) fn slash_warning(slash: Span, choice: Choice) -> Error {
    guessed_numbers(
        slash,
        format!("this division is exact, and the variables are taken to range over {}", choice.name()),
    )
}

/// The warning that the numbers could as well have been the others.
pub(super) fn guessed_numbers(span: Span, message: String) -> Error {
    Error::warning(span, message, "say which numbers are meant, with the line `theory int` or `theory real`")
        .fix("The integers", Span::default(), "theory int\n")
        .fix("The reals", Span::default(), "theory real\n")
}

pub(crate) fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_SOURCE {
        let message = format!("the source is longer than {} MB", MAX_SOURCE >> 20);
        return Err(Error::limit(Span::default(), message, "split it into smaller problems"));
    }
    Ok(())
}
