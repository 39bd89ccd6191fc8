//! Answers that are formulas in the parameters, case by case: `n(n + 1)/2 if n ≥ 1`.

use num_traits::Zero;

use super::conclusion::{CaseRow, Conclusion, Formulas, LeadForm};
use super::data::AnswerCase;
use super::headline::Headline;
use super::other_numbers::Posed;
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::formula::Formula;
use crate::solve::Goal;
use crate::solve::parametric::{self, CaseOutcome, FibreSize, FormulaCase, GuardedSum, Piecewise};
use crate::syntax::{QuestionKind, SourceQuestion};
use crate::theory::Point;
use crate::view::isl;
use crate::view::layers::Frame;
use crate::view::print::Phrase;
use crate::view::summary::{formula_of, over_variables};

pub(super) fn in_parameters(posed: Posed, parameters: &[Var]) -> Result<Conclusion, Limit> {
    let Posed { question, budget, .. } = posed;
    let formula = question.formula.clone().unboxed();
    let piecewise = piecewise(question, &formula, parameters, budget)?;
    if piecewise.cases.is_empty() {
        return Ok(posed.no_solution());
    }
    over_variables(&formula, parameters, budget, |frame| {
        CaseWriter { kind: question.kind, unknowns: &question.unknowns, frame }.conclusion(piecewise)
    })
}

fn piecewise(
    question: &SourceQuestion,
    formula: &Formula,
    parameters: &[Var],
    budget: &Budget,
) -> Result<Piecewise, Limit> {
    let unknowns = &question.unknowns[..];
    let optimum = |goal| {
        let objective = question.objective.as_ref().ok_or(Limit::SelfCheck)?;
        let term = (&objective.numerator, &objective.denominator);
        parametric::optimum(&objective.beside(formula), [unknowns, parameters], term, goal, budget)
    };
    let pieces = match question.kind {
        QuestionKind::Count => return parametric::size(formula, parameters, FibreSize::Count, budget),
        QuestionKind::Measure => return parametric::size(formula, parameters, FibreSize::Volume, budget),
        QuestionKind::First => parametric::lexmin(formula, unknowns, Goal::Least, budget)?,
        QuestionKind::Last => parametric::lexmin(formula, unknowns, Goal::Greatest, budget)?,
        QuestionKind::Least => optimum(Goal::Least)?,
        QuestionKind::Greatest => optimum(Goal::Greatest)?,
        QuestionKind::Solutions | QuestionKind::Value => return Err(Limit::SelfCheck),
    };
    Piecewise::new(pieces, &formula.space, budget)
}

struct CaseWriter<'a> {
    kind: QuestionKind,
    unknowns: &'a [Var],
    /// That of the parameters.
    frame: Frame<'a>,
}

fn math(phrase: &Phrase) -> Headline {
    Headline::formula(&phrase.text, &phrase.latex)
}

impl CaseWriter<'_> {
    fn conclusion(&self, piecewise: Piecewise) -> Result<Conclusion, Limit> {
        let (mut rows, mut cases) = (Vec::new(), Vec::new());
        for case in &piecewise.cases {
            let (row, case) = self.written(case)?;
            rows.push(row);
            cases.push(case);
        }
        let whole = Headline::joined(rows.iter().map(CaseRow::line), "; ");
        let line = if whole.fits() { whole.clone() } else { self.outline(rows.len()) };
        let isl = isl::piecewise(&piecewise, self.frame)?;
        Ok(Conclusion {
            cases,
            formulas: Some(Formulas { piecewise, whole, rows, isl }),
            ..Conclusion::new(LeadForm::Formula, line)
        })
    }

    /// "3 cases in n, m".
    fn outline(&self, cases: usize) -> Headline {
        let names = self.frame.names();
        let names = Headline::series(names.iter().map(|name| Headline::default().name(name)));
        let start = if cases == 1 { "A formula".into() } else { format!("{cases} cases") };
        Headline::from(&start[..]).then(if names.fits() {
            Headline::from(" in ").then(names)
        } else {
            "".into()
        })
    }

    fn written(
        &self,
        FormulaCase { when, outcome, .. }: &FormulaCase,
    ) -> Result<(CaseRow, AnswerCase), Limit> {
        let (when, is_always) = formula_of(self.frame, when)?;
        let value = outcome.value.as_ref().map(|value| self.frame.printer.guarded_sum(value)).transpose()?;
        let coordinate = |(unknown, term): (&Var, &GuardedSum)| {
            let phrase = match self.frame.is_proposition(*unknown) {
                true => Phrase::truth(!term.value(&Point::default()).is_zero()),
                false => self.frame.printer.guarded_sum(term)?,
            };
            Ok::<_, Limit>((self.frame.name(*unknown), phrase))
        };
        let at: Option<Vec<_>> = outcome
            .at
            .as_ref()
            .map(|at| self.unknowns.iter().zip(at).map(coordinate).collect())
            .transpose()?;
        let equation = |(name, term): &(String, Phrase)| {
            Headline::default().name(name).math(" = ", " = ").then(math(term))
        };
        let says = self.says(CaseOutcome {
            value: value.as_ref().map(math),
            at: at.as_ref().map(|at| at.iter().map(equation).collect()),
        });
        let row = CaseRow { says, when: (!is_always).then(|| math(&when)) };
        let at = at.map(|at| at.into_iter().map(|(name, term)| (name, term.into())).collect());
        Ok((row, AnswerCase { when: when.into(), value: value.map(Phrase::into), at }))
    }

    fn says(&self, outcome: CaseOutcome<Headline>) -> Headline {
        match (outcome.value, outcome.at, self.kind) {
            (Some(value), Some(at), _) if at.is_empty() => value,
            (Some(value), Some(at), _) => value.words(", at ").then(Headline::series(at)),
            (Some(value), None, QuestionKind::Greatest | QuestionKind::Least) => value.words(", not reached"),
            (Some(value), None, _) => value,
            (None, Some(at), _) if at.is_empty() => "true".into(),
            (None, Some(at), _) => Headline::series(at),
            (None, None, QuestionKind::Count) => "infinitely many".into(),
            (None, None, QuestionKind::First) => "no first solution".into(),
            (None, None, QuestionKind::Last) => "no last solution".into(),
            (None, None, QuestionKind::Greatest | QuestionKind::Least) => "unbounded".into(),
            (None, None, _) => "infinite".into(),
        }
    }
}
