//! Integers beside reals, against exact evaluation and against what a person would write.

use diffnf::{Options, Relation, Solution, Verdict};
use fastrand::Rng;

use crate::oracle::mixed::{DECLARATIONS, MixedTree, Place};
use crate::oracle::{seeds, solved, with_work};

fn options() -> Options {
    with_work(4_000_000_000)
}

fn sample(seed: u64) -> (Rng, MixedTree, String) {
    let mut rng = Rng::with_seed(seed);
    let tree = MixedTree::random(&mut rng, 2 + seed as usize % 2);
    // The last atom is true, and makes every formula a mixed one.
    let source = format!("{DECLARATIONS} and {} and (x + y <= n or x + y > n)", tree.text());
    (rng, tree, source)
}

fn somewhere(rng: &mut Rng) -> Place {
    Place::of_quarters(rng.i64(-12..=12), rng.i64(-12..=12), rng.i64(-4..=4))
}

#[test]
fn layers_text_and_witnesses_agree_with_evaluation() {
    for seed in seeds(60) {
        let (mut rng, tree, source) = sample(seed);
        let solution = solved(&source);
        let reread = solved(&format!("{DECLARATIONS} and ({}) and (x + y <= n or x + y > n)", solution.text));
        for place in (0..40).map(|_| somewhere(&mut rng)) {
            assert_eq!(place.is_in(&solution), tree.holds(place), "{source} at {place:?}");
            assert_eq!(place.is_in(&reread), tree.holds(place), "{} at {place:?}", solution.text);
        }
        for (witness, truth) in [(&solution.model, true), (&solution.counterexample, false)] {
            witness
                .iter()
                .for_each(|point| assert_eq!(tree.holds(Place::of(point)), truth, "{source} at {point}"));
        }
    }
}

#[test]
fn decisions_agree_with_evaluation() {
    for seed in seeds(80) {
        let (mut rng, tree, source) = sample(seed);
        let decision =
            diffnf::decide(&source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"));
        decision.model.iter().for_each(|point| assert!(tree.holds(Place::of(point)), "{source} at {point}"));
        for place in (0..4).map(|_| somewhere(&mut rng)) {
            let here = format!("{source} and {}", place.equations());
            assert_eq!(diffnf::decide(&here, &options()).unwrap().satisfiable, tree.holds(place), "{here}");
            assert!(decision.satisfiable || !tree.holds(place), "{here}");
        }
    }
}

#[test]
fn counts_lists_and_optima_agree_with_evaluation() {
    for seed in seeds(12) {
        let (_, tree, source) = sample(seed);
        let source =
            format!("{source} and 0 <= x <= 1 and 4x = floor(4x) and 2y = floor(x + 1/2) and 0 <= n <= 1");
        let grid = (0..=4).flat_map(|x| (0..=1).map(move |n| (x, if x < 2 { 0 } else { 2 }, n)));
        let solutions: Vec<_> = grid.filter(|&(x, y, n)| tree.holds(Place::of_quarters(x, y, n))).collect();
        let count = diffnf::count(&source, &options()).unwrap().count;
        assert_eq!(count, Some(solutions.len().to_string()), "{source}");
        let list = diffnf::list(&source, &options()).unwrap();
        assert!(list.complete && list.points.len() == solutions.len(), "{source}");
        assert!(list.points.iter().all(|point| tree.holds(Place::of(point))), "{source}");
        let greatest = diffnf::optimize(&source, "4x - 8y + 3n", &options()).unwrap().greatest;
        let best = solutions.iter().map(|(x, y, n)| x - 2 * y + 3 * n).max();
        assert_eq!(greatest.and_then(|it| it.value), best.map(|best| best.to_string()), "{source}");
    }
}

#[test]
fn steps_end_in_the_same_set() {
    for seed in seeds(15) {
        let (mut rng, tree, source) = sample(seed);
        let Solution { text, .. } = &diffnf::explain(&source, &options()).unwrap().solution;
        let reread = solved(&format!("{DECLARATIONS} and ({text}) and (x + y <= n or x + y > n)"));
        for place in (0..20).map(|_| somewhere(&mut rng)) {
            assert_eq!(place.is_in(&reread), tree.holds(place), "{source} at {place:?}");
        }
    }
}

#[test]
fn answers_read_as_a_person_writes_them() {
    let cases = [
        ("x ∈ ℝ and exists k ∈ ℤ. k <= x < k + 1/2", "x − ⌊x⌋ < 1/2"),
        ("x ∈ ℝ and exists k ∈ ℤ. x = k", "x ∈ ℤ"),
        ("x ∈ ℝ and forall k ∈ ℤ. x != 3k", "x/3 ∉ ℤ"),
        ("x ∈ ℝ and floor(2x) = 2 floor(x)", "x − ⌊x⌋ < 1/2"),
        ("x ∈ ℝ and ceil(x) = floor(x)", "x ∈ ℤ"),
        ("x ∈ ℝ and floor(x) = 3", "3 ≤ x < 4"),
        ("x ∈ ℝ and floor(3x) = 4 floor(x)", "0 ≤ x < 1/3 ∨ 4/3 ≤ x < 5/3 ∨ 8/3 ≤ x < 3"),
        ("x, y ∈ ℝ and y = floor(x + 0.5)", "y = ⌊x + 1/2⌋"),
        ("x, y ∈ ℝ and y = ceil(x)", "y = ⌈x⌉"),
        ("n ∈ ℤ, r ∈ ℝ, 0 ≤ r < 1, n + r = 7/2", "n = 3 ∧ r = 1/2"),
        ("n ∈ ℤ and exists r ∈ ℝ. 0 < r < 1 and n = 5r", "1 ≤ n ≤ 4"),
        ("x ∈ ℝ and floor(x + 1/2) = floor(x)", "x − ⌊x⌋ < 1/2"),
        ("x ∈ ℝ and forall k ∈ ℤ. |x - k| >= 1/4", "1/4 ≤ x − ⌊x⌋ ≤ 3/4"),
        ("x ∈ ℝ and exists a, b ∈ ℤ. x = a/2 + b/3", "6x ∈ ℤ"),
        ("x, y ∈ ℝ and floor(x) = floor(y)", "⌊x⌋ = ⌊y⌋"),
        ("n ∈ ℤ, x ∈ ℝ, n <= x + 1/2 < n + 1", "n = ⌊x + 1/2⌋"),
        ("n ∈ ℤ, x ∈ ℝ, x != n", "n ≠ x"),
    ];
    for (source, text) in cases {
        assert_eq!(solved(source).text, text, "{source}");
    }
}

#[test]
fn identities_of_floors_hold() {
    let identities = [
        "floor(x) + floor(x + 1/2) = floor(2x)",
        "floor(x) + floor(x + 1/3) + floor(x + 2/3) = floor(3x)",
        "floor(floor(x)/7) = floor(x/7)",
        "floor(x) + floor(y) <= floor(x + y) <= floor(x) + floor(y) + 1",
        "floor(2x) + floor(2y) >= floor(x) + floor(y) + floor(x + y)",
        "x < y - 1 -> exists k ∈ ℤ. x < k < y",
    ];
    for identity in identities {
        assert_eq!(solved(&format!("forall x, y ∈ ℝ. {identity}")).verdict, Verdict::Valid, "{identity}");
    }
    let strict = "forall x, y ∈ ℝ. x <= y - 1 -> exists k ∈ ℤ. x < k < y";
    assert_eq!(solved(strict).verdict, Verdict::Unsatisfiable);
    let compared = diffnf::compare("x ∈ ℝ and x % 1 < 0.5", "x ∈ ℝ and 2 | floor(2x)", &options());
    assert_eq!(compared.unwrap().relation, Relation::Equal);
}

#[test]
fn infinite_and_open_sets_are_told_from_finite_and_closed_ones() {
    let count = |source: &str| diffnf::count(source, &options()).unwrap().count;
    assert_eq!(count("n ∈ ℤ, x ∈ ℝ, 1 <= n <= 10^12, 3x = n").as_deref(), Some("1000000000000"));
    assert_eq!(count("x ∈ ℝ and floor(x) = 3"), None);
    assert_eq!(count("x ∈ ℝ and x = floor(x)"), None);
    let ends = |source: &str, term: &str| {
        let optima = diffnf::optimize(source, term, &options()).unwrap();
        [optima.least, optima.greatest].map(|end| end.map(|end| (end.value, end.at.is_some())).unwrap())
    };
    let end = |value: &str, is_attained| (Some(value.to_string()), is_attained);
    assert_eq!(ends("x ∈ ℝ and floor(x) = 3", "x"), [end("3", true), end("4", false)]);
    assert_eq!(ends("x, y ∈ ℝ and y = floor(x)", "x - y"), [end("0", true), end("1", false)]);
    assert_eq!(
        ends("n ∈ ℤ, x ∈ ℝ, 0 <= x, 2n + 3x <= 7, 1 <= 2n", "5n + 4x"),
        [end("5", true), end("49/3", true)]
    );
    // Branching alone never ends here: 3m − 3n + x is a multiple of 3, plus x.
    let thin = "m, n ∈ ℤ and x ∈ ℝ and 0 <= x <= 1/2 and 1 <= 3m - 3n + x <= 2";
    assert_eq!(solved(thin).verdict, Verdict::Unsatisfiable);
    assert!(!diffnf::decide(thin, &options()).unwrap().satisfiable);
}

#[test]
fn a_value_that_is_ruled_out_casts_no_shadow() {
    // Only at x = 1 are both k = 1 and k = 2 taken away.
    let source = "x ∈ ℝ and exists k ∈ ℤ, u ∈ ℝ. 0 <= u <= 1 and 0 <= k <= 2 and not (k = 0 or k = x > 1/2 or k = 2x > 1/4)";
    let explained = diffnf::explain(source, &options()).unwrap().solution;
    assert_eq!([solved(source).text, explained.text], ["x ≠ 1"; 2]);
}
