//! Small passes over the tokens, which rewrite other notations into the few that the parser knows.
//!
//! `x = 2k + 1 where k is a positive integer` becomes, pass by pass:
//!
//! ```text
//! words      x = 2k + 1 where k ∈ ℤ⁺
//! trailing   (∃k. (x = 2k + 1) ∧ (k ∈ ℤ⁺))
//! sets       (∃k. (x = 2k + 1) ∧ ((k ∈ ℕ ∧ k > 0)))
//! ```
//!
//! A token keeps its place in the source wherever it is moved. No pass reserves a word: `v`, `dvd` and
//! `where` stay names except where a name could not stand.

mod bars;
mod binders;
mod builders;
mod draft;
mod foreign;
mod header;
mod isl;
mod lists;
mod members;
mod predicates;
mod rows;
mod sets;
mod trailing;
mod vocabulary;
mod words;

pub(super) use self::binders::Variables;
pub(super) use self::draft::{Draft, Notes};
pub(super) use self::rows::starts_relation;
use crate::error::Error;

type Pass = fn(&mut Draft<'_>) -> Result<(), Error>;

/// Each relies on those before it.
const PASSES: [Pass; 11] = [
    bars::pair,
    header::end_lines,
    isl::rewrite,
    foreign::rewrite,
    words::rewrite,
    builders::mark,
    trailing::move_to_front,
    binders::mark_guards,
    rows::part,
    lists::expand,
    sets::rewrite,
];

pub(super) fn run(draft: &mut Draft<'_>) -> Result<(), Error> {
    PASSES.into_iter().try_for_each(|pass| {
        draft.budget.spend(draft.tokens.len() as u64)?;
        pass(draft)
    })
}
