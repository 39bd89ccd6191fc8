//! `round(x)`, on whose halves people differ, and `⌊x⌋ = 2k for some k`, where k is a real like x.

use super::reading::{Reading, fix_all};
use crate::error::{Error, Span};
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::tokens::Token;
use crate::syntax::language::tree::{Binder, NamedVariable, NodeId};
use crate::syntax::names::quoted;

pub(super) fn halves(reading: &Reading<'_>) -> Vec<Error> {
    reading.each_node(|id, node| {
        let term =
            reading.text(*reading.tree.operands(id).first().filter(|_| node.kind.is(Operator::Round))?);
        let message = "`round` takes a half upwards here, so that 2.5 becomes 3 and -2.5 becomes -2";
        let away = format!("(if {term} < 0 then ⌈{term} - 1/2⌉ else ⌊{term} + 1/2⌋)");
        Some(
            Error::warning(node.span, message, "say where a half goes, as `⌊x + 1/2⌋` does")
                .fix("Halves go up", node.span, format!("⌊{term} + 1/2⌋"))
                .fix("Halves go away from 0", node.span, away),
        )
    })
}

/// Warnings about the quantified variables that have no set, but a name that is commonly an integer's.
/// Each holds only if its variable turns out to be a real beside integers or floors.
pub fn real_indices(reading: &Reading<'_>) -> Vec<(Symbol, Error)> {
    let is_index = |variable: &&NamedVariable| {
        let stem = reading.name(variable.symbol).trim_end_matches(|last: char| last.is_ascii_digit());
        variable.domain.is_none() && matches!(stem, "i" | "j" | "k" | "m" | "n")
    };
    let mut symbols = Vec::new();
    let warnings = reading.each_node(|id, node| {
        let binder = node.kind.binder()?;
        let indices: Vec<&NamedVariable> = binder.variables.iter().filter(is_index).collect();
        let name = reading.name(indices.first()?.symbol);
        let message = format!("{} ranges over the reals, like every variable with no set", quoted(name));
        let mut warning =
            Error::warning(indices[0].span, message, format!("write `{name} ∈ ℤ` for an integer"));
        let fixes = [("An integer", "ℤ"), ("A real", "ℝ")];
        for (label, set) in fixes.into_iter().filter(|_| takes_sets(reading, id, binder)) {
            let edit = |variable: &NamedVariable| -> (Span, String) {
                (variable.span.after(), format!(" ∈ {}", if is_index(&variable) { set } else { "ℝ" }))
            };
            let edits =
                binder.variables.iter().filter(|variable| variable.domain.is_none()).map(edit).collect();
            warning = fix_all(reading.tokens, warning, label, edits);
        }
        symbols.push(indices[0].symbol);
        Some(warning)
    });
    symbols.into_iter().zip(warnings).collect()
}

/// Whether a quantifier's variables are numbers in a plain list, so that each can be given a set.
fn takes_sets(reading: &Reading<'_>, quantifier: NodeId, binder: &Binder) -> bool {
    let (tokens, tree) = (reading.tokens, reading.tree);
    let is_listed = |(at, variable): (usize, &NamedVariable)| {
        let position = tokens.position(variable.span.start);
        let (before, after) = (tokens.before(position), tokens.token(position + 1));
        let is_last = at + 1 == binder.variables.len();
        let ends =
            matches!(after, Token::Dot | Token::Colon | Token::End) || (after == Token::Comma && !is_last);
        variable.domain.is_some() || (ends && matches!(before, Token::Quantifier(..) | Token::Comma))
    };
    let is_proposition = |id: &NodeId| reading.places[*id].is_formula && tree.name(*id).is_some();
    binder.variables.iter().enumerate().all(is_listed)
        && !reading.below(quantifier).iter().any(is_proposition)
}
