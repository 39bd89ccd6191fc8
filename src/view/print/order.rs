//! The order in which the cells of a layer are shown: `x = 2` before `x = 3`, and `x` before `y`.

use std::cmp::Reverse;

use crate::arith::{Ordered, Row};
use crate::theory::AnyCell;

pub(crate) fn in_reading_order(cells: &[AnyCell]) -> Vec<&AnyCell> {
    fn rows(cell: &AnyCell) -> impl Iterator<Item = impl Ord> {
        cell.echelon().into_iter().flat_map(|echelon| echelon.rows()).map(|row: &Row| {
            // The value is minus the constant, and a remainder of 0 comes first.
            let value = (!row.is_equation() && !row.form.constant.is_zero(), Reverse(&row.form.constant));
            (row.pivot(), &row.modulus, &row.form.terms, value)
        })
    }
    let mut sorted: Vec<&AnyCell> = cells.iter().collect();
    sorted.order_by(|a, b| {
        let numbers = || rows(a).cmp(rows(b)).then_with(|| a.sides().cmp(b.sides()));
        a.propositions().cmp(b.propositions()).then_with(numbers)
    });
    sorted
}
