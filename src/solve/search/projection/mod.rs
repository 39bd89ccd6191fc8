//! Model-based projection: of the many cases of a conjunction's shadow, only the one around a point.
//!
//! To remove y from `a ≤ y, b ≤ y, y ≤ c, y ≤ d, y ≤ e` at a point where a is the greater lower bound,
//! put a for y: `b ≤ a, a ≤ c, a ≤ d, a ≤ e` (Loos and Weispfenning; Bjørner and Janota). The result
//! holds at the point, lies within the shadow, is no longer than the input, and is one of finitely many.
//! What ℤ needs beyond that is in [`integers`]. Where there are both, the reals go first.

mod integers;

use std::cmp::Ordering;
use std::mem::take;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::assignment::Assignment;
use crate::arith::linear::{Sum, compare};
use crate::arith::{Affine, Condition, Floor, Int, Quasi, Rational, Sorts, Test, Var, components};
use crate::budget::{Budget, Limit};
use crate::theory::Space;

/// A comparison of `inner + outer` with 0.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct SplitRow {
    /// Over the variables to be removed, which are counted from 0. It has no constant.
    inner: Affine,
    outer: Quasi,
    test: Test,
}

impl SplitRow {
    /// `a·self + b·other`.
    fn combined(&self, a: &Int, other: &SplitRow, b: &Int, test: Test) -> SplitRow {
        SplitRow {
            inner: self.inner.combined(a, &other.inner, b),
            outer: self.outer.combined(a, &other.outer, b),
            test,
        }
    }

    fn negate(&mut self) {
        (self.inner, self.outer) = (self.inner.map(|a| -a), self.outer.negated());
    }

    fn coefficient(&self, variable: Var) -> Int {
        self.inner.coefficient(variable).cloned().unwrap_or_default()
    }

    fn is_strict(&self) -> bool {
        self.test == Test::Positive
    }

    fn words(&self) -> u64 {
        self.inner.words() + self.outer.words()
    }
}

/// How many bounds a variable has on each side, and how many of those have a coefficient other than ±1.
#[derive(Clone, Copy, Default)]
struct BoundCounts {
    bounds: [usize; 2],
    steep: [usize; 2],
}

struct ModelBasedProjector<'a> {
    space: &'a Space,
    assignment: &'a Assignment,
    /// Of the variables to be removed.
    values: Vec<Rational>,
    is_real: Vec<bool>,
    shadow: Vec<Condition>,
    budget: &'a Budget,
}

/// Conditions without the removed variables that hold at the assignment, as the given ones do, and
/// under which those variables can be made to satisfy the given ones.
pub(super) fn project(
    conditions: Vec<Condition>,
    is_removed: &impl Fn(Var) -> bool,
    assignment: &Assignment,
    space: &Space,
    budget: &Budget,
) -> Result<Vec<Condition>, Limit> {
    let mut projector = ModelBasedProjector {
        space,
        assignment,
        values: Vec::new(),
        is_real: Vec::new(),
        shadow: Vec::new(),
        budget,
    };
    let mut numbering = Numbering::default();
    for Condition { form, test } in conditions.into_iter().map(|it| it.without_modulus(space)) {
        numbering.add(&form, test, is_removed, &mut projector);
    }
    let mut groups = vec![numbering.rows];
    while let Some(rows) = groups.pop() {
        let rows = projector.simplified(rows)?;
        for rows in components(rows, |row| row.inner.variables().collect()) {
            // Without outer variables, what holds here holds everywhere.
            if rows.iter().any(|row| !row.outer.is_constant()) {
                groups.push(projector.step(rows)?);
            }
        }
    }
    let mut shadow: Vec<Condition> = projector.shadow.into_iter().map(|it| it.normalized(space)).collect();
    shadow.retain(|condition| condition.constant_truth() != Some(true));
    shadow.sort_unstable();
    shadow.dedup_by(|weaker, stronger| {
        let are_bounds = weaker.test.is_inequality() && stronger.test.is_inequality();
        weaker == stronger || are_bounds && weaker.form.is_parallel_to(&stronger.form)
    });
    Ok(shadow)
}

/// Numbers the variables to be removed, and the floors that hold any.
#[derive(Default)]
struct Numbering {
    variables: FxHashMap<Var, Var>,
    floors: FxHashMap<Rc<Floor>, Var>,
    rows: Vec<SplitRow>,
}

impl Numbering {
    fn add(
        &mut self,
        form: &Quasi,
        test: Test,
        is_removed: &impl Fn(Var) -> bool,
        projector: &mut ModelBasedProjector,
    ) {
        let (mut inner, mut outer) = (Vec::new(), Quasi::from(form.linear.constant.clone()));
        for (variable, a) in &form.linear.terms {
            if is_removed(*variable) {
                let (value, is_real) =
                    (projector.assignment.get(*variable), projector.space.is_real(*variable));
                let number = *self
                    .variables
                    .entry(*variable)
                    .or_insert_with(|| projector.new_variable(value.clone(), is_real));
                inner.push((number, a.clone()));
            } else {
                outer.linear.terms.push((*variable, a.clone()));
            }
        }
        for (floor, a) in &form.floors {
            if !floor.numerator.mentions(is_removed) {
                outer.floors.push((floor.clone(), a.clone()));
                continue;
            }
            if !self.floors.contains_key(floor) {
                self.floors.insert(
                    floor.clone(),
                    projector.new_variable(projector.assignment.floor(floor).into(), false),
                );
                let remainder = floor.numerator.adding(&-&floor.divisor, &floor.clone().into());
                self.add(&remainder, Test::NonNegative, is_removed, projector);
                self.add(&remainder.negated().plus(&floor.divisor), Test::Positive, is_removed, projector);
            }
            inner.push((self.floors[floor], a.clone()));
        }
        self.rows.push(SplitRow { inner: Affine::new(inner, Int::ZERO), outer, test });
    }
}

impl ModelBasedProjector<'_> {
    fn new_variable(&mut self, value: Rational, is_real: bool) -> Var {
        self.is_real.push(is_real);
        self.values.push(value);
        self.values.len() as Var - 1
    }

    fn has_real(&self, row: &SplitRow) -> bool {
        row.inner.variables().any(|variable| self.is_real[variable as usize])
    }

    fn sum(&self, row: &SplitRow) -> Sum {
        let mut sum = self.assignment.sum(&row.outer);
        row.inner.terms.iter().for_each(|(variable, a)| sum.add(a, &self.values[*variable as usize]));
        sum
    }

    /// The rows in lowest terms and in order, less those that are finished or plainly weaker than another.
    fn simplified(&mut self, rows: Vec<SplitRow>) -> Result<Vec<SplitRow>, Limit> {
        let mut simplified = Vec::with_capacity(rows.len());
        for mut row in rows {
            self.budget.spend(20 * row.words())?;
            self.budget.fits(row.words())?;
            if row.inner.terms.is_empty() {
                self.shadow.push(Condition { form: row.outer, test: row.test });
                continue;
            }
            if !self.has_real(&row) {
                self.round(&mut row);
            } else {
                let divisor = row.outer.content(&row.inner.content(&row.outer.linear.constant));
                if !divisor.is_one() {
                    (row.inner, row.outer) =
                        (row.inner.map(|a| a / &divisor), row.outer.map(|a| a / &divisor));
                }
            }
            simplified.push(row);
        }
        simplified.sort_unstable();
        simplified.dedup_by(|weaker, stronger| {
            let are_bounds = weaker.test.is_inequality() && stronger.test.is_inequality();
            weaker.inner == stronger.inner && are_bounds && weaker.outer.is_parallel_to(&stronger.outer)
        });
        Ok(simplified)
    }

    /// Brings linked rows nearer to their shadow.
    fn step(&mut self, mut rows: Vec<SplitRow>) -> Result<Vec<SplitRow>, Limit> {
        let has_reals = rows.iter().any(|row| self.has_real(row));
        if !has_reals {
            integers::join_opposites(&mut rows);
        }
        let mut counts: Vec<(Var, BoundCounts)> = counts(&rows);
        let is_fixed = |variable: Var| {
            rows.iter().any(|row| row.test == Test::Zero && row.inner.coefficient(variable).is_some())
        };
        counts.sort_by_key(|(_, count)| {
            (count.bounds[0].min(count.bounds[1]), count.bounds[0] + count.bounds[1])
        });
        // A variable that can run off to one side satisfies all its bounds and disequalities there.
        let unconstrained = counts.iter().take_while(|(_, count)| count.bounds.contains(&0));
        let unconstrained: Vec<Var> =
            unconstrained.map(|(variable, _)| *variable).filter(|variable| !is_fixed(*variable)).collect();
        if !unconstrained.is_empty() {
            rows.retain(|row| {
                unconstrained.iter().all(|variable| row.inner.coefficient(*variable).is_none())
            });
            return Ok(rows);
        }
        let equations = (0..rows.len())
            .filter(|&at| rows[at].test == Test::Zero && self.has_real(&rows[at]) == has_reals);
        if let Some(at) =
            equations.min_by_key(|&at| (!rows[at].outer.is_constant(), rows[at].inner.terms.len()))
        {
            let equation = rows.swap_remove(at);
            return self.substituted(equation, rows);
        }
        let Some(&(variable, _)) = counts.iter().find(|(variable, _)| self.is_real[*variable as usize])
        else {
            return self.integer_step(rows, &counts);
        };
        self.take_sides(&mut rows, |row| row.inner.coefficient(variable).is_some());
        Ok(self.resolved(variable, &rows).unwrap_or(rows))
    }

    /// Replaces some disequalities by the inequalities that hold at the point. Returns whether there were any.
    fn take_sides(&self, rows: &mut [SplitRow], is_chosen: impl Fn(&SplitRow) -> bool) -> bool {
        let mut has_changed = false;
        for row in rows.iter_mut().filter(|row| row.test == Test::NonZero && is_chosen(row)) {
            if self.sum(row).sign().is_lt() {
                row.negate();
            }
            row.test = Test::Positive;
            has_changed = true;
        }
        has_changed
    }

    /// The rows without one variable of an equation.
    fn substituted(
        &mut self,
        mut equation: SplitRow,
        mut rows: Vec<SplitRow>,
    ) -> Result<Vec<SplitRow>, Limit> {
        if !self.has_real(&equation) {
            self.make_unit(&mut equation, &mut rows)?;
        }
        let smallest = equation.inner.terms.iter().min_by_key(|(v, a)| (!self.is_real[*v as usize], a.abs()));
        let (variable, a) = smallest.ok_or(Limit::SelfCheck)?;
        for row in rows.iter_mut().filter(|row| row.inner.coefficient(*variable).is_some()) {
            let b = row.coefficient(*variable);
            *row = row.combined(&a.abs(), &equation, &if a.is_negative() { b } else { -b }, row.test.clone());
        }
        Ok(rows)
    }

    /// Of bounds on one side of a variable, where the one stands that is nearest at the point.
    fn tightest(&self, variable: Var, side: &[&SplitRow]) -> usize {
        let distance = |row: &SplitRow| self.sum(row).divided_by(&row.coefficient(variable).abs());
        let distances: Vec<Rational> = side.iter().map(|row| distance(row)).collect();
        let order = |a: &usize, b: &usize| -> Ordering {
            compare(&distances[*a], &distances[*b]).then(side[*b].is_strict().cmp(&side[*a].is_strict()))
        };
        (0..side.len()).min_by(order).unwrap_or(0)
    }

    /// The bounds on each side of a variable, the shorter side first.
    fn sides(variable: Var, rows: &[SplitRow]) -> [Vec<&SplitRow>; 2] {
        let bounds = rows.iter().filter(|row| row.inner.coefficient(variable).is_some());
        let (upper, lower): (Vec<_>, Vec<_>) =
            bounds.partition(|row| row.coefficient(variable).is_negative());
        if lower.len() <= upper.len() { [lower, upper] } else { [upper, lower] }
    }

    /// The rows without a variable that stands in inequalities only. For an integer each pair of bounds must
    /// be far enough apart to hold an integer for sure (Pugh's dark shadow); `None` if at the point one is not.
    fn resolved(&self, variable: Var, rows: &[SplitRow]) -> Option<Vec<SplitRow>> {
        let [mut near, far] = ModelBasedProjector::sides(variable, rows);
        let size = |row: &SplitRow| row.coefficient(variable).abs();
        let mut result = Vec::with_capacity(rows.len());
        // With few pairs, all of them take no more room, and give the whole shadow.
        if near.len() * far.len() > near.len() + far.len() {
            let best = near.swap_remove(self.tightest(variable, &near));
            for other in take(&mut near) {
                let test = Test::of_inequality(other.is_strict() && !best.is_strict());
                result.push(other.combined(&size(best), best, &-size(other), test));
            }
            near.push(best);
        }
        for (one, other) in near.iter().flat_map(|one| far.iter().map(move |other| (one, other))) {
            let (a, b) = (size(one), size(other));
            let test = Test::of_inequality(one.is_strict() || other.is_strict());
            let mut pair = one.combined(&b, other, &a, test);
            if !(self.is_real[variable as usize] || a.is_one() || b.is_one()) {
                pair.outer.linear.constant -= &((a - Int::ONE) * (b - Int::ONE));
                if self.sum(&pair).sign().is_lt() {
                    return None;
                }
            }
            result.push(pair);
        }
        result.extend(rows.iter().filter(|row| row.inner.coefficient(variable).is_none()).cloned());
        Some(result)
    }
}

/// For each variable of the rows, in rising order.
fn counts(rows: &[SplitRow]) -> Vec<(Var, BoundCounts)> {
    let mut counts: std::collections::BTreeMap<Var, BoundCounts> = Default::default();
    for row in rows {
        for (variable, a) in &row.inner.terms {
            let (count, side) = (counts.entry(*variable).or_default(), usize::from(a.is_negative()));
            count.bounds[side] += usize::from(row.test.is_inequality());
            count.steep[side] += usize::from(row.test.is_inequality() && !a.is_unit());
        }
    }
    counts.into_iter().collect()
}
