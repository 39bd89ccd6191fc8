//! Chains in strict difference normal form, over any theory.
//!
//! A theory is a type of [`Cell`]: the non-empty sets that it describes without negation. A
//! [`Layer`] is a union of cells, and a [`Chain`] is `L1 − (L2 − (L3 − …))` with each layer strictly
//! inside the one before. Chains are closed under every connective and both quantifiers, whatever
//! the cells are. [`laws::check`] tests a new type of cell.

mod algebra;
mod cell;
mod chain;
mod chainable;
mod connectives;
mod covering;
pub mod laws;
mod layer;
mod quantifiers;
mod tightening;

pub(crate) use algebra::{Algebra, Event, Purpose};
pub(crate) use cell::Piece;
pub use cell::{Cell, Split};
pub use chain::Chain;
pub(crate) use chainable::{COALESCING_WORK, Chainable};
pub(crate) use covering::Round;
pub use layer::Layer;
pub(crate) use layer::maximal_by_pairs;

pub use crate::arith::{Var, Variables};
pub use crate::budget::{Budget, Limit};
