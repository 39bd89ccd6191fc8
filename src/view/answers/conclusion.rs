//! What a question comes to, before it is shaped for a caller.

use serde::Serialize;

use super::data::AnswerCase;
use super::headline::Headline;
use crate::solve::parametric::Piecewise;
use crate::view::Point;

/// What the first line tells, so that the page need not tell it again. Internal to the playground.
///
/// - `none`: there is no solution. `all`: every point is one. `truth`: a sentence is true or false.
/// - `points`: every solution. `general`: the general solution. `set`: the set as a formula.
/// - `size`: only how many solutions there are, or that there are some.
/// - `best`: an optimum, a first or last solution, or that there is no such. `value`: a term's value.
/// - `formula`: a count, a volume, an optimum or a first or last solution, in parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum LeadForm {
    None,
    All,
    Truth,
    Points,
    General,
    Set,
    Size,
    Best,
    Value,
    Formula,
}

// Only the playground reads the form, the points and the count.
#[cfg_attr(not(feature = "wasm"), expect(dead_code))]
pub(super) struct Conclusion {
    pub form: LeadForm,
    pub line: Headline,
    /// What the same question has over other numbers.
    pub aside: Option<Headline>,
    /// The point or the set that is too long for the line.
    pub rest: Option<Headline>,
    pub cases: Vec<AnswerCase>,
    /// Those that the line is about.
    pub points: Vec<Point>,
    /// The number of solutions, where it is known and finite.
    pub count: Option<String>,
    pub is_infinite: bool,
    /// That of an optimum or of a term.
    pub value: Option<String>,
    /// With the form `formula`.
    pub formulas: Option<Formulas>,
}

#[cfg_attr(not(feature = "wasm"), expect(dead_code))]
pub(super) struct Formulas {
    /// The cases that are shown, one to a row. An optimum's may lack their points.
    pub shown: Piecewise,
    /// An optimum's cases with their points, where those take more cases than its value does.
    pub with_points: Option<Piecewise>,
    pub rows: Vec<CaseRow>,
    /// Each case as a line, without an optimum's point.
    pub lines: Vec<Headline>,
    /// Where an optimum is attained, case by case.
    pub places: Vec<Headline>,
    /// In the notation of isl and barvinok, where that has one.
    pub isl: Option<String>,
}

/// One case of an answer in parameters. Internal to the playground.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub(super) struct CaseRow {
    /// Such as "2n − 2, at i = n − 1" or "infinitely many".
    pub says: Headline,
    /// Null if it is always so.
    pub when: Option<Headline>,
}

impl Conclusion {
    pub fn new(form: LeadForm, line: Headline) -> Conclusion {
        Conclusion {
            form,
            line,
            aside: None,
            rest: None,
            cases: Vec::new(),
            points: Vec::new(),
            count: None,
            is_infinite: false,
            value: None,
            formulas: None,
        }
    }
}
