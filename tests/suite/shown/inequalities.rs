//! How answers with inequalities are shown: short, true to their cells, and step by step.

use diffnf::steps::Rule;
use diffnf::{Cell, ErrorCode, Relation, Theory, Verdict};
use serde_json::json;

use super::{assert_same_set, holds_at, options, solve, sources, spelled_out};

fn declarations(variables: &[String], propositions: &[String], sort: &str) -> String {
    let sort = |name| if propositions.contains(name) { "Bool" } else { sort };
    variables.iter().map(|name| format!("(declare-const {name} {})", sort(name))).collect()
}

#[test]
fn an_answer_is_hardly_longer_than_a_persons() {
    let length = |text: &str| text.chars().filter(|character| *character != ' ').count();
    for line in include_str!("../../data/short.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let [source, person] = ["source", "person"].map(|key| case[key].as_str().unwrap());
        let solution = solve(source);
        assert!(2 * length(&solution.text) <= 3 * length(person) + 8, "{}, not {person}", solution.text);
        assert_same_set(solution.theory, &solution.text, person);
    }
}

#[test]
fn inequalities_floors_and_lists_read_as_on_a_blackboard() {
    for (source, text) in [
        ("5 >= y + x", "x + y ≤ 5"),
        ("y - x > 0", "x < y"),
        ("not x + y <= 5", "x + y ≥ 6"),
        ("theory real; not x + y <= 5", "x + y > 5"),
        ("theory real; 3x >= 1", "x ≥ 1/3"),
        ("y <= 5 and 0 <= x and x <= y", "0 ≤ x ≤ y ≤ 5"),
        ("x in [1, 20] and 7 | x", "7 ≤ x ≤ 14 ∧ x ≡ 0 (mod 7)"),
        ("max(x, y) <= 3", "x ≤ 3 ∧ y ≤ 3"),
        ("x % 2^32 < 100", "x % 4294967296 ≤ 99"),
        ("y = x % 10^18", "0 ≤ y < 10^18 ∧ x ≡ y (mod 10^18)"),
        ("exists a, b in N. n = 3a + 5b", "n ≥ 0 ∖ n ∈ {1, 2, 4, 7}"),
        ("exists a, b in N. n = 1000a + 1001b", "n ≤ 1001⌊n/1000⌋"),
        ("theory real; 0 < |x - 1| < 2.5 or x >= 5", "−3/2 < x < 1 ∨ 1 < x < 7/2 ∨ x ≥ 5"),
        ("i <= j and 2 | floor(i / 4) + floor(j / 4)", "i ≤ j ∧ ⌊i/4⌋ + ⌊j/4⌋ ≡ 0 (mod 2)"),
        ("exists y. 1 <= y <= 6 and 3y <= x <= 3y + 1", "3 ≤ x ≤ 19 ∧ x ≢ 2 (mod 3)"),
        ("exists q. 0 < x - 7q < 7", "x ≢ 0 (mod 7)"),
    ] {
        assert_eq!(solve(source).text, text, "{source}");
    }
}

#[test]
fn the_amounts_that_three_coins_pay_are_those_of_a_table() {
    for coins in [[6, 9, 20], [31, 47, 73], [12, 18, 27], [101, 113, 157]] {
        let solution =
            solve(&format!("exists a, b, c in N. n = {}a + {}b + {}c", coins[0], coins[1], coins[2]));
        let mut payable = vec![true];
        for amount in 1..3000_usize {
            payable.push(coins.iter().any(|coin| amount >= *coin && payable[amount - coin]));
        }
        for (amount, is_payable) in (0..).zip(payable) {
            let holds = |cell: &Cell| holds_of_one_number(cell, amount);
            let depth = solution.layers.iter().filter(|layer| layer.cells.iter().any(holds)).count();
            assert_eq!(depth % 2 == 1, is_payable, "{amount} in {coins:?}: {}", solution.text);
        }
    }
}

/// Reads a cell as the manual describes its data.
fn holds_of_one_number(cell: &Cell, value: i64) -> bool {
    let number = |text: &str| text.parse::<i64>().unwrap();
    match cell {
        Cell::Lattice { base, periods, .. } => match &periods[..] {
            [period] => (value - number(&base[0])) % number(&period[0]) == 0,
            _ => value == number(&base[0]),
        },
        Cell::Polyhedron { floors, constraints, .. } => {
            let mut columns = vec![value];
            let sum = |columns: &[i64], coefficients: &diffnf::Vector, constant: &str| {
                assert_eq!(columns.len(), coefficients.len());
                number(constant)
                    + columns.iter().zip(coefficients.iter()).map(|(x, a)| x * number(a)).sum::<i64>()
            };
            for floor in floors {
                columns.push(
                    sum(&columns, &floor.coefficients, &floor.constant).div_euclid(number(&floor.divisor)),
                );
            }
            constraints.iter().all(|row| {
                let sum = sum(&columns, &row.coefficients, &row.constant);
                match (row.relation, &row.modulus) {
                    (diffnf::Comparator::AtLeast, None) => sum >= 0,
                    (diffnf::Comparator::Equal, Some(modulus)) => sum % number(modulus) == 0,
                    other => panic!("{other:?} in one integer"),
                }
            })
        }
        other => panic!("{other:?} over the integers"),
    }
}

#[test]
fn a_polyhedron_has_the_documented_shape() {
    let mut cell =
        serde_json::to_value(&solve("3 * floor(2n / 5) >= n and 2 | n + 1").layers[0].cells[0]).unwrap();
    cell.as_object_mut().unwrap().retain(|key, _| key != "text" && key != "latex");
    let expected = json!({
        "kind": "polyhedron",
        "floors": [{ "coefficients": ["2"], "constant": "0", "divisor": "5" }],
        "constraints": [
            { "coefficients": ["-1", "3"], "constant": "0", "relation": ">=" },
            { "coefficients": ["1", "0"], "constant": "1", "relation": "=", "modulus": "2" }]
    });
    assert_eq!(cell, expected);
}

#[test]
fn a_result_says_whether_the_papers_bound_holds() {
    for (source, theory, polynomial) in [
        ("x + y = 5", Theory::Int, true),
        ("x <= 5", Theory::Bounds, true),
        ("theory int; x <= 5", Theory::Int, true),
        ("theory nat; x <= 5", Theory::Nat, true),
        ("x + y <= 5", Theory::Int, false),
        ("theory nat; x + y = 5", Theory::Nat, false),
        ("x <= 0.5", Theory::Real, false),
    ] {
        let (solution, decision) = (solve(source), diffnf::decide(source, &options()).unwrap());
        let parsed = diffnf::parse(source, &options()).unwrap();
        assert_eq!([solution.theory, decision.theory, parsed.theory], [theory; 3], "{source}");
        assert_eq!(
            [solution.polynomial, decision.polynomial, parsed.polynomial],
            [polynomial; 3],
            "{source}"
        );
    }
    assert!(matches!(solve("theory int; x <= 5").layers[0].cells[0], Cell::Polyhedron { .. }));
    assert!(matches!(solve("theory int; 5 <= x <= 5").layers[0].cells[0], Cell::Lattice { .. }));
}

#[test]
fn over_the_naturals_the_answer_is_relative_and_the_cells_are_not() {
    let coins = solve("theory nat; exists a, b. n = 3a + 5b");
    assert_eq!((coins.text.as_str(), coins.layers[0].cells[0].text()), ("n ∉ {1, 2, 4, 7}", "n ≥ 0"));
    assert_eq!(coins.counterexample.unwrap().get("n"), Some("1"));
    let always = solve("theory nat; x + y >= 0");
    assert_eq!((always.verdict, always.text.as_str()), (Verdict::Valid, "true"));
    assert_eq!(always.smtlib, "(and (>= x 0) (>= y 0))");
    assert_eq!(solve("theory nat; forall x. exists y. y < x").verdict, Verdict::Unsatisfiable);
    assert_eq!(solve("theory nat; exists x. forall y. x <= y").verdict, Verdict::Valid);
}

#[test]
fn without_quantifiers_the_authors_layers_stay() {
    let layers = solve("0 <= x <= 9 and 0 <= y <= 9 and not (x + y >= 12)").layers;
    assert_eq!(layers.len(), 2);
    assert_same_set("int", layers[0].cells[0].text(), "0 <= x <= 9 and 0 <= y <= 9");
}

#[test]
fn whatever_is_printed_reads_back_and_each_step_is_true() {
    for seed in 0..40 {
        let (theory, formula) = sources::linear(seed);
        let source = format!("theory {theory}\n{formula}");
        let explanation =
            diffnf::explain(&source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"));
        let solution = &explanation.solution;
        assert_eq!(*solution, solve(&source));
        for printed in [&solution.text, &solution.latex, &spelled_out(&solution.layers)] {
            assert_same_set(theory, printed, &formula);
        }
        let sort = if theory == "real" { "Real" } else { "Int" };
        let script = format!(
            "{}(assert {})",
            declarations(&solution.variables, &solution.propositions, sort),
            solution.smtlib
        );
        assert_eq!(
            diffnf::compare(&source, &script, &options()).unwrap().relation,
            Relation::Equal,
            "{script}"
        );
        assert!(solution.model.iter().all(|point| holds_at(theory, &formula, point)), "{source}");
        assert!(solution.counterexample.iter().all(|point| !holds_at(theory, &formula, point)), "{source}");
        for step in &explanation.steps {
            assert_same_set(theory, &step.formula.text, &step.result.text);
        }
    }
}

#[test]
fn each_new_rule_is_told_with_the_formulas_own_numbers() {
    for (source, words, whose) in [
        ("theory real; exists y. x < y < z", "`x < y` and `y < z` on `y` meet", "Fourier"),
        ("exists y. a <= 2y <= b", "may hold no integer", "Feautrier"),
        ("exists y. x <= 3y <= x + 7", "wide enough", "Pugh"),
        ("exists a, b in N. n = 3a + 5b", "`5b = n − 3a`", "Hermite"),
        ("exists y. y >= x and y % 70000 <= z", "`⌊y/70000⌋`", "isl"),
        (
            "exists y, z. x <= 2y + 3z and 2y <= 3z + w and 5z + 3y <= v and u <= 3y - 2z",
            "close to a bound",
            "Pugh",
        ),
        (
            "exists y, z. 3y - 2z <= a and 2y + 3z <= b and 2y - 1z <= c and -3y - 1z <= d",
            "residue",
            "Cooper",
        ),
        ("theory real; forall y. 0 <= y <= 1 -> y <= x", "cut along", "own"),
    ] {
        let steps = diffnf::explain(source, &options()).unwrap().steps;
        let lines: Vec<_> = steps.iter().flat_map(|step| &step.working).collect();
        let line = lines.iter().find(|line| line.prose.as_str().contains(words));
        let line = line.unwrap_or_else(|| {
            panic!("{source}: {:?}", lines.iter().map(|line| line.prose.as_str()).collect::<Vec<_>>())
        });
        assert!(line.reference.starts_with("Not in the paper") && line.reference.contains(whose), "{source}");
    }
    let steps = diffnf::explain("exists a, b in N. n = 3a + 5b", &options()).unwrap().steps;
    let last = steps.last().unwrap();
    assert_eq!(last.rule, Rule::Layout);
    assert!(last.prose.as_str().contains("`n ≥ 0`, which has `n ∈ {1, 2, 4, 7}` too much"), "{}", last.prose);
    let steps = diffnf::explain("x <= 2 and y <= 2 and x + y >= 7", &options()).unwrap().steps;
    assert!(steps[0].prose.as_str().contains("`x + y` is at most `4`"), "{}", steps[0].prose);
}

#[test]
fn a_shadow_that_explodes_ends_at_a_limit_and_is_still_decided() {
    let source = "exists a, b, c, d in N. n = 1000003a + 2718281b + 3141593c + 7389056d";
    let mut options = options();
    options.max_work = Some(3_000_000);
    assert_eq!(diffnf::solve(source, &options).unwrap_err().code(), ErrorCode::Limit);
    assert!(diffnf::decide(source, &options).unwrap().satisfiable);
}
