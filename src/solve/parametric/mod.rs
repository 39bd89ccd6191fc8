//! Answers that depend on parameters: counts, volumes, optima, and first and last points.
//!
//! Each method gives [pieces](AnswerPiece), which do not overlap. [`cases`] merges those into as few cases as a
//! person would write, each with a [closed form](closed_form).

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
mod unions;

pub(crate) use cases::{FormulaCase, GuardedSum, Piecewise};
pub(crate) use closed_form::ClosedForm;
pub(crate) use fibres::FibreSize;
pub(crate) use optimum::{lexmin, optimum};
pub(crate) use piece::CaseOutcome;
pub(crate) use size::size;
