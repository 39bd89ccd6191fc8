//! Optima, and first and last points, in parameters.

use super::piece::AnswerPiece;
use crate::arith::{Affine, Int, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::Goal;

/// Of `numerator / denominator`. A free variable that is neither an unknown nor a parameter is the objective's own.
pub(crate) fn optimum(
    _formula: &Formula,
    [_unknowns, _parameters]: [&[Var]; 2],
    (_numerator, _denominator): (&Affine, &Int),
    _goal: Goal,
    _budget: &Budget,
) -> Result<Vec<AnswerPiece>, Limit> {
    Err(Limit::Cases)
}

pub(crate) fn lexmin(
    _formula: &Formula,
    _unknowns: &[Var],
    _goal: Goal,
    _budget: &Budget,
) -> Result<Vec<AnswerPiece>, Limit> {
    Err(Limit::Cases)
}
