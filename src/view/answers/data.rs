//! The result of `ask`.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use crate::error::Diagnostic;
use crate::syntax::QuestionKind;
use crate::theory::Theory;
use crate::view::Point;
use crate::view::print::Phrase;

/// The answer to the question that a source asks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Answer {
    #[cfg_attr(feature = "wasm", tsify(type = "true"))]
    pub(super) ok: bool,
    /// What was asked for. A source that is only a formula asks for its solutions.
    pub asked: QuestionKind,
    /// The theory in which it was answered.
    pub theory: Theory,
    /// The free variables that the question lists, or all of them if it lists none.
    pub unknowns: Vec<String>,
    /// The other free variables.
    pub parameters: Vec<String>,
    /// The answer as a person would give it, such as `37, at x = 7/3, y = 6`.
    pub text: String,
    /// The same in LaTeX.
    pub latex: String,
    /// They do not overlap. Where none applies there is no solution, so a count is 0. Without parameters
    /// there is at most one, and its `when` is true.
    pub cases: Vec<AnswerCase>,
    /// Where the source was read by a rule, but perhaps not as it was meant.
    pub warnings: Vec<Diagnostic>,
    /// For a terminal, a line for each case, where they are too long for one.
    #[serde(skip)]
    pub(super) rows: Vec<String>,
    /// Further lines for a terminal.
    #[serde(skip)]
    pub(super) remarks: Vec<String>,
}

/// The answer for some values of the parameters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct AnswerCase {
    /// A formula in the parameters.
    pub when: Expression,
    /// The count, the optimum, the measure or the value. Missing for infinitely many, for an unbounded term, and where
    /// solutions are asked for.
    pub value: Option<Expression>,
    /// A term for each unknown, by name: the best, first or last solution, or one that is known to be the only one.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, Expression> | null"))]
    pub at: Option<BTreeMap<String, Expression>>,
}

/// A formula or a term, in three notations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Expression {
    /// In the formula language.
    pub text: String,
    /// In LaTeX.
    pub latex: String,
    /// In SMT-LIB.
    pub smtlib: String,
}

impl AnswerCase {
    pub(super) fn always() -> AnswerCase {
        AnswerCase { when: Phrase::truth(true).into(), value: None, at: None }
    }

    pub(super) fn at_point(point: &Point) -> AnswerCase {
        let terms = point.iter().map(|(name, value)| (name.into(), Expression::constant(value)));
        AnswerCase { at: Some(terms.collect()), ..AnswerCase::always() }
    }
}

impl Expression {
    /// A value as a [`Point`] has it: `-7`, `1/3` or `true`.
    pub(super) fn constant(value: &str) -> Expression {
        let magnitude = value.trim_start_matches('-');
        let [latex, smtlib] = match magnitude.split_once('/') {
            Some((above, below)) => [format!("\\frac{{{above}}}{{{below}}}"), format!("(/ {above} {below})")],
            None if value.starts_with(char::is_alphabetic) => [format!("\\text{{{value}}}"), value.into()],
            None => [magnitude.into(), magnitude.into()],
        };
        if magnitude == value {
            return Expression { text: value.into(), latex, smtlib };
        }
        Expression {
            text: format!("−{magnitude}"),
            latex: format!("-{latex}"),
            smtlib: format!("(- {smtlib})"),
        }
    }
}

impl From<Phrase> for Expression {
    fn from(Phrase { text, latex, smtlib, .. }: Phrase) -> Expression {
        Expression { text, latex, smtlib }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// For a terminal: the answer, and then what it leaves out.
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows.is_empty() { f.write_str(&self.text) } else { f.write_str(&self.rows.join("\n")) }?;
        self.remarks.iter().try_for_each(|remark| write!(f, "\n{remark}"))
    }
}
