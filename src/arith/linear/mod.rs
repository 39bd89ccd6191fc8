//! Linear inequalities: points and minima, exactly, over ℚ, over ℤ and over both.
//!
//! [`simplex`] is the one solver underneath. [`Relaxation`] is its plain face over ℚ, and [`lenstra`]
//! finds integer points with it. [`counting`] counts them. [`bounding`], [`benders`] and [`mixed`] put
//! reals beside the integers, and a [`LinearSystem`] picks among these by its sorts.

mod benders;
mod bounding;
mod branching;
mod coordinates;
mod counting;
mod delta_rational;
mod differences;
mod float;
mod lenstra;
mod minimum;
mod mixed;
mod relaxation;
mod simplex;
mod system;
mod tableau;
#[cfg(test)]
mod tests;

pub(crate) use benders::mixed_point;
pub(crate) use branching::Finding;
pub(crate) use counting::{ParametricPolytope, count_integer_points};
pub(crate) use delta_rational::{DeltaRational, Sum, compare, estimate};
pub(crate) use float::{BranchAndBound, ProgrammeOutcome};
pub(crate) use lenstra::integer_minimum;
pub(crate) use relaxation::{Least, Mark, Relaxation};
pub(crate) use simplex::{End, FarkasTerm, Simplex, Tag};
pub(crate) use system::{LinearSystem, Minimum};
pub(crate) use tableau::Unknown;
