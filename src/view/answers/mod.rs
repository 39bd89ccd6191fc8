//! The answer to the question that a source asks, as a person would give it.
//!
//! Each kind of question comes to a [`Conclusion`]. The public [`Answer`] and the playground's lead are
//! two views of that, so they have the same words.

mod best;
mod conclusion;
mod data;
mod formulas;
mod headline;
#[cfg(feature = "wasm")]
mod lead;
mod other_numbers;
mod parametric;
mod short;
#[cfg(feature = "wasm")]
pub(crate) mod table;

use self::conclusion::{Conclusion, Formulas, LeadForm};
pub use self::data::{Answer, AnswerCase, Expression};
use self::headline::Headline;
#[cfg(feature = "wasm")]
pub(crate) use self::lead::{Lead, LedSolution, LevelLine};
pub(crate) use self::other_numbers::Posed;
use self::short::ShortSet;
use super::layers::Frame;
use super::solution::domain;
use super::summary::{Summary, over_free_variables};
use crate::arith::Var;
use crate::budget::Limit;
use crate::error::Error;
use crate::sdf::Chain;
use crate::solve::questions;
use crate::solve::{self, Goal};
use crate::syntax::{QuestionKind, SourceQuestion, text_name};
use crate::theory::{AnyCell, VariableSort};

pub(crate) fn answer(posed: Posed) -> Result<Answer, Error> {
    let Conclusion { mut line, mut aside, rest, cases, formulas, .. } = concluded(posed)?;
    let (mut rows, mut rest) = (Vec::new(), Vec::from_iter(rest));
    if let Some(Formulas { lines, places, .. }) = formulas {
        (line, aside, rest) = (Headline::joined(lines.clone(), "; "), None, places);
        rows.extend(lines.into_iter().filter(|_| !line.fits()).map(|row| row.text));
    }
    let SourceQuestion { kind, formula, unknowns, warnings, has_guessed_numbers, .. } = posed.question;
    let names = |variables: &[Var]| {
        variables.iter().map(|variable| formula.space.variables[*variable as usize].name.clone()).collect()
    };
    let numbers = domain(formula.shown).strip_prefix(" in ");
    let guess = numbers.filter(|_| *has_guessed_numbers && *kind != QuestionKind::Value);
    let remarks = rest.into_iter().map(|rest| rest.text).chain(guess.map(|set| format!("numbers: {set}")));
    Ok(Answer {
        ok: true,
        asked: *kind,
        theory: formula.shown,
        unknowns: names(unknowns),
        parameters: names(&parameters(posed.question)),
        latex: line.latex(),
        text: line.text,
        cases,
        warnings: warnings.clone(),
        rows,
        remarks: remarks.chain(aside.map(|aside| aside.text)).collect(),
    })
}

/// The free variables that the question does not list.
fn parameters(SourceQuestion { kind, formula, unknowns, .. }: &SourceQuestion) -> Vec<Var> {
    let mut is_parameter = vec![*kind != QuestionKind::Value; formula.space.free];
    unknowns.iter().for_each(|unknown| is_parameter[*unknown as usize] = false);
    (0..).zip(is_parameter).filter(|(_, is_parameter)| *is_parameter).map(|(variable, _)| variable).collect()
}

fn concluded(posed: Posed) -> Result<Conclusion, Error> {
    let Posed { question, budget, .. } = posed;
    let (formula, parameters) = (&question.formula, parameters(question));
    if question.kind != QuestionKind::Solutions && !parameters.is_empty() {
        refuse_other_sorts(posed, &parameters)?;
        return Ok(formulas::in_parameters(posed, &parameters)?);
    }
    Ok(over_free_variables(formula, budget, |frame| match question.kind {
        QuestionKind::Solutions => {
            let chain = solve::chain(formula, formula.root, budget)?;
            let mut summary = Summary::new(formula, &chain, frame)?;
            summary.add_extras(formula, &chain, frame);
            solutions(posed, &chain, &summary, frame)
        }
        QuestionKind::Count => count(posed, frame),
        QuestionKind::Greatest => best::optimum(posed, Goal::Greatest, frame),
        QuestionKind::Least => best::optimum(posed, Goal::Least, frame),
        QuestionKind::First => best::end(posed, Goal::Least, frame),
        QuestionKind::Last => best::end(posed, Goal::Greatest, frame),
        QuestionKind::Value => best::value(posed, frame),
        QuestionKind::Measure => best::measure(posed, frame),
    })?)
}

/// A parameter must be a number, and what is counted in parameters must not be a real.
fn refuse_other_sorts(Posed { source, question, .. }: Posed, parameters: &[Var]) -> Result<(), Error> {
    let SourceQuestion { kind, formula, unknowns, span, .. } = question;
    let name_of_a = |sort: VariableSort, variables: &[Var]| {
        let variables = variables.iter().map(|variable| &formula.space.variables[*variable as usize]);
        variables.filter(|variable| variable.sort == sort).map(|variable| text_name(&variable.name)).next()
    };
    let (message, help) = if let Some(name) = name_of_a(VariableSort::Bool, parameters) {
        (
            format!("`{name}` is a parameter here, but it is a proposition and no number"),
            "list it among the unknowns",
        )
    } else if let Some(name) =
        name_of_a(VariableSort::Real, unknowns).filter(|_| *kind == QuestionKind::Count)
    {
        (
            format!("`{name}` is a real, and a count with parameters is of integer points"),
            "make the unknowns integers, or ask for the `area` or the `volume`",
        )
    } else {
        return Ok(());
    };
    Err(Error::outside(span.unwrap_or_default(), message, help).placed_in(source))
}

fn solutions(
    posed: Posed,
    chain: &Chain<AnyCell>,
    summary: &Summary,
    frame: Frame,
) -> Result<Conclusion, Limit> {
    let (formula, parameters) = (&posed.question.formula, parameters(posed.question));
    if formula.space.free == 0 {
        return Ok(sentence(summary));
    }
    if chain.is_empty() {
        return Ok(posed.no_solution());
    }
    if !parameters.is_empty() {
        return parametric::solutions(posed.question, &parameters, chain, summary, frame);
    }
    let set = ShortSet::new(formula, chain, summary, frame);
    Ok(Conclusion { aside: posed.in_other_numbers(&set), ..set.conclusion(summary) })
}

fn sentence(summary: &Summary) -> Conclusion {
    let truth = summary.model.is_some();
    let witness = summary.witness.clone();
    let mut line = Headline::from(if truth { "True" } else { "False" });
    let values = witness.as_ref().map(Headline::point);
    let (short, long) = (values.clone().filter(Headline::fits), values.filter(|values| !values.fits()));
    if let Some(values) = short {
        line = line.words(if truth { ", as with " } else { ". Counterexample: " }).then(values);
    }
    Conclusion {
        rest: long
            .map(|values| Headline::from(if truth { "witness: " } else { "counterexample: " }).then(values)),
        points: Vec::from_iter(witness),
        cases: Vec::from_iter(truth.then(AnswerCase::always)),
        ..Conclusion::new(LeadForm::Truth, line)
    }
}

fn count(posed: Posed, frame: Frame) -> Result<Conclusion, Limit> {
    let (formula, budget) = (&posed.question.formula, posed.budget);
    let count = questions::count(formula, budget)?;
    if count.as_ref().is_some_and(|count| count.is_zero()) {
        return Ok(posed.no_solution());
    }
    let count = count.map(|count| frame.printer.integer(&count)).transpose()?;
    Ok(Conclusion {
        cases: vec![AnswerCase { value: count.as_deref().map(Expression::constant), ..AnswerCase::always() }],
        is_infinite: count.is_none(),
        aside: count.as_ref().and_then(|count| posed.more_over_reals(count)),
        count: count.clone(),
        ..Conclusion::new(LeadForm::Size, Headline::solutions(count.as_deref()))
    })
}

#[cfg(feature = "wasm")]
pub(crate) fn lead(posed: Posed) -> Result<Lead, Error> {
    Ok(Lead::new(posed.question, concluded(posed)?, posed.budget))
}

/// The formula's solution, with the lead where that needs no solving of its own.
#[cfg(feature = "wasm")]
pub(crate) fn led_solution(posed: Posed) -> Result<LedSolution, Limit> {
    /// Some tenths of a second, of which only a projection onto parameters can take much.
    const WORK_FOR_A_LEAD: u64 = 200_000_000;
    let Posed { source, options, question, budget } = posed;
    let chain = solve::chain(&question.formula, question.formula.root, budget)?;
    over_free_variables(&question.formula, budget, |frame| {
        let (mut solution, summary) = super::Solution::with_summary(&question.formula, &chain, frame)?;
        solution.warnings = question.warnings.clone();
        let conclusion = budget.extra(WORK_FOR_A_LEAD, || match question.kind {
            QuestionKind::Solutions => solutions(posed, &chain, &summary, frame).map(Some),
            QuestionKind::Value => best::value(posed, frame).map(Some),
            _ => Ok(None),
        });
        let lead = conclusion.flatten().map(|conclusion| Lead::new(question, conclusion, budget));
        let mut led = LedSolution::new(question, solution, lead);
        led.atoms = super::atoms::typed_atoms(source, options, &question.formula);
        led.why = chain.is_empty().then(|| super::reasons::why::quick_conflict(source, options)).flatten();
        Ok(led)
    })
}
