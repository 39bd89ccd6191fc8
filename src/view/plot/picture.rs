//! What some layers put in a window.
//!
//! Points are listed one by one for as long as they can be told apart. Closer than that, a row of
//! them is given as a line and a plane of them as a tint, and the picture is marked as crowded:
//! thinning them out instead would show a pattern that is not there. The deepest layer is taken
//! first, so every point that is listed has its true depth even if the work runs out.

use rustc_hash::FxHashSet;

use super::data::{Centipixels, Picture, Shape, ShapeForm};
use super::frame::{Frame, Pixels, Spot, Vector, both, length, vector};
use super::grid::{Grid, row_in_frame};
use super::patch::Patch;
use crate::arith::{Int, Ordered};
use crate::budget::{Budget, Limit};

/// In pixels: the least gap between neighbouring points, and between rows, that can be made out.
pub(super) const POINT_GAP: f64 = 4.0;
const ROW_GAP: f64 = 6.5;
/// A box shows its integer points when they are this many pixels apart.
const BOX_POINT_GAP: f64 = 10.0;
/// A box is at least this many pixels across, so that it can be seen from afar.
const THINNEST_BOX: f64 = 3.0;
/// The most points of one cell, and of all, that are listed.
const CELL_POINTS: f64 = 12_000.0;
const MOST_POINTS: usize = 40_000;
const MOST_SHAPES: usize = 3_000;
/// The gap reported when nothing is closer.
const AMPLE_GAP: f64 = 30.0;

pub(super) struct Painter<'a> {
    frame: &'a Frame,
    one_axis: bool,
    budget: &'a Budget,
    /// The least gap between the points or rows of any cell in the picture in hand.
    spacing: f64,
    pub crowded: bool,
    pub incomplete: bool,
}

/// One picture in the making.
#[derive(Default)]
struct Canvas<'p> {
    picture: Picture,
    exact: Vec<Vector>,
    seen: FxHashSet<[(Int, Int); 2]>,
    /// The patches whose points are not listed, deepest first.
    unlisted: Vec<(usize, &'p Patch)>,
    /// The depth of the layer in hand.
    depth: usize,
}

impl Canvas<'_> {
    fn add_point(&mut self, point: Vector, place: Pixels, budget: &Budget) -> Result<(), Limit> {
        budget.spend(20 + 10 * self.unlisted.len() as u64)?;
        if self.exact.len() >= MOST_POINTS {
            return Err(Limit::Work);
        }
        if self.seen.insert(both(|axis| point[axis].clone().into_raw())) {
            let deeper =
                self.unlisted.iter().find(|(depth, patch)| *depth > self.depth && patch.holds(&point));
            self.picture.depths.push(deeper.map_or(self.depth, |(depth, _)| *depth));
            self.picture.points.extend(place.map(Centipixels::from));
            self.exact.push(point);
        }
        Ok(())
    }
}

impl<'a> Painter<'a> {
    pub fn new(frame: &'a Frame, one_axis: bool, budget: &'a Budget) -> Painter<'a> {
        Painter { frame, one_axis, budget, spacing: AMPLE_GAP, crowded: false, incomplete: false }
    }

    /// The picture of nested layers, each given with its depth, the shallowest first.
    pub fn paint(&mut self, layers: &[(usize, Vec<&Patch>)]) -> Picture {
        let mut canvas = Canvas::default();
        self.spacing = AMPLE_GAP;
        self.incomplete |= self.paint_layers(layers, &mut canvas).is_err();
        let Canvas { mut picture, exact, .. } = canvas;
        picture.shapes.reverse();
        let (axes, most_named) = if self.one_axis { (1, 150) } else { (2, 12) };
        if exact.len() <= most_named {
            picture.values =
                exact.iter().map(|point| point[..axes].iter().map(ToString::to_string).collect()).collect();
        }
        let gap = if exact.len() > 20 { least_gap(&picture.points) } else { AMPLE_GAP };
        picture.spacing = gap.min(self.spacing).into();
        picture
    }

    fn paint_layers<'p>(
        &mut self,
        layers: &[(usize, Vec<&'p Patch>)],
        canvas: &mut Canvas<'p>,
    ) -> Result<(), Limit> {
        for (at, (depth, patches)) in layers.iter().enumerate().rev() {
            canvas.depth = *depth;
            let next = layers.get(at + 1).map_or(&[][..], |(_, patches)| patches);
            for patch in patches {
                let shapes = self.paint_patch(patch, canvas)?;
                if shapes.is_empty() {
                    continue;
                }
                if canvas.picture.shapes.len() > MOST_SHAPES {
                    return Err(Limit::Work);
                }
                self.budget.spend(10 * next.len() as u64)?;
                if !next.iter().any(|deeper| patch.lies_in(deeper)) {
                    let shape = |(form, [[x0, y0], [x1, y1]]): Outlined| Shape {
                        form,
                        depth: *depth,
                        ends: [x0, y0, x1, y1].map(Centipixels::from),
                    };
                    canvas.picture.shapes.extend(shapes.into_iter().map(shape));
                }
            }
        }
        Ok(())
    }

    /// Lists the patch's points if they can be told apart, and returns its shapes.
    fn paint_patch<'p>(&mut self, patch: &'p Patch, canvas: &mut Canvas<'p>) -> Result<Vec<Outlined>, Limit> {
        self.budget.spend(200)?;
        if let Some(point) = patch.lone_point() {
            let place = self.frame.place(&point);
            if self.frame.shows(place) {
                canvas.add_point(point, place, self.budget)?;
            }
            return Ok(Vec::new());
        }
        let (shapes, listed) = match patch {
            Patch::Lattice(grid) => {
                let shapes = self.lattice(&grid.reduced(&self.frame.weights, self.budget)?, canvas)?;
                self.crowded |= !shapes.is_empty();
                (shapes, false)
            }
            Patch::Flat { base, directions } => match &directions[..] {
                [direction] => (self.line(base, direction).into_iter().collect(), false),
                _ => (vec![self.plane()], false),
            },
            Patch::Box { lower, upper } => {
                let listed = self.box_points(lower, upper, canvas)?;
                (self.box_outline(lower, upper).into_iter().collect(), listed)
            }
        };
        if !listed && !shapes.is_empty() {
            canvas.unlisted.push((canvas.depth, patch));
        }
        Ok(shapes)
    }

    fn plane(&self) -> Outlined {
        (ShapeForm::Plane, [self.frame.reach.map(|reach| -reach), self.frame.reach])
    }

    fn line(&self, base: &Vector, direction: &Vector) -> Option<Outlined> {
        self.frame.clip_line(base, direction).map(|ends| (ShapeForm::Line, ends))
    }

    /// Whether a plane of points with this area each, in pixels, is few enough to list.
    fn roomy(&self, area: f64) -> bool {
        self.one_axis || area * CELL_POINTS >= 4.0 * self.frame.reach[0] * self.frame.reach[1]
    }

    fn lattice(&mut self, grid: &Grid, canvas: &mut Canvas) -> Result<Vec<Outlined>, Limit> {
        let period = &grid.periods[0];
        let gap = length(self.frame.stride(&vector(period)));
        // Reduced periods are nearly at right angles, so the second is nearly the gap between rows.
        let row_gap = grid.periods.get(1).map_or(f64::MAX, |long| length(self.frame.stride(&vector(long))));
        if row_gap < ROW_GAP || (gap >= POINT_GAP && !self.roomy(gap * row_gap)) {
            return Ok(vec![self.plane()]);
        }
        let rows = grid.rows(self.frame);
        if gap < POINT_GAP {
            self.spacing = self.spacing.min(row_gap);
            self.budget.spend(2_000 * rows.len() as u64)?;
            return Ok(rows.iter().filter_map(|start| self.line(&vector(start), &vector(period))).collect());
        }
        self.spacing = self.spacing.min(gap);
        for start in &rows {
            self.add_spots(row_in_frame(start, period, self.frame), canvas)?;
        }
        Ok(Vec::new())
    }

    fn add_spots(&self, mut spots: impl Iterator<Item = Spot>, canvas: &mut Canvas) -> Result<(), Limit> {
        spots.try_for_each(|spot| canvas.add_point(vector(&spot), self.frame.place_spot(&spot), self.budget))
    }

    /// The pixels from one integer to the next.
    fn unit_gaps(&self) -> Pixels {
        let gaps = self.frame.stride(&vector(&[Int::ONE, Int::ONE]));
        if self.one_axis { [gaps[0]; 2] } else { gaps }
    }

    /// Says whether the points were listed.
    fn box_points(&mut self, lower: &Bounds, upper: &Bounds, canvas: &mut Canvas) -> Result<bool, Limit> {
        let [across, up] = self.unit_gaps();
        if across.min(up) < BOX_POINT_GAP || !self.roomy(across * up) {
            return Ok(false);
        }
        self.spacing = self.spacing.min(across.min(up));
        let range = |axis: usize| {
            let (first, last) = (&self.frame.first[axis], &self.frame.last[axis]);
            let from = lower[axis].as_ref().map_or(first, |bound| bound.max(first));
            let to = upper[axis].as_ref().map_or(last, |bound| bound.min(last));
            std::iter::successors(Some(from.clone()), |value| Some(value + Int::ONE))
                .take_while(move |value| value <= to)
        };
        self.add_spots(range(0).flat_map(|x| range(1).map(move |y| [x.clone(), y])), canvas)?;
        Ok(true)
    }

    /// Half a unit outside the outermost points, and at the frame's edge where there is no bound.
    fn box_outline(&self, lower: &Bounds, upper: &Bounds) -> Option<Outlined> {
        let (reach, gaps) = (self.frame.reach, self.unit_gaps());
        let corner = |bounds: &Bounds, side: f64| {
            let place = self.frame.place(&vector(&both(|axis| bounds[axis].clone().unwrap_or_default())));
            both(|axis| match bounds[axis] {
                Some(_) => place[axis] + side * gaps[axis].max(THINNEST_BOX) / 2.0,
                None => side * reach[axis],
            })
        };
        let ends = [corner(lower, -1.0), corner(upper, 1.0)];
        let visible = (0..2).all(|axis| ends[0][axis] < reach[axis] && ends[1][axis] > -reach[axis]);
        visible.then(|| {
            (ShapeForm::Box, ends.map(|end| both(|axis| end[axis].clamp(-reach[axis], reach[axis]))))
        })
    }
}

type Bounds = [Option<Int>; 2];
type Outlined = (ShapeForm, [Pixels; 2]);

/// The least distance between neighbours in a row or a column, which sets the size of the marks.
fn least_gap(points: &[Centipixels]) -> f64 {
    let mut places: Vec<[i32; 2]> = points.chunks(2).map(|place| both(|axis| place[axis].0)).collect();
    let mut least = f64::MAX;
    for _ in 0..2 {
        places.order();
        let gaps =
            places.windows(2).map(|pair| length(both(|axis| f64::from(pair[1][axis] - pair[0][axis]))));
        least = gaps.fold(least, f64::min);
        places.iter_mut().for_each(|place| place.reverse());
    }
    least / 100.0
}
