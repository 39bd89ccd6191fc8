//! An answer in parameters at given values of them, for the playground's table, graph and sliders.
//!
//! The formula gives them where it is quickly found. Otherwise the parameters are fixed and the plain question
//! is answered, value by value, so a table fills in although its formula is too large.

mod opening;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_traits::Zero;
use serde::Serialize;
use tsify::Tsify;

use self::opening::ParameterRange;
use super::conclusion::{Conclusion, Formulas};
use super::lead::LevelLine;
use super::other_numbers::Posed;
use super::{concluded, parameters, refuse_other_sorts};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::formula::Node;
use crate::options::Options;
use crate::solve::parametric::GuardedSum;
use crate::syntax::{QuestionKind, SourceQuestion};
use crate::theory::{self, Theory};
use crate::view::Point;
use crate::view::layers::Frame;
use crate::view::plot::named_point;
use crate::view::summary::over_free_variables;

/// Each is some tenths of a second.
const WORK_FOR_THE_FORMULA: u64 = 200_000_000;
const WORK_FOR_A_VALUE: u64 = 300_000_000;
/// After so many values in a row have been too much work, the rest are not tried.
const MOST_LIMITS: usize = 3;

/// What holds of an answer at all values of its parameters. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub(crate) struct Tabulation {
    asked: QuestionKind,
    unknowns: Vec<String>,
    parameters: Vec<ParameterRange>,
    /// The answer where the sliders start.
    opening: TableValue,
    /// The objective of an optimum, if it is linear.
    level: Option<LevelLine>,
    /// The text of each case's condition. Null if the formula is not at hand, so that each value is slow.
    cases: Option<Vec<String>>,
    /// Whether each term is a polynomial in real parameters between two borders, so that its graph is a curve.
    is_smooth: bool,
}

/// The answer at one value of each parameter. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct TableValue {
    kind: TableValueKind,
    /// The position of its case, if the formula is at hand and one applies.
    case: Option<usize>,
    /// The count, the volume or the optimum.
    value: Option<String>,
    /// The best, first or last solution.
    at: Option<Point>,
}

/// `endless`: infinitely many, or no best, first or last. `limit`: too much work. Internal to the playground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
enum TableValueKind {
    Found,
    None,
    Endless,
    Limit,
}

impl TableValue {
    fn new(case: Option<usize>, value: Option<String>, at: Option<Point>) -> TableValue {
        let kind =
            if value.is_some() || at.is_some() { TableValueKind::Found } else { TableValueKind::Endless };
        TableValue { kind, case, value, at }
    }

    fn lacking(kind: TableValueKind) -> TableValue {
        TableValue { kind, case: None, value: None, at: None }
    }
}

pub(crate) struct ValueTable {
    question: SourceQuestion,
    parameters: Vec<Var>,
    formulas: Option<Formulas>,
}

impl ValueTable {
    pub fn new(source: &str, question: SourceQuestion, budget: &Budget) -> Result<ValueTable, Error> {
        let parameters = parameters(&question);
        // A number has its values even where the formula is refused, but a proposition has no slider.
        if parameters.iter().any(|parameter| question.formula.space.is_proposition(*parameter)) {
            refuse_other_sorts(
                Posed { source, options: &Options::default(), question: &question, budget },
                &parameters,
            )?;
        }
        let formulas = conclusion(&question, WORK_FOR_THE_FORMULA, budget).and_then(|found| found.formulas);
        Ok(ValueTable { question, parameters, formulas })
    }

    pub fn tabulation(&self, budget: &Budget) -> Result<Tabulation, Limit> {
        let SourceQuestion { kind, formula, unknowns, objective, .. } = &self.question;
        let (parameters, start) = opening::ranges(self, budget);
        let level =
            objective.as_ref().map(|objective| LevelLine::of(objective, formula, budget)).transpose()?;
        let conditions = |formulas: &Formulas| {
            let whens = formulas.rows.iter().map(|row| row.when.as_ref());
            whens.map(|when| when.map(|when| when.text.clone()).unwrap_or_default()).collect()
        };
        Ok(Tabulation {
            asked: *kind,
            unknowns: unknowns.iter().map(|unknown| self.name(*unknown)).collect(),
            parameters,
            opening: self.reading(&start, WORK_FOR_A_VALUE, budget),
            level: level.flatten(),
            cases: self.formulas.as_ref().map(conditions),
            is_smooth: self.formulas.is_some() && formula.space.theory == Theory::Real,
        })
    }

    pub fn readings(
        &self,
        points: &[BTreeMap<String, String>],
        budget: &Budget,
    ) -> Result<Vec<TableValue>, Error> {
        let (mut readings, mut limits) = (Vec::new(), 0);
        for values in points {
            let (_, point) = named_point(&self.question.formula.space, values)?;
            let reading = match limits {
                MOST_LIMITS => TableValue::lacking(TableValueKind::Limit),
                _ => self.reading(&point, WORK_FOR_A_VALUE, budget),
            };
            limits = if reading.kind == TableValueKind::Limit { MOST_LIMITS.min(limits + 1) } else { 0 };
            readings.push(reading);
        }
        Ok(readings)
    }

    /// The values of the first parameter at which the formula may change, with the others as given.
    pub fn borders(&self, values: &BTreeMap<String, String>) -> Result<Vec<String>, Error> {
        let (_, point) = named_point(&self.question.formula.space, values)?;
        let borders = self.parameters.first().map(|first| opening::borders(self, *first, &point));
        Ok(borders.iter().flatten().map(ToString::to_string).collect())
    }

    fn name(&self, variable: Var) -> String {
        self.question.formula.space.variables[variable as usize].name.clone()
    }

    fn reading(&self, point: &theory::Point, work: u64, budget: &Budget) -> TableValue {
        let reading = match &self.formulas {
            Some(formulas) => budget.extra(work, || self.by_formula(formulas, point, budget)),
            None => self.by_fixing(point, work, budget),
        };
        reading.unwrap_or(TableValue::lacking(TableValueKind::Limit))
    }

    fn by_formula(
        &self,
        formulas: &Formulas,
        point: &theory::Point,
        budget: &Budget,
    ) -> Result<TableValue, Limit> {
        let fullest = formulas.with_points.as_ref().unwrap_or(&formulas.shown);
        let Some(case) = fullest.case_at(point) else {
            return Ok(TableValue::lacking(TableValueKind::None));
        };
        let outcome = &fullest.cases[case].outcome;
        over_free_variables(&self.question.formula, budget, |frame| {
            let solution = |terms: &Vec<GuardedSum>| {
                let mut solution = theory::Point::default();
                for (&unknown, term) in self.question.unknowns.iter().zip(terms) {
                    match frame.is_proposition(unknown) {
                        true => solution.set_truth(unknown, !term.value(point).is_zero()),
                        false => solution.set_number(unknown, term.value(point)),
                    }
                }
                Frame { variables: &self.question.unknowns, ..frame }.point(&solution)
            };
            let value = outcome.value.as_ref().map(|term| frame.printer.fraction(&term.value(point)));
            Ok(TableValue::new(
                formulas.shown.case_at(point),
                value.transpose()?,
                outcome.at.as_ref().map(solution).transpose()?,
            ))
        })
    }

    /// `None` at a limit.
    fn by_fixing(&self, point: &theory::Point, work: u64, budget: &Budget) -> Option<TableValue> {
        let Conclusion { cases, count, value, mut points, .. } =
            conclusion(&self.fixed(point), work, budget)?;
        if cases.is_empty() {
            return Some(TableValue::lacking(TableValueKind::None));
        }
        let at = points.pop().filter(|_| count.is_none());
        Some(TableValue::new(None, count.or(value), at))
    }

    /// The plain question.
    fn fixed(&self, point: &theory::Point) -> SourceQuestion {
        let SourceQuestion { kind, formula, unknowns, objective, .. } = &self.question;
        let mut formula = formula.clone().unboxed();
        let agreement = formula.agreement(self.parameters.iter().copied(), point);
        formula.restrict(agreement);
        // An objective needs the parameters to stay free, and a volume needs them gone.
        if objective.is_none() {
            let (free, all) = (formula.space.free as Var, formula.space.variables.len() as Var);
            formula.reorder(
                &[unknowns, &self.parameters, &Vec::from_iter(free..all)].map(|part| &part[..]).concat(),
            );
            formula.space.free = unknowns.len();
            formula.root = formula.add(Node::Exists((unknowns.len() as Var..free).collect(), formula.root));
        }
        let unknowns = (0..formula.space.free as Var).collect();
        SourceQuestion::about(formula, *kind, unknowns, objective.clone())
    }
}

/// `None` if it takes more than this work, or is refused. It has nothing about other numbers.
fn conclusion(question: &SourceQuestion, work: u64, budget: &Budget) -> Option<Conclusion> {
    let posed = Posed { source: "", options: &Options::default(), question, budget };
    budget.extra(work, || Ok(concluded(posed).ok()))?
}
