//! Which quantified variable of a cell goes next, and how. The way that leads to the fewest cases wins.
//!
//! In `∃y, z. x ≤ 2y + z ≤ w ∧ …`, pairing the bounds on y would leave z inside `⌊(w − z)/2⌋`, and so
//! cost two cases later. Pairing those on z costs none, so z goes first.

use num_integer::Integer;

use super::moves::{Meeting, Splinter, Splinters};
use super::pairing::Bounds;
use super::trial::Trial;
use crate::arith::{Condition, Int, Quasi, Sorts, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::{AnyCell, Space};

/// One way to be rid of a variable, or to bring it out of its floors.
pub(super) enum Way {
    Pairing { variable: Var, meetings: Vec<Meeting>, left: Vec<Condition> },
    Splinters(Splinters),
    Residues { variable: Var, period: Int },
    Values { variable: Var, first: Quasi, step: Int, count: Int },
}

/// What a way costs. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Price {
    /// How many cases it makes, now or later.
    pub cases: Int,
    floors: usize,
    words: u64,
}

pub(super) struct Chooser<'a> {
    /// Its equations and congruences mention no variable that leaves.
    pub cell: &'a AnyCell,
    /// In rising order.
    pub leaving: &'a [Var],
    pub space: &'a Space,
    pub budget: &'a Budget,
}

impl Chooser<'_> {
    fn is_leaving(&self, variable: Var) -> bool {
        self.leaving.binary_search(&variable).is_ok()
    }

    pub fn cheapest(&self) -> Result<(Price, Way), Limit> {
        let Chooser { cell, leaving, .. } = *self;
        self.budget.spend(2 * cell.words() * leaving.len() as u64)?;
        let is_free =
            |variable: &&Var| !cell.inequalities().iter().any(|each| each.form.buries(&|v| v == **variable));
        let free: Vec<Bounds> =
            leaving.iter().filter(is_free).map(|&variable| Bounds::new(cell, variable)).collect();
        if let Some(exact) =
            free.iter().filter(|bounds| bounds.is_exact(self.space)).min_by_key(|bounds| bounds.growth())
        {
            let (price, way) = self.pairing(exact)?;
            return Ok((Price { cases: Int::ONE, ..price }, way));
        }
        let mut ways = free.iter().map(|bounds| self.pairing(bounds)).collect::<Result<Vec<_>, _>>()?;
        if ways.iter().all(|(price, _)| !price.cases.is_one()) {
            let splintered = |(bounds, (_, way)): (&Bounds, &(Price, Way))| {
                let Way::Pairing { meetings, .. } = way else { return None };
                if bounds.has_reals(self.space) {
                    return None;
                }
                let splinters = bounds.splintered(meetings);
                let cases = Splinter::count(&splinters.splinters) + Int::ONE;
                // An equation with a floor would not be solved for a variable.
                let is_plain = !splinters.splinters.is_empty()
                    && splinters.splinters.iter().all(|splinter| splinter.bound.form.depth() == 0);
                // Its cases overlap, so of two ways with as many it is the worse.
                is_plain.then_some((Price { cases, floors: usize::MAX, words: 0 }, Way::Splinters(splinters)))
            };
            ways.extend(free.iter().zip(&ways).filter_map(splintered).collect::<Vec<_>>());
            let mut trial = Trial::of(cell, self.space, self.budget)?;
            for &variable in leaving {
                ways.extend(self.values(variable, &mut trial)?);
                if free.is_empty() {
                    let period = period(&forms(cell.inequalities()), variable, self.space);
                    ways.push((
                        Price { cases: period.clone(), floors: 0, words: 1 },
                        Way::Residues { variable, period },
                    ));
                }
            }
        }
        ways.into_iter().min_by(|(a, _), (b, _)| a.cmp(b)).ok_or(Limit::SelfCheck)
    }

    fn pairing(&self, bounds: &Bounds) -> Result<(Price, Way), Limit> {
        let Chooser { cell, leaving, .. } = *self;
        let meetings = bounds.meetings(cell.lattice(), &|v| self.is_leaving(v), self.space, self.budget)?;
        let left = bounds.left(&meetings);
        let forms = forms(&left);
        let price = Price {
            cases: leaving
                .iter()
                .fold(Int::ONE, |cases, &variable| cases * period(&forms, variable, self.space)),
            floors: forms.iter().map(|form| form.floors.len()).sum(),
            words: forms.iter().map(|form| form.words()).sum(),
        };
        Ok((price, Way::Pairing { variable: bounds.variable, meetings, left }))
    }

    /// The ways to list a variable's values: between two numbers, or from a bound that it stays close to.
    fn values(&self, variable: Var, trial: &mut Trial) -> Result<Vec<(Price, Way)>, Limit> {
        let cell = self.cell;
        let way = |first: Quasi, step: Int, count: Int| {
            let price = Price {
                cases: count.clone(),
                floors: first.floors.len() * cell.inequalities().len(),
                words: 0,
            };
            (price, Way::Values { variable, first, step, count })
        };
        let alone = Quasi::variable(variable);
        let range = trial.range(&alone)?;
        let mut ways: Vec<_> = range
            .map(|[low, high]| way(low.clone().into(), Int::ONE, high - low + Int::ONE))
            .into_iter()
            .collect();
        for Condition { form, .. } in cell.inequalities() {
            let Some(a) = form.linear.coefficient(variable) else { continue };
            let rest = form.adding(&-a, &alone);
            if !rest.mentions(&|v| self.is_leaving(v))
                && self.space.is_integral(form)
                && let Some([_, slack]) = trial.range(form)?
            {
                let step = a / a.abs();
                ways.push(way(
                    rest.floor(&a.abs(), self.space).scaled(&-&step),
                    step,
                    slack / a.abs() + Int::ONE,
                ));
            }
        }
        Ok(ways)
    }
}

fn forms(inequalities: &[Condition]) -> Vec<&Quasi> {
    inequalities.iter().map(|inequality| &inequality.form).collect()
}

/// The least p such that a variable leaves every floor of these forms once it is a multiple of p.
fn period(forms: &[&Quasi], variable: Var, space: &Space) -> Int {
    let mut whole = Int::ONE;
    for (floor, _) in forms.iter().flat_map(|form| &form.floors) {
        if floor.numerator.mentions(&|v| v == variable) {
            let inner = period(&[&floor.numerator], variable, space);
            let stretched = floor.numerator.substituted(
                variable,
                &Quasi::variable(variable).scaled(&inner),
                &Int::ONE,
                space,
            );
            let slope = stretched.linear.coefficient(variable).cloned().unwrap_or_default();
            whole = whole.lcm(&(inner * &floor.divisor / floor.divisor.gcd(&slope)));
        }
    }
    whole
}
