//! The values of the parameters that a branch of the search is about, which Feautrier calls its context.
//!
//! Some of its points are kept. They answer most questions of the form "can this hold here?" without a search.

use crate::arith::{Condition, Int, Quasi};
use crate::budget::{Budget, Limit};
use crate::theory::{IncrementalContext, Point, Snapshot, Space};

pub(super) struct ParameterContext<'a> {
    solver: IncrementalContext<'a>,
    conditions: Vec<Condition>,
    samples: Vec<Point>,
}

/// What a [`ParameterContext`] held at some moment.
pub(super) struct ContextMark {
    snapshot: Snapshot,
    conditions: usize,
    samples: Vec<Point>,
}

impl<'a> ParameterContext<'a> {
    pub fn new(space: &Space, budget: &'a Budget) -> ParameterContext<'a> {
        let solver = IncrementalContext::new(space, budget);
        ParameterContext { solver, conditions: Vec::new(), samples: vec![Point::default()] }
    }

    pub fn space(&self) -> &Space {
        &self.solver.space
    }

    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    pub fn mark(&self) -> ContextMark {
        let (snapshot, conditions) = (self.solver.snapshot(), self.conditions.len());
        ContextMark { snapshot, conditions, samples: self.samples.clone() }
    }

    pub fn return_to(&mut self, mark: ContextMark) {
        self.solver.return_to(mark.snapshot);
        self.conditions.truncate(mark.conditions);
        self.samples = mark.samples;
    }

    /// Narrows the context, and says whether anything is left of it.
    pub fn require(&mut self, conditions: impl IntoIterator<Item = Condition>) -> Result<bool, Limit> {
        for condition in conditions {
            match condition.constant_truth() {
                Some(true) => continue,
                Some(false) => return Ok(false),
                None => self.solver.budget.spend(self.work(&condition.form))?,
            }
            self.samples.retain(|sample| condition.accepts(&sample.value(&condition.form)));
            self.solver.require_numbers(condition.clone())?;
            self.conditions.push(condition);
        }
        if self.samples.is_empty() {
            self.samples.extend(self.solver.point()?);
        }
        Ok(!self.samples.is_empty())
    }

    fn work(&self, form: &Quasi) -> u64 {
        form.words().saturating_mul(10 * self.samples.len() as u64)
    }

    /// Whether the conditions all hold at one of the points at hand.
    pub fn has_sample(&self, conditions: &[Condition]) -> Result<bool, Limit> {
        conditions.iter().try_for_each(|condition| self.solver.budget.spend(self.work(&condition.form)))?;
        let holds_at = |sample: &Point| conditions.iter().all(|it| it.accepts(&sample.value(&it.form)));
        Ok(self.samples.iter().any(holds_at))
    }

    /// Whether the conditions all hold somewhere.
    pub fn allows(&mut self, conditions: &[Condition]) -> Result<bool, Limit> {
        if self.has_sample(conditions)? {
            return Ok(true);
        }
        let point = self.solver.supposing(|solver| {
            conditions.iter().try_for_each(|condition| solver.require_numbers(condition.clone()))?;
            solver.point()
        })?;
        Ok(point.map(|point| self.samples.push(point)).is_some())
    }

    /// `form % modulus` of an integral form: a number, if it is the same all over the context.
    pub fn remainder(&mut self, form: &Quasi, modulus: &Int) -> Result<Quasi, Limit> {
        let remainder = form.remainder(modulus, self.space());
        if remainder.is_constant() {
            return Ok(remainder);
        }
        remainder.check_depth()?;
        self.solver.budget.spend(self.work(&remainder))?;
        let value = self.samples[0].value(&remainder).to_integer();
        let other = Condition::positive(form.clone().plus(&-&value).remainder(modulus, self.space()));
        Ok(if self.allows(&[other])? { remainder } else { value.into() })
    }
}
