//! Which quantified variable of a cell goes next, and how. The step that leads to the fewest cases wins.
//!
//! In `∃y, z. x ≤ 2y + z ≤ w ∧ …`, pairing the bounds on y would leave z inside `⌊(w − z)/2⌋`, and so
//! cost two cases later. FourierMotzkin those on z costs none, so z goes first.

use num_integer::Integer;

use super::context::IncrementalContext;
use super::fourier_motzkin::Bounds;
use super::moves::{Resolvent, Splinter, Splinters};
use crate::arith::{Condition, Int, Least, Quasi, Var};
use crate::sdf::{Budget, Limit};
use crate::theory::{AnyCell, Space};

/// Each new floor of a real, after the first, slows all later questions as much as this many more cases do.
const CASES_FOR_A_FLOOR: usize = 2;

/// Gets rid of a variable, or brings it out of its floors.
pub(super) enum EliminationStep {
    FourierMotzkin { variable: Var, resolvents: Vec<Resolvent>, left: Vec<Condition> },
    Splinters(Splinters),
    Residues { variable: Var, period: Int },
    Values { variable: Var, first: Quasi, step: Int, count: Int },
}

/// What a step costs. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StepCost {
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

    pub fn cheapest(&self) -> Result<(StepCost, EliminationStep), Limit> {
        let Chooser { cell, leaving, .. } = *self;
        self.budget.spend(2 * cell.words() * leaving.len() as u64)?;
        let is_free =
            |variable: &&Var| !cell.inequalities().iter().any(|each| each.form.buries(&|v| v == **variable));
        let free: Vec<Bounds> =
            leaving.iter().filter(is_free).map(|&variable| Bounds::new(cell, variable)).collect();
        if let Some(exact) =
            free.iter().filter(|bounds| bounds.is_exact(self.space)).min_by_key(|bounds| bounds.growth())
        {
            let (cost, step) = self.resolution(exact)?;
            return Ok((StepCost { cases: Int::ONE, ..cost }, step));
        }
        let mut steps = free.iter().map(|bounds| self.resolution(bounds)).collect::<Result<Vec<_>, _>>()?;
        if steps.iter().all(|(cost, _)| !cost.cases.is_one()) {
            let splintered = |(bounds, (_, step)): (&Bounds, &(StepCost, EliminationStep))| {
                let EliminationStep::FourierMotzkin { resolvents, .. } = step else { return None };
                if bounds.has_reals(self.space) {
                    return None;
                }
                let splinters = bounds.splintered(resolvents);
                let cases = Splinter::count(&splinters.splinters) + Int::ONE;
                // An equation with a floor would not be solved for a variable.
                let is_plain = !splinters.splinters.is_empty()
                    && splinters.splinters.iter().all(|splinter| splinter.bound.form.depth() == 0);
                // Its cases overlap, so of two steps with as many it is the worse.
                is_plain.then_some((
                    StepCost { cases, floors: usize::MAX, words: 0 },
                    EliminationStep::Splinters(splinters),
                ))
            };
            steps.extend(free.iter().zip(&steps).filter_map(splintered).collect::<Vec<_>>());
            let mut context = IncrementalContext::of(cell, self.space, self.budget)?;
            for &variable in leaving {
                steps.extend(self.values(variable, &mut context)?);
                if free.is_empty() {
                    let period = period(&forms(cell.inequalities()), variable, self.space);
                    steps.push((
                        StepCost { cases: period.clone(), floors: 0, words: 1 },
                        EliminationStep::Residues { variable, period },
                    ));
                }
            }
        }
        steps.into_iter().min_by(|(a, _), (b, _)| a.cmp(b)).ok_or(Limit::SelfCheck)
    }

    fn resolution(&self, bounds: &Bounds) -> Result<(StepCost, EliminationStep), Limit> {
        let Chooser { cell, leaving, .. } = *self;
        let resolvents =
            bounds.resolvents(cell.lattice(), &|v| self.is_leaving(v), self.space, self.budget)?;
        let left = bounds.left(&resolvents);
        let forms = forms(&left);
        let roundings = Int::from(1 + CASES_FOR_A_FLOOR * new_real_floors(cell, &forms).saturating_sub(1));
        let cost = StepCost {
            cases: leaving
                .iter()
                .fold(roundings, |cases, &variable| cases * period(&forms, variable, self.space)),
            floors: forms.iter().map(|form| form.floors.len()).sum(),
            words: forms.iter().map(|form| form.words()).sum(),
        };
        Ok((cost, EliminationStep::FourierMotzkin { variable: bounds.variable, resolvents, left }))
    }

    /// The steps that list a variable's values: between two numbers, or from a bound that it stays close to.
    fn values(
        &self,
        variable: Var,
        context: &mut IncrementalContext,
    ) -> Result<Vec<(StepCost, EliminationStep)>, Limit> {
        let cell = self.cell;
        let values = |first: Quasi, step: Int, count: Int| {
            let cost = StepCost {
                cases: count.clone(),
                floors: first.floors.len() * cell.inequalities().len(),
                words: 0,
            };
            (cost, EliminationStep::Values { variable, first, step, count })
        };
        let alone = Quasi::variable(variable);
        let range = context.range(&alone)?;
        let mut steps: Vec<_> = range
            .map(|[low, high]| values(low.clone().into(), Int::ONE, high - low + Int::ONE))
            .into_iter()
            .collect();
        for Condition { form, test } in cell.inequalities() {
            let Some(a) = form.linear.coefficient(variable) else { continue };
            let rest = Condition { form: form.adding(&-a, &alone), test: test.clone() };
            if !rest.form.mentions(&|v| self.is_leaving(v))
                && let Some(Least { value, is_attained }) = context.bound_below(&form.negated())?
            {
                // The form is below |a| at the first value, or at most |a| if it must be positive.
                let (room, step) = (-value / a.abs(), a / a.abs());
                let count =
                    if is_attained && !rest.is_strict() { room.floor() + Int::ONE } else { room.ceil() };
                let first = rest.greatest_multiple(&a.abs(), self.space).scaled(&-&step);
                steps.push(values(first, step, count.to_integer()));
            }
        }
        Ok(steps)
    }
}

fn forms(inequalities: &[Condition]) -> Vec<&Quasi> {
    inequalities.iter().map(|inequality| &inequality.form).collect()
}

/// How many floors of reals these forms have that the cell has not.
fn new_real_floors(cell: &AnyCell, forms: &[&Quasi]) -> usize {
    let mut floors = Vec::new();
    cell.inequalities().iter().for_each(|inequality| inequality.form.collect_floors(&mut floors));
    let old = floors.len();
    forms.iter().for_each(|form| form.collect_floors(&mut floors));
    floors[old..].iter().filter(|floor| floor.is_real).count()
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
