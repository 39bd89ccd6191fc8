//! Formulas over ℝ in which some variables must be integers.

use super::{Best, Goal, decide, lexicographic};
use crate::arith::{Affine, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::theory::{Point, Theory, VariableSort};

pub(crate) struct Mixed(Formula);

impl Mixed {
    pub fn new(
        formula: &Formula,
        is_integer: impl Fn(Var) -> bool,
        _: &Budget,
    ) -> Result<Option<Mixed>, Limit> {
        let mut formula = formula.clone();
        formula.space.theory = Theory::Mixed;
        for (_, variable) in (0..).zip(formula.space.variables_mut()).filter(|(at, _)| is_integer(*at)) {
            variable.sort = VariableSort::Int;
        }
        Ok(Some(Mixed(formula)))
    }

    pub fn declared(_: &Formula, _: &Budget) -> Result<Option<Mixed>, Limit> {
        Ok(None)
    }

    pub fn lexicographic(self, objectives: &[(Affine, Goal)], budget: &Budget) -> Result<Best, Limit> {
        lexicographic(&self.0, objectives, budget)
    }

    pub fn decide(self, budget: &Budget) -> Result<Option<Point>, Limit> {
        decide(&self.0, budget)
    }
}
