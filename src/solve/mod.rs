//! From a formula to its chain, or straight to a verdict.

mod buckets;
mod cell_search;
mod elimination;
mod graph;
mod implicant;
mod inlining;
mod lexicographic;
mod mixed;
mod model;
mod opened;
mod optimum;
mod planner;
pub(crate) mod questions;
mod residues;
mod sat;
mod search;
mod signed;
mod strategy;
mod walk;

use graph::Graph;
pub(crate) use lexicographic::{Best, Value, lexicographic};
pub(crate) use mixed::Mixed;
pub(crate) use optimum::{Goal, optimum};
use planner::Planner;
pub(crate) use strategy::decide;
use strategy::{FEW_NEGATIONS, Listing, first_share, size};
pub(crate) use walk::{Rule, Step, operand_order, walk};

use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, laid_out};
use crate::turns::Turns;

/// A formula up to this size, in words, is first tried by the walk that `explain` shows, so that
/// its answer has the very layers of its last step.
const WALK_SIZE: u64 = 500;
/// The work that the walk may take: a few milliseconds, or with polyhedra a few hundred.
const WALK_WORK: u64 = 3_000_000;
const WALK_WORK_FOR_POLYHEDRA: u64 = 150_000_000;
/// With more free variables than this, deciding costs next to nothing beside writing the chain down.
const MANY_VARIABLES: usize = 300;

/// The solutions of the subformula `top`.
pub(crate) fn chain(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let is_polynomial = formula.is_polynomial();
    let work = if is_polynomial { WALK_WORK } else { WALK_WORK_FOR_POLYHEDRA };
    if size(formula, top) <= WALK_SIZE
        && let Some(mut steps) = budget.attempt(work, || walk(formula, top, &Algebra::new(budget)))?
    {
        return Ok(steps.pop().map(|step| step.chain).unwrap_or_default());
    }
    let chain = planned(formula, top, budget)?;
    let is_quantifier = |id: NodeId| matches!(formula.nodes[id], Node::Exists(..) | Node::Forall(..));
    if is_polynomial || !formula.reachable(top).into_iter().any(is_quantifier) {
        return Ok(chain);
    }
    Ok(laid_out(&chain, &formula.space, budget)?.unwrap_or(chain))
}

/// The chain of a large subformula, by the planner or the search.
fn planned(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let graph = Graph::new(formula, top, budget)?;
    let (mut planner, mut listing) = (Planner::new(&graph, budget), None);
    // Where the chain may be huge, first see whether it is empty.
    let mut may_be_empty = graph.negations() > FEW_NEGATIONS || formula.space.free > MANY_VARIABLES;
    Turns::play(2, first_share(&graph, top), budget, |turns| {
        if may_be_empty {
            match budget.with_share(turns.share(), || elimination::model(&graph, &mut planner))? {
                Ok(None) => return Ok(Some(Chain::default())),
                outcome => may_be_empty = matches!(outcome, Err(Limit::Work)),
            }
        }
        if let Some(chain) = turns.take(0, 2, || planner.chain())? {
            return Ok(Some(chain));
        }
        // A method that has given up leaves its memory to the other.
        if turns.has_given_up(0) {
            planner = Planner::new(&graph, budget);
        }
        let listed =
            turns.take(1, 1, || listing.get_or_insert_with(|| Listing::new(&graph, budget)).chain())?;
        listing.take_if(|_| turns.has_given_up(1));
        Ok(listed)
    })
}

#[cfg(test)]
mod tests;
