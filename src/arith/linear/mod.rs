//! Linear inequalities: points and minima, exactly, over ℚ and over ℤ.
//!
//! [`simplex`] is the one solver underneath. [`Relaxation`] is its plain face over ℚ, and [`whole`]
//! finds integer points with it. [`counting`] counts them.

mod amount;
mod branching;
mod coordinates;
mod counting;
mod differences;
mod minimum;
mod relaxation;
mod simplex;
mod tableau;
#[cfg(test)]
mod tests;
mod whole;

pub(crate) use amount::{Amount, Sum, compare, estimate};
pub(crate) use counting::count_whole;
pub(crate) use relaxation::{Least, Mark, Relaxation};
pub(crate) use simplex::{Cause, End, Simplex, Tag};
pub(crate) use tableau::Unknown;
pub(crate) use whole::{least_whole, whole_point};

use super::{Affine, Constraint, Ring, Values};
use crate::budget::{Budget, Limit};

/// `form ≥ 0`, or `form > 0` if strict.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Inequality {
    pub form: Affine,
    pub strict: bool,
}

/// A point that satisfies all the `rows` and `inequalities`, if there is one. Over ℚ the rows are equations.
pub(crate) fn find_point(
    rows: &[Constraint],
    inequalities: &[Inequality],
    ring: Ring,
    budget: &Budget,
) -> Result<Option<Values>, Limit> {
    if ring == Ring::Integers {
        return Ok(whole::whole_point(rows, inequalities, budget)?.ok());
    }
    let mut relaxation = Relaxation::default();
    for row in rows {
        relaxation.add_equation(&row.form, budget)?;
    }
    for inequality in inequalities {
        relaxation.add(inequality, budget)?;
    }
    Ok(relaxation.is_feasible(budget)?.then(|| relaxation.point()))
}
