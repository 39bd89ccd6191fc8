//! What a line of an explanation rests on, so that it is true as it stands.
//!
//! In `∃y. x ≤ 3y ≤ 2x ∧ x ≥ 5 ∧ z ≥ x` an integer fits between the bounds on y wherever `x ≥ 0`. That
//! fails at x = 1, so it needs the premise `x ≥ 5`. It does not need `z ≥ x`.

use super::context::IncrementalContext;
use crate::arith::Condition;
use crate::sdf::{Budget, Limit};
use crate::theory::{Literal, Space};

/// The work that may go into leaving premises out. Those that it does not reach are kept.
const WORK: u64 = 2_000_000;

/// `known` and `assumed` imply the conclusions. Gives those of `known` that this needs, the earlier
/// for choice.
pub(crate) fn premises(
    mut known: Vec<Condition>,
    assumed: Option<&Condition>,
    conclusions: &[Condition],
    space: &Space,
    budget: &Budget,
) -> Result<Vec<Condition>, Limit> {
    budget.attempt(WORK, || {
        for at in (0..known.len()).rev() {
            let mut context = IncrementalContext::new(space, budget);
            for condition in known[..at].iter().chain(&known[at + 1..]).chain(assumed) {
                context.require_numbers(condition.clone())?;
            }
            let mut is_idle = true;
            for conclusion in conclusions {
                is_idle = is_idle && context.implies(&Literal::Number(conclusion.clone()))?;
            }
            if is_idle {
                known.remove(at);
            }
        }
        Ok(())
    })?;
    Ok(known)
}
