//! A map as arrows, from each point of its domain to each of that point's images.
//!
//! The domain's points are those that the plot shows. Each is put into the relation's cells, and what is left
//! of those is painted on the same axes, as a set of images.

use super::axes::Axes;
use super::data::{FigureRequest, MapArrows};
use super::loaded::{Loaded, bad_request};
use super::nested::Nested;
use super::patch::Patch;
use super::picture::{Painter, coats};
use super::slice::Slicer;
use super::substitution::{Role, substituted};
use super::viewport::{Vec2, Viewport};
use crate::arith::Var;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::theory::{Atom, Space};

/// More than these could not be followed by eye.
const MOST_ARROWS: usize = 1_500;
/// Some tens of milliseconds, so that panning stays smooth.
const WORK: u64 = 40_000_000;

pub(super) struct MapFigure {
    /// Over the domain's coordinates, and then the image's.
    pairs: Nested<Vec<Atom>>,
    /// Of the image's coordinates alone.
    space: Space,
    /// All the images.
    pub range: Nested<Patch>,
}

fn reaches_outside(layers: &Nested<Patch>, viewport: &Viewport) -> bool {
    let is_outside = |point: &Vec2| !viewport.shows(viewport.place(point));
    layers.numbered().any(|(_, Patch { lone_point, polygon, .. })| match lone_point {
        Some(point) => is_outside(point),
        None => !polygon.is_bounded() || polygon.corners().iter().any(is_outside),
    })
}

impl MapFigure {
    pub fn new(loaded: &Loaded, request: &FigureRequest, budget: &Budget) -> Result<MapFigure, Error> {
        let FigureRequest { axes, image, fixed, .. } = request;
        let onto = |axes: Vec<String>| {
            Slicer::new(
                loaded,
                &FigureRequest { axes, fixed: fixed.clone(), small: false, image: Vec::new() },
            )
        };
        let (pairs, images) = (onto([&axes[..], image].concat())?, onto(image.clone())?);
        let on_axes = Axes::new(&images.space, image.len());
        if image.len() != axes.len() || !on_axes.are_integers() {
            return Err(bad_request());
        }
        let layers = &loaded.chains.layers;
        Ok(MapFigure {
            pairs: pairs.slice(layers, budget)?.filter_map(|cell| Ok::<_, Error>(Some(cell.atoms())))?,
            range: images
                .slice(layers, budget)?
                .filter_map(|cell| Patch::new(&cell.atoms(), on_axes, budget))?,
            space: images.space,
        })
    }

    pub fn arrows(
        &self,
        domain: &Nested<Patch>,
        viewport: &Viewport,
        axes: Axes,
        budget: &Budget,
    ) -> MapArrows {
        let axes = Axes { has_boxes: false, ..axes };
        let arrows = budget.extra(WORK, || self.listed(domain, viewport, axes, budget)).flatten();
        arrows.unwrap_or(MapArrows { crowded: true, ..MapArrows::default() })
    }

    /// `None` if they are too many.
    fn listed(
        &self,
        domain: &Nested<Patch>,
        viewport: &Viewport,
        axes: Axes,
        budget: &Budget,
    ) -> Result<Option<MapArrows>, Limit> {
        let painter = Painter::new(viewport, axes, budget);
        let sources = painter.solutions(&coats(domain.by_layer()))?;
        let Some(sources) = sources.filter(|sources| sources.len() <= MOST_ARROWS) else { return Ok(None) };
        let mut arrows = MapArrows { partial: reaches_outside(domain, viewport), ..MapArrows::default() };
        for source in &sources {
            let images = self.images(source, axes, budget)?;
            let lone: Option<Vec<&Vec2>> =
                images.numbered().map(|(_, patch)| patch.lone_point.as_ref()).collect();
            // A lone image has its arrow even if it lies outside the window.
            let mut targets = match lone {
                Some(points) => points.into_iter().cloned().collect(),
                None => {
                    arrows.partial |= reaches_outside(&images, viewport);
                    let Some(points) = painter.solutions(&coats(images.by_layer()))? else { return Ok(None) };
                    points
                }
            };
            targets.retain(|target| images.depth_at(|patch| patch.holds(target)) % 2 == 1);
            for (at, target) in targets.iter().enumerate() {
                if !targets[..at].contains(target) {
                    arrows.ends.push([viewport.place(source), viewport.place(target)]);
                }
                if arrows.ends.len() > MOST_ARROWS {
                    return Ok(None);
                }
            }
        }
        Ok(Some(arrows))
    }

    fn images(&self, source: &Vec2, axes: Axes, budget: &Budget) -> Result<Nested<Patch>, Limit> {
        let fixed = source[..axes.count].iter().cloned().map(Role::Fixed);
        let roles: Vec<Role> = fixed.chain((0..axes.count as Var).map(Role::Renamed)).collect();
        self.pairs.filter_map(|atoms| {
            substituted(atoms, &roles, &self.space).map_or(Ok(None), |atoms| Patch::new(&atoms, axes, budget))
        })
    }
}
