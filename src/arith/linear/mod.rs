//! Linear inequalities: points and minima, exactly, over ℚ, over ℤ and over both.
//!
//! [`simplex`] is the one solver underneath. [`Relaxation`] is its plain face over ℚ, and [`whole`]
//! finds integer points with it. [`counting`] counts them. [`benders`] and [`mixed`] put reals beside the
//! integers, and a [`LinearSystem`] picks among these by its sorts.

mod amount;
mod benders;
mod branching;
mod coordinates;
mod counting;
mod differences;
mod minimum;
mod mixed;
mod relaxation;
mod simplex;
mod system;
mod tableau;
#[cfg(test)]
mod tests;
mod whole;

pub(crate) use amount::{Amount, Sum, compare, estimate};
pub(crate) use benders::mixed_point;
pub(crate) use counting::count_whole;
pub(crate) use relaxation::{Least, Mark, Relaxation};
pub(crate) use simplex::{Cause, End, Simplex, Tag};
pub(crate) use system::{LinearSystem, Minimum};
pub(crate) use tableau::Unknown;
pub(crate) use whole::least_whole;
