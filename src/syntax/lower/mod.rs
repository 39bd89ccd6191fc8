//! From a source's meaning to a formula of one theory, or to the reason why there is none.
//!
//! The paper's theories are tried first, since their formulas have its polynomial bound. For them
//! [`cases`], [`relation`] and [`remainder`] split `ite`, `abs` and `%` until only their atoms are left.
//! Any other linear formula goes through [`linear`], which needs only to split `ite` and `abs`.

mod cases;
mod connectives;
mod facts;
mod linear;
mod naming;
mod numbers;
mod obstacle;
mod output;
mod relation;
mod remainder;
mod state;
mod summaries;
mod theory;

pub(super) use self::numbers::{Basis, Doubt, NumberChoice, Preference};
pub(super) use self::state::Meaning;
pub(super) use self::theory::{lower, lower_verbatim};
