//! How hard a cell is to read, in units of roughly one character. It only ranks ways to write one set.

use num_integer::Integer;

use crate::arith::{Affine, Condition, Int, Quasi, Test};
use crate::theory::{AnyCell, Literal};

/// A relation's sign, and the connective before it.
const RELATION: u64 = 2;
/// The brackets round a cell, and the connective before it.
const CELL: u64 = 4;
/// `(mod m)`, without its number.
const MODULUS: u64 = 6;
/// A floor that is only there to make a remainder, as in `x % 10 < 3`, is read at a glance.
const REMAINDER: u64 = 6;
/// Any other is a puzzle, worth a congruence and a further cell to avoid.
const FLOOR: u64 = 26;

pub(super) fn printed_length(cell: &AnyCell) -> u64 {
    if is_point(cell) { point_length(cell) } else { conjunction_length(&Literal::all_of(cell)) }
}

pub(super) fn conjunction_length(literals: &[Literal]) -> u64 {
    let is_joined = |at: usize| literals[..at].iter().any(|earlier| print_as_one(earlier, &literals[at]));
    CELL + (0..literals.len())
        .filter(|at| !is_joined(*at))
        .map(|at| literal_length(&literals[at]))
        .sum::<u64>()
}

/// With reals, two bounds on one sum may be an equation, or in several variables one of floors.
fn print_as_one(first: &Literal, second: &Literal) -> bool {
    let (Literal::Number(first), Literal::Number(second)) = (first, second) else { return false };
    match first.form.floors.iter().any(|(floor, _)| floor.is_real) {
        true if first.form.variables().len() > 1 => first.form.negated().is_parallel_to(&second.form),
        has_real_floors => (has_real_floors || first.form.floors.is_empty()) && first.closes(second),
    }
}

/// Whether it gives each of its variables one value, so that it can stand in a list.
pub(super) fn is_point(cell: &AnyCell) -> bool {
    let fixes = |row: &crate::arith::Row| row.is_equation() && row.form.terms.len() == 1;
    cell.inequalities().is_empty()
        && cell.propositions().is_empty()
        && cell.lattice().is_some_and(|lattice| lattice.rows().iter().all(fixes))
}

/// A list of single numbers is skimmed, and one of tuples is read.
fn point_length(cell: &AnyCell) -> u64 {
    let rows = cell.lattice().map_or(&[][..], |lattice| lattice.rows());
    match rows {
        [only] => 1 + digits(&only.form.constant) / 3,
        _ => rows.iter().map(|row| 2 + digits(&row.form.constant)).sum(),
    }
}

pub(super) fn literal_length(literal: &Literal) -> u64 {
    match literal {
        Literal::Proposition(..) => RELATION,
        Literal::Number(Condition { form, test: Test::Multiple(modulus) }) => {
            RELATION + MODULUS + digits(modulus) + form_length(&form.map(|a| a.mod_nearest(modulus)))
        }
        Literal::Number(condition) => RELATION + form_length(&condition.form),
    }
}

fn form_length(form: &Quasi) -> u64 {
    let term = |a: &Int| if a.is_unit() { 1 } else { 1 + digits(a) };
    let floors = form.floors.iter().map(|(floor, a)| {
        let is_remainder = a.is_multiple_of(&floor.divisor)
            && form
                .linear
                .combined(&Int::ONE, &floor.numerator.linear, &(a / &floor.divisor))
                .terms
                .is_empty();
        // The fractional part of a shifted or mirrored real is not read at a glance.
        let Affine { terms, constant } = &floor.numerator.linear;
        let is_shifted = floor.is_real && (!constant.is_zero() || terms[0].1.is_negative());
        form_length(&floor.numerator) + if is_remainder && !is_shifted { REMAINDER } else { FLOOR }
    });
    form.coefficients().map(term).sum::<u64>() + floors.sum::<u64>() + digits(&form.linear.constant)
}

fn digits(number: &Int) -> u64 {
    // A decimal digit is about 10/3 bits.
    1 + number.bits() * 3 / 10
}
