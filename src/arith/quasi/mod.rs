//! Quasi-affine forms: sums of variables and of floors `⌊e / m⌋`, and the conditions made of them.
//!
//! A floor is a function of the variables, so a condition with floors can be negated like any other.
//! Remainders need nothing more: `x % 1000` is `x − 1000·⌊x / 1000⌋`.

mod condition;
mod factoring;
mod flattening;
mod form;
mod polynomial;
mod quotient;
mod sorts;

pub(crate) use condition::{Condition, Plain, Test};
pub(crate) use factoring::Factored;
pub(crate) use flattening::Flattening;
pub(crate) use form::{Floor, Quasi};
pub(crate) use polynomial::{Indeterminate, Monomial, QuasiPolynomial};
pub(crate) use quotient::Quotient;
pub(crate) use sorts::Sorts;
