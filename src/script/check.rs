//! `check-sat` after `check-sat`: each costs about as much as what is new, where it can.
//!
//! Suppose that x₁ > x₀, …, x₉₉ > x₉₈ had the model xᵢ = i, and x₁₀₀ > x₉₉ is asserted.
//!
//! 1. Perhaps the old model satisfies the new assertion too. Here it does not.
//! 2. Take a *neighbourhood*: the new assertion, and none or some of the old ones that are linked to it
//!    by constants. Pin the constants that also stand outside it, here x₉₉ = 99. A solution of that,
//!    x₁₀₀ = 100, mends the model.
//! 3. If the neighbourhood has no solution even without the pins, the whole has none.
//! 4. Otherwise widen the neighbourhood, and in the end decide everything at once.

use rustc_hash::FxHashSet;

use super::decider::Decider;
use crate::arith::Var;
use crate::budget::Budget;
use crate::error::Error;
use crate::syntax::smtlib::{Context, Model, Sentence};
use crate::theory::Point;

/// Each neighbourhood is this many times the last, so that those which fail cost little in all.
const GROWTH: usize = 4;
/// The work that mending a model may always take. It gets as much again as deciding everything took.
const NEIGHBOURHOOD_WORK: u64 = 200_000;

/// What earlier checks have found out about the assertions that still stand.
#[derive(Debug, Default)]
pub(super) struct Findings {
    pub model: Model,
    /// The model satisfies so many assertions, from the first.
    satisfied: usize,
    /// So many assertions, from the first, have no solution.
    refuted: Option<usize>,
    /// For each of the first few assertions, its constants.
    constants: Vec<Vec<Var>>,
    /// For each constant, those of these assertions that mention it, in rising order.
    mentions: Vec<Vec<usize>>,
    /// What it took to decide everything at once, the last time.
    whole_work: u64,
}

/// The new sentences, and some of the satisfied assertions.
struct Neighbourhood {
    sentences: Vec<Sentence>,
    /// The positions of those assertions.
    old: FxHashSet<usize>,
}

impl Findings {
    /// Forgets what was about assertions and constants that are gone.
    pub fn follow(&mut self, context: &Context) {
        let assertions = context.assertions().len();
        self.satisfied = self.satisfied.min(assertions);
        self.refuted.take_if(|refuted| *refuted > assertions);
        for constant in self.constants.drain(assertions.min(self.constants.len())..).flatten() {
            self.mentions[constant as usize].pop();
        }
        self.model.truncate(context.constants());
    }

    /// Whether the assertions and the assumptions have a solution. If so, `model` is one.
    pub fn check(
        &mut self,
        context: &Context,
        assumptions: &[Sentence],
        decider: Decider,
    ) -> Result<bool, Error> {
        let mut new = context.asserted_from(self.satisfied)?;
        if self.refuted.is_some() {
            return Ok(false);
        }
        new.extend(assumptions);
        let work = NEIGHBOURHOOD_WORK + self.whole_work;
        let mended = match self.satisfied {
            0 => None,
            _ => decider.attempt(work, || self.mend(context, new, decider))?.flatten(),
        };
        let is_satisfiable = mended.map_or_else(|| self.decide_all(context, assumptions, decider), Ok)?;
        if is_satisfiable {
            self.satisfied = context.assertions().len();
        } else if assumptions.is_empty() {
            self.refuted = Some(context.assertions().len());
        }
        Ok(is_satisfiable)
    }

    fn decide_all(
        &mut self,
        context: &Context,
        assumptions: &[Sentence],
        decider: Decider,
    ) -> Result<bool, Error> {
        let (sentences, before) =
            ([&context.asserted_from(0)?, assumptions].concat(), decider.budget.spent());
        let point = decider.point(context, &sentences)?;
        self.whole_work = decider.budget.spent() - before;
        Ok(point.inspect(|point| self.adopt(point, 0..context.constants() as Var)).is_some())
    }

    /// Takes the values of a point, whose variables are these constants.
    fn adopt(&mut self, point: &Point, constants: impl Iterator<Item = Var>) {
        (0..)
            .zip(constants)
            .for_each(|(variable, constant)| self.model.set(constant, point.number(variable)));
    }

    /// Steps 1 to 3. `None` if they settle nothing.
    fn mend(
        &mut self,
        context: &Context,
        new: Vec<Sentence>,
        decider: Decider,
    ) -> Result<Option<bool>, Error> {
        let (budget, model) = (decider.budget, &self.model);
        let judge = |context: &Context, sentence| decider.holds(context, sentence, model);
        if new.iter().all(|sentence| context.holds(*sentence, model, budget, judge) == Ok(true)) {
            return Ok(Some(true));
        }
        self.index(context, budget)?;
        let mut neighbourhood = Neighbourhood { sentences: new, old: FxHashSet::default() };
        while GROWTH * neighbourhood.old.len() < self.satisfied {
            let mut excerpt = context.excerpt(&neighbourhood.sentences, &[], budget)?;
            let Some(mut point) = decider.point_of(&excerpt)? else { return Ok(Some(false)) };
            let mut is_pinned = false;
            for variable in 0..excerpt.constants.len() {
                let constant = excerpt.constants[variable];
                if self.outside(&neighbourhood, constant).next().is_some() {
                    is_pinned |= point.number(variable as Var) != self.model.get(constant);
                    excerpt.pin(variable, &self.model.get(constant), budget)?;
                }
            }
            if is_pinned {
                let Some(pinned) = decider.point_of(&excerpt)? else {
                    self.widen(&mut neighbourhood, excerpt.constants, context)?;
                    continue;
                };
                point = pinned;
            }
            self.adopt(&point, excerpt.constants.into_iter());
            return Ok(Some(true));
        }
        Ok(None)
    }

    /// Notes the constants of the satisfied assertions.
    fn index(&mut self, context: &Context, budget: &Budget) -> Result<(), Error> {
        self.mentions.resize(context.constants(), Vec::new());
        for position in self.constants.len()..self.satisfied {
            let constants = context.constants_of(context.assertions()[position].sentence.clone()?, budget)?;
            constants.iter().for_each(|constant| self.mentions[*constant as usize].push(position));
            self.constants.push(constants);
        }
        Ok(())
    }

    /// The satisfied assertions outside the neighbourhood that mention a constant, the latest first.
    fn outside<'a>(
        &'a self,
        neighbourhood: &'a Neighbourhood,
        constant: Var,
    ) -> impl Iterator<Item = usize> + 'a {
        self.mentions[constant as usize]
            .iter()
            .rev()
            .copied()
            .filter(|position| !neighbourhood.old.contains(position))
    }

    /// Adds the assertions nearest to the neighbourhood, whose constants are given.
    fn widen(
        &self,
        neighbourhood: &mut Neighbourhood,
        mut reached: Vec<Var>,
        context: &Context,
    ) -> Result<(), Error> {
        let size = GROWTH * neighbourhood.sentences.len();
        let mut seen = FxHashSet::from_iter(reached.iter().copied());
        let mut next = 0;
        while next < reached.len() && neighbourhood.sentences.len() < size {
            let room = size - neighbourhood.sentences.len();
            for position in self.outside(neighbourhood, reached[next]).take(room).collect::<Vec<_>>() {
                neighbourhood.old.insert(position);
                neighbourhood.sentences.push(context.assertions()[position].sentence.clone()?);
                reached.extend(self.constants[position].iter().filter(|constant| seen.insert(**constant)));
            }
            next += 1;
        }
        Ok(())
    }
}
