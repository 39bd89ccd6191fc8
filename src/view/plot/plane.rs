//! The plot of one or two numeric variables.

use super::data::{Basis, Centipixels, Focus, Probe, Scene, SceneRequest, Viewport};
use super::fit::{fit, short_period};
use super::frame::{Frame, both, length, nearest_integer, vector, whole};
use super::grid::Grid;
use super::patch::Patch;
use super::picture::{POINT_GAP, Painter};
use super::pointing::point_meant;
use super::{Layers, bad_request, number};
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::theory::{AnyCell, Theory};

pub(super) struct Plane {
    layers: Layers<Patch>,
    highlight: Layers<Patch>,
    integers: bool,
    axes: usize,
}

/// Each layer's patches with its depth.
fn by_depth(layers: &Layers<Patch>) -> Vec<(usize, Vec<&Patch>)> {
    (0..layers.0.len())
        .map(|layer| (layer + 1, layers.items(Focus { layer, cell: None }).collect()))
        .collect()
}

impl Plane {
    pub fn new(
        layers: &Layers<AnyCell>,
        highlight: &Layers<AnyCell>,
        theory: Theory,
        axes: usize,
        budget: &Budget,
    ) -> Result<Plane, Limit> {
        let patches = |layers: &Layers<AnyCell>| -> Result<Layers<Patch>, Limit> {
            let patch = |(at, cell): &(usize, AnyCell)| Ok((*at, Patch::new(cell, theory, axes, budget)?));
            layers
                .0
                .iter()
                .map(|cells| cells.iter().map(patch).collect())
                .collect::<Result<_, _>>()
                .map(Layers)
        };
        Ok(Plane {
            layers: patches(layers)?,
            highlight: patches(highlight)?,
            integers: theory != Theory::Real,
            axes,
        })
    }

    /// The highlight has no say, so that the window holds still as it comes and goes.
    pub fn fit(&self, budget: &Budget) -> Result<[String; 4], Limit> {
        let layers: Vec<_> = by_depth(&self.layers).into_iter().map(|(_, patches)| patches).collect();
        let ([x, y], [across, up]) = fit(&layers, self.axes, budget)?;
        Ok([x, y, across, up].map(|value| value.to_string()))
    }

    /// The depth of each residue, if this is a number line that repeats with a short period.
    pub fn wheel(&self) -> Vec<usize> {
        let patches = self.layers.0.iter().flatten().map(|(_, patch)| patch);
        let period = short_period(patches).filter(|&period| self.axes == 1 && period > 1).unwrap_or(0);
        let depth =
            |residue| self.layers.probe(Vec::new(), |patch| patch.holds(&[whole(residue), whole(0)])).depth;
        (0..period).map(depth).collect()
    }

    fn frame(&self, Viewport { centre, unit, size }: &Viewport) -> Result<Frame, Error> {
        let [x, across] = [number(&centre[0])?, number(&unit[0])?];
        let [y, up] = if self.axes == 1 {
            [whole(0), across.clone()]
        } else {
            [number(&centre[1])?, number(&unit[1])?]
        };
        if across <= whole(0) || up <= whole(0) {
            return Err(bad_request());
        }
        Ok(Frame::new([x, y], [across, up], *size))
    }

    pub fn scene(&self, request: &SceneRequest, budget: &Budget) -> Result<Scene, Error> {
        let frame = self.frame(&request.viewport)?;
        let chain = by_depth(&self.layers);
        let mut painter = Painter::new(&frame, self.axes == 1, budget);
        let whole = painter.paint(&chain);
        let alone = |focus: Focus, depth| vec![(depth, self.layers.items(focus).collect())];
        let parts =
            request.split.iter().map(|&focus| painter.paint(&alone(focus, focus.layer + 1))).collect();
        let Painter { crowded, incomplete, .. } = painter;
        let pointed = request.pointed.map(|focus| alone(focus, 1));
        let lit =
            [by_depth(&self.highlight)].iter().chain(&pointed).map(|layers| painter.paint(layers)).collect();
        let basis = self.basis(
            request.pointed.filter(|focus| focus.cell.is_some()).or(request.chosen),
            &frame,
            budget,
        );
        Ok(Scene { whole, parts, lit, basis, crowded, incomplete, ..Scene::default() })
    }

    /// The periods of the chosen cell, or else of the first that fills the plot with a pattern.
    fn basis(&self, chosen: Option<Focus>, frame: &Frame, budget: &Budget) -> Option<Basis> {
        let has_pattern = |grid: &Grid| {
            let is_everything =
                (0..self.axes).all(|one| grid.spans(&both(|axis| Int::from(usize::from(axis == one)))));
            if chosen.is_some() {
                !grid.periods.is_empty()
            } else {
                grid.periods.len() == self.axes && !is_everything
            }
        };
        let mut candidates =
            chosen.map_or([0, 1].map(|layer| Focus { layer, cell: None }), |focus| [focus; 2]).into_iter();
        let (layer, cell, grid) = candidates.find_map(|focus| {
            match self
                .layers
                .0
                .get(focus.layer)?
                .iter()
                .find(|(at, _)| focus.cell.is_none_or(|cell| cell == *at))?
            {
                (at, Patch::Lattice(grid)) if has_pattern(grid) => Some((focus.layer, *at, grid)),
                _ => None,
            }
        })?;
        let grid = grid.reduced(&frame.weights, budget).ok()?;
        let periods: Vec<_> = grid.periods.iter().map(|period| frame.stride(&vector(period))).collect();
        // Near the origin while that is in view, so that the arrows hold still under a small pan.
        let targets = [both(|_| Int::ZERO), frame.centre.each_ref().map(nearest_integer)];
        let mut bases = targets.iter().map(|target| frame.place_spot(&grid.nearest(target, &frame.weights)));
        let base = bases.find(|&place| frame.shows(place))?;
        let narrow = |place: [f64; 2]| place.map(Centipixels::from);
        let drawable =
            periods.iter().all(|&period| (POINT_GAP..2.0 * length(frame.reach)).contains(&length(period)));
        drawable.then(|| Basis {
            depth: layer + 1,
            cell,
            base: narrow(base),
            periods: periods.into_iter().map(narrow).collect(),
        })
    }

    pub fn probe(&self, viewport: &Viewport, place: [f64; 2], budget: &Budget) -> Result<Probe, Error> {
        let frame = self.frame(viewport)?;
        let place = if self.axes == 1 { [place[0], 0.0] } else { place };
        // The deepest first, since of two that are as near, that one is drawn on top.
        let patches = self.layers.0.iter().rev().flatten().map(|(_, patch)| patch);
        let point = point_meant(patches, &frame, place, self.integers, budget)?;
        let values = point[..self.axes].iter().map(ToString::to_string).collect();
        Ok(self.layers.probe(values, |patch| patch.holds(&point)))
    }
}
