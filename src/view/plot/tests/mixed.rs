//! Floors of reals, and integers beside reals. Random chains are written out as the page would send
//! them, and each picture and probe is held against the depth worked out here in `i64`.

use fastrand::Rng;
use serde_json::{Value, json};

use super::super::Figure;
use super::super::data::{Picture, Texture};
use super::super::loaded::number;
use super::super::viewport::rational;
use super::random::depth_shown;
use super::{SCALE, figure_of, scene, viewport};
use crate::budget::Budget;

/// Points are tried in such parts of a unit, which fall on most corners and on many points of every edge.
const PARTS: i64 = 12;

/// A coefficient for each of x, y and z and then for each floor, and a constant.
#[derive(Clone)]
struct Row(Vec<i64>, i64);

impl Row {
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
    floors: Vec<(Row, i64)>,
    constraints: Vec<(Row, &'static str)>,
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
        let mut row = |length| Row((0..length).map(|_| random.i64(-1..=1)).collect(), random.i64(-1..=1));
        let (numerator, sum) = (row(3 + cell.floors.len()), row(4 + cell.floors.len()));
        let divisor = random.i64(1..=3);
        let sign = if random.bool() { 1 } else { -1 };
        let remainder = numerator.0.iter().chain([&-divisor]).map(|a| 2 * sign * a).collect();
        let remainder = Row(remainder, sign * (2 * numerator.1 - random.i64(0..=1)));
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

        // At three times the usual scale, the window reaches a little beyond 3 each way.
        let seen = scene(&figure, ["0", "0"], "1/60");
        assert!(!seen.incomplete && !seen.crowded, "seed {seed}");
        hollow += seen.whole.vertices.iter().filter(|vertex| vertex.membership.depth % 2 == 0).count();
        let along = |axis: usize| (-2 * PARTS..=2 * PARTS).step_by(strides[axis] as usize);
        let rows: Vec<i64> = if on_a_line { vec![0] } else { along(1).collect() };
        for (x, y) in rows.iter().flat_map(|&y| along(0).map(move |x| (x, y))) {
            let place = [x, y].map(|parts| parts as f64 * 3.0 * SCALE / PARTS as f64);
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
            let probe = figure.probe(&viewport(["0", "0"], "1/60"), place, &Budget::unlimited()).unwrap();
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

/// Between integers, shapes and edges are only outlines.
fn dots(picture: &Picture) -> Picture {
    Picture { points: picture.points.clone(), depths: picture.depths.clone(), ..Picture::default() }
}

#[test]
fn a_hole_of_one_point_is_hollow() {
    // x + y > ⌊x⌋ + ⌊y⌋ fails just where both are integers.
    let floors = vec![(Row(vec![1, 0, 0], 0), 1), (Row(vec![0, 1, 0, 0], 0), 1)];
    let cell = MixedCell { floors, constraints: vec![(Row(vec![1, 1, 0, -1, -1], 0), ">")] };
    let picture = scene(&figure(&[vec![cell]], ["real"; 3], json!([["z", "0"]])), ["0", "0"], "1/60").whole;
    assert!(picture.edges.is_empty() && picture.vertices.iter().all(|vertex| vertex.membership.depth == 0));
    assert_eq!(picture.vertices.len(), 7 * 7);
}

#[test]
fn from_afar_a_staircase_is_shaded_and_a_probe_is_still_exact() {
    let floors = vec![(Row(vec![1, 0, 0], 0), 1)];
    let cell = MixedCell { floors, constraints: vec![(Row(vec![0, 1, 0, -1], 0), "=")] };
    let figure = figure(&[vec![cell]], ["real"; 3], json!([["z", "0"]]));
    let far = format!("1{}", "0".repeat(40));
    for unit in ["1", &far] {
        let seen = scene(&figure, ["0", "0"], unit);
        assert!(seen.crowded && !seen.incomplete && seen.whole.edges.is_empty());
        assert_eq!(
            seen.whole.shapes.iter().map(|shape| shape.texture).collect::<Vec<_>>(),
            [Texture::Crowded]
        );
        let depth =
            |centre| figure.probe(&viewport(centre, unit), [0.0; 2], &Budget::unlimited()).unwrap().depth;
        assert_eq!([depth(["7/2", "3"]), depth(["7/2", "7/2"])], [1, 0]);
    }
    // Far from the origin the steps are as they are near it: 21 whole or in part, and 41 ends in view.
    let steps = scene(&figure, [&far, &far], "1/20");
    assert!(!steps.crowded);
    assert_eq!((steps.whole.edges.len(), steps.whole.vertices.len()), (21, 41));
}
