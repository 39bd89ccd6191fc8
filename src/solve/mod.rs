//! From a formula to its chain, or straight to a verdict.

mod buckets;
mod clauses;
mod elimination;
mod graph;
mod implicant;
mod literals;
mod mixed;
mod model;
mod opened;
mod optimum;
mod planner;
mod search;
mod signed;
mod walk;

use graph::Graph;
pub(crate) use mixed::Mixed;
pub(crate) use optimum::{Goal, Optimum, optimum};
use planner::Planner;
use search::Search;
pub(crate) use walk::{Rule, Step, operand_order, walk};

use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Point, Theory, laid_out};

/// A formula up to this size, in words, is first tried by the walk that `explain` shows, so that
/// its answer has the very layers of its last step.
const WALK_SIZE: u64 = 500;
/// The work that the walk may take: a few milliseconds, or with polyhedra a few hundred.
const WALK_WORK: u64 = 3_000_000;
const WALK_WORK_FOR_POLYHEDRA: u64 = 150_000_000;
/// With no more negations than this, chains are all but sure to be quicker than search.
const FEW_NEGATIONS: usize = 16;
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
    Ok(laid_out(&chain, formula.theory.ring(), budget)?.unwrap_or(chain))
}

/// The chain of a large subformula, by the planner or the search.
fn planned(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    let graph = Graph::new(formula, top, budget)?;
    let (mut planner, mut search) = (Planner::new(&graph, budget), None);
    // Where the chain may be huge, first see whether it is empty.
    let mut may_be_empty = graph.negations() > FEW_NEGATIONS || formula.free > MANY_VARIABLES;
    take_turns(&graph, top, |share| {
        if may_be_empty {
            match budget.attempt(share, || elimination::model(&graph, &mut planner))? {
                Some(None) => return Ok(Some(Chain::default())),
                outcome => may_be_empty = outcome.is_none(),
            }
        }
        match budget.attempt(2 * share, || planner.chain())? {
            None => {
                budget.attempt(share, || search.get_or_insert_with(|| Search::new(&graph, budget)).chain())
            }
            chain => Ok(chain),
        }
    })
}

/// A point that satisfies the formula, if there is one.
pub(crate) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    let graph = Graph::new(formula, formula.root, budget)?;
    let (mut planner, mut search) = (Planner::new(&graph, budget), None);
    let mut by_chains = |share: u64| budget.attempt(share, || elimination::model(&graph, &mut planner));
    let mut by_search = |share: u64| {
        budget.attempt(3 * share, || search.get_or_insert_with(|| Search::new(&graph, budget)).model())
    };
    // Many clauses of propositions are what a SAT solver is for.
    let search_first = formula.theory == Theory::Bool && graph.negations() > FEW_NEGATIONS;
    let model = take_turns(&graph, formula.root, |share| {
        let first = if search_first { by_search(share)? } else { by_chains(share)? };
        match first {
            None if search_first => by_chains(share),
            None => by_search(share),
            model => Ok(model),
        }
    })?;
    model.map(|model| model.checked(&graph, budget)).transpose()
}

/// Chains and search each win by far on some formulas, so they take turns with growing shares of work.
fn take_turns<T>(
    graph: &Graph,
    top: NodeId,
    mut round: impl FnMut(u64) -> Result<Option<T>, Limit>,
) -> Result<T, Limit> {
    let mut share =
        if graph.negations() <= FEW_NEGATIONS { 1 << 28 } else { 2_000_000 + 100 * size(graph.formula, top) };
    while share < u64::MAX / 16 {
        if let Some(result) = round(share)? {
            return Ok(result);
        }
        share *= 4;
    }
    // So large a share was never what stopped them.
    Err(Limit::Memory)
}

fn size(formula: &Formula, top: NodeId) -> u64 {
    let words = |node: &Node| match node {
        Node::Atom(atom) => atom.form_words().unwrap_or(4),
        _ => 4 + node.operands().len() as u64,
    };
    formula.reachable(top).into_iter().map(|id| words(&formula.nodes[id])).sum()
}

#[cfg(test)]
mod tests;
