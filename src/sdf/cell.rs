//! What the paper's framework asks of a theory.

use std::fmt::Debug;
use std::hash::Hash;

use super::{Budget, Limit, Variables};

/// A non-empty set of points that a theory describes without negation.
///
/// Four methods give a theory every connective and quantifier. With [`split`](Cell::split), they
/// are the paper's requirements: `meet` is F1, `project` is F3, and `fills` and `split` answer the
/// covering question, which is F2 along all variables and F4 along some.
///
/// A *fibre* of a cell along some variables is what is left of it once every other variable has
/// been given a value. Empty fibres do not count.
///
/// # Laws
/// - Equal sets are equal values. The order is free; it fixes the order of cells in a layer.
/// - A variable that a cell does not constrain is free in it.
/// - If one cell lies inside another, it holds all of each fibre that it meets, or of none.
///
/// [`laws::check`](super::laws::check) tests these and each method's contract.
///
/// # Errors
/// A method that can run long calls [`Budget::spend`] and passes its error on.
pub trait Cell: Clone + Debug + Eq + Ord + Hash {
    /// The cell of all points.
    fn top() -> Self;

    /// The intersection, or `None` where that is empty.
    fn meet(&self, other: &Self, budget: &Budget) -> Result<Option<Self>, Limit>;

    /// The points that agree with some point of this cell outside `variables`.
    fn project(&self, variables: &Variables, budget: &Budget) -> Result<Self, Limit>;

    /// Whether `part`, which lies inside this cell, holds the whole of each fibre along `variables` that it meets.
    fn fills(&self, part: &Self, variables: &Variables, budget: &Budget) -> Result<bool, Limit>;

    /// Cuts this cell into pieces that each have its own projection along `variables`, so that
    /// cutting again and again ends with each part filling or missing each piece.
    ///
    /// The `parts` lie inside this cell and none fills it. The default suits a theory in which such
    /// parts never cover a fibre together.
    fn split(&self, parts: &[Self], variables: &Variables, budget: &Budget) -> Result<Split<Self>, Limit> {
        let _ = (parts, variables, budget);
        Ok(Split::uncovered())
    }

    /// Whether this cell lies inside `other`. Override it where there is a quicker test.
    fn within(&self, other: &Self, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.meet(other, budget)?.as_ref() == Some(self))
    }

    /// Those of `cells`, which are all different, that lie inside no other, in the order given.
    /// Override it where that can be found without comparing all pairs.
    fn maximal(cells: Vec<Self>, budget: &Budget) -> Result<Vec<Self>, Limit> {
        super::maximal_by_pairs(cells, budget)
    }

    /// A least cell that holds both. Given one, layers are coalesced: "even or odd" becomes ⊤.
    /// Of no use where [`split`](Cell::split) is left alone.
    fn hull(&self, other: &Self, budget: &Budget) -> Result<Option<Self>, Limit> {
        let _ = (other, budget);
        Ok(None)
    }

    /// False only if `layer` does not cover the hull. A shortcut of the built-in theories, which may change.
    #[doc(hidden)]
    fn hull_may_be_covered(&self, other: &Self, layer: &[Self], budget: &Budget) -> Result<bool, Limit> {
        let _ = (other, layer, budget);
        Ok(true)
    }

    /// About how many 8-byte words this cell takes, for the memory limit.
    fn words(&self) -> u64 {
        size_of::<Self>() as u64 / 8 + 1
    }
}

/// The answer of [`Cell::split`].
#[derive(Clone, Debug)]
pub struct Split<C> {
    /// Empty where no fibre is covered.
    pub(crate) pieces: Vec<Piece<C>>,
}

impl<C> Split<C> {
    /// The parts together cover no fibre.
    pub fn uncovered() -> Split<C> {
        Split { pieces: Vec::new() }
    }

    /// The cell is the union of `pieces`.
    pub fn into_pieces(pieces: impl IntoIterator<Item = C>) -> Split<C> {
        Split { pieces: pieces.into_iter().map(|cell| Piece { cell, parts: None }).collect() }
    }

    pub(crate) fn map<D>(self, f: impl Fn(C) -> D) -> Split<D> {
        let pieces = self.pieces.into_iter().map(|piece| Piece { cell: f(piece.cell), parts: piece.parts });
        Split { pieces: pieces.collect() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Piece<C> {
    pub cell: C,
    /// The positions of the parts that may help to cover it; `None` for all.
    pub parts: Option<Vec<usize>>,
}
