//! Quantifiers, by the paper's distribution of projection over difference.
//!
//! The solutions are the cells of odd layers, each less the next layer. A point is in the shadow
//! of such a difference when it is in the cell's shadow and the next layer does not cover its fibre.

use super::{Algebra, Cell, Chain, Layer, Limit, Purpose, Variables};

impl<C: Cell> Algebra<'_, C> {
    pub fn exists(&self, chain: &Chain<C>, variables: &Variables) -> Result<Chain<C>, Limit> {
        let (mut shadows, mut words) = (Vec::new(), 0);
        for (at, layer) in chain.layers.iter().enumerate().step_by(2) {
            let next = chain.layers.get(at + 1).map_or(&[][..], Layer::cells);
            for cell in layer.cells() {
                let shadow = cell.project(variables, self.budget)?;
                let purpose = Purpose::Shadow { layer: at + 1, shadow: shadow.clone() };
                let taken = self.covered_fibres(cell, next, variables, purpose)?;
                // The cell holds a solution, so something of its shadow is left: this chain is strict.
                let mut layers = vec![shadow.into()];
                if !taken.is_empty() {
                    layers.push(self.coalesce(taken)?);
                }
                let difference = Chain { layers };
                if difference.is_top() && !self.is_logging() {
                    return Ok(difference);
                }
                words += difference.words();
                self.budget.fits(words)?;
                shadows.push(difference);
            }
        }
        self.union(shadows)
    }

    pub fn forall(&self, chain: &Chain<C>, variables: &Variables) -> Result<Chain<C>, Limit> {
        self.complement(&self.exists(&self.complement(chain)?, variables)?)
    }
}
