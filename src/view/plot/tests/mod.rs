//! The geometry against plain evaluation of the same sets.

mod cells;
mod constraints;
mod lattices;
mod mixed;
mod polygons;
mod random;
mod space;

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::data::{Outline, Scene, SceneRequest, ViewportRequest};
use super::{Figure, Loaded};
use crate::budget::Budget;

/// The pixels to one unit in the usual window, which reaches a little beyond 10 each way.
const SCALE: f64 = 20.0;

fn loaded(set: &Value) -> Loaded {
    Loaded::new(&serde_json::from_value(json!({ "set": set })).unwrap(), &Budget::unlimited()).unwrap()
}

/// With the first two variables on the axes, unless one is fixed.
fn figure_of(set: &Value, fixed: Value) -> (Figure, Outline) {
    let is_open = |name: &&Value| fixed.as_array().unwrap().iter().all(|entry| entry[0] != **name);
    let axes: Vec<&Value> = set["variables"].as_array().unwrap().iter().take(2).filter(is_open).collect();
    let request = serde_json::from_value(json!({ "axes": axes, "fixed": fixed })).unwrap();
    Figure::new(&loaded(set), &request, &Budget::unlimited()).unwrap()
}

/// The solution of a source, as the page gets it.
fn solved(source: &str) -> Value {
    serde_json::to_value(crate::solve(source, &Default::default()).expect(source)).unwrap()
}

fn viewport(centre: [&str; 2], unit: &str) -> ViewportRequest {
    ViewportRequest { centre: centre.map(String::from), unit: [unit; 2].map(String::from), size: [410, 410] }
}

fn scene(figure: &Figure, centre: [&str; 2], unit: &str) -> Scene {
    let request = SceneRequest {
        viewport: viewport(centre, unit),
        split: Vec::new(),
        marked: Vec::new(),
        pointed: None,
        chosen: None,
        constraints: Default::default(),
    };
    figure.scene(&request, &Budget::unlimited()).unwrap()
}

/// The depths of the points within 10 of the centre, by their offsets from it.
fn drawn(figure: &Figure, centre: [&str; 2]) -> BTreeMap<[i64; 2], usize> {
    let picture = scene(figure, centre, "1/20").whole;
    let offsets =
        picture.points.chunks(2).map(|place| [0, 1].map(|axis| (place[axis] / SCALE).round() as i64));
    offsets.zip(picture.depths).collect()
}

fn expected(depth: impl Fn(i64, i64) -> usize) -> BTreeMap<[i64; 2], usize> {
    let window = (-10..=10).flat_map(|x| (-10..=10).map(move |y| [x, y]));
    window.map(|[x, y]| ([x, y], depth(x, y))).filter(|(_, depth)| *depth > 0).collect()
}
