//! The integer solutions of equations and congruences, in coordinates of their own.
//!
//! The solutions of `x + 2y = 1` are `x = 1 + 2t, y = −t`. So `x + y ≥ 0` becomes `1 + t ≥ 0`, with no equation left.

use rustc_hash::FxHashMap;

use crate::arith::{Affine, Constraint, Int, Projection, Ring, Values, Var, Variables};
use crate::budget::{Budget, Limit};

pub(super) struct Coordinates {
    /// Gives values to the variables that are not wanted.
    solved: Projection,
    /// Each wanted variable as a form in the coordinates, which are counted from 0.
    forms: FxHashMap<Var, Affine>,
    count: usize,
}

impl Coordinates {
    /// Coordinates for the values that the `wanted` variables take. `None` if the rows have no solution.
    pub fn new(
        rows: Vec<Constraint>,
        wanted: impl Iterator<Item = Var>,
        budget: &Budget,
    ) -> Result<Option<Coordinates>, Limit> {
        let mut wanted: Vec<Var> = wanted.collect();
        wanted.sort_unstable();
        wanted.dedup();
        let mentioned = rows.iter().flat_map(|row| row.form.variables());
        let others: Variables =
            mentioned.filter(|variable| wanted.binary_search(variable).is_err()).collect();
        let Some(solved) = Projection::new(rows, &others, Ring::Integers, budget)? else { return Ok(None) };
        let shadow = solved.shadow();
        let columns = shadow.columns(budget)?;
        let mut forms: FxHashMap<Var, Affine> = FxHashMap::default();
        for (variable, value) in columns.base()? {
            forms.entry(variable).or_default().constant = value.to_integer();
        }
        let (mut count, mut words) = (0, 0);
        for period in columns.periods(&wanted) {
            for (variable, value) in period? {
                words += 2 + value.numer().words();
                forms.entry(variable).or_default().terms.push((count as Var, value.to_integer()));
            }
            budget.fits(words)?;
            count += 1;
        }
        Ok(Some(Coordinates { solved, forms, count }))
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// A form in the wanted variables, rewritten in the coordinates.
    pub fn rewritten(&self, form: &Affine, budget: &Budget) -> Result<Affine, Limit> {
        let (mut terms, mut constant) = (Vec::new(), form.constant.clone());
        for (variable, a) in &form.terms {
            let Some(its) = self.forms.get(variable) else { continue };
            budget.spend(2 * its.words() * a.words())?;
            terms.extend(its.terms.iter().map(|(coordinate, b)| (*coordinate, a * b)));
            constant += &(a * &its.constant);
        }
        Ok(Affine::new(terms, constant))
    }

    /// The solution of the rows that has these coordinates.
    pub fn point(&self, coordinates: &Values) -> Values {
        let value = |form: &Affine| coordinates.sum(&form.terms, &form.constant);
        let mut point = self.forms.iter().map(|(variable, form)| (*variable, value(form))).collect();
        self.solved.extend(&mut point);
        point
    }
}

/// The value of a form at an integer point.
pub(super) fn integer_value(form: &Affine, point: &Values) -> Int {
    point.sum(&form.terms, &form.constant).to_integer()
}
