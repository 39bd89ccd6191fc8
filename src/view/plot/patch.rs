//! What is left of a cell in the plane of the plot. On a number line the second coordinate is 0.

use num_traits::Zero;

use super::frame::{Spot, Vector, both, vector, whole};
use super::grid::Grid;
use crate::arith::{Int, Values, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, Theory};

#[derive(Clone, Debug)]
pub(super) enum Patch {
    Lattice(Grid),
    /// A point, a line or the plane: `base + ℝ·directions`.
    Flat {
        base: Vector,
        directions: Vec<Vector>,
    },
    /// The integer points between these bounds.
    Box {
        lower: [Option<Int>; 2],
        upper: [Option<Int>; 2],
    },
}

fn integral(point: &Vector) -> Option<Spot> {
    point.iter().all(|value| value.is_integer()).then(|| both(|axis| point[axis].numer().clone()))
}

fn along(directions: &[Vector], step: &Vector) -> bool {
    match directions {
        [] => step.iter().all(Zero::is_zero),
        [direction] => &direction[0] * &step[1] == &direction[1] * &step[0],
        _ => true,
    }
}

impl Patch {
    /// `cell` mentions only the first `axes` variables.
    pub fn new(cell: &AnyCell, theory: Theory, axes: usize, budget: &Budget) -> Result<Patch, Limit> {
        if theory == Theory::Bounds {
            let mut lower = both(|axis| (axis >= axes).then_some(Int::ZERO));
            let mut upper = lower.clone();
            for (variable, side) in cell.constraints().sides {
                lower[*variable as usize] = side.lower.clone();
                upper[*variable as usize] = side.upper.clone();
            }
            return Ok(Patch::Box { lower, upper });
        }
        let (base, directions): (Vector, Vec<Vector>) = match cell.lattice() {
            Some(echelon) => {
                let generators = echelon.generators(&[0, 1][..axes], budget)?;
                let planar = |values: &Values| both(|axis| values.get(axis as Var));
                (planar(&generators.base), generators.periods.iter().map(planar).collect())
            }
            None => {
                (both(|_| whole(0)), (0..axes).map(|one| both(|axis| whole((axis == one).into()))).collect())
            }
        };
        if theory == Theory::Real {
            return Ok(Patch::Flat { base, directions });
        }
        let spot = |point: &Vector| both(|axis| point[axis].to_integer());
        Ok(Patch::Lattice(Grid { base: spot(&base), periods: directions.iter().map(spot).collect() }))
    }

    pub fn holds(&self, point: &Vector) -> bool {
        match self {
            Patch::Lattice(grid) => integral(point).is_some_and(|spot| grid.holds(&spot)),
            Patch::Flat { base, directions } => along(directions, &both(|axis| &point[axis] - &base[axis])),
            Patch::Box { lower, upper } => integral(point).is_some_and(|spot| {
                (0..2).all(|axis| {
                    lower[axis].as_ref().is_none_or(|bound| *bound <= spot[axis])
                        && upper[axis].as_ref().is_none_or(|bound| spot[axis] <= *bound)
                })
            }),
        }
    }

    /// Its one point, if it has no other.
    pub fn lone_point(&self) -> Option<Vector> {
        match self {
            Patch::Lattice(grid) if grid.periods.is_empty() => Some(vector(&grid.base)),
            Patch::Flat { base, directions } if directions.is_empty() => Some(base.clone()),
            Patch::Box { lower: lower @ [Some(x), Some(y)], upper } if lower == upper => {
                Some(vector(&[x.clone(), y.clone()]))
            }
            _ => None,
        }
    }

    /// A point of it and its direction, if it runs along one line.
    pub fn line(&self) -> Option<(Vector, Vector)> {
        match self {
            Patch::Lattice(grid) if grid.periods.len() == 1 => {
                Some((vector(&grid.base), vector(&grid.periods[0])))
            }
            Patch::Flat { base, directions } if directions.len() == 1 => {
                Some((base.clone(), directions[0].clone()))
            }
            _ => None,
        }
    }

    /// Whether `other` is all of it. `other` is of the next layer, as a slice may leave it.
    pub fn lies_in(&self, other: &Patch) -> bool {
        match (self, other) {
            (Patch::Lattice(inner), Patch::Lattice(outer)) => {
                inner.periods.iter().all(|period| outer.spans(period)) && outer.holds(&inner.base)
            }
            (Patch::Flat { base, directions: inner }, Patch::Flat { directions: outer, .. }) => {
                inner.iter().all(|direction| along(outer, direction)) && other.holds(base)
            }
            (Patch::Box { lower, upper }, Patch::Box { lower: low, upper: high }) => {
                (lower, upper) == (low, high)
            }
            _ => false,
        }
    }
}
