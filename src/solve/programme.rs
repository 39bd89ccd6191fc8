//! The optimum of a formula that is one linear or integer programme.
//!
//! [`BranchAndBound`] in floating point is by far the quickest on a large programme. But it may never end
//! where integers are unbounded or the region is thin, so it takes turns with the exact [descent](by_descent).

use super::implicant::move_numbers;
use super::optimum::{Extremum, by_descent};
use crate::arith::linear::{BranchAndBound, ProgrammeOutcome};
use crate::arith::{Affine, Sorts, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::methods::Method::Branching;
use crate::portfolio::{self, LARGE_PROGRAMME, SMALL_PROGRAMME, resume};
use crate::theory::Point;

/// With at most this many variables the descent is quick, and it goes first.
const FEW_VARIABLES: usize = 25;
/// The first share of work: a few milliseconds.
const FIRST_SHARE: u64 = 2_000_000;

/// Whether a formula is a conjunction of conditions on numbers.
pub(super) fn is_programme(formula: &Formula) -> bool {
    formula.reachable(formula.root).into_iter().all(|id| match &formula.nodes[id] {
        Node::And(_) | Node::Constant(true) => true,
        Node::Or(operands) => operands.len() == 1,
        Node::Atom(atom) => atom.condition().is_some(),
        _ => false,
    })
}

/// The least value of a term. `None` if there is no solution.
pub(super) fn programme_minimum(
    formula: &Formula,
    term: &Affine,
    budget: &Budget,
) -> Result<Option<Extremum>, Limit> {
    let system = formula.space.system(formula.conjuncts(formula.root));
    let variables = formula.space.variables.len();
    let integers = (0..variables as Var).filter(|variable| !formula.space.is_real(*variable)).count();
    // With fewer inequalities than integers it is more a lattice than a polyhedron.
    let is_large = variables > FEW_VARIABLES && system.inequalities.len() >= integers;
    let (schedule, mut search) = (if is_large { LARGE_PROGRAMME } else { SMALL_PROGRAMME }, None);
    let answer = portfolio::run(schedule, FIRST_SHARE, budget, |method| {
        if method != Branching {
            return by_descent(formula.clone(), term, budget).map(|least| Some(Some(least)));
        }
        let outcome = resume(
            &mut search,
            || BranchAndBound::new(&system, term, &formula.space),
            |search| search.as_mut().map_or(Ok(None), |search| search.run(budget)),
        )?;
        outcome.map_or(Ok(None), |outcome| checked(outcome, formula, term, budget)).map(Some)
    })?;
    // Where floating point has no answer, the descent need not be cut short again.
    answer.map_or_else(|| by_descent(formula.clone(), term, budget), Ok)
}

/// The answer, unless the point is no solution: it may lie on the boundary of a strict inequality.
fn checked(
    outcome: ProgrammeOutcome,
    formula: &Formula,
    term: &Affine,
    budget: &Budget,
) -> Result<Option<Option<Extremum>>, Limit> {
    let (value, at) = match outcome {
        ProgrammeOutcome::Empty => return Ok(Some(None)),
        ProgrammeOutcome::Least(at) => (Some(at.sum(&term.terms, &term.constant)), at),
        ProgrammeOutcome::Unbounded(at) => (None, at),
    };
    let mut point = Point::default();
    move_numbers(&mut point, &at, formula);
    let is_solution = formula.truths(formula.root, &point, budget)?[formula.root] == Some(true);
    Ok(is_solution.then(|| Some(Extremum { is_attained: value.is_some(), value, point })))
}
