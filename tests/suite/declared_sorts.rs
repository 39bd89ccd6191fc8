//! A script's constant keeps its sort, even where no assertion mentions it.

use diffnf::{Options, Point, Theory, VariableSort};

use crate::oracle::with_work;

/// Assertions about the real `x` that leave the integer `i` alone.
const ABOUT_A_REAL: [&str; 6] = [
    "(= x 0.5)",
    "(< 0 x 1)",
    "(or (= x 2.5) (= (* 3 x) 1))",
    "(and (= x 0.25) (= (* 0 i) 0))",
    "(exists ((y Real)) (and (< 0 y 0.1) (= x (* 2 y))))",
    "(distinct x 0.0 0.5)",
];

fn script(assertion: &str) -> String {
    format!("(declare-const x Real)(declare-const i Int)(declare-const p Bool)(assert {assertion})")
}

fn options() -> Options {
    with_work(1_000_000_000)
}

fn has_whole_i(point: &Point) -> bool {
    point.get("i").unwrap().parse::<i64>().is_ok()
}

#[test]
fn every_point_gives_an_integer_constant_a_whole_value() {
    for source in ABOUT_A_REAL.map(script) {
        let solution = diffnf::solve(&source, &options()).unwrap();
        let list = diffnf::list(&source, &options()).unwrap();
        let comparison = diffnf::compare(&source, "x > 1/3", &options()).unwrap();
        let decided = diffnf::decide(&source, &options()).unwrap().model;
        let single = [solution.model, solution.counterexample, decided];
        let compared = [comparison.only_left, comparison.only_right, comparison.both];
        for point in list.points.iter().chain(single.iter().chain(&compared).flatten()) {
            assert!(has_whole_i(point), "{source}: {point}");
        }
        assert_eq!((list.points.len(), list.complete), (20, false), "{source}");
        assert_eq!(diffnf::count(&source, &options()).unwrap().count, None, "{source}");
    }
}

#[test]
fn results_name_the_declared_sorts() {
    let sorts = [("i", VariableSort::Int), ("p", VariableSort::Bool), ("x", VariableSort::Real)];
    let sorts = sorts.map(|(name, sort)| (name.to_string(), sort)).into();
    for source in ["(= x 0.5)", "(= i 1)", "p"].map(script) {
        assert_eq!(diffnf::parse(&source, &options()).unwrap().sorts, sorts, "{source}");
        assert_eq!(diffnf::solve(&source, &options()).unwrap().sorts, sorts, "{source}");
    }
    // Parameters would all have one sort.
    for assertion in ["(= x 0.5)", "(= i 1)"] {
        let source = script(assertion).replace("(declare-const p Bool)", "");
        assert_eq!(diffnf::solve(&source, &options()).unwrap().general, None, "{source}");
    }
}

#[test]
fn a_term_is_optimised_over_the_declared_sorts() {
    let least =
        |source: &str, term| diffnf::optimize(source, term, &options()).map(|optima| optima.least.unwrap());
    let best = least(&script("(= x 0.5)"), "abs(i - x)").unwrap();
    assert_eq!(best.value.as_deref(), Some("1/2"));
    assert!(has_whole_i(&best.at.unwrap()));
    assert_eq!(least(&script("(= x 0.5)"), "i + x").unwrap().value, None);
    // Over the integers it would be 1, and in truth it is 0.
    assert_eq!(least(&script("(= i 1)"), "abs(2x - i)").unwrap().value.as_deref(), Some("0"));
    assert_eq!(least(&script("(= i 1)"), "abs(i - 3)").unwrap().value.as_deref(), Some("2"));
}

#[test]
fn a_real_constant_may_be_negative_beside_natural_numbers() {
    let (source, mut options) = (script("(< i 3)"), options());
    options.theory = Some(Theory::Nat);
    let least = |term| diffnf::optimize(&source, term, &options).unwrap().least.unwrap().value;
    assert_eq!((least("i").as_deref(), least("x")), (Some("0"), None));
    assert!(!diffnf::solve(&source, &options).unwrap().smtlib.contains('x'));
}
