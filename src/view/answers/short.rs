//! A set that is not empty, in a line: by its points, with parameters, as a formula, or only by its size.

use super::conclusion::{Conclusion, LeadForm};
use super::data::AnswerCase;
use super::headline::Headline;
use crate::budget::Limit;
use crate::formula::Formula;
use crate::sdf::Chain;
use crate::solve::questions::{self, list, without_quantifiers};
use crate::theory::AnyCell;
use crate::view::layers::Frame;
use crate::view::summary::Summary;
use crate::view::{Point, Verdict};

/// What counting the solutions may take, and again listing a few: some milliseconds, and a part of the work so far.
const WORK: u64 = 4_000_000;
/// So many solutions are listed. In one variable a formula says more of them as briefly.
const MOST_LISTED: usize = 5;
const MOST_VALUES: usize = 3;
/// So many variables are named in "Every x, y".
const MOST_NAMED: usize = 6;

pub(super) struct ShortSet {
    pub form: LeadForm,
    /// The whole set, unless that is too long.
    pub whole: Option<Headline>,
    /// All of its points, if they are few.
    pub points: Vec<Point>,
    /// Where it is known and finite.
    pub count: Option<String>,
    pub is_infinite: bool,
    is_in_one_variable: bool,
}

impl ShortSet {
    pub fn new(formula: &Formula, chain: &Chain<AnyCell>, summary: &Summary, frame: Frame) -> ShortSet {
        let (budget, is_in_one_variable) = (frame.printer.budget, formula.space.free == 1);
        let work = WORK + budget.spent() / 4;
        let size = match summary.is_unique {
            true => Some(Some("1".into())),
            false => budget.extra(work, || {
                let count = questions::count_of_chain(formula, chain, budget)?;
                count.map(|count| frame.printer.integer(&count)).transpose()
            }),
        };
        let (is_infinite, count) = (size == Some(None), size.flatten());
        let most = if is_in_one_variable { MOST_VALUES } else { MOST_LISTED };
        let points = match count.as_ref().and_then(|count| count.parse::<usize>().ok()) {
            Some(1) => Vec::from_iter(summary.model.clone()),
            Some(count) if count <= most => budget
                .extra(work, || listed(&without_quantifiers(formula, chain), count, frame))
                .unwrap_or_default(),
            _ => Vec::new(),
        };
        // Of a finite set with several parameters, the size says more.
        let general = summary
            .general
            .as_ref()
            .filter(|it| it.is_informative && (count.is_none() || it.parameters == 1));
        let candidates = [
            (LeadForm::All, (summary.verdict == Verdict::Valid).then(|| every(frame))),
            (LeadForm::Points, by_points(&points)),
            (LeadForm::General, general.map(|general| Headline::formula(&general.text, &general.latex))),
            (LeadForm::Set, Some(Headline::formula(&summary.phrase.text, &summary.phrase.latex))),
        ];
        let fitting = candidates.into_iter().find(|(_, line)| line.as_ref().is_some_and(Headline::fits));
        let (form, whole) = fitting.unwrap_or((LeadForm::Size, None));
        ShortSet { form, whole, points, count, is_infinite, is_in_one_variable }
    }

    pub fn conclusion(self, summary: &Summary) -> Conclusion {
        let ShortSet { mut form, mut whole, points, count, is_infinite, is_in_one_variable } = self;
        let size = Headline::solutions(count.as_deref());
        // A formula for a finite set in several variables mostly says the question again.
        if form == LeadForm::Set && count.is_some() && points.len() != 1 && !is_in_one_variable {
            (form, whole) = (LeadForm::Size, None);
        }
        let is_alternatives = form == LeadForm::Points && is_in_one_variable && points.len() > 1;
        let line = match whole {
            Some(whole) if count.is_none() || form == LeadForm::All || is_alternatives => whole,
            Some(whole) => size.words(": ").then(whole),
            None if count.is_some() || is_infinite => size,
            None => match summary.model.as_ref().and_then(Headline::short_point) {
                Some(point) => Headline::from("There are solutions, such as ").then(point),
                None => "There are solutions".into(),
            },
        };
        let rest = || Headline::from("solutions: ").math(&summary.phrase.text, &summary.phrase.latex);
        Conclusion {
            rest: (form == LeadForm::Size).then(rest),
            cases: vec![if let [only] = &points[..] {
                AnswerCase::at_point(only)
            } else {
                AnswerCase::always()
            }],
            points,
            count,
            is_infinite,
            ..Conclusion::new(form, line)
        }
    }
}

fn listed(plain: &Formula, count: usize, frame: Frame) -> Result<Vec<Point>, Limit> {
    let listed = list(plain, count, frame.printer.budget)?;
    if listed.points.len() != count || !listed.is_complete {
        return Err(Limit::SelfCheck);
    }
    listed.points.iter().map(|point| frame.point(point)).collect()
}

/// That the frame's variables may have any values.
pub(super) fn every(frame: Frame) -> Headline {
    if frame.variables.len() > MOST_NAMED || !frame.propositions().is_empty() {
        return "Always true".into();
    }
    Headline::from("Every ")
        .then(Headline::series(frame.names().iter().map(|name| Headline::default().name(name))))
}

fn by_points(points: &[Point]) -> Option<Headline> {
    let first = points.first()?;
    if points.len() == 1 {
        return Headline::short_point(first);
    }
    if first.iter().count() == 1 {
        return Some(Headline::joined(points.iter().map(Headline::point), " or "));
    }
    let tuple =
        |point: &Point| Headline::tuple(point.iter().map(|(_, value)| Headline::default().value(value)));
    let names = Headline::tuple(first.iter().map(|(name, _)| Headline::default().name(name)));
    Some(names.math(" = ", " = ").then(Headline::series(points.iter().map(tuple))))
}
