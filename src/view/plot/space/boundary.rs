//! The faces, edges and vertices of layers of polyhedra, within a box.
//!
//! A face lies in the plane of some bound, an edge where two such planes meet, and a vertex where a cell
//! ends on such a line. So each plane and each line is cut wherever a cell begins or ends on it, and the
//! [`Germ`] at one point of each piece says whether it is anything. A wall between two cells of one
//! layer is not.

use std::collections::BTreeSet;

use super::cuboid::Cuboid;
use super::data::{SpaceEdge, SpaceFace, SpaceMembership, SpacePicture};
use super::geometry::{ExactPoint, SpaceBound, SpacePlane, Vector, clipped, cross, is_zero};
use super::germ::{Germ, Look, Polyhedron};
use crate::budget::{Budget, Limit};

pub(super) struct Boundary<'a> {
    pub cells: &'a [Polyhedron],
    pub cuboid: &'a Cuboid,
    pub solutions_only: bool,
    pub budget: &'a Budget,
}

impl Boundary<'_> {
    pub fn picture(&self) -> Result<SpacePicture, Limit> {
        let bounds = self.cells.iter().flat_map(|cell| &cell.bounds).chain(&self.cuboid.walls);
        let planes = Vec::from_iter(BTreeSet::from_iter(bounds.map(|bound| bound.plane.canonical())));
        let (mut picture, mut lines, mut corners) =
            (SpacePicture::default(), BTreeSet::new(), BTreeSet::new());
        for (at, plane) in planes.iter().enumerate() {
            let section = self.cuboid.section(plane, self.budget)?;
            picture.faces.extend(self.faces(plane, &section)?);
            for other in &planes[..at] {
                self.budget.spend(50)?;
                let direction = cross(&plane.normal, &other.normal);
                if is_zero(&direction) {
                    continue;
                }
                let ends = other.trace(&section, self.budget)?;
                if lines.insert(ends.clone()) {
                    let stops = self.stops(&ends)?;
                    picture.edges.extend(self.edges(&stops, &direction)?);
                    corners.extend(stops);
                }
            }
        }
        for corner in corners {
            let Some(standing) = self.standing(&corner, |germ| germ.vertex())? else { continue };
            let point = self.cuboid.marked(&corner, standing);
            self.budget.spend(5 * picture.edges.len() as u64)?;
            // Where the box cuts an edge off, that edge speaks for its end.
            let is_alike =
                |edge: &SpaceEdge| edge.standing.depth == standing.depth && edge.ends.contains(&point.place);
            if !standing.cut || !picture.edges.iter().any(is_alike) {
                picture.points.push(point);
            }
        }
        Ok(picture)
    }

    /// Of what `look` finds at a point, once the box has cut the cells off.
    fn standing(
        &self,
        point: &ExactPoint,
        look: impl Fn(&Germ) -> Result<Option<Look>, Limit>,
    ) -> Result<Option<SpaceMembership>, Limit> {
        let within = |walls: &[SpaceBound]| {
            look(&Germ::new(point, self.cells, walls, self.solutions_only, self.budget)?)
        };
        let Some(Look { depth, tone }) = within(&self.cuboid.walls)? else { return Ok(None) };
        let is_on_wall = self.cuboid.walls.iter().any(|wall| wall.plane.side(point).is_eq());
        Ok(Some(SpaceMembership { depth, tone, cut: is_on_wall && within(&[])?.is_none() }))
    }

    fn faces(&self, plane: &SpacePlane, section: &[ExactPoint]) -> Result<Vec<SpaceFace>, Limit> {
        let mut faces = Vec::new();
        for piece in self.pieces(section)? {
            let standing = self.standing(&ExactPoint::among(&piece), |germ| germ.face(&plane.normal))?;
            faces
                .extend(standing.map(|standing| SpaceFace { corners: self.cuboid.places(&piece), standing }));
        }
        Ok(faces)
    }

    /// A polygon as smaller ones, each of which a cell's closure has all of, or no area of.
    fn pieces(&self, polygon: &[ExactPoint]) -> Result<Vec<Vec<ExactPoint>>, Limit> {
        let has_area = |corners: &[ExactPoint]| corners.len() > 2;
        let mut pieces = Vec::from_iter(has_area(polygon).then(|| polygon.to_vec()));
        for cell in self.cells {
            for mut piece in std::mem::take(&mut pieces) {
                if has_area(&clipped(&piece, &cell.bounds, self.budget)?) {
                    for SpaceBound { plane, .. } in &cell.bounds {
                        if piece.iter().any(|corner| plane.side(corner).is_lt()) {
                            pieces.push(plane.flipped().clip(&piece, self.budget)?);
                            piece = plane.clip(&piece, self.budget)?;
                        }
                    }
                }
                pieces.push(piece);
            }
        }
        Ok(pieces)
    }

    /// Where the cells begin and end on a segment, in order.
    fn stops(&self, ends: &[ExactPoint]) -> Result<Vec<ExactPoint>, Limit> {
        let mut stops = BTreeSet::new();
        for cell in self.cells {
            stops.extend(clipped(ends, &cell.bounds, self.budget)?);
        }
        Ok(Vec::from_iter(stops))
    }

    /// Stretches that look alike are joined, so that their dashes run on.
    fn edges(&self, stops: &[ExactPoint], direction: &Vector) -> Result<Vec<SpaceEdge>, Limit> {
        let (mut edges, mut before) = (Vec::<SpaceEdge>::new(), None);
        for ends in stops.windows(2) {
            let found = self.standing(&ExactPoint::among(ends), |germ| germ.edge(direction))?;
            if let Some(standing) = found {
                let [from, to] = [&ends[0], &ends[1]].map(|end| self.cuboid.place(end));
                match edges.last_mut().filter(|_| found == before) {
                    Some(edge) => edge.ends[1] = to,
                    None => edges.push(SpaceEdge { ends: [from, to], standing }),
                }
            }
            before = found;
        }
        Ok(edges)
    }
}
