//! Deciding a formula beside groups of variables that must all differ.
//!
//! The search is first told of a pair only when its point gives both the same value. That is quick wherever
//! the variables have room. If it is not, all the pairs are written out, for every method to see.

use rustc_hash::FxHashSet;

use super::graph::GateGraph;
use super::search::Search;
use super::strategy::decide;
use crate::arith::{Affine, Constraint, Int, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::methods::Method;
use crate::portfolio::attempt;
use crate::theory::{Atom, Point};

/// The search's share for each pair: a few times what writing it out and searching past it would take.
const WORK_FOR_A_PAIR: u64 = 5000;

/// A point that satisfies the formula, and at which the free variables of each group differ.
pub(crate) fn decide_with_distinct(
    formula: &Formula,
    groups: &[Vec<Var>],
    budget: &Budget,
) -> Result<Option<Point>, Limit> {
    if groups.is_empty() {
        return decide(formula, budget);
    }
    let pairs: u64 = groups.iter().map(|group| (group.len() as u64).pow(2) / 2).sum();
    let lazily = || search(formula, groups, budget).map(Some);
    match attempt(Method::Search, pairs.saturating_mul(WORK_FOR_A_PAIR), budget, lazily)? {
        Some(point) => Ok(point),
        None => {
            budget.fits(pairs.saturating_mul(10))?;
            decide(&with_pairs(formula.clone(), groups), budget)
        }
    }
}

fn search(formula: &Formula, groups: &[Vec<Var>], budget: &Budget) -> Result<Option<Point>, Limit> {
    let graph = GateGraph::new(formula, formula.root, budget)?;
    let mut search = Search::new(&graph, budget);
    search.players.require_distinct(groups);
    let Some(model) = search.model()? else { return Ok(None) };
    let point = model.checked(&graph, budget)?;
    let values = |group: &[Var]| FxHashSet::from_iter(group.iter().map(|variable| point.number(*variable)));
    if groups.iter().all(|group| values(group).len() == group.len()) {
        Ok(Some(point))
    } else {
        Err(Limit::SelfCheck)
    }
}

fn with_pairs(mut formula: Formula, groups: &[Vec<Var>]) -> Formula {
    let mut conjuncts = vec![formula.root];
    for group in groups {
        for (at, later) in group.iter().enumerate() {
            for earlier in &group[..at] {
                let form = Affine::new(vec![(*earlier, Int::ONE), (*later, -Int::ONE)], Int::ZERO);
                let equation = formula.add(Node::Atom(Atom::Linear(Constraint::equation(form))));
                conjuncts.push(formula.add(Node::Not(equation)));
            }
        }
    }
    formula.root = formula.add(Node::And(conjuncts));
    formula
}
