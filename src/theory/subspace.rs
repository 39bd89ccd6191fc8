//! Weak linear real arithmetic: a cell is an affine subspace.
//!
//! Finitely many smaller subspaces never cover one, so nothing is ever split. A part fills
//! the fibres that it meets when it has as many dimensions in them: along y, `x = 0` does, and `x = y` does not.

use super::notes::Note;
use crate::arith::{Echelon, Ring};
use crate::sdf::{Budget, Cell, Limit, Variables};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Subspace(pub Echelon);

impl Subspace {
    /// A part that does not fill a fibre has too few dimensions.
    pub(super) fn notes(&self, parts: &[Subspace], _: &Variables, _: &Budget) -> Result<Vec<Note>, Limit> {
        Ok(vec![Note::THIN; parts.len()])
    }
}

impl Cell for Subspace {
    fn top() -> Subspace {
        Subspace::default()
    }

    fn meet(&self, other: &Subspace, budget: &Budget) -> Result<Option<Subspace>, Limit> {
        Ok(self.0.meet(&other.0, Ring::Rationals, budget)?.map(Subspace))
    }

    fn project(&self, variables: &Variables, budget: &Budget) -> Result<Subspace, Limit> {
        self.0.project(variables, Ring::Rationals, budget).map(Subspace)
    }

    fn fills(&self, part: &Subspace, variables: &Variables, budget: &Budget) -> Result<bool, Limit> {
        let codimension =
            |cell: &Subspace| cell.0.fibre(variables, Ring::Rationals, budget).map(|rows| rows.len());
        Ok(codimension(self)? == codimension(part)?)
    }

    fn within(&self, other: &Subspace, budget: &Budget) -> Result<bool, Limit> {
        self.0.implies(&other.0, budget)
    }

    fn words(&self) -> u64 {
        self.0.words()
    }
}
