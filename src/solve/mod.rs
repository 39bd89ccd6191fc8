//! From a formula to its chain, or straight to a verdict.

mod buckets;
mod clauses;
mod elimination;
mod graph;
mod literals;
mod model;
mod planner;
mod search;
mod signed;
mod walk;

use graph::Graph;
use planner::Planner;
use search::Search;
pub(crate) use walk::{Rule, Step, operand_order, walk};

use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node, NodeId};
use crate::sdf::{Algebra, Chain};
use crate::theory::{AnyCell, Atom, Point};

/// A formula up to this size, in words, is first tried by the walk that `explain` shows, so that
/// its answer has the very layers of its last step.
const WALK_SIZE: u64 = 500;
const WALK_WORK: u64 = 3_000_000;
/// With no more negations than this, elimination is all but sure to be the quicker way to decide.
const FEW_NEGATIONS: usize = 16;

/// The solutions of the subformula `top`.
pub(crate) fn chain(formula: &Formula, top: NodeId, budget: &Budget) -> Result<Chain<AnyCell>, Limit> {
    if size(formula, top) <= WALK_SIZE
        && let Some(mut steps) = budget.attempt(WALK_WORK, || walk(formula, top, &Algebra::new(budget)))?
    {
        return Ok(steps.pop().map(|step| step.chain).unwrap_or_default());
    }
    Planner::new(&Graph::new(formula, top, budget)?, budget).chain()
}

/// A point that satisfies the formula, if there is one.
///
/// Elimination and search each win by far on some formulas, so they take turns with growing shares of work.
pub(crate) fn decide(formula: &Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
    let graph = Graph::new(formula, formula.root, budget)?;
    let (mut planner, mut search) = (Planner::new(&graph, budget), None);
    let mut share = if graph.negations() <= FEW_NEGATIONS {
        1 << 28
    } else {
        1_000_000 + 100 * size(formula, formula.root)
    };
    let model = loop {
        if let Some(model) = budget.attempt(share, || elimination::model(&graph, &mut planner))? {
            break model;
        }
        let search = search.get_or_insert_with(|| Search::new(&graph, budget));
        if let Some(model) = budget.attempt(2 * share, || search.model())? {
            break model;
        }
        // A share that can grow no more was never what stopped them.
        share = share.checked_mul(8).ok_or(Limit::Memory)? / 2;
    };
    model.map(|model| model.checked(&graph, budget)).transpose()
}

fn size(formula: &Formula, top: NodeId) -> u64 {
    let words = |node: &Node| match node {
        Node::Atom(Atom::Linear(constraint)) => constraint.form.words(),
        _ => 4 + node.operands().len() as u64,
    };
    formula.reachable(top).into_iter().map(|id| words(&formula.nodes[id])).sum()
}

#[cfg(test)]
mod tests;
