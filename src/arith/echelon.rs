//! The canonical form of a solvable system of equations and congruences.
//!
//! No two [rows](super::row) share a pivot. So, given values for the earlier variables that satisfy
//! the earlier rows, each variable is free (no row), fixed (an equation), or fixed modulo its step
//! (a congruence), and a value for it always exists. Over ℤ, with x before y before z:
//!
//! ```text
//! given               canonical
//! x = 2y              x ≡ 0 (mod 2)        or else no whole y fits
//! y + z ≡ 1 (mod 3)   2y − x = 0
//!                     2x + z ≡ 1 (mod 3)   y is x/2, which is 2x modulo 3
//! ```
//!
//! The equations are in reduced echelon form: their pivots occur in no other row. Over ℤ the
//! congruences, read as fractions `form / modulus`, are the Hermite form of the dual lattice less
//! its unit rows; the steps are the diagonal of the lattice's own Hermite form. Working on the dual
//! side keeps rows sparse and every entry below a modulus, and a meet is one more row.

use std::rc::Rc;

use num_integer::Integer;

use super::row::position;
use super::{Constraint, Int, Ring, Row, Values, Var, components, congruences, equations};
use crate::budget::{Budget, Limit};

/// Equal solution sets have equal forms.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Echelon {
    /// In rising order of pivot.
    rows: Vec<Row>,
}

impl Constraint {
    /// Whether `other` holds on all of this row's solutions or on none, where that is plain because it
    /// has this row's coefficients under a modulus that divides this row's. Both are in lowest terms.
    /// `x ≡ 5 (mod 6)` settles `x ≡ 2 (mod 3)` as true, and `x ≡ 0 (mod 2)` as false.
    fn settles(&self, other: &Constraint) -> Option<bool> {
        let (mine, its) = (&self.form, &other.form);
        if self.modulus == other.modulus {
            return (mine.terms == its.terms).then(|| mine.constant == its.constant);
        }
        // Dividing by a long modulus would be work that nothing here accounts for.
        if other.modulus.words() > 1 || !self.modulus.is_multiple_of(&other.modulus) {
            return None;
        }
        let residues = mine.terms.iter().map(|(v, a)| (*v, a.mod_floor(&other.modulus)));
        let parallel = residues.filter(|(_, a)| !a.is_zero()).eq(its.terms.iter().cloned());
        parallel.then(|| mine.constant.mod_floor(&other.modulus) == its.constant)
    }
}

impl Echelon {
    /// `None` where the constraints have no solution.
    pub fn new(constraints: Vec<Constraint>, ring: Ring, budget: &Budget) -> Result<Option<Echelon>, Limit> {
        Echelon::default().with(constraints, ring, budget)
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn row(&self, pivot: Var) -> Option<&Row> {
        position(&self.rows, pivot).ok().map(|at| &self.rows[at])
    }

    /// Some of the rows. They are canonical if none of them mentions the pivot of a row left out.
    pub fn filtered(&self, keep: impl Fn(&Constraint) -> bool) -> Echelon {
        Echelon { rows: self.rows.iter().filter(|row| keep(row)).cloned().collect() }
    }

    /// The systems over separate variables that this one is the conjunction of.
    pub fn factors(&self) -> Vec<Echelon> {
        let groups = components(self.rows.clone(), |row| row.form.variables().collect());
        groups.into_iter().map(|rows| Echelon { rows }).collect()
    }

    pub fn words(&self) -> u64 {
        self.rows.iter().map(|row| row.form.words()).sum()
    }

    /// This system and more constraints.
    pub fn with(
        &self,
        constraints: Vec<Constraint>,
        ring: Ring,
        budget: &Budget,
    ) -> Result<Option<Echelon>, Limit> {
        budget.spend(60 + 4 * self.rows.len() as u64)?;
        let (new_equations, mut new_congruences): (Vec<_>, Vec<_>) =
            constraints.into_iter().partition(Constraint::is_equation);
        let (old_equations, mut old_congruences): (Vec<Row>, Vec<Row>) =
            self.rows.iter().cloned().partition(|row| row.is_equation());
        let Some(mut rows) = equations::extended(&old_equations, new_equations, budget)? else {
            return Ok(None);
        };
        if ring == Ring::Integers {
            if rows.len() > old_equations.len() {
                // The old congruences may mention a new equation's pivot, so they are worked in afresh.
                new_congruences.extend(old_congruences.drain(..).map(Rc::unwrap_or_clone));
                new_congruences.extend(rows.iter().filter_map(|row| congruences::integrality(row)));
            }
            let Some(all) = congruences::extended(old_congruences, new_congruences, &rows, budget)? else {
                return Ok(None);
            };
            rows.extend(all);
            rows.sort_by_key(|row| row.pivot());
        }
        Ok(Some(Echelon { rows }))
    }

    /// Both systems at once: the longer, with the rows that only the shorter has.
    pub fn meet(&self, other: &Echelon, ring: Ring, budget: &Budget) -> Result<Option<Echelon>, Limit> {
        let (long, short) = if self.rows.len() >= other.rows.len() { (self, other) } else { (other, self) };
        let mut missing = Vec::new();
        for row in &short.rows {
            match long.row(row.pivot()) {
                Some(twin) if twin == row => {}
                Some(twin) if twin.settles(row).or_else(|| row.settles(twin)) == Some(false) => {
                    return Ok(None);
                }
                _ => missing.push(Constraint::clone(row)),
            }
        }
        if missing.is_empty() { Ok(Some(long.clone())) } else { long.with(missing, ring, budget) }
    }

    /// Whether every solution of this system solves `other`.
    pub fn implies(&self, other: &Echelon, budget: &Budget) -> Result<bool, Limit> {
        // Most pairs are told apart by their pivots and steps alone.
        let may_imply = |row: &Row| {
            self.row(row.pivot()).is_some_and(|mine| {
                mine.settles(row).unwrap_or_else(|| mine.step().is_multiple_of(&row.step()))
            })
        };
        if other.rows.len() > self.rows.len() || !other.rows.iter().all(may_imply) {
            return Ok(false);
        }
        for row in other.rows.iter().filter(|row| self.row(row.pivot()) != Some(row)) {
            if self.residue(Constraint::clone(row), budget)?.constant_truth() != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `constraint` with its last variables removed as far as the rows allow. On the solutions,
    /// `form / modulus` keeps its value modulo 1; no variable is left exactly if that value is constant.
    pub fn residue(&self, constraint: Constraint, budget: &Budget) -> Result<Constraint, Limit> {
        let mut rest =
            equations::substituted(&constraint, &self.rows, budget)?.unwrap_or(constraint).normalized();
        while !rest.is_equation() && !rest.form.terms.is_empty() {
            let Some(row) = self.row(rest.pivot()) else { break };
            let (times, remainder) = (rest.pivot_coefficient() * row.step()).div_rem(&rest.modulus);
            if !remainder.is_zero() {
                break;
            }
            rest = congruences::mixed(&Int::ONE, &rest, &-times, row, budget)?;
        }
        Ok(rest)
    }

    pub fn contains(&self, values: &Values) -> bool {
        self.rows.iter().all(|row| values.satisfies(row))
    }
}
