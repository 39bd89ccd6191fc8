//! From a conjunction of atoms to a cell, all at once and with quantified variables removed on the way.
//!
//! For `x = 2y ∧ z ≥ x` with y quantified, the equation is solved for y, which leaves the cell
//! `x ≡ 0 (mod 2) ∧ z ≥ x`. A variable that stands in an inequality stays, quantified or not, since
//! its shadow may be several cells.

use num_integer::Integer;

use super::cube::Cube;
use super::paper::{Arithmetic, PaperCell};
use super::{AnyCell, Atom, BoxCell, Interval, Point, Space, Theory, polyhedra};
use crate::arith::{Constraint, Plain, Projection, Sorts};
use crate::sdf::{Budget, Cell, Limit, Var, Variables};

/// A conjunction of atoms that has a solution, solved for its quantified variables.
pub(crate) struct System {
    /// What it says about the other variables, and about those in inequalities.
    pub shadow: AnyCell,
    removed: Variables,
    cube: Cube,
    sides: BoxCell,
    rows: Option<Projection>,
}

impl System {
    /// `None` where the atoms contradict each other.
    pub fn new<'a>(
        space: &Space,
        atoms: impl IntoIterator<Item = &'a Atom>,
        quantified: Variables,
        budget: &Budget,
    ) -> Result<Option<System>, Limit> {
        let (mut propositions, mut sides, mut plain) = (Vec::new(), Vec::new(), Plain::default());
        let (ring, has_boxes) = (space.ring(), space.theory == Theory::Bounds);
        for atom in atoms {
            budget.spend(20)?;
            match atom {
                Atom::Proposition(p) => propositions.push(*p),
                Atom::AtMost(v, bound) if has_boxes => {
                    sides.push((*v, Interval { lower: None, upper: Some(bound.clone()) }))
                }
                Atom::AtLeast(v, bound) if has_boxes => {
                    sides.push((*v, Interval { lower: Some(bound.clone()), upper: None }))
                }
                Atom::Linear(equation) if has_boxes => match only_value(equation) {
                    Some(side) => sides.push(side),
                    None => return Ok(None),
                },
                Atom::Linear(constraint) if space.theory != Theory::Mixed => {
                    plain.rows.push(constraint.clone())
                }
                Atom::Linear(_) | Atom::AtMost(..) | Atom::AtLeast(..) | Atom::Condition(_) => {
                    budget.spend(4 * atom.form_words().unwrap_or(0))?;
                    atom.condition().into_iter().for_each(|condition| plain.add(condition, space));
                }
            }
        }
        let Some(sides) = BoxCell::new(sides).filter(|_| !plain.is_false) else { return Ok(None) };
        let cube = Cube::new(propositions);
        let removed = removable(quantified, &plain, &cube);
        let kept = cube.project(&removed, budget)?;
        let (mut rows, constraints) = (None, std::mem::take(&mut plain.rows));
        let paper = if constraints.is_empty() {
            PaperCell::new(kept, sides.project(&removed, budget)?.numbers())
        } else {
            let Some(projection) = Projection::new(constraints, &removed, ring, budget)? else {
                return Ok(None);
            };
            PaperCell::of_rows(kept, rows.insert(projection).shadow(), ring)
        };
        let shadow = polyhedra::simplified(paper, plain, space, budget)?;
        Ok(shadow.map(|shadow| System { shadow, removed, cube, sides, rows }))
    }

    /// Extends a point of the shadow, at which the removed variables are unset, to a solution.
    pub fn extend(&self, point: &mut Point) {
        self.cube.0.iter().for_each(|p| point.set_truth(*p, true));
        for (variable, side) in self.sides.sides().iter().filter(|(v, _)| self.removed.contains(*v)) {
            point.set_number(*variable, side.nearest_to_zero().into());
        }
        if let Some(rows) = &self.rows {
            rows.extend(&mut point.0);
        }
    }
}

/// The quantified variables that stand in no inequality.
fn removable(quantified: Variables, plain: &Plain, cube: &Cube) -> Variables {
    if plain.inequalities.is_empty() {
        return quantified;
    }
    let staying: Variables =
        plain.inequalities.iter().flat_map(|inequality| inequality.form.variables()).collect();
    let in_rows = plain.rows.iter().flat_map(|row| row.form.variables());
    quantified.among(in_rows.filter(|variable| !staying.contains(*variable)).chain(cube.0.iter().copied()))
}

impl AnyCell {
    /// The conjunction of atoms of the space's theory; `None` where they contradict each other.
    pub fn from_atoms<'a>(
        space: &Space,
        atoms: impl IntoIterator<Item = &'a Atom>,
        budget: &Budget,
    ) -> Result<Option<AnyCell>, Limit> {
        Ok(System::new(space, atoms, [].into_iter().collect(), budget)?.map(|system| system.shadow))
    }
}

/// The integer that solves an equation in one variable, as a side.
fn only_value(equation: &Constraint) -> Option<(Var, Interval)> {
    let (value, remainder) = (-&equation.form.constant).div_rem(equation.pivot_coefficient());
    remainder
        .is_zero()
        .then(|| (equation.pivot(), Interval { lower: Some(value.clone()), upper: Some(value) }))
}
