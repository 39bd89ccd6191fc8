//! The optimum that a question asks for, by whichever method is first to find it.

use crate::arith::{Affine, Int};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::portfolio;
use crate::solve::finite::{FiniteSolver, by_domains_or_pieces};
use crate::solve::optimum::{self, Extremum, Goal};
use crate::solve::programme::is_programme;
use crate::theory::{Atom, Point};

/// The term is over the free variables. `None` if there is no solution.
pub(crate) fn optimum(
    formula: &Formula,
    term: &Affine,
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Extremum>, Limit> {
    let attained =
        |point: Point| Extremum { value: Some(point.value(&term.clone().into())), is_attained: true, point };
    let by_pieces = || optimum::optimum(formula, term, goal, budget);
    best_by_turns(formula, std::slice::from_ref(term), goal, budget, attained, by_pieces)
}

/// With domains, each term in turn gets its best value, and the answer is made of that point.
pub(super) fn best_by_turns<T>(
    formula: &Formula,
    terms: &[Affine],
    goal: Goal,
    budget: &Budget,
    answer_at: impl Fn(Point) -> T,
    mut by_pieces: impl FnMut() -> Result<Option<T>, Limit>,
) -> Result<Option<T>, Limit> {
    // A programme's relaxation prunes far better than domains do, but says little of floors.
    let has_floors = |atom: &Atom| matches!(atom, Atom::Condition(it) if !it.form.floors.is_empty());
    if is_programme(formula) && !formula.atoms().any(has_floors) && budget.switches().only.is_none() {
        return by_pieces();
    }
    let sign = Int::from(if goal == Goal::Least { 1 } else { -1 });
    let objectives: Vec<Affine> = terms.iter().map(|term| term.scaled(&sign)).collect();
    let by_domains = |solver: &mut FiniteSolver| Ok(solver.least(&objectives)?.map(|at| at.map(&answer_at)));
    by_domains_or_pieces(formula, portfolio::LIST_OR_OPTIMUM, budget, by_domains, by_pieces)
}
