use diffnf::{Relation, Side};

use super::{assert_same_set, holds_at, options, sources, spelled_out};

#[test]
fn the_relation_is_the_first_that_holds() {
    for (left, right, relation) in [
        ("6 | x", "2 | x and 3 | x", Relation::Equal),
        ("false", "x != x", Relation::Equal),
        ("6 | x", "2 | x", Relation::Subset),
        ("false", "x = 1", Relation::Subset),
        ("x >= 0", "x >= 0 and y <= 3", Relation::Superset),
        ("p and q", "not p", Relation::Disjoint),
        ("2 | x", "3 | y", Relation::Overlap),
    ] {
        assert_eq!(diffnf::compare(left, right, &options()).unwrap().relation, relation, "{left}, {right}");
    }
}

#[test]
fn a_comparison_has_the_documented_shape() {
    let comparison = diffnf::compare("x in [0, 1]", "x in [0, 2]", &options()).unwrap();
    let json = serde_json::to_value(&comparison).unwrap();
    assert_eq!((&json["ok"], &json["relation"]), (&true.into(), &"subset".into()));
    assert_eq!(json.get("onlyLeft"), Some(&serde_json::Value::Null));
    assert_eq!(json["onlyRight"], serde_json::json!({ "x": "2" }));
    let shown = "subset in the integers: the left entails the right, but not the reverse
only right: x = 2, as at x = 2
both:       0 ≤ x ≤ 1, as at x = 0";
    assert_eq!(comparison.to_string(), shown);
}

#[test]
fn triangles_that_differ_by_an_edge_differ_by_one_cell() {
    let comparison = diffnf::compare("theory nat; x + y <= 100", "theory nat; x + y < 100", &options());
    let layers = comparison.unwrap().regions.unwrap().only_left.layers;
    assert_eq!(layers.iter().map(|layer| layer.cells.len()).collect::<Vec<_>>(), [1]);
    assert_same_set("nat", "x + y = 100", &spelled_out(&layers));
}

#[test]
fn an_error_names_its_side() {
    let error = diffnf::compare("x = 1", "x = ", &options()).unwrap_err();
    assert_eq!(error.diagnostics()[0].side, Some(Side::Right));
}

#[test]
fn points_and_regions_tell_random_formulas_apart() {
    for seed in 0..100 {
        let (theory, left) = sources::random(seed);
        let right = sources::random(seed + 1000).1;
        let [first, second] = [&left, &right].map(|side| format!("theory {theory}\n{side}"));
        let comparison = diffnf::compare(&first, &second, &options()).unwrap();
        let regions = comparison.regions.unwrap();
        for (point, region, formula) in [
            (comparison.only_left, regions.only_left, format!("({left}) and not ({right})")),
            (comparison.only_right, regions.only_right, format!("({right}) and not ({left})")),
            (comparison.both, regions.both, format!("({left}) and ({right})")),
        ] {
            assert_same_set(theory, &formula, &region.text);
            assert_same_set(theory, &formula, &spelled_out(&region.layers));
            assert_eq!(point.is_none(), region.layers.is_empty());
            assert!(point.iter().all(|point| holds_at(theory, &formula, point)), "{formula}");
        }
    }
}
