//! The cell of every built-in theory: one of the paper's cells, perhaps with inequalities beside it.
//!
//! A question about cells without inequalities goes to the paper's routines, and any other to
//! [`polyhedra`](super::polyhedra). Outside `theory`, a cell is known by its constraints and its points.

use std::rc::Rc;

use super::paper::{CELLS_COMPARED_IN_PAIRS, PaperCell};
use super::polyhedra::{self, CellProjection, Inequalities, Samples};
use super::{Atom, Interval, Note, Point, Space};
use crate::arith::{Condition, Echelon, Least, Quasi};
use crate::sdf::{
    Algebra, Budget, COALESCING_WORK, Cell, Chain, Chainable, Limit, Purpose, Var, Variables,
    maximal_by_pairs,
};

/// A question about polyhedra takes about this many times the work of one about lattices.
const POLYHEDRA_ARE_DEARER: u64 = 20;

/// Cheap to clone. `==` says that two cells are written alike; with inequalities, equal sets may not be.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct AnyCell {
    paper: PaperCell,
    inequalities: Option<Rc<Inequalities>>,
}

/// All that a cell says. Take it apart by naming every field, so that a new kind cannot be overlooked.
#[derive(Clone, Copy)]
pub(crate) struct Constraints<'a> {
    /// Those that must be true, in rising order.
    pub propositions: &'a [Var],
    /// The equations and congruences, in canonical form, if there are any.
    pub lattice: Option<&'a Echelon>,
    /// The sides of a box, in rising order of variable. A box has no other numbers.
    pub sides: &'a [(Var, Interval)],
    /// None mentions the pivot of an equation.
    pub inequalities: &'a [Condition],
}

impl From<PaperCell> for AnyCell {
    fn from(paper: PaperCell) -> AnyCell {
        AnyCell { paper, inequalities: None }
    }
}

impl AnyCell {
    pub(super) fn polyhedron(paper: PaperCell, inequalities: Inequalities) -> AnyCell {
        AnyCell { paper, inequalities: Some(Rc::new(inequalities)) }
    }

    /// The cell without its inequalities.
    pub(super) fn paper(&self) -> &PaperCell {
        &self.paper
    }

    /// Some of its points, if it has inequalities.
    pub(super) fn samples(&self) -> Option<&Samples> {
        self.inequalities.as_ref().map(|inequalities| &inequalities.samples)
    }

    fn space(&self) -> Option<&Space> {
        self.inequalities.as_ref().map(|inequalities| &inequalities.space)
    }

    /// Where the variables range, if this cell or any of the others has inequalities.
    pub(super) fn space_beside<'a>(&'a self, others: &'a [AnyCell]) -> Option<&'a Space> {
        self.space().or_else(|| others.iter().find_map(AnyCell::space))
    }

    pub fn top() -> AnyCell {
        PaperCell::top().into()
    }

    pub fn is_top(&self) -> bool {
        self.paper.is_top() && self.inequalities.is_none()
    }

    pub fn constraints(&self) -> Constraints<'_> {
        Constraints {
            propositions: self.propositions(),
            lattice: self.lattice(),
            sides: self.paper.sides(),
            inequalities: self.inequalities(),
        }
    }

    /// Those that must be true, in rising order.
    pub fn propositions(&self) -> &[Var] {
        self.paper.propositions()
    }

    /// Its equations and congruences, whose generators are those of the lattice or subspace that it lies in.
    pub fn lattice(&self) -> Option<&Echelon> {
        self.paper.echelon()
    }

    /// Empty unless it is a polyhedron.
    pub fn inequalities(&self) -> &[Condition] {
        self.inequalities.as_ref().map_or(&[], |inequalities| &inequalities.list)
    }

    /// The atoms whose conjunction it is.
    pub fn atoms(&self) -> Vec<Atom> {
        let mut atoms = self.paper.atoms();
        atoms.extend(self.inequalities().iter().cloned().map(Atom::Condition));
        atoms
    }

    /// Those that it constrains, in rising order.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables = self.paper.variables();
        if self.inequalities.is_some() {
            variables.extend(self.inequalities().iter().flat_map(|inequality| inequality.form.variables()));
            variables.sort_unstable();
            variables.dedup();
        }
        variables
    }

    /// Cells over separate variables, none ⊤, whose meet it is.
    pub fn factors(&self) -> Vec<AnyCell> {
        match &self.inequalities {
            Some(inequalities) => inequalities.factors(&self.paper),
            None => self.paper.factors().into_iter().map(AnyCell::from).collect(),
        }
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.paper.contains(point) && self.inequalities().iter().all(|inequality| inequality.holds(&point.0))
    }

    /// The intersection, or `None` where that is empty.
    pub fn meet(&self, other: &AnyCell, budget: &Budget) -> Result<Option<AnyCell>, Limit> {
        match self.space().or(other.space()) {
            Some(space) => polyhedra::meet(self, other, space, budget),
            None => Ok(self.paper.meet(&other.paper, budget)?.map(AnyCell::from)),
        }
    }

    /// Whether every point of this cell is in `other`.
    #[inline]
    pub fn within(&self, other: &AnyCell, budget: &Budget) -> Result<bool, Limit> {
        match self.space().or(other.space()) {
            Some(space) => polyhedra::within(self, other, space, budget),
            None => self.paper.within(&other.paper, budget),
        }
    }

    /// What the covering routine made of `parts`, none of which fills it. Of polyhedra it says nothing.
    pub fn notes(
        &self,
        parts: &[AnyCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<Note>, Limit> {
        match self.space_beside(parts) {
            Some(_) => Ok(vec![Note::default(); parts.len()]),
            None => self.paper.notes(&papers(parts), variables, budget),
        }
    }

    /// The infimum of a form over its points; `None` if there is none.
    pub fn least(&self, form: &Quasi, space: &Space, budget: &Budget) -> Result<Option<Least>, Limit> {
        polyhedra::least(self, form, space, budget)
    }

    /// Whether `atom` holds wherever this cell and all of `others` do.
    pub fn implies_with(
        &self,
        others: &[Atom],
        atom: &Atom,
        space: &Space,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        polyhedra::implies(self, others, atom, space, budget)
    }

    /// About how many 8-byte words it takes.
    pub fn words(&self) -> u64 {
        self.paper.words() + self.inequalities().iter().map(|inequality| inequality.form.words()).sum::<u64>()
    }
}

/// The cells without their inequalities.
pub(super) fn papers(cells: &[AnyCell]) -> Vec<PaperCell> {
    cells.iter().map(|cell| cell.paper.clone()).collect()
}

impl Chainable for AnyCell {
    type CellProjection = CellProjection;

    fn everything() -> AnyCell {
        AnyCell::top()
    }

    fn intersection(&self, other: &AnyCell, budget: &Budget) -> Result<Option<AnyCell>, Limit> {
        self.meet(other, budget)
    }

    #[inline]
    fn is_inside(&self, other: &AnyCell, budget: &Budget) -> Result<bool, Limit> {
        self.within(other, budget)
    }

    fn outermost(cells: Vec<AnyCell>, budget: &Budget) -> Result<Vec<AnyCell>, Limit> {
        if cells.len() <= CELLS_COMPARED_IN_PAIRS || cells.iter().any(|cell| cell.inequalities.is_some()) {
            return maximal_by_pairs(cells, budget);
        }
        let papers = cells.into_iter().map(|cell| cell.paper).collect();
        Ok(PaperCell::maximal(papers, budget)?.into_iter().map(AnyCell::from).collect())
    }

    fn is_covered(
        &self,
        layer: &[AnyCell],
        purpose: Purpose<AnyCell>,
        algebra: &Algebra<AnyCell>,
    ) -> Result<bool, Limit> {
        if let Some(space) = self.space_beside(layer) {
            return polyhedra::is_covered(self, layer, space, purpose, algebra);
        }
        let (layer, purpose) = (layer.iter().map(AnyCell::paper), purpose.map(|cell| cell.paper));
        let covered = algebra
            .delegating(|paper| paper.covered_fibres(&self.paper, layer, &Variables::all(), purpose))?;
        Ok(!covered.is_empty())
    }

    fn shadow_less(
        &self,
        next: &[AnyCell],
        variables: &Variables,
        depth: usize,
        algebra: &Algebra<AnyCell>,
    ) -> Result<Chain<AnyCell>, Limit> {
        if let Some(space) = self.space_beside(next) {
            return polyhedra::shadow_less(self, next, variables, depth, space, algebra);
        }
        let next = next.iter().map(AnyCell::paper);
        Ok(algebra
            .delegating(|paper| paper.uncovered_fibres(&self.paper, next, variables, depth))?
            .converted())
    }

    fn merger(cells: &[AnyCell], layer: &[AnyCell], budget: &Budget) -> Result<Option<AnyCell>, Limit> {
        if let Some(space) = cells[0].space_beside(cells) {
            return polyhedra::merger(cells, space, budget);
        }
        // Without its inequalities the layer is only larger, which is all that the shortcut needs.
        Ok(PaperCell::merger(&papers(cells), &papers(layer), budget)?.map(AnyCell::from))
    }

    fn coalescing_work(layer: &[AnyCell]) -> u64 {
        let has_polyhedra = layer.iter().any(|cell| cell.inequalities.is_some());
        COALESCING_WORK * if has_polyhedra { POLYHEDRA_ARE_DEARER } else { 1 }
    }

    fn footprint(&self) -> u64 {
        self.words()
    }
}
