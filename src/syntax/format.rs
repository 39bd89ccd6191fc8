//! Tells a source's format, and hands it to that format's reader.

use serde::Serialize;

use super::positions::Positions;
use super::source::{Source, check_length};
use super::{dimacs, language, smtlib};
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
}

impl Format {
    pub(crate) fn of(source: &str) -> Format {
        if smtlib::is_script(source) {
            Format::Smtlib
        } else if dimacs::is_dimacs(source) {
            Format::Qdimacs
        } else {
            Format::Formula
        }
    }
}

impl Source {
    pub(super) fn load(text: &str, budget: &Budget) -> Result<Source, Error> {
        check_length(text.len())?;
        match Format::of(text) {
            Format::Formula => language::parse(text, budget).and_then(|document| document.load(budget)),
            Format::Smtlib => smtlib::load(text, budget),
            Format::Qdimacs => dimacs::load(text, budget),
        }
        .map_err(|error| Positions::of(text).locate(error))
    }
}

/// The formula of a source in any format. That of a script is its assertions at the last `check-sat`.
#[cfg(any(test, feature = "wasm"))]
pub(crate) fn read(source: &str, options: &Options, budget: &Budget) -> Result<Formula, Error> {
    Source::load(source, budget)?.lower(source, options, budget)
}

/// The same, with the warnings about how it was read.
pub(crate) fn read_with_warnings(
    text: &str,
    options: &Options,
    budget: &Budget,
) -> Result<(Formula, Vec<Diagnostic>), Error> {
    let source = Source::load(text, budget)?;
    Ok((source.lower(text, options, budget)?, source.warnings(text)))
}
