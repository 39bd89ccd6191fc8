//! `minimize` and `maximize`, and scripts that have integers beside reals.

use fastrand::Rng;

use crate::scripts::{check_outlines, outline};

/// The value of each objective, in order, after the assertion and with a real r.
fn optima(assertion: &str, objectives: &[(&str, &str)]) -> String {
    let commands: String = objectives.iter().map(|(command, term)| format!("({command} {term})")).collect();
    let reply =
        outline(&format!("(declare-const r Real)(assert {assertion}){commands}(check-sat)(get-objectives)"));
    let lines =
        reply.strip_prefix("sat (objectives ").and_then(|lines| lines.strip_suffix(") )")).expect(&reply);
    let named = |lines: String, (_, term): &(&str, &str)| lines.replacen(&format!("({term} "), "= ", 1);
    objectives.iter().fold(lines.to_string(), named).replace(") = ", ", ").replacen("= ", "", 1)
}

#[test]
fn optima_are_written_as_z3_writes_them() {
    let cases = [
        ("(and (>= x 0) (>= y 0) (<= (+ (* 3 x) (* 7 y)) 40))", "maximize", "(+ (* 2 x) (* 5 y))", "28"),
        ("(< x (- 2))", "maximize", "x", "(- 3)"),
        ("(< x 4)", "maximize", "(/ x 2)", "(/ 3.0 2.0)"),
        ("(= (mod x 5) 3)", "minimize", "(abs x)", "2"),
        ("(distinct x 0)", "maximize", "x", "oo"),
        ("p", "minimize", "r", "(* (- 1) oo)"),
        ("p", "minimize", "(ite p 4 y)", "4"),
        ("p", "maximize", "7", "7"),
        ("(< 0 r 1.5)", "maximize", "r", "(+ (/ 3.0 2.0) (* (- 1.0) epsilon))"),
        ("(< 0 r 1.5)", "minimize", "r", "epsilon"),
        ("(or (> r 7) (< 2 r 4))", "minimize", "r", "(+ 2.0 epsilon)"),
        ("(or (> r 2) (= r 2))", "minimize", "r", "2"),
        // The greatest amount that coins of 6, 9 and 20 cannot pay.
        (
            "(forall ((a Int) (b Int) (c Int)) (or (< a 0) (< b 0) (< c 0) (distinct x (+ (* 6 a) (* 9 b) (* 20 c)))))",
            "maximize",
            "x",
            "43",
        ),
        ("(exists ((k Int)) (and (= x (* 7 k)) (< k 15)))", "maximize", "x", "98"),
        ("(and (= x (* 2 r)) (< r 2.2))", "maximize", "r", "2"),
        ("(and (< (* 3 r) x) (< x 5.5))", "maximize", "r", "(+ (/ 5.0 3.0) (* (- 1.0) epsilon))"),
        ("(< r 3)", "maximize", "(to_int r)", "2"),
    ];
    for (assertion, command, term, expected) in cases {
        assert_eq!(optima(assertion, &[(command, term)]), expected, "{command} {term} with {assertion}");
    }
}

#[test]
fn objectives_are_taken_in_order_and_end_with_their_level() {
    let triangle = "(and (>= x 0) (>= y 0) (<= (+ x y) 5))";
    assert_eq!(optima(triangle, &[("maximize", "x"), ("maximize", "y")]), "5, 0");
    let ask = |rest: &str| outline(&format!("(assert {triangle}){rest}"));
    assert_eq!(
        ask("(set-option :opt.priority box)(maximize x)(maximize y)(check-sat)(get-objectives)"),
        "sat (objectives (x 5) (y 5) )"
    );
    assert_eq!(
        ask("(push)(maximize x)(pop)(maximize y :id a)(check-sat)(get-value (x y))"),
        "sat ((x 0) (y 5))"
    );
    assert_eq!(ask("(maximize x)(check-sat-assuming ((= y 2)))(eval x)(check-sat)(eval x)"), "sat 3 sat 5");
    assert_eq!(ask("(maximize x)(check-sat (= x 6))(get-objectives)"), "unsat error");
    assert_eq!(ask("(maximize p)(maximize (* x y))(check-sat)"), "error unknown");
}

#[test]
fn an_objective_without_a_best_value_still_binds_the_next() {
    const BELOW_5: &str = "(+ 5.0 (* (- 1.0) epsilon))";
    let reals = |assertion: &str, second: &str| {
        let commands = format!("(maximize r)({second} s)(check-sat)(get-objectives)");
        outline(&format!("(declare-const r Real)(declare-const s Real)(assert {assertion}){commands}"))
    };
    for (assertion, second, r, s) in [
        ("(and (< (+ r s) 5) (>= s 0))", "maximize", BELOW_5, "0"),
        ("(and (< (+ r s) 5) (> s 0))", "maximize", BELOW_5, "epsilon"),
        ("(and (<= 0 s r) (< r 5))", "maximize", BELOW_5, BELOW_5),
        ("(and (<= 0 s r) (< r 5))", "minimize", BELOW_5, "0"),
        ("(and (< r 5) (or (and (< r 4) (= s 9)) (= s 2)))", "maximize", BELOW_5, "2"),
        ("(< r 5)", "maximize", BELOW_5, "oo"),
        ("(< (+ r s) 5)", "maximize", "oo", "(* (- 1) oo)"),
        ("(< s r)", "maximize", "oo", "oo"),
        ("(and (< s 7) (or (< r 3) (< s 5)))", "maximize", "oo", BELOW_5),
    ] {
        assert_eq!(reals(assertion, second), format!("sat (objectives (r {r}) (s {s}) )"), "{assertion}");
    }
    for (assertion, first, second, expected) in [
        ("(< (+ x y) 5)", "x", "y", "oo, (* (- 1) oo)".to_string()),
        ("(and (<= y 7) (or (< x 3) (<= y 2)))", "x", "y", "oo, 2".into()),
        ("(and (= y (mod x 9)) (or (< x 50) (= (mod x 3) 1)))", "x", "y", "oo, 7".into()),
        ("(= y (- (* 4 (div x 4)) x))", "x", "y", "oo, 0".into()),
        ("(and (< x r) (< r 5))", "r", "x", format!("{BELOW_5}, 4")),
        ("(and (< r x) (< (+ r y) 5) (<= 0 y 3))", "x", "r", format!("oo, {BELOW_5}")),
    ] {
        assert_eq!(optima(assertion, &[("maximize", first), ("maximize", second)]), expected, "{assertion}");
    }
}

#[test]
fn the_model_is_best_for_the_first_objective_or_comes_near() {
    for (commands, claim) in [
        ("(assert (and (<= 0 r) (< r 100)))(maximize r)", "(<= 99.999 r)"),
        ("(assert (< 3 r 5))(minimize r)", "(<= r 3.001)"),
        ("(assert (and (< (+ r x) 5) (>= x 0)))(maximize r)(maximize x)", "(and (<= 4.999 r) (= x 0))"),
        ("(assert (> x 0))(maximize x)", "(>= x 1000)"),
        ("(assert (= r 0.5))(maximize (+ r x))", "(>= (+ r x) 1000)"),
        (
            "(assert (and (>= x 0) (>= y 0) (<= (+ x y) 5)))(set-option :opt.priority box)(maximize x)(maximize y)",
            "(= x 5)",
        ),
    ] {
        assert_eq!(
            outline(&format!("(declare-const r Real){commands}(check-sat)(eval {claim})")),
            "sat true",
            "{commands}"
        );
    }
}

#[test]
fn integers_stand_beside_reals() {
    let ask = |rest: &str| outline(&format!("(declare-const r Real)(declare-const s Real){rest}"));
    assert_eq!(
        ask("(assert (and (= x (* 2 r)) (< 0.1 r 0.9)))(check-sat)(get-value (x r))"),
        "sat ((x 1) (r (/ 1.0 2.0)))"
    );
    assert_eq!(ask("(assert (< x r y (+ x 1)))(check-sat)"), "unsat");
    // An endless strip that no branching gets through.
    assert_eq!(ask("(check-sat (= (- (* 3 x) (* 3 y)) r) (< 0.5 r 2.5))"), "unsat");
    let strip = "(assert (and (< 0 r) (<= (- (* 3 x) (* 3 y)) r) (< (- r 2) (- (* 3 x) (* 3 y)))))";
    assert_eq!(ask(&format!("{strip}(assert (< r 4))(maximize (- x y))(check-sat)(eval (- x y))")), "sat 1");
    assert_eq!(ask("(check-sat (is_int r) (is_int s) (< r s (+ r 1)))"), "unsat");
    assert_eq!(ask("(check-sat (> (to_int (+ r s)) (+ (to_int r) (to_int s) 1)))"), "unsat");
    assert_eq!(
        ask("(check-sat (forall ((t Real)) (=> (< 0 t 1) (< (* 2 x) (+ t 3) (+ x 3)))))(eval x)"),
        "sat 1"
    );
    assert_eq!(ask("(assert (forall ((k Int)) (distinct x (* 2 k))))(assert (< 0 r 1))(check-sat)"), "sat");
    check_outlines(&[("(declare-const r Real)(check-sat (forall ((k Int)) (distinct r k)))", "sat")]);
}

type Connective = fn(bool, bool) -> bool;
type Test = fn(i64) -> bool;

/// A formula over x and y, and where it holds.
struct Random {
    text: String,
    holds: Box<dyn Fn(i64, i64) -> bool>,
}

fn numeral(value: i64) -> String {
    if value < 0 { format!("(- {})", -value) } else { value.to_string() }
}

/// With y written as `y_text`.
fn random(rng: &mut Rng, depth: u32, y_text: &str) -> Random {
    if depth > 0 {
        let (left, right) = (random(rng, depth - 1, y_text), random(rng, depth - 1, y_text));
        let connectives: [(&str, Connective); 4] =
            [("and", |p, q| p && q), ("or", |p, q| p || q), ("=>", |p, q| !p || q), ("xor", |p, q| p != q)];
        let (name, apply) = rng.choice(connectives).unwrap();
        let text = format!("({name} {} {})", left.text, right.text);
        return Random { text, holds: Box::new(move |x, y| apply((left.holds)(x, y), (right.holds)(x, y))) };
    }
    let (a, b, c) = (rng.i64(-3..4), rng.i64(-3..4), rng.i64(-6..7));
    let sum = format!("(+ (* {} x) (* {} {y_text}) {})", numeral(a), numeral(b), numeral(c));
    let tests: [(String, Test); 4] = [
        (format!("(< {sum} 0)"), |value| value < 0),
        (format!("(>= {sum} 0)"), |value| value >= 0),
        (format!("(= {sum} 0)"), |value| value == 0),
        (format!("(< (mod (to_int {sum}) 5) 2)"), |value| value.rem_euclid(5) < 2),
    ];
    let (text, test) = rng.choice(tests).unwrap();
    Random { text, holds: Box::new(move |x, y| test(a * x + b * y + c)) }
}

#[test]
fn random_optima_agree_with_trying_every_point() {
    let (mut rng, mut solvable) = (Rng::with_seed(15), 0);
    for round in 0..120 {
        // In every other round y is three times a real, so that the script is mixed.
        let y = if round % 2 == 0 { "y" } else { "(* 3 r)" };
        let (formula, a, b) = (random(&mut rng, 2, y), rng.i64(-4..5), rng.i64(-4..5));
        let term = format!("(+ (* {} x) (* {} {y}))", numeral(a), numeral(b));
        let script = format!(
            "(declare-const r Real)(assert (and (<= -6 x 6) (<= -6 {y} 6) (is_int {y}) {}))(maximize {term})(check-sat)(eval (to_int {term}))",
            formula.text
        );
        let points = (-6..=6).flat_map(|x| (-6..=6).map(move |y| (x, y)));
        let greatest = points.filter(|(x, y)| (formula.holds)(*x, *y)).map(|(x, y)| a * x + b * y).max();
        let expected = greatest.map_or("unsat error".to_string(), |value| format!("sat {}", numeral(value)));
        assert_eq!(outline(&script), expected, "{script}");
        solvable += u32::from(greatest.is_some());
    }
    assert!((70..120).contains(&solvable));
}

/// Far out, x matters only modulo 5 and by the slopes of its atoms, so the best y for ever larger x shows in a window.
#[test]
fn random_optima_after_an_unbounded_one_agree_with_trying_far_points() {
    let (mut rng, mut unbounded) = (Rng::with_seed(21), 0);
    for _ in 0..60 {
        let formula = random(&mut rng, 2, "y");
        let far = (1000..1005).flat_map(|x| (-6..=6).map(move |y| (x, y)));
        let Some(greatest) = far.filter(|(x, y)| (formula.holds)(*x, *y)).map(|(_, y)| y).max() else {
            continue;
        };
        let assertion = format!("(and (<= -6 y 6) {})", formula.text);
        let expected = format!("oo, {}", numeral(greatest));
        assert_eq!(optima(&assertion, &[("maximize", "x"), ("maximize", "y")]), expected, "{assertion}");
        unbounded += 1;
    }
    assert!(unbounded > 30);
}
