//! What users of Z3 ask with: tactics, cores, assignments and options.

use diffnf::{Options, Relation, Theory, compare};
use fastrand::Rng;

use crate::oracle::with_work;
use crate::scripts::{check_outlines, outline};

#[test]
fn apply_gives_a_goal_in_the_form_of_z3() {
    let even = "(assert (exists ((k Int)) (= x (* 2 k))))";
    let goal = |lines: &str, depth: u32| format!("(goals (goal {lines}:precision precise :depth {depth}) )");
    let cases = [
        (format!("{even}(assert (= y 1))(apply qe)"), goal("(= y 1) (= (mod x 2) 0) ", 1)),
        (
            format!("{even}(apply (then (using-params simplify :som true) qe2) :print true)"),
            goal("(= (mod x 2) 0) ", 2),
        ),
        (format!("{even}(assert (= x 1))(apply ctx-solver-simplify)"), goal("false ", 1)),
        ("(assert (or p (not p)))(apply (try-for simplify 100))".to_string(), goal("", 1)),
        ("(assert (or p p))(apply skip)".to_string(), goal("(or p p) ", 0)),
        (format!("{even}(assert (= (* x y) 4))(apply qe)"), goal("(= (mod x 2) 0) (= (* x y) 4) ", 1)),
        ("(assert (exists ((k Int)) (= x (* k k))))(apply qe)".to_string(), "error".to_string()),
        ("(apply (then qe tseitin-cnf))(check-sat)".to_string(), "unsupported sat".to_string()),
    ];
    for (script, expected) in cases {
        assert_eq!(outline(&script), expected, "{script}");
    }
}

#[test]
fn simplify_collects_terms_and_solves_formulas() {
    check_outlines(&[
        ("(simplify (+ x 1 x (- y) (* 0 y)))", "(+ 1 (* 2 x) (* (- 1) y))"),
        (
            "(simplify (- x x) :som true)(simplify (+ 0 x))(simplify (/ x 2))",
            "0 x (* (/ 1.0 2.0) (to_real x))",
        ),
        ("(simplify (and p (not p)))(simplify (= (* 2 x) 6))", "false (= x 3)"),
        ("(simplify (* x y))(simplify (= (* x y) 1))", "(* x y) (= (* x y) 1)"),
    ]);
}

#[test]
fn get_qe_leaves_out_what_the_assertions_say() {
    let term = "(exists ((k Int)) (and (= x (* 2 k)) (= y 1) (distinct k 3)))";
    let ask = |assertion: &str| outline(&format!("(assert {assertion})(get-qe {term})"));
    assert_eq!(ask("(and (= y 1) (= (mod x 3) 1))"), "(= (mod x 2) 0)");
    assert_eq!(ask("(= x 4)"), "(= y 1)");
    assert_eq!(ask("(= x 6)"), "false");
    for useless in ["p", "false", "(= (* x y) 1)"] {
        let script = format!("(declare-const x Int)(declare-const y Int)(assert {})", ask(useless));
        let comparison = compare(&script, "2 | x and y = 1 and x != 6", &Options::default()).unwrap();
        assert_eq!(comparison.relation, Relation::Equal);
    }
}

#[test]
fn cores_are_among_labels_and_assumptions() {
    let start = "(assert (! (= x 1) :named one))(assert (! (= y 2) :named |y two|))(assert (=> p (= x y)))";
    let ask = |rest: &str| outline(&format!("{start}{rest}"));
    assert_eq!(ask("(assert p)(check-sat)(get-unsat-core)(get-unsat-assumptions)"), "unsat (one |y two|) ()");
    assert_eq!(ask("(check-sat-assuming ((= x 1) p))(get-unsat-assumptions)"), "unsat (p)");
    assert_eq!(ask("(check-sat-assuming ((not p) (= x 2)))(get-unsat-core)"), "unsat (one (= x 2))");
    assert_eq!(ask("(assert false)(check-sat)(get-unsat-core)"), "unsat ()");
    assert_eq!(
        ask("(check-sat)(get-unsat-core)(push)(check-sat p)(pop)(get-unsat-core)"),
        "sat error unsat error"
    );
}

#[test]
fn random_cores_are_minimal() {
    let (mut rng, mut cores) = (Rng::with_seed(15), 0);
    for _ in 0..60 {
        // Each assertion rules out one class of x, so a core is a minimal covering system.
        let modulus = |rng: &mut Rng| *rng.choice(&[2, 3, 4, 6, 12]).unwrap();
        let classes: Vec<(u32, u32)> = (0..12)
            .map(|_| modulus(&mut rng))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|m| (rng.u32(..m), m))
            .collect();
        let covers =
            |some: &[usize]| (0..12).all(|x| some.iter().any(|i| x % classes[*i].1 == classes[*i].0));
        let assertion = |(i, (r, m)): (usize, &(u32, u32))| {
            format!("(assert (! (distinct (mod x {m}) {r}) :named a{i}))")
        };
        let script: String = classes.iter().enumerate().map(assertion).collect();
        let reply = outline(&format!("{script}(check-sat)(get-unsat-core)"));
        assert_eq!(reply.starts_with("unsat"), covers(&Vec::from_iter(0..12)));
        let Some(core) = reply.strip_prefix("unsat (") else { continue };
        let core: Vec<usize> =
            core.trim_end_matches(')').split(' ').map(|name| name[1..].parse().unwrap()).collect();
        assert!(covers(&core), "{script}");
        assert!((0..core.len()).all(|at| !covers(&[&core[..at], &core[at + 1..]].concat())), "{script}");
        cores += 1;
    }
    assert!(cores > 15);
}

#[test]
fn assignments_and_assertions_are_those_in_force() {
    let start =
        "(assert (! (or (! (= (! x :named n) 1) :named one) (! p :named q)) :named a))(assert (not p))";
    let popped = "(push)(assert (! (= y 1) :named b))(pop)";
    assert_eq!(
        outline(&format!("{start}{popped}(check-sat)(get-assignment)")),
        "sat ((one true) (q false) (a true))"
    );
    assert_eq!(
        outline(&format!("(assert (not p)){popped}(assert z)(assert (= x  1))(get-assertions)")),
        "error ((not p) (= x 1))"
    );
}

#[test]
fn an_option_reads_back() {
    for (name, value) in [
        (":global-declarations", "true"),
        (":produce-unsat-cores", "true"),
        (":produce-models", "false"),
        (":timeout", "5000"),
        (":smt.arith.solver", "2"),
    ] {
        assert_eq!(outline(&format!("(set-option {name} {value})(get-option {name})")), value);
    }
    check_outlines(&[
        (
            "(get-option :global-declarations)(get-option :random-seed)(get-option :never-set)",
            "false 0 unsupported",
        ),
        (
            "(set-option :timeout soon)(set-option :print-success 1)(get-option :print-success)",
            "error error false",
        ),
        ("(set-option :produce-proofs true)(get-option :produce-proofs)", "unsupported false"),
        ("(set-option :verbosity 2)(reset)(get-option :verbosity)", "0"),
    ]);
}

#[test]
fn a_long_distinct_holds_in_the_model_wherever_it_stands() {
    let names: Vec<String> = (0..30).map(|at| format!("v{at}")).collect();
    let declarations: String = names.iter().map(|name| format!("(declare-const {name} Int)")).collect();
    let apart = format!("(distinct {})", names.join(" "));
    let at_most = |most: usize| String::from_iter(names.iter().map(|name| format!("(<= 0 {name} {most})")));
    for (assertions, verdict) in [
        (format!("(assert {apart})(assert (= (+ v0 v1) 900))"), "sat"),
        (format!("(assert (and {apart} (= v3 (* 2 v7)) (>= v7 0)))"), "sat"),
        (format!("(assert {apart})(assert (= (+ {}) 7))", names.join(" ")), "sat"),
        (format!("(assert {apart})(assert (and {}))", at_most(29)), "sat"),
        (format!("(assert {apart})(assert (= v3 v29))"), "unsat"),
        (format!("(assert {apart})(assert (and (<= 0 v0 1) (<= 0 v1 1) (<= 0 v2 1)))"), "unsat"),
        (format!("(assert (! {apart} :named a))(assert (not a))"), "unsat"),
        (format!("(assert (or p {apart}))(assert (not p))"), "sat"),
    ] {
        let replies =
            outline(&format!("{declarations}{assertions}(check-sat)(get-value ({}))", names.join(" ")));
        assert!(replies.starts_with(verdict), "{assertions}: {replies}");
        let values = replies
            .split("(v")
            .skip(1)
            .filter_map(|entry| Some(entry.split_once(' ')?.1.trim_matches([')', ' '])));
        assert_eq!(
            std::collections::BTreeSet::from_iter(values).len(),
            if verdict == "sat" { 30 } else { 0 },
            "{replies}"
        );
    }
}

#[test]
fn decide_does_not_write_out_a_long_distinct() {
    let names: Vec<String> = (0..2000).map(|at| format!("v{at}")).collect();
    let apart = format!("distinct({})", names.join(", "));
    for (theory, wanted) in [("int", Theory::Int), ("real", Theory::Real)] {
        // Its two million disequalities would take more work than this.
        let decide = |rest: &str| {
            diffnf::decide(&format!("theory {theory}; {apart} and {rest}"), &with_work(40_000_000)).unwrap()
        };
        let decision = decide(&format!("{} = 900 and v3 = 1000", names.join(" + ")));
        assert_eq!(decision.theory, wanted);
        let model = decision.model.unwrap();
        let values = std::collections::BTreeSet::from_iter(names.iter().map(|name| model.get(name).unwrap()));
        assert_eq!((values.len(), model.get("v3")), (names.len(), Some("1000")));
        assert!(!decide("2 v700 = 2 v1500").satisfiable);
    }
}

#[test]
fn words_of_bytes_and_wrapped_sums_are_refuted_with_little_work() {
    // A number of sixteen bytes is put together again from them.
    let bytes: String =
        (0..16).map(|at| format!("b{at} = q{at} % 256, q{} = q{at} div 256, ", at + 1)).collect();
    let whole = (0..16).rev().fold("0".to_string(), |sum, at| format!("(256 * {sum} + b{at}) % 2^128"));
    // Each summand is wrapped by cases, so the sum keeps its residue.
    let wrapped =
        |at| format!("(if x{at} < 64 then x{at} else if x{at} < 128 then x{at} - 64 else x{at} - 128)");
    let sums = [(0..12).map(wrapped).collect::<Vec<_>>(), (0..12).map(|at| format!("x{at}")).collect()];
    for source in [
        format!("0 <= q0 < 2^128, {bytes}q0 != {whole}"),
        format!("0 < {} - ({}) + 64k < 64", sums[0].join(" + "), sums[1].join(" + ")),
    ] {
        assert!(
            !diffnf::decide(&source, &crate::oracle::with_work(500_000_000)).unwrap().satisfiable,
            "{source}"
        );
    }
}
