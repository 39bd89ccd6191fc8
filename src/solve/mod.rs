//! From a formula to its chain, or straight to a verdict.

mod buckets;
mod cell_search;
mod cores;
mod distinct;
mod elimination;
mod finite;
#[cfg(feature = "wasm")]
pub(crate) mod forms;
mod graph;
mod implicant;
mod inlining;
mod lexicographic;
mod model;
mod optimum;
pub(crate) mod parametric;
mod planner;
mod programme;
mod quantifier_game;
pub(crate) mod questions;
pub(crate) mod reasons;
mod residues;
mod sat;
mod search;
mod signed;
mod skolemisation;
mod strategy;
mod walk;

pub(crate) use cores::minimal_core;
pub(crate) use distinct::decide_with_distinct;
pub(crate) use lexicographic::{Best, ObjectiveValue, lexicographic};
pub(crate) use optimum::Goal;
pub(crate) use questions::optimum;
pub(crate) use strategy::{chain, decide};
pub(crate) use walk::{WalkRule, WalkStep, operand_order, walk};

#[cfg(test)]
mod tests;
