//! A conjunction without floors, and the two questions that it answers over any sorts.

use super::lenstra::{integer_minimum, integer_point};
use super::mixed::mixed_minimum;
use super::relaxation::{Least, Relaxation};
use crate::arith::{
    Affine, Condition, Constraint, Flattening, Inequality, Plain, Rational, Ring, Sorts, Values, Var,
};
use crate::budget::{Budget, Limit};

#[derive(Clone, Debug, Default)]
pub(crate) struct LinearSystem {
    /// Equations, and over ℤ congruences too.
    pub rows: Vec<Constraint>,
    pub inequalities: Vec<Inequality>,
}

/// The infimum of a form.
pub(crate) struct Minimum {
    pub value: Rational,
    /// Where it is attained, if anywhere.
    pub at: Option<Values>,
}

impl From<Minimum> for Least {
    fn from(minimum: Minimum) -> Least {
        Least { value: minimum.value, is_attained: minimum.at.is_some() }
    }
}

impl LinearSystem {
    /// Each floor becomes an integer variable, from `unused` on. No condition may be false by itself.
    pub fn new(
        conditions: impl IntoIterator<Item = Condition>,
        unused: Var,
        sorts: impl Sorts,
    ) -> LinearSystem {
        let (mut plain, mut flattening) = (Plain::default(), Flattening::new(unused));
        conditions.into_iter().for_each(|condition| plain.add(condition, sorts));
        let mut inequalities: Vec<Inequality> =
            plain.inequalities.iter().map(|bound| flattening.inequality(bound)).collect();
        inequalities.extend_from_slice(flattening.bounds());
        LinearSystem { rows: plain.rows, inequalities }
    }

    /// Over ℚ, and without the congruences.
    pub fn relaxation(&self, budget: &Budget) -> Result<Relaxation, Limit> {
        let mut relaxation = Relaxation::default();
        for row in self.rows.iter().filter(|row| row.is_equation()) {
            relaxation.add_equation(&row.form, budget)?;
        }
        for inequality in &self.inequalities {
            relaxation.add(inequality, budget)?;
        }
        Ok(relaxation)
    }

    pub(super) fn forms(&self) -> impl Iterator<Item = &Affine> {
        self.rows.iter().map(|row| &row.form).chain(self.inequalities.iter().map(|each| &each.form))
    }

    fn has_reals(&self, objective: &Affine, sorts: impl Sorts) -> bool {
        self.forms().chain([objective]).flat_map(Affine::variables).any(|variable| sorts.is_real(variable))
    }

    pub fn point(&self, sorts: impl Sorts, budget: &Budget) -> Result<Option<Values>, Limit> {
        let level = Affine::default();
        if sorts.ring() == Ring::Rationals {
            let mut relaxation = self.relaxation(budget)?;
            Ok(relaxation.is_feasible(budget)?.then(|| relaxation.point()))
        } else if self.has_reals(&level, sorts) {
            Ok(mixed_minimum(self, &level, sorts, budget)?.and_then(|minimum| minimum.at))
        } else {
            Ok(integer_point(&self.rows, &self.inequalities, budget)?.ok())
        }
    }

    /// There must be a point. `None` if the objective is unbounded.
    pub fn minimum(
        &self,
        objective: &Affine,
        sorts: impl Sorts,
        budget: &Budget,
    ) -> Result<Option<Minimum>, Limit> {
        if sorts.ring() == Ring::Rationals {
            self.relaxation(budget)?.minimum(objective, budget)
        } else if self.has_reals(objective, sorts) {
            mixed_minimum(self, objective, sorts, budget)
        } else {
            let least = integer_minimum(&self.rows, &self.inequalities, objective, budget)?;
            Ok(least.map(|(value, at)| Minimum { value: value.into(), at: Some(at) }))
        }
    }
}
