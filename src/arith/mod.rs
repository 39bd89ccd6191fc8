//! Exact numbers, sparse rows, and the normal forms of linear systems. No logic lives here.

mod affine;
mod components;
mod congruences;
mod echelon;
mod equations;
mod gcd;
mod generators;
mod int;
mod linear;
mod modular;
mod projection;
mod short;
mod sorting;
mod substitution;
mod values;
mod variables;

pub(crate) use affine::{Affine, Constraint};
pub(crate) use components::components;
pub(crate) use echelon::{Echelon, Ring, Row};
pub(crate) use int::Int;
#[allow(unused_imports)]
pub(crate) use linear::{Inequality, Least, Relaxation, find_point, least_whole};
pub(crate) use projection::Projection;
pub(crate) use short::ShortBasis;
pub(crate) use sorting::{Ordered, by_key};
pub(crate) use values::Values;
pub use variables::{Var, Variables};

/// An exact fraction in lowest terms. It prints as `-7` or `1/3`.
pub(crate) type Rational = num_rational::Ratio<Int>;

#[cfg(test)]
mod tests;
