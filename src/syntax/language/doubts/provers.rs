//! With types as in `∀ n : ℕ`, a prover rounds `/` down and stops `-` at zero. Here both are exact.

use super::reading::Reading;
use crate::error::Error;
use crate::syntax::code::Operator;
use crate::syntax::language::tokens::Carrier;

pub(super) fn rounded_arithmetic(reading: &Reading<'_>) -> Vec<Error> {
    let Some(carrier) = reading.tree.first_type.filter(|carrier| carrier.is_whole()) else {
        return Vec::new();
    };
    let find = |operator, sign: fn(&str) -> bool| {
        let is_wanted = |id| {
            reading.tree[id].kind.is(operator)
                && reading.tree.operands(id).len() == 2
                && sign(reading.sign(id))
        };
        reading.nodes().find(|(id, _)| is_wanted(*id)).map(|(_, node)| node.sign)
    };
    let slash = find(Operator::Divide, |sign| sign.chars().count() == 1).map(|slash| {
        Error::warning(slash, "`/` is exact here, though Lean rounds it down", "write `div` to round down")
            .fix("Round down", slash, " div ")
    });
    let minus = find(Operator::Subtract, |_| true).filter(|_| carrier == Carrier::Naturals).map(|minus| {
        let message = "`-` can give a negative number here, though provers stop at 0 in ℕ";
        Error::warning(minus, message, "write `max(a - b, 0)` to stop at 0")
    });
    slash.into_iter().chain(minus).collect()
}
