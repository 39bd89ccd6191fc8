//! The base and periods of a system's solutions, read off its canonical form.
//!
//! Given values for the earlier variables, each row has a least value for its pivot. The base takes
//! those from the first row on. A period starts with one step of its variable and does the same for
//! the later rows, without their constants.
//!
//! For `x ≡ 1 (mod 2)` and `x + y ≡ 0 (mod 3)`, the least x is 1 and then the least y is 2. A step of
//! x is 2, which y must answer with 1. A step of y is 3. So the base is (1, 2), and the periods are
//! (2, 1) and (0, 3).

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::row::position;
use super::{Echelon, Int, Rational, Row, Values, Var};
use crate::budget::{Budget, Limit};

/// `base + Σ kᵢ·periodᵢ`. Each period starts at its own variable, later than the one before, and
/// the base and the other periods are reduced there: the Hermite or reduced echelon form.
#[derive(Clone, Debug)]
pub(crate) struct Generators {
    pub base: Values,
    pub periods: Vec<Values>,
}

/// The values that are not 0, in rising order of variable.
type Entries = Vec<(Var, Rational)>;

/// Where a variable stands before a pivot: the positions of the row, and of the term in it.
struct Occurrence {
    row: u32,
    term: u32,
}

/// A system by columns, so that a value is carried to just the rows that mention its variable.
pub(crate) struct Columns<'a> {
    rows: &'a [Row],
    occurrences: FxHashMap<Var, Vec<Occurrence>>,
    budget: &'a Budget,
}

impl Echelon {
    pub fn columns<'a>(&'a self, budget: &'a Budget) -> Result<Columns<'a>, Limit> {
        let mut occurrences: FxHashMap<Var, Vec<Occurrence>> = FxHashMap::default();
        for (at, row) in (0..).zip(self.rows()) {
            budget.spend(4 * row.form.terms.len() as u64)?;
            for (term, (variable, _)) in (0..).zip(row.terms_before_pivot()) {
                occurrences.entry(*variable).or_default().push(Occurrence { row: at, term });
            }
        }
        Ok(Columns { rows: self.rows(), occurrences, budget })
    }

    /// Over `variables`, which are in rising order and include all that the rows mention.
    pub fn generators(&self, variables: &[Var], budget: &Budget) -> Result<Generators, Limit> {
        let columns = self.columns(budget)?;
        let (mut periods, mut words) = (Vec::new(), 0);
        for period in columns.periods(variables) {
            let period = period?;
            words += period.iter().map(|(_, value)| 8 + value.numer().words()).sum::<u64>();
            budget.fits(words)?;
            periods.push(Values::from_iter(period));
        }
        Ok(Generators { base: Values::from_iter(columns.base()?), periods })
    }
}

impl Columns<'_> {
    pub fn base(&self) -> Result<Entries, Limit> {
        self.completed(Vec::new(), self.rows.iter().map(|row| row.form.constant.clone()).collect(), 0)
    }

    /// Those of [`Echelon::generators`], one at a time.
    pub fn periods(&self, variables: &[Var]) -> impl Iterator<Item = Result<Entries, Limit>> {
        variables.iter().filter_map(|&variable| {
            let (step, later) = match position(self.rows, variable) {
                Ok(at) => (self.rows[at].step(), at + 1),
                Err(at) => (Int::ONE, at),
            };
            // A variable that an equation fixes starts no period.
            (!step.is_zero()).then(|| {
                let mut sums = vec![Int::ZERO; self.rows.len()];
                self.carry(variable, &step, &mut sums)?;
                self.completed(vec![(variable, step.into())], sums, later)
            })
        })
    }

    /// Adds what a variable's value contributes to each row's sum.
    fn carry(&self, variable: Var, value: &Int, sums: &mut [Int]) -> Result<(), Limit> {
        for &Occurrence { row, term } in self.occurrences.get(&variable).into_iter().flatten() {
            let (_, coefficient) = &self.rows[row as usize].form.terms[term as usize];
            self.budget.spend(4 + coefficient.words() * value.words())?;
            sums[row as usize] += &(coefficient * value);
        }
        Ok(())
    }

    /// Extends `entries`, which `sums` accounts for, by the least values that the rows from `start` on allow.
    fn completed(&self, mut entries: Entries, mut sums: Vec<Int>, start: usize) -> Result<Entries, Limit> {
        self.budget.spend(self.rows.len() as u64)?;
        for (at, row) in self.rows.iter().enumerate().skip(start) {
            let rest = -std::mem::take(&mut sums[at]);
            if rest.is_zero() {
                continue;
            }
            self.budget.spend(8 * rest.words() * rest.words())?;
            let (quotient, remainder) = rest.div_rem(row.pivot_coefficient());
            // An equation's pivot stands in no other row, so only a congruence's value is carried.
            let value = if !row.is_equation() {
                let value = quotient.mod_floor(&row.step());
                if value.is_zero() {
                    continue;
                }
                self.carry(row.pivot(), &value, &mut sums)?;
                value.into()
            } else if remainder.is_zero() {
                quotient.into()
            } else {
                Rational::new(rest, row.pivot_coefficient().clone())
            };
            entries.push((row.pivot(), value));
        }
        Ok(entries)
    }
}
