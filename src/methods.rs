//! The engine's methods by name, the switches that force one or leave some out, and a count of what each did.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// A way to do a job, or a pass that only helps with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Method {
    /// Every subformula's chain, from the atoms up
    Walk,
    /// A chain, with conjunctions as systems and quantifiers moved inwards
    Planner,
    /// A model, by projecting every variable away
    Elimination,
    /// Clause learning over a simplex
    Search,
    /// Clause learning over the paper's cells
    CellSearch,
    /// Propagation and search, where every variable has few values
    Domains,
    /// A count, a list or an optimum, from convex pieces of the solutions
    Pieces,
    /// A count, by Barvinok's decomposition
    Cones,
    /// A count, value by value
    Slices,
    /// A programme's optimum, by branch and bound
    Branching,
    /// The same, by asking for ever better points, which Benders's decomposition finds beside reals
    Benders,
    /// A pass that looks for a model before a chain is built
    Emptiness,
    /// A pass that writes out variables which equations define by floors
    Inlining,
    /// A pass that turns small residues into propositions
    OneHot,
    /// A pass that moves quantifiers inwards for the search
    Miniscoping,
    /// A pass that propagates bounds and differences in a long search, or if it is forced, in any
    Propagation,
}

impl Method {
    /// A pass cannot do a job alone.
    pub fn is_pass(self) -> bool {
        matches!(
            self,
            Method::Emptiness | Method::Inlining | Method::OneHot | Method::Miniscoping | Method::Propagation
        )
    }

    /// Whether it can do every instance of its jobs, given enough work.
    pub fn is_complete(self) -> bool {
        !self.is_pass() && self != Method::Domains
    }
}

/// What a method has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MethodCounts {
    pub turns: u64,
    pub answers: u64,
    pub work: u64,
}

/// For measuring and testing methods. An ordinary run has none, and counts nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Switches {
    /// It alone does each job that it can do.
    pub only: Option<Method>,
    pub without: Vec<Method>,
    /// Copies count together, so a script's commands add up.
    pub counts: Option<Arc<Mutex<BTreeMap<Method, MethodCounts>>>>,
}

/// Counts are no part of a choice.
impl PartialEq for Switches {
    fn eq(&self, other: &Switches) -> bool {
        (self.only, &self.without) == (other.only, &other.without)
    }
}

impl Switches {
    pub fn allow(&self, method: Method) -> bool {
        // Domains would answer a question before it came to the method that is forced.
        let is_in_the_way = method == Method::Domains && self.only.is_some_and(|only| only != method);
        !self.without.contains(&method) && !is_in_the_way
    }

    pub fn count_turn(&self, method: Method, work: u64, has_answered: bool) {
        if let Some(Ok(mut all)) = self.counts.as_deref().map(Mutex::lock) {
            let counts = all.entry(method).or_default();
            counts.turns += 1;
            counts.answers += u64::from(has_answered);
            counts.work = counts.work.saturating_add(work);
        }
    }

    /// Of the methods that have had a turn.
    #[cfg(any(test, feature = "cli"))]
    pub fn counted(&self) -> BTreeMap<Method, MethodCounts> {
        self.counts.as_deref().and_then(|all| Some(all.lock().ok()?.clone())).unwrap_or_default()
    }
}
