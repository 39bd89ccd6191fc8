//! Layers as a picture in a box: points if every axis is of integers, and otherwise faces, edges and vertices.

use std::collections::BTreeMap;

use super::boundary::Boundary;
use super::cuboid::Cuboid;
use super::data::{Omission, SpaceMembership, SpacePeriods, SpacePicture};
use super::geometry::{ExactPoint, SpaceBound, Vector, each};
use super::germ::Polyhedron;
use super::lattice::{SpaceLattice, satisfies, stepped};
use crate::arith::{Condition, Int, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{Atom, Space};
use crate::view::plot::grid::integers_between;
use crate::view::plot::substitution::{Role, substituted};
use crate::view::plot::viewport::{ceiling, floor};

/// More points than this would be a fog, and slow to turn.
const MOST_POINTS: usize = 5_000;
/// The most combinations of values that integers beside a real may take in the box.
const MOST_SHEETS: usize = 200;
/// For one picture: about half a second.
const MOST_WORK: u64 = 100_000_000;
/// More outlines than this would hide the points.
const MOST_OUTLINES: usize = 8;

/// A cell over the three axes.
#[derive(Clone)]
pub(super) struct Solid {
    /// Its layer's, from 1.
    pub depth: usize,
    pub atoms: Vec<Atom>,
}

impl Solid {
    pub fn conditions(&self) -> Vec<Condition> {
        self.atoms.iter().filter_map(Atom::condition).collect()
    }

    /// What is left without its congruences and floors, which is no smaller.
    pub fn relaxed(&self) -> Polyhedron {
        Polyhedron {
            depth: self.depth,
            bounds: self.conditions().iter().filter_map(SpaceBound::of).collect(),
        }
    }

    pub fn with(&self, atom: Atom) -> Solid {
        Solid { depth: self.depth, atoms: self.atoms.iter().cloned().chain([atom]).collect() }
    }
}

#[derive(Clone, Copy)]
pub(super) struct SpacePainter<'a> {
    /// Its first variables are the axes.
    pub space: &'a Space,
    pub is_integer: [bool; 3],
    pub cuboid: &'a Cuboid,
    pub solutions_only: bool,
    pub budget: &'a Budget,
}

impl SpacePainter<'_> {
    pub fn is_discrete(&self) -> bool {
        self.is_integer == [true; 3]
    }

    /// The cells come the shallowest first. The picture is whole, or else blank.
    pub fn paint(&self, cells: &[Solid]) -> Result<SpacePicture, Limit> {
        let painted = self.budget.attempt(MOST_WORK, || match self.is_discrete() {
            true => self.points(cells),
            false => match self.polyhedra(cells)? {
                Ok(polyhedra) => self.boundary(&polyhedra).picture().map(Ok),
                Err(omission) => Ok(Err(omission)),
            },
        })?;
        let blank = |omission| SpacePicture { omitted: Some(omission), ..SpacePicture::default() };
        Ok(painted.unwrap_or(Err(Omission::Work)).unwrap_or_else(blank))
    }

    fn boundary<'a>(&'a self, cells: &'a [Polyhedron]) -> Boundary<'a> {
        Boundary { cells, cuboid: self.cuboid, solutions_only: self.solutions_only, budget: self.budget }
    }

    fn points(&self, cells: &[Solid]) -> Result<Result<SpacePicture, Omission>, Limit> {
        let mut depths: BTreeMap<Vector, usize> = BTreeMap::new();
        for cell in cells {
            let (conditions, relaxed) = (cell.conditions(), cell.relaxed());
            let Some(lattice) = SpaceLattice::of(&conditions, self.budget)? else { continue };
            let mut keep = |spot: Vector| {
                if satisfies(&spot, &conditions, self.budget)? {
                    depths.insert(spot, cell.depth);
                }
                Ok(depths.len() <= MOST_POINTS)
            };
            lattice.visit(
                &Vec::from_iter(relaxed.bounds.iter().chain(&self.cuboid.walls)),
                &mut keep,
                self.budget,
            )?;
            if depths.len() > MOST_POINTS {
                return Ok(Err(Omission::Crowded));
            }
        }
        let mut picture = SpacePicture::default();
        for (spot, depth) in depths {
            let (depth, point) =
                (if self.solutions_only { depth % 2 } else { depth }, ExactPoint::from(spot));
            self.budget.spend(self.cuboid.walls.iter().map(|wall| 10 * wall.plane.work(&point)).sum())?;
            let standing = SpaceMembership { depth, tone: depth, cut: false };
            picture.points.extend((depth > 0).then(|| self.cuboid.marked(&point, standing)));
        }
        Ok(Ok(picture))
    }

    /// The same cells over the reals: one for each value that the integer axes have in the box.
    fn polyhedra(&self, cells: &[Solid]) -> Result<Result<Vec<Polyhedron>, Omission>, Limit> {
        let mut sheets: Vec<[Option<Int>; 3]> = vec![each(|_| None)];
        for axis in (0..3).filter(|&axis| self.is_integer[axis]) {
            let [low, high] = self.cuboid.range(axis);
            let values = integers_between(Some(ceiling(&low)), Some(floor(&high))).take(MOST_SHEETS + 1);
            let with = |value: Int| {
                sheets.iter().map(move |sheet| {
                    each(|at| if at == axis { Some(value.clone()) } else { sheet[at].clone() })
                })
            };
            sheets = values.flat_map(with).collect();
            if sheets.len() > MOST_SHEETS {
                return Ok(Err(Omission::Crowded));
            }
        }
        let mut polyhedra = Vec::new();
        for sheet in sheets {
            let values = sheet.map(|value| value.map(Into::into));
            let roles = each(|axis| values[axis].clone().map_or(Role::Renamed(axis as Var), Role::Fixed));
            let levels =
                (0..).zip(&values).filter_map(|(axis, value)| Some(Atom::value(axis, value.as_ref()?)));
            for Solid { depth, atoms } in cells {
                self.budget.spend(atoms.iter().map(|atom| 50 * atom.form_words().unwrap_or(1)).sum())?;
                let Some(left) = substituted(atoms, &roles, self.space) else { continue };
                let bounds =
                    left.into_iter().chain(levels.clone()).map(|atom| SpaceBound::of(&atom.condition()?));
                let Some(bounds) = bounds.collect() else { return Ok(Err(Omission::Floors)) };
                polyhedra.push(Polyhedron { depth: *depth, bounds });
            }
        }
        Ok(Ok(polyhedra))
    }

    /// For cells of integers: each one's flat or polyhedron, if they are few.
    pub fn outlines(&self, cells: &[Solid]) -> Result<Vec<SpacePicture>, Limit> {
        let shown = cells.iter().filter(|cell| !self.solutions_only || cell.depth % 2 == 1);
        let relaxed: Vec<Polyhedron> =
            shown.map(Solid::relaxed).filter(|cell| !cell.bounds.is_empty()).collect();
        if !self.is_discrete() || relaxed.len() > MOST_OUTLINES {
            return Ok(Vec::new());
        }
        let outlines = || relaxed.chunks(1).map(|cell| self.boundary(cell).picture()).collect();
        Ok(self.budget.attempt(MOST_WORK, outlines)?.unwrap_or_default())
    }

    /// A cell's short periods, from a point near the middle of the box, if the cell and the box have room for them.
    pub fn periods(&self, cell: &Solid, lattice: &SpaceLattice) -> Result<Option<SpacePeriods>, Limit> {
        let conditions = cell.conditions();
        let (middle, periods) = lattice.near(&ExactPoint::at(&self.cuboid.centre), self.budget)?;
        let mut bases = vec![middle];
        for period in &periods {
            let shifted = |times: i32| bases.iter().map(move |base| stepped(base, &times.into(), period));
            bases = [0, -1, 1, -2].into_iter().flat_map(shifted).collect();
        }
        'bases: for base in bases.iter().filter(|_| !periods.is_empty()) {
            let tips = periods.iter().map(|period| stepped(base, &Int::ONE, period));
            let mut places = Vec::new();
            for spot in [base.clone()].into_iter().chain(tips) {
                let point = ExactPoint::from(spot.clone());
                if !self.cuboid.holds(&point) || !satisfies(&spot, &conditions, self.budget)? {
                    continue 'bases;
                }
                places.push(self.cuboid.place(&point));
            }
            let depth = if self.solutions_only { 2 - cell.depth % 2 } else { cell.depth };
            let values = periods.iter().map(|period| period.each_ref().map(Int::to_string)).collect();
            return Ok(Some(SpacePeriods { depth, base: places.remove(0), tips: places, values }));
        }
        Ok(None)
    }
}
