//! Pictures in space against plain evaluation of the same sets, in `i64`.

mod integers;
mod reals;
mod requests;

use serde_json::{Value, from_value, json};

use super::super::space::data::SpaceScene;
use super::super::space::scene;
use super::{Loaded, solved};
use crate::budget::Budget;
use crate::error::Error;

/// Of the usual box, which is round the origin.
const RADIUS: i64 = 3;

/// With x, y and z on the axes of the usual box, unless `changes` says otherwise.
fn scene_of_set(set: &Value, atoms: Value, changes: Value) -> Result<SpaceScene, Error> {
    let within = json!({ "centre": (["0"; 3]), "radius": ([0; 3].map(|_| RADIUS.to_string())) });
    let mut request = json!({ "axes": ["x", "y", "z"], "within": within });
    request.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    let budget = &Budget::unlimited();
    let loaded = Loaded::new(&from_value(json!({ "set": set, "atoms": atoms })).unwrap(), budget)?;
    scene(&loaded, &from_value(request).unwrap(), budget)
}

fn scene_of(source: &str, changes: Value) -> SpaceScene {
    scene_of_set(&solved(source), json!([]), changes).expect(source)
}

/// Every vector whose entries are at most `most` from 0, in order.
fn cube(most: i64) -> impl Iterator<Item = [i64; 3]> {
    let range = move || -most..=most;
    range().flat_map(move |x| range().flat_map(move |y| range().map(move |z| [x, y, z])))
}

fn dot(a: [i64; 3], b: [i64; 3]) -> i64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

fn cross<T: Copy + std::ops::Mul<Output = T> + std::ops::Sub<Output = T>>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn sum_text([a, b, c]: [i64; 3]) -> String {
    format!("({a})*x + ({b})*y + ({c})*z")
}
