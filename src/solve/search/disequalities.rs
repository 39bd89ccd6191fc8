//! Disequalities, which a point in general position satisfies unasked.
//!
//! The simplex's points are far from general: at first all variables are 0. So where many disequalities
//! fail, their variables are moved at random within their bounds. One that still fails is split into its two sides.

use super::abstraction::Abstraction;
use super::assignment::Assignment;
use super::encoding::Encoding;
use crate::arith::{Condition, Var};
use crate::budget::{Budget, Limit};
use crate::solve::sat::Lit;

/// With fewer disequalities than this, splitting them is cheap, and gives smaller values.
const MANY_DISEQUALITIES: usize = 24;

#[derive(Default)]
pub(super) struct Disequalities {
    /// The true ones, and their places on the trail.
    pub asserted: Vec<(usize, Lit)>,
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
        let is_improving = self.failed_before.is_none_or(|before| failing.len() < before);
        if !failing.is_empty() && self.asserted.len() >= MANY_DISEQUALITIES && is_improving {
            self.failed_before = Some(failing.len());
            let equations = failing.iter().filter_map(|lit| atoms.condition(*lit));
            let variables: Vec<Var> = equations.flat_map(|it| it.form.variables()).collect();
            atoms.arithmetic.perturb(&variables, self.asserted.len(), budget)?;
            return Ok(Repair::Perturbed);
        }
        self.failed_before = Some(0);
        let mut repair = failing.first().map_or(Repair::None, |lit| Repair::PickSide(*lit));
        for lit in failing {
            if encoding.guarded_by(lit).is_empty()
                && let Some(Condition { form, .. }) = atoms.condition(lit).cloned()
            {
                let side = |form| atoms.lit_of_condition(Condition::positive(form));
                let sides = [form.negated(), form].map(side);
                encoding.add_guarded(atoms, lit, sides.to_vec());
                repair = Repair::Split;
            }
        }
        Ok(repair)
    }
}
