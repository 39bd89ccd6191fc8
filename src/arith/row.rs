//! A constraint as a row of a triangular system.
//!
//! A row's *pivot* is its last variable, and the row is read as fixing the pivot once the earlier
//! variables have values. An equation fixes it outright, and a congruence modulo the row's *step*:
//! where x is 4, `x + 2y ≡ 0 (mod 6)` says `y ≡ 1 (mod 3)`. Its pivot is y, and its step is 3.

use std::rc::Rc;

use super::{Constraint, Int, Rational, Values, Var};

/// Where the variables of rows range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ring {
    Integers,
    Rationals,
}

/// Shared, since the cells of a chain have most of their rows in common.
pub(crate) type Row = Rc<Constraint>;

/// These need a row that mentions a variable.
impl Constraint {
    pub fn pivot(&self) -> Var {
        let (variable, _) = self.form.terms[self.form.terms.len() - 1];
        variable
    }

    pub fn pivot_coefficient(&self) -> &Int {
        let (_, coefficient) = &self.form.terms[self.form.terms.len() - 1];
        coefficient
    }

    pub(super) fn terms_before_pivot(&self) -> &[(Var, Int)] {
        &self.form.terms[..self.form.terms.len() - 1]
    }

    /// The distance between the values that a canonical row allows its pivot; 0 for an equation.
    /// In such a row the pivot's coefficient divides the modulus.
    pub fn step(&self) -> Int {
        if self.pivot_coefficient().is_one() {
            self.modulus.clone()
        } else {
            &self.modulus / self.pivot_coefficient()
        }
    }

    /// A value of the pivot that satisfies a canonical row, given the earlier variables.
    /// Of a congruence's values it is one nearest to 0.
    pub fn solved_at(&self, values: &Values) -> Rational {
        let rest = values.sum(self.terms_before_pivot(), &self.form.constant);
        if self.is_equation() {
            return Rational::new(-rest.numer(), rest.denom() * self.pivot_coefficient());
        }
        (-rest.numer() / self.pivot_coefficient()).mod_nearest(&self.step()).into()
    }
}

/// The row of `pivot` among rows in rising order of pivot, or where it would stand.
pub(super) fn position(rows: &[Row], pivot: Var) -> Result<usize, usize> {
    rows.binary_search_by_key(&pivot, |row| row.pivot())
}
