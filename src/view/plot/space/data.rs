//! What the page asks of the view in space, and what it gets back.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::view::plot::data::Focus;

/// In the box, each of whose sides runs from −1 to 1.
pub(super) type Place = [f64; 3];

/// The part of space that is on show, with its walls. Internal to the playground.
#[derive(Debug, Serialize, Deserialize, Tsify)]
pub(crate) struct SpaceBox {
    pub centre: [String; 3],
    pub radius: [String; 3],
}

/// A variable that is neither on an axis nor fixed is projected away. Internal to the playground.
#[derive(Debug, Default, Deserialize, Tsify)]
#[serde(default, rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub(crate) struct SpaceRequest {
    /// Three numeric variables. The third points up.
    pub axes: [String; 3],
    /// Names and values.
    pub fixed: Vec<(String, String)>,
    /// Without one, the engine fits one to the set.
    pub within: Option<SpaceBox>,
    /// Whether to take each odd depth for 1, and each even one for 0.
    pub solutions_only: bool,
    /// A value of the third variable, at which to cut the set.
    pub slice: Option<String>,
    /// Whether to cast the set's shadow on the floor.
    pub shadow: bool,
    /// The positions of the typed atoms whose planes are wanted.
    pub planes: Vec<usize>,
    /// What to light up.
    pub pointed: Option<Focus>,
    /// Whose periods to give, if not the first cell's that has a pattern.
    pub chosen: Option<Focus>,
}

/// What lies in a box. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct SpaceScene {
    pub within: SpaceBox,
    /// The number of layers with anything in this space.
    pub depth: usize,
    /// Whether the layers are a projection's own, rather than those that were given.
    pub projected: bool,
    pub whole: SpacePicture,
    /// Over the integers: the flats and polyhedra that the cells' points lie in.
    pub outlines: Vec<SpacePicture>,
    /// The solutions in the slice.
    pub section: Option<SpacePicture>,
    /// The shadow of all solutions, in the box or above or below it.
    pub shadow: Option<SpacePicture>,
    pub lit: Option<SpacePicture>,
    pub planes: Vec<AtomPlane>,
    /// The lines in which the planes of two equations meet.
    pub meetings: Vec<[[f64; 3]; 2]>,
    pub periods: Option<SpacePeriods>,
}

/// Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct SpacePicture {
    pub faces: Vec<SpaceFace>,
    pub edges: Vec<SpaceEdge>,
    /// The integer points, or with a real axis the vertices.
    pub points: Vec<SpacePoint>,
    /// Why it is blank, if it could not be drawn.
    pub omitted: Option<Omission>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Omission {
    /// The box holds too many points, or too many values of an integer beside a real.
    Crowded,
    /// A real stands inside a floor.
    Floors,
    /// It would take too long.
    Work,
}

/// How a face, an edge or a point stands to the set. Internal to the playground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
pub(crate) struct SpaceMembership {
    /// That of its own points, which may be 0.
    pub depth: usize,
    /// The depth whose colour it takes: its own, or where that is 0, that of what it bounds.
    pub tone: usize,
    /// Whether it is there only because the box cuts the set off.
    pub cut: bool,
}

/// A convex polygon. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct SpaceFace {
    pub corners: Vec<[f64; 3]>,
    pub standing: SpaceMembership,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct SpaceEdge {
    pub ends: [[f64; 3]; 2],
    pub standing: SpaceMembership,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct SpacePoint {
    pub place: [f64; 3],
    /// Its exact coordinates. A shadow's point has only two.
    pub values: Vec<String>,
    pub standing: SpaceMembership,
}

/// What the box holds of the plane on which a typed atom's two sides are equal. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct AtomPlane {
    pub atom: usize,
    pub corners: Vec<[f64; 3]>,
    /// The same, cut by the other planes, so that each piece is wholly before or behind each of them.
    pub pieces: Vec<Vec<[f64; 3]>>,
}

/// A point of a lattice, and where its short periods lead from there. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct SpacePeriods {
    pub depth: usize,
    pub base: [f64; 3],
    pub tips: Vec<[f64; 3]>,
    /// The periods themselves.
    pub values: Vec<[String; 3]>,
}
