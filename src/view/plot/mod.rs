//! The exact geometry behind the playground's plot.
//!
//! A [`Figure`] is a chain brought down to the axes, once. It then answers for any window what lies
//! in it, and for any place which cells hold it. The page only draws.

mod body;
mod cube;
pub(crate) mod data;
mod fit;
mod frame;
mod grid;
mod patch;
mod picture;
mod plane;
mod pointing;
mod slice;
#[cfg(test)]
mod tests;

pub(crate) use self::body::body;
use self::cube::Cube;
use self::data::{FigureRequest, Focus, Outline, PlotForm, Probe, Scene, SceneRequest, Viewport};
use self::plane::Plane;
use self::slice::Slicer;
use crate::arith::{Int, Rational};
use crate::budget::Budget;
use crate::error::{Error, Span};

const MOST_CUBE_AXES: usize = 5;
/// More cells than this get no number line each.
const FEW_CELLS: usize = 6;

fn bad_request() -> Error {
    Error::syntax(Span::default(), "the request does not describe a plot", "send the layers of a solution")
}

/// Reads `-7` or `1/3`.
fn number(text: &str) -> Result<Rational, Error> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    match (above.parse::<Int>(), below.parse::<Int>()) {
        (Ok(above), Ok(below)) if !below.is_zero() => Ok(Rational::new(above, below)),
        _ => Err(bad_request()),
    }
}

/// Nested layers of anything, each item with its cell's position among those that were given.
struct Layers<T>(Vec<Vec<(usize, T)>>);

impl<T> Layers<T> {
    fn items(&self, focus: Focus) -> impl Iterator<Item = &T> {
        let layer = self.0.get(focus.layer).into_iter().flatten();
        layer.filter(move |(at, _)| focus.cell.is_none_or(|cell| cell == *at)).map(|(_, item)| item)
    }

    /// The answer about one point, given the test of whether an item holds it.
    fn probe(&self, point: Vec<String>, holds: impl Fn(&T) -> bool) -> Probe {
        let mut cells = Vec::new();
        for (layer, items) in self.0.iter().enumerate() {
            let holders = items.iter().filter(|(_, item)| holds(item));
            cells.extend(holders.map(|(at, _)| Focus { layer, cell: Some(*at) }));
        }
        Probe { point, depth: cells.last().map_or(0, |focus| focus.layer + 1), cells }
    }
}

/// A chain over the axes of a plot.
pub(crate) struct Figure(Kind);

enum Kind {
    Plane(Plane),
    Cube(Cube),
}

impl Figure {
    pub fn new(request: &FigureRequest, budget: &Budget) -> Result<(Figure, Outline), Error> {
        let FigureRequest { set, axes, fixed, .. } = request;
        let propositions = axes.iter().filter(|name| set.propositions.contains(name)).count();
        let form = match (axes.len(), propositions) {
            (1, 0) => PlotForm::Line,
            (2, 0) => PlotForm::Plane,
            (1..=MOST_CUBE_AXES, _) if propositions == axes.len() => PlotForm::Cube,
            _ => return Err(bad_request()),
        };
        let is_taken =
            |at: usize| axes[..at].contains(&axes[at]) || fixed.iter().any(|(name, _)| *name == axes[at]);
        if (0..axes.len()).any(is_taken) {
            return Err(bad_request());
        }
        let slicer = Slicer::new(request)?;
        let layers = Layers(slicer.slice(&set.layers, budget)?);
        let highlight = Layers(slicer.slice(request.highlight.as_deref().unwrap_or_default(), budget)?);
        let cells = layers
            .0
            .iter()
            .enumerate()
            .flat_map(|(layer, cells)| cells.iter().map(move |(at, _)| Focus { layer, cell: Some(*at) }));
        let cells = if cells.clone().count() <= FEW_CELLS { cells.collect() } else { Vec::new() };
        let fit = ["0", "0", "1", "1"].map(String::from);
        let outline = Outline {
            form,
            depth: layers.0.len(),
            projected: slicer.projects(),
            fit,
            cells,
            wheel: Vec::new(),
        };
        if form == PlotForm::Cube {
            return Ok((Figure(Kind::Cube(Cube { layers, highlight, axes: axes.len() })), outline));
        }
        let plane = Plane::new(&layers, &highlight, set.theory, axes.len(), budget)?;
        let outline = Outline { fit: plane.fit(budget)?, wheel: plane.wheel(), ..outline };
        Ok((Figure(Kind::Plane(plane)), outline))
    }

    pub fn scene(&self, request: &SceneRequest, budget: &Budget) -> Result<Scene, Error> {
        match &self.0 {
            Kind::Plane(plane) => plane.scene(request, budget),
            Kind::Cube(cube) => Ok(cube.scene(request.pointed)),
        }
    }

    /// `place` is in pixels from the centre; in a cube its first number is a corner's.
    pub fn probe(&self, viewport: &Viewport, place: [f64; 2], budget: &Budget) -> Result<Probe, Error> {
        match &self.0 {
            Kind::Plane(plane) => plane.probe(viewport, place, budget),
            Kind::Cube(cube) => Ok(cube.corner(&cube.layers, place[0] as usize)),
        }
    }
}
