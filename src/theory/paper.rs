//! The cell of all four of the paper's theories: propositions beside numbers.
//!
//! It is the product of a [`Cube`] and a cell of one arithmetic theory. The cells of one formula
//! never mix two of those.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::cube::Cube;
use super::lattice::Lattice;
use super::notes::Note;
use super::subspace::Subspace;
use super::{Atom, BoxCell, Point, antichain};
use crate::arith::{Constraint, Echelon, Rational, Ring};
use crate::sdf::{Budget, Cell, Limit, Split, Var, Variables, maximal_by_pairs};

/// With no more cells than this, comparing all pairs is quicker than filing them by their patterns.
pub(super) const CELLS_COMPARED_IN_PAIRS: usize = 100;

/// What a cell says about numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Numbers {
    /// Nothing. The other variants always say something.
    Free,
    Lattice(Lattice),
    Subspace(Subspace),
    Box(BoxCell),
}

/// A cell of one of the arithmetic theories.
pub(super) trait Arithmetic: Cell {
    fn of(cell: &PaperCell) -> Cow<'_, Self>;
    fn numbers(self) -> Numbers;
}

macro_rules! arithmetic {
    ($($Type:ident as $Variant:ident),*) => {$(
        impl Arithmetic for $Type {
            fn of(cell: &PaperCell) -> Cow<'_, $Type> {
                match cell.numbers() {
                    Numbers::$Variant(inner) => Cow::Borrowed(inner),
                    Numbers::Free => Cow::Owned($Type::top()),
                    other => unreachable!("the cells of one formula are of one theory, unlike {other:?}"),
                }
            }

            fn numbers(self) -> Numbers {
                if self == $Type::top() { Numbers::Free } else { Numbers::$Variant(self) }
            }
        }
    )*};
}

arithmetic!(Lattice as Lattice, Subspace as Subspace, BoxCell as Box);

/// Evaluates `$body` with `$T` standing for the arithmetic theory of `$cells`.
macro_rules! in_theory_of {
    ($cells:expr, $T:ident => $body:expr) => {
        match $cells.into_iter().map(PaperCell::numbers).find(|numbers| !matches!(numbers, Numbers::Free)) {
            Some(Numbers::Lattice(_)) => in_theory_of!(@ $T = Lattice => $body),
            Some(Numbers::Subspace(_)) => in_theory_of!(@ $T = Subspace => $body),
            // Cells that say nothing of numbers are ⊤ in each theory, so any will do.
            Some(Numbers::Box(_) | Numbers::Free) | None => in_theory_of!(@ $T = BoxCell => $body),
        }
    };
    (@ $T:ident = $Type:ident => $body:expr) => {{
        type $T = $Type;
        $body
    }};
}

/// Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct PaperCell {
    /// A bit for each proposition, pivot and bounded variable. A cell inside this one has them all.
    signature: u64,
    product: Rc<Product>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Product {
    cube: Cube,
    numbers: Numbers,
}

impl PaperCell {
    pub(super) fn new(cube: Cube, numbers: Numbers) -> PaperCell {
        let mut cell = PaperCell { signature: 0, product: Rc::new(Product { cube, numbers }) };
        let pivots = cell.echelon().into_iter().flat_map(Echelon::rows).map(|row| row.pivot());
        let marked = pivots
            .chain(cell.sides().iter().map(|(variable, _)| *variable))
            .chain(cell.propositions().iter().copied());
        cell.signature = marked.fold(0, |bits, variable| bits | 1 << (variable % 64));
        cell
    }

    /// The cell of some propositions and of rows over `ring`.
    pub(super) fn of_rows(cube: Cube, rows: Echelon, ring: Ring) -> PaperCell {
        let numbers = match ring {
            Ring::Integers => Lattice(rows).numbers(),
            Ring::Rationals => Subspace(rows).numbers(),
        };
        PaperCell::new(cube, numbers)
    }

    /// The same numbers beside other propositions.
    pub(super) fn with_cube(&self, cube: Cube) -> PaperCell {
        PaperCell::new(cube, self.numbers().clone())
    }

    pub(super) fn cube(&self) -> &Cube {
        &self.product.cube
    }

    /// Those that must be true, in rising order.
    pub fn propositions(&self) -> &[Var] {
        &self.cube().0
    }

    pub(super) fn numbers(&self) -> &Numbers {
        &self.product.numbers
    }

    /// The rows of a lattice or subspace.
    pub fn echelon(&self) -> Option<&Echelon> {
        match self.numbers() {
            Numbers::Lattice(Lattice(echelon)) | Numbers::Subspace(Subspace(echelon)) => Some(echelon),
            Numbers::Free | Numbers::Box(_) => None,
        }
    }

    /// The bounded sides of a box; none for any other cell.
    pub fn sides(&self) -> &[(Var, super::Interval)] {
        match self.numbers() {
            Numbers::Box(inner) => inner.sides(),
            Numbers::Free | Numbers::Lattice(_) | Numbers::Subspace(_) => &[],
        }
    }

    pub fn is_top(&self) -> bool {
        self.signature == 0
    }

    /// The canonical atoms whose conjunction it is.
    pub fn atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<Atom> = self.propositions().iter().copied().map(Atom::Proposition).collect();
        let rows = self.echelon().into_iter().flat_map(Echelon::rows);
        atoms.extend(rows.map(|row| Atom::Linear(Constraint::clone(row))));
        for (variable, side) in self.sides() {
            atoms.extend(side.lower.clone().map(|bound| Atom::AtLeast(*variable, bound)));
            atoms.extend(side.upper.clone().map(|bound| Atom::AtMost(*variable, bound)));
        }
        atoms
    }

    /// Those that it constrains, in rising order.
    pub fn variables(&self) -> Vec<Var> {
        let in_rows = self.echelon().into_iter().flat_map(Echelon::rows).flat_map(|row| row.form.variables());
        let mut variables: Vec<Var> =
            in_rows.chain(self.sides().iter().map(|(variable, _)| *variable)).collect();
        variables.extend(self.propositions());
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Cells over separate variables, none ⊤, whose meet it is.
    pub fn factors(&self) -> Vec<PaperCell> {
        let numbers: Vec<Numbers> = match self.numbers() {
            Numbers::Free => Vec::new(),
            Numbers::Lattice(inner) => inner.0.factors().into_iter().map(|e| Lattice(e).numbers()).collect(),
            Numbers::Subspace(inner) => {
                inner.0.factors().into_iter().map(|e| Subspace(e).numbers()).collect()
            }
            Numbers::Box(inner) => inner.0.iter().map(|side| BoxCell(vec![side.clone()]).numbers()).collect(),
        };
        let propositions = self.propositions().iter().map(|p| PaperCell::new(Cube(vec![*p]), Numbers::Free));
        propositions.chain(numbers.into_iter().map(|numbers| PaperCell::new(Cube::top(), numbers))).collect()
    }

    /// The positions of the parts that hold a fibre's least assignment. What covers that covers the rest.
    fn useful(
        &self,
        parts: &[PaperCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit> {
        let mut useful = Vec::new();
        for (at, part) in parts.iter().enumerate() {
            if self.cube().fills(part.cube(), variables, budget)? {
                useful.push(at);
            }
        }
        Ok(useful)
    }

    /// What [`split`](Cell::split) makes of each part.
    pub fn notes(
        &self,
        parts: &[PaperCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Vec<Note>, Limit> {
        let useful = self.useful(parts, variables, budget)?;
        let of_numbers = in_theory_of!(parts.iter().chain([self]), T => {
            let inner: Vec<T> = useful.iter().map(|&at| T::of(&parts[at]).into_owned()).collect();
            T::of(self).notes(&inner, variables, budget)?
        });
        let mut notes = vec![Note::THIN; parts.len()];
        useful.into_iter().zip(of_numbers).for_each(|(at, note)| notes[at] = note);
        Ok(notes)
    }

    pub fn contains(&self, point: &Point) -> bool {
        self.propositions().iter().all(|p| point.truth(*p))
            && self.echelon().is_none_or(|echelon| echelon.contains(&point.0))
            && self.sides().iter().all(|(variable, side)| side.contains(point.number(*variable).numer()))
    }
}

impl Cell for PaperCell {
    fn top() -> PaperCell {
        PaperCell::new(Cube::top(), Numbers::Free)
    }

    fn meet(&self, other: &PaperCell, budget: &Budget) -> Result<Option<PaperCell>, Limit> {
        if other.is_top() || self.is_top() || Rc::ptr_eq(&self.product, &other.product) {
            return Ok(Some(if self.is_top() { other } else { self }.clone()));
        }
        let numbers =
            in_theory_of!([self, other], T => T::of(self).meet(&T::of(other), budget)?.map(T::numbers));
        let Some(numbers) = numbers else { return Ok(None) };
        Ok(self.cube().meet(other.cube(), budget)?.map(|cube| PaperCell::new(cube, numbers)))
    }

    fn project(&self, variables: &Variables, budget: &Budget) -> Result<PaperCell, Limit> {
        let numbers = in_theory_of!([self], T => T::of(self).project(variables, budget)?.numbers());
        Ok(PaperCell::new(self.cube().project(variables, budget)?, numbers))
    }

    fn fills(&self, part: &PaperCell, variables: &Variables, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.cube().fills(part.cube(), variables, budget)?
            && in_theory_of!([part], T => T::of(self).fills(&T::of(part), variables, budget)?))
    }

    fn split(
        &self,
        parts: &[PaperCell],
        variables: &Variables,
        budget: &Budget,
    ) -> Result<Split<PaperCell>, Limit> {
        let useful = self.useful(parts, variables, budget)?;
        let mut split = in_theory_of!(parts, T => {
            let inner: Vec<T> = useful.iter().map(|&at| T::of(&parts[at]).into_owned()).collect();
            T::of(self).split(&inner, variables, budget)?.map(|piece| PaperCell::new(self.cube().clone(), piece.numbers()))
        });
        split
            .pieces
            .iter_mut()
            .flat_map(|piece| piece.parts.iter_mut().flatten())
            .for_each(|at| *at = useful[*at]);
        Ok(split)
    }

    #[inline]
    fn within(&self, other: &PaperCell, budget: &Budget) -> Result<bool, Limit> {
        if other.signature & !self.signature != 0 {
            return Ok(false);
        }
        budget.spend(10)?;
        Ok(self.cube().within(other.cube(), budget)?
            && in_theory_of!([self, other], T => T::of(self).within(&T::of(other), budget)?))
    }

    fn maximal(cells: Vec<PaperCell>, budget: &Budget) -> Result<Vec<PaperCell>, Limit> {
        if cells.len() <= CELLS_COMPARED_IN_PAIRS {
            maximal_by_pairs(cells, budget)
        } else {
            antichain::maximal(cells, budget)
        }
    }

    fn hull(&self, other: &PaperCell, budget: &Budget) -> Result<Option<PaperCell>, Limit> {
        if matches!((self.numbers(), other.numbers()), (Numbers::Free, _) | (_, Numbers::Free)) {
            return Ok(None);
        }
        let numbers = in_theory_of!([self], T => T::of(self).hull(&T::of(other), budget)?.map(T::numbers));
        Ok(numbers.map(|numbers| PaperCell::new(self.cube().filtered(|p| other.cube().has(p)), numbers)))
    }

    /// The hull of two lattices holds each base's mirror image in the other base.
    fn hull_may_be_covered(
        &self,
        other: &PaperCell,
        layer: &[PaperCell],
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let (Numbers::Lattice(Lattice(own)), Numbers::Lattice(Lattice(its))) =
            (self.numbers(), other.numbers())
        else {
            return Ok(true);
        };
        let bases = [own.columns(budget)?.base()?, its.columns(budget)?.base()?];
        for (centre, source) in [(&bases[0], &bases[1]), (&bases[1], &bases[0])] {
            let doubled = centre.iter().map(|(v, x)| (*v, Rational::from(x.numer() + x.numer())));
            let mut image = Point(doubled.collect());
            source
                .iter()
                .for_each(|(v, x)| image.set_number(*v, (image.number(*v).numer() - x.numer()).into()));
            self.propositions()
                .iter()
                .filter(|&&p| other.cube().has(p))
                .for_each(|&p| image.set_truth(p, true));
            budget.spend(layer.iter().map(Cell::words).sum())?;
            if !layer.iter().any(|cell| cell.contains(&image)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn words(&self) -> u64 {
        12 + self.cube().words() + in_theory_of!([self], T => T::of(self).words())
    }
}

impl PartialEq for PaperCell {
    fn eq(&self, other: &PaperCell) -> bool {
        self.signature == other.signature && self.product == other.product
    }
}

impl Eq for PaperCell {}

impl Hash for PaperCell {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.product.hash(state);
    }
}

/// By what is shown first: propositions, then numbers.
impl Ord for PaperCell {
    fn cmp(&self, other: &PaperCell) -> Ordering {
        if Rc::ptr_eq(&self.product, &other.product) {
            Ordering::Equal
        } else {
            self.product.cmp(&other.product)
        }
    }
}

impl PartialOrd for PaperCell {
    fn partial_cmp(&self, other: &PaperCell) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
