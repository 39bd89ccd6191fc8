//! The setting in which operations on chains run, and the log that explanations are made from.

use std::cell::RefCell;

use super::{Budget, Cell, Chainable, Layer, Limit, Round};

/// Runs operations on chains. Its methods stand with their algorithms, in the files beside this one.
pub(crate) struct Algebra<'a, C: Chainable> {
    pub budget: &'a Budget,
    /// Whether it takes trouble to leave layers in few cells.
    pub(super) coalesces: bool,
    log: Option<RefCell<Vec<Event<C>>>>,
}

/// Something that an operation did.
#[derive(Clone, Debug)]
pub(crate) enum Event<C: Chainable> {
    /// A connective's table: `depths[u][v]` is the result's depth where the operands' are u and v.
    Table { depths: Vec<Vec<usize>> },
    /// Tightening began on these nested layers.
    Tighten { layers: Vec<Layer<C>> },
    /// A covering question. The first round is the question itself.
    Question { purpose: Purpose<C>, rounds: Vec<Round<C>> },
    /// A cell cast its shadow without the covering routine.
    Projected(C::CellProjection),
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

impl<C> Purpose<C> {
    pub fn map<D>(self, convert: impl Fn(C) -> D) -> Purpose<D> {
        match self {
            Purpose::Tighten { layer } => Purpose::Tighten { layer },
            Purpose::Negate => Purpose::Negate,
            Purpose::Coalesce => Purpose::Coalesce,
            Purpose::Shadow { layer, shadow } => Purpose::Shadow { layer, shadow: convert(shadow) },
            Purpose::Direct => Purpose::Direct,
        }
    }
}

impl<'a, C: Chainable> Algebra<'a, C> {
    pub fn new(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { budget, coalesces: true, log: None }
    }

    /// For chains that nobody will read.
    pub fn without_coalescing(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { budget, coalesces: false, log: None }
    }

    pub fn logging(budget: &'a Budget) -> Algebra<'a, C> {
        Algebra { log: Some(RefCell::default()), ..Algebra::new(budget) }
    }

    /// The same setting, with no log.
    pub fn silent(&self) -> Algebra<'a, C> {
        Algebra { budget: self.budget, coalesces: self.coalesces, log: None }
    }

    pub fn is_logging(&self) -> bool {
        self.log.is_some()
    }

    /// What was logged since the last call.
    pub fn take_events(&self) -> Vec<Event<C>> {
        self.log.as_ref().map(RefCell::take).unwrap_or_default()
    }

    pub fn log(&self, event: impl FnOnce() -> Event<C>) {
        if let Some(log) = &self.log {
            log.borrow_mut().push(event());
        }
    }

    /// Runs a job on the paper's cells that some of these cells are, and takes over its log.
    pub fn delegating<D: Cell, T>(
        &self,
        job: impl FnOnce(&Algebra<D>) -> Result<T, Limit>,
    ) -> Result<T, Limit>
    where
        C: From<D>,
    {
        let log = self.log.as_ref().map(|_| RefCell::default());
        let inner = Algebra { budget: self.budget, coalesces: self.coalesces, log };
        let result = job(&inner);
        for event in inner.take_events() {
            self.log(|| match event {
                Event::Table { depths } => Event::Table { depths },
                Event::Tighten { layers } => {
                    Event::Tighten { layers: layers.into_iter().map(Layer::converted).collect() }
                }
                Event::Question { purpose, rounds } => Event::Question {
                    purpose: purpose.map(C::from),
                    rounds: rounds.into_iter().map(Round::converted).collect(),
                },
            });
        }
        result
    }
}
