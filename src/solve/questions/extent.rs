//! Whether a formula without quantifiers has finitely many solutions, and where they then lie.

use crate::arith::{Affine, Condition, Constraint, Int, Quasi, Relaxation, Ring, Var};
use crate::budget::{Budget, Limit};
use crate::formula::{Formula, Node};
use crate::solve::decide;
use crate::solve::implicant::{LinearSystem, implicant};
use crate::solve::optimum::{Goal, Optimum, optimum_over};
use crate::theory::Point;

/// Each variable, and its negative.
pub(super) fn both_ways(numbers: &[Var]) -> impl Iterator<Item = Affine> {
    numbers.iter().flat_map(|variable| [1, -1].map(|sign| Affine::variable(*variable).scaled(&sign.into())))
}

/// Over ℤ, bounds on both sides of each of `numbers` that all solutions meet. `None` if there are none.
pub(super) fn bounds(
    plain: &Formula,
    numbers: &[Var],
    budget: &Budget,
) -> Result<Option<Vec<Condition>>, Limit> {
    // Most formulas state their bounds outright, and then the simplex alone finds some.
    let mut stated = LinearSystem::new(plain.conjuncts(plain.root), plain);
    stated.rows.retain(Constraint::is_equation);
    let (mut relaxation, mut bounds) = (stated.relaxation(budget)?, Vec::new());
    if !relaxation.is_feasible(budget)? {
        return Ok(Some(bounds));
    }
    for form in both_ways(numbers) {
        let least = match relaxation.least(&form, budget)? {
            Some(least) => least.value,
            None => match optimum_over(&Ring::Integers, plain.clone(), &form, Goal::Least, budget)? {
                Some(Optimum { value: Some(least), .. }) => least,
                Some(_) => return Ok(None),
                None => break,
            },
        };
        bounds.push(Condition::non_negative(Quasi::from(form).plus(&-least.ceil().to_integer())));
    }
    Ok(Some(bounds))
}

/// Over ℝ, one solution for each way to give `numbers` their values. `None` if there are infinitely many.
pub(super) fn isolated(
    plain: &Formula,
    numbers: &[Var],
    budget: &Budget,
) -> Result<Option<Vec<Point>>, Limit> {
    let (mut rest, mut points) = (plain.clone(), Vec::new());
    while let Some(point) = decide(&rest, budget)? {
        let piece = LinearSystem::new(implicant(plain, plain.root, &point, budget)?, plain);
        if !is_one_point(&mut piece.relaxation(budget)?, numbers, budget)? {
            return Ok(None);
        }
        exclude(&mut rest, numbers, &point);
        points.push(point);
    }
    Ok(Some(points))
}

fn is_one_point(piece: &mut Relaxation, numbers: &[Var], budget: &Budget) -> Result<bool, Limit> {
    for form in numbers.iter().copied().map(Affine::variable) {
        match (piece.least(&form, budget)?, piece.least(&form.scaled(&-Int::ONE), budget)?) {
            (Some(least), Some(greatest)) if least.value == -&greatest.value => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// Takes away the solutions that agree with a point on these variables.
pub(super) fn exclude(formula: &mut Formula, variables: &[Var], point: &Point) {
    let agreement = formula.agreement(variables.iter().copied(), point);
    let agreement = formula.add(agreement);
    formula.restrict(Node::Not(agreement));
}
