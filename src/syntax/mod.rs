//! From text to formula: the formula language, SMT-LIB and QDIMACS.
//!
//! The parsers give postfix [`code`]. Running it gives its [`meaning`], and that is [`lower`]ed to the
//! atoms of one theory. Every stage is a loop over a flat list.

mod code;
pub(crate) mod dimacs;
mod language;
mod lower;
mod meaning;
mod names;
mod pair;
mod positions;
pub(crate) mod smtlib;
mod tree;

use serde::Serialize;

use self::lower::{Meaning, Preference};
use self::meaning::{Graph, Id};
pub(crate) use self::names::{latex_name, smtlib_name, text_name, text_product};
pub(crate) use self::pair::{Pair, read_pair};
pub(crate) use self::positions::{Place, Positions};
pub use self::tree::{NodeKind, Parsed, TreeNode, parse};
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Span};
use crate::formula::Formula;
use crate::options::Options;

/// The longest source, in bytes.
pub(crate) const MAX_SOURCE: usize = 64 << 20;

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

/// What a source asserts, before it has a theory.
struct Source {
    graph: Graph,
    roots: Vec<Id>,
    free: Vec<Id>,
    /// Whether the source itself put the free variables in their order.
    is_ordered: bool,
    simplify: bool,
    preference: Preference,
    /// Their spans are in bytes.
    warnings: Vec<Error>,
}

impl Source {
    fn new(graph: Graph, roots: Vec<Id>, free: Vec<Id>) -> Source {
        let (preference, warnings) = (Preference::default(), Vec::new());
        Source { graph, roots, free, is_ordered: true, simplify: true, preference, warnings }
    }

    fn load(text: &str, budget: &Budget) -> Result<Source, Error> {
        check_length(text.len())?;
        match Format::of(text) {
            Format::Formula => language::parse(text, budget).and_then(|document| document.load(budget)),
            Format::Smtlib => smtlib::load(text, budget),
            Format::Qdimacs => dimacs::load(text, budget),
        }
        .map_err(|error| Positions::of(text).locate(error))
    }

    /// Puts the free variables in natural order, but for so many that come first.
    fn sort_free_variables(&mut self, ordered: usize) {
        let graph = &self.graph;
        self.free[ordered..]
            .sort_by(|left, right| names::natural_order(graph.name(*left), graph.name(*right)));
    }

    fn warnings(&self, text: &str) -> Vec<Diagnostic> {
        let all = self.warnings.iter().cloned().reduce(Error::and);
        all.map(|all| Positions::of(text).locate(all).errors).unwrap_or_default()
    }

    fn meaning(&self) -> Meaning<'_> {
        Meaning { graph: &self.graph, roots: &self.roots, free: &self.free, simplify: self.simplify }
    }

    fn lower(&self, text: &str, options: &Options, budget: &Budget) -> Result<Formula, Error> {
        let preference = Preference { option: options.theory, ..self.preference };
        let locate = |_, error| Positions::of(text).locate(error);
        let mut formula = lower::lower(&[self.meaning()], preference, budget, locate)?.remove(0);
        convert_spans(text, &mut formula.spans);
        Ok(formula)
    }
}

pub(crate) fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes > MAX_SOURCE {
        let message = format!("the source is longer than {} MB", MAX_SOURCE >> 20);
        return Err(Error::limit(Span::default(), message, "split it into smaller problems"));
    }
    Ok(())
}

/// From bytes to UTF-16 units.
fn convert_spans<'a>(text: &str, spans: impl IntoIterator<Item = &'a mut Span>) {
    if !text.is_ascii() {
        let positions = Positions::of(text);
        spans.into_iter().for_each(|span| *span = positions.convert(*span));
    }
}

/// The formula of a source in any format. That of a script is its assertions at the last `check-sat`.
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
