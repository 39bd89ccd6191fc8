//! Integer formulas with inequalities, remainders and floors, whose quantifiers have bounded ranges,
//! against trying every value.

use diffnf::{Relation, Theory, Verdict};
use fastrand::Rng;

use crate::oracle::expressions::{Expression, FREE, formula};
use crate::oracle::{contains, coordinates, seeds, with_work};

/// The free variables are tried from the negative of this up to it.
const REACH: i64 = 6;
const WORK: u64 = 60_000_000;

/// Whether the formula was solved within the work allowed. It is decided in any case.
fn check(theory: Theory, Expression { text, at: holds }: &Expression<bool>) -> bool {
    let headed = |text: &str| format!("vars x, y; {text}");
    let (source, mut options) = (headed(text), with_work(WORK));
    options.theory = Some(theory);
    let is_in_domain = |point: &[i64]| theory != Theory::Nat || point.iter().all(|value| *value >= 0);
    let is_solution = |point: &[i64]| is_in_domain(point) && holds(point);
    let window = || (-REACH..=REACH).flat_map(|x| (-REACH..=REACH).map(move |y| [x, y]));

    let decision = diffnf::decide(&source, &options).unwrap_or_else(|error| panic!("{source}: {error}"));
    match &decision.model {
        Some(model) => assert!(is_solution(&coordinates(model)), "{source}: {model} is no model"),
        None => assert_eq!(window().find(|point| is_solution(point)), None, "{source}"),
    }

    let Ok(solution) = diffnf::solve(&source, &options) else { return false };
    for point in window() {
        assert_eq!(contains(&solution, &point), is_solution(&point), "{source} at {point:?}");
    }
    assert_eq!(solution.verdict != Verdict::Unsatisfiable, decision.satisfiable, "{source}");
    assert!(solution.model.iter().all(|model| is_solution(&coordinates(model))), "{source}");
    match solution.counterexample.as_ref().map(coordinates) {
        Some(point) => assert!(is_in_domain(&point) && !holds(&point), "{source} at {point:?}"),
        None => assert!(window().all(|point| is_solution(&point) == is_in_domain(&point)), "{source}"),
    }
    let Ok(reread) = diffnf::compare(&source, &headed(&solution.text), &options) else { return false };
    assert_eq!(reread.relation, Relation::Equal, "{source} is printed as {}", solution.text);
    true
}

fn agrees_with_brute_force(theory: Theory, count: u64) {
    let is_solved = |seed: &u64| {
        let atoms = 1 + *seed as usize % 3;
        check(theory, &formula(&mut Rng::with_seed(*seed), theory, FREE, atoms))
    };
    let (solved, all) = (seeds(count).filter(is_solved).count() as u64, seeds(count).end);
    assert!(solved * 100 >= all * 90, "only {solved} of {all} were solved");
}

#[test]
fn integer_formulas_agree_with_brute_force() {
    agrees_with_brute_force(Theory::Int, 60);
}

#[test]
fn natural_formulas_agree_with_brute_force() {
    agrees_with_brute_force(Theory::Nat, 30);
}
