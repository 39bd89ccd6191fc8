//! Z3's `minimize` and `maximize`.

use super::decider::Decider;
use super::{reply, written};
use crate::arith::{Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::solve::{Goal, Optimum};
use crate::syntax::smtlib::{Claim, Constant, Context, Model, Objective, operands};

/// An optimum as Z3 writes it: `oo` for unbounded, and with `epsilon` where it is only approached.
fn described(optimum: &Optimum, objective: &Objective, budget: &Budget) -> Result<String, Limit> {
    let Some(value) = &optimum.value else {
        return Ok(if objective.is_greatest { "oo" } else { "(* (- 1) oo)" }.to_string());
    };
    let value: Rational = value / &objective.denominator;
    let epsilon = if objective.is_greatest { "(* (- 1.0) epsilon)" } else { "epsilon" };
    Ok(match (optimum.is_attained, value.is_integer()) {
        (true, true) => reply::constant(&Constant::Int(value.to_integer()), budget)?,
        (true, false) => reply::constant(&Constant::Real(value), budget)?,
        (false, _) if value.numer().is_zero() => epsilon.to_string(),
        (false, _) => format!("(+ {} {epsilon})", reply::constant(&Constant::Real(value), budget)?),
    })
}

/// Moves a model of the claims to the best one, and gives the lines of `get-objectives`.
///
/// Each objective is pursued among the best solutions for those before it, unless `are_independent`. Then
/// the model is the best for the last. One that has no best solution restricts nothing.
pub(super) fn pursue(
    context: &Context,
    claims: &[Claim],
    are_independent: bool,
    model: &mut Model,
    source: &str,
    decider: Decider,
) -> Result<Vec<String>, Error> {
    let mut excerpt = context.excerpt(claims, context.objectives(), decider.budget)?;
    let mut lines = Vec::new();
    for (objective, term) in context.objectives().iter().zip(excerpt.objectives.clone()) {
        let goal = if objective.is_greatest { Goal::Greatest } else { Goal::Least };
        let optimum = decider.optimum(&excerpt, &term, goal)?.ok_or(Limit::SelfCheck)?;
        for (variable, constant) in excerpt.constants.iter().enumerate() {
            model.set(*constant, optimum.point.number(variable as Var));
        }
        if let Some(value) = optimum.value.as_ref().filter(|_| optimum.is_attained && !are_independent) {
            excerpt.pin_sum(&term, value, decider.budget)?;
        }
        let text = operands(written(source, objective.command))[1];
        lines.push(format!(" ({text} {})\n", described(&optimum, objective, decider.budget)?));
    }
    Ok(lines)
}
