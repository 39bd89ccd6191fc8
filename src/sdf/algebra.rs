//! The setting in which operations on chains run, and the log that explanations are made from.

use std::cell::RefCell;

use super::{Budget, Layer, Round};

/// Runs operations on chains. Its methods stand with their algorithms, in the files beside this one.
pub(crate) struct Algebra<'a, C> {
    pub budget: &'a Budget,
    /// The work that coalescing one layer may take.
    pub(super) coalescing: u64,
    log: Option<RefCell<Vec<Event<C>>>>,
}

/// Something that an operation did.
#[derive(Clone, Debug)]
pub(crate) enum Event<C> {
    /// A connective's table: `depths[u][v]` is the result's depth where the operands' are u and v.
    Table { depths: Vec<Vec<usize>> },
    /// Tightening began on these nested layers.
    Tighten { layers: Vec<Layer<C>> },
    /// A covering question. The first round is the question itself.
    Question { purpose: Purpose<C>, rounds: Vec<Round<C>> },
}

/// Why a covering question was asked.
#[derive(Clone, Debug)]
pub(crate) enum Purpose<C> {
    /// A cell of this layer (counted from 1, as tightening began) goes if the next layer covers it.
    Tighten { layer: usize },
    /// Negation takes the first layer off if it covers ⊤, and otherwise puts ⊤ in front.
    Negate,
    /// The hull of some cells replaces them if their layer covers it.
    Coalesce,
    /// The cell, of this odd layer, casts `shadow`, less the answer.
    Shadow { layer: usize, shadow: C },
    /// Someone outside asked.
    Direct,
}

impl<'a, C> Algebra<'a, C> {
    /// Enough for a layer of about twenty small cells.
    const COALESCING: u64 = 600_000;

    pub fn new(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { budget, coalescing: Self::COALESCING, log: None }
    }

    /// For chains that nobody will read.
    pub fn without_coalescing(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { budget, coalescing: 0, log: None }
    }

    pub fn logging(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { log: Some(RefCell::default()), ..Algebra::new(budget) }
    }

    pub fn is_logging(&self) -> bool {
        self.log.is_some()
    }

    /// What was logged since the last call.
    pub fn take_events(&self) -> Vec<Event<C>> {
        self.log.as_ref().map(RefCell::take).unwrap_or_default()
    }

    pub(super) fn log(&self, event: impl FnOnce() -> Event<C>) {
        if let Some(log) = &self.log {
            log.borrow_mut().push(event());
        }
    }
}
