//! A source's question, in the words that read back to it.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::print::{Notation, TreePrinter};
use super::{ParsedQuestion, build};
use crate::budget::{Budget, Limit};
use crate::syntax::language::Document;
use crate::syntax::meaning::Id;
use crate::syntax::request::QuestionKind;
use crate::syntax::source::Source;
use crate::syntax::{latex_name, text_name};

/// A longer term is cut short.
const ROOM: usize = 1 << 20;

/// As text and as LaTeX.
fn lists(names: &[String]) -> [String; 2] {
    let list =
        |spell: fn(&str) -> Cow<'_, str>| Vec::from_iter(names.iter().map(|name| spell(name))).join(", ");
    [list(text_name), list(latex_name)]
}

pub(super) fn describe(
    document: &Document,
    source: &Source,
    budget: &Budget,
) -> Result<Option<ParsedQuestion>, Limit> {
    let Some(request) = &source.request else { return Ok(None) };
    let names = |ids: &[Id]| Vec::from_iter(ids.iter().map(|id| source.graph.name(*id).to_string()));
    let (unknowns, sought) = (names(&request.unknowns), request.unknowns_among(&source.free));
    let is_sought = FxHashSet::from_iter(&sought);
    let others =
        source.free.iter().filter(|id| request.kind != QuestionKind::Value && !is_sought.contains(id));
    let parameters = names(&Vec::from_iter(others.copied()));
    let verb = match request.kind {
        QuestionKind::Solutions if unknowns.is_empty() => "solve",
        QuestionKind::Solutions => "solve for",
        QuestionKind::Count => "count",
        QuestionKind::Greatest => "maximize",
        QuestionKind::Least => "minimize",
        QuestionKind::First => "first",
        QuestionKind::Last => "last",
        QuestionKind::Measure if sought.len() == 2 => "area",
        QuestionKind::Measure => "volume",
        QuestionKind::Value => "",
    };
    // The order of a set's coordinates is not seen in its formula.
    let is_ordered =
        matches!(request.kind, QuestionKind::First | QuestionKind::Last) && !parameters.is_empty();
    let listed = if is_ordered { &sought } else { &request.unknowns };
    let (mut text, mut latex) = match &request.term {
        _ if verb.is_empty() => Default::default(),
        Some(term) => {
            let tree = build::from_objective(document, &source.graph, term, budget)?;
            let print = |notation| TreePrinter { tree: &tree, notation, budget }.document(ROOM);
            (
                format!("{verb} {} subject to", print(Notation::Text)?),
                format!("\\text{{{verb} }} {} \\text{{ subject to }}", print(Notation::Latex)?),
            )
        }
        None if listed.is_empty() => (format!("{verb}:"), format!("\\text{{{verb}: }}")),
        None => {
            let [text, latex] = lists(&names(listed));
            (format!("{verb} {text}:"), format!("\\text{{{verb} }} {latex} \\colon "))
        }
    };
    if !request.parameters.is_empty() || (request.term.is_some() && !parameters.is_empty()) {
        let [in_text, in_latex] = lists(&parameters);
        text.insert_str(0, &format!("params {in_text}; "));
        latex.insert_str(0, &format!("\\text{{params }} {in_latex}; \\; "));
    }
    Ok(Some(ParsedQuestion { asked: request.kind, unknowns, parameters, text, latex }))
}
