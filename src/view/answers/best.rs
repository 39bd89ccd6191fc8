//! Answers that are one value or one point: an optimum, the first or last solution, a volume, and a term's value.

use num_integer::Integer;

use super::conclusion::{Conclusion, LeadForm};
use super::data::{AnswerCase, Expression};
use super::headline::Headline;
use super::other_numbers::{Posed, reals};
use crate::arith::{Int, Rational};
use crate::budget::Limit;
use crate::formula::Formula;
use crate::solve::parametric::{self, FibreSize};
use crate::solve::questions::{Escape, Lexmin, lexmin, relaxation};
use crate::solve::{self, Goal};
use crate::syntax::Objective;
use crate::theory;
use crate::view::Point;
use crate::view::layers::Frame;

/// What the relaxation may take: some milliseconds, and a part of the work so far.
const WORK_FOR_THE_RELAXATION: u64 = 20_000_000;
/// A fraction whose denominator is this large is also given as a decimal, to so many places after its leading zeros.
const LARGE_DENOMINATOR: i32 = 30;
const PLACES: usize = 4;
/// None is given of one with more bits than this.
const MOST_BITS: u64 = 2000;

/// The value of an objective, with its digits and where it is attained.
struct Attained {
    /// `None` if it is unbounded.
    value: Option<(Rational, String)>,
    at: Option<Point>,
}

fn attained(
    formula: &Formula,
    objective: &Objective,
    goal: Goal,
    frame: Frame,
) -> Result<Option<Attained>, Limit> {
    let Some(found) = solve::optimum(formula, &objective.numerator, goal, frame.printer.budget)? else {
        return Ok(None);
    };
    let value = found.value.map(|value| value / &objective.denominator);
    let digits = value.as_ref().map(|value| frame.printer.fraction(value)).transpose()?;
    let at = found.is_attained.then(|| frame.point(&found.point)).transpose()?;
    Ok(Some(Attained { value: value.zip(digits), at }))
}

impl Attained {
    /// With whether it gives the point. `no` is that word as it would start the line.
    fn line(&self, goal: Goal, no: &str) -> (Headline, bool) {
        let none =
            Headline::from(no).words(if goal == Goal::Least { " least value" } else { " greatest value" });
        match (&self.value, &self.at) {
            (None, _) => (none.words(": the objective is unbounded"), true),
            (Some(value), None) => {
                (none.words(": ").then(number(value)).words(" is approached, but not reached"), true)
            }
            (Some(value), Some(at)) if at.is_empty() => (number(value), true),
            (Some(value), Some(at)) => match Headline::short_point(at) {
                Some(point) => (number(value).words(", at ").then(point), true),
                None => (number(value), false),
            },
        }
    }
}

pub(super) fn optimum(posed: Posed, goal: Goal, frame: Frame) -> Result<Conclusion, Limit> {
    let (formula, budget) = (&posed.question.formula, posed.budget);
    let objective = posed.question.objective.as_ref().ok_or(Limit::SelfCheck)?;
    let extended = objective.beside(formula);
    let found = attained(&extended, objective, goal, frame)?;
    let relaxed = budget.extra(WORK_FOR_THE_RELAXATION + budget.spent() / 4, || {
        let is_linear = extended.space.free == formula.space.free;
        relaxation(formula)
            .filter(|_| is_linear)
            .map_or(Ok(None), |real| attained(&real, objective, goal, frame))
    });
    let differs = |relaxed: &Attained| found.as_ref().is_none_or(|found| found.value != relaxed.value);
    let aside = relaxed
        .flatten()
        .filter(differs)
        .map(|relaxed| reals("Relaxed to ").then(relaxed.line(goal, "no").0));
    let Some(found) = found else {
        let line = if aside.is_some() { "No whole solutions" } else { "No solution" };
        return Ok(Conclusion {
            aside,
            count: Some("0".into()),
            ..Conclusion::new(LeadForm::None, line.into())
        });
    };
    let ((line, has_point), value) = (found.line(goal, "No"), found.value.map(|(_, digits)| digits));
    let case = found.at.as_ref().map_or_else(AnswerCase::always, AnswerCase::at_point);
    Ok(Conclusion {
        aside,
        rest: found
            .at
            .as_ref()
            .filter(|_| !has_point)
            .map(|at| Headline::from("at ").then(Headline::point(at))),
        cases: vec![AnswerCase { value: value.as_deref().map(Expression::constant), ..case }],
        points: Vec::from_iter(found.at),
        value,
        ..Conclusion::new(LeadForm::Best, line)
    })
}

/// The first solution, or the last.
pub(super) fn end(posed: Posed, goal: Goal, frame: Frame) -> Result<Conclusion, Limit> {
    let (formula, unknowns) = (&posed.question.formula, &posed.question.unknowns[..]);
    let Some(Lexmin { point, escape }) = lexmin(formula, unknowns, goal, posed.budget)? else {
        return Ok(posed.no_solution());
    };
    let point = Frame { variables: unknowns, ..frame }.point(&point)?;
    let [which, side] = if goal == Goal::Least { ["first", "below"] } else { ["last", "above"] };
    let Some(Escape { position, limit }) = escape else {
        let short = if point.is_empty() { Some("True".into()) } else { Headline::short_point(&point) };
        return Ok(Conclusion {
            rest: short.is_none().then(|| Headline::point(&point)),
            cases: vec![AnswerCase::at_point(&point)],
            points: vec![point],
            ..Conclusion::new(
                LeadForm::Best,
                short.unwrap_or_else(|| format!("There is a {which} solution")[..].into()),
            )
        });
    };
    let mut line = Headline::from("No ").words(which).words(" solution: ");
    match Headline::values(point.iter().take(position)) {
        _ if position == 0 => {}
        earlier if earlier.fits() => line = line.words("with ").then(earlier).words(", "),
        _ => line = line.words("once those before it are fixed, "),
    }
    line = line.name(&frame.name(unknowns[position]));
    line = match limit {
        None => line.words(" is unbounded ").words(side),
        Some(limit) => line
            .words(" approaches ")
            .value(&frame.printer.fraction(&limit)?)
            .words(", but does not reach it"),
    };
    Ok(Conclusion { cases: vec![AnswerCase::always()], ..Conclusion::new(LeadForm::Best, line) })
}

pub(super) fn value(posed: Posed, frame: Frame) -> Result<Conclusion, Limit> {
    let constant = posed.question.objective.as_ref().filter(|term| term.numerator.terms.is_empty());
    let Objective { numerator, denominator, .. } = constant.ok_or(Limit::SelfCheck)?;
    let value = Rational::new(numerator.constant.clone(), denominator.clone());
    let digits = frame.printer.fraction(&value)?;
    Ok(Conclusion {
        cases: vec![AnswerCase { value: Some(Expression::constant(&digits)), ..AnswerCase::always() }],
        value: Some(digits.clone()),
        ..Conclusion::new(LeadForm::Value, number(&(value, digits)))
    })
}

/// An area or a volume without parameters.
pub(super) fn measure(posed: Posed, frame: Frame) -> Result<Conclusion, Limit> {
    let measured = parametric::size(&posed.question.formula, &[], FibreSize::Volume, posed.budget)?;
    let Some(case) = measured.cases.first() else { return Ok(posed.no_solution()) };
    let value = case.outcome.value.as_ref().map(|sum| sum.value(&theory::Point::default()));
    let digits = value.as_ref().map(|value| frame.printer.fraction(value)).transpose()?;
    let infinite = if posed.question.unknowns.len() == 2 { "Infinite area" } else { "Infinite volume" };
    let line = value.zip(digits.clone()).map_or(infinite.into(), |value| number(&value));
    Ok(Conclusion {
        cases: vec![AnswerCase {
            value: digits.as_deref().map(Expression::constant),
            ..AnswerCase::always()
        }],
        is_infinite: digits.is_none(),
        value: digits,
        ..Conclusion::new(LeadForm::Value, line)
    })
}

/// `7/3`, or `−406659/875 ≈ −464.7531`.
fn number((value, digits): &(Rational, String)) -> Headline {
    let (exact, magnitude, below) = (Headline::default().value(digits), value.numer().abs(), value.denom());
    if *below < LARGE_DENOMINATOR.into() || magnitude.bits() + below.bits() > MOST_BITS {
        return exact;
    }
    let shifted = |places: usize| &magnitude * Int::from(10).pow(places as u32);
    let places = PLACES + (1..).take_while(|zeros| shifted(*zeros) < *below).count();
    let rounded = format!("{:0>1$}", shifted(places).div_nearest(below).to_string(), places + 1);
    let (whole, fraction) = rounded.split_at(rounded.len() - places);
    let sign = if value.numer().is_negative() { "-" } else { "" };
    match shifted(places).is_multiple_of(below) {
        true => exact.math(" = ", " = ").value(&format!("{sign}{whole}.{}", fraction.trim_end_matches('0'))),
        false => exact.math(" ≈ ", " \\approx ").value(&format!("{sign}{whole}.{fraction}")),
    }
}
