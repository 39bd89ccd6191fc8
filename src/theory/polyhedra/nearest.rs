//! A point that is easy to read: near the origin, and over ℝ in whole numbers or simple fractions.
//!
//! Any point gives a cube round the origin that has one. The cube is halved while it still has one,
//! and then each coordinate in turn is brought as near to 0 as the others allow.

use super::context::IncrementalContext;
use super::cutting::{Cutting, Hole, holes_in};
use crate::arith::{Condition, Int, Quasi, Rational, Sorts, Test, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::{AnyCell, Effort, Literal, Point, Space, Theory};

/// The work that the search for a small point may take: a few hundred small questions.
const WORK_FOR_A_POINT: u64 = 3_000_000;
/// Over ℝ, the denominators that are tried in turn.
const DENOMINATORS: [i32; 7] = [1, 2, 3, 4, 10, 100, 1000];

/// A point of `cell` in none of `others`, which must not cover it.
pub(in crate::theory) fn point_outside(
    cell: &AnyCell,
    others: &[AnyCell],
    space: &Space,
    effort: Effort,
    budget: &Budget,
) -> Result<Point, Limit> {
    let question = PointQuestion {
        literals: Literal::all_of(cell),
        holes: holes_in(cell, others, budget)?,
        space: space.clone(),
        budget,
    };
    let mut best = question.point(&[])?.ok_or(Limit::SelfCheck)?;
    if effort == Effort::Quick {
        return Ok(best);
    }
    let mut variables: Vec<Var> = others.iter().chain([cell]).flat_map(numbers).collect();
    variables.sort_unstable();
    variables.dedup();
    budget.attempt(WORK_FOR_A_POINT, || {
        if !variables.iter().any(|variable| space.is_real(*variable)) {
            return question.shrink(&mut best, &variables);
        }
        for denominator in DENOMINATORS.map(Int::from) {
            let scaled = question.scaled(&variables, &denominator);
            if let Some(mut point) = scaled.point(&[])? {
                scaled.shrink(&mut point, &variables)?;
                for &variable in &variables {
                    best.set_number(
                        variable,
                        Rational::new(point.number(variable).to_integer(), denominator.clone()),
                    );
                }
                break;
            }
        }
        Ok(())
    })?;
    Ok(best)
}

fn numbers(cell: &AnyCell) -> Vec<Var> {
    let mut variables = cell.variables();
    variables.retain(|variable| !cell.propositions().contains(variable));
    variables
}

/// Which points meet the literals and lie in no hole?
struct PointQuestion<'a> {
    literals: Vec<Literal>,
    holes: Vec<Hole>,
    space: Space,
    budget: &'a Budget,
}

impl<'a> PointQuestion<'a> {
    fn point(&self, more: &[Literal]) -> Result<Option<Point>, Limit> {
        let mut context = IncrementalContext::new(&self.space, self.budget);
        context.require_all(self.literals.iter().chain(more))?;
        self.budget.spend(self.holes.iter().map(|hole| 20 * hole.len() as u64).sum())?;
        Cutting::new(context, self.holes.clone()).free_point()
    }

    /// The same question over ℤ, about the numerators of fractions with this denominator.
    fn scaled(&self, variables: &[Var], denominator: &Int) -> PointQuestion<'a> {
        let scaled = |literal: &Literal| match literal {
            Literal::Number(condition) => Literal::Number(condition.on_grid(denominator)),
            proposition => proposition.clone(),
        };
        let integers = variables.iter().filter(|variable| !self.space.is_real(**variable)).map(|&integer| {
            Literal::Number(Condition {
                form: Quasi::variable(integer),
                test: Test::Multiple(denominator.clone()),
            })
        });
        PointQuestion {
            literals: self.literals.iter().map(scaled).chain(integers).collect(),
            holes: self.holes.iter().map(|hole| hole.iter().map(scaled).collect()).collect(),
            space: self.space.in_theory(Theory::Int),
            budget: self.budget,
        }
    }

    /// Over ℤ, replaces an answer by ever smaller ones.
    fn shrink(&self, best: &mut Point, variables: &[Var]) -> Result<(), Limit> {
        let mut settled = self.bisect(best, variables, &[])?;
        for &variable in variables.iter().rev() {
            settled.extend(self.bisect(best, &[variable], &settled)?);
            let size = best.number(variable).to_integer().abs();
            if best.number(variable).numer().is_negative() {
                let mirrored = Condition { form: Quasi::variable(variable).plus(&-size), test: Test::Zero };
                if let Some(point) = self.point(&[&settled[..], &[Literal::Number(mirrored)]].concat())? {
                    *best = point;
                }
            }
            let form = Quasi::variable(variable).plus(&-best.number(variable).to_integer());
            settled.push(Literal::Number(Condition { form, test: Test::Zero }));
        }
        Ok(())
    }

    /// Makes the greatest magnitude among `variables` as small as it can be, and gives the bounds that keep it so.
    fn bisect(
        &self,
        best: &mut Point,
        variables: &[Var],
        settled: &[Literal],
    ) -> Result<Vec<Literal>, Limit> {
        let radius = |point: &Point| {
            variables.iter().map(|&v| point.number(v).to_integer().abs()).max().unwrap_or_default()
        };
        let cube = |radius: &Int| -> Vec<Literal> {
            let faces = variables.iter().flat_map(|&v| [Quasi::variable(v), Quasi::variable(v).negated()]);
            faces.map(|form| Literal::Number(Condition::non_negative(form.plus(radius)))).collect()
        };
        // No answer is nearer than this.
        let mut least = Int::ZERO;
        while least < radius(best) {
            // Small answers are the usual ones, so the radius doubles before it halves.
            let tried = ((&least + radius(best)) / Int::from(2)).min(&least * Int::from(4));
            match self.point(&[settled, &cube(&tried)].concat())? {
                Some(point) => *best = point,
                None => least = tried + Int::ONE,
            }
        }
        Ok(cube(&least))
    }
}
