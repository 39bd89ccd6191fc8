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
use super::implicant::{LinearSystem, implicant, move_numbers};
use super::opened::opened;
use crate::arith::{Affine, Condition, Int, Rational, Ring, Test, Values, Var, least_whole};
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
pub(crate) struct Optimum {
    /// `None` if the term is unbounded.
    pub value: Option<Rational>,
    /// If not, solutions only come arbitrarily close to the value, or it is unbounded.
    pub is_attained: bool,
    /// A solution. It has the value if that is attained.
    pub point: Point,
}

/// The least value within one convex piece.
pub(super) struct Bottom {
    pub value: Rational,
    /// Where it is attained, if anywhere.
    pub at: Option<Values>,
}

/// The numbers that the variables range over.
pub(super) trait Domain {
    fn is_integer(&self, variable: Var) -> bool;

    /// The same for a formula with more variables, which are of its own theory.
    fn widened(&self, formula: &Formula) -> Self;

    /// A solution of a formula without quantifiers, which may gain lemmas on the way.
    fn solution(&self, formula: &mut Formula, budget: &Budget) -> Result<Option<Point>, Limit>;

    /// In a system that has a solution. `None` if the term is unbounded there.
    fn bottom(&self, system: &LinearSystem, term: &Affine, budget: &Budget) -> Result<Option<Bottom>, Limit>;
}

impl Domain for Ring {
    fn is_integer(&self, _: Var) -> bool {
        *self == Ring::Integers
    }

    fn widened(&self, _: &Formula) -> Ring {
        *self
    }

    fn solution(&self, formula: &mut Formula, budget: &Budget) -> Result<Option<Point>, Limit> {
        decide(formula, budget)
    }

    fn bottom(&self, system: &LinearSystem, term: &Affine, budget: &Budget) -> Result<Option<Bottom>, Limit> {
        if *self == Ring::Integers {
            let least = least_whole(&system.rows, &system.inequalities, term, budget)?;
            return Ok(least.map(|(value, at)| Bottom { value: value.into(), at: Some(at) }));
        }
        let mut relaxation = system.relaxation(budget)?;
        let least = relaxation.least(term, budget)?;
        Ok(least
            .map(|least| Bottom { value: least.value, at: least.is_attained.then(|| relaxation.point()) }))
    }
}

/// `value − term`, times the value's denominator.
pub(super) fn shortfall(term: &Affine, value: &Rational) -> Affine {
    let mut form = term.scaled(&-value.denom());
    form.constant += value.numer();
    form
}

/// The term is over the free variables. `None` if there is no solution.
pub(crate) fn optimum(
    formula: &Formula,
    term: &Affine,
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Optimum>, Limit> {
    let plain = opened(formula, budget)?.formula.unboxed();
    let ring = plain.space.theory.ring();
    optimum_over(&ring, plain, term, goal, budget)
}

/// The same for a formula without quantifiers.
pub(super) fn optimum_over(
    domain: &impl Domain,
    mut formula: Formula,
    term: &Affine,
    goal: Goal,
    budget: &Budget,
) -> Result<Option<Optimum>, Limit> {
    let sign = Int::from(if goal == Goal::Least { 1 } else { -1 });
    let (term, mut best) = (term.scaled(&sign), None);
    // The bound so far is left out of the pieces, so that each can be followed to its very end.
    let original = formula.root;
    while let Some(mut point) = domain.solution(&mut formula, budget)? {
        let system = LinearSystem::new(implicant(&formula, original, &point, budget)?, &formula);
        let Some(Bottom { value, at }) = domain.bottom(&system, &term, budget)? else {
            return Ok(Some(Optimum { value: None, is_attained: false, point }));
        };
        if let Some(at) = &at {
            move_numbers(&mut point, at, &formula);
            // Only as a check that it is still a solution.
            implicant(&formula, original, &point, budget)?;
        }
        let test = if at.is_some() { Test::Positive } else { Test::NonNegative };
        let better = Condition { form: shortfall(&term, &value).into(), test };
        best = Some(Optimum { value: Some(value * &sign), is_attained: at.is_some(), point });
        formula.require([better]);
    }
    Ok(best)
}
