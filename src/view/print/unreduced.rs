//! Rows with the numbers that were typed: `6x ≡ 4 (mod 10)`, where the shortest form is `4x ≡ 6 (mod 10)`.

use num_integer::Integer;

use super::blackboard::{congruent, equality};
use super::{Phrase, Printer};
use crate::arith::{Affine, Constraint, Int};
use crate::budget::Limit;

/// The same for all the ways to type a row, as far as the solver tells them apart.
pub(crate) fn residues(row: &Constraint) -> Constraint {
    let reduced = |a: &Int| if row.is_equation() { a.clone() } else { a.mod_floor(&row.modulus) };
    Constraint { form: row.form.map(reduced), modulus: row.modulus.clone() }
}

impl Printer<'_> {
    /// From now on an atom that is one of these rows, with either sign, is written as that row.
    pub fn keep_as_typed(&mut self, mut rows: Vec<Constraint>) {
        // A step does not range over the y of `x + 4y ≡ 1 (mod 2)`.
        rows.retain(|row| residues(row).form.terms.len() == row.form.terms.len());
        for row in &rows {
            let opposite = Constraint { form: row.form.map(|a| -a), modulus: row.modulus.clone() };
            self.typed.insert(residues(&opposite), row.clone());
        }
        self.typed.extend(rows.into_iter().map(|row| (residues(&row), row)));
    }

    /// With its constant on the right.
    pub fn unreduced(&self, Constraint { form, modulus }: &Constraint) -> Result<Phrase, Limit> {
        let left = self.sum(&Affine { terms: form.terms.clone(), constant: Int::ZERO })?;
        let right = -&form.constant;
        if modulus.is_zero() {
            return Ok(equality(&left, &self.number(&right)?, true));
        }
        let smtlib = self.residue_of(&left, &right.mod_floor(modulus), modulus, true)?.smtlib;
        Ok(congruent(&left, &self.number(&right)?, &self.number(modulus)?, true, smtlib))
    }
}
