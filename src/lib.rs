//! Decides first-order formulas.
#![allow(dead_code, unused_imports)]

mod arith;
mod budget;
mod calls;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod formula;
mod options;
mod script;
pub mod sdf;
mod solve;
mod syntax;
mod theory;
mod view;
#[cfg(feature = "wasm")]
mod wasm;

pub use calls::{compare, decide, explain, solve};
pub use error::{Diagnostic, Error, ErrorCode, Side, Span};
pub use options::Options;
pub use syntax::{Format, NodeKind, Parsed, TreeNode, parse};
pub use theory::Theory;
pub use view::steps::{self, Explanation};
pub use view::{Cell, Comparison, Decision, Layer, Point, Region, Regions, Relation, Solution, Verdict};
