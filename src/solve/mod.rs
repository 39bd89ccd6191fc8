//! From a formula to its chain, or straight to a verdict.

mod walk;

pub(crate) use walk::{Rule, Step, operand_order, walk};

use crate::budget::{Budget, Limit};
use crate::formula::{Formula, NodeId};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Effort, Point};

/// The solutions of the subformula `top`.
pub(crate) fn chain(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    Ok(walk(formula, top, &Algebra::new(budget))?.pop().map(|step| step.chain).unwrap_or_default())
}

/// A point that satisfies the formula, if there is one.
pub(crate) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    chain(formula, formula.root, budget)?.witness(Effort::Small, budget)
}
