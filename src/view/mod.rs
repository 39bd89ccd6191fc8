//! Chains and steps as text, LaTeX, SMT-LIB, prose and plot geometry.

pub(crate) mod answers;
#[cfg(feature = "wasm")]
pub(crate) mod asking;
#[cfg(feature = "wasm")]
pub(crate) mod atoms;
mod comparison;
#[cfg(feature = "wasm")]
pub(crate) mod cost;
mod equations;
#[cfg(feature = "wasm")]
pub(crate) mod forms;
mod general;
mod isl;
mod layers;
#[cfg(feature = "wasm")]
pub(crate) mod play;
#[cfg(feature = "wasm")]
pub(crate) mod plot;
mod point;
mod polyhedron;
mod print;
mod prose;
mod questions;
pub(crate) mod reasons;
mod solution;
#[cfg(feature = "wasm")]
pub(crate) mod standalone;
pub mod steps;
mod summary;
mod vector;

pub use answers::{Answer, AnswerCase, Expression};
pub(crate) use comparison::comparison;
pub use comparison::{Comparison, Region, Regions, Relation};
pub use equations::{CellEquation, Coefficients};
pub use general::General;
pub use layers::{Cell, Layer};
pub use point::Point;
pub use polyhedron::{CellConstraint, CellFloor, Comparator};
pub use questions::{Count, List, Optima, Optimum};
pub(crate) use questions::{count, list, optima};
pub use solution::{Decision, Solution};
pub(crate) use solution::{decision, smtlib, solution};
pub use summary::Verdict;
pub use vector::Vector;
