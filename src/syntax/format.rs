//! Tells a source's format, and hands it to that format's reader.

use serde::Serialize;

use super::language::Document;
use super::lower::lower_verbatim;
use super::positions::{Positions, convert_spans};
use super::source::{Source, check_length};
use super::{dimacs, lp, smtlib};
use crate::arith::Var;
use crate::budget::Budget;
use crate::error::{Diagnostic, Error};
use crate::formula::Formula;
use crate::options::Options;

/// The notation of a source. It is recognised from the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// The formula language.
    Formula,
    /// An SMT-LIB 2.6 script.
    Smtlib,
    /// QDIMACS, or DIMACS, which is the same without quantifiers.
    Qdimacs,
    /// A linear programme, as a CPLEX LP file or an lp_solve file.
    Lp,
}

impl Format {
    pub(crate) fn of(source: &str) -> Format {
        if smtlib::is_script(source) {
            Format::Smtlib
        } else if dimacs::is_dimacs(source) {
            Format::Qdimacs
        } else if lp::is_lp_file(source) {
            Format::Lp
        } else {
            Format::Formula
        }
    }
}

impl Source {
    pub(super) fn load(text: &str, budget: &Budget) -> Result<Source, Error> {
        Source::load_after(Document::default(), text, budget).map(|(_, source)| source)
    }

    /// A typed formula may use the definitions of an earlier one. Gives its own with it.
    pub(super) fn load_after(
        earlier: Document,
        text: &str,
        budget: &Budget,
    ) -> Result<(Document, Source), Error> {
        check_length(text.len())?;
        match Format::of(text) {
            Format::Formula => earlier.load_next(text, budget),
            Format::Smtlib => smtlib::load(text, budget).map(|source| (Document::default(), source)),
            Format::Qdimacs => dimacs::load(text, budget).map(|source| (Document::default(), source)),
            Format::Lp => lp::load(text, budget).map(|source| (Document::default(), source)),
        }
        .map_err(|error| Positions::of(text).locate(error))
    }
}

/// The formula of a source in any format. That of a script is its assertions at the last `check-sat`.
#[cfg(any(test, feature = "wasm"))]
pub(crate) fn read(source: &str, options: &Options, budget: &Budget) -> Result<Formula, Error> {
    Ok(read_with_warnings(source, options, budget)?.0)
}

/// The same, with the warnings about how it was read.
pub(crate) fn read_with_warnings(
    text: &str,
    options: &Options,
    budget: &Budget,
) -> Result<(Formula, Vec<Diagnostic>), Error> {
    Source::load(text, budget)?.lower(text, options, budget)
}

/// The formula with each atom as it was typed, but for its fractions: `2x ≤ 3` is not rounded, and
/// `6x + 10y = 7` is not yet false. It has the same free variables and solutions as the one that is solved.
pub(crate) fn read_verbatim(text: &str, options: &Options, budget: &Budget) -> Result<Formula, Error> {
    let source = Source::load(text, budget)?;
    let mut formula = lower_verbatim(source.meaning(), &source.numbers(options), budget)
        .map_err(|error| Positions::of(text).locate(error))?;
    convert_spans(text, &mut formula.spans);
    Ok(formula)
}

/// A source's formula, without the pairs of the long `distinct`s that it asserts.
pub(crate) struct Abridged {
    pub formula: Formula,
    /// The free variables of each.
    pub distinct: Vec<Vec<Var>>,
    pub warnings: Vec<Diagnostic>,
}

pub(crate) fn read_to_decide(text: &str, options: &Options, budget: &Budget) -> Result<Abridged, Error> {
    let mut source = Source::load(text, budget)?;
    let distinct = source.graph.take_long_distincts(&source.roots, &source.free, budget)?;
    let (formula, warnings) = source.lower(text, options, budget)?;
    Ok(Abridged { formula, distinct, warnings })
}
