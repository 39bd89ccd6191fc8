//! Random scripts with integers beside reals get the replies that exact evaluation gives.

use fastrand::Rng;

use crate::scripts::{outline, replies};

/// The constants n, x and y, and the variables k and u. Those at 0 and 3 are integers.
const NAMES: [&str; 5] = ["n", "x", "y", "k", "u"];
const DECLARATIONS: &str = "(declare-const n Int)(declare-const x Real)(declare-const y Real)";

/// Each variable's value, in units of `1 / one`.
#[derive(Clone, Copy)]
struct Values {
    of: [i64; 5],
    one: i64,
}

type Connective = fn(bool, bool) -> bool;

struct Random {
    text: String,
    holds: Box<dyn Fn(Values) -> bool>,
}

fn numeral(value: i64) -> String {
    if value < 0 { format!("(- {})", -value) } else { value.to_string() }
}

/// A sum whose coefficients are at most 2.
fn sum(rng: &mut Rng, scope: &[usize]) -> (String, impl Fn(Values) -> i64 + use<>) {
    let terms: Vec<(usize, i64)> = scope.iter().map(|at| (*at, rng.i64(-2..=2) * rng.i64(0..=1))).collect();
    let text = |&(at, a): &(usize, i64)| format!(" (* {} (to_real {}))", numeral(a), NAMES[at]);
    let text = format!("(+ 0.0{})", terms.iter().map(text).collect::<String>());
    (text, move |values: Values| terms.iter().map(|(at, a)| a * values.of[*at]).sum())
}

fn atom(rng: &mut Rng, scope: &[usize]) -> Random {
    let ((left, outer), (right, inner)) = (sum(rng, scope), sum(rng, scope));
    let floor = move |values: Values| inner(values).div_euclid(values.one);
    let (text, holds): (_, Box<dyn Fn(Values) -> bool>) = match rng.u32(0..5) {
        0 => (format!("(is_int {left})"), Box::new(move |at| outer(at) % at.one == 0)),
        1 => (format!("(= (mod (to_int {right}) 2) 1)"), Box::new(move |at| floor(at) % 2 != 0)),
        2 => (format!("(= {left} (to_int {right}))"), Box::new(move |at| outer(at) == floor(at) * at.one)),
        3 => (format!("(< {left} (to_int {right}))"), Box::new(move |at| outer(at) < floor(at) * at.one)),
        _ => (format!("(<= (abs {left}) 1)"), Box::new(move |at| outer(at).abs() <= at.one)),
    };
    Random { text, holds }
}

/// If the constants are multiples of 4 units, a real variable changes the truth only at multiples of 2. So it
/// is exact to try every unit.
fn formula(rng: &mut Rng, scope: &[usize], atoms: u32) -> Random {
    let fresh = rng.usize(3..5);
    if !scope.contains(&fresh) && rng.bool() {
        let (Random { text, holds }, is_universal) =
            (formula(rng, &[scope, &[fresh]].concat(), atoms), rng.bool());
        let (name, sort) = (NAMES[fresh], if fresh == 3 { "Int" } else { "Real" });
        let (quantifier, joint) = if is_universal { ("forall", "=>") } else { ("exists", "and") };
        let holds = move |mut values: Values| {
            let step = if fresh == 3 { values.one as usize } else { 1 };
            let mut range = (-values.one..=values.one).step_by(step);
            let is_decisive = |value| {
                values.of[fresh] = value;
                holds(values) != is_universal
            };
            range.any(is_decisive) != is_universal
        };
        let text = format!("({quantifier} (({name} {sort})) ({joint} (<= (- 1) {name} 1) {text}))");
        return Random { text, holds: Box::new(holds) };
    }
    if atoms == 1 {
        return atom(rng, scope);
    }
    let (left, right) = (formula(rng, scope, 1), formula(rng, scope, atoms - 1));
    let connectives: [(&str, Connective); 3] =
        [("and", |p, q| p && q), ("or", |p, q| p || q), ("xor", |p, q| p != q)];
    let (name, apply) = rng.choice(connectives).unwrap();
    let text = format!("({name} {} {})", left.text, right.text);
    Random { text, holds: Box::new(move |values| apply((left.holds)(values), (right.holds)(values))) }
}

/// The numerator and the denominator of a reply such as `(- (/ 1.0 2.0))`.
fn fraction(reply: &str) -> (i64, i64) {
    let words = reply.split(['(', ')', ' ', '/', '-']).filter(|word| !word.is_empty());
    let parts: Vec<i64> = words.map(|word| word.trim_end_matches(".0").parse().expect(reply)).collect();
    (if reply.contains('-') { -parts[0] } else { parts[0] }, parts.get(1).copied().unwrap_or(1))
}

#[test]
fn verdicts_models_and_optima_agree_with_evaluation() {
    let (mut rng, mut satisfiable) = (Rng::with_seed(21), 0);
    let grid = || (-2..=2).flat_map(|n| (-4..=4).flat_map(move |x| (-4..=4).map(move |y| [n, x, y])));
    let at = |[n, x, y]: [i64; 3]| Values { of: [16 * n, 4 * x, 4 * y, 0, 0], one: 16 };
    for _ in 0..40 {
        let Random { text, holds } = formula(&mut rng, &[0, 1, 2], 2);
        let mut script =
            format!("{DECLARATIONS}(assert (and (<= (- 2) n 2) (<= (- 1) x 1) (<= (- 1) y 1) {text}))");
        let points: Vec<[i64; 3]> =
            (0..3).map(|_| [rng.i64(-2..=2), rng.i64(-4..=4), rng.i64(-4..=4)]).collect();
        for [n, x, y] in points.iter().map(|point| point.map(numeral)) {
            script += &format!("(check-sat-assuming ((= n {n}) (= (* 4 x) {x}) (= (* 4 y) {y})))");
        }
        script += "(maximize n)(check-sat)(eval n)(eval x)(eval y)";
        let replies = replies(&script);
        for (point, reply) in points.iter().zip(&replies) {
            assert_eq!(reply, if holds(at(*point)) { "sat" } else { "unsat" }, "{point:?}: {script}");
        }
        let greatest = grid().filter(|point| holds(at(*point))).map(|[n, ..]| n).max();
        if replies[3] == "unsat" {
            assert_eq!(greatest, None, "{script}");
            continue;
        }
        assert_eq!(replies[3], "sat", "{script}");
        let [(n, 1), (x, p), (y, q)] = [4, 5, 6].map(|at| fraction(&replies[at])) else { panic!("{script}") };
        assert!(
            holds(Values { of: [4 * n * p * q, 4 * x * q, 4 * y * p, 0, 0], one: 4 * p * q }),
            "{script}"
        );
        assert!(Some(n) >= greatest, "{script}");
        satisfiable += 1;
    }
    assert!((10..40).contains(&satisfiable), "{satisfiable}");
}

#[test]
fn every_command_takes_integers_beside_reals() {
    let ask = |rest: &str| outline(&format!("(declare-const r Real){rest}"));
    let hermite = "(= (+ (to_int t) (to_int (+ t 0.5))) (to_int (* 2 t)))";
    assert_eq!(ask(&format!("(check-sat (not (forall ((t Real)) {hermite})))")), "unsat");
    assert_eq!(ask("(check-sat (forall ((t Real)) (exists ((k Int)) (< t k (+ t 1)))))"), "unsat");
    assert_eq!(ask("(simplify (forall ((t Real)) (exists ((k Int)) (< t k (+ t 1.5)))))"), "true");
    assert_eq!(ask("(assert (= r 2.5))(check-sat)(eval (exists ((k Int)) (= (* 2 r) k)))"), "sat true");
    let named = "(assert (! (< x r) :named a))(assert (! (< y r) :named b))(assert (! (= (to_int r) (- x 1)) :named c))";
    assert_eq!(ask(&format!("{named}(check-sat)(get-unsat-core)")), "unsat (a c)");
    let short = "(assert (forall ((k Int)) (=> (> k 2) (< r k))))";
    assert_eq!(
        ask(&format!("{short}(maximize (to_int (* 2 r)))(check-sat)(eval (to_int (* 2 r)))")),
        "sat 5"
    );
    // The answer is read back, and must agree with the question.
    let question = "(exists ((k Int)) (< k r (+ k 0.5)))";
    let answer = ask(&format!("(get-qe {question})"));
    assert!(!answer.contains("exists"), "{answer}");
    assert_eq!(ask(&format!("(check-sat (xor {question} {answer}))")), "unsat");
}
