//! The reason under the playground's answer.

use serde::Serialize;
use tsify::Tsify;

use super::Core;
use super::wording::{Better, Paragraph, paragraphs};
use crate::budget::{Budget, Limit};
use crate::error::{Error, Span};
use crate::formula::{Formula, Node, NodeId};
use crate::options::Options;
use crate::reason::{Fact, Sign};
use crate::solve::Goal;
use crate::solve::reasons::{SourceConjunction, reason};
use crate::syntax::{Objective, QuestionKind, read_question, read_verbatim};

/// A millisecond or two.
const QUICK_WORK: u64 = 500_000;

/// Why there is no solution, or no better one. Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
pub(crate) struct Why {
    /// The conjuncts that conflict.
    spans: Vec<Span>,
    /// What is under those, to be matched with each `TypedAtom`'s.
    #[tsify(type = "number[]")]
    nodes: Vec<NodeId>,
    /// None if no short reason was found.
    paragraphs: Vec<Paragraph>,
}

/// Of a source that has no solution, or that asks for an optimum and has this one.
pub(crate) fn why(source: &str, optimum: Option<&str>, options: &Options) -> Result<Why, Error> {
    let budget = &options.budget();
    let formula = &read_verbatim(source, options, budget)?;
    if let Some(optimum) = optimum {
        let Some(better) = better(source, optimum, options, budget)? else { return Ok(Why::default()) };
        let reason =
            reason(formula, &SourceConjunction::of(formula, budget)?.conjuncts, Some(&better.fact), budget)?;
        let paragraphs =
            reason.map(|reason| paragraphs(formula, &reason, Some(&better), budget)).transpose()?;
        return Ok(Why { paragraphs: paragraphs.unwrap_or_default(), ..Why::default() });
    }
    Ok(in_conflict(formula, budget)?)
}

/// Of a source that has no solution, if that takes so little time that it can come with the answer.
pub(crate) fn quick_conflict(source: &str, options: &Options) -> Option<Why> {
    let budget = &Budget::new(Some(QUICK_WORK), None, None);
    in_conflict(&read_verbatim(source, options, budget).ok()?, budget).ok()
}

fn in_conflict(formula: &Formula, budget: &Budget) -> Result<Why, Limit> {
    let (core, mut marked) = (Core::of(formula, budget)?, formula.clone());
    let all = marked.add(Node::And(core.conjuncts.iter().map(|conjunct| conjunct.node).collect()));
    Ok(Why { spans: core.spans(), nodes: marked.reachable(all), paragraphs: core.paragraphs })
}

/// `None` unless the objective is linear in the free variables, and mentions one.
fn better(source: &str, optimum: &str, options: &Options, budget: &Budget) -> Result<Option<Better>, Error> {
    let question = read_question(source, options, budget)?;
    let goal = match question.kind {
        QuestionKind::Greatest => Goal::Greatest,
        QuestionKind::Least => Goal::Least,
        _ => return Ok(None),
    };
    let is_free = |(variable, _): &(_, _)| (*variable as usize) < question.formula.space.free;
    let objective = question.objective.as_ref().filter(|it| it.numerator.terms.last().is_some_and(is_free));
    let Some(Objective { numerator, denominator, .. }) = objective else { return Ok(None) };
    let optimum = Objective::constant(optimum, budget)?;
    let level = &optimum * denominator;
    let shortfall = numerator.shortfall(&level);
    let form = if goal == Goal::Least { shortfall } else { shortfall.map(|a| -a) };
    Ok(Some(Better {
        fact: Fact { form, sign: Sign::Positive },
        goal,
        scale: level.denom().clone(),
        optimum,
    }))
}
