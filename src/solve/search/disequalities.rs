//! Disequalities, which a point in general position satisfies unasked.
//!
//! The simplex's points are far from general: at first all variables are 0. So where many disequalities
//! fail, their variables are moved at random within their bounds. One that still fails is split into its two sides.
//! Of a long `distinct`, only the pairs that still fail then ever become literals.

use rustc_hash::FxHashMap;

use super::abstraction::Abstraction;
use super::assignment::Assignment;
use super::encoding::Encoding;
use crate::arith::{Condition, Int, Quasi, Test, Var};
use crate::budget::{Budget, Limit};
use crate::solve::sat::Lit;

/// With fewer disequalities than this, splitting them is cheap, and gives smaller values.
const MANY_DISEQUALITIES: u64 = 24;

#[derive(Default)]
pub(super) struct Disequalities {
    /// The true ones, and their places on the trail.
    pub asserted: Vec<(usize, Lit)>,
    /// Groups of variables that must all differ.
    pub distinct: Vec<Vec<Var>>,
    /// How many failed before the last perturbation in this question. There is another only if fewer fail now.
    pub failed_before: Option<usize>,
}

pub(super) enum Repair {
    /// None is needed: all hold.
    None,
    /// Variables have been moved.
    Perturbed,
    /// Some have been split, and now guard the clause of their two sides.
    Split,
    /// This one was split before, and neither of its sides is true yet.
    PickSide(Lit),
}

impl Disequalities {
    /// Does something about those that fail at the assignment.
    pub fn repair(
        &mut self,
        atoms: &mut Abstraction,
        encoding: &mut Encoding,
        assignment: &Assignment,
        budget: &Budget,
    ) -> Result<Repair, Limit> {
        let asserted = self.asserted.iter().map(|(_, lit)| *lit);
        let failing: Vec<Lit> = asserted.filter(|lit| !atoms.holds(*lit, assignment)).collect();
        let collisions = self.collisions(assignment, budget)?;
        let failed = failing.len() + collisions.len();
        let all = self.asserted.len() as u64
            + self.distinct.iter().map(|group| (group.len() as u64).pow(2) / 2).sum::<u64>();
        if failed > 0 && all >= MANY_DISEQUALITIES && self.failed_before.is_none_or(|before| failed < before)
        {
            self.failed_before = Some(failed);
            let equations = failing.iter().filter_map(|lit| atoms.condition(*lit));
            let variables = equations.flat_map(|it| it.form.variables()).chain(collisions.concat());
            atoms.arithmetic.perturb(&variables.collect::<Vec<Var>>(), all, budget)?;
            return Ok(Repair::Perturbed);
        }
        self.failed_before = Some(0);
        if failing.is_empty() && failed > 0 {
            for [x, y] in collisions {
                let form = Quasi::variable(x).adding(&-Int::ONE, &Quasi::variable(y));
                let differ = !atoms.lit_of_condition(Condition { form, test: Test::Zero });
                encoding.add_guarded(atoms, Lit::TRUE, vec![differ]);
                split(differ, atoms, encoding);
            }
            budget.spend(3000 * failed as u64)?;
            return Ok(Repair::Split);
        }
        let mut repair = failing.first().map_or(Repair::None, |lit| Repair::PickSide(*lit));
        for lit in failing {
            if split(lit, atoms, encoding) {
                repair = Repair::Split;
            }
        }
        Ok(repair)
    }

    /// Variables of a group that have the same value, each paired with the next.
    fn collisions(&self, assignment: &Assignment, budget: &Budget) -> Result<Vec<[Var; 2]>, Limit> {
        let mut collisions = Vec::new();
        for group in &self.distinct {
            budget.spend(100 * group.len() as u64)?;
            let mut holders = FxHashMap::default();
            let paired = |variable: &Var| {
                let value = assignment.get(*variable);
                Some([holders.insert((value.numer(), value.denom()), *variable)?, *variable])
            };
            collisions.extend(group.iter().filter_map(paired));
        }
        Ok(collisions)
    }
}

/// Makes a disequality guard the clause of its two sides, unless it does already.
pub(super) fn split(lit: Lit, atoms: &mut Abstraction, encoding: &mut Encoding) -> bool {
    let unsplit = atoms.condition(lit).filter(|_| encoding.guarded_by(lit).is_empty());
    let Some(Condition { form, .. }) = unsplit.cloned() else { return false };
    let sides = [form.negated(), form].map(|form| atoms.lit_of_condition(Condition::positive(form)));
    encoding.add_guarded(atoms, lit, sides.to_vec());
    true
}
