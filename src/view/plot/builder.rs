//! A picture in the making.

use rustc_hash::FxHashSet;

use super::data::{Picture, PictureEdge, PictureShape, PictureVertex, ShapeForm, Texture};
use super::edges::Corner;
use super::patch::Patch;
use super::viewport::{Pixels, Vec2, Viewport, both, length};
use crate::arith::Int;
use crate::budget::{Budget, Limit};

/// Thousands of points cross to the page as text, so each is rounded to a few digits.
const PLACES_IN_A_PIXEL: f64 = 100.0;
/// The most points that a frame has time to draw.
const MOST_POINTS: usize = 40_000;
/// In pixels: the gap that is reported when nothing is closer.
const AMPLE_GAP: f64 = 30.0;
/// This many points in the plane leave room for marks of full size, however they lie.
const FEW_POINTS: usize = 20;
/// The most points that have room for their values: on a number line, and in the plane.
const MOST_NAMED: [usize; 2] = [150, 12];

/// A patch whose points are not listed.
struct Unlisted<'p> {
    depth: usize,
    patch: &'p Patch,
}

pub(super) struct PictureBuilder<'p> {
    /// That of the layer in hand.
    pub depth: usize,
    /// The deepest first.
    pub shapes: Vec<PictureShape>,
    picture: Picture,
    exact: Vec<Vec2>,
    seen: FxHashSet<Key>,
    /// The deepest first.
    unlisted: Vec<Unlisted<'p>>,
    /// The least gap between the points or rows of any cell.
    least_gap: f64,
}

/// A point as numerators and denominators, which hash far quicker than fractions do.
type Key = [(Int, Int); 2];

fn key(point: &Vec2) -> Key {
    both(|axis| point[axis].clone().into_raw())
}

impl<'p> PictureBuilder<'p> {
    pub fn new() -> PictureBuilder<'p> {
        PictureBuilder {
            depth: 0,
            shapes: Vec::new(),
            picture: Picture::default(),
            exact: Vec::new(),
            seen: FxHashSet::default(),
            unlisted: Vec::new(),
            least_gap: AMPLE_GAP,
        }
    }

    /// A shape of the layer in hand.
    pub fn shape(
        &self,
        form: ShapeForm,
        texture: Texture,
        places: impl IntoIterator<Item = Pixels>,
    ) -> PictureShape {
        let points = places.into_iter().flatten().collect();
        PictureShape { form, texture, depth: self.depth, outlined: true, points }
    }

    pub fn note_gap(&mut self, gap: f64) {
        self.least_gap = self.least_gap.min(gap);
    }

    /// The points of shallower layers that lie in this patch will get its depth.
    pub fn leave_unlisted(&mut self, patch: &'p Patch) {
        self.unlisted.push(Unlisted { depth: self.depth, patch });
    }

    pub fn add_point(&mut self, point: Vec2, place: Pixels, budget: &Budget) -> Result<(), Limit> {
        budget.spend(20 + 10 * self.unlisted.len() as u64)?;
        if self.exact.len() >= MOST_POINTS {
            return Err(Limit::Work);
        }
        if self.seen.insert(key(&point)) {
            let mut deeper = self.unlisted.iter().take_while(|unlisted| unlisted.depth > self.depth);
            let holder = deeper.find(|unlisted| unlisted.patch.holds(&point));
            self.picture.depths.push(holder.map_or(self.depth, |holder| holder.depth));
            self.picture
                .points
                .extend(place.map(|pixels| (pixels * PLACES_IN_A_PIXEL).round() / PLACES_IN_A_PIXEL));
            self.exact.push(point);
        }
        Ok(())
    }

    /// The points of odd depth, if all points are listed.
    pub fn solutions(self) -> Option<Vec<Vec2>> {
        let points = self.exact.into_iter().zip(self.picture.depths);
        let solutions = points.filter(|(_, depth)| depth % 2 == 1).map(|(point, _)| point);
        self.unlisted.is_empty().then(|| solutions.collect())
    }

    pub fn finish(
        mut self,
        edges: Vec<PictureEdge>,
        mut corners: Vec<Corner>,
        viewport: &Viewport,
        axes: usize,
    ) -> Picture {
        // Of the lines through a corner, one that bounds the solutions has the say.
        corners.sort_by_key(|corner| !corner.membership.bounds_solutions);
        corners.retain(|corner| self.seen.insert(key(&corner.point)));
        let are_named = self.exact.len() + corners.len() <= MOST_NAMED[axes - 1];
        let values =
            |point: &Vec2| -> Vec<String> { point[..axes].iter().map(ToString::to_string).collect() };
        let vertex = |Corner { point, membership }| PictureVertex {
            place: viewport.place(&point),
            values: are_named.then(|| values(&point)),
            membership,
        };
        if self.exact.len() > FEW_POINTS || axes == 1 {
            self.note_gap(gap_in_rows_and_columns(&self.picture.points));
        }
        self.shapes.reverse();
        Picture {
            shapes: self.shapes,
            edges,
            vertices: corners.into_iter().map(vertex).collect(),
            values: if are_named { self.exact.iter().map(values).collect() } else { Vec::new() },
            spacing: self.least_gap,
            ..self.picture
        }
    }
}

/// The least distance between neighbours in a row or a column, which sets the size of the marks.
fn gap_in_rows_and_columns(points: &[f64]) -> f64 {
    let mut places: Vec<Pixels> = points.chunks(2).map(|place| both(|axis| place[axis])).collect();
    let mut least = f64::MAX;
    for _ in 0..2 {
        places.sort_unstable_by(|[a, b], [c, d]| a.total_cmp(c).then(b.total_cmp(d)));
        let gaps = places.windows(2).map(|pair| length(both(|axis| pair[1][axis] - pair[0][axis])));
        least = gaps.fold(least, f64::min);
        places.iter_mut().for_each(|place| place.reverse());
    }
    least
}
