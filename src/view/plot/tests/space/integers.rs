//! Integer points, their periods, their slices and their shadows.

use fastrand::Rng;
use serde_json::json;

use super::super::random::{At, RandomFormulas, TestFormula};
use super::{RADIUS, cross, cube, dot, scene_of, sum_text};
use crate::view::plot::space::data::SpacePicture;

fn coordinates(place: [f64; 3]) -> [i64; 3] {
    place.map(|share| (share * RADIUS as f64).round() as i64)
}

/// Where the filled points are drawn, which must be where their values say.
fn filled(picture: &SpacePicture) -> Vec<[i64; 3]> {
    for point in &picture.points {
        assert_eq!(
            point.values,
            coordinates(point.place).map(|value| value.to_string())[..point.values.len()]
        );
    }
    let held = picture.points.iter().filter(|point| point.standing.depth % 2 == 1);
    held.map(|point| coordinates(point.place)).collect()
}

#[test]
fn the_points_the_slice_and_the_shadow_are_those_that_satisfy_the_formula() {
    let (mut hollow, mut cast_from_beyond) = (0, 0);
    for seed in 0..60 {
        let mut generator = RandomFormulas { random: Rng::with_seed(seed), variables: 3, integers: true };
        let TestFormula { text, holds } = generator.formula(1 + seed as u32 % 2);
        let is_in = |numerators| holds(At { numerators, denominator: 1 });
        // It reaches above and below the box, and is bounded so that its shadow can be found by trying.
        let source = generator.source(&format!("({text}) and -5 <= z <= 5"));
        let changes = json!({ "slice": "-1", "shadow": true, "solutionsOnly": seed % 3 == 0 });
        let scene = scene_of(&source, changes);
        let solutions = Vec::from_iter(cube(RADIUS).filter(|point| is_in(*point)));
        assert_eq!(filled(&scene.whole), solutions, "{source}");
        let in_slice = Vec::from_iter(solutions.iter().copied().filter(|point| point[2] == -1));
        assert_eq!(filled(&scene.section.unwrap()), in_slice, "{source}");
        let floor = cube(RADIUS).filter(|point| point[2] == -RADIUS);
        let shadow = Vec::from_iter(floor.filter(|&[x, y, _]| (-5..=5).any(|z| is_in([x, y, z]))));
        assert_eq!(filled(&scene.shadow.unwrap()), shadow, "{source}");
        hollow += scene.whole.points.len() - solutions.len();
        cast_from_beyond +=
            shadow.iter().filter(|low| !solutions.iter().any(|up| up[..2] == low[..2])).count();
    }
    assert!(hollow > 100 && cast_from_beyond > 20, "{hollow} hollow, {cast_from_beyond} from beyond");
}

#[test]
fn a_point_has_the_depth_of_the_last_layer_that_holds_it() {
    let source = "vars x, y, z; 2 | x + y + z except (x = y and 2 | z except (x = y and z = 0))";
    let points = scene_of(source, json!({})).whole.points;
    let drawn = points.iter().map(|point| (coordinates(point.place), point.standing.depth));
    let depth = |[x, y, z]: [i64; 3]| 1 + usize::from(x == y) + usize::from(x == y && z == 0);
    let expected =
        cube(RADIUS).filter(|point| dot(*point, [1; 3]) % 2 == 0).map(|point| (point, depth(point)));
    assert_eq!(Vec::from_iter(drawn), Vec::from_iter(expected));
}

#[test]
fn the_periods_are_a_basis_and_the_first_box_has_room_for_them() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        // With a coefficient of 1, the lattice has index m, and that of the equation has the normal's length as its area.
        let mut normal = [1, random.i64(-9..=9), random.i64(-9..=9)];
        normal.rotate_left(random.usize(..3));
        let (modulus, constant) = (if seed % 2 == 0 { 0 } else { random.i64(2..=40) }, random.i64(-99..=99));
        let ending = if modulus == 0 { String::new() } else { format!(" (mod {modulus})") };
        let source = format!("theory int; vars x, y, z; {} = {constant}{ending}", sum_text(normal));
        let scene = scene_of(&source, json!({ "within": null }));
        let periods = scene.periods.expect(&source);
        let vectors =
            Vec::from_iter(periods.values.iter().map(|one| one.clone().map(|text| text.parse().unwrap())));
        let area = cross(vectors[0], vectors[1]);
        match modulus {
            0 => assert!(vectors.len() == 2 && [normal, normal.map(|a| -a)].contains(&area), "{source}"),
            _ => {
                assert!(vectors.iter().all(|vector| dot(*vector, normal) % modulus == 0), "{source}");
                assert_eq!(dot(area, vectors[2]).abs(), modulus, "{source}");
            }
        }
        let values_at = |place: &[f64; 3]| {
            let point = scene.whole.points.iter().find(|point| point.place == *place).expect(&source);
            [0, 1, 2].map(|axis| point.values[axis].parse::<i64>().unwrap())
        };
        for (tip, vector) in periods.tips.iter().zip(&vectors) {
            assert_eq!([0, 1, 2].map(|axis| values_at(tip)[axis] - values_at(&periods.base)[axis]), *vector);
        }
    }
}

#[test]
fn points_far_from_the_origin_are_exact() {
    let far = format!("1{}", "0".repeat(30));
    let within = json!({ "centre": [far, "0", "0"], "radius": ["3", "3", "3"] });
    let scene = scene_of("theory int; x + y + z = 0 (mod 7)", json!({ "within": within }));
    let drawn = Vec::from_iter(scene.whole.points.iter().map(|point| coordinates(point.place)));
    // 10³⁰ is 1 modulo 7, by Fermat.
    assert_eq!(drawn, Vec::from_iter(cube(RADIUS).filter(|point| (1 + dot(*point, [1; 3])) % 7 == 0)));
}
