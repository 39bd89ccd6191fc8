//! Three variables in space: what lies in a box, exactly. The page turns it and draws it.
//!
//! [`painter`] makes a picture of some cells: from [`lattice`] if the axes are integers, and otherwise from
//! [`boundary`]. A slice and a shadow are pictures of the same kind, of cells with one more equation.

mod arrangement;
mod boundary;
mod cuboid;
pub(super) mod data;
mod fit;
mod geometry;
mod germ;
mod lattice;
mod painter;

use self::cuboid::Cuboid;
use self::data::{SpacePeriods, SpacePicture};
pub(crate) use self::data::{SpaceRequest, SpaceScene};
use self::geometry::{SpaceBound, each};
use self::lattice::SpaceLattice;
use self::painter::{Solid, SpacePainter};
use super::data::{FigureRequest, Focus};
use super::loaded::{Loaded, bad_request, number};
use super::nested::Nested;
use super::slice::Slicer;
use super::viewport::rational;
use crate::budget::{Budget, Limit};
use crate::error::Error;
use crate::theory::{AnyCell, Atom, VariableSort};

fn slicer(loaded: &Loaded, request: &SpaceRequest, axes: usize) -> Result<Slicer, Error> {
    let (axes, fixed) = (request.axes[..axes].to_vec(), request.fixed.clone());
    Slicer::new(loaded, &FigureRequest { axes, fixed, small: false, image: Vec::new() })
}

fn cell((focus, cell): (Focus, &AnyCell)) -> Solid {
    Solid { depth: focus.layer + 1, atoms: cell.atoms() }
}

pub(crate) fn scene(loaded: &Loaded, request: &SpaceRequest, budget: &Budget) -> Result<SpaceScene, Error> {
    let slicer = slicer(loaded, request, 3)?;
    if (0..3).any(|axis| slicer.space.variables[axis].is_proposition()) {
        return Err(bad_request());
    }
    let layers = slicer.slice(&loaded.chains.layers, budget)?;
    let cells: Vec<Solid> = layers.numbered().map(cell).collect();
    let is_integer = each(|axis| slicer.space.variables[axis].sort == VariableSort::Int);
    let typed = |&atom: &usize| Some((atom, SpaceBound::of(&slicer.on_axes(loaded.atoms.get(atom)?)?)?));
    let typed: Vec<(usize, SpaceBound)> = request.planes.iter().filter_map(typed).collect();
    let cuboid = match &request.within {
        Some(within) => Cuboid::read(within)?,
        None => {
            let planes = Vec::from_iter(typed.iter().map(|(_, bound)| &bound.plane));
            fit::Subject { cells: &cells, planes: &planes, is_integer, has_shadow: request.shadow }
                .fit(budget)?
        }
    };
    let painter = SpacePainter {
        space: &slicer.space,
        is_integer,
        cuboid: &cuboid,
        solutions_only: request.solutions_only,
        budget,
    };
    let solutions = SpacePainter { solutions_only: true, ..painter };
    let section = |text: &String| {
        let level = Atom::value(2, &number(text)?);
        Ok::<_, Error>(solutions.paint(&Vec::from_iter(cells.iter().map(|cell| cell.with(level.clone()))))?)
    };
    let lit = |focus: Focus| {
        solutions
            .paint(&Vec::from_iter(layers.items(focus).map(|one| Solid { depth: 1, atoms: one.atoms() })))
    };
    // A projection has cells of its own, which the page cannot name.
    let [pointed, chosen] =
        [request.pointed, request.chosen].map(|focus| focus.filter(|_| !slicer.projects()));
    Ok(SpaceScene {
        within: cuboid.written(),
        depth: layers.depth(),
        projected: slicer.projects(),
        whole: painter.paint(&cells)?,
        outlines: painter.outlines(&cells)?,
        section: request.slice.as_ref().map(section).transpose()?,
        shadow: request.shadow.then(|| shadow(loaded, request, solutions)).transpose()?,
        lit: pointed.map(lit).transpose()?,
        planes: arrangement::planes(&typed, &cuboid, budget)?,
        meetings: arrangement::meetings(&typed, &cuboid, budget)?,
        periods: periods(&layers, pointed.filter(|focus| focus.cell.is_some()).or(chosen), painter)?,
    })
}

/// The projection along the third axis is painted at height 0 of a box of its own, and then laid on the floor.
fn shadow(loaded: &Loaded, request: &SpaceRequest, painter: SpacePainter) -> Result<SpacePicture, Error> {
    let slicer = slicer(loaded, request, 2)?;
    let layers = slicer.slice(&loaded.chains.layers, painter.budget)?;
    let level = Atom::value(2, &rational(0));
    let cells = Vec::from_iter(layers.numbered().map(|numbered| cell(numbered).with(level.clone())));
    let [mut centre, mut radius] = [painter.cuboid.centre.clone(), painter.cuboid.radius.clone()];
    (centre[2], radius[2]) = (rational(0), rational(1));
    let [across, along, _] = painter.is_integer;
    let is_integer = [across, along, across && along];
    let mut picture =
        SpacePainter { space: &slicer.space, is_integer, cuboid: &Cuboid::new(centre, radius), ..painter }
            .paint(&cells)?;
    picture.faces.iter_mut().flat_map(|face| &mut face.corners).for_each(|place| place[2] = -1.0);
    picture.edges.iter_mut().flat_map(|edge| &mut edge.ends).for_each(|place| place[2] = -1.0);
    for point in &mut picture.points {
        point.place[2] = -1.0;
        point.values.truncate(2);
    }
    Ok(picture)
}

/// Those of the chosen cell, or else of the first in layer 1 or 2, unless that has all integer points.
fn periods(
    layers: &Nested<AnyCell>,
    chosen: Option<Focus>,
    painter: SpacePainter,
) -> Result<Option<SpacePeriods>, Limit> {
    let usual = (0..if painter.solutions_only { 1 } else { 2 }).map(|layer| Focus { layer, cell: None });
    for wanted in chosen.map_or(usual.collect(), |focus| vec![focus]) {
        let first = layers.numbered().find(|(focus, _)| painter.is_discrete() && wanted.takes_in(*focus));
        let Some(cell) = first.map(cell) else { continue };
        let conditions = cell.conditions();
        // A floor may leave out points that the periods lead to.
        if conditions.iter().all(|condition| condition.form.floors.is_empty())
            && let Some(lattice) = SpaceLattice::of(&conditions, painter.budget)?
            && (chosen.is_some() || !lattice.is_everything())
        {
            return painter.periods(&cell, &lattice);
        }
    }
    Ok(None)
}
