//! A variable of the formula is *inner* to a player who picks its value, and *outer* to one who is given it.

use rustc_hash::FxHashSet;

use crate::arith::Var;

/// The variables whose values a player picks.
pub(super) struct Scope {
    /// Those of the ∃ gates that it has opened.
    pub bound: FxHashSet<Var>,
    /// The first player picks the free variables too.
    pub is_outermost: bool,
}

impl Scope {
    pub fn is_inner(&self, variable: Var) -> bool {
        self.is_outermost || self.bound.contains(&variable)
    }
}
