//! Answers that depend on parameters: counts, volumes, optima, and first and last points.
//!
//! Each method gives [pieces](piece), which do not overlap. Those become as few cases as a person would write.
//!
//! | file | question |
//! | --- | --- |
//! | [`size`](mod@size), [`indicator`], [`fibres`], [`overlay`] | How many solutions are there, or what is their volume? |
//! | [`optimum`](mod@optimum) | Which is the best, the first or the last? |
//! | [`cases`], [`slices`], [`merging`], [`regrouping`], [`unions`] | Which pieces make one case? |
//! | [`closed_form`], [`periodic`] | How would a person write this term? |
//! | [`domain`] | Are two terms the same on this cell? |

mod cases;
mod closed_form;
mod domain;
mod fibres;
mod indicator;
mod merging;
mod optimum;
mod overlay;
mod periodic;
mod piece;
mod regrouping;
mod size;
mod slices;
mod unions;

pub(crate) use cases::{FormulaCase, GuardedSum, Piecewise};
pub(crate) use closed_form::ClosedForm;
pub(crate) use fibres::FibreSize;
pub(crate) use optimum::{lexmin, optimum};
pub(crate) use piece::CaseOutcome;
pub(crate) use size::size;
