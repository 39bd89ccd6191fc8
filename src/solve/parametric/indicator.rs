//! A chain as a signed sum of cells, so that its size is the same sum of theirs.
//!
//! A hole's inequalities cut a cell into parts. Its lattice is taken away instead, since what lies beside a
//! lattice has floors: the k up to n that neither 2 nor 3 divides are all, less the multiples of 2 and
//! of 3, plus those of 6. Nothing is taken away from a cell that may be infinite.

use super::domain::{conditions_of, narrowed};
use crate::arith::{Affine, Inequality, Int, Relaxation, Test, Var};
use crate::budget::{Budget, Limit};
use crate::sdf::Chain;
use crate::theory::{AnyCell, IncrementalContext, Literal, Space};

pub(super) struct SignedCell {
    pub cell: AnyCell,
    /// It is 1 unless the cell is bounded.
    pub multiplicity: Int,
    /// Whether the unknowns are bounded, for each value of the parameters. If not, it lies inside the set.
    pub is_bounded: bool,
}

pub(super) struct Indicator<'a> {
    /// Without them no cell counts as bounded, so the cells do not overlap.
    pub unknowns: Option<&'a [Var]>,
    pub space: &'a Space,
    pub budget: &'a Budget,
}

impl Indicator<'_> {
    pub fn of(&self, chain: &Chain<AnyCell>) -> Result<Vec<SignedCell>, Limit> {
        let mut sum = Vec::new();
        for pair in chain.layers().chunks(2) {
            let mut holes = pair.get(1).map_or(Vec::new(), |layer| layer.cells().to_vec());
            for cell in pair[0].cells() {
                let is_bounded = self.is_bounded(cell)?;
                let mut parts = vec![SignedCell { cell: cell.clone(), multiplicity: Int::ONE, is_bounded }];
                for hole in &holes {
                    let mut rest = Vec::new();
                    parts.into_iter().try_for_each(|part| self.take_away(part, hole, &mut rest))?;
                    parts = rest;
                }
                parts.into_iter().try_for_each(|part| self.add(part, &mut sum))?;
                holes.push(cell.clone());
            }
        }
        Ok(sum)
    }

    fn add(&self, part: SignedCell, sum: &mut Vec<SignedCell>) -> Result<(), Limit> {
        self.budget.spend(10 * sum.len() as u64)?;
        self.budget.fits(sum.len() as u64 * part.cell.words())?;
        let Some(at) = sum.iter().position(|known| known.cell == part.cell) else {
            sum.push(part);
            return Ok(());
        };
        sum[at].multiplicity += &part.multiplicity;
        if sum[at].multiplicity.is_zero() {
            sum.remove(at);
        }
        Ok(())
    }

    /// Adds `whole` less `hole` to a sum.
    fn take_away(&self, whole: SignedCell, hole: &AnyCell, sum: &mut Vec<SignedCell>) -> Result<(), Limit> {
        let Indicator { space, budget, .. } = *self;
        let (mut context, literals) =
            (IncrementalContext::of(&whole.cell, space, budget)?, Literal::all_of(hole));
        if !context.allows(&literals)? {
            return self.add(whole, sum);
        }
        let is_cut = |literal: &Literal| {
            !whole.is_bounded || matches!(literal, Literal::Number(it) if it.is_inequality())
        };
        let (cuts, lattice): (Vec<_>, Vec<_>) = context.needed(literals)?.into_iter().partition(is_cut);
        let mut add = |literals: &[Literal], multiplicity: Int| {
            let Some(cell) = narrowed(&whole.cell, literals, space, budget)? else { return Ok(()) };
            let is_bounded = whole.is_bounded || self.is_bounded(&cell)?;
            self.add(SignedCell { cell, multiplicity, is_bounded }, sum)
        };
        for (at, cut) in cuts.iter().enumerate() {
            for failure in cut.failures(space) {
                add(&[&cuts[..at], &[failure]].concat(), whole.multiplicity.clone())?;
            }
        }
        if !lattice.is_empty() {
            add(&cuts, whole.multiplicity.clone())?;
            add(&[cuts, lattice].concat(), -&whole.multiplicity)?;
        }
        Ok(())
    }

    /// Whether it has no ray along which the parameters stay as they are.
    fn is_bounded(&self, cell: &AnyCell) -> Result<bool, Limit> {
        let Some(unknowns) = self.unknowns else { return Ok(false) };
        let mut rays = Relaxation::default();
        for condition in conditions_of(cell) {
            let mut form = condition.form.slope();
            form.terms.retain(|(variable, _)| unknowns.contains(variable));
            match condition.test {
                _ if form.terms.is_empty() => {}
                Test::Multiple(_) => {}
                Test::Zero => rays.add_equation(&form, self.budget)?,
                _ => _ = rays.add(&Inequality { form, strict: false }, self.budget)?,
            }
        }
        // Along a ray some unknown falls, or their sum rises.
        let minus_sum =
            Affine::new(unknowns.iter().map(|unknown| (*unknown, -Int::ONE)).collect(), Int::ZERO);
        for form in unknowns.iter().copied().map(Affine::variable).chain([minus_sum]) {
            if rays.least(&form, self.budget)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
