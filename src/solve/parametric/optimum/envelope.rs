//! The best of several cells' results, for each value of the parameters.
//!
//! Where an old case meets a new one, each loses the part in which the other is better. A case that loses nowhere
//! stays whole, and so takes the ties.

use super::candidate::{Candidate, precedence};
use super::context::ParameterContext;
use crate::arith::Condition;
use crate::budget::{Budget, Limit};
use crate::theory::{Literal, Space};

pub(super) struct Envelope<'a> {
    /// They do not overlap.
    pub cases: Vec<Candidate>,
    pub space: Space,
    pub budget: &'a Budget,
}

/// Convex sets that do not overlap.
type ConvexSets = Vec<Vec<Condition>>;

impl Envelope<'_> {
    /// The new cases are not empty, and do not overlap each other.
    pub fn include(&mut self, new: Vec<Candidate>) -> Result<(), Limit> {
        if self.cases.is_empty() {
            self.cases = new;
            return Ok(());
        }
        let mut lost_by_old = vec![ConvexSets::new(); self.cases.len()];
        let mut kept = Vec::new();
        for case in new {
            let mut context = ParameterContext::new(&self.space, self.budget);
            context.require(case.conditions.iter().cloned())?;
            let mut lost = ConvexSets::new();
            for (old, lost_by_old) in self.cases.iter().zip(&mut lost_by_old) {
                let mark = context.mark();
                if context.require(old.conditions.iter().cloned())? {
                    let [by_old, by_new] = losses(old, &case, &mut context)?;
                    lost_by_old.extend(by_old.into_iter().map(|set| [&case.conditions[..], &set].concat()));
                    lost.extend(by_new.into_iter().map(|set| [&old.conditions[..], &set].concat()));
                }
                context.return_to(mark);
            }
            kept.extend(self.without(case, &lost)?);
        }
        for (old, lost) in std::mem::take(&mut self.cases).into_iter().zip(lost_by_old) {
            self.cases.extend(self.without(old, &lost)?);
        }
        self.cases.append(&mut kept);
        self.budget.fits(self.cases.iter().map(Candidate::words).sum())
    }

    /// What is left of a case, in convex parts.
    fn without(&self, case: Candidate, holes: &[Vec<Condition>]) -> Result<Vec<Candidate>, Limit> {
        let mut parts = vec![case.conditions.clone()];
        for hole in holes {
            for part in std::mem::take(&mut parts) {
                parts.extend(self.difference(part, hole)?);
            }
            self.budget.fits(case.words().saturating_mul(parts.len() as u64))?;
        }
        Ok(parts.into_iter().map(|conditions| Candidate { conditions, ..case.clone() }).collect())
    }

    /// A part for each condition of the hole: where it is the first that fails.
    fn difference(&self, set: Vec<Condition>, hole: &[Condition]) -> Result<ConvexSets, Limit> {
        let mut context = ParameterContext::new(&self.space, self.budget);
        let hole = Vec::from_iter(hole.iter().filter(|condition| !set.contains(condition)).cloned());
        if !context.require(set.iter().cloned())? || !context.allows(&hole)? {
            return Ok(vec![set]);
        }
        let mut parts = ConvexSets::new();
        for condition in hole {
            let known = parts.len();
            for failure in Literal::Number(condition.clone()).failures(&self.space) {
                if let Literal::Number(failure) = failure
                    && context.allows(std::slice::from_ref(&failure))?
                {
                    parts.push([context.conditions(), &[failure]].concat());
                }
            }
            context.require((parts.len() > known).then_some(condition))?;
        }
        Ok(parts)
    }
}

/// The parts of the context that each of two cases loses to the other.
fn losses(
    old: &Candidate,
    new: &Candidate,
    context: &mut ParameterContext,
) -> Result<[ConvexSets; 2], Limit> {
    let mut wins = |first: &Candidate, second: &Candidate, or_equal: bool| {
        let mut sets = ConvexSets::new();
        for set in precedence(&first.keys, &second.keys, or_equal) {
            sets.extend(context.allows(&set)?.then_some(set));
        }
        Ok::<_, Limit>(sets)
    };
    let (everywhere, gains) = (vec![Vec::new()], wins(new, old, false)?);
    Ok(if gains.is_empty() {
        [gains, everywhere]
    } else if wins(old, new, false)?.is_empty() {
        [everywhere, Vec::new()]
    } else {
        [gains, wins(old, new, true)?]
    })
}
