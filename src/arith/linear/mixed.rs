//! The least value of a form where integers stand beside reals.
//!
//! Branch and bound is nearly always quickest: where the best point over ℝ has n = 2.5, look on with `n ≤ 2`
//! and with `n ≥ 3`, and drop each branch that cannot beat the best point found. It ends once the system
//! is [bounded](super::bounding), but on a long and thin one only late. So it takes turns with a descent that
//! asks [`mixed_point`] for ever better points.

use super::benders::mixed_point;
use super::bounding::Bounding;
use super::delta_rational::DeltaRational;
use super::relaxation::{Least, Mark, Relaxation};
use super::system::{LinearSystem, Minimum};
use super::tableau::Unknown;
use crate::arith::{Affine, Constraint, Inequality, Int, Rational, Sorts, Values, Var};
use crate::budget::{Budget, Limit};
use crate::methods::Method;
use crate::portfolio;

/// The work that each of the two methods gets at first: a few dozen branches of a small system.
const FIRST_SHARE: u64 = 200_000;
/// The most branches of a quick try.
const DIVE_DEPTH: usize = 12;

/// `None` without a point, and where the objective is unbounded.
pub(super) fn mixed_minimum(
    system: &LinearSystem,
    objective: &Affine,
    sorts: impl Sorts,
    budget: &Budget,
) -> Result<Option<Minimum>, Limit> {
    if !objective.terms.is_empty() {
        let mut relaxation = system.relaxation(budget)?;
        if !relaxation.is_feasible(budget)? || relaxation.least(objective, budget)?.is_none() {
            return Ok(None);
        }
    }
    let bounding = Bounding::new(system, objective, sorts, budget)?;
    let programme = MixedProgramme::new(&bounding.bounded, objective, sorts, budget);
    let mut minimum =
        portfolio::run(portfolio::MIXED_PROGRAMME, FIRST_SHARE, budget, |method| match method {
            Method::Branching => programme.by_branching().map(Some),
            _ => programme.by_descent().map(Some),
        })?;
    minimum.iter_mut().flat_map(|minimum| &mut minimum.at).for_each(|point| bounding.restore(point));
    Ok(minimum)
}

struct MixedProgramme<'a, S> {
    system: &'a LinearSystem,
    objective: &'a Affine,
    sorts: S,
    /// What the relaxation leaves out, as congruences. An integer is a multiple of 1.
    integrality: Vec<Constraint>,
    budget: &'a Budget,
}

/// A half that is still to be searched: the state to go back to, and the bound to add there.
struct OpenBranch {
    mark: Mark,
    bound: Inequality,
}

impl<'a, S: Sorts> MixedProgramme<'a, S> {
    fn new(system: &'a LinearSystem, objective: &'a Affine, sorts: S, budget: &'a Budget) -> Self {
        let integers = Affine::all_variables(system.forms()).into_iter().filter(|v| !sorts.is_real(*v));
        let integers = integers.map(|v| Constraint { form: Affine::variable(v), modulus: Int::ONE });
        let congruences = system.rows.iter().filter(|row| !row.is_equation()).cloned();
        MixedProgramme {
            system,
            objective,
            sorts,
            integrality: integers.chain(congruences).collect(),
            budget,
        }
    }

    fn by_branching(&self) -> Result<Option<Minimum>, Limit> {
        let (budget, mut relaxation) = (self.budget, self.system.relaxation(self.budget)?);
        let (mut best, mut open) = (None::<Minimum>, Vec::<OpenBranch>::new());
        loop {
            budget.fits(40 * open.len() as u64)?;
            if relaxation.is_feasible(budget)? {
                let least = relaxation.least(self.objective, budget)?.ok_or(Limit::SelfCheck)?;
                if best.as_ref().is_none_or(|best| beats(&least, best)) {
                    let point = relaxation.point();
                    budget.spend(50 * (self.integrality.len() + self.system.inequalities.len()) as u64)?;
                    let quotient =
                        |row: &Constraint| point.sum(&row.form.terms, &row.form.constant) / &row.modulus;
                    if let Some(row) = self.integrality.iter().find(|row| !quotient(row).is_integer()) {
                        open.extend(halves(
                            &row.form,
                            &row.modulus,
                            &DeltaRational::new(quotient(row), 0),
                            relaxation.mark(),
                        ));
                    } else if least.is_attained {
                        best = Some(Minimum { value: least.value, at: Some(point) });
                        open.retain(|_| !self.objective.terms.is_empty());
                    } else {
                        // A bound that is only approached may be approached only with other integers.
                        let here = self.with_integers_of(&point, &mut relaxation)?;
                        best = Some(Some(here).filter(|here| here.value == least.value).ok_or(Limit::Cases)?);
                    }
                }
            }
            let Some(OpenBranch { mark, bound }) = open.pop() else { return Ok(best) };
            relaxation.roll_back(mark);
            relaxation.add(&bound, budget)?;
        }
    }

    /// The minimum for each choice of integers has a bounded denominator, so there are finitely many steps down.
    fn by_descent(&self) -> Result<Option<Minimum>, Limit> {
        let (LinearSystem { rows, inequalities }, budget) = (self.system, self.budget);
        let Ok(mut point) = mixed_point(rows, inequalities, self.sorts, budget)? else { return Ok(None) };
        if self.objective.terms.is_empty() {
            return Ok(Some(Minimum { value: self.objective.constant.clone().into(), at: Some(point) }));
        }
        let mut relaxation = self.system.relaxation(budget)?;
        let mut low = relaxation.least(self.objective, budget)?.ok_or(Limit::SelfCheck)?.value;
        let below = |value: &Rational, strict: bool| {
            let bound = Inequality { form: self.objective.shortfall(value), strict };
            Ok(mixed_point(rows, &[&inequalities[..], &[bound]].concat(), self.sorts, budget)?.ok())
        };
        loop {
            let best = self.with_integers_of(&point, &mut relaxation)?;
            let middle = (&low + &best.value) / Int::from(2);
            point = match below(&middle, true)? {
                Some(much_better) => much_better,
                None => {
                    low = middle;
                    let Some(better) = below(&best.value, best.at.is_some())? else { return Ok(Some(best)) };
                    better
                }
            };
        }
    }

    /// The minimum while only the reals of a point move.
    fn with_integers_of(&self, point: &Values, relaxation: &mut Relaxation) -> Result<Minimum, Limit> {
        let mark = relaxation.mark();
        for Constraint { form, .. } in &self.integrality {
            relaxation.add_equation(&form.shortfall(&point.sum(&form.terms, &form.constant)), self.budget)?;
        }
        let minimum = relaxation.minimum(self.objective, self.budget)?;
        relaxation.roll_back(mark);
        minimum.ok_or(Limit::SelfCheck)
    }
}

impl Relaxation {
    /// Right after a solution was found: a quick try for one with integers where they belong. It follows one
    /// path of branches, and leaves the inequalities as they were.
    pub fn dive(&mut self, sorts: impl Sorts, budget: &Budget) -> Result<Option<Values>, Limit> {
        let (start, mut found) = (self.mark(), None);
        'path: for _ in 0..DIVE_DEPTH {
            let is_fraction = |(variable, unknown): &(Var, Unknown)| {
                !sorts.is_real(*variable) && !self.simplex.value(*unknown).is_integer()
            };
            let Some((variable, unknown)) = self.unknowns().filter(is_fraction).min() else {
                found = Some(self.point());
                break;
            };
            let value = self.simplex.value(unknown);
            let halves = halves(&Affine::variable(variable), &Int::ONE, value, self.mark());
            for OpenBranch { mark, bound } in halves.into_iter().rev() {
                self.roll_back(mark);
                self.add(&bound, budget)?;
                if self.is_feasible(budget)? {
                    continue 'path;
                }
            }
            break;
        }
        self.roll_back(start);
        Ok(found)
    }
}

/// The two halves around a form's `quotient` by its modulus, which is no integer. The nearer is last.
fn halves(form: &Affine, modulus: &Int, quotient: &DeltaRational, mark: Mark) -> [OpenBranch; 2] {
    let floor = quotient.floor();
    let is_low = quotient.real.numer().div_nearest(quotient.real.denom()) == floor;
    let above = form.shortfall(&((&floor + Int::ONE) * modulus).into()).scaled(&-Int::ONE);
    let below = form.shortfall(&(floor * modulus).into());
    let forms = if is_low { [above, below] } else { [below, above] };
    forms.map(|form| OpenBranch { mark, bound: Inequality { form, strict: false } })
}

fn beats(least: &Least, best: &Minimum) -> bool {
    least.value < best.value || (least.value == best.value && least.is_attained && best.at.is_none())
}
