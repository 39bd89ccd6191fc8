//! Constraint propagation and search, for formulas whose integers all have few values.
//!
//! A simplex learns nothing from `x ≠ y`, and a chain needs a cell for each way in which such atoms can fail. Here
//! each variable has a set of values instead, from which the constraints strike those that cannot be.
//!
//! | file | job |
//! | --- | --- |
//! | [`turns`], [`solver`] | when the method gets work, and what it answers |
//! | [`translation`], [`terms`], [`cliques`], [`semigroup`] | a formula as constraints |
//! | [`preparation`], [`probing`] | bounds for every variable |
//! | [`domain`], [`network`], [`sum`], [`all_different`] | propagation |
//! | [`labelling`] | a solution, the first few, or the best |
//! | [`counting`], [`components`], [`convolution`], [`symmetry`] | their number |

mod all_different;
mod cliques;
mod components;
mod convolution;
mod counting;
mod domain;
mod labelling;
mod network;
mod preparation;
mod probing;
mod semigroup;
mod solver;
mod sum;
mod symmetry;
mod terms;
#[cfg(test)]
mod tests;
mod translation;
mod turns;

pub(super) use solver::FiniteSolver;
pub(super) use turns::{by_domains_or_pieces, is_puzzle};
