//! The Hermite form of congruences, kept reduced as each row arrives.
//!
//! A congruence is the fraction `form / modulus`, which must be an integer; so integer combinations
//! of congruences are congruences, and numerators count only modulo the denominator. No modulus
//! exceeds the least common multiple of those given, and none is factored.
//!
//! Two rows with one pivot are combined as in Euclid's algorithm, into one row with that pivot and one
//! without. `x + y ≡ 0 (mod 4)` and `y ≡ 1 (mod 6)` are the fractions A = (x + y)/4 and B = (y − 1)/6,
//! whose entries at y are as 3 to 2:
//!
//! ```text
//! A − B   = (3x + y + 2)/12   has the least entry at y, and replaces both there
//! 2A − 3B = (x + 1)/2         has none, and goes on to the row of x
//! ```

use std::rc::Rc;

use num_integer::Integer;

use super::row::position;
use super::{Constraint, Int, Row, equations};
use crate::budget::{Budget, Limit};

/// What the earlier variables must satisfy for an equation's pivot to come out whole:
/// `3y = x + 1` needs `x + 1 ≡ 0 (mod 3)`.
pub(super) fn integrality(equation: &Constraint) -> Option<Constraint> {
    let modulus = equation.pivot_coefficient();
    (!modulus.is_one())
        .then(|| Constraint { form: equation.form.clone(), modulus: modulus.clone() }.normalized())
}

/// The canonical `rows` and more congruences, under the reduced `equations`; `None` if they contradict.
pub(super) fn extended(
    mut rows: Vec<Row>,
    mut pending: Vec<Constraint>,
    equations: &[Row],
    budget: &Budget,
) -> Result<Option<Vec<Row>>, Limit> {
    if pending.is_empty() {
        return Ok(Some(rows));
    }
    // What is left of a row goes on to earlier pivots, and mixes less if those have their own rows already.
    pending.sort_by_key(|congruence| congruence.form.variables().last());
    for congruence in pending {
        let mut rest =
            equations::substituted(&congruence, equations, budget)?.unwrap_or(congruence).normalized();
        while !rest.form.terms.is_empty() {
            rest = absorb(&mut rows, rest, budget)?;
        }
        if rest.constant_truth() == Some(false) {
            return Ok(None);
        }
    }
    let mut words = 0;
    for at in 0..rows.len() {
        rows[at] = reduced(rows[at].clone(), &rows[..at], budget)?;
        words += rows[at].form.words();
        budget.fits(words)?;
    }
    Ok(Some(rows))
}

/// Moves what `new` says about its pivot into `rows`, and returns what it says about earlier variables.
fn absorb(rows: &mut Vec<Row>, new: Constraint, budget: &Budget) -> Result<Constraint, Limit> {
    budget.spend((new.form.words() + 4 * new.modulus.words()) * new.modulus.words())?;
    match position(rows, new.pivot()) {
        Err(at) => {
            // Scaling makes the pivot's coefficient a divisor of the modulus. `x + 4y ≡ 0 (mod 6)` becomes
            // `2x + 2y ≡ 0 (mod 6)`, and leaves `x ≡ 0 (mod 2)`, without which no y fits.
            let (divisor, cofactor) = new.pivot_coefficient().gcd_cofactor(&new.modulus);
            rows.insert(
                at,
                Rc::new(Constraint { form: new.form.scaled(&cofactor), modulus: new.modulus }.normalized()),
            );
            let trivial = Constraint { form: Default::default(), modulus: Int::ONE };
            Ok(if divisor.is_one() {
                trivial
            } else {
                Constraint { form: new.form, modulus: divisor }.normalized()
            })
        }
        Ok(at) => {
            // The two pivot entries are in the ratio `mine : its`.
            let (mine, its) = (new.pivot_coefficient() * rows[at].step(), &new.modulus);
            let (times, remainder) = mine.div_rem(its);
            if remainder.is_zero() {
                // The old row has the least entry already, and stays.
                return mixed(&Int::ONE, &new, &-times, &rows[at], budget);
            }
            let (divisor, s, t) = mine.bezout(its);
            let rest = mixed(&(its / &divisor), &new, &-(mine / &divisor), &rows[at], budget)?;
            rows[at] = Rc::new(mixed(&s, &new, &t, &rows[at], budget)?);
            Ok(rest)
        }
    }
}

/// `row` with its entry at each earlier pivot below that pivot's own.
fn reduced(mut row: Row, earlier: &[Row], budget: &Budget) -> Result<Row, Limit> {
    // Subtracting a row changes only the entries up to its pivot, so work from the last entry back.
    let mut done = row.pivot();
    loop {
        let before = &row.form.terms[..row.form.terms.partition_point(|(v, _)| *v < done)];
        let next = before.iter().rev().find_map(|(v, a)| Some((a, &earlier[position(earlier, *v).ok()?])));
        let Some((entry, other)) = next else { return Ok(row) };
        budget.spend(8 * row.modulus.words())?;
        done = other.pivot();
        let times = entry * other.step() / &row.modulus;
        if !times.is_zero() {
            row = Rc::new(mixed(&Int::ONE, &row, &-times, other, budget)?);
        }
    }
}

/// `a·left + b·right` as fractions, in lowest terms.
pub(super) fn mixed(
    a: &Int,
    left: &Constraint,
    b: &Int,
    right: &Constraint,
    budget: &Budget,
) -> Result<Constraint, Limit> {
    let size = left.modulus.words() + right.modulus.words();
    budget.spend((left.form.words() + right.form.words()) * size)?;
    budget.fits(size * (left.form.terms.len() + right.form.terms.len()) as u64)?;
    if left.modulus == right.modulus {
        return Ok(Constraint { form: left.form.combined(a, &right.form, b), modulus: left.modulus.clone() }
            .normalized());
    }
    let shared = left.modulus.gcd(&right.modulus);
    let (widen_left, widen_right) = (&right.modulus / &shared, &left.modulus / &shared);
    let form = left.form.combined(&(a * &widen_left), &right.form, &(b * widen_right));
    Ok(Constraint { form, modulus: &left.modulus * widen_left }.normalized())
}
