//! The little that chains need of their cells.
//!
//! Connectives and tightening work for any sets that are closed under meets. The paper's [`Cell`]
//! promises far more, so that one covering routine can serve all its theories, and each `Cell` is
//! chainable through that routine. Polyhedra cannot keep those promises, and answer in their own way.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Algebra, Budget, Cell, Chain, Limit, Purpose, Variables};

/// The work that coalescing one layer may take: enough for about twenty small cells.
pub(crate) const COALESCING_WORK: u64 = 600_000;

/// A non-empty set of points. Equal values are equal sets, but equal sets need not be equal values.
pub(crate) trait Chainable: Clone + Debug + Ord + Hash {
    /// What it logs of a shadow that it casts without the covering routine.
    type CellProjection: Clone + Debug;

    /// The set of all points.
    fn everything() -> Self;

    /// `None` where it is empty.
    fn intersection(&self, other: &Self, budget: &Budget) -> Result<Option<Self>, Limit>;

    fn is_inside(&self, other: &Self, budget: &Budget) -> Result<bool, Limit>;

    /// Of `cells`, which are different values, the fewest that hold each of the others, in the order given.
    fn outermost(cells: Vec<Self>, budget: &Budget) -> Result<Vec<Self>, Limit>;

    /// Whether every point of this cell is in one of `layer`.
    fn is_covered(
        &self,
        layer: &[Self],
        purpose: Purpose<Self>,
        algebra: &Algebra<Self>,
    ) -> Result<bool, Limit>;

    /// The projection of this cell, of the layer `depth`, less the `next` layer, which does not cover it.
    fn shadow_less(
        &self,
        next: &[Self],
        variables: &Variables,
        depth: usize,
        algebra: &Algebra<Self>,
    ) -> Result<Chain<Self>, Limit>;

    /// One cell that holds `cells`, which belong to `layer`, and that the layer might cover.
    fn merger(cells: &[Self], layer: &[Self], budget: &Budget) -> Result<Option<Self>, Limit>;

    /// The work that coalescing `layer` may take.
    fn coalescing_work(layer: &[Self]) -> u64;

    /// About how many 8-byte words it takes.
    fn footprint(&self) -> u64;
}

impl<C: Cell> Chainable for C {
    type CellProjection = std::convert::Infallible;

    fn everything() -> C {
        C::top()
    }

    fn intersection(&self, other: &C, budget: &Budget) -> Result<Option<C>, Limit> {
        self.meet(other, budget)
    }

    fn is_inside(&self, other: &C, budget: &Budget) -> Result<bool, Limit> {
        self.within(other, budget)
    }

    fn outermost(cells: Vec<C>, budget: &Budget) -> Result<Vec<C>, Limit> {
        C::maximal(cells, budget)
    }

    fn is_covered(&self, layer: &[C], purpose: Purpose<C>, algebra: &Algebra<C>) -> Result<bool, Limit> {
        Ok(!algebra.covered_fibres(self, layer, &Variables::all(), purpose)?.is_empty())
    }

    fn shadow_less(
        &self,
        next: &[C],
        variables: &Variables,
        depth: usize,
        algebra: &Algebra<C>,
    ) -> Result<Chain<C>, Limit> {
        algebra.uncovered_fibres(self, next, variables, depth)
    }

    fn merger(cells: &[C], layer: &[C], budget: &Budget) -> Result<Option<C>, Limit> {
        let mut hull = cells[0].clone();
        for cell in &cells[1..] {
            if !cell.within(&hull, budget)? {
                if !hull.hull_may_be_covered(cell, layer, budget)? {
                    return Ok(None);
                }
                let Some(wider) = hull.hull(cell, budget)? else { return Ok(None) };
                hull = wider;
            }
        }
        Ok(Some(hull))
    }

    fn coalescing_work(_: &[C]) -> u64 {
        COALESCING_WORK
    }

    fn footprint(&self) -> u64 {
        self.words()
    }
}
