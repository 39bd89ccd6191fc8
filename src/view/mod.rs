//! Chains and steps as text, LaTeX, SMT-LIB, prose and plot geometry.

mod comparison;
mod layers;
#[cfg(feature = "wasm")]
pub(crate) mod plot;
mod point;
mod polyhedron;
mod print;
mod solution;
pub mod steps;
mod vector;

pub(crate) use comparison::comparison;
pub use comparison::{Comparison, Region, Regions, Relation};
pub use layers::{Cell, Layer};
pub use point::Point;
pub use polyhedron::{CellConstraint, CellFloor, Comparator};
pub use solution::{Decision, Solution, Verdict};
pub(crate) use solution::{decision, smtlib, solution};
pub use vector::Vector;
