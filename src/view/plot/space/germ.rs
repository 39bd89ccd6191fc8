//! How the layers look right next to one point.
//!
//! Only the cells that touch the point matter there, and of their bounds only those whose planes pass
//! through it. A step too short to reach any other plane leads to another germ, with fewer of both. So
//! the depths all round a point are found from signs alone, and say whether it is on a face, on an edge
//! or at a vertex. At the origin of `x ≥ 0, y > 0`, a step along x has depth 0. From there a step along y
//! has depth 1, so the first was on an open face.

use std::collections::BTreeSet;

use super::geometry::{
    ExactPoint, SpaceBound, Vector, cross, directions_across, dot, is_zero, negated, primitive, unit,
};
use crate::arith::{Int, Test};
use crate::budget::{Budget, Limit};

/// A cell of reals.
#[derive(Clone)]
pub(super) struct Polyhedron {
    /// Its layer's, from 1.
    pub depth: usize,
    pub bounds: Vec<SpaceBound>,
}

/// The depth of a face, an edge or a vertex, and the depth whose colour it takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Look {
    pub depth: usize,
    pub tone: usize,
}

impl Look {
    /// What is in no layer takes after the solutions that it bounds, if it bounds any.
    fn new(depth: usize, around: impl IntoIterator<Item = usize>) -> Look {
        let bounded = around.into_iter().max_by_key(|tone| (tone % 2, *tone)).unwrap_or(0);
        Look { depth, tone: if depth > 0 { depth } else { bounded } }
    }
}

pub(super) struct Germ<'a> {
    /// Each cell's depth, and its bounds through the point.
    cells: Vec<(usize, Vec<&'a SpaceBound>)>,
    solutions_only: bool,
    budget: &'a Budget,
}

impl<'a> Germ<'a> {
    /// Of what the cells have within `walls`.
    pub fn new(
        point: &ExactPoint,
        cells: &'a [Polyhedron],
        walls: &'a [SpaceBound],
        solutions_only: bool,
        budget: &'a Budget,
    ) -> Result<Germ<'a>, Limit> {
        let mut germ = Germ { cells: Vec::new(), solutions_only, budget };
        'cells: for Polyhedron { depth, bounds } in cells {
            let mut tight = Vec::new();
            for bound in bounds.iter().chain(walls) {
                budget.spend(bound.plane.work(point))?;
                let side = bound.plane.side(point);
                if !bound.admits(side) {
                    continue 'cells;
                }
                tight.extend(side.is_eq().then_some(bound));
            }
            germ.cells.push((*depth, tight));
        }
        Ok(germ)
    }

    /// That of the point itself.
    fn depth(&self) -> usize {
        let holders = self.cells.iter().filter(|(_, tight)| tight.iter().all(|b| b.test != Test::Positive));
        let depth = holders.map(|(depth, _)| *depth).max().unwrap_or(0);
        if self.solutions_only { depth % 2 } else { depth }
    }

    /// The germ a short step away.
    fn towards(&self, step: &Vector) -> Result<Germ<'a>, Limit> {
        let length = step.iter().map(Int::words).sum::<u64>();
        self.budget.spend(self.cells.iter().map(|(_, tight)| 20 + 10 * length * tight.len() as u64).sum())?;
        let side = |bound: &SpaceBound| dot(&bound.plane.normal, step).cmp(&Int::ZERO);
        let touching = self.cells.iter().filter(|(_, tight)| tight.iter().all(|b| b.admits(side(b))));
        let cells = touching
            .map(|(depth, tight)| (*depth, tight.iter().copied().filter(|b| side(b).is_eq()).collect()));
        Ok(Germ { cells: cells.collect(), ..*self })
    }

    /// The depth after a step along each axis, each far shorter than the last, which leave every plane.
    fn depth_around(&self) -> Result<usize, Limit> {
        Ok(self.towards(&unit(0))?.towards(&unit(1))?.towards(&unit(2))?.depth())
    }

    /// Of the planes through the point, each once.
    fn normals(&self) -> BTreeSet<Vector> {
        self.cells.iter().flat_map(|(_, tight)| tight).map(|bound| primitive(&bound.plane.normal)).collect()
    }

    /// The face in the plane with this normal, next to the point, if the depths on it and beside it differ.
    pub fn face(&self, normal: &Vector) -> Result<Option<Look>, Limit> {
        let [first, second] = directions_across(normal);
        let inside = self.towards(&first)?.towards(&second)?;
        let sides = [inside.towards(normal)?.depth(), inside.towards(&negated(normal))?.depth()];
        Ok((sides != [inside.depth(); 2]).then(|| Look::new(inside.depth(), sides)))
    }

    /// The edge that leaves the point in this direction, if there is one.
    pub fn edge(&self, direction: &Vector) -> Result<Option<Look>, Limit> {
        let on_line = self.towards(direction)?;
        let mut faces = Vec::new();
        for normal in on_line.normals() {
            let outwards = cross(&normal, direction);
            for step in [negated(&outwards), outwards] {
                faces.extend(on_line.towards(&step)?.face(&normal)?.map(|look| (normal.clone(), look)));
            }
        }
        on_line.amid(&faces, || on_line.depth_around())
    }

    pub fn vertex(&self) -> Result<Option<Look>, Limit> {
        let normals = self.normals();
        self.budget.spend(100 * (normals.len() as u64).pow(2))?;
        let pairs = normals.iter().flat_map(|a| normals.iter().map(move |b| cross(a, b)));
        let lines: BTreeSet<Vector> = pairs.filter(|line| !is_zero(line)).map(|v| primitive(&v)).collect();
        let mut edges = Vec::new();
        for line in lines {
            for step in [negated(&line), line.clone()] {
                edges.extend(self.edge(&step)?.map(|look| (line.clone(), look)));
            }
        }
        // Without an edge, there is at most one face, all round the point.
        self.amid(&edges, || {
            let face = normals.iter().find_map(|normal| self.face(normal).transpose()).transpose()?;
            face.map_or_else(|| self.depth_around(), |look| Ok(look.depth))
        })
    }

    /// The look of an edge amid its faces, or of a vertex amid its edges, each with its plane or its line.
    /// It has none if it is just like two that run on through it, or else like what surrounds it.
    fn amid(
        &self,
        parts: &[(Vector, Look)],
        surrounding: impl FnOnce() -> Result<usize, Limit>,
    ) -> Result<Option<Look>, Limit> {
        let depth = self.depth();
        Ok(match parts {
            [] => Some(surrounding()?).filter(|&other| other != depth).map(|other| Look::new(depth, [other])),
            [first, second] if first == second && first.1.depth == depth => None,
            _ => Some(Look::new(depth, parts.iter().map(|(_, look)| look.tone))),
        })
    }
}
