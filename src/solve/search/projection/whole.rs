//! Model-based projection over ℤ.
//!
//! A variable goes exactly if on one side all its coefficients are ±1, and floors make that common:
//! `3y ≤ x` is `y ≤ ⌊x/3⌋`. Where none does, the point picks a case, of as few as can be found: the value
//! of a variable with a short range, or how far a variable is from its nearest bound, which is less than its coefficient there.

use num_integer::Integer;

use super::{Projection, Row, Tally};
use crate::arith::{Affine, Inequality, Int, Relaxation, Var, least_whole};
use crate::budget::Limit;
use crate::solve::search::claim::{Comparison, Sign};

/// The work that may go into pushing a row as far as the others allow.
const OPTIMUM_WORK: u64 = 20_000_000;

/// An equation that holds at the point, and is one of so many that cover all points.
struct Case {
    equation: Row,
    among: Int,
}

/// For tidy rows: how many values a row can have, if another bounds it from above by a constant.
fn strip_width(row: &Row, rows: &[Row]) -> Option<Int> {
    let inner = row.inner.map(|a| -a);
    let opposites = rows[rows.partition_point(|other| other.inner < inner)..].iter();
    let bounds =
        opposites.take_while(|other| other.inner == inner).filter(|other| other.sign.is_inequality());
    let sums = bounds.map(|other| other.outer.adding(&Int::ONE, &row.outer));
    let widths = sums.filter(|sum| sum.is_constant() && row.sign.is_inequality());
    widths.map(|sum| sum.linear.constant + Int::ONE).min()
}

/// Turns tidy bounds that leave a single value into equations.
pub(super) fn join_opposites(rows: &mut [Row]) {
    for at in 0..rows.len() {
        if strip_width(&rows[at], rows).is_some_and(|width| width.is_one()) {
            rows[at].sign = Sign::Zero;
        }
    }
}

impl Projection<'_> {
    /// Takes out the common factor of a row's inner part.
    pub(super) fn round(&mut self, row: &mut Row) {
        let divisor = row.inner.content(&Int::ZERO);
        if row.is_strict() {
            row.outer.linear.constant -= &Int::ONE;
            row.sign = Sign::NonNegative;
        }
        if divisor.is_one() || row.sign == Sign::NonZero {
            return;
        }
        if row.sign == Sign::Zero {
            self.shadow.push(Comparison::multiple(&row.outer, &divisor));
        }
        (row.inner, row.outer) = (row.inner.map(|a| a / &divisor), row.outer.floor(&divisor, self.ring));
    }

    /// Changes variables so that `times` the column of `source` is taken from that of `target`.
    fn shear<'r>(&mut self, source: Var, target: Var, times: &Int, rows: impl Iterator<Item = &'r mut Row>) {
        for row in rows.filter(|row| row.inner.coefficient(source).is_some()) {
            row.inner =
                row.inner.combined(&Int::ONE, &Affine::variable(target), &-(times * row.coefficient(source)));
        }
        let moved = self.values[source as usize].numer() + times * self.values[target as usize].numer();
        self.values[source as usize] = moved.into();
    }

    /// Runs Euclid's algorithm on the coefficients of an equation, until one is ±1.
    pub(super) fn make_unit(&mut self, equation: &mut Row, rows: &mut [Row]) -> Result<(), Limit> {
        while let Some((source, a)) = equation.inner.terms.iter().min_by_key(|(_, a)| a.abs()).cloned()
            && !a.is_unit()
        {
            for (target, b) in equation.inner.terms.clone().into_iter().filter(|(v, _)| *v != source) {
                self.budget.spend(rows.iter().map(Row::words).sum::<u64>() + equation.words())?;
                let times = b.div_nearest(&a.abs()) * (&a / a.abs());
                self.shear(source, target, &times, rows.iter_mut().chain([&mut *equation]));
            }
        }
        Ok(())
    }

    /// Brings linked rows without equations nearer to their shadow. The tallies are in the order of preference.
    pub(super) fn whole_step(
        &mut self,
        mut rows: Vec<Row>,
        tallies: &[(Var, Tally)],
    ) -> Result<Vec<Row>, Limit> {
        let exact = tallies.iter().find(|(_, tally)| tally.steep.contains(&0)).map(|(variable, _)| *variable);
        let is_involved = |row: &Row| exact.is_none_or(|variable| row.inner.coefficient(variable).is_some());
        if self.take_sides(&mut rows, is_involved) {
            return Ok(rows);
        }
        if tallies.len() > 1
            && let Some(Some(rest)) = self.budget.attempt(OPTIMUM_WORK, || self.optimum(&rows))?
        {
            return Ok(rest);
        }
        if let Some(variable) = exact {
            return self.resolved(variable, &rows).ok_or(Limit::SelfCheck);
        }
        if self.shorten_columns(&mut rows, tallies)? {
            return Ok(rows);
        }
        if let Some(rest) = tallies.iter().find_map(|(variable, _)| self.resolved(*variable, &rows)) {
            return Ok(rest);
        }
        let case = self.fewest_cases(&rows, tallies)?;
        rows.push(case.equation);
        Ok(rows)
    }

    /// If only one row has outer variables, the others only say how large its inner part can be.
    fn optimum(&self, rows: &[Row]) -> Result<Option<Vec<Row>>, Limit> {
        let (open, closed): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| !row.outer.is_constant());
        let [open] = open[..] else { return Ok(None) };
        if rows.iter().any(|row| row.sign != Sign::NonNegative) {
            return Ok(None);
        }
        let closed: Vec<Inequality> = closed.into_iter().map(inequality).collect();
        let least = least_whole(&[], &closed, &open.inner.map(|a| -a), self.budget)?;
        let row = |(least, _): (Int, _)| Row {
            inner: Affine::default(),
            outer: open.outer.clone().plus(&-least),
            sign: open.sign,
        };
        Ok(Some(least.map(row).into_iter().collect()))
    }

    /// Takes multiples of columns from each other where that shortens them. Returns whether it did.
    fn shorten_columns(&mut self, rows: &mut [Row], tallies: &[(Var, Tally)]) -> Result<bool, Limit> {
        let mut has_changed = false;
        for &(source, _) in tallies {
            for &(target, _) in tallies.iter().filter(|(target, _)| *target != source) {
                self.budget.spend(20 * rows.len() as u64)?;
                let dot = |other: Var| {
                    rows.iter()
                        .fold(Int::ZERO, |sum, row| sum + row.coefficient(source) * row.coefficient(other))
                };
                let (length, shared) = (dot(source), dot(target));
                if shared.abs() * Int::from(2) > length {
                    self.shear(source, target, &shared.div_nearest(&length), rows.iter_mut());
                    has_changed = true;
                }
            }
        }
        Ok(has_changed)
    }

    fn fewest_cases(&mut self, rows: &[Row], tallies: &[(Var, Tally)]) -> Result<Case, Limit> {
        let held = |projection: &Projection, row: &Row| {
            let value = projection.sum(row).divided_by(&Int::ONE).to_integer();
            Row { inner: row.inner.clone(), outer: row.outer.clone().plus(&-value), sign: Sign::Zero }
        };
        let mut cases = Vec::new();
        let mut closed = Relaxation::default();
        for row in rows.iter().filter(|row| row.outer.is_constant()) {
            closed.add(&inequality(row), self.budget)?;
        }
        for &(variable, _) in tallies {
            let row = Row { inner: Affine::variable(variable), outer: Int::ZERO.into(), sign: Sign::Zero };
            if let Some(least) = closed.least(&row.inner, self.budget)?
                && let Some(most) = closed.least(&row.inner.map(|a| -a), self.budget)?
            {
                let among = Int::ONE - least.value.ceil().to_integer() - most.value.ceil().to_integer();
                cases.push(Case { equation: held(self, &row), among });
            }
        }
        cases.extend(
            rows.iter()
                .filter_map(|row| Some(Case { among: strip_width(row, rows)?, equation: held(self, row) })),
        );
        let best = cases.into_iter().min_by(|a, b| a.among.cmp(&b.among));

        let nearest_bounds = tallies.iter().flat_map(|&(variable, _)| {
            Projection::sides(variable, rows).map(|side| (variable, side[self.tightest(variable, &side)]))
        });
        let (variable, bound) = nearest_bounds
            .min_by_key(|(variable, row)| row.coefficient(*variable).abs())
            .ok_or(Limit::SelfCheck)?;
        let a = bound.coefficient(variable);
        if let Some(best) = best.filter(|best| best.among <= a.abs()) {
            return Ok(best);
        }
        // Slide the variable up to its nearest bound, which keeps all rows true.
        let steps = self.sum(bound).divided_by(&Int::ONE).to_integer().div_floor(&a.abs());
        self.values[variable as usize] =
            (self.values[variable as usize].numer() - steps * (&a / a.abs())).into();
        Ok(Case { equation: held(self, bound), among: a.abs() })
    }
}

/// A row without outer variables.
fn inequality(row: &Row) -> Inequality {
    let form = Affine { terms: row.inner.terms.clone(), constant: row.outer.linear.constant.clone() };
    Inequality { form, strict: false }
}
