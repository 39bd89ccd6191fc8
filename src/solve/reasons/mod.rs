//! Finds which conjuncts conflict, and a [reason](crate::reason) short enough to check by hand.
//!
//! The solver's own refutations are far too long to read, so these are searched for afresh, and only once
//! the answer is known. They start from the [verbatim](crate::syntax::read_verbatim) formula.

mod conjuncts;
mod hermite;
mod lines;
mod search;
mod translation;

pub(crate) use self::conjuncts::{SourceConjunct, SourceConjunction};
use self::search::refutation;
pub(crate) use self::translation::{NamedQuotient, QuotientOf, Translation};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::reason::{Claim, Fact, Refutation, is_sound};

/// Some tenths of a second. A short reason is found in far less.
const WORK_FOR_A_REASON: u64 = 100_000_000;

/// A refutation that has passed the checker, with the premises that it starts from.
pub(crate) struct Reason {
    pub translation: Translation,
    pub refutation: Refutation,
}

/// Why these conjuncts cannot hold together with what is `supposed`. `None` if no short reason is found.
pub(crate) fn reason(
    formula: &Formula,
    conjuncts: &[SourceConjunct],
    supposed: Option<&Fact>,
    budget: &Budget,
) -> Result<Option<Reason>, Limit> {
    let found = budget.attempt(WORK_FOR_A_REASON, || {
        let mut translation = Translation::new(formula, conjuncts, budget)?;
        translation.premises.claims.extend(supposed.cloned().map(Claim::Fact));
        Ok(refutation(&translation.premises, budget)?.map(|refutation| Reason { translation, refutation }))
    })?;
    match found.flatten() {
        Some(reason) if !is_sound(&reason.refutation, &reason.translation.premises) => Err(Limit::SelfCheck),
        reason => Ok(reason),
    }
}
