//! Which formulas suit domains, and their turns at a question.

use super::solver::{FiniteSolver, has_only_integers};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::methods::Method;
use crate::portfolio;
use crate::solve::graph::{Conjunction, Gate, GateGraph};
use crate::theory::Atom;

/// A puzzle has at least so many disequalities, as in a `distinct` of six.
const FEWEST_DISEQUALITIES: usize = 15;
/// The first share of work for a question: a few milliseconds.
const FIRST_SHARE: u64 = 2_000_000;

/// Whether a good part of a formula's conjuncts are disequalities. Then this method is likely to be the best.
pub(in crate::solve) fn is_puzzle(graph: &GateGraph, budget: &Budget) -> Result<bool, Limit> {
    if !has_only_integers(graph.formula) || graph.negated_atoms() < FEWEST_DISEQUALITIES {
        return Ok(false);
    }
    let Conjunction { atoms, others, .. } = graph.conjunction(graph.root, |_| true, budget)?;
    let is_equation = |gate: &Gate| match gate {
        Gate::Atom(Atom::Linear(row)) => row.is_equation(),
        Gate::Atom(Atom::Condition(condition)) => !condition.is_inequality(),
        _ => false,
    };
    let disequalities = others.iter().filter(|edge| is_equation(graph.gate(**edge))).count();
    // Fewer other conjuncts than variables hardly ever bound them all.
    let may_be_bounded = atoms.len() + others.len() - disequalities >= graph.space().free;
    Ok(may_be_bounded && disequalities >= FEWEST_DISEQUALITIES.max(others.len() / 4))
}

/// Answers a question by turns: with domains, and from convex pieces of the solutions.
pub(in crate::solve) fn by_domains_or_pieces<T>(
    formula: &Formula,
    schedule: portfolio::Schedule,
    budget: &Budget,
    mut by_domains: impl FnMut(&mut FiniteSolver) -> Result<Option<T>, Limit>,
    mut by_pieces: impl FnMut() -> Result<T, Limit>,
) -> Result<T, Limit> {
    if !has_only_integers(formula) {
        return by_pieces();
    }
    let graph = GateGraph::new(formula, formula.root, budget)?;
    let is_puzzle = is_puzzle(&graph, budget)?;
    let mut solver = FiniteSolver::new(&graph, is_puzzle, budget);
    let schedule = if is_puzzle { portfolio::for_a_puzzle(schedule) } else { schedule.to_vec() };
    portfolio::run(&schedule, FIRST_SHARE, budget, |method| match method {
        Method::Domains => by_domains(&mut solver),
        _ => by_pieces().map(Some),
    })
}
