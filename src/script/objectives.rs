//! Z3's `minimize` and `maximize`.

use std::cmp::Ordering;

use super::decider::Decider;
use super::{reply, written};
use crate::arith::{Affine, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::solve::{Best, Goal, ObjectiveValue};
use crate::syntax::smtlib::{Constant, Context, Model, ScriptObjective, Sentence, operands};

/// A value as Z3 writes it: `oo` for unbounded, and with `epsilon` where it is only approached.
fn described(value: &ObjectiveValue, objective: &ScriptObjective, budget: &Budget) -> Result<String, Limit> {
    let (value, side): (Rational, _) = match value {
        ObjectiveValue::Infinite(side) => {
            return Ok(if side.is_gt() { "oo" } else { "(* (- 1) oo)" }.to_string());
        }
        ObjectiveValue::Finite(value, side) => (value / &objective.denominator, side),
    };
    let epsilon = if side.is_lt() { "(* (- 1.0) epsilon)" } else { "epsilon" };
    Ok(match side {
        Ordering::Equal if value.is_integer() => reply::constant(&Constant::Int(value.to_integer()), budget)?,
        Ordering::Equal => reply::constant(&Constant::Real(value), budget)?,
        _ if value.numer().is_zero() => epsilon.to_string(),
        _ => format!("(+ {} {epsilon})", reply::constant(&Constant::Real(value), budget)?),
    })
}

/// Moves a model of the sentences to the best one, and gives the lines of `get-objectives`.
///
/// Each objective is pursued among the best solutions for those before it, unless `are_independent`. Then
/// the model is the best for the first.
pub(super) fn pursue(
    context: &Context,
    sentences: &[Sentence],
    are_independent: bool,
    model: &mut Model,
    source: &str,
    decider: Decider,
) -> Result<Vec<String>, Error> {
    let excerpt = context.excerpt(sentences, context.objectives(), decider.budget)?;
    let goal = |objective: &ScriptObjective| if objective.is_greatest { Goal::Greatest } else { Goal::Least };
    let objectives: Vec<(Affine, Goal)> =
        excerpt.objectives.iter().cloned().zip(context.objectives().iter().map(goal)).collect();
    let (first, others) = objectives.split_at(if are_independent { 1 } else { objectives.len() });
    let Best { mut values, point } = decider.best(&excerpt, first)?;
    for other in others.chunks(1) {
        values.extend(decider.best(&excerpt, other)?.values);
    }
    for (variable, constant) in excerpt.constants.iter().enumerate() {
        model.set(*constant, point.number(variable as Var));
    }
    let line = |(objective, value): (&ScriptObjective, &ObjectiveValue)| {
        let text = operands(written(source, objective.command))[1];
        Ok(format!(" ({text} {})\n", described(value, objective, decider.budget)?))
    };
    context.objectives().iter().zip(&values).map(line).collect()
}
