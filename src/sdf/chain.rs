//! Chains, and their operations as a library's user calls them.

use super::{Algebra, Budget, Cell, Chainable, Layer, Limit, Purpose, Variables};

/// A set in strict difference normal form: `L1 − (L2 − (L3 − …))`.
///
/// A point's *depth* is the number of layers that hold it, and it belongs to the set when its
/// depth is odd. Every cell of a layer has a point that the next layer lacks. The default chain has
/// no layers and is the empty set.
///
/// Every operation fails with a [`Limit`] when its budget runs out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chain<C> {
    pub(super) layers: Vec<Layer<C>>,
}

impl<C> Default for Chain<C> {
    fn default() -> Chain<C> {
        Chain { layers: Vec::new() }
    }
}

impl<C> From<C> for Chain<C> {
    fn from(cell: C) -> Chain<C> {
        Chain { layers: vec![cell.into()] }
    }
}

impl<C> Chain<C> {
    /// The chain whose set is one layer's.
    pub(crate) fn flat(layer: Layer<C>) -> Chain<C> {
        Chain { layers: if layer.is_empty() { Vec::new() } else { vec![layer] } }
    }
}

// `C` is any `Cell`. The wider, private trait lets the built-in polyhedra in too.
#[expect(private_bounds)]
impl<C: Chainable> Chain<C> {
    /// The set of all points.
    pub fn top() -> Chain<C> {
        C::everything().into()
    }

    /// The set `L1 − (L2 − …)` for any layers, nested or not.
    pub fn from_layers(mut layers: Vec<Layer<C>>, budget: &Budget) -> Result<Chain<C>, Limit> {
        for at in 1..layers.len() {
            layers[at] = layers[at].meet(&layers[at - 1], budget)?;
        }
        Algebra::new(budget).tighten(layers)
    }

    /// From the outermost in. None is empty.
    pub fn layers(&self) -> &[Layer<C>] {
        &self.layers
    }

    /// Whether the set has no point.
    pub fn is_empty(&self) -> bool {
        self.layers.is_empty()
    }

    /// The depth of a point, given the test of whether a cell holds it.
    pub fn depth(&self, holds_point: impl Fn(&C) -> bool) -> usize {
        self.layers.iter().take_while(|layer| layer.cells().iter().any(&holds_point)).count()
    }

    /// The complement.
    pub fn complement(&self, budget: &Budget) -> Result<Chain<C>, Limit> {
        Algebra::new(budget).complement(self)
    }

    /// Any binary connective, given as its truth function: `|a, b| a && !b` is the difference.
    pub fn combine(
        &self,
        other: &Chain<C>,
        connective: impl Fn(bool, bool) -> bool,
        budget: &Budget,
    ) -> Result<Chain<C>, Limit> {
        Algebra::new(budget).combine(self, other, &connective)
    }

    /// The points where some values of `variables` give a point of the set.
    pub fn exists(&self, variables: &Variables, budget: &Budget) -> Result<Chain<C>, Limit> {
        Algebra::new(budget).exists(self, variables)
    }

    /// The points where all values of `variables` give a point of the set.
    pub fn forall(&self, variables: &Variables, budget: &Budget) -> Result<Chain<C>, Limit> {
        Algebra::new(budget).forall(self, variables)
    }

    /// Whether every point of this set is in `other`.
    pub fn within(&self, other: &Chain<C>, budget: &Budget) -> Result<bool, Limit> {
        Ok(Algebra::without_coalescing(budget).combine(self, other, &|a, b| a && !b)?.is_empty())
    }

    /// Whether this is the chain [`top`](Self::top), not merely the same set.
    pub(crate) fn is_top(&self) -> bool {
        matches!(&self.layers[..], [only] if only.cells() == [C::everything()])
    }

    /// The complement, where that is just the layers after a leading ⊤; otherwise the chain back.
    pub(crate) fn without_top(mut self) -> Result<Chain<C>, Chain<C>> {
        if self.layers.first().is_none_or(|first| first.cells() != [C::everything()]) {
            return Err(self);
        }
        self.layers.remove(0);
        Ok(self)
    }

    /// The same chain of a wider type of cell, which orders these cells as their own type does.
    pub(crate) fn converted<D: From<C>>(self) -> Chain<D> {
        Chain { layers: self.layers.into_iter().map(Layer::converted).collect() }
    }

    /// Every cell of every layer.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &C> + Clone {
        self.layers.iter().flat_map(Layer::cells)
    }

    pub(crate) fn words(&self) -> u64 {
        self.layers.iter().map(|layer| 4 + layer.words()).sum()
    }

    /// The same layers as sets, in fewer cells where that can be found.
    pub(crate) fn coalesced(self, budget: &Budget) -> Result<Chain<C>, Limit> {
        let algebra = Algebra::new(budget);
        Ok(Chain {
            layers: self.layers.into_iter().map(|layer| algebra.coalesce(layer)).collect::<Result<_, _>>()?,
        })
    }
}

impl<C: Cell> Layer<C> {
    /// The paper's relative universal projection: the projection along `variables` of the fibres
    /// of `cell` that lie wholly in this layer.
    ///
    /// # Errors
    /// When the budget runs out.
    pub fn covered_fibres(
        &self,
        cell: &C,
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Layer<C>, Limit> {
        Algebra::new(budget).covered_fibres(cell, self.cells(), variables, Purpose::Direct)
    }

    /// Whether every point of `cell` is in this layer.
    ///
    /// # Errors
    /// When the budget runs out.
    pub fn covers(&self, cell: &C, budget: &Budget) -> Result<bool, Limit> {
        Algebra::new(budget).covers(self.cells(), cell, Purpose::Direct)
    }
}
