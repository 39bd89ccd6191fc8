//! Optima, and first and last points, in parameters (Feautrier, "Parametric integer programming", 1988).
//!
//! Each is the lexicographic minimum of some terms, the *keys*: the unknowns in their order, or the objective alone.
//! The formula is taken as a union of convex [`cells`]. In each, the dual [`simplex`] method finds the least keys
//! with the parameters left as letters, and makes a case wherever a sign depends on them. The [`envelope`] keeps
//! the best of the cells' results.
//!
//! For the first x with `2x ≥ n ∧ x ≥ 3`, the simplex method starts at x = 3. There the other constraint is
//! `6 − n ≥ 0`, which makes the first case. In the second a pivot gives `x = n/2`, and a cut gives `⌈n/2⌉`.

mod candidate;
mod cells;
mod context;
mod cuts;
mod elimination;
mod envelope;
mod simplex;
mod tableau;
mod tabulation;

use self::candidate::{Candidate, SortKey};
use super::piece::{AnswerPiece, CaseOutcome};
use crate::arith::{Affine, Int, Quasi, QuasiPolynomial, Quotient, Sorts, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::Goal;

/// Of `numerator / denominator`. A free variable that is neither an unknown nor a parameter is the objective's own.
pub(crate) fn optimum(
    formula: &Formula,
    [unknowns, parameters]: [&[Var]; 2],
    (numerator, denominator): (&Affine, &Int),
    goal: Goal,
    budget: &Budget,
) -> Result<Vec<AnswerPiece>, Limit> {
    let objective = Quotient::new(numerator.scaled(&sign(goal)).into(), denominator.clone());
    let point = unknowns.iter().map(|unknown| Quasi::variable(*unknown).into()).collect();
    let sought = Candidate { conditions: Vec::new(), keys: vec![SortKey::At(objective)], point };
    let piece = |Candidate { conditions, keys, point }| {
        let value = keys[0].term().map(|key| polynomial(&key.scaled(&sign(goal))));
        let at = keys[0].attained().map(|_| point.iter().map(polynomial).collect());
        AnswerPiece { domain: conditions, outcome: CaseOutcome { value, at } }
    };
    Ok(least(formula, &sought, parameters, budget)?.into_iter().map(piece).collect())
}

/// The first or the last solution. The other free variables are the parameters.
pub(crate) fn lexmin(
    formula: &Formula,
    unknowns: &[Var],
    goal: Goal,
    budget: &Budget,
) -> Result<Vec<AnswerPiece>, Limit> {
    budget.spend((formula.space.free * unknowns.len()) as u64)?;
    let parameters = Vec::from_iter((0..formula.space.free as Var).filter(|free| !unknowns.contains(free)));
    let key = |unknown: &Var| SortKey::At(Quasi::variable(*unknown).scaled(&sign(goal)).into());
    let sought =
        Candidate { conditions: Vec::new(), keys: unknowns.iter().map(key).collect(), point: Vec::new() };
    let piece = |Candidate { conditions, keys, .. }| {
        let at = keys.iter().map(|key| Some(polynomial(&key.attained()?.scaled(&sign(goal))))).collect();
        AnswerPiece { domain: conditions, outcome: CaseOutcome { value: None, at } }
    };
    Ok(least(formula, &sought, &parameters, budget)?.into_iter().map(piece).collect())
}

fn least(
    formula: &Formula,
    sought: &Candidate,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Vec<Candidate>, Limit> {
    let cases = cells::best_of_all(formula, sought, parameters, budget)?;
    match *parameters {
        [parameter] if !formula.space.is_real(parameter) => {
            tabulation::tabulated(cases, parameter, &formula.space, budget)
        }
        _ => Ok(cases),
    }
}

/// The greatest value of a term is the least of its negative.
fn sign(goal: Goal) -> Int {
    if goal == Goal::Least { Int::ONE } else { -Int::ONE }
}

fn polynomial(term: &Quotient) -> QuasiPolynomial {
    QuasiPolynomial::over(&term.numerator, &term.denominator)
}

#[cfg(test)]
mod tests;
