//! Floors of reals, and integers beside reals. Random chains are written out as the page would send
//! them, and each picture and probe is held against the depth worked out here in `i64`.

use fastrand::Rng;
use serde_json::{Value, json};

use super::super::data::{Picture, Texture};
use super::super::loaded::number;
use super::super::viewport::rational;
use super::super::{Figure, extremes};
use super::random::depth_shown;
use super::{SCALE, figure_of, loaded, scene, solved, viewport};
use crate::budget::Budget;

/// Points are tried in such parts of a unit, which fall on most corners and on many points of every edge.
const PARTS: i64 = 12;

/// A coefficient for each of x, y and z and then for each floor, and a constant.
#[derive(Clone)]
struct TestRow(Vec<i64>, i64);

impl TestRow {
    /// The values and the result are in [`PARTS`].
    fn value(&self, values: &[i64]) -> i64 {
        self.1 * PARTS + self.0.iter().zip(values).map(|(a, value)| a * value).sum::<i64>()
    }

    fn json(&self, key: &str, value: String) -> Value {
        let coefficients: Vec<String> = self.0.iter().map(i64::to_string).collect();
        json!({ "coefficients": coefficients, "constant": self.1.to_string(), key: value })
    }
}

#[derive(Clone, Default)]
struct MixedCell {
    floors: Vec<(TestRow, i64)>,
    constraints: Vec<(TestRow, &'static str)>,
}

impl MixedCell {
    fn holds(&self, point: [i64; 3]) -> bool {
        let mut values = point.to_vec();
        for (numerator, divisor) in &self.floors {
            values.push(numerator.value(&values).div_euclid(divisor * PARTS) * PARTS);
        }
        self.constraints.iter().all(|(row, relation)| match *relation {
            ">" => row.value(&values) > 0,
            ">=" => row.value(&values) >= 0,
            _ => row.value(&values) == 0,
        })
    }

    fn json(&self) -> Value {
        let floors = self.floors.iter().map(|(row, divisor)| row.json("divisor", divisor.to_string()));
        let constraints =
            self.constraints.iter().map(|(row, relation)| row.json("relation", (*relation).into()));
        json!({ "floors": floors.collect::<Value>(), "constraints": constraints.collect::<Value>() })
    }

    /// With one more floor, and a constraint: on its remainder, or on any sum.
    fn narrowed(&self, random: &mut Rng) -> MixedCell {
        let mut cell = self.clone();
        let mut row = |length| TestRow((0..length).map(|_| random.i64(-1..=1)).collect(), random.i64(-1..=1));
        let (numerator, sum) = (row(3 + cell.floors.len()), row(4 + cell.floors.len()));
        let divisor = random.i64(1..=3);
        let sign = if random.bool() { 1 } else { -1 };
        let remainder = numerator.0.iter().chain([&-divisor]).map(|a| 2 * sign * a).collect();
        let remainder = TestRow(remainder, sign * (2 * numerator.1 - random.i64(0..=1)));
        cell.floors.push((numerator, divisor));
        let relation = [">", ">=", "="][random.usize(..3)];
        cell.constraints.push((if random.bool() { remainder } else { sum }, relation));
        cell
    }
}

/// With x on an axis, and y too unless it is fixed.
fn figure(layers: &[Vec<MixedCell>], sorts: [&str; 3], fixed: Value) -> Figure {
    let layers =
        layers.iter().map(|cells| json!({ "cells": cells.iter().map(MixedCell::json).collect::<Value>() }));
    let set = json!({
        "theory": "mixed", "variables": ["x", "y", "z"], "layers": layers.collect::<Value>(),
        "sorts": { "x": sorts[0], "y": sorts[1], "z": sorts[2] },
    });
    figure_of(&set, fixed).0
}

#[test]
fn pictures_and_probes_give_each_point_its_depth() {
    let (mut exact, mut hollow) = (0, 0);
    for seed in 0..96 {
        let random = &mut Rng::with_seed(seed);
        let sorts = [1, 2, 4].map(|bit| if seed & bit == 0 { "real" } else { "int" });
        let outer: Vec<MixedCell> =
            (0..random.usize(1..=2)).map(|_| MixedCell::default().narrowed(random)).collect();
        let layers = [outer.clone(), vec![outer[0].narrowed(random)]];
        let depth = |point| layers.iter().filter(|cells| cells.iter().any(|cell| cell.holds(point))).count();
        let strides = sorts.map(|sort| if sort == "int" { PARTS } else { 1 });
        let [fixed_y, z] = [1, 2].map(|at| random.i64(-3..=3) * strides[at].max(4));
        let on_a_line = seed % 3 == 0;
        let fixed = [("z", z), ("y", fixed_y)].map(|(name, value)| (name, format!("{value}/{PARTS}")));
        let figure = figure(&layers, sorts, json!(fixed[..1 + usize::from(on_a_line)]));

        let seen = scene(&figure, ["0", "0"], "1/60");
        assert!(!seen.incomplete && !seen.crowded, "seed {seed}");
        hollow += seen.whole.vertices.iter().filter(|vertex| vertex.membership.depth % 2 == 0).count();
        let along = |axis: usize| (-2 * PARTS..=2 * PARTS).step_by(strides[axis] as usize);
        let rows: Vec<i64> = if on_a_line { vec![0] } else { along(1).collect() };
        for (x, y) in rows.iter().flat_map(|&y| along(0).map(move |x| (x, y))) {
            let place = place_of(x, y);
            let shown = match sorts[0] == "int" && (on_a_line || sorts[1] == "int") {
                true => depth_shown(&dots(&seen.whole), place),
                false => depth_shown(&seen.whole, place),
            };
            assert_eq!(
                shown,
                depth([x, if on_a_line { fixed_y } else { y }, z]),
                "seed {seed} at ({x}, {y})/{PARTS}"
            );
        }
        for _ in 0..12 {
            let place = [0; 2].map(|_| random.f64() * 300.0 - 150.0);
            let probe =
                figure.probe(&viewport(["0", "0"], "1/60"), place, &[], &Budget::unlimited()).unwrap();
            let mut point = [0, fixed_y, z];
            let parts = probe.point.iter().map(|value| number(value).unwrap() * rational(PARTS));
            if parts.clone().all(|parts| parts.is_integer()) {
                point.iter_mut().zip(parts).for_each(|(own, parts)| *own = parts.numer().to_i64().unwrap());
                assert!((0..2).all(|axis| point[axis] % strides[axis] == 0), "seed {seed}: {point:?}");
                assert_eq!(probe.depth, depth(point), "seed {seed} at {point:?}");
                exact += 1;
            }
        }
    }
    assert!(exact > 400 && hollow > 300, "{exact} probes and {hollow} hollow corners");
}

#[test]
fn a_projection_shows_the_points_at_which_some_value_works() {
    for seed in 0..24 {
        let random = &mut Rng::with_seed(seed);
        let bounds = [1, -1].map(|sign| (TestRow(vec![0, 0, sign], 1), ">="));
        let outer = MixedCell { floors: Vec::new(), constraints: bounds.into() }.narrowed(random);
        let inner = outer.narrowed(random);
        let figure = figure(&[vec![outer.clone()], vec![inner.clone()]], ["real", "real", "int"], json!([]));
        let picture = scene(&figure, ["0", "0"], "1/60").whole;
        let along = || (-PARTS..=PARTS).step_by(2);
        for (x, y) in along().flat_map(|x| along().map(move |y| (x, y))) {
            let is_in = [-PARTS, 0, PARTS].iter().any(|&z| outer.holds([x, y, z]) && !inner.holds([x, y, z]));
            assert_eq!(
                depth_shown(&picture, place_of(x, y)) % 2 == 1,
                is_in,
                "seed {seed} at ({x}, {y})/{PARTS}"
            );
        }
    }
}

#[test]
fn the_first_window_shows_a_few_steps_of_any_size() {
    // The width and the height of one step.
    for (source, step) in [
        ("y = floor(x + 1/2)", ["1", "1"]),
        ("y = floor(x/100)", ["100", "1"]),
        ("y = 50 floor(1000x)", ["1/1000", "50"]),
        ("y = floor(x) and x >= 0", ["1", "1"]),
        ("exists k in Z. y = 1000k and k <= x < k + 1", ["1", "1000"]),
    ] {
        let set = solved(&format!("theory real; {source}"));
        let fit = figure_of(&set, json!([])).1.fit;
        for (radius, step) in fit[2..].iter().zip(step) {
            let steps = number(radius).unwrap() / number(step).unwrap();
            assert!(rational(2) <= steps && steps <= rational(8), "{source}: {fit:?}");
        }
        // A staircase is no polygon, so its card gives no corners.
        assert_eq!(extremes(&loaded(&set), &Budget::unlimited()).unwrap(), [], "{source}");
    }
}

/// In a window at three times the usual scale, which reaches a little beyond 3 each way.
fn place_of(x: i64, y: i64) -> [f64; 2] {
    [x, y].map(|parts| parts as f64 * 3.0 * SCALE / PARTS as f64)
}

/// Between integers, shapes and edges are only outlines.
fn dots(picture: &Picture) -> Picture {
    Picture { points: picture.points.clone(), depths: picture.depths.clone(), ..Picture::default() }
}

#[test]
fn a_hole_of_one_point_is_hollow() {
    // x + y > ⌊x⌋ + ⌊y⌋ fails just where both are integers.
    let floors = vec![(TestRow(vec![1, 0, 0], 0), 1), (TestRow(vec![0, 1, 0, 0], 0), 1)];
    let cell = MixedCell { floors, constraints: vec![(TestRow(vec![1, 1, 0, -1, -1], 0), ">")] };
    let picture = scene(&figure(&[vec![cell]], ["real"; 3], json!([["z", "0"]])), ["0", "0"], "1/60").whole;
    assert!(picture.edges.is_empty() && picture.vertices.iter().all(|vertex| vertex.membership.depth == 0));
    assert_eq!(picture.vertices.len(), 7 * 7);
}

#[test]
fn from_afar_a_staircase_is_shaded_and_a_probe_is_still_exact() {
    let floors = vec![(TestRow(vec![1, 0, 0], 0), 1)];
    let cell = MixedCell { floors, constraints: vec![(TestRow(vec![0, 1, 0, -1], 0), "=")] };
    let figure = figure(&[vec![cell]], ["real"; 3], json!([["z", "0"]]));
    let far = format!("1{}", "0".repeat(40));
    for unit in ["1", &far] {
        let seen = scene(&figure, ["0", "0"], unit);
        assert!(seen.crowded && !seen.incomplete && seen.whole.edges.is_empty());
        assert_eq!(
            seen.whole.shapes.iter().map(|shape| shape.texture).collect::<Vec<_>>(),
            [Texture::Crowded]
        );
        let depth = |centre| {
            figure.probe(&viewport(centre, unit), [0.0; 2], &[], &Budget::unlimited()).unwrap().depth
        };
        assert_eq!([depth(["7/2", "3"]), depth(["7/2", "7/2"])], [1, 0]);
    }
    // Far from the origin the steps are as they are near it: 21 whole or in part, and 41 ends in view.
    let steps = scene(&figure, [&far, &far], "1/20");
    assert!(!steps.crowded);
    assert_eq!((steps.whole.edges.len(), steps.whole.vertices.len()), (21, 41));
}
