//! Typed planes, first boxes, bodies of ∃, and what cannot be drawn.

use serde_json::{Value, json};

use super::{RADIUS, scene_of, scene_of_set, solved};
use crate::view::plot::space::data::Omission;
use crate::view::plot::under_exists;

fn equation(coefficients: &[i64], value: i64) -> Value {
    let coefficients = Vec::from_iter(coefficients.iter().map(i64::to_string));
    json!({ "coefficients": coefficients, "constant": (-value).to_string(), "relation": "=" })
}

fn misses(place: [f64; 3], (normal, value): ([i64; 3], i64)) -> bool {
    let sum: f64 = (0..3).map(|axis| (RADIUS * normal[axis]) as f64 * place[axis]).sum();
    (sum - value as f64).abs() > 1e-9
}

#[test]
fn three_planes_without_a_common_point_meet_in_three_lines() {
    let planes = [([1, 1, 0], 1), ([0, 1, 1], 1), ([1, 0, -1], 2)];
    let atoms = json!(planes.map(|(normal, value)| equation(&normal, value)));
    let set = solved("theory real; x + y = 1, y + z = 1, x - z = 2");
    let scene = scene_of_set(&set, atoms.clone(), json!({ "planes": [0, 1, 2] })).unwrap();
    assert_eq!(Vec::from_iter(scene.planes.iter().map(|plane| plane.atom)), [0, 1, 2]);
    for plane in &scene.planes {
        assert_eq!(plane.pieces.len(), 3, "two parallel lines cut it");
        assert!(
            plane.corners.len() == 4
                && !plane.corners.iter().any(|&corner| misses(corner, planes[plane.atom]))
        );
    }
    let missed = |ends: &[[f64; 3]; 2]| {
        Vec::from_iter((0..3).filter(|&at| ends.iter().any(|&end| misses(end, planes[at]))))
    };
    let mut missed = Vec::from_iter(scene.meetings.iter().map(missed));
    missed.sort();
    assert_eq!(missed, [[0], [1], [2]]);
    let fitted = scene_of_set(&set, atoms, json!({ "planes": [0, 1, 2], "within": null })).unwrap();
    assert_eq!(fitted.meetings.len(), 3);
}

#[test]
fn a_typed_plane_takes_fixed_values_and_is_left_out_of_a_projection() {
    let set = solved("theory real; vars x, y, z, t; x + 2t = 3, y = z");
    let atoms = json!([equation(&[1, 0, 0, 2], 3), equation(&[0, 1, -1, 0], 0)]);
    let planes = |fixed| {
        scene_of_set(&set, atoms.clone(), json!({ "planes": [0, 1, 7], "fixed": fixed })).unwrap().planes
    };
    assert!(planes(json!([["t", "1/2"]]))[0].corners.iter().all(|&corner| !misses(corner, ([1, 0, 0], 2))));
    assert_eq!(Vec::from_iter(planes(json!([])).iter().map(|plane| plane.atom)), [1]);
}

#[test]
fn the_first_box_holds_a_bounded_set_whole_and_is_not_much_larger() {
    for (source, count) in [
        ("theory real; x >= 1000, y >= -7, z >= 0, x + y + z <= 1000", 4),
        ("theory real; x >= 0, y >= 0, z >= 0, 9000x + 9000y + 9000z <= 1", 4),
        ("theory real; 0 <= x <= 1, 0 <= y <= 500, 10^20 <= z <= 10^20 + 2", 8),
        ("theory int; x >= 0, y >= 0, z >= 0, x + y + z <= 5", 56),
        ("theory int; x >= 0, y >= 0, z >= 0, 5x + 10y + 25z = 100", 29),
    ] {
        let picture = scene_of(source, json!({ "within": null })).whole;
        assert_eq!(picture.points.len(), count, "{source}");
        let reach = picture.points.iter().flat_map(|point| point.place).map(f64::abs).fold(0.0, f64::max);
        assert!((0.6..1.0).contains(&reach), "{source} reaches {reach}");
    }
}

#[test]
fn what_cannot_be_drawn_is_left_blank_with_its_reason() {
    let wide = json!({ "within": { "centre": ["0", "0", "0"], "radius": ["1000000000", "1000000000", "1000000000"] } });
    for (source, changes, reason) in [
        ("theory real; z = floor(x) + y", json!({}), Omission::Floors),
        ("theory int; x + y + z = 0 (mod 2)", wide.clone(), Omission::Crowded),
        ("x in Z, y in R, z in R, x <= y + z", wide.clone(), Omission::Crowded),
        // It has few points, but each value of x must be tried.
        ("theory int; 1000000000039x + 1000003000061y + 1007000000063z = 1", wide, Omission::Work),
    ] {
        let picture = scene_of(source, changes).whole;
        assert_eq!(
            (picture.omitted, picture.points.len() + picture.faces.len()),
            (Some(reason), 0),
            "{source}"
        );
    }
}

#[test]
fn a_request_that_describes_no_space_is_refused() {
    let set = solved("p and x + y + z = 1");
    for changes in [
        json!({ "axes": ["x", "y", "y"] }),
        json!({ "axes": ["x", "y", "p"] }),
        json!({ "axes": ["x", "y", "w"] }),
        json!({ "fixed": [["z", "1"]] }),
        json!({ "slice": "1/0" }),
        json!({ "within": { "centre": ["0", "0", "0"], "radius": ["1", "0", "1"] } }),
    ] {
        assert!(scene_of_set(&set, json!([]), changes.clone()).is_err(), "{changes}");
    }
}

#[test]
fn the_body_of_a_leading_exists_has_its_variables_last() {
    let body = |source| under_exists(source, &Default::default()).unwrap();
    for (source, expected) in [
        ("exists z. x + y = 3z", "vars x, y, z; x + y = 3z"),
        ("theory real; exists z. exists w. x < z < w < y", "theory real; vars x, y, z, w; x < z < w < y"),
        ("theory nat; exists z. x + z = y", "theory nat; vars x, y, z; x + z = y"),
        ("exists z. x = z and forall w. (w > z -> w > y)", "vars x, y, z; x = z and y <= z"),
        ("exists z. x = z % 3 and y = |z|", "vars x, y, z; x = z % 3 and y = |z|"),
    ] {
        let found = serde_json::to_value(body(source).expect(source)).unwrap();
        assert_eq!(found["variables"], solved(expected)["variables"], "{source}");
        let drawn = |set: &Value| {
            let picture = scene_of_set(set, json!([]), json!({ "solutionsOnly": true })).unwrap().whole;
            serde_json::to_string(&picture).unwrap()
        };
        assert_eq!(drawn(&found), drawn(&solved(expected)), "{source}");
    }
    for source in
        ["not exists z. x + y = 3z", "forall z. x + y != 3z", "x = y and exists z. x = 2z", "x = |y|"]
    {
        assert!(body(source).is_none(), "{source}");
    }
}
