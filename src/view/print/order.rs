//! The order in which the cells of a layer are shown: `x = 2` before `x = 3`, and `x` before `y`.

use std::cmp::Reverse;

use crate::arith::{Condition, Echelon, Row};
use crate::theory::{AnyCell, Constraints};

pub(crate) fn in_reading_order(cells: &[AnyCell]) -> Vec<&AnyCell> {
    fn rows(lattice: Option<&Echelon>) -> impl Iterator<Item = impl Ord> {
        lattice.into_iter().flat_map(Echelon::rows).map(|row: &Row| {
            // The value is minus the constant, and a remainder of 0 comes first.
            let value = (!row.is_equation() && !row.form.constant.is_zero(), Reverse(&row.form.constant));
            (row.pivot(), &row.modulus, &row.form.terms, value)
        })
    }
    // Upper bounds sort before lower bounds, so intervals run from left to right.
    fn bounds(inequalities: &[Condition]) -> impl Iterator<Item = impl Ord> {
        inequalities
            .iter()
            .map(|Condition { form, .. }| (&form.floors, &form.linear.terms, &form.linear.constant))
    }
    let mut sorted: Vec<&AnyCell> = cells.iter().collect();
    sorted.sort_by(|a, b| {
        let (Constraints { propositions, lattice, sides, inequalities }, b) =
            (a.constraints(), b.constraints());
        (propositions.cmp(b.propositions))
            .then_with(|| rows(lattice).cmp(rows(b.lattice)))
            .then_with(|| sides.cmp(b.sides))
            .then_with(|| bounds(inequalities).cmp(bounds(b.inequalities)))
    });
    sorted
}
