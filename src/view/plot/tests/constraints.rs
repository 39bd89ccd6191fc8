//! The typed atoms, their lines, and the integer hull.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{SCALE, viewport};
use crate::budget::Budget;
use crate::theory::tests::seeds;
use crate::view::plot::data::{ConstraintsPicture, ConstraintsRequest, Outline, SceneRequest};
use crate::view::plot::{Figure, Loaded};

fn led(source: &str) -> Value {
    serde_json::to_value(crate::calls::solve_with_lead(source, &Default::default()).expect(source)).unwrap()
}

fn atoms(source: &str, field: &str) -> Vec<Value> {
    led(source)["atoms"].as_array().unwrap().iter().map(|atom| atom[field].clone()).collect()
}

fn figure(source: &str, fixed: Value) -> (Figure, Outline) {
    let budget = &Budget::unlimited();
    let load = json!({ "set": led(source)["solution"], "atoms": atoms(source, "constraint") });
    let loaded = Loaded::new(&serde_json::from_value(load).unwrap(), budget).unwrap();
    let request = serde_json::from_value(json!({ "axes": ["x", "y"], "fixed": fixed })).unwrap();
    Figure::new(&loaded, &request, budget).unwrap()
}

fn drawn(source: &str, centre: [&str; 2]) -> ConstraintsPicture {
    let (figure, Outline { atoms, .. }) = figure(source, json!([]));
    let constraints = ConstraintsRequest { lines: atoms.clone(), polygon: atoms, hull: true };
    let viewport = viewport(centre, "1/20");
    let request =
        SceneRequest { viewport, split: vec![], marked: vec![], pointed: None, chosen: None, constraints };
    figure.scene(&request, &Budget::unlimited()).unwrap().constraints
}

fn hull_corners(source: &str, centre: [&str; 2]) -> BTreeSet<[i64; 2]> {
    let ends = drawn(source, centre).hull.expect(source).into_iter().flatten();
    let in_view = ends.filter(|end| end.iter().all(|pixels| pixels.abs() < 10.1 * SCALE));
    in_view.map(|end| end.map(|pixels| (pixels / SCALE).round() as i64)).collect()
}

#[test]
fn an_atom_is_named_as_it_was_typed_unless_that_would_mislead() {
    for (source, names) in [
        ("y <= 0.5x + 1, x - y != 3", &["y ≤ 0.5x + 1", "x − y ≠ 3"][..]),
        ("0 <= x < 5", &["0 ≤ x", "x < 5"]),
        ("x, y >= 1", &["x ≥ 1", "y ≥ 1"]),
        ("let a = 3; y = a*x + 1, x > 0", &["y = 3x + 1", "x > 0"]),
        ("let f(t) = t > 2; f(x) and f(y)", &["x > 2", "y > 2"]),
        ("theory nat; x % 3 = 1", &["x % 3 = 1", "x ≥ 0"]),
        ("x \\le 2 \\land x \\ge y", &["x ≤ 2", "y ≤ x"]),
        ("x > 0 and exists k. y = 2k", &["x > 0"]),
        ("forall x, y. x > y -> x > 0", &["x > y", "x > 0"]),
        ("floor(x/2) > y", &[]),
    ] {
        assert_eq!(atoms(source, "text"), names, "{source}");
    }
    assert_eq!(atoms("x > 0, x != 3, (y > 1 or y < x)", "required"), [true, false, false, false]);
    assert_eq!(atoms("x != 3, not x = y", "negated"), [true, false]);
}

#[test]
fn each_line_is_where_its_atom_changes() {
    for seed in seeds(60) {
        let mut random = fastrand::Rng::with_seed(seed);
        let [a, b, c] = [1..6, -5..6, -9..10].map(|range| random.i64(range));
        let modulus = random.i64(3..12);
        let sum = format!("{a}x + {b}y + {c}");
        let source = format!("vars x, y; {sum} > 0 and {sum} ≡ 0 (mod {modulus}) and {sum} != 0");
        let value = |[x, y]: [f64; 2]| (a as f64 * x + b as f64 * y) / SCALE + c as f64;
        let [order, congruence, _] = &drawn(&source, ["0", "0"]).atoms[..] else { panic!("{source}") };
        assert!(order.lines[0].iter().all(|end| value(*end).abs() < 1e-4), "{source}");
        let inward = order.inward.unwrap();
        assert!((value(inward) - c as f64 - (a as f64).hypot(b as f64) / SCALE).abs() < 1e-4, "{source}");
        // The window reaches 10¼ each way.
        let reach = 10.25 * (a + b.abs()) as f64;
        let levels = (-200..200).map(|k| k * modulus).filter(|level| ((level - c) as f64).abs() <= reach);
        let lines = congruence.lines.iter().map(|ends| ends.map(|end| value(end).round() as i64));
        assert!(lines.eq(levels.map(|level| [level; 2])), "{source}");

        let (figure, outline) = figure(&source, json!([]));
        let [x, y] = [(); 2].map(|()| random.i64(-9..10));
        let place = [x, y].map(|at| at as f64 * SCALE);
        let probe = figure.probe(&viewport(["0", "0"], "1/20"), place, &outline.atoms, &Budget::unlimited());
        let (truths, sum) = (probe.unwrap().atoms.into_iter().map(|atom| atom.holds), a * x + b * y + c);
        assert!(truths.eq([sum > 0, sum % modulus == 0, sum == 0]), "{source} at {x}, {y}");
    }
}

#[test]
fn a_slice_puts_its_values_into_the_atoms() {
    let (figure, outline) = figure("x + y + z = 6, z >= 1, x >= 0", json!([["z", "2"]]));
    assert_eq!(outline.atoms, [0, 2]);
    let probe = figure.probe(&viewport(["1", "3"], "1/20"), [0.0; 2], &[0, 2], &Budget::unlimited()).unwrap();
    assert_eq!((probe.pointed, probe.atoms[0].holds), (Some(0), true));
}

#[test]
fn lines_without_a_whole_solution_are_seen_to_cross() {
    let source = "x + y = 1000, x - y = 3";
    let [x, y, across, up] =
        figure(source, json!([])).1.fit.map(|end| crate::view::plot::loaded::number(&end).unwrap());
    let half = |twice: i64| crate::arith::Rational::new(twice.into(), 2.into());
    assert!(
        &x - &across < half(1003) && half(1003) < x + across && &y - &up < half(997) && half(997) < y + up
    );
    assert_eq!(drawn(source, ["500", "500"]).corners[0].values, ["1003/2", "997/2"]);
}

/// The points that lie in no triangle, and on no segment, of the others: by Andrew's monotone chain.
fn extreme_points(points: &[[i64; 2]]) -> BTreeSet<[i64; 2]> {
    let chain = |points: &mut dyn Iterator<Item = &[i64; 2]>| {
        let mut chain: Vec<[i64; 2]> = Vec::new();
        for r in points {
            while let [.., p, q] = chain[..]
                && (q[0] - p[0]) * (r[1] - p[1]) <= (q[1] - p[1]) * (r[0] - p[0])
            {
                chain.pop();
            }
            chain.push(*r);
        }
        chain
    };
    chain(&mut points.iter()).into_iter().chain(chain(&mut points.iter().rev())).collect()
}

#[test]
fn the_integer_hull_is_that_of_the_listed_points() {
    let mut hulls = 0;
    for seed in seeds(120) {
        let mut random = fastrand::Rng::with_seed(seed);
        let rows = [(); 3].map(|()| [-9..10, -9..10, 5..60].map(|range| random.i64(range)));
        let (step, modulus) = (random.i64(1..4), random.i64(1..4));
        let bounds = rows.map(|[a, b, c]| format!("{a}x + {b}y <= {c}")).join(", ");
        let source = format!("-9 <= x <= 9, -9 <= y <= 9, {bounds}, {modulus} | x + {step}y");
        if !figure(&source, json!([])).1.has_hull {
            continue;
        }
        let holds = |[x, y]: &[i64; 2]| {
            rows.iter().all(|[a, b, c]| a * x + b * y <= *c) && (x + step * y) % modulus == 0
        };
        let points = Vec::from_iter((-9..=9).flat_map(|x| (-9..=9).map(move |y| [x, y])).filter(holds));
        assert_eq!(hull_corners(&source, ["0", "0"]), extreme_points(&points), "{source}");
        hulls += 1;
    }
    assert!(hulls > 80, "{hulls}");
}

#[test]
fn an_integer_hull_may_be_endless_or_far_away() {
    // Over ℝ the corners are (0, 7/2), (1, 2) and (13/3, 0).
    let corners = hull_corners("3x + 2y >= 7, 3x + 5y >= 13, x >= 0, y >= 0", ["0", "0"]);
    assert_eq!(corners, BTreeSet::from([[0, 4], [1, 2], [5, 0]]));
    // The corner (10¹⁸ + ½, 0) is cut off.
    let far = "1000000000000000000";
    let corners = hull_corners(&format!("x >= 0, y >= 0, 2x + y <= 2*{far} + 1"), [far, "0"]);
    assert_eq!(corners, BTreeSet::from([[0, 0], [0, 1]]));
}
