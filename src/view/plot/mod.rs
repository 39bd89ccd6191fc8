//! The exact geometry behind the playground's plot.
//!
//! Layers are read once, as [`Loaded`]. A [`Figure`] is those layers brought down to the axes. It
//! answers for any window what lies in it, and for any place which cells hold it. The page only draws.

mod arrows;
mod axes;
mod body;
mod builder;
mod chains;
mod constraints;
pub(crate) mod data;
mod edges;
mod extremes;
mod fit;
mod floors;
mod grid;
mod hasse;
mod integer_hull;
mod line;
mod loaded;
mod nested;
mod patch;
mod picture;
mod pieces;
mod plane;
mod pointing;
mod polygon;
mod slice;
pub(crate) mod space;
mod substitution;
#[cfg(test)]
mod tests;
mod viewport;

use self::arrows::MapFigure;
use self::axes::Axes;
pub(crate) use self::body::{body, depicted, under_exists};
use self::constraints::DrawnAtom;
use self::data::{FigureRequest, Outline, PlotForm, Probe, Scene, SceneRequest, ViewportRequest};
pub(crate) use self::extremes::extremes;
use self::fit::Fit;
use self::hasse::{HasseDiagram, MOST_CUBE_AXES};
use self::loaded::bad_request;
pub(crate) use self::loaded::{Loaded, named_point};
use self::plane::Plane;
use self::slice::Slicer;
use crate::budget::Budget;
use crate::error::Error;

/// The most cells that can each have a mark or a number line.
const FEW_CELLS: usize = 8;

/// A chain over the axes of a plot.
pub(crate) struct Figure(FigureKind);

enum FigureKind {
    Plane(Plane),
    Cube(HasseDiagram),
}

impl Figure {
    pub fn new(
        loaded: &Loaded,
        request: &FigureRequest,
        budget: &Budget,
    ) -> Result<(Figure, Outline), Error> {
        let FigureRequest { axes, small, .. } = request;
        let is_proposition =
            |name: &&String| loaded.space.variables.iter().any(|v| v.is_proposition() && v.name == **name);
        let propositions = axes.iter().filter(is_proposition).count();
        let form = match (axes.len(), propositions) {
            (1, 0) => PlotForm::Line,
            (2, 0) => PlotForm::Plane,
            (1..=MOST_CUBE_AXES, _) if propositions == axes.len() => PlotForm::Cube,
            _ => return Err(bad_request()),
        };
        let slicer = Slicer::new(loaded, request)?;
        let chains = loaded.chains.map(|layers| slicer.slice(layers, budget))?;
        let mut cells = chains.cells();
        let cell_count = cells.len();
        cells.truncate(FEW_CELLS);
        let fit = ["0", "0", "1", "1"].map(String::from);
        let outline = Outline {
            form,
            depth: chains.layers.depth(),
            projected: slicer.projects(),
            fit,
            extent: Default::default(),
            cells,
            cell_count,
            wheel: Vec::new(),
            atoms: Vec::new(),
            has_family: false,
            has_hull: false,
        };
        if form == PlotForm::Cube {
            return Ok((Figure(FigureKind::Cube(HasseDiagram { chains, axes: axes.len() })), outline));
        }
        let on_axes = |(at, atom)| Some(DrawnAtom::new(at, slicer.on_axes(atom)?));
        let is_map = !request.image.is_empty();
        let map = is_map.then(|| MapFigure::new(loaded, request, budget)).transpose()?;
        let constraints =
            Vec::from_iter(loaded.atoms.iter().enumerate().filter(|_| !is_map).filter_map(on_axes));
        let atoms = constraints.iter().map(|constraint| constraint.atom).collect();
        let has_family = constraints.iter().any(|constraint| constraint.modulus().is_some());
        let plane = Plane::new(&chains, Axes::new(&slicer.space, axes.len()), constraints, map, budget)?;
        let has_hull = !is_map && plane.integer_polygon().is_some();
        // A map's arcs take the room of the rows and the wheel.
        let outline = if is_map && form == PlotForm::Line {
            Outline { cells: Vec::new(), cell_count: 0, ..outline }
        } else {
            outline
        };
        let Fit { centre: [x, y], radius: [across, up], extent } = plane.fit(*small, budget)?;
        let outline = Outline {
            fit: [x, y, across, up].map(|value| value.to_string()),
            extent: extent.map(|ends| ends.iter().flatten().map(ToString::to_string).collect()),
            wheel: if is_map { Vec::new() } else { plane.wheel() },
            atoms,
            has_family,
            has_hull,
            ..outline
        };
        Ok((Figure(FigureKind::Plane(plane)), outline))
    }

    pub fn scene(&self, request: &SceneRequest, budget: &Budget) -> Result<Scene, Error> {
        match &self.0 {
            FigureKind::Plane(plane) => plane.scene(request, budget),
            FigureKind::Cube(cube) => Ok(cube.scene(request.pointed)),
        }
    }

    /// `place` is in pixels from the centre; in a cube its first number is a corner's. `atoms` are those on show.
    pub fn probe(
        &self,
        request: &ViewportRequest,
        place: [f64; 2],
        atoms: &[usize],
        budget: &Budget,
    ) -> Result<Probe, Error> {
        match &self.0 {
            FigureKind::Plane(plane) => plane.probe(request, place, atoms, budget),
            FigureKind::Cube(cube) => Ok(cube.corner(place[0] as usize)),
        }
    }
}
