//! What Z3's clients send beyond linear SMT-LIB: weighted counts, soft assertions and other theories.

use fastrand::Rng;

use crate::oracle::seeds;
use crate::scripts::{check_outlines, outline};

const PROPOSITIONS: &str =
    "(declare-const b0 Bool)(declare-const b1 Bool)(declare-const b2 Bool)(declare-const b3 Bool)";

/// A formula, and as a set of bits the assignments to b0, …, b3 that satisfy it.
struct Tabled(String, u16);

fn table(holds: impl Fn(u16) -> bool) -> u16 {
    (0..16).filter(|row| holds(*row)).map(|row| 1 << row).sum()
}

/// With `open`, b3 is written as an application of the function `open`.
fn formula(random: &mut Rng, depth: u32, open: bool) -> Tabled {
    if depth == 0 {
        let at = random.u16(0..4);
        let name = if open && at == 3 { "(open 0)".to_string() } else { format!("b{at}") };
        return Tabled(name, table(|row| row >> at & 1 == 1));
    }
    let [Tabled(a, x), Tabled(b, y), Tabled(c, z)] = [(); 3].map(|()| {
        let depth = random.u32(0..depth);
        formula(random, depth, open)
    });
    let (bound, weights) = (random.i32(0..4), [(); 3].map(|()| random.i32(-2..4)));
    let sum = |weights: [i32; 3], row: u16| -> i32 {
        [x, y, z].iter().zip(weights).map(|(truths, weight)| i32::from(truths >> row & 1) * weight).sum()
    };
    let count = |name: &str| format!("((_ {name} {bound}) {a} {b} {c})");
    let weighted =
        |name: &str| format!("((_ {name} {bound} {} {} {}) {a} {b} {c})", weights[0], weights[1], weights[2]);
    match random.u8(0..12) {
        0 => Tabled(format!("(not {a})"), !x),
        1 | 2 => Tabled(format!("(and {a} (not {b}))"), x & !y),
        3 => Tabled(format!("(let ((shared {a})) (or (and shared {b}) (not shared)))"), x & y | !x),
        4 => Tabled(format!("(=> {a} {b})"), !x | y),
        5 => Tabled(format!("(xor {a} {b})"), x ^ y),
        6 => Tabled(format!("(ite {a} {b} {c})"), x & y | !x & z),
        7 => Tabled(count("at-most"), table(|row| sum([1; 3], row) <= bound)),
        8 => Tabled(count("at-least"), table(|row| sum([1; 3], row) >= bound)),
        9 => Tabled(weighted("pble"), table(|row| sum(weights, row) <= bound)),
        10 => Tabled(weighted("pbge"), table(|row| sum(weights, row) >= bound)),
        _ => Tabled(weighted("pbeq"), table(|row| sum(weights, row) == bound)),
    }
}

#[test]
fn soft_assertions_cost_the_least_that_the_hard_ones_allow() {
    for seed in seeds(60) {
        let random = &mut Rng::with_seed(seed);
        let Tabled(hard, allowed) = formula(random, 3, false);
        let (mut script, mut costs) = (format!("{PROPOSITIONS}(assert {hard})"), [[0; 2]; 16]);
        for group in [0, 1, 0, 0, 1, 0, 0] {
            let (Tabled(soft, holds), weight) = (formula(random, 1, false), random.i32(-1..6));
            script += &format!("(assert-soft {soft} :id g{group} :weight {weight})");
            (0..16).filter(|row| holds >> row & 1 == 0).for_each(|row| costs[row][group] += weight);
        }
        let written = |cost: i32| if cost < 0 { format!("(- {})", -cost) } else { cost.to_string() };
        let expected = match (0..16).filter(|row| allowed >> row & 1 == 1).map(|row| costs[row]).min() {
            Some([first, second]) => {
                format!("sat (objectives (g0 {}) (g1 {}) )", written(first), written(second))
            }
            None => "unsat error".to_string(),
        };
        assert_eq!(outline(&format!("{script}(check-sat)(get-objectives)")), expected, "{script}");
    }
}

#[test]
fn a_verdict_beside_a_function_is_right() {
    let mut refuted = 0;
    for seed in seeds(300) {
        let random = &mut Rng::with_seed(seed);
        let [Tabled(a, x), Tabled(b, y)] = [(); 2].map(|()| formula(random, 3, true));
        let script =
            format!("{PROPOSITIONS}(declare-fun open (Int) Bool)(assert {a})(assert (not {b}))(check-sat)");
        let (verdict, truth) = (outline(&script), if x & !y == 0 { "unsat" } else { "sat" });
        assert!(verdict == truth || verdict == "unknown" && script.contains("(open 0)"), "{script}");
        refuted += usize::from(verdict == "unsat" && script.contains("(open 0)"));
    }
    assert!(refuted >= 10, "{refuted}");
}

#[test]
fn the_linear_part_refutes_but_never_satisfies() {
    let start =
        "(declare-fun f (Int) Int)(declare-sort U 0)(declare-const u U)(declare-const a (Array Int Int))";
    for (commands, expected) in [
        ("(assert (> (f x) 0))(assert (> x 2))(check-sat)(check-sat (< x 1))", "unknown unsat"),
        ("(assert (let ((t (f x))) (not (=> (and (> t 0) (> x 1)) (> x 0)))))(check-sat)", "unsat"),
        ("(assert (not (forall ((z Int) (v U)) (=> (and (= u v) (> z 1)) (> z 0)))))(check-sat)", "unsat"),
        (
            "(assert (and (= (select a 1) 2) (= ((_ extract 0 0) #b01) (_ bv1 1)) (< x x)))(check-sat)",
            "unsat",
        ),
        ("(assert (and (= (* x x) y) (< 1 y 1)))(check-sat)", "unsat"),
        ("(assert (forall ((z Int)) (= (f z) z)))(check-sat)", "unknown"),
        ("(assert (distinct (f 0) (f 1)))(assert (xor (= u u) (= (f 0) 1)))(check-sat)", "unknown"),
        ("(assert false)(include \"pops.smt2\")(check-sat)", "unsupported unknown"),
        (
            "(assert (! (= (f y) 0) :named a0))(assert (! (and (= u u) (> x 1)) :named a1))\
             (assert (! (< x 0) :named a2))(check-sat)(get-unsat-core)",
            "unsat (a1 a2)",
        ),
    ] {
        assert_eq!(outline(&format!("{start}{commands}")), expected, "{commands}");
    }
}

#[test]
fn the_replies_are_those_of_z3() {
    check_outlines(&[
        (
            "(assert-soft p)(push)(assert-soft (not p) :weight 1.5)(check-sat)(eval p)(pop)(check-sat)(eval p)",
            "sat false sat true",
        ),
        (
            "(assert-soft false :weight 0.5)(maximize x)(assert-soft (> x 3))(assert (< x 9))(check-sat)(get-objectives)",
            "sat (objectives ( (/ 1.0 2.0)) (x 8) )",
        ),
        (
            "(assert-soft x)(assert-soft p :weight y)(assert-soft p :colour 1)(check-sat)",
            "error error error sat",
        ),
        (
            "(assert-soft (< x 5))(maximize x)(check-sat)(get-objectives)(eval x)",
            "sat (objectives ( 0) (x 4) ) 4",
        ),
        (
            "(assert ((_ pble 2 1) p p))(assert ((_ pble 2 1 1) p))(assert ((_ at-most 1) x))",
            "error error error",
        ),
        (
            "(set-option :opt.priority box)(assert (and (<= 0 x) (<= 0 y) (<= (+ x y) 5)))(maximize x)(maximize y)\
             (check-sat)(eval x)(get-value (x) :model_index 1)(eval y :completion true :model_index 1)(get-model 2)",
            "sat 5 ((x 0)) 5 error",
        ),
        (
            "(assert (= x 3))(check-sat)(eval (* x x))(eval (/ 1 x))(eval (** 2 x))(check-sat (> x 3))",
            "sat 9 (/ 1.0 3.0) 8 unsat",
        ),
        (
            "(set-option :smtlib2_compliant true)(declare-sort U 0)(echo \"a\"\"b\")",
            "success success \"a\"\"b\"",
        ),
    ]);
}
