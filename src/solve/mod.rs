//! From a formula to its chain, or straight to a verdict.

use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::theory::Point;

/// A point that satisfies the formula, if there is one.
pub(crate) fn decide(_formula: &Formula, _budget: &Budget) -> Result<Option<Point>, Limit> {
    Err(Limit::Work)
}
