//! The first or the last solution in lexicographic order: each unknown in turn is optimised, and then fixed.

use super::best::best_by_turns;
use crate::arith::{Affine, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::decide;
use crate::solve::optimum::{Extremum, Goal, plain_optimum};
use crate::solve::skolemisation::skolemised;
use crate::theory::Point;

pub(crate) struct Lexmin {
    /// A solution with the best values of the unknowns, as far as they have any.
    pub point: Point,
    /// Why no solution is the first, or the last.
    pub escape: Option<Escape>,
}

/// An unknown that has no best value once those before it have theirs.
pub(crate) struct Escape {
    /// Among the unknowns.
    pub position: usize,
    /// What it approaches, unless it is unbounded.
    pub limit: Option<Rational>,
}

/// False comes before true. `None` if there is no solution.
pub(crate) fn lexmin(
    formula: &Formula,
    unknowns: &[Var],
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Lexmin>, Limit> {
    let terms: Vec<Affine> = unknowns.iter().copied().map(Affine::variable).collect();
    let by_pieces = || lexmin_by_pieces(formula, unknowns, goal, budget);
    best_by_turns(formula, &terms, goal, budget, |point| Lexmin { point, escape: None }, by_pieces)
}

fn lexmin_by_pieces(
    formula: &Formula,
    unknowns: &[Var],
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Lexmin>, Limit> {
    let mut plain = skolemised(formula, budget)?.unboxed();
    let Some(mut point) = decide(&plain, budget)? else { return Ok(None) };
    let fix = |formula: &mut Formula, unknown: Var, point: &Point| {
        let agreement = formula.agreement([unknown], point);
        formula.restrict(agreement);
    };
    for (position, &unknown) in unknowns.iter().enumerate() {
        budget.spend(50 * plain.nodes.len() as u64)?;
        if !plain.space.is_proposition(unknown) {
            let best = plain_optimum(plain.clone(), &Affine::variable(unknown), goal, budget)?;
            let Extremum { value, is_attained, point: at } = best.ok_or(Limit::SelfCheck)?;
            if !is_attained {
                return Ok(Some(Lexmin { point, escape: Some(Escape { position, limit: value }) }));
            }
            point = at;
        } else if point.truth(unknown) != (goal == Goal::Greatest) {
            let (mut other, mut wish) = (plain.clone(), Point::default());
            wish.set_truth(unknown, goal == Goal::Greatest);
            fix(&mut other, unknown, &wish);
            point = decide(&other, budget)?.unwrap_or(point);
        }
        fix(&mut plain, unknown, &point);
    }
    Ok(Some(Lexmin { point, escape: None }))
}
