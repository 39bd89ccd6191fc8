//! The integer solutions of a formula one after another, as an odometer turns.
//!
//! The last variable moves on to its next value that is part of a solution. When it has none, the one
//! before moves on, and the last starts again. Each move is one question to [`plain_optimum`], so a gap
//! costs nothing: after 3, `x = 3 ∨ x > 10^18` goes straight to 10^18 + 1.

use crate::arith::{Affine, Condition, Int, Quasi, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::decide;
use crate::solve::optimum::{Goal, plain_optimum};
use crate::theory::Point;

/// The order in which a number takes its values. A proposition is false first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Rising,
    /// From 0 up, and then from −1 down.
    FromZero,
}

pub(super) struct Enumeration<'a> {
    /// Without quantifiers, and bounded in the variables that turn.
    plain: Formula,
    /// How many of the first variables turn. The others only need some value.
    turning: Var,
    order: Order,
    /// The latest solution.
    last: Option<Point>,
    budget: &'a Budget,
}

impl<'a> Enumeration<'a> {
    pub fn new(plain: Formula, turning: usize, order: Order, budget: &'a Budget) -> Enumeration<'a> {
        Enumeration { plain, turning: turning as Var, order, last: None, budget }
    }

    /// Up to so many further solutions.
    pub fn take(&mut self, most: usize) -> Result<Vec<Point>, Limit> {
        let mut points = Vec::new();
        while points.len() < most
            && let Some(point) = self.next()?
        {
            self.budget.keep(8 * (4 + u64::from(self.turning)))?;
            points.push(point);
        }
        Ok(points)
    }

    fn next(&mut self) -> Result<Option<Point>, Limit> {
        let start = match &self.last {
            None => decide(&self.plain, self.budget)?.map(|point| (point, 0)),
            Some(last) => self.turn(last)?,
        };
        let Some((mut point, settled)) = start else { return Ok(None) };
        for variable in settled..self.turning {
            point = self.moved(&point, variable, None)?.ok_or(Limit::SelfCheck)?;
        }
        Ok(Some(self.last.insert(point).clone()))
    }

    /// Moves the last variable that can move. Gives a solution, and how many of its variables are settled.
    fn turn(&self, last: &Point) -> Result<Option<(Point, Var)>, Limit> {
        for variable in (0..self.turning).rev() {
            if let Some(point) = self.moved(last, variable, Some(last.number(variable).to_integer()))? {
                return Ok(Some((point, variable + 1)));
            }
        }
        Ok(None)
    }

    /// A solution that keeps the earlier variables of `point`, with the first value that comes `after` one.
    fn moved(&self, point: &Point, variable: Var, after: Option<Int>) -> Result<Option<Point>, Limit> {
        if self.plain.space.is_proposition(variable) {
            let truths =
                [false, true].into_iter().skip(after.map_or(0, |last| 1 + usize::from(last.is_one())));
            return truths
                .map(|truth| self.with_truth(point, variable, truth))
                .find_map(Result::transpose)
                .transpose();
        }
        match (self.order, after) {
            (Order::Rising, last) => self.nearest(point, variable, last.map(|last| last + Int::ONE), 1),
            (Order::FromZero, Some(last)) if last.is_negative() => {
                self.nearest(point, variable, Some(last - Int::ONE), -1)
            }
            (Order::FromZero, last) => {
                let from = last.map_or(Int::ZERO, |last| last + Int::ONE);
                match self.nearest(point, variable, Some(from), 1)? {
                    None => self.nearest(point, variable, Some(-Int::ONE), -1),
                    found => Ok(found),
                }
            }
        }
    }

    fn with_truth(&self, point: &Point, variable: Var, truth: bool) -> Result<Option<Point>, Limit> {
        let mut guess = point.clone();
        guess.set_truth(variable, truth);
        if self.holds(&guess)? {
            Ok(Some(guess))
        } else {
            decide(&self.keeping(variable + 1, &guess)?, self.budget)
        }
    }

    /// The solution whose value is the first from `start` on, going up if `sign` is 1 and down if it is −1.
    fn nearest(
        &self,
        point: &Point,
        variable: Var,
        start: Option<Int>,
        sign: i32,
    ) -> Result<Option<Point>, Limit> {
        let form = Affine::variable(variable).scaled(&sign.into());
        let mut bound = None;
        if let Some(start) = start {
            bound =
                Some(Condition::non_negative(Quasi::from(form.clone()).plus(&(&start * Int::from(-sign)))));
            let mut guess = point.clone();
            guess.set_number(variable, start.into());
            if self.holds(&guess)? {
                return Ok(Some(guess));
            }
        }
        let mut narrowed = self.keeping(variable, point)?;
        narrowed.require(bound);
        match plain_optimum(narrowed, &form, Goal::Least, self.budget)? {
            Some(optimum) if !optimum.is_attained => Err(Limit::SelfCheck),
            optimum => Ok(optimum.map(|optimum| optimum.point)),
        }
    }

    fn holds(&self, point: &Point) -> Result<bool, Limit> {
        Ok(self.plain.truths(self.plain.root, point, self.budget)?[self.plain.root] == Some(true))
    }

    /// The formula with so many of its first variables fixed as at a point.
    fn keeping(&self, count: Var, point: &Point) -> Result<Formula, Limit> {
        self.budget.spend(50 * self.plain.nodes.len() as u64)?;
        let mut formula = self.plain.clone();
        let agreement = formula.agreement(0..count, point);
        formula.restrict(agreement);
        Ok(formula)
    }
}
