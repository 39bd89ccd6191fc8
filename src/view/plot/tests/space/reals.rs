//! Faces, edges and vertices, read as a person would read them.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::json;

use super::super::random::{At, RandomFormulas, TestFormula};
use super::{RADIUS, cross, cube, dot, scene_of, scene_of_set, sum_text};
use crate::view::plot::space::data::{SpaceMembership, SpacePicture};

type Place = [f64; 3];

/// Far less than the distance from any point that is tried to anything that misses it.
const TOUCHING: f64 = 1e-8;
/// A step of one such part of a half reaches no plane that misses its start.
const FINE: i64 = 1000;

fn minus(a: Place, b: Place) -> Place {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

fn product(a: Place, b: Place) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

fn length(a: Place) -> f64 {
    product(a, a).sqrt()
}

fn lies_on([from, to]: [Place; 2], place: Place) -> bool {
    let (along, offset) = (minus(to, from), minus(place, from));
    length(cross(along, offset)) < TOUCHING * length(along) && product(offset, minus(place, to)) < TOUCHING
}

fn lies_in(corners: &[Place], place: Place) -> bool {
    let normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
    let normal = normal.map(|part| part / length(normal));
    let mut sides = corners.iter().zip(corners.iter().cycle().skip(1));
    product(normal, minus(place, corners[0])).abs() < TOUCHING
        && sides.all(|(&from, &to)| product(normal, cross(minus(to, from), minus(place, from))) > -TOUCHING)
}

/// What is drawn uppermost at a place, with its dimension: vertices, else edges, else faces.
fn uppermost(picture: &SpacePicture, place: Place) -> Vec<(usize, SpaceMembership)> {
    let vertices = picture.points.iter().filter(|point| length(minus(point.place, place)) < TOUCHING);
    let edges = picture.edges.iter().filter(|edge| lies_on(edge.ends, place));
    let faces = picture.faces.iter().filter(|face| lies_in(&face.corners, place));
    let mut all = Vec::from_iter(vertices.map(|point| (0, point.standing)));
    all.extend(edges.map(|edge| (1, edge.standing)).chain(faces.map(|face| (2, face.standing))));
    let least = all.first().map(|(dimension, _)| *dimension);
    all.retain(|(dimension, _)| Some(*dimension) == least);
    all.dedup();
    all
}

/// Whether a picture says of a point, given in halves, that it is in, or else that it is out.
/// Only on a wall may unlike edges meet without a vertex.
fn says(picture: &SpacePicture, halves: [i64; 3], is_in: bool) -> bool {
    let parts = uppermost(picture, place_of(halves));
    let agrees = |(_, standing): &(usize, SpaceMembership)| (standing.depth % 2 == 1) == is_in;
    match parts.first() {
        None => !is_in,
        Some((1, _)) if halves.iter().any(is_on_wall) => parts.iter().any(agrees),
        Some(_) => parts.iter().all(agrees),
    }
}

fn is_on_wall(halves: &i64) -> bool {
    halves.abs() == 2 * RADIUS
}

fn place_of(halves: [i64; 3]) -> Place {
    halves.map(|value| value as f64 / (2 * RADIUS) as f64)
}

#[test]
fn a_boundary_is_drawn_just_where_the_truth_changes_and_is_filled_just_where_it_holds() {
    // By dimension: how many points were tried on something that is out, and on something that is in.
    let mut tried = [[0; 2]; 3];
    for seed in 0..40 {
        let mut generator = RandomFormulas { random: Rng::with_seed(seed), variables: 3, integers: false };
        let TestFormula { text, holds } = generator.formula(2 + seed as u32 % 2);
        let (source, solutions_only) = (generator.source(&text), seed % 4 < 2);
        let picture = scene_of(&source, json!({ "solutionsOnly": solutions_only })).whole;
        for halves in cube(2 * RADIUS) {
            let near = |step: [i64; 3]| {
                holds(At {
                    numerators: [0, 1, 2].map(|axis| FINE * halves[axis] + step[axis]),
                    denominator: 2 * FINE,
                })
            };
            let is_in = near([0; 3]);
            let (is_inside, changes) =
                (!halves.iter().any(is_on_wall), || cube(1).any(|step| near(step) != is_in));
            let case = || format!("{source} at {halves:?}/2");
            match uppermost(&picture, place_of(halves)).first() {
                None if is_inside => assert!(!changes(), "{}", case()),
                Some(&(dimension, SpaceMembership { depth, cut, .. })) if is_inside => {
                    assert!(says(&picture, halves, is_in) && !cut, "{}", case());
                    assert!(!solutions_only || dimension < 2 || changes(), "{}", case());
                    tried[dimension][depth % 2] += 1;
                }
                _ => assert!(says(&picture, halves, is_in), "{}", case()),
            }
        }
    }
    assert!(tried.iter().flatten().all(|count| *count > 1), "{tried:?}");
}

/// `normal·point ≤ most`, or `<` if it is strict.
#[derive(Clone, Copy)]
struct Side {
    normal: [i64; 3],
    most: i64,
    is_strict: bool,
}

/// Each vertex by Cramer's rule, as the sides that it lies on, with its place.
fn vertices(sides: &[Side]) -> Vec<(BTreeSet<usize>, Place)> {
    let mut found: Vec<(BTreeSet<usize>, Place)> = Vec::new();
    for three in
        cube(sides.len() as i64).filter(|&[a, b, c]| 0 <= a && a < b && b < c && c < sides.len() as i64)
    {
        let [a, b, c] = three.map(|at| sides[at as usize]);
        let minors = [cross(b.normal, c.normal), cross(c.normal, a.normal), cross(a.normal, b.normal)];
        let below = dot(a.normal, minors[0]);
        let above = [0, 1, 2].map(|axis| dot([a.most, b.most, c.most], minors.map(|minor| minor[axis])));
        let room = |side: &Side| (side.most * below - dot(side.normal, above)) * below.signum();
        let tight = BTreeSet::from_iter((0..sides.len()).filter(|&at| room(&sides[at]) == 0));
        if below != 0
            && sides.iter().all(|side| room(side) >= 0)
            && found.iter().all(|(known, _)| *known != tight)
        {
            found.push((tight, above.map(|value| value as f64 / (below * RADIUS) as f64)));
        }
    }
    found
}

#[test]
fn a_polytope_has_the_vertices_edges_and_faces_of_its_inequalities() {
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        // A cube with some pieces cut off. No two sides are parallel and face one way.
        let mut normals = Vec::from_iter(cube(2).filter(|normal| normal.iter().any(|a| a.abs() == 1)));
        random.shuffle(&mut normals);
        let (square, slanting): (Vec<_>, Vec<_>) =
            normals.into_iter().partition(|normal| dot(*normal, *normal) == 1);
        let side = |normal: [i64; 3]| {
            let most = if dot(normal, normal) == 1 { 2 } else { random.i64(1..=4) };
            Side { normal, most, is_strict: random.u8(..4) == 0 }
        };
        let sides = Vec::from_iter(square.into_iter().chain(slanting.into_iter().take(4)).map(side));
        let text = |side: &Side| {
            format!("{} {} {}", sum_text(side.normal), ["<=", "<"][usize::from(side.is_strict)], side.most)
        };
        let source =
            format!("theory real; vars x, y, z; {}", Vec::from_iter(sides.iter().map(text)).join(" and "));
        let picture = scene_of(&source, json!({ "solutionsOnly": true })).whole;

        let vertices = vertices(&sides);
        let expect = |dimension: usize, places: &[Place], on: &[usize]| {
            let middle = [0, 1, 2]
                .map(|axis| places.iter().map(|place| place[axis]).sum::<f64>() / places.len() as f64);
            let depth = usize::from(!on.iter().any(|&at| sides[at].is_strict));
            assert_eq!(
                uppermost(&picture, middle),
                [(dimension, SpaceMembership { depth, tone: 1, cut: false })],
                "{source}"
            );
        };
        let (mut edges, mut faces) = (0, 0);
        for (at, (tight, place)) in vertices.iter().enumerate() {
            expect(0, &[*place], &Vec::from_iter(tight.iter().copied()));
            for (others, other) in &vertices[..at] {
                let shared = Vec::from_iter(tight.intersection(others).copied());
                if shared.len() > 1 {
                    expect(1, &[*place, *other], &shared);
                    edges += 1;
                }
            }
        }
        for at in 0..sides.len() {
            let corners = Vec::from_iter(
                vertices.iter().filter(|(tight, _)| tight.contains(&at)).map(|(_, place)| *place),
            );
            if corners.len() > 2 {
                expect(2, &corners, &[at]);
                faces += 1;
            }
        }
        assert_eq!(vertices.len() + faces, edges + 2, "Euler's formula, of {source}");
        let counts = [picture.points.len(), picture.edges.len(), picture.faces.len()];
        assert_eq!(counts, [vertices.len(), edges, faces], "{source}");
    }
}

#[test]
fn the_slice_and_the_shadow_are_filled_just_where_the_formula_holds() {
    for seed in 0..30 {
        let mut generator = RandomFormulas { random: Rng::with_seed(seed), variables: 3, integers: false };
        let TestFormula { text, holds } = generator.formula(2);
        let source = generator.source(&text);
        let scene = scene_of(&source, json!({ "slice": "1/2", "shadow": true }));
        let (section, shadow) = (scene.section.unwrap(), scene.shadow.unwrap());
        for [x, y, _] in cube(2 * RADIUS).filter(|halves| halves[2] == 0) {
            // Above such a point, an atom changes only at a quarter, and within 17 of the floor.
            let is_in = |eighths: i64| holds(At { numerators: [4 * x, 4 * y, eighths], denominator: 8 });
            assert!(says(&section, [x, y, 1], is_in(4)), "{source} at ({x}/2, {y}/2)");
            assert!(
                says(&shadow, [x, y, -2 * RADIUS], (-140..=140).any(is_in)),
                "{source} at ({x}/2, {y}/2)"
            );
        }
    }
}

#[test]
fn integers_beside_a_real_give_sheets_and_lines() {
    for seed in 0..12 {
        let mut generator = RandomFormulas { random: Rng::with_seed(seed), variables: 3, integers: false };
        let TestFormula { text, holds } = generator.formula(2);
        let integers = [&[2][..], &[0], &[0, 2]][seed as usize % 3];
        let sort = |axis: usize| {
            format!("{} in {}", ["x", "y", "z"][axis], if integers.contains(&axis) { "Z" } else { "R" })
        };
        let source = format!("{} and ({text})", [0, 1, 2].map(sort).join(" and "));
        let picture = scene_of(&source, json!({})).whole;
        assert_eq!(picture.omitted, None, "{source}");
        for numerators in cube(2 * RADIUS) {
            let is_in = integers.iter().all(|&axis| numerators[axis] % 2 == 0)
                && holds(At { numerators, denominator: 2 });
            assert!(says(&picture, numerators, is_in), "{source} at {numerators:?}/2");
        }
    }
}

#[test]
fn two_cells_that_make_one_box_have_no_wall_between_them() {
    let cell = |low: &str, high: &str| {
        let side = |coefficients: [&str; 3], constant: &str| json!({ "coefficients": coefficients, "constant": constant, "relation": ">=" });
        let sides = [
            (["1", "0", "0"], low),
            (["-1", "0", "0"], high),
            (["0", "1", "0"], "1"),
            (["0", "-1", "0"], "1"),
            (["0", "0", "1"], "1"),
            (["0", "0", "-1"], "1"),
        ];
        json!({ "constraints": sides.map(|(coefficients, constant)| side(coefficients, constant)) })
    };
    let sorts = json!({ "x": "real", "y": "real", "z": "real" });
    let set = json!({ "theory": "real", "variables": ["x", "y", "z"], "sorts": sorts, "layers": [{ "cells": [cell("1", "0"), cell("0", "1")] }] });
    let picture = scene_of_set(&set, json!([]), json!({})).unwrap().whole;
    assert_eq!((picture.points.len(), picture.edges.len(), uppermost(&picture, [0.0; 3]).len()), (8, 12, 0));
}
