//! Exact numbers, sparse rows, and the normal forms of linear systems. No logic lives here.

mod affine;
mod gcd;
mod int;
mod values;

pub(crate) use affine::{Affine, Constraint};
pub(crate) use int::Int;
pub(crate) use values::Values;

/// A variable, named by its position in the order of all variables.
pub type Var = u32;

/// An exact fraction in lowest terms. It prints as `-7` or `1/3`.
pub(crate) type Rational = num_rational::Ratio<Int>;
