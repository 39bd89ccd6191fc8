//! The questions of the playground's Ask tab. Unlike the public calls, they may be about the non-solutions.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::answers::table::ValueTable;
use super::answers::{self, Lead, LevelLine, Posed};
use super::plot::named_point;
use super::{Count, List, Optima, questions};
use crate::arith::Var;
use crate::budget::Budget;
use crate::error::Error;
use crate::formula::{Formula, Node};
use crate::options::Options;
use crate::syntax::{self, Objective, QuestionKind, SourceQuestion};

/// Internal to the playground.
#[derive(Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Asked {
    source: String,
    options: Options,
    /// Whether it is about the points at which the formula fails.
    of_failures: bool,
    /// It is only about the points that have these values.
    #[serde(default)]
    #[tsify(type = "Record<string, string>")]
    fixed: BTreeMap<String, String>,
}

/// A question in parameters. Internal to the playground.
#[derive(Debug, PartialEq, Deserialize, Tsify)]
pub(crate) struct ParameterInquiry {
    of: Asked,
    /// Without these it is the source's own question.
    #[serde(default)]
    parameters: Vec<String>,
    /// With them it is a count, unless one of these is given.
    #[serde(default)]
    #[tsify(optional)]
    least: Option<String>,
    #[serde(default)]
    #[tsify(optional)]
    greatest: Option<String>,
}

/// A term's least and greatest value. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Reach {
    optima: Optima,
    /// Only for a linear term.
    level: Option<LevelLine>,
}

impl Asked {
    fn formula(&self, budget: &Budget) -> Result<Formula, Error> {
        let mut formula = syntax::read(&self.source, &self.options, budget)?;
        if self.of_failures {
            formula.root = formula.add(Node::Not(formula.root));
            formula.guard_first_variables(formula.space.free);
        }
        if !self.fixed.is_empty() {
            let (variables, point) = named_point(&formula.space, &self.fixed)?;
            formula = formula.unboxed();
            let agreement = formula.agreement(variables, &point);
            formula.restrict(agreement);
        }
        Ok(formula)
    }

    pub fn count(&self) -> Result<Count, Error> {
        let budget = self.options.budget();
        Ok(questions::count(&self.formula(&budget)?, Vec::new(), &budget)?)
    }

    pub fn list(&self) -> Result<List, Error> {
        let budget = self.options.budget();
        Ok(questions::list(&self.formula(&budget)?, self.options.most(), Vec::new(), &budget)?)
    }

    /// Those of so many of the first free numbers.
    pub fn ranges(&self, most: usize) -> Result<Vec<Optima>, Error> {
        let budget = self.options.budget();
        let formula = self.formula(&budget)?;
        let range =
            |variable| Ok(questions::optima(&formula, &Objective::variable(variable), Vec::new(), &budget)?);
        formula.free_numbers().into_iter().take(most).map(range).collect()
    }

    pub fn reach(&self, term: &str) -> Result<Reach, Error> {
        let budget = self.options.budget();
        let formula = self.formula(&budget)?;
        let objective = Objective::read(term, &self.source, &formula, &budget)?;
        let level = LevelLine::of(&objective, &formula, &budget)?;
        Ok(Reach {
            optima: questions::optima(&formula, &objective, objective.warnings.clone(), &budget)?,
            level,
        })
    }
}

impl ParameterInquiry {
    pub fn budget(&self) -> Budget {
        self.of.options.budget()
    }

    fn question(&self, budget: &Budget) -> Result<SourceQuestion, Error> {
        let Asked { source, options, .. } = &self.of;
        if self.parameters.is_empty() {
            // Its values need nothing about other numbers.
            return Ok(SourceQuestion {
                has_guessed_numbers: false,
                ..syntax::read_question(source, options, budget)?
            });
        }
        let formula = self.of.formula(budget)?;
        let (kind, term) = match (&self.least, &self.greatest) {
            (Some(term), _) => (QuestionKind::Least, Some(term)),
            (_, Some(term)) => (QuestionKind::Greatest, Some(term)),
            _ => (QuestionKind::Count, None),
        };
        let objective = term.map(|term| Objective::read(term, source, &formula, budget)).transpose()?;
        let is_unknown = |at: &Var| !self.parameters.contains(&formula.space.variables[*at as usize].name);
        let unknowns = (0..formula.space.free as Var).filter(is_unknown).collect();
        Ok(SourceQuestion::about(formula, kind, unknowns, objective))
    }

    pub fn lead(&self) -> Result<Lead, Error> {
        let (Asked { source, options, .. }, budget) = (&self.of, &self.budget());
        answers::lead(Posed { source, options, question: &self.question(budget)?, budget })
    }

    pub fn table(&self) -> Result<ValueTable, Error> {
        let budget = self.budget();
        ValueTable::new(&self.of.source, self.question(&budget)?, &budget)
    }
}
