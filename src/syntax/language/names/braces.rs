//! `⌊x⌋ + {x} = x`: beside a floor, braces that group nothing are the fractional part.

use crate::syntax::code::Operator;
use crate::syntax::language::tokens::{Bracket, Tokens};
use crate::syntax::language::tree::{Kind, NodeContext, NodeId, Shape, Tree};

/// Whether a node is a number in brackets that can be seen, and that are no part of another notation.
pub fn is_bracketed_number(tokens: &Tokens<'_>, tree: &Tree, places: &[NodeContext], id: NodeId) -> bool {
    let (node, place) = (&tree[id], places[id]);
    let Kind::Brackets(bracket) = node.kind else { return false };
    let parent = place.parent.map(|parent| (&tree[parent].kind, tree.operands(parent)));
    let is_exponent =
        matches!(parent, Some((Kind::Apply(Operator::Power), &[_, exponent])) if exponent == id);
    let is_set = matches!(parent, Some((Kind::Combined(_) | Kind::Subset | Kind::Product, _)))
        || parent.is_some_and(|(_, siblings)| {
            siblings.len() == 2 && siblings.iter().any(|sibling| tree[*sibling].shape == Shape::Set)
        });
    let is_modulus = matches!(parent, Some((Kind::Congruent(_), &[_, _, modulus])) if modulus == id);
    // In LaTeX plain braces are not seen.
    let is_unseen =
        bracket == Bracket::Curly && tokens.may_be_latex && tokens.written(node.span).starts_with('{');
    !(place.is_formula || node.shape >= Shape::Formula || is_exponent || is_set || is_modulus || is_unseen)
}

/// Whether the term would be read otherwise without these brackets.
pub fn groups_a_sum(tree: &Tree, places: &[NodeContext], brackets: NodeId) -> bool {
    let inner = &tree[tree.operands(brackets)[0]].kind;
    let parent = places[brackets].parent.map(|parent| &tree[parent].kind);
    matches!(parent, Some(Kind::Apply(operator)) if *operator != Operator::Add)
        && (inner.is(Operator::Add) || inner.is(Operator::Subtract))
}

fn is_floor(kind: &Kind) -> bool {
    kind.is(Operator::Floor) || kind.is(Operator::Ceiling)
}

/// The nodes before `first` are another source's.
pub fn read_fractional_parts(tokens: &Tokens<'_>, tree: &mut Tree, places: &[NodeContext], first: NodeId) {
    if !tokens.has_floors {
        return;
    }
    for id in first..tree.nodes.len() {
        // `⌊{3x}⌋` is LaTeX's, though its backslashes are gone.
        let is_braced = matches!(tree[id].kind, Kind::Brackets(Bracket::Curly))
            && places[id].parent.is_some_and(|parent| !is_floor(&tree[parent].kind));
        if is_braced && is_bracketed_number(tokens, tree, places, id) && !groups_a_sum(tree, places, id) {
            let node = &mut tree.nodes[id];
            node.kind = Kind::Apply(Operator::FractionalPart);
            node.shape = if node.shape == Shape::Constant { Shape::Constant } else { Shape::Term };
        }
    }
}
