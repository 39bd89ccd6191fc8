//! What the words of a question have said, once they are taken out of the tokens.

use super::domain::Domain;
use crate::error::Span;
use crate::syntax::code::{Quantifier, Symbol};
use crate::syntax::request::QuestionKind;

/// The numbers that a question's words name, as in "positive integers x and y".
#[derive(Clone, Debug)]
pub struct Restriction {
    pub domain: Domain,
    pub span: Span,
    /// With none, it is said of every unknown.
    pub listed: Vec<(Symbol, Span)>,
    /// Whether it is said of the quantified variables too, as by "over the naturals".
    pub is_universe: bool,
}

/// What the words of a question say.
#[derive(Clone, Debug, Default)]
pub struct QuestionWords {
    pub kind: QuestionKind,
    /// Of the words that ask. A lone value has none.
    pub span: Option<Span>,
    pub unknowns: Vec<(Symbol, Span)>,
    pub restrictions: Vec<Restriction>,
    /// Where it asks for incongruent solutions.
    pub residues: Option<Span>,
    /// What binds the variables that it does not list, as in "is a tautology" and "for which k … has no
    /// solution". False where that is denied.
    pub closure: Option<(Quantifier, bool)>,
    /// The variables that this leaves free.
    pub kept: Vec<Symbol>,
    /// Whether it asks for "the smallest x" or "the largest solution", which have the numbers of `solve`.
    pub is_of_solutions: bool,
    /// Whether the measure that it asks for is called an area.
    pub is_area: bool,
    /// As in "three-digit numbers".
    pub digits: Option<(u32, Span)>,
}

impl QuestionWords {
    /// Whether it asks if the formula always holds.
    pub fn asks_validity(&self) -> bool {
        matches!(self.closure, Some((Quantifier::Forall, _)))
    }
}
