//! Linear and integer programmes, solved in floating point and proved exactly.
//!
//! A system becomes an [`exact`] programme of columns and rows with ranges, which has a [`scaled`] copy in
//! floating point. On that copy the [`revised`] simplex finds a basis, by the [`dual`] and the [`primal`]
//! method, and the [`tree`] of branch and bound splits the integers where [`pseudocosts`] suggest.
//! A long search starts again with [`cuts`].
//!
//! None of that is trusted. A part of the tree is dropped only by a bound that allows for every rounding
//! ([`safe`], [`propagation`]), or by the [`certificate`] of its basis in fractions, from which every
//! solution comes too. Only `+`, `−`, `×`, `÷` and `√` round, so every machine takes the same steps.

mod certificate;
mod cuts;
mod dual;
mod exact;
mod factors;
mod frontier;
mod primal;
mod propagation;
mod pseudocosts;
mod revised;
mod safe;
mod scaled;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use certificate::ProgrammeOutcome;
pub(crate) use tree::BranchAndBound;
