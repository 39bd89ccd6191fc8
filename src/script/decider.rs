//! Decides and optimises a script's sentences.

use crate::arith::{Affine, Var, components};
use crate::budget::{Budget, Limit};
use crate::error::{Error, ErrorCode};
use crate::solve::{self, Best, Goal};
use crate::syntax::smtlib::{Context, Excerpt, Model, Sentence};
use crate::theory::{Point, Theory};

#[derive(Clone, Copy)]
pub(super) struct Decider<'a> {
    /// The one that the caller chose.
    pub theory: Option<Theory>,
    pub budget: &'a Budget,
}

impl Decider<'_> {
    pub fn point_of(self, excerpt: &Excerpt) -> Result<Option<Point>, Error> {
        Ok(solve::decide(&excerpt.formula(self.theory, self.budget)?, self.budget)?)
    }

    /// The sentences must have a solution.
    pub fn best(self, excerpt: &Excerpt, objectives: &[(Affine, Goal)]) -> Result<Best, Error> {
        Ok(solve::lexicographic(&excerpt.formula(self.theory, self.budget)?, objectives, self.budget)?)
    }

    /// A point over all the constants.
    pub fn point(self, context: &Context, sentences: &[Sentence]) -> Result<Option<Point>, Error> {
        if context.has_long_distinct() {
            return self.point_by_groups(context, sentences);
        }
        match context.formula(sentences, self.theory, self.budget)? {
            formula if formula.space.theory == Theory::Mixed => self.point_by_groups(context, sentences),
            formula => Ok(solve::decide(&formula, self.budget)?),
        }
    }

    /// False only if the sentences have no solution, whatever their parts outside the theories mean.
    pub fn may_hold(self, context: &Context, sentences: &[Sentence]) -> Result<bool, Error> {
        match self.point(context, sentences) {
            Err(error) if error.code() == ErrorCode::OutsideTheory => {
                let mut excerpt = context.excerpt(sentences, &[], self.budget)?;
                excerpt.weaken(self.budget)?;
                Ok(self.point_of(&excerpt)?.is_some())
            }
            point => Ok(point?.is_some()),
        }
    }

    /// Sentences that share no constant are decided apart, each in its own theory.
    fn point_by_groups(self, context: &Context, sentences: &[Sentence]) -> Result<Option<Point>, Error> {
        let with_constants =
            |sentence: &Sentence| Ok((*sentence, context.constants_of(*sentence, self.budget)?));
        let linked =
            sentences.iter().map(with_constants).collect::<Result<Vec<(Sentence, Vec<Var>)>, Limit>>()?;
        let mut whole = Point::default();
        for group in components(linked, |(_, constants)| constants.clone()) {
            let sentences: Vec<Sentence> = group.into_iter().map(|(sentence, _)| sentence).collect();
            let mut excerpt = context.excerpt(&sentences, &[], self.budget)?;
            let distinct = excerpt.take_long_distincts(self.budget)?;
            let formula = excerpt.formula(self.theory, self.budget)?;
            let Some(point) = solve::decide_with_distinct(&formula, &distinct, self.budget)? else {
                return Ok(None);
            };
            (0..)
                .zip(excerpt.constants)
                .for_each(|(variable, constant)| whole.set_number(constant, point.number(variable)));
        }
        Ok(Some(whole))
    }

    /// Whether a quantified sentence holds in a model.
    pub fn holds(self, context: &Context, sentence: Sentence, model: &Model) -> Result<bool, Error> {
        let mut excerpt = context.excerpt(&[sentence], &[], self.budget)?;
        for variable in 0..excerpt.constants.len() {
            excerpt.pin(variable, &model.get(excerpt.constants[variable]), self.budget)?;
        }
        Ok(self.point_of(&excerpt)?.is_some())
    }

    /// Gives an optional job at most so much work. `None` if it needs more, or fails in any way but by the clock.
    pub fn attempt<T>(self, work: u64, job: impl FnOnce() -> Result<T, Error>) -> Result<Option<T>, Limit> {
        let outcome = self.budget.attempt(work, || Ok(job()))?;
        if outcome
            .as_ref()
            .is_some_and(|outcome| outcome.as_ref().is_err_and(|error| error.code() == ErrorCode::Limit))
        {
            // The limit may have been the run's own.
            self.budget.spend(0)?;
        }
        Ok(outcome.and_then(Result::ok))
    }
}
