//! The view by cell: each cell's or term's own picture, and the probe, against evaluation in `i64`.

use fastrand::Rng;
use serde_json::{Value, json};

use super::super::data::{Focus, Outline, Scene, SceneRequest};
use super::super::{Figure, Loaded};
use super::random::{At, RandomFormulas, TestFormula, depth_shown};
use super::{SCALE, figure_of, solved, viewport};
use crate::budget::Budget;

fn marked_scene(figure: &Figure, outline: &Outline) -> Scene {
    let viewport = viewport(["0", "0"], "1/20");
    let marked = outline.cells.clone();
    let request = SceneRequest {
        viewport,
        split: Vec::new(),
        marked,
        pointed: None,
        chosen: None,
        constraints: Default::default(),
    };
    figure.scene(&request, &Budget::unlimited()).unwrap()
}

fn figure_with_terms(set: &Value, terms: &[Value], axes: Value, fixed: Value) -> (Figure, Outline) {
    let budget = Budget::unlimited();
    let terms: Vec<&Value> = terms.iter().map(|term| &term["layers"]).collect();
    let request = serde_json::from_value(json!({ "set": set, "terms": terms })).unwrap();
    let slice = serde_json::from_value(json!({ "axes": axes, "fixed": fixed })).unwrap();
    Figure::new(&Loaded::new(&request, &budget).unwrap(), &slice, &budget).unwrap()
}

/// Whether a lattice's equations, as they are printed for the page, hold at a point.
fn lattice_holds(cell: &Value, x: i64, y: i64) -> bool {
    let number = |value: &Value| value.as_str().map_or(0, |text| text.parse::<i64>().unwrap());
    cell["equations"].as_array().unwrap().iter().all(|equation| {
        let coefficient = |name: &str| number(&equation["coefficients"][name]);
        let value = coefficient("x") * x + coefficient("y") * y + number(&equation["constant"]);
        value.checked_rem(number(&equation["modulus"])).unwrap_or(value) == 0
    })
}

#[test]
fn a_point_has_the_mark_of_each_lattice_that_holds_it() {
    let mut shared = 0;
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let mut atom = || {
            let [a, b, c] = [0; 3].map(|_| random.i64(-3..=3));
            format!("{} | ({a})*x + ({b})*y + ({c})", random.i64(2..=4))
        };
        let source = format!("vars x, y; ({} or {} or {}) except {}", atom(), atom(), atom(), atom());
        let set = solved(&source);
        let (figure, outline) = figure_of(&set, json!([]));
        let scene = marked_scene(&figure, &outline);
        for (x, y) in (-6..=6).flat_map(|x| (-6..=6).map(move |y| (x, y))) {
            let mut holders = 0;
            for (Focus { layer, cell }, picture) in outline.cells.iter().zip(&scene.marked) {
                let holds = lattice_holds(&set["layers"][layer]["cells"][cell.unwrap()], x, y);
                let depth = depth_shown(picture, [x, y].map(|value| value as f64 * SCALE));
                assert_eq!(depth, usize::from(holds), "{source}: {layer}, {cell:?} at ({x}, {y})");
                holders += depth;
            }
            shared += usize::from(holders > 1);
        }
    }
    assert!(shared > 1_000, "only {shared} points were in several cells");
}

#[test]
fn a_point_has_the_mark_of_each_term_that_holds_it() {
    let mut with_holes = 0;
    for seed in 0..40 {
        let integers = seed % 2 == 0;
        let mut generator = RandomFormulas { random: Rng::with_seed(seed), variables: 3, integers };
        let formulas: Vec<TestFormula> = (0..3).map(|_| generator.formula(1)).collect();
        let terms: Vec<Value> = formulas.iter().map(|term| solved(&generator.source(&term.text))).collect();
        let texts: Vec<String> = formulas.iter().map(|term| format!("({})", term.text)).collect();
        let source = generator.source(&texts.join(" or "));
        let (figure, outline) =
            figure_with_terms(&solved(&source), &terms, json!(["x", "y"]), json!([["z", "1"]]));
        with_holes += terms.iter().filter(|term| term["layers"].as_array().unwrap().len() > 1).count();
        let scene = marked_scene(&figure, &outline);
        let denominator = if integers { 1 } else { 2 };
        let holders = |x: i64, y: i64| -> Vec<usize> {
            (0..3)
                .filter(|&at| (formulas[at].holds)(At { numerators: [x, y, denominator], denominator }))
                .collect()
        };
        for (x, y) in (-8..=8).flat_map(|x| (-8..=8).map(move |y| (x, y))) {
            let place = [x, y].map(|value| value as f64 * SCALE / denominator as f64);
            // Over the integers a polygon is only an outline, and the points are what is marked.
            let depth = |at: usize| {
                let picture = &scene.marked[at];
                let listed = picture.points.chunks(2).position(|point| point == place);
                if integers { listed.map_or(0, |at| picture.depths[at]) } else { depth_shown(picture, place) }
            };
            let marks = (0..outline.cells.len()).filter(|&at| depth(at) % 2 == 1);
            let marks: Vec<usize> = marks.filter_map(|at| outline.cells[at].cell).collect();
            assert_eq!(marks, holders(x, y), "{source} at ({x}, {y}) over {denominator}");
            if integers && x == y {
                let probe =
                    figure.probe(&viewport(["0", "0"], "1/20"), place, &[], &Budget::unlimited()).unwrap();
                let [x, y] = [0, 1].map(|axis| probe.point[axis].parse().unwrap());
                assert_eq!(
                    Vec::from_iter(probe.cells.iter().filter_map(|at| at.cell)),
                    holders(x, y),
                    "{source}"
                );
            }
        }
    }
    assert!(with_holes > 15, "only {with_holes} terms had a second layer");
}

#[test]
fn terms_of_propositions_are_projected_one_by_one() {
    let of = |text: &str| solved(&format!("theory bool; vars p, q, r; {text}"));
    let terms = [of("p and not q"), of("q and not r")];
    let set = of("(p and not q) or (q and not r)");
    let (figure, outline) = figure_with_terms(&set, &terms, json!(["p", "q"]), json!([]));
    let corners = marked_scene(&figure, &outline).corners;
    let holders: Vec<Vec<usize>> =
        corners.iter().map(|corner| corner.cells.iter().filter_map(|at| at.cell).collect()).collect();
    assert_eq!(holders, [vec![], vec![0], vec![1], vec![1]]);
}

#[test]
fn a_term_that_a_slice_empties_has_no_mark() {
    let of = |text: &str| solved(&format!("vars x, y; {text}"));
    let terms = [of("2 | x and y != 0"), of("x != 0")];
    let set = of("(2 | x and y != 0) or x != 0");
    let marked = |y: &str| figure_with_terms(&set, &terms, json!(["x"]), json!([["y", y]])).1.cell_count;
    assert_eq!([marked("0"), marked("1")], [1, 2]);
}
