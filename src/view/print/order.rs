//! The order in which the cells of a layer are shown: `x = 2` before `x = 3`, and `x` before `y`.

use std::cmp::Reverse;

use crate::arith::{Condition, Echelon, Int, Quasi, Rational, Row};
use crate::theory::{AnyCell, Constraints};

pub(crate) fn in_reading_order(cells: &[AnyCell]) -> Vec<&AnyCell> {
    fn rows(lattice: Option<&Echelon>) -> impl Iterator<Item = impl Ord> {
        lattice.into_iter().flat_map(Echelon::rows).map(|row: &Row| {
            // The value is minus the constant, and a remainder of 0 comes first.
            let value = (!row.is_equation() && !row.form.constant.is_zero(), Reverse(&row.form.constant));
            (row.pivot(), &row.modulus, &row.form.terms, value)
        })
    }
    let mut sorted: Vec<(&AnyCell, Vec<Breakpoint>)> =
        cells.iter().map(|cell| (cell, breakpoints(cell.inequalities()))).collect();
    sorted.sort_by(|(a, a_points), (b, b_points)| {
        let (Constraints { propositions, lattice, sides, inequalities: _ }, b) =
            (a.constraints(), b.constraints());
        (propositions.cmp(b.propositions))
            .then_with(|| rows(lattice).cmp(rows(b.lattice)))
            .then_with(|| sides.cmp(b.sides))
            .then_with(|| a_points.cmp(b_points))
    });
    sorted.into_iter().map(|(cell, _)| cell).collect()
}

/// Where an inequality cuts the values of a sum, from whichever side. So intervals run from left to right.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Breakpoint {
    sum: Quasi,
    place: Rational,
}

fn breakpoints(inequalities: &[Condition]) -> Vec<Breakpoint> {
    let breakpoint = |Condition { form, .. }: &Condition| {
        let scale = form.content(&Int::ZERO);
        let scale = if form.coefficients().next().is_some_and(Int::is_negative) { -scale } else { scale };
        Breakpoint {
            sum: form.without_constant().map(|a| a / &scale),
            place: Rational::new(-&form.linear.constant, scale),
        }
    };
    let mut breakpoints: Vec<Breakpoint> = inequalities.iter().map(breakpoint).collect();
    breakpoints.sort_unstable();
    breakpoints
}
