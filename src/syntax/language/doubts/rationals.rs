//! `∀x ∈ ℝ. x ∈ ℚ`. The rationals serve for the reals, since no linear formula tells them apart. One
//! that names both can, and so is refused.

use super::reading::Reading;
use crate::error::{Error, Span};
use crate::syntax::code::{CompareOp, Operator, Quantifier};
use crate::syntax::language::tokens::{Carrier, Domain};
use crate::syntax::language::tree::{Binder, Kind, NodeId, Shape, SyntaxNode};

pub(super) fn told_from_reals(reading: &Reading<'_>) -> Result<(), Error> {
    let names = |wanted: Carrier| reading.resolved.carriers.iter().any(|(carrier, _)| *carrier == wanted);
    if !names(Carrier::Rationals) {
        return Ok(());
    }
    let (has_reals, is_rational) =
        (names(Carrier::Reals), |domain: Domain| domain.carrier == Carrier::Rationals);
    let telling = |(id, node): (NodeId, &SyntaxNode)| -> Option<Span> {
        match &node.kind {
            Kind::Domain(domain) if is_rational(*domain) && (has_reals || !declares(reading, id)) => {
                Some(node.span)
            }
            Kind::Quantified(binder) if has_reals && !is_open(reading, id, binder) => binder
                .variables
                .iter()
                .find(|variable| variable.domain.is_some_and(is_rational))
                .map(|variable| variable.span),
            _ => None,
        }
    };
    reading.nodes().find_map(telling).map_or(Ok(()), |span| {
        let message = "this tells the rationals from the reals, and one theory serves for both";
        Err(Error::outside(span, message, "let all the numbers range over ℝ, or all over ℚ"))
    })
}

/// Whether a set only says which numbers are meant, and is not claimed or denied of one.
fn declares(reading: &Reading<'_>, set: NodeId) -> bool {
    let mut id = set;
    while let Some(parent) = reading.places[id].parent {
        reading.tokens.note_looks(1);
        let (operands, is_first) = (reading.tree.operands(parent), reading.tree.operands(parent)[0] == id);
        match &reading.tree[parent].kind {
            Kind::Quantified(binder) => {
                return binder.quantifier == Quantifier::Exists || (is_first && operands.len() > 1);
            }
            Kind::Apply(Operator::Implies) | Kind::Subset => return is_first,
            Kind::Builder => return true,
            Kind::Combined(Operator::Except) if !is_first => return false,
            Kind::Member(true)
            | Kind::Product
            | Kind::Combined(_)
            | Kind::Brackets(_)
            | Kind::Rows
            | Kind::Apply(Operator::And) => id = parent,
            _ => return false,
        }
    }
    true
}

/// Whether an `∃` asks only for strict orders. What a real number does then, a rational near it does too.
fn is_open(reading: &Reading<'_>, id: NodeId, binder: &Binder) -> bool {
    use Operator::{Abs, Add, And, Divide, Max, Min, Multiply, Or, Power, Subtract};
    let keeps_open = |part: &NodeId| match &reading.tree[*part].kind {
        Kind::Chain(chain) => chain
            .iter()
            .all(|order| matches!(order, CompareOp::Less | CompareOp::Greater | CompareOp::Unequal)),
        Kind::Name(name) => {
            binder.binds(*name)
                || (reading.tree[*part].shape <= Shape::Either && !reading.places[*part].is_formula)
        }
        Kind::Apply(operator) => {
            matches!(operator, And | Or | Add | Subtract | Multiply | Divide | Power | Abs | Min | Max)
        }
        kind => matches!(kind, Kind::Literal(_) | Kind::Brackets(_) | Kind::Rows | Kind::Subjects),
    };
    binder.quantifier == Quantifier::Exists
        && !binder.is_unique
        && reading.below(id).iter().skip(1).all(keeps_open)
}
