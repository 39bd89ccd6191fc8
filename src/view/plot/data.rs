//! What the page sends to the plot and gets back. Exact numbers are strings.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::theory::{Theory, VariableSort};

/// Some layers, as a `Solution` has them. Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct PlotSet {
    pub theory: Theory,
    pub variables: Vec<String>,
    #[tsify(type = "Record<string, VariableSort>")]
    pub sorts: BTreeMap<String, VariableSort>,
    #[tsify(type = "Layer[]")]
    pub layers: Vec<PlotLayer>,
}

/// Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct PlotLayer {
    pub cells: Vec<PlotCell>,
}

/// The constraints of a `Cell` of any kind. Internal to the playground.
#[derive(Debug, Default, Deserialize, Tsify)]
#[serde(default)]
pub(crate) struct PlotCell {
    #[tsify(type = "CellEquation[]")]
    pub equations: Vec<PlotEquation>,
    #[tsify(type = "(string | null)[]")]
    pub lower: Vec<Option<String>>,
    #[tsify(type = "(string | null)[]")]
    pub upper: Vec<Option<String>>,
    #[tsify(type = "CellFloor[]")]
    pub floors: Vec<PlotFloor>,
    #[tsify(type = "CellConstraint[]")]
    pub constraints: Vec<PlotConstraint>,
    pub atoms: Vec<String>,
}

#[derive(Debug, Deserialize)]
pub(crate) struct PlotEquation {
    pub coefficients: BTreeMap<String, String>,
    pub constant: String,
    #[serde(default)]
    pub modulus: Option<String>,
}

#[derive(Debug, Deserialize)]
pub(crate) struct PlotFloor {
    pub coefficients: Vec<String>,
    pub constant: String,
    pub divisor: String,
}

#[derive(Debug, Deserialize)]
pub(crate) struct PlotConstraint {
    pub coefficients: Vec<String>,
    pub constant: String,
    pub relation: String,
    #[serde(default)]
    pub modulus: Option<String>,
}

/// What to keep for plotting. Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct LoadRequest {
    pub set: PlotSet,
    /// A second chain, to light up.
    #[tsify(type = "PlotLayer[] | null")]
    pub highlight: Option<Vec<PlotLayer>>,
    /// Chains within the set, such as the terms of its DNF, to be told apart in place of its cells.
    #[tsify(type = "PlotLayer[][] | null")]
    pub terms: Option<Vec<Vec<PlotLayer>>>,
    /// The constraints of the formula's typed atoms.
    #[serde(default)]
    #[tsify(type = "CellConstraint[]")]
    pub atoms: Vec<PlotConstraint>,
}

/// What generates a polygon or an interval. Internal to the playground.
#[derive(Debug, PartialEq, Eq, Serialize, Tsify)]
pub(crate) struct Extremes {
    pub layer: usize,
    pub cell: usize,
    /// Anticlockwise, or of an interval from left to right.
    pub corners: Vec<ExtremePoint>,
    /// The directions in which its sides have no end.
    pub rays: Vec<Vec<String>>,
}

/// Internal to the playground.
#[derive(Debug, PartialEq, Eq, Serialize, Tsify)]
pub(crate) struct ExtremePoint {
    /// A value for each variable.
    pub point: Vec<String>,
    /// Whether no strict inequality leaves it out.
    pub held: bool,
}

/// How to plot what is kept. A variable that is neither on an axis nor fixed is projected away.
/// Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct FigureRequest {
    /// One or two numeric variables, or up to five propositions.
    pub axes: Vec<String>,
    /// Names and values.
    pub fixed: Vec<(String, String)>,
    /// Whether the picture is small, so that its first window should show less of a pattern.
    #[serde(default)]
    pub small: bool,
    /// For a map that is drawn as arrows: its image's coordinates, as many as the axes, which are its domain's.
    #[serde(default)]
    pub image: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum PlotForm {
    Line,
    Plane,
    Cube,
}

/// What holds of a plot in every window. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Outline {
    pub form: PlotForm,
    /// The number of layers with anything in the plot.
    pub depth: usize,
    /// Whether the layers are a projection's own, rather than those that were given.
    pub projected: bool,
    /// The first window: the centre's coordinates, then the radius on each axis.
    pub fit: [String; 4],
    /// For each axis, the values that a window must take in to show the set. None for a pattern without a place.
    pub extent: [Vec<String>; 2],
    /// The first few of the cells, or terms, with anything in the plot.
    pub cells: Vec<Focus>,
    /// How many of those there are in all.
    pub cell_count: usize,
    /// On a number line whose pattern repeats with a short period: the depth of each residue.
    pub wheel: Vec<usize>,
    /// The atoms that are about the axes alone, once the fixed values are put in.
    pub atoms: Vec<usize>,
    /// Whether one of those is a congruence.
    pub has_family: bool,
    /// Whether the set is one polygon of integers, which has an integer hull to show.
    pub has_hull: bool,
}

/// A window. Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
pub(crate) struct ViewportRequest {
    pub centre: [String; 2],
    /// The length of a pixel along each axis.
    pub unit: [String; 2],
    /// In pixels.
    pub size: [u16; 2],
}

/// A layer, or one cell of it, counted from 0. Internal to the playground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct Focus {
    pub layer: usize,
    pub cell: Option<usize>,
}

/// Internal to the playground.
#[derive(Debug, Deserialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct SceneRequest {
    pub viewport: ViewportRequest,
    /// Layers or cells to picture on their own as well.
    pub split: Vec<Focus>,
    /// Cells or terms to picture as sets, whatever their layer.
    pub marked: Vec<Focus>,
    /// What to light up.
    pub pointed: Option<Focus>,
    /// Whose periods to give, if not the first cell's that has a pattern.
    pub chosen: Option<Focus>,
    #[serde(default)]
    pub constraints: ConstraintsRequest,
}

/// What to draw of the formula's own atoms, each given by its position. Internal to the playground.
#[derive(Debug, Default, Deserialize, Tsify)]
pub(crate) struct ConstraintsRequest {
    pub lines: Vec<usize>,
    /// Those whose corners are wanted, which the picture lacks if an axis is of integers.
    pub polygon: Vec<usize>,
    pub hull: bool,
}

/// Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct ConstraintsPicture {
    pub atoms: Vec<AtomLines>,
    pub corners: Vec<ConstraintCorner>,
    /// The sides of the integer hull, if it was asked for.
    pub hull: Option<Vec<[[f64; 2]; 2]>>,
    /// Whether it was, and is too much work.
    #[serde(rename = "lacksHull")]
    pub lacks_hull: bool,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct AtomLines {
    pub atom: usize,
    /// The ends of each. On a number line they are one point.
    pub lines: Vec<[[f64; 2]; 2]>,
    /// Of an inequality: the way to the side on which it holds, of length 1.
    pub inward: Option<[f64; 2]>,
    /// Whether a congruence's lines are left out, as too close together.
    pub crowded: bool,
}

/// A corner of the polygon that the constraints make over ℝ. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct ConstraintCorner {
    pub place: [f64; 2],
    pub values: Vec<String>,
    /// Away from the polygon, where there is room for its name.
    pub outward: [f64; 2],
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct AtomTruth {
    pub atom: usize,
    /// Of its constraint, which its text may deny.
    pub holds: bool,
}

/// What lies in a window, in pixels right and up from its centre. Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub(crate) struct Scene {
    pub whole: Picture,
    /// One for each of `split`.
    pub parts: Vec<Picture>,
    /// One for each of `marked`, which holds what has an odd depth.
    pub marked: Vec<Picture>,
    /// Lit where the depth is odd.
    pub lit: Vec<Picture>,
    pub basis: Option<PeriodArrows>,
    /// Whether some shapes stand for points or pieces too close to tell apart.
    pub crowded: bool,
    /// Whether the work ran out before the shallowest layers were drawn.
    pub incomplete: bool,
    /// Every assignment of a cube. In the n-th, the i-th axis is true if bit i of n is set.
    pub corners: Vec<Probe>,
    pub lit_corners: Vec<usize>,
    pub constraints: ConstraintsPicture,
    pub arrows: Option<MapArrows>,
}

/// A map's arrows from the points in a window. Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
pub(crate) struct MapArrows {
    /// The tail and the head of each.
    pub ends: Vec<[[f64; 2]; 2]>,
    /// Whether they are all left out, as too many.
    pub crowded: bool,
    /// Whether some with an end outside the window may be missing.
    pub partial: bool,
}

/// Internal to the playground.
#[derive(Debug, Default, Serialize, Tsify)]
pub(crate) struct Picture {
    /// The shallowest first, each to be painted over those before.
    pub shapes: Vec<PictureShape>,
    /// To be drawn over the shapes.
    pub edges: Vec<PictureEdge>,
    pub vertices: Vec<PictureVertex>,
    /// x, y, x, y…
    pub points: Vec<f64>,
    /// One for each point.
    pub depths: Vec<usize>,
    /// The exact coordinates of each point, if they are few.
    pub values: Vec<Vec<String>>,
    /// About the least gap between points, or between lines.
    pub spacing: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum ShapeForm {
    /// Convex.
    Polygon,
    Line,
    /// A rectangle drawn half a unit outside the integers that it holds.
    Box,
}

/// Which of a shape's points belong to its cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Texture {
    /// All of them, or over the integers all that are integers.
    Solid,
    /// Those that the picture lists.
    Dotted,
    /// Perhaps only some, which are too close to tell apart.
    Crowded,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct PictureShape {
    pub form: ShapeForm,
    pub texture: Texture,
    pub depth: usize,
    /// Whether to draw its outline. If not, the picture's edges have it.
    pub outlined: bool,
    /// The two ends of a line, or the corners anticlockwise: x, y, x, y…
    pub points: Vec<f64>,
}

/// How an edge or a vertex stands to the set. Internal to the playground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Membership {
    /// That of its own points, which may be 0.
    pub depth: usize,
    /// The depth whose colour it takes: its own, or where that is 0, that of what it bounds.
    pub tone: usize,
    /// Whether solutions meet points that are not solutions here.
    pub bounds_solutions: bool,
}

/// Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct PictureEdge {
    pub ends: [[f64; 2]; 2],
    pub membership: Membership,
}

/// A corner of a picture with a real axis. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct PictureVertex {
    pub place: [f64; 2],
    pub membership: Membership,
    /// Its exact coordinates, if points and vertices are few.
    pub values: Option<Vec<String>>,
}

/// A point of a lattice and its shortest periods. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct PeriodArrows {
    pub depth: usize,
    pub cell: usize,
    pub base: [f64; 2],
    pub periods: Vec<[f64; 2]>,
}

/// One point, and what holds it. Internal to the playground.
#[derive(Debug, Serialize, Tsify)]
pub(crate) struct Probe {
    /// A value for each axis.
    pub point: Vec<String>,
    pub depth: usize,
    /// Or the terms, where those were given.
    pub cells: Vec<Focus>,
    /// One for each atom that is drawn.
    pub atoms: Vec<AtomTruth>,
    /// The one whose line the pointer is on.
    #[tsify(type = "number | null")]
    pub pointed: Option<usize>,
}
