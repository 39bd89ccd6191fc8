//! The calls give what `scripts/record-release` recorded.
//!
//! A result may gain fields and warnings, change its wording, and choose another valid point. What was refused as
//! bad syntax or as outside the theories may get an answer. Nothing else may change.

use diffnf::{Error, Options};
use serde::Serialize;
use serde_json::{Value, json};

use super::cells::{is_point_of, is_solution};

/// With no clock: a test must not depend on the machine.
fn options(theory: &Value) -> Options {
    serde_json::from_value(json!({ "theory": theory, "timeout": 0 })).unwrap()
}

/// The calls on one source, or on a pair.
struct Case(Value);

impl Case {
    fn call(&self, name: &str) -> Value {
        fn as_json(result: Result<impl Serialize, Error>) -> Value {
            result.map_or_else(|error| json!(error), |answer| json!(answer))
        }
        let options = options(&self.0["theory"]);
        let source = |at: usize| self.0["sources"][at].as_str().unwrap();
        match name {
            "parse" => as_json(diffnf::parse(source(0), &options)),
            "solve" => as_json(diffnf::solve(source(0), &options)),
            "explain" => as_json(diffnf::explain(source(0), &options)),
            "decide" => as_json(diffnf::decide(source(0), &options)),
            "compare" => as_json(diffnf::compare(source(0), source(1), &options)),
            "count" => as_json(diffnf::count(source(0), &options)),
            "list" => as_json(diffnf::list(source(0), &options)),
            "optimize" => as_json(diffnf::optimize(source(0), self.0["term"].as_str().unwrap(), &options)),
            _ => panic!("no call is named {name}"),
        }
    }

    /// The first way in which `new` breaks the promise of the recorded result of `call`.
    fn check(&self, call: &str, new: &Value) -> Result<(), String> {
        let old = &self.0["results"][call];
        let was_unread = matches!(old["errors"][0]["code"].as_str(), Some("syntax" | "outside-theory"));
        if was_unread && new["ok"] == true {
            return Ok(());
        }
        keeps(old, new, "")?;
        // A decision has no layers, so its model is held to those of the solution.
        let sets = if call == "decide" { &self.0["results"]["solve"] } else { old };
        for field in ["model", "counterexample", "onlyLeft", "onlyRight", "both"] {
            let point = &new[field];
            let layers = sets.get("layers").unwrap_or(&sets["regions"][field]["layers"]);
            let is_inside = || is_solution(layers, &sets["variables"], point);
            if point.is_object() && (!is_point_of(sets, point) || is_inside() == (field == "counterexample"))
            {
                return Err(format!("{point} is no valid {field}"));
            }
        }
        Ok(())
    }
}

/// Whether `new` has all that `old` has. Of a point it needs only the names. `path` leads to both.
fn keeps(old: &Value, new: &Value, path: &str) -> Result<(), String> {
    let is_kept = match (old, new) {
        (Value::Object(old), Value::Object(new)) if is_point(path) => old.keys().eq(new.keys()),
        (Value::Object(old), Value::Object(new)) => {
            return old.iter().try_for_each(|(field, value)| {
                let path = format!("{path}/{field}");
                keeps(value, new.get(field).ok_or_else(|| format!("{path} is gone"))?, &path)
            });
        }
        (Value::Array(old), Value::Array(_)) if old.is_empty() && path.ends_with("/warnings") => true,
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            let mut pairs = old.iter().zip(new).enumerate();
            return pairs.try_for_each(|(at, (old, new))| keeps(old, new, &format!("{path}/{at}")));
        }
        (Value::String(old), Value::String(new)) if path.starts_with("/replies/") => keeps_reply(old, new),
        (Value::String(wording), Value::String(new)) if wording.is_empty() => !new.is_empty(),
        _ => old == new,
    };
    if is_kept { Ok(()) } else { Err(format!("{path} was {old}, and is {new}")) }
}

fn is_point(path: &str) -> bool {
    ["/model", "/counterexample", "/onlyLeft", "/onlyRight", "/both"].contains(&path)
        || path.ends_with("/uncovered")
}

/// The recorded scripts ask for values only where there is one model.
fn keeps_reply(old: &str, new: &str) -> bool {
    match old {
        "unknown" => ["unknown", "sat", "unsat"].contains(&new),
        _ if old.starts_with("(error ") => new.starts_with("(error "),
        _ => old.split_whitespace().eq(new.split_whitespace()),
    }
}

fn cases(record: &str) -> impl Iterator<Item = Case> {
    record.lines().map(|line| Case(serde_json::from_str(line).unwrap()))
}

fn assert_kept(record: &str) {
    let mut breaks = Vec::new();
    for case in cases(record) {
        for call in case.0["results"].as_object().unwrap().keys() {
            if let Err(cause) = case.check(call, &case.call(call)) {
                breaks.push(format!("{call} {}: {cause}", case.0["sources"]));
            }
        }
    }
    assert!(breaks.is_empty(), "{}", breaks.join("\n"));
}

const FORMULAS: &str = include_str!("../../data/release/formulas.jsonl");
const REFUSALS: &str = include_str!("../../data/release/refusals.jsonl");

#[test]
fn formulas_keep_their_results() {
    assert_kept(FORMULAS);
}

#[test]
fn scripts_and_qdimacs_files_keep_their_results() {
    assert_kept(include_str!("../../data/release/scripts.jsonl"));
}

#[test]
fn explanations_keep_their_steps() {
    assert_kept(include_str!("../../data/release/steps.jsonl"));
}

#[test]
fn comparisons_keep_their_results() {
    assert_kept(include_str!("../../data/release/comparisons.jsonl"));
}

#[test]
fn counts_lists_and_optima_keep_their_results() {
    assert_kept(include_str!("../../data/release/questions.jsonl"));
}

#[test]
fn notations_keep_their_numbers_their_variables_and_their_meaning() {
    for Case(case) in cases(include_str!("../../data/release/readings.jsonl")) {
        let (source, old) = (case["sources"][0].as_str().unwrap(), &case["results"]["reading"]);
        let new = diffnf::parse(source, &options(&Value::Null)).unwrap();
        assert_eq!((&json!(new.theory), &json!(new.variables)), (&old["theory"], &old["variables"]));
        let comparison = diffnf::compare(source, old["text"].as_str().unwrap(), &options(&old["theory"]));
        assert_eq!(comparison.unwrap().relation, diffnf::Relation::Equal, "{source}");
    }
}

#[test]
fn refusals_keep_their_code_and_place_or_get_an_answer() {
    assert_kept(REFUSALS);
}

#[test]
fn the_record_allows_what_the_promise_does_and_no_more() {
    let case = |record, source: &str| cases(record).find(|case| case.0["sources"][0] == source).unwrap();
    let even = case(FORMULAS, "exists y. x = 2y");
    let allows = |field: &str, value: Value| {
        let mut changed = even.call("solve");
        changed[field] = value;
        even.check("solve", &changed).is_ok()
    };
    assert!(allows("novelty", json!(1)) && allows("text", json!("2 | x")));
    assert!(allows("model", json!({ "x": "-8" })) && allows("counterexample", json!({ "x": "7" })));
    assert!(!allows("model", json!({ "x": "7" })) && !allows("counterexample", json!({ "x": "1/2" })));
    assert!(!allows("model", Value::Null) && !allows("text", Value::Null));
    assert!(!allows("theory", json!("nat")) && !allows("layers", json!([])));

    let answer = even.call("solve");
    assert!(case(REFUSALS, "x + y <= 3").check("solve", &answer).is_ok());
    assert!(case(REFUSALS, "p and p = 1").check("solve", &answer).is_err());
}
