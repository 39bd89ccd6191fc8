//! From code to its meaning, which belongs to no theory yet.
//!
//! Names are resolved, definitions written out, sorts checked and arithmetic collected into linear
//! forms. What is not linear (`ite`, `mod`, `abs`) stands in those forms as an unknown of its own.

mod arithmetic;
mod arrays;
mod calculations;
mod clues;
mod distinct;
mod evaluate;
mod extract;
mod families;
mod few_values;
mod global;
mod graph;
mod machine;
mod operators;
mod periodic;
mod polynomial;
mod value;

pub(super) use evaluate::Valuation;
pub(super) use global::Global;
pub(super) use graph::{Graph, GraphMark, Id, Ite, Item, LinearRelation, RelationKind};
pub(super) use machine::{Checkpoint, Machine};
pub(super) use value::{LinearTerm, Value};
