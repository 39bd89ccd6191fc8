//! Model-based projection over ℤ.
//!
//! A variable goes exactly if on one side all its coefficients are ±1, and floors make that common:
//! `3y ≤ x` is `y ≤ ⌊x/3⌋`. Where none does, the point picks a case, of as few as can be found: the value
//! of a variable with a short range, or how far a variable is from its nearest bound, which is less than its coefficient there.

use num_integer::Integer;

use super::{BoundCounts, ModelBasedProjector, SplitRow};
use crate::arith::{Affine, Condition, Inequality, Int, Relaxation, Sorts, Test, Var, integer_minimum};
use crate::budget::Limit;

/// The work that may go into pushing a row as far as the others allow.
const OPTIMUM_WORK: u64 = 20_000_000;

/// An equation that holds at the point, and is one of so many that cover all points.
struct CaseSplit {
    equation: SplitRow,
    among: Int,
}

/// For simplified rows: how many values a row can have, if another bounds it from above by a constant.
fn strip_width(row: &SplitRow, rows: &[SplitRow]) -> Option<Int> {
    let inner = row.inner.map(|a| -a);
    let opposites = rows[rows.partition_point(|other| other.inner < inner)..].iter();
    let bounds =
        opposites.take_while(|other| other.inner == inner).filter(|other| other.test.is_inequality());
    let sums = bounds.map(|other| other.outer.adding(&Int::ONE, &row.outer));
    let widths = sums.filter(|sum| sum.is_constant() && row.test.is_inequality());
    widths.map(|sum| sum.linear.constant + Int::ONE).min()
}

/// Turns simplified bounds that leave a single value into equations.
pub(super) fn join_opposites(rows: &mut [SplitRow]) {
    for at in 0..rows.len() {
        if strip_width(&rows[at], rows).is_some_and(|width| width.is_one()) {
            rows[at].test = Test::Zero;
        }
    }
}

impl ModelBasedProjector<'_> {
    /// Takes out the common factor of a row's inner part, which has no real, and makes the rest an integer.
    pub(super) fn round(&mut self, row: &mut SplitRow) {
        let (divisor, space) = (row.inner.content(&Int::ZERO), self.space);
        let is_integral = space.is_integral(&row.outer);
        if row.is_strict() && is_integral {
            row.outer.linear.constant -= &Int::ONE;
            row.test = Test::NonNegative;
        }
        if divisor.is_one() && is_integral || row.test == Test::NonZero {
            return;
        }
        let outer = Condition { form: std::mem::take(&mut row.outer), test: row.test.clone() };
        (row.inner, row.outer) = (row.inner.map(|a| a / &divisor), outer.greatest_multiple(&divisor, space));
        if row.test == Test::Zero {
            self.shadow.push(Condition::non_negative(outer.form.remainder(&divisor, space).negated()));
        } else {
            row.test = Test::NonNegative;
        }
    }

    /// Changes variables so that `times` the column of `source` is taken from that of `target`.
    fn shear<'r>(
        &mut self,
        source: Var,
        target: Var,
        times: &Int,
        rows: impl Iterator<Item = &'r mut SplitRow>,
    ) {
        for row in rows.filter(|row| row.inner.coefficient(source).is_some()) {
            row.inner =
                row.inner.combined(&Int::ONE, &Affine::variable(target), &-(times * row.coefficient(source)));
        }
        let moved = self.values[source as usize].numer() + times * self.values[target as usize].numer();
        self.values[source as usize] = moved.into();
    }

    /// Runs Euclid's algorithm on the coefficients of an equation, until one is ±1.
    pub(super) fn make_unit(&mut self, equation: &mut SplitRow, rows: &mut [SplitRow]) -> Result<(), Limit> {
        while let Some((source, a)) = equation.inner.terms.iter().min_by_key(|(_, a)| a.abs()).cloned()
            && !a.is_unit()
        {
            for (target, b) in equation.inner.terms.clone().into_iter().filter(|(v, _)| *v != source) {
                self.budget.spend(rows.iter().map(SplitRow::words).sum::<u64>() + equation.words())?;
                let times = b.div_nearest(&a.abs()) * (&a / a.abs());
                self.shear(source, target, &times, rows.iter_mut().chain([&mut *equation]));
            }
        }
        Ok(())
    }

    /// Brings linked rows without equations nearer to their shadow. The counts are in the order of preference.
    pub(super) fn integer_step(
        &mut self,
        mut rows: Vec<SplitRow>,
        counts: &[(Var, BoundCounts)],
    ) -> Result<Vec<SplitRow>, Limit> {
        let exact = counts.iter().find(|(_, count)| count.steep.contains(&0)).map(|(variable, _)| *variable);
        let is_involved =
            |row: &SplitRow| exact.is_none_or(|variable| row.inner.coefficient(variable).is_some());
        if self.take_sides(&mut rows, is_involved) {
            return Ok(rows);
        }
        if counts.len() > 1
            && let Some(Some(rest)) = self.budget.attempt(OPTIMUM_WORK, || self.optimum(&rows))?
        {
            return Ok(rest);
        }
        if let Some(variable) = exact {
            return self.resolved(variable, &rows).ok_or(Limit::SelfCheck);
        }
        if self.shorten_columns(&mut rows, counts)? {
            return Ok(rows);
        }
        if let Some(rest) = counts.iter().find_map(|(variable, _)| self.resolved(*variable, &rows)) {
            return Ok(rest);
        }
        let case = self.fewest_cases(&rows, counts)?;
        rows.push(case.equation);
        Ok(rows)
    }

    /// If only one row has outer variables, the others only say how large its inner part can be.
    fn optimum(&self, rows: &[SplitRow]) -> Result<Option<Vec<SplitRow>>, Limit> {
        let (open, closed): (Vec<&SplitRow>, Vec<&SplitRow>) =
            rows.iter().partition(|row| !row.outer.is_constant());
        let [open] = open[..] else { return Ok(None) };
        if rows.iter().any(|row| row.test != Test::NonNegative) {
            return Ok(None);
        }
        let closed: Vec<Inequality> = closed.into_iter().map(inequality).collect();
        let least = integer_minimum(&[], &closed, &open.inner.map(|a| -a), self.budget)?;
        let row = |(least, _): (Int, _)| SplitRow {
            inner: Affine::default(),
            outer: open.outer.clone().plus(&-least),
            test: Test::NonNegative,
        };
        Ok(Some(least.map(row).into_iter().collect()))
    }

    /// Takes multiples of columns from each other where that shortens them. Returns whether it did.
    fn shorten_columns(
        &mut self,
        rows: &mut [SplitRow],
        counts: &[(Var, BoundCounts)],
    ) -> Result<bool, Limit> {
        let mut has_changed = false;
        for &(source, _) in counts {
            for &(target, _) in counts.iter().filter(|(target, _)| *target != source) {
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

    fn fewest_cases(&mut self, rows: &[SplitRow], counts: &[(Var, BoundCounts)]) -> Result<CaseSplit, Limit> {
        let held = |projector: &ModelBasedProjector, row: &SplitRow| {
            let value = projector.sum(row).divided_by(&Int::ONE).to_integer();
            SplitRow { inner: row.inner.clone(), outer: row.outer.clone().plus(&-value), test: Test::Zero }
        };
        let mut cases = Vec::new();
        let mut closed = Relaxation::default();
        for row in rows.iter().filter(|row| row.outer.is_constant()) {
            closed.add(&inequality(row), self.budget)?;
        }
        for &(variable, _) in counts {
            let row =
                SplitRow { inner: Affine::variable(variable), outer: Int::ZERO.into(), test: Test::Zero };
            if let Some(least) = closed.least(&row.inner, self.budget)?
                && let Some(most) = closed.least(&row.inner.map(|a| -a), self.budget)?
            {
                let among = Int::ONE - least.value.ceil().to_integer() - most.value.ceil().to_integer();
                cases.push(CaseSplit { equation: held(self, &row), among });
            }
        }
        cases.extend(
            rows.iter().filter_map(|row| {
                Some(CaseSplit { among: strip_width(row, rows)?, equation: held(self, row) })
            }),
        );
        let best = cases.into_iter().min_by(|a, b| a.among.cmp(&b.among));

        let nearest_bounds = counts.iter().flat_map(|&(variable, _)| {
            ModelBasedProjector::sides(variable, rows)
                .map(|side| (variable, side[self.tightest(variable, &side)]))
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
        Ok(CaseSplit { equation: held(self, bound), among: a.abs() })
    }
}

/// A row without outer variables.
fn inequality(row: &SplitRow) -> Inequality {
    let form = Affine { terms: row.inner.terms.clone(), constant: row.outer.linear.constant.clone() };
    Inequality { form, strict: false }
}
