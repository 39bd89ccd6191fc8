//! The least value of a sum within the bounds of a simplex, by the primal method: move a non-basic
//! unknown that lowers the sum until some bound is met, pivot on that bound, and so on.

use super::delta_rational::DeltaRational;
use super::simplex::{End, FarkasTerm, Simplex};
use super::tableau::Unknown;
use crate::arith::{Affine, Int, Rational, Ring};
use crate::budget::{Budget, Limit};

/// After this many steps, and one more for each bound, Bland's rule takes over, which cannot cycle.
const GREEDY_STEPS: usize = 20;

pub(crate) struct Extreme {
    pub value: DeltaRational,
    /// The bounds that keep the sum from going further.
    pub conflict: Vec<FarkasTerm>,
}

/// The first bound that a move meets.
struct Stop {
    unknown: Unknown,
    limit: DeltaRational,
    distance: DeltaRational,
}

impl Simplex {
    /// After a check without conflict: moves a sum of structural unknowns as far towards `end` as it goes.
    /// `None` if it goes on for ever.
    pub fn extreme(
        &mut self,
        terms: &[(Unknown, Int)],
        end: End,
        budget: &Budget,
    ) -> Result<Option<Extreme>, Limit> {
        let mut steps = 0;
        loop {
            steps += 1;
            let expansion = self.tableau.expanded(terms, budget)?;
            let Some(nonbasic) = self.movable(&expansion, end, steps < GREEDY_STEPS + self.mark()) else {
                let value = self.tableau.total(terms, &Int::ONE);
                return Ok(Some(Extreme { value, conflict: self.obstacles(&expansion, end) }));
            };
            let towards = end.flipped_if(expansion.form.coefficient(nonbasic).is_some_and(Int::is_negative));
            let Some(Stop { unknown, limit, .. }) = self.first_stop(nonbasic, towards, budget)? else {
                return Ok(None);
            };
            let work = if unknown == nonbasic {
                self.tableau.shift(nonbasic, limit)
            } else {
                let expansion = self.tableau.expansion(unknown, budget)?;
                self.tableau.pivot(unknown, expansion, nonbasic, limit)
            };
            // The move broke no bound, so nothing needs another look.
            self.tableau.moved.clear();
            self.tableau.account(work, budget)?;
        }
    }

    /// After a check without conflict: moves some structural unknowns to other values within the bounds,
    /// each by one of about `spread` amounts. Over ℤ, integers stay integers.
    pub fn perturb(
        &mut self,
        mut structurals: Vec<Unknown>,
        spread: u64,
        ring: Ring,
        budget: &Budget,
    ) -> Result<(), Limit> {
        structurals.sort_unstable();
        structurals.dedup();
        let mut nonbasic = Vec::new();
        for structural in structurals {
            nonbasic.extend(self.tableau.expanded(&[(structural, Int::ONE)], budget)?.form.variables());
        }
        nonbasic.sort_unstable();
        nonbasic.dedup();
        for nonbasic in nonbasic {
            // The work done so far serves as a seed, so that runs repeat and perturbations do not.
            let random = budget.spent().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24;
            let preferred = End::Lower.flipped_if(random & 1 == 1);
            let towards = preferred.flipped_if(self.obstacle(nonbasic, preferred).is_some());
            let draw = Int::from(((random >> 1) % spread + 1) as i64);
            let steps: Rational = match self.first_stop(nonbasic, towards, budget)? {
                None => draw.into(),
                Some(stop) if ring == Ring::Integers => (draw % (stop.distance.floor() + Int::ONE)).into(),
                Some(stop) => stop.distance.real * Rational::new(draw, Int::from(spread as i64 + 1)),
            };
            let direction = self.tableau.direction(nonbasic);
            let rate = self.rate(nonbasic, &direction);
            let mut value = self.tableau.stored(nonbasic).clone();
            value.real = value.real + steps * if towards == End::Upper { rate } else { -rate };
            budget.spend(1 + self.tableau.shift(nonbasic, value))?;
        }
        Ok(())
    }

    fn first_stop(
        &mut self,
        nonbasic: Unknown,
        towards: End,
        budget: &Budget,
    ) -> Result<Option<Stop>, Limit> {
        let direction = self.tableau.direction(nonbasic);
        let users = direction.variables().flat_map(|structural| self.users(structural).iter().copied());
        let mut changed: Vec<Unknown> = users.chain(direction.variables()).collect();
        changed.sort_unstable();
        changed.dedup();
        let mut first: Option<Stop> = None;
        for unknown in changed {
            let rate = self.rate(unknown, &direction);
            budget.spend(direction.words() * rate.words())?;
            let bound = self.bound(unknown, towards.flipped_if(rate.is_negative()));
            let Some(bound) = bound.filter(|_| !rate.is_zero()) else { continue };
            let speed = if towards == End::Upper { rate } else { -rate };
            let distance = bound.limit.less(&self.tableau.value(unknown), &speed);
            if first.as_ref().is_none_or(|first| distance < first.distance) {
                first = Some(Stop { unknown, limit: bound.limit.clone(), distance });
            }
        }
        Ok(first)
    }

    /// How much an unknown changes along a direction of the structural ones.
    fn rate(&self, unknown: Unknown, direction: &Affine) -> Int {
        let Some(terms) = self.tableau.definition(unknown) else {
            return direction.coefficient(unknown).cloned().unwrap_or_default();
        };
        let products =
            terms.iter().filter_map(|(structural, a)| Some(a * direction.coefficient(*structural)?));
        products.fold(Int::ZERO, |sum, product| sum + product)
    }
}
