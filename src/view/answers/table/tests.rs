//! Both ways to a value, against the same values worked out by hand.

use super::*;
use crate::syntax::read_question;

fn table_of(source: &str, budget: &Budget) -> ValueTable {
    ValueTable::new(source, read_question(source, &Options::default(), budget).unwrap(), budget).unwrap()
}

/// At n = −1, 0, 1, …: each value, or else its point, or else its kind.
fn assert_values(source: &str, expected: &str) {
    let budget = Budget::unlimited();
    let mut table = table_of(source, &budget);
    let at = |n: i32| BTreeMap::from([("n".into(), n.to_string())]);
    let points: Vec<_> = (-1..).map(at).take(expected.split("; ").count()).collect();
    let written = |TableValue { kind, value, at, .. }| {
        value.or(at.map(|at| at.to_string())).unwrap_or_else(|| format!("{kind:?}"))
    };
    for way in ["by the formula", "by fixing"] {
        let values: Vec<String> =
            table.readings(&points, &budget).unwrap().into_iter().map(written).collect();
        assert_eq!(values.join("; "), expected, "{source}, {way}");
        table.formulas = None;
    }
}

#[test]
fn values_are_the_same_with_the_formula_and_without() {
    assert_values("count [n] -> { [i, j] : 0 <= j <= i < n }", "None; None; 1; 3; 6; 10");
    assert_values("theory nat; count a, b, c: a + 2b + 5c = n", "None; 1; 1; 2; 2; 3; 4");
    assert_values("count x: x >= 0 and (x <= n or n = 1)", "None; 1; Endless; 3");
    assert_values("theory int; params n; maximize i + j + n subject to 0 <= j <= i < n", "None; None; 1; 4");
    assert_values("first y, x: 0 <= x <= n, y >= 0, x + y >= 1", "None; y = 1, x = 0; y = 0, x = 1");
    assert_values("area x, y: 0 <= x <= y <= n, n != 0", "None; None; 1/2; 2");
}

#[test]
fn a_picture_opens_where_it_has_points() {
    for source in [
        "count x: 0 <= x <= n, n = 1000 (mod 1001)",
        "count x, y: 0 <= x < y < -n - 500",
        "count x: 0 <= x <= n, n + m = 3, m >= 0",
        "area x, y: 0 <= x <= y <= t <= 0.001, t > 0",
    ] {
        let budget = Budget::unlimited();
        let table = table_of(source, &budget);
        assert_eq!(table.tabulation(&budget).unwrap().opening.kind, TableValueKind::Found, "{source}");
    }
}
