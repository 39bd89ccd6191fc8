//! The paper's four theories: their atoms, their cells and their points. No syntax lives here.

mod antichain;
mod any;
mod atom;
mod boxes;
mod cosets;
mod cube;
mod lattice;
mod point;
mod stepping;
mod subspace;
mod system;
mod witness;

use serde::{Deserialize, Serialize};

pub(crate) use any::{AnyCell, Numbers};
pub(crate) use atom::Atom;
pub(crate) use boxes::{BoxCell, Side};
pub(crate) use point::Point;
pub(crate) use system::System;
pub(crate) use witness::Effort;

/// One of the four built-in theories. Propositions may stand beside the numbers of any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Theory {
    /// Weak Presburger arithmetic: linear equations and congruences over ℤ.
    Int,
    /// Weak linear real arithmetic: linear equations over ℚ, which serves for ℝ.
    Real,
    /// One variable per inequality, over ℤ.
    Bounds,
    /// Quantified Boolean formulas.
    Bool,
}

impl std::fmt::Display for Theory {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Theory::Int => "int",
            Theory::Real => "real",
            Theory::Bounds => "bounds",
            Theory::Bool => "bool",
        })
    }
}

#[cfg(test)]
pub(crate) mod tests;
