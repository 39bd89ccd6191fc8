//! Each line of a step's working is true as it is worded, whatever the lines around it say.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use diffnf::steps::Step;
use fastrand::Rng;
use num_rational::Rational64 as Number;

use super::{assert_same_set, union};
use crate::oracle::printed::{Printed, Values};
use crate::oracle::{seeds, with_work};

/// The formulas between backticks in the stretch of a line from one phrase to the next.
fn quoted<'a>(line: &'a str, from: &str, to: &str) -> Vec<&'a str> {
    let stretch = line.split_once(from).map_or("", |(_, rest)| rest.split_once(to).unwrap().0);
    stretch.split('`').skip(1).step_by(2).collect()
}

fn read(formulas: &[&str]) -> Vec<Printed> {
    formulas.iter().map(|text| Printed::new(text)).collect()
}

/// Checks a claim at many small points that meet the premises.
fn check(premises: &[Printed], line: &str, claim: impl Fn(Values) -> bool) {
    for point in 0..150_u64 {
        let values = |name: &str| {
            let (mut hasher, reach) = (DefaultHasher::new(), [2, 4, 9][point as usize % 3]);
            (point, name).hash(&mut hasher);
            Number::from(Rng::with_seed(hasher.finish()).i64(-reach..=reach))
        };
        let is_given = premises.iter().all(|premise| premise.holds(&values));
        assert!(
            !is_given || claim(&values),
            "{line}\nfails at {:?}",
            ["x", "z", "y", "s"].map(|name| (name, values(name)))
        );
    }
}

/// Whether some value of a variable meets these linear bounds. If any does, one at or beside their ends does.
fn fits(variable: &str, bounds: &[Printed], is_real: bool, values: Values) -> bool {
    let with = |value: Number| move |name: &str| if name == variable { value } else { values(name) };
    let end = |bound: &Printed| {
        let [at_0, at_1] = [0, 1].map(|value| bound.difference(&with(value.into())));
        at_0 / (at_0 - at_1)
    };
    let ends: Vec<Number> = bounds.iter().map(end).collect();
    let middles = ends.iter().flat_map(|a| ends.iter().map(move |b| (a + b) / 2));
    let mut tried =
        middles.flat_map(|at| [-1, 0, 1].map(|step| if is_real { at } else { at.floor() } + step));
    tried.any(|value| bounds.iter().all(|bound| bound.holds(&with(value))))
}

/// Gives the kind of claim that the line makes, if it makes one.
fn check_line(line: &str, step: &Step, input: &Step, theory: &str) -> Option<&'static str> {
    let is_real = theory == "real";
    if line.contains(" meet. ") {
        let [lower, upper, variable] = quoted(line, "The bounds", " meet. ")[..] else { panic!("{line}") };
        let (bounds, given) = (read(&[lower, upper]), read(&quoted(line, "Given", ", the window")));
        let always = if line.ends_with("always.") { "true" } else { "false" };
        let result = Printed::new(quoted(line, "just when", ".").first().unwrap_or(&always));
        check(&given, line, |values| fits(variable, &bounds, is_real, values) == result.holds(values));
        Some(if given.is_empty() { "meeting" } else { "meeting with premises" })
    } else if let Some((subject, _)) = line.split_once("` is bounded on one side") {
        let bounds = read(&quoted(line, "only, by", ", so some"));
        check(&[], line, |values| fits(subject.rsplit('`').next().unwrap(), &bounds, is_real, values));
        Some("one side")
    } else if line.contains("one value only") {
        let equation = Printed::new(quoted(line, "so put", ".")[0]);
        check(&read(&quoted(line, "Given", "there is room")), line, |values| equation.holds(values));
        Some("values")
    } else if line.contains("has at most") {
        let mut given = quoted(line, "Given", "has at most");
        let variable = given.pop().unwrap();
        let [count, first] = quoted(line, "has at most", "so take")[..] else { panic!("{line}") };
        let sign = if line.contains("` down") { -1 } else { 1 };
        let within = Printed::new(&format!("0 <= ({sign})({variable} - ({first})) < {count}"));
        check(&read(&given), line, |values| within.holds(values));
        Some("values")
    } else if line.contains("so call it") {
        let [floor, name, lower, upper] = quoted(line, "The floor", ".")[..] else { panic!("{line}") };
        let [equation, bounds] =
            [format!("{name} = {floor}"), format!("{lower} and {upper}")].map(|text| Printed::new(&text));
        check(&[], line, |values| equation.holds(values) == bounds.holds(values));
        Some("floor")
    } else if let Some(rest) = line.strip_prefix("Layer ") {
        let layer = union(&input.layers[rest.split(' ').next().unwrap().parse::<usize>().unwrap() - 1].cells);
        let cell = quoted(line, "fibres of", " and not others").first().copied().unwrap_or("true");
        let filled = quoted(line, "whole fibres where", ". Elsewhere").first().copied().unwrap_or("false");
        let parts =
            format!("(({})) and not ({filled})", quoted(line, "utside it lie", ". No other").join(") or ("));
        let covered = Printed::new(&layer);
        check(&read(&[&parts]), line, |values| !covered.holds(values));
        let along = step.projection.as_ref().unwrap().along.join(", ");
        let shadows =
            [format!("({cell}) and not ({layer})"), parts].map(|set| format!("exists {along}. {set}"));
        assert_same_set(theory, &shadows[0], &shadows[1]);
        Some("cut")
    } else {
        None
    }
}

fn random_source(rng: &mut Rng, theory: &str) -> String {
    let bound = &["y", "s"][..rng.usize(1..=2)];
    let atom = |rng: &mut Rng| {
        let mut sum = rng.i64(-5..=5).to_string();
        let has_bound = rng.u8(..4) > 0;
        for name in ["x", "z"].iter().chain(bound.iter().filter(|_| has_bound)) {
            sum += &format!(" + ({}){name}", rng.choice([0, 0, 1, -1, 2, -2, 3, -3]).unwrap());
        }
        match rng.u8(..10) {
            0 if theory != "real" => format!("({sum}) % 3 <= y"),
            1 => format!("{sum} > 0"),
            2 => format!("0 <= {sum} <= {}", rng.u8(..5)),
            _ => format!("{sum} >= 0"),
        }
    };
    let mut body: Vec<String> = (0..rng.usize(2..=4)).map(|_| atom(rng)).collect();
    for _ in 0..rng.choice([0, 0, 1, 2]).unwrap() {
        let other = if rng.u8(..3) == 0 { rng.choice(["p", "q"]).unwrap().into() } else { atom(rng) };
        body.push(format!("not ({} and {other})", atom(rng)));
    }
    let proposition = if body.concat().contains('q') { ", q" } else { "" };
    format!("exists {}{proposition}. {}", bound.join(", "), body.join(" and "))
}

/// A quantified variable with few values and many residues.
fn narrow_source(rng: &mut Rng) -> String {
    let (width, [a, b]) = (rng.u8(1..=5), [0; 2].map(|_| rng.u8(2..=9)));
    format!("exists y. x <= 3y <= x + {width} and ({a}y + z) % 13 <= ({b}y + x) % 11")
}

#[test]
fn each_line_of_the_working_is_true_as_it_is_worded() {
    let mut kinds = BTreeMap::new();
    let random = seeds(100).map(|seed| {
        let (mut rng, theory) =
            (Rng::with_seed(seed), ["int", "int", "int", "nat", "real"][seed as usize % 5]);
        (theory, if seed % 5 == 0 { narrow_source(&mut rng) } else { random_source(&mut rng, theory) })
    });
    for (theory, source) in
        [("int", "exists y. x <= 3y <= 2x and x >= 5".to_string())].into_iter().chain(random)
    {
        let Ok(explanation) = diffnf::explain(&format!("theory {theory}; {source}"), &with_work(20_000_000))
        else {
            continue;
        };
        for step in &explanation.steps {
            // A line that is cut short says so, and cannot be read back.
            let is_whole = |line: &&str| !line.contains('…') && !line.contains(" more");
            for line in step.working.iter().map(|line| line.prose.as_str()).filter(is_whole) {
                // Over ℕ the lines state each `x ≥ 0` that they need.
                let theory = if theory == "nat" { "int" } else { theory };
                let kind = check_line(line, step, &explanation.steps[step.inputs[0]], theory);
                *kinds.entry(kind).or_insert(0) += 1;
            }
        }
    }
    for kind in ["meeting", "meeting with premises", "one side", "values", "floor", "cut"] {
        assert!(kinds.get(&Some(kind)).is_some_and(|count| *count >= 5), "too few of {kind}: {kinds:?}");
    }
}

#[test]
fn a_wide_window_names_only_the_premises_that_it_needs() {
    let source = "exists y. x <= 3y <= 2x and x >= 5 and z >= x";
    let steps = diffnf::explain(source, &with_work(100_000_000)).unwrap().steps;
    let line = steps.iter().flat_map(|step| &step.working).next().unwrap().prose.as_str();
    assert_eq!(quoted(line, "Given", ", the window"), ["x ≥ 5"], "{line}");
}
