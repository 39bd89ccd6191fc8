//! The plot of one or two numeric variables.

use super::data::{Basis, Focus, Probe, Scene, SceneRequest, Viewport};
use super::fit::{Fit, fit, short_period};
use super::given::{bad_request, number};
use super::nested::Layers;
use super::patch::{Patch, Space};
use super::picture::{Coat, POINT_GAP, Painter};
use super::pointing::point_meant;
use super::window::{Spot, Window, both, length, nearest_integer, vector, whole};
use crate::arith::Int;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::theory::AnyCell;

pub(super) struct Plane {
    layers: Layers<Patch>,
    highlight: Layers<Patch>,
    space: Space,
}

fn coats(layers: &Layers<Patch>) -> Vec<Coat<'_>> {
    let coat = |layer: usize| Coat {
        depth: layer + 1,
        patches: layers.items(Focus { layer, cell: None }).collect(),
    };
    (0..layers.depth()).map(coat).collect()
}

impl Plane {
    pub fn new(
        layers: &Layers<AnyCell>,
        highlight: &Layers<AnyCell>,
        space: Space,
        budget: &Budget,
    ) -> Result<Plane, Limit> {
        let patch = |cell: &AnyCell| Patch::new(&cell.atoms(), space, budget);
        Ok(Plane { layers: layers.filter_map(patch)?, highlight: highlight.filter_map(patch)?, space })
    }

    /// The highlight has no say, so that the window holds still as it comes and goes.
    pub fn fit(&self, budget: &Budget) -> Result<[String; 4], Limit> {
        let layers: Vec<_> = coats(&self.layers).into_iter().map(|coat| coat.patches).collect();
        let Fit { centre: [x, y], radius: [across, up] } = fit(&layers, self.space, budget)?;
        Ok([x, y, across, up].map(|value| value.to_string()))
    }

    /// The depth of each residue, if this is a number line that repeats with a short period.
    pub fn wheel(&self) -> Vec<usize> {
        let patches = self.layers.numbered().map(|(_, patch)| patch);
        let period = short_period(patches).filter(|&period| self.space.axes == 1 && period > 1).unwrap_or(0);
        let depth =
            |residue| self.layers.probe(Vec::new(), |patch| patch.holds(&[whole(residue), whole(0)])).depth;
        (0..period).map(depth).collect()
    }

    fn window(&self, Viewport { centre, unit, size }: &Viewport) -> Result<Window, Error> {
        let [x, across] = [number(&centre[0])?, number(&unit[0])?];
        let [y, up] = if self.space.axes == 1 {
            [whole(0), across.clone()]
        } else {
            [number(&centre[1])?, number(&unit[1])?]
        };
        if across <= whole(0) || up <= whole(0) {
            return Err(bad_request());
        }
        Ok(Window::new([x, y], [across, up], *size))
    }

    pub fn scene(&self, request: &SceneRequest, budget: &Budget) -> Result<Scene, Error> {
        let window = self.window(&request.viewport)?;
        let chain = coats(&self.layers);
        let mut painter = Painter::new(&window, self.space, budget);
        let whole = painter.paint(&chain);
        let alone = |focus: Focus, depth| vec![Coat { depth, patches: self.layers.items(focus).collect() }];
        let parts =
            request.split.iter().map(|&focus| painter.paint(&alone(focus, focus.layer + 1))).collect();
        let Painter { crowded, incomplete, .. } = painter;
        let pointed = request.pointed.map(|focus| alone(focus, 1));
        let lit =
            [coats(&self.highlight)].iter().chain(&pointed).map(|layers| painter.paint(layers)).collect();
        let basis = self.basis(
            request.pointed.filter(|focus| focus.cell.is_some()).or(request.chosen),
            &window,
            budget,
        );
        Ok(Scene { whole, parts, lit, basis, crowded, incomplete, ..Scene::default() })
    }

    /// The periods of the chosen cell, or else of the first that fills the plot with a pattern.
    fn basis(&self, chosen: Option<Focus>, window: &Window, budget: &Budget) -> Option<Basis> {
        let axes = self.space.axes;
        let has_pattern = |patch: &Patch| {
            let periods = patch.grid().filter(|_| !patch.has_floors()).map_or(0, |grid| grid.periods.len());
            if chosen.is_some() { periods > 0 } else { periods == axes && !patch.is_solid(axes) }
        };
        let mut candidates =
            chosen.map_or([0, 1].map(|layer| Focus { layer, cell: None }), |focus| [focus; 2]).into_iter();
        let (focus, patch) = candidates.find_map(|wanted| {
            let first = self.layers.numbered().find(|(focus, _)| wanted.takes_in(*focus));
            first.filter(|(_, patch)| has_pattern(patch))
        })?;
        let grid = patch.grid()?.reduced(&window.weights, budget).ok()?;
        let periods: Vec<_> = grid.periods.iter().map(|period| window.stride(&vector(period))).collect();
        let can_be_base = |base: &Spot| {
            let tips = grid.periods.iter().map(|period| both(|axis| &base[axis] + &period[axis]));
            window.shows(window.place_spot(base))
                && tips.chain([base.clone()]).all(|spot| patch.holds(&vector(&spot)))
        };
        // Near the origin while that is in view, so that the arrows hold still under a small pan.
        let targets = [both(|_| Int::ZERO), window.centre.each_ref().map(nearest_integer)];
        let base = targets.iter().map(|target| grid.nearest(target, &window.weights)).find(can_be_base)?;
        let drawable =
            periods.iter().all(|&period| (POINT_GAP..2.0 * length(window.reach)).contains(&length(period)));
        drawable.then_some(Basis {
            depth: focus.layer + 1,
            cell: focus.cell?,
            base: window.place_spot(&base),
            periods,
        })
    }

    pub fn probe(&self, viewport: &Viewport, place: [f64; 2], budget: &Budget) -> Result<Probe, Error> {
        let window = self.window(viewport)?;
        let place = if self.space.axes == 1 { [place[0], 0.0] } else { place };
        // The deepest first, since of two that are as near, that one is drawn on top.
        let patches = self.layers.numbered().rev().map(|(_, patch)| patch);
        let point = point_meant(patches, &window, place, self.space.has_integers(), budget)?;
        let values = point[..self.space.axes].iter().map(ToString::to_string).collect();
        Ok(self.layers.probe(values, |patch| patch.holds(&point)))
    }
}
