//! Where the depth changes: the edges and corners of a picture with inequalities.
//!
//! One cell's side is not always an edge of the picture. It may lie inside another cell of its
//! layer, and where it is left out, a neighbour may put it in. So each line that carries a side is
//! followed across the window. Every patch covers one interval of the line, of its left bank and of
//! its right bank, and between the ends of those intervals the three depths do not change.
//!
//! Take `0 ≤ x` except `0 < x ≤ 1`, and go up the line x = 0. The depths are 0 on the left, 1 on the
//! line and 2 on the right. They differ, so there is an edge, and it is solid since 1 is odd.
//!
//! A patch that still has floors is crowded. It has no edges, and hides those of shallower layers.

use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::data::{Membership, PictureEdge};
use super::line::{LineRange, PlaneLine};
use super::patch::Patch;
use super::polygon::CUT_WORK;
use super::viewport::{Pixels, Vec2, Viewport, both, length, rational};
use crate::arith::Rational;
use crate::budget::{Budget, Limit};

/// A patch, as the tracer needs it.
pub(super) struct Traced<'a> {
    pub patch: &'a Patch,
    pub depth: usize,
    /// Over the integers: whether the polygon is filled in, and not only drawn round the points.
    pub filled: bool,
    /// The corners of what is in view.
    pub outline: Vec<Pixels>,
}

impl Traced<'_> {
    /// Whether it comes within a pixel of the line through two places. Most pieces are far from most lines.
    fn is_near(&self, [from, to]: [Pixels; 2]) -> bool {
        let step = both(|axis| to[axis] - from[axis]);
        let left = |[x, y]: &Pixels| step[0] * (y - from[1]) - step[1] * (x - from[0]);
        // A short step tells too little of the line's direction.
        length(step) < 1.0
            || [1.0, -1.0]
                .iter()
                .all(|side| self.outline.iter().any(|place| side * left(place) <= length(step)))
    }
}

/// What one patch covers of a line.
struct Cover<'a> {
    by: &'a Traced<'a>,
    interval: LineRange,
    on: bool,
    /// Left, then right.
    banks: [bool; 2],
}

impl<'a> Cover<'a> {
    /// `line` is canonical. A patch that only crosses it covers nothing.
    fn new(by: &'a Traced<'a>, line: &PlaneLine) -> Option<Cover<'a>> {
        if let Some(point) = &by.patch.lone_point {
            let position = Some(point[usize::from(line.direction[0].is_zero())].clone());
            let interval = LineRange { from: position.clone(), to: position };
            return line.holds(point).then_some(Cover { by, interval, on: true, banks: [false; 2] });
        }
        let own_line = by.patch.support.line();
        if own_line.as_ref().is_some_and(|own| own.canonical() != *line) {
            return None;
        }
        let bounds = &by.patch.polygon.bounds;
        let mut cover = Cover { by, interval: line.cut(bounds)?, on: true, banks: [own_line.is_none(); 2] };
        let leftwards = [-&line.direction[1], line.direction[0].clone()];
        for bound in bounds {
            if bound.sign(&line.base).is_eq() && bound.slope(&line.direction).is_zero() {
                cover.on &= !bound.strict;
                let keeps_left = !bound.slope(&leftwards).numer().is_negative();
                cover.banks[usize::from(keeps_left)] = false;
            }
        }
        Some(cover)
    }
}

/// What is known of a line between two breaks.
#[derive(Clone, Copy, Default)]
struct Between {
    /// That of its own points, unless they are crowded or only the integers count.
    depth: Option<usize>,
    edge: Option<Membership>,
}

/// Over the reals, an edge is drawn wherever the three depths differ.
fn real_edge(covers: &[&Cover]) -> Between {
    let deepest = |holds: &dyn Fn(&Cover) -> bool| {
        covers.iter().filter(|cover| holds(cover)).map(|cover| cover.by.depth).max().unwrap_or(0)
    };
    let is_crowded = |cover: &Cover| cover.by.patch.is_crowded();
    let on = deepest(&|cover| cover.on && !is_crowded(cover));
    if deepest(&|cover| cover.on) > on {
        return Between::default();
    }
    let banks = [0, 1].map(|bank| deepest(&|cover| cover.banks[bank] && !is_crowded(cover)));
    let edge = (banks != [on; 2]).then(|| Membership {
        depth: on,
        tone: if on > 0 { on } else { banks[0].max(banks[1]) },
        bounds_solutions: banks.iter().any(|bank| bank % 2 != on % 2),
    });
    Between { depth: Some(on), edge }
}

/// Over the integers, an edge is the outline of a layer's polygons. Where outlines run together,
/// the deepest filled one says most about the points on them.
fn integer_edge(covers: &[&Cover]) -> Option<Membership> {
    let is_outline = |cover: &&&Cover| {
        let is_covered =
            |bank: usize| covers.iter().any(|other| other.by.depth == cover.by.depth && other.banks[bank]);
        !(is_covered(0) && is_covered(1))
    };
    let outlines = || covers.iter().filter(is_outline).map(|cover| cover.by);
    let filled = outlines().filter(|by| by.filled).max_by_key(|by| by.depth);
    let by = filled.or_else(|| outlines().min_by_key(|by| by.depth))?;
    Some(Membership { depth: by.depth, tone: by.depth, bounds_solutions: by.filled })
}

/// A point at which an edge ends or changes, or that differs from the edge through it.
pub(super) struct Corner {
    pub point: Vec2,
    pub membership: Membership,
}

pub(super) struct Tracer<'a> {
    patches: &'a [Traced<'a>],
    viewport: &'a Viewport,
    integers: bool,
    pub edges: Vec<PictureEdge>,
    /// Only over the reals. One may be given once for each line through it.
    pub corners: Vec<Corner>,
}

impl<'a> Tracer<'a> {
    pub fn new(patches: &'a [Traced<'a>], viewport: &'a Viewport, integers: bool) -> Tracer<'a> {
        Tracer { patches, viewport, integers, edges: Vec::new(), corners: Vec::new() }
    }

    /// If the work runs out, the lines that were followed are right and the others are missing.
    pub fn trace(&mut self, budget: &Budget) -> Result<(), Limit> {
        let mut followed = FxHashSet::default();
        let extended = self.patches.iter().filter(|by| by.patch.lone_point.is_none());
        for side in extended.flat_map(|by| &by.patch.polygon.sides) {
            let line = side.line.canonical();
            if followed.insert(line.clone()) {
                self.follow(&line, budget)?;
            }
        }
        Ok(())
    }

    fn follow(&mut self, line: &PlaneLine, budget: &Budget) -> Result<(), Limit> {
        budget.spend(CUT_WORK + 4 * self.patches.len() as u64)?;
        let in_view = line.cut(&self.viewport.bounds());
        let Some(in_view @ LineRange { from: Some(from), to: Some(to) }) = &in_view else { return Ok(()) };
        let places = [from, to].map(|end| self.viewport.place(&line.at(end)));
        let near: Vec<&Traced> = self.patches.iter().filter(|by| by.is_near(places)).collect();
        budget.spend(near.iter().map(|by| CUT_WORK * (1 + by.patch.polygon.bounds.len() as u64)).sum())?;
        let covers: Vec<Cover> = near.iter().filter_map(|by| Cover::new(by, line)).collect();
        let ends = covers.iter().flat_map(|cover| cover.interval.ends()).filter(|end| in_view.holds(end));
        let mut breaks: Vec<&Rational> = ends.chain(in_view.ends()).collect();
        breaks.sort();
        breaks.dedup();
        budget.spend(CUT_WORK * (breaks.len() * covers.len()) as u64)?;

        let between = |pair: &[&Rational]| {
            let middle = (pair[0] + pair[1]) / rational(2);
            let here: Vec<&Cover> = covers.iter().filter(|cover| cover.interval.holds(&middle)).collect();
            if self.integers { Between { depth: None, edge: integer_edge(&here) } } else { real_edge(&here) }
        };
        let stretches: Vec<Between> = breaks.windows(2).map(between).collect();
        let mut start = 0;
        for run in stretches.chunk_by(|a, b| a.edge == b.edge) {
            let end = start + run.len();
            if let Some(membership) = run[0].edge {
                let place = |at: usize| self.viewport.place(&line.at(breaks[at]));
                self.edges.push(PictureEdge { ends: [place(start), place(end)], membership });
            }
            start = end;
        }
        if !self.integers {
            for (position, pair) in breaks.iter().skip(1).zip(stretches.windows(2)) {
                self.corners.extend(corner(line.at(position), [pair[0], pair[1]], &near));
            }
        }
        Ok(())
    }
}

/// The mark for a point between two stretches of a line, if it needs one. `near` has all that may hold it.
fn corner(point: Vec2, [before, after]: [Between; 2], near: &[&Traced]) -> Option<Corner> {
    let holders = near.iter().filter(|by| by.patch.holds(&point));
    let depth = holders.map(|by| by.depth).max().unwrap_or(0);
    // A hole of one point has no edge on either side.
    let surroundings = || before.depth.into_iter().chain(after.depth);
    if before.edge == after.edge && surroundings().all(|around| around == depth) {
        return None;
    }
    let edges = || before.edge.iter().chain(&after.edge);
    let bounds_solutions =
        edges().any(|edge| edge.bounds_solutions) || surroundings().any(|around| around % 2 != depth % 2);
    let tone = if depth > 0 { depth } else { edges().map(|edge| edge.tone).chain(surroundings()).max()? };
    Some(Corner { point, membership: Membership { depth, tone, bounds_solutions } })
}
