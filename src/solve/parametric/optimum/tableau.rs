//! The tableau of the lexicographic dual simplex method, with parameters in its constants.
//!
//! Each row is a function of the *columns*, and the solution at hand is where those are 0. The *coordinates* are
//! what is minimised, in their order. The *slacks* are the constraints, which must be at least 0. A column starts as
//! a variable of any sign, and a pivot makes it a slack. Once [oriented](ParametricTableau::orient), each column's
//! first entry among the coordinates is positive, so the solution is the least as soon as it meets every slack.
//!
//! A strict constraint is `slack ≥ ε`, for an ε smaller than any positive number that matters.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::arith::{Condition, Int, Quasi, Quotient, Test};
use crate::budget::{Budget, Limit};

/// `(Σ entry·column + constant + epsilon·ε) / denominator`.
#[derive(Clone, Debug)]
pub(super) struct ParametricRow {
    pub entries: Vec<Int>,
    pub constant: Quasi,
    pub epsilon: Int,
    /// Positive.
    pub denominator: Int,
}

impl ParametricRow {
    pub fn new(entries: Vec<Int>, constant: Quasi) -> ParametricRow {
        ParametricRow { entries, constant, epsilon: Int::ZERO, denominator: Int::ONE }
    }

    /// Where the columns are 0, and without ε.
    pub fn value(&self) -> Quotient {
        Quotient::new(self.constant.clone(), self.denominator.clone())
    }

    /// Where its value is at least 0.
    pub fn is_met(&self) -> Condition {
        Condition { form: self.constant.clone(), test: Test::of_inequality(self.epsilon.is_negative()) }
    }

    /// Where its value is above 0.
    pub fn has_room(&self) -> Condition {
        Condition { form: self.constant.clone(), test: Test::of_inequality(self.epsilon <= Int::ZERO) }
    }

    /// The greatest common divisor of the entries.
    pub fn content(&self) -> Int {
        self.entries.iter().fold(Int::ZERO, |common, entry| common.gcd(entry))
    }

    /// Whether the two differ only in their constants.
    pub fn is_parallel_to(&self, other: &ParametricRow) -> bool {
        (&self.entries, &self.epsilon, &self.denominator)
            == (&other.entries, &other.epsilon, &other.denominator)
    }

    pub fn can_grow(&self) -> bool {
        self.entries.iter().any(|entry| *entry > Int::ZERO)
    }

    pub fn negate(&mut self) {
        self.entries.iter_mut().chain([&mut self.epsilon]).for_each(|entry| *entry = -&*entry);
        self.constant = self.constant.negated();
    }

    fn words(&self) -> u64 {
        self.entries.iter().fold(self.constant.words(), |sum, entry| sum.saturating_add(entry.words()))
    }

    /// Puts `value` in place of a column, which from now on stands for what the same column of `value` does.
    fn substitute(&mut self, column: usize, value: &ParametricRow) {
        let (times, scale) = (std::mem::take(&mut self.entries[column]), &value.denominator);
        for (entry, other) in self.entries.iter_mut().zip(&value.entries) {
            *entry = &*entry * scale + &times * other;
        }
        self.constant = self.constant.combined(scale, &value.constant, &times);
        self.epsilon = &self.epsilon * scale + &times * &value.epsilon;
        self.denominator = &self.denominator * scale;
        self.reduce();
    }

    pub fn reduce(&mut self) {
        let mut common = self.denominator.clone();
        for number in self.entries.iter().chain([&self.epsilon, &self.constant.linear.constant]) {
            if common.is_one() {
                return;
            }
            common = common.gcd(number);
        }
        let common = self.constant.content(&common);
        if !common.is_one() {
            let numbers = self.entries.iter_mut().chain([&mut self.epsilon, &mut self.denominator]);
            numbers.for_each(|number| *number = &*number / &common);
            self.constant = self.constant.map(|a| a / &common);
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct SlackRow {
    pub row: ParametricRow,
    /// Whether its value is known to be at least 0 all over the context.
    pub is_known_met: bool,
    /// For Bland's rule.
    index: usize,
}

#[derive(Clone, Debug)]
pub(super) struct ParametricTableau {
    pub coordinates: Vec<ParametricRow>,
    pub slacks: Vec<SlackRow>,
    /// Those that are not yet solved.
    pub equations: Vec<ParametricRow>,
    /// How many of the slacks so far were cuts.
    pub cuts: usize,
    /// The index of each column's slack, or none for a variable of any sign.
    columns: Vec<Option<usize>>,
    indices: usize,
}

impl ParametricTableau {
    pub fn new(columns: usize, coordinates: Vec<ParametricRow>) -> ParametricTableau {
        let (slacks, equations) = (Vec::new(), Vec::new());
        ParametricTableau {
            coordinates,
            slacks,
            equations,
            cuts: 0,
            columns: vec![None; columns],
            indices: 0,
        }
    }

    pub fn add_slack(&mut self, row: ParametricRow) {
        self.slacks.push(SlackRow { row, is_known_met: false, index: self.indices });
        self.indices += 1;
    }

    fn rows(&mut self) -> impl Iterator<Item = &mut ParametricRow> {
        let slacks = self.slacks.iter_mut().map(|slack| &mut slack.row);
        self.coordinates.iter_mut().chain(slacks).chain(&mut self.equations)
    }

    pub fn words(&self) -> u64 {
        let rows = self.coordinates.iter().chain(self.slacks.iter().map(|slack| &slack.row));
        rows.fold(0, |sum, row| sum.saturating_add(row.words()))
    }

    /// Makes a row the new meaning of a column, and gives the old one as a row.
    fn exchange(
        &mut self,
        mut row: ParametricRow,
        column: usize,
        budget: &Budget,
    ) -> Result<ParametricRow, Limit> {
        let pivot = std::mem::replace(&mut row.entries[column], -&row.denominator);
        if !pivot.is_negative() {
            row.negate();
        }
        row.denominator = pivot.abs();
        for other in self.rows().filter(|other| !other.entries[column].is_zero()) {
            budget.spend(other.words().saturating_add(row.words()).saturating_mul(8 * pivot.words()))?;
            other.substitute(column, &row);
        }
        Ok(row)
    }

    fn pivot(&mut self, slack: usize, column: usize, budget: &Budget) -> Result<(), Limit> {
        let SlackRow { row, index, .. } = self.slacks.remove(slack);
        let row = self.exchange(row, column, budget)?;
        if let Some(index) = self.columns[column].replace(index) {
            self.slacks.push(SlackRow { row, is_known_met: false, index });
        }
        Ok(())
    }

    /// Solves the last equation for a column, which goes. Gives what that asks of the parameters.
    ///
    /// Over ℤ, Euclid's algorithm on the columns first leaves the equation with only one. So the other columns
    /// stay integers that are free to have any value.
    pub fn solve_equation(&mut self, is_integer: bool, budget: &Budget) -> Result<Option<Condition>, Limit> {
        while let Some(ParametricRow { entries, .. }) = self.equations.last() {
            let used = || (0..entries.len()).filter(|column| !entries[*column].is_zero());
            // The later variables are the hidden ones, which it is best to be rid of.
            let Some(column) = used().rev().min_by_key(|column| entries[*column].abs()) else { break };
            if is_integer && used().count() > 1 {
                let mut step: Vec<Int> =
                    entries.iter().map(|entry| entry.div_nearest(&entries[column].abs())).collect();
                step[column] = if entries[column].is_negative() { -Int::ONE } else { Int::ONE };
                self.exchange(ParametricRow::new(step, Quasi::default()), column, budget)?;
                continue;
            }
            let equation = self.equations.remove(self.equations.len() - 1);
            let solved = self.exchange(equation, column, budget)?.value();
            self.rows().for_each(|row| {
                row.entries.remove(column);
                row.reduce();
            });
            self.columns.pop();
            let is_idle = !is_integer || solved.denominator.is_one();
            return Ok((!is_idle)
                .then_some(Condition { form: solved.numerator, test: Test::Multiple(solved.denominator) }));
        }
        Ok(self.equations.pop().map(|equation| Condition::zero(equation.constant)))
    }

    /// Pivots until no column lowers a coordinate without raising an earlier one, which must all be oriented.
    /// False if the coordinate has no lower bound.
    ///
    /// That depends only on the directions in which the cell is unbounded, and so not on the constants. This is the
    /// primal simplex method with all of them taken for 0, where only Bland's rule keeps it from going round.
    pub fn orient(&mut self, coordinate: usize, budget: &Budget) -> Result<bool, Limit> {
        loop {
            budget.spend(((coordinate + 1) * self.columns.len() + self.slacks.len()) as u64)?;
            let (earlier, entries) = (&self.coordinates[..coordinate], &self.coordinates[coordinate].entries);
            let lowers = |column: &usize| {
                (entries[*column].is_negative()
                    || self.columns[*column].is_none() && !entries[*column].is_zero())
                    && earlier.iter().all(|row| row.entries[*column].is_zero())
            };
            let Some(column) = (0..entries.len()).filter(lowers).min_by_key(|column| self.columns[*column])
            else {
                return Ok(true);
            };
            let blocks = |slack: &usize| {
                let entry = &self.slacks[*slack].row.entries[column];
                !entry.is_zero() && entry.is_negative() == entries[column].is_negative()
            };
            let Some(slack) =
                (0..self.slacks.len()).filter(blocks).min_by_key(|slack| self.slacks[*slack].index)
            else {
                return Ok(false);
            };
            self.pivot(slack, column, budget)?;
        }
    }

    /// The column that raises a row with these entries at the least cost in the coordinates.
    pub fn cheapest_column(&self, entries: &[Int], budget: &Budget) -> Result<Option<usize>, Limit> {
        budget.spend(4 * (entries.len() * self.coordinates.len()) as u64)?;
        let by_cost = |a: &usize, b: &usize| {
            let order = |row: &ParametricRow| {
                (&row.entries[*a] * &entries[*b]).cmp(&(&row.entries[*b] * &entries[*a]))
            };
            self.coordinates.iter().map(order).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        };
        Ok((0..entries.len()).filter(|column| entries[*column] > Int::ZERO).min_by(by_cost))
    }

    /// Raises a slack that can grow, and is nowhere above 0, to 0.
    pub fn raise(&mut self, slack: usize, budget: &Budget) -> Result<(), Limit> {
        let column =
            self.cheapest_column(&self.slacks[slack].row.entries, budget)?.ok_or(Limit::SelfCheck)?;
        for other in &mut self.slacks {
            other.is_known_met &= !other.row.entries[column].is_negative();
        }
        self.pivot(slack, column, budget)?;
        // The column's old slack has grown from 0.
        self.slacks.last_mut().into_iter().for_each(|old| old.is_known_met = true);
        // A slack that is met and cannot fall is met for good.
        self.slacks.retain(|slack| !slack.is_known_met || slack.row.entries.iter().any(Int::is_negative));
        Ok(())
    }
}
