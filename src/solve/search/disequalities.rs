//! Disequalities, which a point in general position satisfies unasked.
//!
//! The simplex's points are far from general: at first all variables are 0. So where many disequalities
//! fail, their variables are moved at random within their bounds. One that still fails is split into its two sides.

use super::claim::{Claim, Comparison, Sign, Valuation};
use super::player::{Player, Step};
use crate::arith::Var;
use crate::budget::Limit;
use crate::solve::sat::Lit;

/// With fewer disequalities than this, splitting them is cheap, and gives smaller values.
const MANY_DISEQUALITIES: usize = 24;

#[derive(Default)]
pub(super) struct Disequalities {
    /// The true ones, and their places on the trail.
    pub asserted: Vec<(usize, Lit)>,
    /// How many failed before the last shake in this question. There is another only if fewer fail now.
    pub failed_before: Option<usize>,
}

impl Player<'_> {
    /// What to do if a disequality fails at the valuation.
    pub(super) fn mend_disequalities(&mut self, valuation: &Valuation) -> Result<Option<Step>, Limit> {
        let asserted = self.disequalities.asserted.iter().map(|(_, lit)| *lit);
        let failing: Vec<Lit> = asserted.filter(|lit| !self.holds(*lit, valuation)).collect();
        let count = self.disequalities.asserted.len();
        let is_improving = self.disequalities.failed_before.is_none_or(|before| failing.len() < before);
        if !failing.is_empty() && count >= MANY_DISEQUALITIES && is_improving {
            self.disequalities.failed_before = Some(failing.len());
            let variables = failing
                .iter()
                .filter_map(|lit| self.facts.comparison(*lit))
                .flat_map(|it| it.form.variables());
            let variables: Vec<Var> = variables.collect();
            self.numbers.shake(&variables, count, self.setting.budget)?;
            return Ok(Some(Step::Again));
        }
        self.disequalities.failed_before = Some(0);
        let mut step = None;
        for lit in failing {
            if let Some(sides) = self.encoding.demands[lit.index()].first() {
                step = step.or_else(|| Some(self.satisfy(lit, sides, valuation)));
            } else if let Some(Claim::Number(Comparison { form, .. })) = self.facts.claim(lit) {
                let side = |form| self.lit_of_comparison(Comparison { form, sign: Sign::Positive });
                let sides = [form.negated(), form].map(side);
                self.demand(lit, sides.to_vec());
                self.rewind_cursor();
                step = Some(Step::Again);
            }
        }
        Ok(step)
    }
}
