use fastrand::Rng;

use super::{PrintedSet, Standalone};
use crate::{Options, Theory, VariableSort};

fn options(theory: Option<Theory>) -> Options {
    Options { theory, timeout: Some(0.0), ..Options::default() }
}

fn copied(source: &str, theory: Option<Theory>) -> Standalone {
    let solution = crate::solve(source, &options(theory)).unwrap_or_else(|error| panic!("{source}: {error}"));
    serde_json::from_value::<PrintedSet>(serde_json::json!(solution)).unwrap().standalone()
}

#[test]
fn a_copy_adds_only_what_is_missing() {
    for (source, theory, text, latex) in [
        ("exists k. x = 3k + 1", None, "x ≡ 1 (mod 3)", r"x \equiv 1 \pmod{3}"),
        ("x < 5", Some(Theory::Int), "x ≤ 4", r"x \le 4"),
        ("x < 5", Some(Theory::Nat), "theory nat\nx ≤ 4", r"\{ x \in \mathbb{N} : x \le 4 \}"),
        ("0 < x < 1", Some(Theory::Real), "theory real\n0 < x < 1", r"\{ x \in \mathbb{R} : 0 < x < 1 \}"),
        (
            "vars y, x; x = 1",
            None,
            "theory int\nvars y, x\nx = 1",
            r"\{ (y, x) \in \mathbb{Z}^{2} : x = 1 \}",
        ),
        ("p or p and q", None, "theory bool\nvars p, q\np", r"(p) \land (q \lor \lnot q)"),
        (
            "n in Z, x in R, n < x and x = floor(x)",
            None,
            "vars n ∈ ℤ, x ∈ ℝ\nn < x ∧ x ∈ ℤ",
            r"\{ (n, x) \in \mathbb{Z} \times \mathbb{R} : n < x \land x \in \mathbb{Z} \}",
        ),
        ("x in R and x = floor(x)", None, "theory real\nx ∈ ℤ", r"\{ x \in \mathbb{R} : x \in \mathbb{Z} \}"),
        ("exists x. 2x = 1", Some(Theory::Real), "true", r"\top"),
    ] {
        let copy = copied(source, theory);
        assert_eq!((&*copy.text, &*copy.latex), (text, latex), "{source}");
    }
}

#[test]
fn a_script_keeps_its_names_and_sorts() {
    let declarations = "(declare-const |a b| Real)\n(declare-const i Int)\n";
    let copy = copied(&format!("{declarations}(assert (> |a b| 0))"), None);
    assert_eq!(copy.text, "vars «a b» ∈ ℝ, i ∈ ℤ\n«a b» > 0");
    assert!(copy.smtlib.starts_with(declarations), "{}", copy.smtlib);
}

/// A formula, and whether it holds where x and y are so many halves, and p has this truth.
type Random = (String, Box<dyn Fn([i64; 2], bool) -> bool>);

fn random(rng: &mut Rng, depth: u32) -> Random {
    if depth > 0 {
        let [(left, first), (right, second)] = [0; 2].map(|_| random(rng, depth - 1));
        let at = rng.usize(..3);
        let apply = move |a: bool, b: bool| [a && b, a || b, a && !b][at];
        let text = format!("({left}) {} ({right})", ["and", "or", "except"][at]);
        return (text, Box::new(move |halves, p| apply(first(halves, p), second(halves, p))));
    }
    let (a, b, c, kind) =
        (rng.i64(-2..=2), rng.choice([0, 0, 1, -2]).unwrap(), rng.i64(-2..=2), rng.usize(..4));
    let text = ["<", "=", ">="].get(kind).map_or("p".into(), |sign| format!("({a})x + ({b})y {sign} {c}"));
    let holds = move |[x, y]: [i64; 2], p| {
        let difference = a * x + b * y - 2 * c;
        [difference < 0, difference == 0, difference >= 0, p][kind]
    };
    (text, Box::new(holds))
}

/// The copy is solved with no option, and each point is looked up in what that prints as SMT-LIB, which alone
/// states its numbers in full.
#[test]
fn every_copy_reads_back_as_the_same_set_with_nothing_chosen() {
    for seed in 0..45 {
        let (mut rng, theory) =
            (Rng::with_seed(seed), [Theory::Int, Theory::Nat, Theory::Real][seed as usize % 3]);
        let (formula, holds) = random(&mut rng, seed as u32 / 3 % 3);
        let source = format!("vars y, x, p; ({formula}) and (p or not p)");
        let Standalone { text, latex, smtlib } = copied(&source, Some(theory));
        let (sort, name, step) = if theory == Theory::Real {
            (VariableSort::Real, "Real", 1)
        } else {
            (VariableSort::Int, "Int", 2)
        };
        for copy in [text, latex, smtlib] {
            let again = crate::solve(&copy, &options(None)).unwrap_or_else(|error| panic!("{copy}: {error}"));
            assert_eq!(again.variables, ["y", "x", "p"], "{copy}");
            assert!(again.sorts.values().eq(&[VariableSort::Bool, sort, sort]), "{copy}");
            for _ in 0..12 {
                let (halves, p) = ([0; 2].map(|_| step * rng.i64(-3..=4)), rng.bool());
                let script = format!(
                    "(declare-const x {name})(declare-const y {name})(declare-const p Bool)
                     (assert (and {} (= (* 2 x) {}) (= (* 2 y) {}) (= p {p})))",
                    again.smtlib, halves[0], halves[1]
                );
                let is_in =
                    holds(halves, p) && (theory != Theory::Nat || halves.iter().all(|half| *half >= 0));
                assert_eq!(
                    crate::decide(&script, &options(None)).unwrap().satisfiable,
                    is_in,
                    "{source}\n{copy}\n{script}"
                );
            }
        }
    }
}
