//! The paper's four theories, and polyhedra beyond them: their atoms, cells and points. No syntax lives here.

mod antichain;
mod any;
mod atom;
mod boxes;
mod cosets;
mod cube;
mod lattice;
mod literal;
mod notes;
mod paper;
mod point;
mod polyhedra;
mod space;
mod stepping;
mod subspace;
mod system;
mod witness;

use serde::{Deserialize, Serialize};

use crate::arith::Ring;

pub(crate) use any::{AnyCell, Constraints};
pub(crate) use atom::Atom;
pub(crate) use boxes::{BoxCell, Interval};
pub(crate) use literal::Literal;
pub(crate) use notes::{Dropped, Note};
pub(crate) use point::Point;
pub(crate) use polyhedra::{
    CellProjection, IncrementalContext, Move, ProjectedRemnant, Resolvent, Snapshot, Splinter, Splinters,
    Substitution, Window, exact_hull, laid_out, premises,
};
pub use space::VariableSort;
pub(crate) use space::{Space, Variable};
pub(crate) use system::System;
pub(crate) use witness::Effort;

/// What the variables range over, and what may be said of them. Propositions may stand beside any numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Theory {
    /// Presburger arithmetic: linear equations, inequalities and congruences over ℤ.
    Int,
    /// Linear real arithmetic: linear equations and inequalities over ℚ, which serves for ℝ.
    Real,
    /// One variable per inequality, over ℤ.
    Bounds,
    /// Quantified Boolean formulas.
    Bool,
    /// As [`Int`](Theory::Int), with every variable at least 0.
    Nat,
    /// Linear arithmetic with integers beside reals, and floors of any term.
    Mixed,
}

impl Theory {
    pub(crate) fn ring(self) -> Ring {
        match self {
            Theory::Real => Ring::Rationals,
            Theory::Int | Theory::Nat | Theory::Bounds | Theory::Bool | Theory::Mixed => Ring::Integers,
        }
    }

    /// That of a number of which nothing else is said.
    pub(crate) fn sort(self) -> VariableSort {
        if self == Theory::Real { VariableSort::Real } else { VariableSort::Int }
    }
}

impl std::fmt::Display for Theory {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Theory::Int => "int",
            Theory::Real => "real",
            Theory::Bounds => "bounds",
            Theory::Bool => "bool",
            Theory::Nat => "nat",
            Theory::Mixed => "mixed",
        })
    }
}

#[cfg(test)]
pub(crate) mod tests;
