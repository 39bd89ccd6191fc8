//! What some layers put in a window.
//!
//! Points are listed one by one for as long as they can be told apart. Closer than that, a row of
//! them is given as a line and a plane of them as a tint, and the picture is marked as crowded:
//! thinning them out instead would show a pattern that is not there. The deepest layer is taken
//! first, so every point that is listed has its true depth even if the work runs out.
//!
//! With a real axis, cells are first cut into [pieces](super::pieces) without floors. What cannot be cut
//! finely enough is crowded in the same way.

use std::borrow::Cow;

use super::axes::Axes;
use super::builder::PictureBuilder;
use super::data::{Picture, PictureShape, ShapeForm, Texture};
use super::edges::{Traced, Tracer};
use super::grid::{Grid, row_within};
use super::line::{HalfPlane, PlaneLine};
use super::patch::{Patch, Support};
use super::pieces::Cutter;
use super::viewport::{Pixels, Vec2, Viewport, both, ceiling, floor, length, vector};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// In pixels: the least gap between neighbouring points, and between rows, that can be made out.
pub(super) const POINT_GAP: f64 = 4.0;
const ROW_GAP: f64 = 6.5;
/// A box in the plane says by itself which points it has, and shows them only when they are this many pixels apart.
const BOX_POINT_GAP: f64 = 10.0;
/// A box is at least this many pixels across, so that it can be seen from afar.
const THINNEST_BOX: f64 = 3.0;
/// The most points of one cell, and shapes of all, that a frame has time to draw.
const CELL_POINTS: f64 = 12_000.0;
const MOST_SHAPES: usize = 3_000;
/// The most values of floors that are tried: for a picture with a real axis, and for one cell over the integers.
const REAL_PIECES: usize = 1_500;
const INTEGER_PIECES: usize = 160;

/// The patches of one layer.
pub(super) struct Coat<'p> {
    pub depth: usize,
    pub patches: Vec<&'p Patch>,
}

pub(super) fn coats(layers: Vec<Vec<&Patch>>) -> Vec<Coat<'_>> {
    layers.into_iter().zip(1..).map(|(patches, depth)| Coat { depth, patches }).collect()
}

pub(super) struct Painter<'a> {
    viewport: &'a Viewport,
    axes: Axes,
    budget: &'a Budget,
    pub crowded: bool,
    pub incomplete: bool,
}

impl<'a> Painter<'a> {
    pub fn new(viewport: &'a Viewport, axes: Axes, budget: &'a Budget) -> Painter<'a> {
        Painter { viewport, axes, budget, crowded: false, incomplete: false }
    }

    /// The picture of nested layers, the shallowest first.
    pub fn paint(&mut self, coats: &[Coat]) -> Picture {
        let mut builder = PictureBuilder::new();
        let mut pieces = vec![Vec::new(); coats.len()];
        self.incomplete |= self.cut(coats, &mut pieces, &mut builder).is_err();
        let of_pieces = coats.iter().zip(&pieces);
        let coats: Vec<Coat> = of_pieces
            .map(|(coat, pieces)| Coat {
                depth: coat.depth,
                patches: pieces.iter().map(Cow::as_ref).collect(),
            })
            .collect();
        let mut traced = Vec::new();
        self.incomplete |= self.paint_coats(&coats, &mut builder, &mut traced).is_err();
        let mut tracer = Tracer::new(&traced, self.viewport, self.axes.are_integers());
        self.incomplete |= tracer.trace(self.budget).is_err();
        self.crowded |= builder.shapes.iter().any(|shape| shape.texture == Texture::Crowded);
        builder.finish(tracer.edges, tracer.corners, self.viewport, self.axes.count)
    }

    /// Over the integers, the points in the window that are in. `None` if they cannot be told apart.
    pub fn solutions(&self, coats: &[Coat]) -> Result<Option<Vec<Vec2>>, Limit> {
        let mut builder = PictureBuilder::new();
        self.paint_coats(coats, &mut builder, &mut Vec::new())?;
        Ok(builder.solutions())
    }

    /// Fills in the patches of each coat, which with a real axis are in pieces.
    fn cut<'p>(
        &self,
        coats: &[Coat<'p>],
        pieces: &mut [Vec<Cow<'p, Patch>>],
        builder: &mut PictureBuilder,
    ) -> Result<(), Limit> {
        let mut cutter = Cutter::new(self.viewport, self.axes, REAL_PIECES, self.budget);
        for (coat, pieces) in coats.iter().zip(pieces).rev() {
            for &patch in &coat.patches {
                if patch.has_floors() && !self.axes.are_integers() {
                    pieces.extend(cutter.pieces(patch)?.into_iter().map(Cow::Owned));
                } else {
                    pieces.push(Cow::Borrowed(patch));
                }
            }
        }
        builder.note_gap(cutter.least_gap);
        Ok(())
    }

    fn paint_coats<'p>(
        &self,
        coats: &[Coat<'p>],
        builder: &mut PictureBuilder<'p>,
        traced: &mut Vec<Traced<'p>>,
    ) -> Result<(), Limit> {
        // Without inequalities the lines are whole, and it is enough to paint the deeper over the others.
        let has_edges =
            coats.iter().flat_map(|coat| &coat.patches).any(|patch| !patch.polygon.bounds.is_empty());
        for (at, Coat { depth, patches }) in coats.iter().enumerate().rev() {
            builder.depth = *depth;
            let next = coats.get(at + 1).map_or(&[][..], |coat| &coat.patches);
            let extended: Vec<&Patch> = patches
                .iter()
                .copied()
                .filter(|patch| patch.lone_point.is_none() && !patch.has_floors())
                .collect();
            for &patch in patches {
                // A point that only closes a gap in its layer is a corner, or nothing to see.
                if let Some(point) =
                    patch.lone_point.as_ref().filter(|_| has_edges && !self.axes.are_integers())
                {
                    self.budget.spend(20 * extended.len() as u64)?;
                    if extended.iter().any(|other| other.touches(point)) {
                        traced.push(Traced {
                            patch,
                            depth: *depth,
                            filled: true,
                            outline: vec![self.viewport.place(point)],
                        });
                        continue;
                    }
                }
                let mut shapes = self.paint_patch(patch, builder)?;
                let Some(&PictureShape { form, texture, ref points, .. }) = shapes.first() else { continue };
                if texture != Texture::Dotted {
                    builder.leave_unlisted(patch);
                }
                // A tint over a cell with gaps would hide the shallower points that lie in the gaps.
                let filled = texture != Texture::Dotted || at == 0 || patch.is_solid(self.axes.count);
                let is_traced = match self.axes.are_integers() {
                    true => form == ShapeForm::Polygon && texture == Texture::Dotted,
                    false => has_edges,
                };
                if is_traced {
                    let outline = points.chunks(2).map(|place| both(|axis| place[axis])).collect();
                    traced.push(Traced { patch, depth: *depth, filled, outline });
                }
                if is_traced && texture != Texture::Crowded {
                    shapes.retain(|shape| shape.form != ShapeForm::Line);
                    shapes.iter_mut().for_each(|shape| shape.outlined = false);
                }
                self.budget.spend(10 * next.len() as u64)?;
                if filled && !next.iter().any(|deeper| patch.lies_in(deeper)) {
                    builder.shapes.extend(shapes);
                }
                if builder.shapes.len() > MOST_SHAPES {
                    return Err(Limit::Work);
                }
            }
        }
        Ok(())
    }

    /// Lists the patch's points if they can be told apart, and returns its shapes.
    fn paint_patch(&self, patch: &Patch, builder: &mut PictureBuilder) -> Result<Vec<PictureShape>, Limit> {
        self.budget.spend(200)?;
        if let Some(point) = &patch.lone_point {
            let place = self.viewport.place(point);
            if self.viewport.shows(place) {
                builder.add_point(point.clone(), place, self.budget)?;
            }
            return Ok(Vec::new());
        }
        let in_view = patch.in_view(self.viewport, self.budget)?;
        if in_view.is_empty() {
            return Ok(Vec::new());
        }
        let texture = if patch.has_floors() { Texture::Crowded } else { Texture::Solid };
        Ok(match &patch.support {
            Support::Lattice(grid) => {
                self.lattice(patch, &grid.reduced(&self.viewport.weights, self.budget)?, &in_view, builder)?
            }
            Support::Line(line) => Vec::from_iter(self.line(patch, line, texture, builder)),
            Support::Plane => vec![self.polygon(&in_view, texture, builder)],
            // It was a lone point.
            Support::Point(_) => Vec::new(),
        })
    }

    fn polygon(&self, corners: &[Vec2], texture: Texture, builder: &PictureBuilder) -> PictureShape {
        builder.shape(ShapeForm::Polygon, texture, corners.iter().map(|corner| self.viewport.place(corner)))
    }

    fn line(
        &self,
        patch: &Patch,
        line: &PlaneLine,
        texture: Texture,
        builder: &PictureBuilder,
    ) -> Option<PictureShape> {
        let interval = line.cut(self.viewport.bounds().iter().chain(&patch.polygon.bounds))?;
        Some(builder.shape(
            ShapeForm::Line,
            texture,
            interval.ends().map(|end| self.viewport.place(&line.at(end))),
        ))
    }

    /// `grid` is the patch's own, reduced.
    fn lattice(
        &self,
        patch: &Patch,
        grid: &Grid,
        in_view: &[Vec2],
        builder: &mut PictureBuilder,
    ) -> Result<Vec<PictureShape>, Limit> {
        let period = &grid.periods[0];
        let gap = length(self.viewport.stride(&vector(period)));
        // Reduced periods are nearly at right angles, so the second is nearly the gap between rows.
        let row_gap =
            grid.periods.get(1).map_or(f64::MAX, |long| length(self.viewport.stride(&vector(long))));
        let has_bounds = !patch.polygon.bounds.is_empty();
        let is_box =
            patch.is_solid(self.axes.count) && patch.is_upright() && (has_bounds || self.axes.has_boxes);
        let least_gap = if is_box && self.axes.count == 2 { BOX_POINT_GAP } else { POINT_GAP };
        let are_too_many = || self.area(in_view) / gap / row_gap > CELL_POINTS;
        let outline = |texture: Texture, builder: &PictureBuilder| {
            if self.axes.has_boxes || self.axes.count == 1 {
                self.padded_box(&patch.polygon.bounds, texture, builder)
            } else {
                Some(self.polygon(in_view, texture, builder))
            }
        };

        if gap >= least_gap && row_gap >= ROW_GAP && !are_too_many() {
            builder.note_gap(gap);
            self.list_points(patch, grid, in_view, builder)?;
            let is_outlined = is_box || (has_bounds && grid.periods.len() == self.axes.count);
            return Ok(Vec::from_iter(outline(Texture::Dotted, builder).filter(|_| is_outlined)));
        }
        if is_box {
            return Ok(Vec::from_iter(outline(Texture::Solid, builder)));
        }
        if patch.has_floors()
            && let pieces =
                Cutter::new(self.viewport, self.axes, INTEGER_PIECES, self.budget).pieces(patch)?
            && !pieces.iter().any(Patch::is_crowded)
        {
            let mut shapes = Vec::new();
            for piece in &pieces {
                shapes.extend(self.paint_patch(piece, builder)?);
            }
            shapes.retain(|shape| shape.texture != Texture::Dotted);
            return Ok(shapes);
        }
        if gap >= POINT_GAP || row_gap < ROW_GAP {
            // A polygon with all its integer points hides no pattern, and if taken away it leaves a clean hole.
            let is_full = has_bounds && patch.is_solid(self.axes.count);
            return Ok(Vec::from_iter(outline(
                if is_full { Texture::Solid } else { Texture::Crowded },
                builder,
            )));
        }
        builder.note_gap(row_gap);
        let rows = grid.rows(in_view);
        self.budget.spend(2_000 * rows.len() as u64)?;
        let lines = rows.iter().map(|start| PlaneLine { base: vector(start), direction: vector(period) });
        Ok(lines.filter_map(|line| self.line(patch, &line, Texture::Crowded, builder)).collect())
    }

    fn list_points(
        &self,
        patch: &Patch,
        grid: &Grid,
        in_view: &[Vec2],
        builder: &mut PictureBuilder,
    ) -> Result<(), Limit> {
        let bounds = [&self.viewport.bounds()[..], &patch.polygon.bounds].concat();
        let floor_work = patch.with_floors.iter().map(|inequality| inequality.form.words()).sum();
        for start in &grid.rows(in_view) {
            self.budget.spend(20 * bounds.len() as u64)?;
            for spot in row_within(start, &grid.periods[0], &bounds) {
                let point = vector(&spot);
                self.budget.spend(floor_work)?;
                if patch.floors_allow(&point) {
                    builder.add_point(point, self.viewport.place_spot(&spot), self.budget)?;
                }
            }
        }
        Ok(())
    }

    /// In square pixels.
    fn area(&self, corners: &[Vec2]) -> f64 {
        let places: Vec<Pixels> = corners.iter().map(|corner| self.viewport.place(corner)).collect();
        let sides = places.iter().zip(places.iter().cycle().skip(1));
        sides.map(|([x, y], [next_x, next_y])| x * next_y - y * next_x).sum::<f64>().abs() / 2.0
    }

    /// Upright bounds, drawn half a unit outside the outermost integers, and at the window's edge
    /// where there is no bound.
    fn padded_box(
        &self,
        bounds: &[HalfPlane],
        texture: Texture,
        builder: &PictureBuilder,
    ) -> Option<PictureShape> {
        let reach = self.viewport.reach;
        let gaps = self.viewport.stride(&vector(&[Int::ONE, Int::ONE]));
        let (mut low, mut high) = (reach.map(|reach| -reach), reach);
        for HalfPlane { normal, constant, .. } in bounds {
            let axis = usize::from(normal[0].is_zero());
            let value = Rational::new(-constant, normal[axis].clone());
            let place = |integer: Int| self.viewport.place_spot(&both(|_| integer.clone()))[axis];
            let padding = gaps[axis].max(THINNEST_BOX) / 2.0;
            if normal[axis].is_negative() {
                high[axis] = high[axis].min(place(floor(&value)) + padding);
            } else {
                low[axis] = low[axis].max(place(ceiling(&value)) - padding);
            }
        }
        let corners = [low, [high[0], low[1]], high, [low[0], high[1]]];
        (0..2).all(|axis| low[axis] < high[axis]).then(|| builder.shape(ShapeForm::Box, texture, corners))
    }
}
