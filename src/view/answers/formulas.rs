//! Answers that are formulas in the parameters, case by case: `n(n + 1)/2 if n ≥ 1`.

use super::conclusion::{CaseRow, Conclusion, Formulas, LeadForm};
use super::data::AnswerCase;
use super::headline::Headline;
use super::other_numbers::Posed;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::Goal;
use crate::solve::parametric::{self, FibreSize, FormulaCase, GuardedSum, Piecewise};
use crate::syntax::{QuestionKind, SourceQuestion};
use crate::view::isl;
use crate::view::layers::Frame;
use crate::view::print::Phrase;
use crate::view::summary::{formula_of, over_variables};

pub(super) fn in_parameters(posed: Posed, parameters: &[Var]) -> Result<Conclusion, Limit> {
    let Posed { question, budget, .. } = posed;
    let formula = &question.formula.clone().unboxed();
    let (shown, with_points) = cases(question, formula, parameters, budget)?;
    if shown.cases.is_empty() {
        return Ok(posed.no_solution());
    }
    over_variables(formula, parameters, budget, |frame| {
        CaseWriter { kind: question.kind, unknowns: &question.unknowns, frame }.conclusion(shown, with_points)
    })
}

/// Those to show, and those of an optimum's points if they are more.
fn cases(
    question: &SourceQuestion,
    formula: &Formula,
    parameters: &[Var],
    budget: &Budget,
) -> Result<(Piecewise, Option<Piecewise>), Limit> {
    let unknowns = &question.unknowns[..];
    let size = |size| Ok((parametric::size(formula, parameters, size, budget)?, None));
    let end = |goal| {
        Ok((
            Piecewise::new(parametric::lexmin(formula, unknowns, goal, budget)?, &formula.space, budget)?,
            None,
        ))
    };
    let optimum = |goal| {
        let objective = question.objective.as_ref().ok_or(Limit::SelfCheck)?;
        let term = (&objective.numerator, &objective.denominator);
        let mut pieces =
            parametric::optimum(&objective.beside(formula), [unknowns, parameters], term, goal, budget)?;
        let with_points = Piecewise::new(pieces.clone(), &formula.space, budget)?;
        if with_points.cases.len() == 1 {
            return Ok((with_points, None));
        }
        pieces.iter_mut().flat_map(|piece| &mut piece.outcome.at).for_each(Vec::clear);
        let by_value = Piecewise::new(pieces, &formula.space, budget)?;
        Ok(if by_value.cases.len() < with_points.cases.len() {
            (by_value, Some(with_points))
        } else {
            (with_points, None)
        })
    };
    match question.kind {
        QuestionKind::Count => size(FibreSize::Count),
        QuestionKind::Measure => size(FibreSize::Volume),
        QuestionKind::First => end(Goal::Least),
        QuestionKind::Last => end(Goal::Greatest),
        QuestionKind::Least => optimum(Goal::Least),
        QuestionKind::Greatest => optimum(Goal::Greatest),
        QuestionKind::Solutions | QuestionKind::Value => Err(Limit::SelfCheck),
    }
}

struct CaseWriter<'a> {
    kind: QuestionKind,
    unknowns: &'a [Var],
    /// That of the parameters.
    frame: Frame<'a>,
}

struct WrittenCase {
    /// All but an optimum's point.
    says: Headline,
    /// "at x = 2, y = b − 2".
    place: Option<Headline>,
    when: Option<Headline>,
    data: AnswerCase,
}

impl WrittenCase {
    fn provided(&self, line: Headline) -> Headline {
        self.when.iter().fold(line, |line, when| line.words(" if ").then(when.clone()))
    }

    fn row(&self) -> CaseRow {
        let place = self.place.clone().filter(Headline::fits);
        CaseRow {
            says: Headline::joined([self.says.clone()].into_iter().chain(place), ", "),
            when: self.when.clone(),
        }
    }
}

fn math(phrase: &Phrase) -> Headline {
    Headline::formula(&phrase.text, &phrase.latex)
}

impl CaseWriter<'_> {
    fn conclusion(&self, shown: Piecewise, with_points: Option<Piecewise>) -> Result<Conclusion, Limit> {
        let all = |piecewise: &Piecewise| {
            piecewise.cases.iter().map(|case| self.written(case)).collect::<Result<Vec<_>, _>>()
        };
        let written = all(&shown)?;
        let lines: Vec<Headline> = written.iter().map(|case| case.provided(case.says.clone())).collect();
        let rows = written.iter().map(WrittenCase::row).collect();
        let line = Some(Headline::joined(lines.clone(), "; ")).filter(Headline::fits);
        let line = line.unwrap_or_else(|| self.outline(lines.len()));
        let written = with_points.as_ref().map_or(Ok(written), all)?;
        let (aside, places) = match &written[..] {
            [only] => (only.place.clone().filter(Headline::fits), Vec::from_iter(only.place.clone())),
            several => {
                (None, several.iter().filter_map(|case| Some(case.provided(case.place.clone()?))).collect())
            }
        };
        let isl = isl::piecewise(&shown, self.frame)?;
        Ok(Conclusion {
            aside,
            cases: written.into_iter().map(|case| case.data).collect(),
            formulas: Some(Formulas { shown, with_points, rows, lines, places, isl }),
            ..Conclusion::new(LeadForm::Formula, line)
        })
    }

    /// "3 cases in n, m".
    fn outline(&self, cases: usize) -> Headline {
        let names = self.frame.names();
        let names = Headline::series(names.iter().map(|name| Headline::default().name(name)));
        let start =
            Headline::from(&if cases == 1 { "A formula".into() } else { format!("{cases} cases") }[..]);
        if names.fits() { start.words(" in ").then(names) } else { start }
    }

    fn written(&self, FormulaCase { when, outcome, .. }: &FormulaCase) -> Result<WrittenCase, Limit> {
        let (when, is_always) = formula_of(self.frame, when)?;
        let value = outcome.value.as_ref().map(|value| self.frame.printer.guarded_sum(value)).transpose()?;
        let coordinate = |(unknown, term): (&Var, &GuardedSum)| {
            let phrase = match self.frame.is_proposition(*unknown) {
                true => self.frame.printer.bit(term)?,
                false => self.frame.printer.guarded_sum(term)?,
            };
            Ok::<_, Limit>((self.frame.name(*unknown), phrase))
        };
        let at = outcome.at.as_ref().map(|at| self.unknowns.iter().zip(at).map(coordinate).collect());
        let at: Option<Vec<(String, Phrase)>> = at.transpose()?;
        let equation = |(name, term): &(String, Phrase)| {
            Headline::default().name(name).math(" = ", " = ").then(math(term))
        };
        let point = at.as_ref().map(|at| Headline::series(at.iter().map(equation)));
        let place = point.clone().filter(|point| value.is_some() && !point.text.is_empty());
        let at = at.map(|at| at.into_iter().map(|(name, term)| (name, term.into())).collect());
        Ok(WrittenCase {
            says: self.says(value.as_ref().map(math), point),
            place: place.map(|point| Headline::from("at ").then(point)),
            when: (!is_always).then(|| math(&when)),
            data: AnswerCase { when: when.into(), value: value.map(Phrase::into), at },
        })
    }

    fn says(&self, value: Option<Headline>, point: Option<Headline>) -> Headline {
        match (value, point, self.kind) {
            (Some(value), None, QuestionKind::Greatest | QuestionKind::Least) => {
                value.words(" (not reached)")
            }
            (Some(value), _, _) => value,
            (None, Some(point), _) if point.text.is_empty() => "true".into(),
            (None, Some(point), _) => point,
            (None, None, QuestionKind::Count) => "infinitely many".into(),
            (None, None, QuestionKind::First) => "no first solution".into(),
            (None, None, QuestionKind::Last) => "no last solution".into(),
            (None, None, QuestionKind::Greatest | QuestionKind::Least) => "unbounded".into(),
            (None, None, _) => "infinite".into(),
        }
    }
}
