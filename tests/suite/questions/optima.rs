use diffnf::{ErrorCode, Side, optimize};
use fastrand::Rng;
use serde_json::json;

use super::{bounded, options};
use crate::oracle::expressions::{Expression, FREE, term};
use crate::oracle::{coordinates, seeds};

#[test]
fn optima_of_random_terms_are_those_of_trying_each_point() {
    for seed in seeds(60) {
        let (source, points) = bounded(seed);
        let Expression { text, at } = term(&mut Rng::with_seed(!seed), FREE, seed as u32 % 3);
        let optima =
            optimize(&source, &text, &options()).unwrap_or_else(|error| panic!("{source}, {text}: {error}"));
        let values = || points.iter().map(|point| at(point));
        for (found, expected) in [(optima.least, values().min()), (optima.greatest, values().max())] {
            let found =
                found.map(|found| (found.value.unwrap().parse().unwrap(), coordinates(&found.at.unwrap())));
            assert_eq!(found.as_ref().map(|(value, _)| *value), expected, "{source}, {text}");
            assert!(
                found.iter().all(|(value, point)| points.contains(point) && at(point) == *value),
                "{source}, {text}"
            );
        }
    }
}

#[test]
fn a_bound_may_be_missing_or_only_approached() {
    let ends = |source, term| {
        let optima = serde_json::to_value(optimize(source, term, &options()).unwrap()).unwrap();
        json!([optima["least"], optima["greatest"]])
    };
    let unbounded = json!({ "value": null, "at": null });
    assert_eq!(ends("theory real; x > 1/2", "3x"), json!([{ "value": "3/2", "at": null }, unbounded]));
    assert_eq!(
        ends("theory int; 2x > 1", "-x/2"),
        json!([unbounded, { "value": "-1/2", "at": { "x": "1" } }])
    );
    assert_eq!(ends("x < x", "x"), json!([null, null]));
    // A term may be negative over ℕ, and may use the source's definitions.
    assert_eq!(
        ends("theory nat\nlet c = 5\nlet f(t) = |t - c| - 9\nx <= 7", "f(x)"),
        json!([{ "value": "-9", "at": { "x": "5" } }, { "value": "-4", "at": { "x": "0" } }])
    );
    let script = "(declare-const x Int)(assert (< 2 x 6))";
    assert_eq!(ends(script, "2x")[1], json!({ "value": "10", "at": { "x": "5" } }));
}

#[test]
fn a_bad_term_is_blamed_on_its_own_text() {
    for (term, code, cause, column) in [
        ("x + z", ErrorCode::Sort, "`z` is not a free variable", 5),
        ("k", ErrorCode::Sort, "`k` is not a free variable", 1),
        ("2 + x*y", ErrorCode::OutsideTheory, "multiplies", 5),
        ("x > 1", ErrorCode::Sort, "where a number is needed", 1),
        ("x) + (y", ErrorCode::Syntax, "`)`", 2),
        ("", ErrorCode::Syntax, "no term", 1),
    ] {
        let error = optimize("exists k. x + y = 2k", term, &options()).unwrap_err();
        let first = &error.diagnostics()[0];
        assert_eq!(
            (first.code, first.side, first.column),
            (code, Some(Side::Right), column),
            "{term}: {error}"
        );
        assert!(first.message.contains(cause), "{term}: {error}");
    }
}

#[test]
fn a_term_has_the_numbers_of_its_formula() {
    let greatest = |source: &str, term: &str| {
        let optima = diffnf::optimize(source, term, &diffnf::Options::default());
        optima
            .map(|optima| serde_json::to_value(optima.greatest).unwrap()["value"].clone())
            .map_err(|error| error.code())
    };
    let (natural, refused) =
        ("theory nat; let f(t) = exists k. t + k = 0; n = 1", Err(diffnf::ErrorCode::OutsideTheory));
    assert_eq!(greatest(natural, "if (exists k. n + k = 0) then 1 else 0"), Ok("0".into()));
    assert_eq!(greatest(natural, "if f(n) then 1 else -n"), Ok("-1".into()));
    assert_eq!(greatest("theory nat; n = 1", "if (exists k in Z. n + k = 0) then 1 else 0"), Ok("1".into()));
    assert_eq!(greatest(natural, "if f(n) and n in Z then 1 else 0"), refused);
    assert_eq!(greatest("x = 1/2", "if x in N then 1 else 0"), Ok("0".into()));
    assert_eq!(greatest("x = 1", "if (exists k in R. 2k = x) then 1 else 0"), Ok("1".into()));
    assert_eq!(greatest("let A = {1, 2}; x = 2", "if x in A then 5 else 0"), Ok("5".into()));
}
