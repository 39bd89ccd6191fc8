//! Cells and chains of the built-in theories against truth tables.

mod chains;
mod covering;
mod laws;

use fastrand::Rng;

use super::any::papers;
use super::{AnyCell, Atom, Point, Theory};
use crate::arith::{Affine, Constraint, Int, Var, Variables};
use crate::sdf::{Budget, Layer};

/// One truth value for each point of a [`World`].
type Table = Vec<bool>;

/// A few variables, and a finite set of points that shows all that its atoms can tell apart: every
/// residue of their moduli, or every value up to one past their bounds.
struct World {
    theory: Theory,
    /// The numbers come first, and the propositions after them.
    numbers: usize,
    /// The values that each variable takes.
    ranges: Vec<Vec<i64>>,
    coordinates: Vec<Vec<i64>>,
    points: Vec<Point>,
}

impl World {
    /// `size` is the common modulus, or the number of values between the outermost bounds.
    fn new(theory: Theory, numbers: usize, size: i64, propositions: usize) -> World {
        let line = if theory == Theory::Bounds {
            (-size / 2 - 1..=size / 2 + 1).collect()
        } else {
            (0..size).collect()
        };
        let ranges = [vec![line; numbers], vec![vec![0, 1]; propositions]].concat();
        let coordinates = ranges.iter().fold(vec![Vec::new()], |points: Vec<Vec<i64>>, range: &Vec<i64>| {
            points.iter().flat_map(|point| range.iter().map(move |x| [&point[..], &[*x]].concat())).collect()
        });
        let points = coordinates.iter().map(|coordinates| {
            let mut point = Point::default();
            (0..).zip(coordinates).for_each(|(v, x)| point.set_number(v, Int::from(*x).into()));
            point
        });
        World { theory, numbers, ranges, points: points.collect(), coordinates }
    }

    fn variables(&self) -> Vec<Var> {
        (0..self.ranges.len() as Var).collect()
    }

    fn atom(&self, rng: &mut Rng) -> Atom {
        let variable = rng.usize(..self.ranges.len());
        let range = &self.ranges[variable];
        if variable >= self.numbers {
            return Atom::Proposition(variable as Var);
        }
        if self.theory == Theory::Bounds {
            let bound = range[rng.usize(1..range.len() - 1)].into();
            return if rng.bool() {
                Atom::AtMost(variable as Var, bound)
            } else {
                Atom::AtLeast(variable as Var, bound)
            };
        }
        let size = range.len() as i64;
        let divisors: Vec<i64> = (2..=size).filter(|d| size % d == 0).collect();
        let modulus = divisors[rng.usize(..divisors.len()).min(rng.usize(..divisors.len()))];
        let mut atom = self.equation(rng, variable);
        atom.modulus = modulus.into();
        Atom::Linear(atom)
    }

    /// No finite table is exact for these.
    fn equation(&self, rng: &mut Rng, variable: usize) -> Constraint {
        let coefficients =
            (0..self.numbers).map(|v| if v == variable { 1 } else { [0, 0, 1, -1, 2, 3][rng.usize(..6)] });
        Constraint::equation(Affine::new(
            (0..).zip(coefficients.map(Int::from)).collect(),
            rng.i32(-2..=3).into(),
        ))
    }

    fn conjunction(&self, atoms: &[Atom]) -> Option<AnyCell> {
        AnyCell::from_atoms(&self.theory.into(), atoms, &Budget::unlimited()).unwrap()
    }

    fn cell(&self, rng: &mut Rng, most_atoms: usize) -> AnyCell {
        loop {
            let atoms: Vec<Atom> = (0..rng.usize(1..=most_atoms)).map(|_| self.atom(rng)).collect();
            if let Some(cell) = self.conjunction(&atoms) {
                return cell;
            }
        }
    }

    fn some_variables(&self, rng: &mut Rng) -> Variables {
        self.variables().into_iter().filter(|_| rng.bool()).collect()
    }

    fn table(&self, cells: &[AnyCell]) -> Table {
        self.points.iter().map(|point| cells.iter().any(|cell| cell.contains(point))).collect()
    }

    /// Where a point of this world stands that no atom can tell from `point`.
    fn position(&self, point: &Point) -> usize {
        (0..).zip(&self.ranges).fold(0, |position, (v, range)| {
            let (value, size) = (point.number(v), range.len() as i64);
            assert!(value.is_integer());
            let offset = value.numer().to_i64().unwrap() - range[0];
            let offset = if self.theory == Theory::Bounds {
                offset.clamp(0, size - 1)
            } else {
                offset.rem_euclid(size)
            };
            position * range.len() + offset as usize
        })
    }

    fn exists(&self, table: &Table, variables: &Variables) -> Table {
        let kept = |point: &Vec<i64>| -> Vec<i64> {
            (0..).zip(point).filter(|(v, _)| !variables.contains(*v)).map(|(_, x)| *x).collect()
        };
        let solutions = self.coordinates.iter().zip(table).filter(|(_, holds)| **holds);
        let shadow: rustc_hash::FxHashSet<Vec<i64>> = solutions.map(|(point, _)| kept(point)).collect();
        self.coordinates.iter().map(|point| shadow.contains(&kept(point))).collect()
    }
}

fn combined(left: &Table, right: &Table, connective: impl Fn(bool, bool) -> bool) -> Table {
    left.iter().zip(right).map(|(a, b)| connective(*a, *b)).collect()
}

fn exact_worlds() -> Vec<World> {
    vec![
        World::new(Theory::Int, 1, 60, 0),
        World::new(Theory::Int, 2, 12, 0),
        World::new(Theory::Int, 2, 6, 1),
        World::new(Theory::Int, 3, 4, 0),
        World::new(Theory::Int, 2, 9, 0),
        World::new(Theory::Bounds, 2, 5, 0),
        World::new(Theory::Bounds, 2, 3, 2),
        World::new(Theory::Bounds, 3, 3, 0),
        World::new(Theory::Bool, 0, 0, 6),
    ]
}

/// How many seeds a test tries: `usual`, times `DIFFNF_SOAK` for a longer run.
pub(crate) fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("DIFFNF_SOAK").map_or(1, |times| times.parse().unwrap())
}
