//! Exact numbers, sparse rows, and the normal forms of linear systems. No logic lives here.
//!
//! To read it, start with [`affine`] for a constraint, [`row`] for the conventions, and [`echelon`]
//! for the canonical form that [`equations`] and [`congruences`] compute. [`projection`] and
//! [`generators`] read a system's shadow, fibres, base and periods off that form.
//!
//! The numbers passed to `Budget::spend` estimate operations on machine words: a product of lengths
//! for the arithmetic, and a small constant for an allocation or a look-up.

mod affine;
mod components;
mod congruences;
mod digits;
mod echelon;
mod equations;
mod factors;
mod gcd;
mod generators;
mod int;
pub(crate) mod linear;
mod modular;
mod ordering;
mod primes;
mod projection;
mod quasi;
mod row;
mod short;
mod substitution;
mod values;
mod variables;

pub(crate) use affine::{Affine, Constraint, Inequality};
pub(crate) use components::{components, leader};
pub(crate) use echelon::Echelon;
pub(crate) use factors::{PrimePower, prime_powers};
pub(crate) use int::{Int, Rational};
pub(crate) use linear::{
    Finding, Least, LinearSystem, Mark, Minimum, ParametricPolytope, Relaxation, count_integer_points,
    integer_minimum,
};
pub(crate) use projection::{FibreRow, Projection};
pub(crate) use quasi::{
    Condition, Factored, Flattening, Floor, Indeterminate, Monomial, Plain, Quasi, QuasiPolynomial, Quotient,
    Sorts, Test,
};
pub(crate) use row::{Ring, Row};
pub(crate) use short::ShortBasis;
pub(crate) use values::Values;
pub use variables::{Var, Variables};

#[cfg(test)]
mod tests;
