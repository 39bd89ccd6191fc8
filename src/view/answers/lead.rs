//! The first line of the playground's answer, with what its plot marks.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use super::conclusion::{CaseRow, Conclusion, LeadForm};
use super::headline::Headline;
use crate::arith::{Int, Rational, Var};
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::syntax::{Objective, QuestionKind, SourceQuestion};
use crate::view::atoms::TypedAtom;
use crate::view::print::Printer;
use crate::view::reasons::why::Why;
use crate::view::{Point, Solution};

/// What writing an objective's coefficients may take.
const WORK_FOR_A_LEVEL_LINE: u64 = 1_000_000;

/// The answer as a person would give it, in the words of `ask`. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub(crate) struct Lead {
    #[tsify(type = "true")]
    ok: bool,
    asked: QuestionKind,
    /// What the line tells.
    form: LeadForm,
    /// Such as "One solution: x = 5, y = 3". It has no full stop. Only the digits of one number can make it long.
    line: Headline,
    /// What the same question has over other numbers, such as "Relaxed to ℝ: 165/4, at x = 9/4, y = 15/4".
    aside: Option<Headline>,
    /// To ring in the plot: all the solutions if they are few, or the best, first or last one, even if it is
    /// too long for the line. Of a sentence, its witness.
    points: Vec<Point>,
    /// The number of solutions, where it is known and finite.
    count: Option<String>,
    /// Whether they are known to be infinitely many.
    is_infinite: bool,
    /// An optimum, attained or approached, or the value of a term.
    value: Option<String>,
    /// The objective of an optimum, if it is linear. Its level line is where it has `value`.
    level: Option<LevelLine>,
    /// The free variables that the question does not list.
    parameters: Vec<String>,
    /// With the form `formula`, its cases. Where none applies there is no solution. If they are too long
    /// for the line, that only says how many there are.
    cases: Vec<CaseRow>,
    /// The same in the notation of isl and barvinok, where that has one.
    isl: Option<String>,
}

/// A solution with its lead. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct LedSolution {
    #[tsify(type = "true")]
    ok: bool,
    asked: QuestionKind,
    /// Just what `solve` gives.
    solution: Solution,
    /// Null where it needs work of its own, as a count, an optimum and a first or last point always do.
    /// Then `Playground.lead` gives it.
    lead: Option<Lead>,
    /// Those that the plot can draw, if they are few. Of a sentence, those of its body.
    pub(super) atoms: Vec<TypedAtom>,
    /// Why there is no solution, if that is quickly found. Otherwise `Playground.why` gives it.
    pub(super) why: Option<Why>,
    /// The variables that get a slider and no axis.
    parameters: Vec<String>,
    /// Of one of isl's maps that can be drawn as arrows, its domain's coordinates and its image's.
    map: Option<[Vec<String>; 2]>,
}

/// A term as the sum of each coefficient times its variable, and a constant. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct LevelLine {
    #[tsify(type = "Record<string, string>")]
    coefficients: BTreeMap<String, String>,
    constant: String,
}

impl Lead {
    pub(super) fn new(question: &SourceQuestion, conclusion: Conclusion, budget: &Budget) -> Lead {
        let Conclusion { form, line, aside, points, count, is_infinite, value, formulas, .. } = conclusion;
        let (cases, isl) = formulas.map(|formulas| (formulas.rows, formulas.isl)).unwrap_or_default();
        let name = |variable: Var| question.formula.space.variables[variable as usize].name.clone();
        let parameters = super::parameters(question).into_iter().map(name).collect();
        let objective = question.objective.as_ref().filter(|_| question.kind != QuestionKind::Value);
        let level = objective.and_then(|objective| {
            budget.extra(WORK_FOR_A_LEVEL_LINE, || LevelLine::of(objective, &question.formula, budget))?
        });
        Lead {
            ok: true,
            asked: question.kind,
            form,
            line,
            aside,
            points,
            count,
            is_infinite,
            value,
            level,
            parameters,
            cases,
            isl,
        }
    }
}

impl LedSolution {
    pub(super) fn new(question: &SourceQuestion, solution: Solution, lead: Option<Lead>) -> LedSolution {
        let (asked, variables) = (question.kind, &solution.variables);
        let is_drawable = |[domain, image]: &[Vec<String>; 2]| {
            let are_free = domain.iter().chain(image).all(|name| variables.contains(name));
            asked == QuestionKind::Solutions && domain.len() == image.len() && domain.len() <= 2 && are_free
        };
        let map = question.map.clone().filter(is_drawable);
        let parameters = match &map {
            Some(sides) => variables.iter().filter(|name| !sides.concat().contains(name)).cloned().collect(),
            // `solve for y` is best seen as a graph over x.
            None if asked == QuestionKind::Solutions && !question.states_parameters => Vec::new(),
            None => {
                super::parameters(question).into_iter().map(|at| variables[at as usize].clone()).collect()
            }
        };
        LedSolution { ok: true, asked, solution, lead, atoms: Vec::new(), why: None, parameters, map }
    }

    pub fn solution_mut(&mut self) -> &mut Solution {
        &mut self.solution
    }
}

impl LevelLine {
    /// Only for a linear term.
    pub fn of(objective: &Objective, formula: &Formula, budget: &Budget) -> Result<Option<LevelLine>, Limit> {
        if objective.numerator.variables().any(|variable| variable as usize >= formula.space.free) {
            return Ok(None);
        }
        let printer = Printer::of(formula, &[], budget);
        let number = |numerator: &Int| {
            printer.fraction(&Rational::new(numerator.clone(), objective.denominator.clone()))
        };
        let mut coefficients = BTreeMap::new();
        for (variable, coefficient) in &objective.numerator.terms {
            coefficients
                .insert(formula.space.variables[*variable as usize].name.clone(), number(coefficient)?);
        }
        Ok(Some(LevelLine { coefficients, constant: number(&objective.numerator.constant)? }))
    }
}
