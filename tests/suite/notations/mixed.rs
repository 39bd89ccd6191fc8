//! Integers beside reals: which sort each variable gets, and what each way of rounding means.

use diffnf::{Options, Relation, Theory, VariableSort, compare, decide, optimize, parse};
use fastrand::Rng;

use super::untimed;

fn sorts(source: &str, options: &Options) -> (Theory, String) {
    let parsed = parse(source, options).unwrap_or_else(|error| panic!("{source}: {error}"));
    let with_sort = |name: &String| match parsed.sorts[name] {
        VariableSort::Int => name.to_uppercase(),
        _ => name.clone(),
    };
    (parsed.theory, parsed.variables.iter().map(with_sort).collect())
}

#[test]
fn a_variable_has_its_stated_sort_and_otherwise_the_sources() {
    use Theory::{Bounds, Int, Mixed, Real};
    // Integers are in capitals.
    let cases = [
        ("n ∈ ℤ, r ∈ ℝ, n + r = y", Mixed, "Nry"),
        ("x is real and n is a positive integer and n < x", Mixed, "Nx"),
        ("(x, n) ∈ ℝ × ℕ", Mixed, "Nx"),
        ("x real, y integer, x < y", Mixed, "xY"),
        ("x, y >= 0 and integer, z ∈ ℝ, x + y < z", Mixed, "XYz"),
        ("vars m, n: int, x: real, y; x < n + m", Mixed, "MNxy"),
        ("theory mixed; i ∈ {1, …, 5}, x = i", Mixed, "Ix"),
        ("∃r ∈ ℝ. n = 5r and n ∈ ℤ", Mixed, "N"),
        ("theory int; ∃r ∈ ℝ. n = 5r", Mixed, "N"),
        ("x ∈ ℝ and ∀k. k ∈ ℤ → x ≠ k", Mixed, "x"),
        ("n ∈ ℤ and n = ⌊x⌋", Mixed, "Nx"),
        ("x ∈ ℝ and x ∈ ℤ", Real, "x"),
        ("theory real; x ∈ ℤ", Real, "x"),
        ("theory mixed; x < y", Real, "xy"),
        ("y ∈ ℝ and (x ∈ ℤ → y = 0)", Real, "xy"),
        ("x ∈ ℤ or x < 0", Real, "x"),
        ("x ∉ ℤ", Real, "x"),
        ("(x, y) ∉ ℤ²", Real, "xy"),
        ("x = frac(-0.25)", Real, "x"),
        ("2x ∈ ℤ", Real, "x"),
        ("⌊3x⌋ = 4⌊x⌋", Real, "x"),
        ("y = floor(x + 0.5)", Real, "xy"),
        ("let near(t) = ⌊t + 1/2⌋; near(x) = 2", Real, "x"),
        ("⌊x/0.25⌋ = 2", Real, "x"),
        ("t % 1.5 = 0", Real, "t"),
        ("x % 1 < 0.5", Real, "x"),
        ("y = ⌊x/2⌋", Int, "XY"),
        ("let near(t) = ⌊t + 1/2⌋; near(x/2) = y", Int, "XY"),
        ("⌊n/1⌋ + ⌊n/2⌋ = m", Int, "MN"),
        ("x ∈ ℤ and ⌊x⌋ = y", Int, "XY"),
        ("x/2 ∈ ℤ", Int, "X"),
        ("x % 1 = 0", Int, "X"),
        ("{ [i] : floor(i) = 1 }", Int, "I"),
        ("x + 1 ∈ {1, …, 5}", Bounds, "X"),
        ("{x ∈ ℤ : x < 0} ∪ {x ∈ ℕ : x > 5}", Bounds, "X"),
    ];
    for (source, theory, variables) in cases {
        assert_eq!(sorts(source, &untimed()), (theory, variables.into()), "{source}");
    }
    let asked = [
        (Real, "y = ⌊x/2⌋", Real, "xy"),
        (Mixed, "x + y < 3, x ∈ ℤ", Mixed, "Xy"),
        (Mixed, "x ∈ ℤ, 2 | x", Int, "X"),
        (Int, "⌊3x⌋ = 4⌊x⌋", Int, "X"),
    ];
    for (option, source, theory, variables) in asked {
        let mut options = untimed();
        options.theory = Some(option);
        assert_eq!(sorts(source, &options), (theory, variables.into()), "{source}");
    }
}

/// Each source has the variables x ∈ ℝ and perhaps n ∈ ℤ.
const MEANINGS: [(&str, &str); 23] = [
    (
        "⌊3x⌋ = 4⌊x⌋",
        "(or (and (<= 0 x) (< (* 3 x) 1)) (and (<= 4 (* 3 x)) (< (* 3 x) 5)) (and (<= 8 (* 3 x)) (< x 3)))",
    ),
    (r"\lceil x \rceil = -2", "(and (< (- 3) x) (<= x (- 2)))"),
    ("frac(x) = 0.25 and |x| < 1", "(or (= x 0.25) (= x (- 0.75)))"),
    (r"\lfloor x \rfloor = 2\{x\}", "(or (= x 0) (= x 1.5))"),
    ("⌊x⌋ + {2x} = 1.5", "(or (= x 1.25) (= x 1.75))"),
    ("trunc(x) = 0", "(< (- 1) x 1)"),
    ("trunc(x) = -1", "(and (< (- 2) x) (<= x (- 1)))"),
    ("x % 1.5 = 0.5 and |x| < 2", "(or (= x 0.5) (= x (- 1)))"),
    ("x div 0.5 = -1", "(and (<= (- 0.5) x) (< x 0))"),
    ("x is a multiple of 0.75 and 0 < x < 2", "(or (= x 0.75) (= x 1.5))"),
    ("x ∈ ℝ, x ≡ 1 (mod 2), |x| < 3", "(= (abs x) 1)"),
    ("x ≡ 1/2 (mod 1) and 0 < x < 1", "(= x 0.5)"),
    ("x ∈ 1/2 + ℤ and |x| < 1", "(= (abs x) 0.5)"),
    ("x ∈ ℤ - 0.25 and 0 < x < 1", "(= x 0.75)"),
    ("x ∈ ℝ ∖ ℕ and |x| <= 1", "(and (<= (- 1) x) (< x 1) (distinct x 0))"),
    ("(if x ∈ ℕ then 1 else 2) = x + 0.5 and x ∈ ℝ", "(= x 1.5)"),
    ("⌊|x|⌋ = 1", "(and (<= 1 (abs x)) (< (abs x) 2))"),
    ("⌊max(x, 1/2)⌋ = 0 and x ∈ ℝ", "(< x 1)"),
    ("x ∈ ℝ, ∃k ∈ ℕ. k <= x < k + 1", "(>= x 0)"),
    ("x ∈ ℝ, n ∈ ℕ, n < x < 1", "(and (= n 0) (< 0 x 1))"),
    ("vars n ∈ ℕ, x ∈ ℝ; n < x < 1", "(and (= n 0) (< 0 x 1))"),
    ("theory nat; x ∈ ℝ, n < 1, ∃k. x < -k", "(and (= n 0) (< x 0))"),
    ("n ∈ ℤ, x ∈ ℝ, n^2 ≡ 1 (mod 3), n = x, 0 <= x < 2", "(and (= n 1) (= x 1))"),
];

#[test]
fn each_way_to_round_has_its_meaning() {
    for (source, meaning) in MEANINGS {
        let integer = if meaning.contains("(= n") { "(declare-const n Int)" } else { "" };
        let script = format!("{integer}(declare-const x Real)(assert {meaning})");
        let parsed = parse(source, &untimed()).unwrap_or_else(|error| panic!("{source}: {error}"));
        assert_eq!(parsed.warnings, [], "{source}");
        for text in [source, &parsed.to_string()] {
            let comparison =
                compare(text, &script, &untimed()).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(comparison.relation, Relation::Equal, "{text}");
        }
    }
}

#[test]
fn a_quantifier_is_printed_with_its_sort_where_sorts_differ() {
    let text = |source: &str| parse(source, &untimed()).unwrap().text;
    assert_eq!(text("∀ x : ℝ, ∃ m n : ℤ, m < x < n"), "∀x ∈ ℝ. ∃m, n ∈ ℤ. m < x < n");
    assert_eq!(text("theory mixed; exists a, integer b. a < b"), "∃a. ∃b ∈ ℤ. a < b");
    assert_eq!(text("∃k ∈ ℤ. x = 2k"), "∃k. x = 2k");
    let script = "(declare-const n Int)(assert (exists ((r Real)) (= n (to_int r))))";
    let printed = parse(script, &untimed()).unwrap().to_string();
    assert!(printed.contains("theory mixed\nvars n ∈ ℤ\n∃r ∈ ℝ. "), "{printed}");
}

#[test]
fn a_floor_is_typeset_with_its_brackets_unless_the_source_defines_it() {
    let latex = |source: &str| parse(source, &untimed()).unwrap().latex;
    assert_eq!(latex("floor(x) < ceil(y)"), r"\left\lfloor x\right\rfloor  < \left\lceil y\right\rceil ");
    assert!(!latex("let floor(t) = 2t; floor(x) = 4").contains("lfloor"));
}

/// A term and its value in quarters, where `x` has so many quarters and `n` is an integer.
fn term(rng: &mut Rng, depth: u32, x: i64, n: i64) -> (String, i64) {
    if depth == 0 {
        let (a, b, c) = (rng.i64(-2..=2) * rng.i64(0..=1), rng.i64(-2..=2), rng.i64(-2..=2) * rng.i64(0..=2));
        return (format!("({a}x + {b}n + {c}/4)"), a * x + 4 * b * n + c);
    }
    let ((s, a), (t, b)) = (term(rng, depth - 1, x, n), term(rng, depth - 1, x, n));
    let truth = |holds: bool| if holds { a } else { b };
    match rng.u32(0..13) {
        0 => (format!("⌊{s}⌋"), 4 * a.div_euclid(4)),
        1 => (format!("⌈{s}/3⌉"), -4 * (-a).div_euclid(12)),
        2 => (format!("frac({s})"), a.rem_euclid(4)),
        3 => (format!("round({s})"), 4 * (a + 2).div_euclid(4)),
        4 => (format!("trunc({s})"), 4 * (a / 4)),
        5 => (format!("({s} % 1.5)"), a.rem_euclid(6)),
        6 => (format!("({s} div (-0.75))"), 4 * a.div_euclid(-3)),
        7 => (format!("abs({s})"), a.abs()),
        8 => (format!("max({s}, {t})"), a.max(b)),
        9 => (format!("(if {s} ∈ ℕ then {s} else {t})"), truth(a % 4 == 0 && a >= 0)),
        10 => (format!("(if {s} ≡ {t} (mod 2) then {s} else {t})"), truth((a - b) % 8 == 0)),
        _ => (format!("({s} - {t})"), a - b),
    }
}

#[test]
fn random_terms_have_their_values() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..150 {
        let (x, n) = (rng.i64(-9..=9), rng.i64(-3..=3));
        let terms: Vec<(String, i64)> = (0..rng.u32(1..=5)).map(|_| term(&mut rng, 3, x, n)).collect();
        let (texts, values): (Vec<String>, Vec<i64>) = terms.into_iter().unzip();
        let source = format!("vars n ∈ ℤ, x, y ∈ ℝ; 4x = {x}, n = {n}, y/4 = {}", texts.join(" + "));
        let decision = decide(&source, &untimed()).unwrap_or_else(|error| panic!("{source}: {error}"));
        let value = decision.model.and_then(|model| model.get("y")?.parse().ok());
        assert_eq!(value, Some(values.iter().sum::<i64>()), "{source}");
    }
}

#[test]
fn many_choices_are_named_with_their_own_sorts() {
    // Six absolute values are too many to split. At x = 1/2 they sum to 13.
    let source = "x ∈ ℝ, n ∈ ℤ, 0 <= x <= 1, n = 0, |x| + |x-1| + |x-2| + |x-3| + |x-4| + |x-5| + |n-1| = 14";
    assert_eq!(compare(source, "x = 1/2 and n = 0", &untimed()).unwrap().relation, Relation::Equal);
}

#[test]
fn two_sources_are_compared_over_the_reals_if_one_has_a_real() {
    let relation = |left, right| compare(left, right, &untimed()).map(|it| it.relation);
    assert_eq!(relation("x ∈ ℤ", "⌊x⌋ = x"), Ok(Relation::Equal));
    for other in ["frac(x) < 1/2", "x ∈ ℝ", "theory real; x = x"] {
        assert!(compare("x ∈ ℤ", other, &untimed()).unwrap().only_right.is_some(), "{other}");
    }
    assert_eq!(relation("n ∈ ℤ, x ∈ ℝ, n <= x < n + 1", "n ∈ ℤ, n = ⌊x⌋"), Ok(Relation::Equal));
    assert!(relation("theory int; x > 0", "x ∈ ℝ").is_err());
    assert!(relation("vars x ∈ ℤ; x > 0", "x ∈ ℝ").is_err());
}

#[test]
fn a_term_may_round_a_real() {
    let greatest = |source, term| optimize(source, term, &untimed()).unwrap().greatest.unwrap().value;
    assert_eq!(greatest("0 < x < 2.5", "⌊2x⌋").as_deref(), Some("4"));
    assert_eq!(greatest("n ∈ ℤ, x ∈ ℝ, 0 <= x <= 1/3, n <= 5x", "n + x").as_deref(), Some("4/3"));
    assert_eq!(greatest("n ∈ ℕ, x ∈ ℝ, x = 1/4, n < 3", "|n - x|").as_deref(), Some("7/4"));
}
