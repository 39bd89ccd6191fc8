//! What a source asks about its formula, as its reader finds it.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::meaning::{Id, LinearTerm};
use crate::error::Span;

/// What a question asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum QuestionKind {
    /// The solutions, as a formula with no question does.
    #[default]
    Solutions,
    /// Their number.
    Count,
    /// The greatest value of a term.
    Greatest,
    /// The least value of a term.
    Least,
    /// The first solution in lexicographic order.
    First,
    /// The last solution in lexicographic order.
    Last,
    /// The value of a term with no variables.
    Value,
    /// The area or the volume of the solutions.
    Measure,
}

/// A question in the items of its source's graph.
#[derive(Debug, Default)]
pub(super) struct Request {
    pub kind: QuestionKind,
    /// Of the words that ask, in bytes.
    pub span: Span,
    /// The unknowns, if it lists them.
    pub unknowns: Vec<Id>,
    /// Those of a `params` line, and those that its set does not range over, as the `n` of `count {i : 0 ≤ i < n}`.
    pub parameters: FxHashSet<Id>,
    /// What is to be optimised or evaluated.
    pub term: Option<LinearTerm>,
}

impl Request {
    /// The unknowns among the free variables, in the order of the question.
    pub fn unknowns_among(&self, free: &[Id]) -> Vec<Id> {
        match self.kind {
            QuestionKind::Value => Vec::new(),
            _ if self.unknowns.is_empty() => {
                free.iter().copied().filter(|id| !self.parameters.contains(id)).collect()
            }
            _ => self.unknowns.clone(),
        }
    }
}
