//! Reads a source together with its question.

use rustc_hash::FxHashMap;

use super::lower::Basis;
use super::meaning::Id;
use super::names::quoted;
use super::objective::Objective;
use super::positions::convert_spans;
use super::request::{QuestionKind, Request};
use super::source::Source;
use crate::arith::Var;
use crate::budget::Budget;
use crate::error::{Diagnostic, Error, Span};
use crate::formula::Formula;
use crate::options::Options;
use crate::theory::VariableSort;

/// A source with its question.
// Only the playground reads how its parameters and its map were written.
#[cfg_attr(not(feature = "wasm"), expect(dead_code))]
pub(crate) struct SourceQuestion {
    pub kind: QuestionKind,
    /// Of the words that ask. A source that is only a formula has none.
    pub span: Option<Span>,
    pub formula: Formula,
    /// In the order of the question. The other free variables are parameters.
    pub unknowns: Vec<Var>,
    /// Whether the source names parameters as such, and not only by listing the unknowns.
    pub states_parameters: bool,
    /// Of one of isl's maps, the names of its domain's coordinates and of its image's.
    pub map: Option<[Vec<String>; 2]>,
    /// What is to be optimised or evaluated.
    pub objective: Option<Objective>,
    /// Whether neither the source nor the caller said which numbers are meant.
    pub has_guessed_numbers: bool,
    pub warnings: Vec<Diagnostic>,
}

#[cfg(feature = "wasm")]
impl SourceQuestion {
    /// One that no source has put into words.
    pub fn about(
        formula: Formula,
        kind: QuestionKind,
        unknowns: Vec<Var>,
        objective: Option<Objective>,
    ) -> Self {
        let warnings = Vec::new();
        SourceQuestion {
            kind,
            span: None,
            formula,
            unknowns,
            objective,
            has_guessed_numbers: false,
            states_parameters: false,
            map: None,
            warnings,
        }
    }
}

pub(crate) fn read_question(text: &str, options: &Options, budget: &Budget) -> Result<SourceQuestion, Error> {
    let (map, mut source) = Source::load_after(Default::default(), text, budget)
        .map(|(document, source)| (document.map_coordinates(), source))?;
    let (formula, warnings) = source.lower(text, options, budget)?;
    let numbers = source.numbers(options);
    let request = source.request.take();
    let mut span = request.as_ref().map(|request| request.span);
    convert_spans(text, span.iter_mut());
    let request = request.unwrap_or_default();
    let positions: FxHashMap<Id, Var> = source.free.iter().copied().zip(0..).collect();
    let unknowns: Vec<Var> =
        request.unknowns_among(&source.free).iter().filter_map(|id| positions.get(id).copied()).collect();
    let Request { kind, term, parameters, .. } = request;
    if kind == QuestionKind::Measure {
        check_real(&unknowns, &formula, span.unwrap_or_default()).map_err(|error| error.placed_in(text))?;
    }
    let objective = term.map(|term| Objective::of(term, source, numbers.unstated, text, &formula, budget));
    Ok(SourceQuestion {
        kind,
        span,
        unknowns,
        states_parameters: !parameters.is_empty(),
        map,
        objective: objective.transpose()?,
        has_guessed_numbers: matches!(numbers.basis, Basis::Atoms | Basis::Slash | Basis::Question),
        formula,
        warnings,
    })
}

/// Only a set of real points has an area or a volume.
fn check_real(unknowns: &[Var], formula: &Formula, span: Span) -> Result<(), Error> {
    let mut variables = unknowns.iter().map(|unknown| &formula.space.variables[*unknown as usize]);
    let Some(other) = variables.find(|variable| variable.sort != VariableSort::Real) else { return Ok(()) };
    let measure = if unknowns.len() == 2 { "an area" } else { "a volume" };
    let sort = if other.sort == VariableSort::Bool { "a proposition" } else { "an integer" };
    Err(Error::outside(
        span,
        format!("{measure} needs real unknowns, but {} is {sort} here", quoted(&other.name)),
        "ask over the reals, with the line `theory real`, or count the points with `count: …`",
    ))
}
