//! A script's objectives: terms to minimise or maximise, and groups of soft assertions.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::context::Context;
use super::query::Sentence;
use crate::arith::{Affine, Int};
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::formula::Node;
use crate::syntax::meaning::Item;

/// A sentence that costs its weight, which is not negative, where it is false.
pub(crate) struct SoftAssertion {
    pub sentence: Sentence,
    pub weight: Int,
}

/// From Z3's `minimize`, `maximize` or `assert-soft`.
#[derive(Clone, Debug)]
pub(crate) struct ScriptObjective {
    /// Over items.
    pub(super) numerator: Affine,
    pub denominator: Int,
    pub is_greatest: bool,
    /// For the cost of soft assertions, their `:id`.
    pub group: Option<String>,
    pub command: Span,
}

impl ScriptObjective {
    /// The sum of the parts, which is otherwise like the first.
    fn sum(parts: &[&ScriptObjective], budget: &Budget) -> Result<ScriptObjective, Limit> {
        let (mut terms, mut constant, mut denominator) = (Vec::new(), Int::ZERO, Int::ONE);
        for part in parts {
            budget.spend(denominator.words() * part.denominator.words())?;
            denominator = denominator.lcm(&part.denominator);
        }
        budget.fits(parts.len() as u64 * denominator.words())?;
        for part in parts {
            budget.spend(denominator.words() * part.numerator.words())?;
            let scaled = part.numerator.scaled(&(&denominator / &part.denominator));
            terms.extend(scaled.terms);
            constant += &scaled.constant;
        }
        Ok(ScriptObjective { numerator: Affine::new(terms, constant), denominator, ..parts[0].clone() })
    }
}

impl Context {
    /// The soft assertions of a group are one objective, in the place of the first.
    pub fn objectives(&self, budget: &Budget) -> Result<Vec<ScriptObjective>, Limit> {
        let (mut sums, mut places) = (Vec::<Vec<&ScriptObjective>>::new(), FxHashMap::default());
        for objective in &self.objectives {
            let next = sums.len();
            let place = objective.group.as_ref().map_or(next, |group| *places.entry(group).or_insert(next));
            sums.resize(next.max(place + 1), Vec::new());
            sums[place].push(objective);
        }
        sums.iter().map(|parts| ScriptObjective::sum(parts, budget)).collect()
    }

    /// A group's numerator, as a constant and the costs on top of that. `None` for any other objective.
    pub fn soft_assertions(
        &mut self,
        objective: &ScriptObjective,
        budget: &Budget,
    ) -> Result<Option<(Int, Vec<SoftAssertion>)>, Limit> {
        if objective.group.is_none() {
            return Ok(None);
        }
        let (mut constant, mut soft) = (objective.numerator.constant.clone(), Vec::new());
        for (id, factor) in &objective.numerator.terms {
            let Item::Choice(choice) = self.machine.graph.item(*id) else { return Ok(None) };
            if !choice.then.terms.is_empty() || !choice.otherwise.terms.is_empty() {
                return Ok(None);
            }
            let (if_true, if_false) = (factor * &choice.then.constant, factor * &choice.otherwise.constant);
            let mut sentence = Sentence(choice.condition);
            if if_false < if_true {
                sentence = self.brief(Node::Not(sentence.0 as usize), budget)?;
            }
            soft.push(SoftAssertion { sentence, weight: (&if_false - &if_true).abs() });
            constant += &if_true.min(if_false);
        }
        Ok(Some((constant, soft)))
    }
}
