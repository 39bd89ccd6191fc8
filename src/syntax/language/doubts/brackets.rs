//! `[x/3] = 2` and `{x} = 0.5`: brackets that group nothing may be the floor, or the fractional part.

use super::reading::Reading;
use crate::error::{Error, Span};
use crate::syntax::code::{Op, Operator};
use crate::syntax::language::tokens::Bracket;
use crate::syntax::language::tree::{Kind, Node, Shape};
use crate::syntax::names::quoted;

pub(super) fn group_nothing(reading: &Reading<'_>) -> Vec<Error> {
    let tree = reading.tree;
    // In LaTeX plain braces are not seen.
    let is_latex = reading.tokens.source.contains(['\\', '$']);
    reading.each_node(|id, node| {
        let Kind::Brackets(bracket @ (Bracket::Square | Bracket::Curly)) = node.kind else { return None };
        let (place, inner) = (reading.places[id], tree.operands(id)[0]);
        let parent = place.parent.map(|parent| (&tree[parent].kind, tree.operands(parent)));
        let is_exponent =
            matches!(parent, Some((Kind::Apply(Operator::Power), &[_, exponent])) if exponent == id);
        let is_set = matches!(parent, Some((Kind::Combined(_) | Kind::Subset | Kind::Product, _)))
            || parent.is_some_and(|(_, siblings)| {
                siblings.len() == 2 && siblings.iter().any(|sibling| tree[*sibling].shape == Shape::Set)
            });
        let is_modulus = matches!(parent, Some((Kind::Congruent(_), &[_, _, modulus])) if modulus == id);
        let is_unseen = bracket == Bracket::Curly && is_latex && reading.text(id).starts_with('{');
        if place.is_formula
            || node.shape >= Shape::Formula
            || is_exponent
            || is_set
            || is_modulus
            || is_unseen
        {
            return None;
        }
        let is_needed = matches!(parent, Some((Kind::Apply(operator), _)) if *operator != Operator::Add)
            && (tree[inner].kind.is(Operator::Add) || tree[inner].kind.is(Operator::Subtract));
        let is_own = |part: &Node| !matches!(part.kind, Kind::Brackets(Bracket::Square | Bracket::Curly));
        let parts = tree.below(inner, reading.tokens.budget, is_own).ok()?;
        let may_be_broken =
            |part| matches!(tree[part].kind, Kind::Apply(Operator::Divide) | Kind::Literal(Op::Decimal(_)));
        if is_needed || !(tree.name(inner).is_some() || parts.into_iter().any(may_be_broken)) {
            return None;
        }
        let inside = reading.text(inner);
        let (meaning, label, text) = match bracket {
            Bracket::Square => ("the floor", "The floor", format!("⌊{inside}⌋")),
            _ => ("the fractional part", "The fractional part", format!("({inside} - ⌊{inside}⌋)")),
        };
        let message =
            format!("the brackets of {} only group, and are not {meaning}", quoted(reading.text(id)));
        let warning = Error::warning(node.span, message, format!("write {} for {meaning}", quoted(&text)));
        let before = &reading.tokens.source[..node.span.start as usize];
        let place = Span { start: before.strip_suffix(r"\left").unwrap_or(before).len() as u32, ..node.span };
        Some(warning.fix(label, place, text).fix("Only brackets", place, format!("({inside})")))
    })
}
