//! From a conjunction of atoms to a cell, all at once and with quantified variables removed on the way.

use num_integer::Integer;

use super::any::Arithmetic;
use super::cube::Cube;
use super::lattice::Lattice;
use super::subspace::Subspace;
use super::{AnyCell, Atom, BoxCell, Point, Side, Theory};
use crate::arith::{Constraint, Projection, Ring};
use crate::sdf::{Budget, Cell, Limit, Var, Variables};

/// A conjunction of atoms that has a solution, solved for its quantified variables.
pub(crate) struct System {
    /// What it says about the other variables.
    pub shadow: AnyCell,
    quantified: Variables,
    cube: Cube,
    sides: BoxCell,
    rows: Option<Projection>,
}

impl System {
    /// `None` where the atoms contradict each other.
    pub fn new<'a>(
        theory: Theory,
        atoms: impl IntoIterator<Item = &'a Atom>,
        quantified: Variables,
        budget: &Budget,
    ) -> Result<Option<System>, Limit> {
        let (mut propositions, mut sides, mut constraints) = (Vec::new(), Vec::new(), Vec::new());
        for atom in atoms {
            budget.spend(20)?;
            match atom {
                Atom::Proposition(p) => propositions.push(*p),
                Atom::AtMost(v, bound) => sides.push((*v, Side { lower: None, upper: Some(bound.clone()) })),
                Atom::AtLeast(v, bound) => sides.push((*v, Side { lower: Some(bound.clone()), upper: None })),
                Atom::Linear(equation) if theory == Theory::Bounds => match only_value(equation) {
                    Some(side) => sides.push(side),
                    None => return Ok(None),
                },
                Atom::Linear(constraint) => constraints.push(constraint.clone()),
            }
        }
        let Some(sides) = BoxCell::new(sides) else { return Ok(None) };
        let mut numbers = sides.project(&quantified, budget)?.numbers();
        let mut rows = None;
        if !constraints.is_empty() {
            let ring = if theory == Theory::Real { Ring::Rationals } else { Ring::Integers };
            let Some(projection) = Projection::new(constraints, &quantified, ring, budget)? else {
                return Ok(None);
            };
            numbers = match ring {
                Ring::Integers => Lattice(projection.shadow()).numbers(),
                Ring::Rationals => Subspace(projection.shadow()).numbers(),
            };
            rows = Some(projection);
        }
        let cube = Cube::new(propositions);
        let shadow = AnyCell::new(cube.project(&quantified, budget)?, numbers);
        Ok(Some(System { shadow, quantified, cube, sides, rows }))
    }

    /// Extends a point of the shadow, at which the quantified variables are unset, to a solution.
    pub fn extend(&self, point: &mut Point) {
        self.cube.0.iter().for_each(|p| point.set_truth(*p, true));
        for (variable, side) in self.sides.sides().iter().filter(|entry| self.quantified.contains(entry.0)) {
            point.set_number(*variable, side.nearest_to_zero().into());
        }
        if let Some(rows) = &self.rows {
            rows.extend(&mut point.0);
        }
    }
}

impl AnyCell {
    /// The conjunction of atoms of `theory`; `None` where they contradict each other.
    pub fn from_atoms<'a>(
        theory: Theory,
        atoms: impl IntoIterator<Item = &'a Atom>,
        budget: &Budget,
    ) -> Result<Option<AnyCell>, Limit> {
        Ok(System::new(theory, atoms, [].into_iter().collect(), budget)?.map(|system| system.shadow))
    }
}

/// The integer that solves an equation in one variable, as a side.
fn only_value(equation: &Constraint) -> Option<(Var, Side)> {
    let (value, remainder) = (-&equation.form.constant).div_rem(equation.pivot_coefficient());
    remainder.is_zero().then(|| (equation.pivot(), Side { lower: Some(value.clone()), upper: Some(value) }))
}
