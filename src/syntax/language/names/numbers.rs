//! What a source says of its numbers: in a `theory` line, and in the sets that its variables range over.

use super::state::Resolved;
use crate::error::{Error, Span};
use crate::syntax::code::Sort;
use crate::syntax::language::tokens::{Carrier, Tokens};
use crate::syntax::language::tree::Tree;
use crate::syntax::lower::Preference;
use crate::theory::Theory;

/// Also where the first set of numbers is written.
pub fn stated_numbers(
    tokens: &Tokens<'_>,
    tree: &Tree,
    resolved: &Resolved,
) -> Result<(Preference, Span), Error> {
    let first = |is_wanted: fn(Carrier) -> bool| {
        let spans =
            resolved.carriers.iter().filter(|(carrier, _)| is_wanted(*carrier)).map(|(_, span)| *span);
        spans.min_by_key(|span| span.start)
    };
    let integers = first(|carrier| carrier == Carrier::Integers);
    let domain = match (
        first(Carrier::is_whole),
        first(|carrier| matches!(carrier, Carrier::Rationals | Carrier::Reals)),
    ) {
        (Some(whole), Some(real)) => {
            let message = "this formula has both integer and real variables, and no theory has both";
            let second = if whole.start < real.start { real } else { whole };
            return Err(Error::outside(second, message, "let all the numbers range over one set"));
        }
        (whole, real) => whole.map(|at| (Sort::Int, at)).or(real.map(|at| (Sort::Real, at))),
    };
    let clash = match (tree.theory, domain) {
        (Some(Theory::Nat), _) if integers.is_some() => integers,
        (Some(theory), Some((sort, at))) => {
            (theory == Theory::Bool || (theory == Theory::Real) != (sort == Sort::Real)).then_some(at)
        }
        _ => None,
    };
    if let Some((at, theory)) = clash.zip(tree.theory) {
        let message = format!("this set of numbers is not that of the theory `{theory}`");
        return Err(Error::outside(at, message, "remove it, or change the `theory` line"));
    }
    // To a prover, one natural number makes all the others so.
    let are_naturals = (tokens.infers_types || tree.has_typed_term)
        && integers.is_none()
        && matches!(domain, Some((Sort::Int, _)));
    let preference = Preference {
        stated: tree.theory.or(are_naturals.then_some(Theory::Nat)),
        option: None,
        domain: domain.map(|(sort, _)| sort),
        has_negatives: integers.is_some(),
    };
    Ok((preference, domain.map(|(_, at)| at).unwrap_or_default()))
}
