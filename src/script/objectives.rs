//! Z3's `minimize`, `maximize` and `assert-soft`.

use std::cmp::Ordering;

use super::decider::Decider;
use super::{reply, soft, written};
use crate::arith::{Rational, Var};
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::solve::{Goal, ObjectiveValue};
use crate::syntax::smtlib::{Constant, Context, Model, ScriptObjective, Sentence, operands};

/// After so much work, about two seconds', soft assertions are treated as any other sum.
const WORK_FOR_CORES: u64 = 600_000_000;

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

/// What a `check-sat` has found out about the objectives.
#[derive(Debug, Default)]
pub(super) struct ScriptOptima {
    /// Those of `get-objectives`.
    pub lines: String,
    /// Of independent objectives, the best model for each but the first.
    pub later_models: Vec<Model>,
}

/// The best value of each objective, among the best solutions for those before it. The model becomes one of those.
fn lexicographic(
    context: &mut Context,
    mut sentences: Vec<Sentence>,
    objectives: &[ScriptObjective],
    model: &mut Model,
    decider: Decider,
) -> Result<Vec<ObjectiveValue>, Error> {
    let mut values = Vec::new();
    for objective in objectives {
        let Some((constant, soft)) = context.soft_assertions(objective, decider.budget)? else { break };
        let resolve = || soft::least_cost(context, &sentences, soft, decider);
        let Some((cost, kept)) = decider.attempt(WORK_FOR_CORES, resolve)? else { break };
        values.push(ObjectiveValue::Finite((constant + cost).into(), Ordering::Equal));
        sentences.extend(kept);
    }
    let rest = &objectives[values.len()..];
    let excerpt = context.excerpt(&sentences, rest, decider.budget)?;
    let point = if rest.is_empty() {
        decider.point_of(&excerpt)?.ok_or(Limit::SelfCheck)?
    } else {
        let goal =
            |objective: &ScriptObjective| if objective.is_greatest { Goal::Greatest } else { Goal::Least };
        let terms = Vec::from_iter(excerpt.objectives.iter().cloned().zip(rest.iter().map(goal)));
        let best = decider.best(&excerpt, &terms)?;
        values.extend(best.values);
        best.point
    };
    for (variable, constant) in excerpt.constants.iter().enumerate() {
        model.set(*constant, point.number(variable as Var));
    }
    Ok(values)
}

/// Moves a model of the sentences to the best one.
///
/// Each objective is pursued among the best solutions for those before it, unless `are_independent`. Then
/// the model is the best for the first.
pub(super) fn pursue(
    context: &mut Context,
    assumptions: &[Sentence],
    are_independent: bool,
    model: &mut Model,
    source: &str,
    decider: Decider,
) -> Result<ScriptOptima, Error> {
    let (objectives, mut optima) = (context.objectives(decider.budget)?, ScriptOptima::default());
    if objectives.is_empty() {
        return Ok(optima);
    }
    let sentences = [&context.asserted_from(0)?, assumptions].concat();
    for (index, batch) in objectives.chunks(if are_independent { 1 } else { objectives.len() }).enumerate() {
        let mut own = model.clone();
        let values = lexicographic(context, sentences.clone(), batch, &mut own, decider)?;
        if index == 0 {
            *model = own
        } else {
            optima.later_models.push(own)
        }
        for (objective, value) in batch.iter().zip(&values) {
            let name =
                objective.group.as_deref().unwrap_or_else(|| operands(written(source, objective.command))[1]);
            optima.lines += &format!(" ({name} {})\n", described(value, objective, decider.budget)?);
        }
    }
    Ok(optima)
}
