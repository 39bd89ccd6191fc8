//! The least or greatest value of a linear term over a formula's solutions.
//!
//! Find a solution, take the convex piece around it ([`implicant`]), and go to the best point of that
//! piece by linear or integer programming. Then ask for a solution that is better still, until there is none.
//! There are finitely many pieces, and none comes twice.
//!
//! For the least x with `x > 7 ∨ 2 < x < 4` over ℝ, the solution 8 lies in `x > 7`, where x approaches 7.
//! With `x ≤ 7` added, the solution 3 lies in `2 < x < 4`, where it approaches 2. With `x ≤ 2` there is none.

use std::cmp::Ordering;

use super::decide;
use super::implicant::{implicant, move_numbers};
use super::programme::{is_programme, programme_minimum};
use super::skolemisation::skolemised;
use crate::arith::{Affine, Condition, Int, Minimum, Rational, Test};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::theory::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Least,
    Greatest,
}

impl Goal {
    /// The side on which better values lie.
    pub fn side(self) -> Ordering {
        if self == Goal::Least { Ordering::Less } else { Ordering::Greater }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Extremum {
    /// `None` if the term is unbounded.
    pub value: Option<Rational>,
    /// If not, solutions only come arbitrarily close to the value, or it is unbounded.
    pub is_attained: bool,
    /// A solution. It has the value if that is attained.
    pub point: Point,
}

/// The term is over the free variables. `None` if there is no solution.
pub(crate) fn optimum(
    formula: &Formula,
    term: &Affine,
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Extremum>, Limit> {
    plain_optimum(skolemised(formula, budget)?.unboxed(), term, goal, budget)
}

/// The same for a formula without quantifiers.
pub(super) fn plain_optimum(
    formula: Formula,
    term: &Affine,
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Extremum>, Limit> {
    let sign = Int::from(if goal == Goal::Least { 1 } else { -1 });
    let term = term.scaled(&sign);
    let least = match is_programme(&formula) {
        true => programme_minimum(&formula, &term, budget)?,
        false => by_descent(formula, &term, budget)?,
    };
    Ok(least.map(|least| Extremum { value: least.value.map(|value| value * &sign), ..least }))
}

/// The least value, piece by piece.
pub(super) fn by_descent(
    mut formula: Formula,
    term: &Affine,
    budget: &Budget,
) -> Result<Option<Extremum>, Limit> {
    let mut best = None;
    // The bound so far is left out of the pieces, so that each can be followed to its very end.
    let original = formula.root;
    while let Some(mut point) = decide(&formula, budget)? {
        let system = formula.space.system(implicant(&formula, original, &point, budget)?);
        let Some(Minimum { value, at }) = system.minimum(term, &formula.space, budget)? else {
            return Ok(Some(Extremum { value: None, is_attained: false, point }));
        };
        if let Some(at) = &at {
            move_numbers(&mut point, at, &formula);
            // Only as a check that it is still a solution.
            implicant(&formula, original, &point, budget)?;
        }
        let test = if at.is_some() { Test::Positive } else { Test::NonNegative };
        let better = Condition { form: term.shortfall(&value).into(), test };
        best = Some(Extremum { value: Some(value), is_attained: at.is_some(), point });
        formula.require([better]);
    }
    Ok(best)
}
