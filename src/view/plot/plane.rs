//! The plot of one or two numeric variables.

use std::cell::OnceCell;

use super::arrows::MapFigure;
use super::axes::Axes;
use super::chains::Chains;
use super::constraints::{DrawnAtom, corners, placed};
use super::data::{
    ConstraintsPicture, ConstraintsRequest, Focus, PeriodArrows, Probe, Scene, SceneRequest, ViewportRequest,
};
use super::fit::{Fit, fit, short_period};
use super::integer_hull::integer_hull;
use super::line::Stretch;
use super::loaded::{bad_request, number};
use super::patch::Patch;
use super::picture::{Coat, POINT_GAP, Painter, coats};
use super::pointing::point_meant;
use super::polygon::Polygon;
use super::viewport::{Spot, Viewport, both, length, nearest_integer, rational, vector};
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::theory::AnyCell;

/// A hull of some hundred corners, which takes a few tenths of a second.
const WORK_FOR_A_HULL: u64 = 60_000_000;

pub(super) struct Plane {
    chains: Chains<Patch>,
    axes: Axes,
    constraints: Vec<DrawnAtom>,
    /// Found when it is first shown. `None` if that is too much work.
    hull: OnceCell<Option<Polygon>>,
    /// If the chains are the domain of a map that is drawn as arrows.
    map: Option<MapFigure>,
}

impl Plane {
    pub fn new(
        chains: &Chains<AnyCell>,
        axes: Axes,
        constraints: Vec<DrawnAtom>,
        map: Option<MapFigure>,
        budget: &Budget,
    ) -> Result<Plane, Limit> {
        let patch = |cell: &AnyCell| Patch::new(&cell.atoms(), axes, budget);
        Ok(Plane {
            chains: chains.map(|layers| layers.filter_map(patch))?,
            axes,
            constraints,
            hull: OnceCell::new(),
            map,
        })
    }

    /// The highlight has no say, so that the window holds still as it comes and goes. Where there
    /// is no solution, it shows where the constraints cross.
    pub fn fit(&self, small: bool, budget: &Budget) -> Result<Fit, Limit> {
        let mut layers = self.chains.layers.by_layer();
        layers.extend(self.map.iter().flat_map(|map| map.range.by_layer()));
        let edges = self.edges(self.constraints.iter().filter(|_| layers.is_empty()), budget)?;
        match edges.is_empty() {
            true => fit(&layers, self.axes, small, budget),
            false => fit(&[edges.iter().collect()], self.axes.as_reals(), small, budget),
        }
    }

    fn edges<'a>(
        &self,
        constraints: impl Iterator<Item = &'a DrawnAtom>,
        budget: &Budget,
    ) -> Result<Vec<Patch>, Limit> {
        constraints.filter_map(|constraint| constraint.edge(self.axes, budget).transpose()).collect()
    }

    fn among<'a>(&'a self, atoms: &'a [usize]) -> impl Iterator<Item = &'a DrawnAtom> {
        self.constraints.iter().filter(|constraint| atoms.contains(&constraint.atom))
    }

    /// The set, if it is one cell of integers with a side that is not upright. A box is its own hull.
    pub fn integer_polygon(&self) -> Option<&Patch> {
        let [cells] = &self.chains.layers.by_layer()[..] else { return None };
        let [patch] = cells[..] else { return None };
        let fills_the_plane = patch.grid().is_some_and(|grid| grid.periods.len() == 2);
        (fills_the_plane && !patch.is_upright()).then_some(patch)
    }

    fn constraints(
        &self,
        request: &ConstraintsRequest,
        viewport: &Viewport,
        budget: &Budget,
    ) -> Result<ConstraintsPicture, Limit> {
        let atoms =
            self.among(&request.lines).map(|constraint| constraint.lines(viewport, self.axes, budget));
        let lacks_corners = self.axes.count == 2 && self.axes.is_integer.contains(&true);
        let polygon = self.integer_polygon().filter(|_| request.hull);
        let hull = polygon.and_then(|patch| {
            self.hull.get_or_init(|| budget.extra(WORK_FOR_A_HULL, || integer_hull(patch, budget))?).as_ref()
        });
        let window = viewport.bounds();
        let sides = |hull: &Polygon| {
            let in_view = |Stretch { line, .. }: &Stretch| {
                placed(
                    &Stretch { interval: line.cut(hull.bounds.iter().chain(&window))?, line: line.clone() },
                    viewport,
                )
            };
            let has_length =
                |side: &&Stretch| side.interval.from.is_none() || side.interval.from != side.interval.to;
            hull.sides.iter().filter(has_length).filter_map(in_view).collect()
        };
        Ok(ConstraintsPicture {
            atoms: atoms.collect::<Result<_, _>>()?,
            corners: corners(
                &Vec::from_iter(self.among(&request.polygon).filter(|_| lacks_corners)),
                viewport,
                budget,
            )?,
            lacks_hull: polygon.is_some() && hull.is_none(),
            hull: hull.map(sides),
        })
    }

    /// The depth of each residue, if this is a number line that repeats with a short period.
    pub fn wheel(&self) -> Vec<usize> {
        let patches = self.chains.layers.numbered().map(|(_, patch)| patch);
        let period = short_period(patches).filter(|&period| self.axes.count == 1 && period > 1).unwrap_or(0);
        let depth =
            |residue| self.chains.layers.depth_at(|patch| patch.holds(&[rational(residue), rational(0)]));
        (0..period).map(depth).collect()
    }

    fn viewport(&self, ViewportRequest { centre, unit, size }: &ViewportRequest) -> Result<Viewport, Error> {
        let [x, across] = [number(&centre[0])?, number(&unit[0])?];
        let [y, up] = if self.axes.count == 1 {
            [rational(0), across.clone()]
        } else {
            [number(&centre[1])?, number(&unit[1])?]
        };
        if across <= rational(0) || up <= rational(0) {
            return Err(bad_request());
        }
        Ok(Viewport::new([x, y], [across, up], *size))
    }

    pub fn scene(&self, request: &SceneRequest, budget: &Budget) -> Result<Scene, Error> {
        let viewport = self.viewport(&request.viewport)?;
        let Chains { layers, highlight, .. } = &self.chains;
        // Before the painter, which may use up all the work.
        let constraints = self.constraints(&request.constraints, &viewport, budget)?;
        let arrows = self.map.as_ref().map(|map| map.arrows(layers, &viewport, self.axes, budget));
        let mut painter = Painter::new(&viewport, self.axes, budget);
        let whole = painter.paint(&coats(layers.by_layer()));
        let at_its_depth =
            |focus: Focus| [Coat { depth: focus.layer + 1, patches: layers.items(focus).collect() }];
        let parts = request.split.iter().map(|&focus| painter.paint(&at_its_depth(focus))).collect();
        let alone = |focus: Focus| coats(self.chains.alone(focus));
        let marked = request.marked.iter().map(|&focus| painter.paint(&alone(focus))).collect();
        let Painter { crowded, incomplete, .. } = painter;
        let pointed = request.pointed.map(alone);
        let lit =
            [coats(highlight.by_layer())].iter().chain(&pointed).map(|chain| painter.paint(chain)).collect();
        let basis = self.basis(
            request.pointed.filter(|focus| focus.cell.is_some()).or(request.chosen),
            &viewport,
            budget,
        );
        // A period's arrow would pass for one of the map's.
        let basis = basis.filter(|_| arrows.is_none());
        Ok(Scene {
            whole,
            parts,
            marked,
            lit,
            basis,
            crowded,
            incomplete,
            constraints,
            arrows,
            ..Scene::default()
        })
    }

    /// The periods of the chosen cell, or else of the first that fills the plot with a pattern.
    fn basis(&self, chosen: Option<Focus>, viewport: &Viewport, budget: &Budget) -> Option<PeriodArrows> {
        let axes = self.axes.count;
        let has_pattern = |patch: &Patch| {
            let periods = patch.grid().filter(|_| !patch.has_floors()).map_or(0, |grid| grid.periods.len());
            if chosen.is_some() { periods > 0 } else { periods == axes && !patch.is_solid(axes) }
        };
        let mut candidates =
            chosen.map_or([0, 1].map(|layer| Focus { layer, cell: None }), |focus| [focus; 2]).into_iter();
        let (focus, patch) = candidates.find_map(|wanted| {
            let first = self.chains.layers.numbered().find(|(focus, _)| wanted.takes_in(*focus));
            first.filter(|(_, patch)| has_pattern(patch))
        })?;
        let grid = patch.grid()?.reduced(&viewport.weights, budget).ok()?;
        let periods: Vec<_> = grid.periods.iter().map(|period| viewport.stride(&vector(period))).collect();
        let can_be_base = |base: &Spot| {
            let tips = grid.periods.iter().map(|period| both(|axis| &base[axis] + &period[axis]));
            viewport.shows(viewport.place_spot(base))
                && tips.chain([base.clone()]).all(|spot| patch.holds(&vector(&spot)))
        };
        // Near the origin while that is in view, so that the arrows hold still under a small pan.
        let targets = [both(|_| Int::ZERO), viewport.centre.each_ref().map(nearest_integer)];
        let base = targets.iter().map(|target| grid.nearest(target, &viewport.weights)).find(can_be_base)?;
        let drawable =
            periods.iter().all(|&period| (POINT_GAP..2.0 * length(viewport.reach)).contains(&length(period)));
        drawable.then_some(PeriodArrows {
            depth: focus.layer + 1,
            cell: focus.cell?,
            base: viewport.place_spot(&base),
            periods,
        })
    }

    /// `atoms` are those that are drawn.
    pub fn probe(
        &self,
        request: &ViewportRequest,
        place: [f64; 2],
        atoms: &[usize],
        budget: &Budget,
    ) -> Result<Probe, Error> {
        let viewport = self.viewport(request)?;
        let place = if self.axes.count == 1 { [place[0], 0.0] } else { place };
        // The deepest first, since of two that are as near, that one is drawn on top.
        let patches = self.chains.layers.numbered().rev().map(|(_, patch)| patch);
        let edges = self.edges(self.among(atoms).filter(|_| !self.axes.are_integers()), budget)?;
        let point = point_meant(patches.chain(&edges), &viewport, place, self.axes, budget)?;
        let values = point[..self.axes.count].iter().map(ToString::to_string).collect();
        let pointer = viewport.point_at(place);
        let near = self.among(atoms).filter_map(|it| Some((it.nearness(&pointer, &viewport)?, it.atom)));
        Ok(Probe {
            atoms: self.among(atoms).map(|constraint| constraint.truth(&point)).collect(),
            pointed: near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, atom)| atom),
            ..self.chains.probe(values, |patch| patch.holds(&point))
        })
    }
}
