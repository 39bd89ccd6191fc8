//! Lattices, subspaces and boxes, given by their equations and bounds.

use serde_json::{Value, json};

use super::super::Figure;
use super::super::data::{Outline, Texture};
use super::{SCALE, drawn, expected, figure_of, loaded, scene, solved, viewport};
use crate::budget::Budget;

/// The cell of some equations and congruences in x, y and z.
fn cell(theory: &str, formula: &str) -> Value {
    solved(&format!("theory {theory}; vars x, y, z; {formula}"))["layers"][0]["cells"][0].take()
}

fn figure(theory: &str, variables: &[&str], layers: &[&[Value]], fixed: Value) -> (Figure, Outline) {
    let layers: Vec<_> = layers.iter().map(|cells| json!({ "cells": cells })).collect();
    let sort = if theory == "real" { "real" } else { "int" };
    let sorts: Value = variables.iter().map(|name| (*name, sort)).collect();
    let set = json!({ "theory": theory, "variables": variables, "sorts": sorts, "layers": layers });
    figure_of(&set, fixed)
}

#[test]
fn random_lattices_show_exactly_their_points() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..300 {
        let [a, b, c, d, x0, y0, across, up] = std::array::from_fn(|_| random.i64(-9..=9));
        let area = a * d - b * c;
        if area == 0 {
            continue;
        }
        let generated = format!("x = {x0} + ({a})*s + ({c})*t and y = {y0} + ({b})*s + ({d})*t");
        let [plane, row] =
            ["", "t = 0 and"].map(|only| cell("int", &format!("exists s, t. {only} {generated}")));
        let layers: [&[Value]; 2] = [&[plane], &[row]];
        let (figure, _) = figure("int", &["x", "y"], &layers, json!([]));
        // By Cramer's rule, the point is the base plus s times one period and t times the other.
        let depth = |x: i64, y: i64| {
            let (x, y) = (x + across - x0, y + up - y0);
            let (s, t) = (x * d - y * c, a * y - b * x);
            if s % area != 0 || t % area != 0 { 0 } else { 1 + usize::from(t == 0) }
        };
        assert_eq!(drawn(&figure, [&across.to_string(), &up.to_string()]), expected(depth), "{layers:?}");
    }
}

#[test]
fn the_first_window_finds_a_far_point_and_is_exact_there() {
    let far = format!("1{}", "0".repeat(30));
    let layers: [&[Value]; 2] = [&[cell("int", "3 | x - y")], &[cell("int", "x = y = 10^30")]];
    let (figure, outline) = figure("int", &["x", "y"], &layers, json!([]));
    assert_eq!(outline.fit[..2], [far.clone(), far.clone()]);
    let depth = |x: i64, y: i64| usize::from((x - y) % 3 == 0) + usize::from((x, y) == (0, 0));
    assert_eq!(drawn(&figure, [&far, &far]), expected(depth));
}

#[test]
fn a_third_variable_is_fixed_or_projected_away() {
    // x + y + 2z = 0, except where z is a multiple of 3.
    let plane = cell("int", "x + y + 2z = 0");
    let layers: [&[Value]; 2] = [&[plane], &[cell("int", "x + y + 2z = 0 and 3 | z")]];
    let at = |fixed: Value| drawn(&figure("int", &["x", "y", "z"], &layers, fixed).0, ["0", "0"]);
    assert_eq!(at(json!([["z", "2"]])), expected(|x, y| usize::from(x + y == -4)));
    assert_eq!(at(json!([["z", "3"]])), expected(|x, y| 2 * usize::from(x + y == -6)));
    let mut shadow = at(json!([]));
    shadow.retain(|_, depth| *depth % 2 == 1);
    assert!(shadow.keys().eq(expected(|x, y| usize::from((x + y) % 2 == 0 && (x + y) % 3 != 0)).keys()));
}

#[test]
fn from_afar_points_merge_into_lines_and_then_a_tint() {
    let (figure, _) = figure("int", &["x", "y"], &[&[cell("int", "100 | x")]], json!([]));
    let columns = scene(&figure, ["0", "0"], "1");
    let mut places: Vec<_> =
        columns.whole.shapes.iter().map(|shape| (shape.points[0] as i64, shape.points[2] as i64)).collect();
    places.sort();
    assert_eq!(places, [-200, -100, 0, 100, 200].map(|x| (x, x)));
    let tint = scene(&figure, ["0", "0"], "1000000");
    assert!(
        columns.crowded && tint.crowded && columns.whole.points.is_empty() && tint.whole.points.is_empty()
    );
    assert_eq!(
        tint.whole.shapes.iter().map(|shape| (shape.texture, shape.points.len())).collect::<Vec<_>>(),
        [(Texture::Crowded, 8)]
    );
}

#[test]
fn boxes_show_their_points_and_run_off_the_edge() {
    let quadrant = json!({ "lower": ["-2", "3"], "upper": [null, null] });
    let notch = json!({ "lower": ["0", "5"], "upper": ["4", "5"] });
    let (figure, _) = figure("bounds", &["x", "y"], &[&[quadrant], &[notch]], json!([]));
    let depth = |x, y| usize::from(x >= -2 && y >= 3) + usize::from((0..=4).contains(&x) && y == 5);
    assert_eq!(drawn(&figure, ["0", "0"]), expected(depth));
    assert_eq!(
        scene(&figure, ["0", "0"], "1/20").whole.shapes[0].points,
        [-50.0, 50.0, 205.0, 50.0, 205.0, 205.0, -50.0, 205.0]
    );
}

#[test]
fn the_pointer_is_drawn_to_a_point_before_a_line_before_the_plane() {
    let layers: [&[Value]; 3] = [&[json!({})], &[cell("real", "x = 3y")], &[cell("real", "x = 3y = 1")]];
    let (figure, _) = figure("real", &["x", "y"], &layers, json!([]));
    let at = |place| {
        let probe = figure.probe(&viewport(["0", "0"], "1/50"), place, &[], &Budget::unlimited()).unwrap();
        (probe.point.join(" "), probe.depth)
    };
    assert_eq!(at([54.0, 20.0]), ("1 1/3".into(), 3));
    assert_eq!(at([101.0, 37.0]), ("2 2/3".into(), 2));
    assert_eq!(at([101.0, -49.0]), ("2 -1".into(), 1));
}

#[test]
fn a_map_has_an_arrow_for_each_pair() {
    type Relation = fn([i64; 4]) -> bool;
    let cases: [(&str, Relation); 3] = [
        ("{ [i, j] -> [k, l] : k = i + 1 and l = j - 1 and 0 <= i < 5 and 0 < j < 5 }", |[i, j, k, l]| {
            (k, l) == (i + 1, j - 1) && (0..5).contains(&i) && (1..5).contains(&j)
        }),
        (
            "{ [i, j] -> [k, l] : 0 <= i <= k <= 3 and 0 <= j <= l <= 2 and k + l != i + j }",
            |[i, j, k, l]| 0 <= i && i <= k && k <= 3 && 0 <= j && j <= l && l <= 2 && k + l != i + j,
        ),
        (
            "{ [i, j] -> [k, l] : -3 <= i, j <= 3 and k = floor(i/2) and (l = j or l = 2j) }",
            |[i, j, k, l]| i.abs() <= 3 && j.abs() <= 3 && k == i.div_euclid(2) && (l == j || l == 2 * j),
        ),
    ];
    for (source, holds) in cases {
        let request = json!({ "axes": ["i", "j"], "fixed": [], "image": ["k", "l"] });
        let request = serde_json::from_value(request).unwrap();
        let figure = Figure::new(&loaded(&solved(source)), &request, &Budget::unlimited()).unwrap().0;
        let arrows = scene(&figure, ["0", "0"], "1/20").arrows.unwrap();
        let pair =
            |[[i, j], [k, l]]: [[f64; 2]; 2]| [i, j, k, l].map(|pixels| (pixels / SCALE).round() as i64);
        let mut drawn: Vec<[i64; 4]> = arrows.ends.into_iter().map(pair).collect();
        drawn.sort_unstable();
        let all = (0..15_i64.pow(4)).map(|at| [3, 2, 1, 0].map(|place| at / 15_i64.pow(place) % 15 - 7));
        assert_eq!(drawn, Vec::from_iter(all.filter(|pair| holds(*pair))), "{source}");
        assert!(!arrows.partial, "{source}");
    }
}
