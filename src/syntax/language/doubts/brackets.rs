//! `[x/3] = 2` and `{x} = 0.5`: brackets that group nothing may be the floor, or the fractional part.

use super::reading::Reading;
use crate::error::{Error, Span};
use crate::syntax::code::{Op, Operator};
use crate::syntax::language::names::braces::{groups_a_sum, is_bracketed_number};
use crate::syntax::language::tokens::Bracket;
use crate::syntax::language::tree::{Kind, Shape, SyntaxNode};
use crate::syntax::names::quoted;

pub(super) fn group_nothing(reading: &Reading<'_>) -> Vec<Error> {
    let tree = reading.tree;
    reading.each_node(|id, node| {
        let Kind::Brackets(bracket @ (Bracket::Square | Bracket::Curly)) = node.kind else { return None };
        if !is_bracketed_number(reading.tokens, tree, reading.places, id) {
            return None;
        }
        let inner = tree.operands(id)[0];
        let is_own =
            |part: &SyntaxNode| !matches!(part.kind, Kind::Brackets(Bracket::Square | Bracket::Curly));
        let parts = tree.below(inner, reading.tokens.budget, is_own).ok()?;
        let may_be_broken =
            |part| matches!(tree[part].kind, Kind::Apply(Operator::Divide) | Kind::Literal(Op::Decimal(_)));
        let is_doubtful = match (bracket, groups_a_sum(tree, reading.places, id)) {
            (Bracket::Curly, is_needed) if node.shape != Shape::Constant => {
                !is_needed || reading.tokens.has_floors
            }
            (_, is_needed) => {
                !is_needed && (tree.name(inner).is_some() || parts.into_iter().any(may_be_broken))
            }
        };
        if !is_doubtful {
            return None;
        }
        let inside = reading.text(inner);
        let (meaning, label, text) = match bracket {
            Bracket::Square => ("the floor", "The floor", format!("⌊{inside}⌋")),
            _ => ("the fractional part", "The fractional part", format!("frac({inside})")),
        };
        let message =
            format!("the brackets of {} only group, and are not {meaning}", quoted(reading.text(id)));
        let warning = Error::warning(node.span, message, format!("write {} for {meaning}", quoted(&text)));
        let before = &reading.tokens.source[..node.span.start as usize];
        let place = Span { start: before.strip_suffix(r"\left").unwrap_or(before).len() as u32, ..node.span };
        Some(warning.fix(label, place, text).fix("Only brackets", place, format!("({inside})")))
    })
}
