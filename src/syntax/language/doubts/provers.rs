//! A prover's or a program's integers round `/` down, and a prover's naturals stop `-` at zero. Here both
//! are exact.

use super::reading::Reading;
use crate::error::Error;
use crate::syntax::code::Operator;
use crate::syntax::language::tokens::Carrier;
use crate::syntax::language::tree::Shape;
use crate::theory::Theory;

/// Whose arithmetic the source looks like, if that rounds.
fn origin(reading: &Reading<'_>) -> Option<&'static str> {
    let tokens = reading.tokens;
    let has = |sign: &str| (0..tokens.last()).any(|at| tokens.text(at) == sign);
    let is_whole = || matches!(reading.tree.theory, Some(Theory::Int | Theory::Nat)) || has("%");
    if reading.tree.first_type.is_some_and(Carrier::is_whole) {
        return Some("Lean");
    }
    let is_program = !tokens.is_isl && (has("&&") || has("||") || (has("==") && is_whole()));
    (is_program && reading.tree.theory != Some(Theory::Real)).then_some("C")
}

pub(super) fn rounded_arithmetic(reading: &Reading<'_>) -> Vec<Error> {
    let tree = reading.tree;
    let signs = |operator| {
        let binary =
            reading.nodes().filter(move |(id, node)| node.kind.is(operator) && tree.operands(*id).len() == 2);
        binary.filter(|(id, _)| reading.sign(*id).chars().count() == 1)
    };
    let is_typed = tree.first_type.is_some();
    let division = signs(Operator::Divide).find(|(_, node)| is_typed || node.shape != Shape::Constant);
    let slash = division.and_then(|(_, node)| {
        let message = format!("`/` is exact here, though {} rounds it", origin(reading)?);
        Some(Error::warning(node.sign, message, "write `div` to round down").fix(
            "Round down",
            node.sign,
            " div ",
        ))
    });
    let minus =
        signs(Operator::Subtract).find(|_| tree.first_type == Some(Carrier::Naturals)).map(|(_, node)| {
            let message = "`-` can give a negative number here, though provers stop at 0 in ℕ";
            Error::warning(node.sign, message, "write `max(a - b, 0)` to stop at 0")
        });
    slash.into_iter().chain(minus).collect()
}
