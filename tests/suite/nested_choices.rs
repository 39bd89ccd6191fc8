//! Nests of `ite` that are too large to split case by case.

use fastrand::Rng;

use crate::oracle::with_work;

/// One step of a machine: the next state for each state and input, where it is not the same.
type Transitions = Vec<(i64, [i64; 2])>;

fn transitions(rng: &mut Rng, states: i64) -> Transitions {
    let moving: Vec<i64> = (0..states).filter(|_| rng.u8(..8) > 0).collect();
    moving.into_iter().map(|state| (state, [(); 2].map(|()| rng.i64(0..states)))).collect()
}

/// Defines `s0`, …, as a model checker would. The input of step i is whether `x{i}` is positive.
fn unrolled(steps: &[Transitions], start: &str) -> String {
    let mut script = format!("(declare-const y Int)(define-fun s0 () Int {start})");
    for (at, step) in steps.iter().enumerate() {
        let nest = step.iter().fold(format!("s{at}"), |rest, (state, [low, high])| {
            format!("(ite (= s{at} {state}) (ite (> x{at} 0) {high} {low}) {rest})")
        });
        script += &format!("(declare-const x{at} Int)(define-fun s{} () Int {nest})", at + 1);
    }
    script
}

fn reached(steps: &[Transitions], starts: Vec<i64>) -> Vec<i64> {
    steps.iter().fold(starts, |states, step| {
        let next =
            |state: i64| step.iter().find(|(from, _)| *from == state).map_or([state; 2], |(_, to)| *to);
        std::collections::BTreeSet::from_iter(states.into_iter().flat_map(next)).into_iter().collect()
    })
}

fn is_satisfiable(script: &str, work: u64) -> bool {
    diffnf::decide(script, &with_work(work)).unwrap().satisfiable
}

#[test]
fn a_relation_on_a_nest_holds_for_just_the_states_that_are_reached() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let steps: Vec<Transitions> = (0..3).map(|_| transitions(rng, 12)).collect();
        // A variable as the start is a value that is no constant.
        let (start, starts) = if seed % 2 == 0 { ("3", vec![3]) } else { ("y", vec![3, 4, 20]) };
        let states = reached(&steps, starts);
        let script = unrolled(&steps, start) + "(assert (or (<= 3 y 4) (= y 20)))";
        let c = rng.i64(0..12);
        let relations: [(String, &dyn Fn(i64) -> bool); 6] = [
            (format!("(= s3 {c})"), &|state| state == c),
            (format!("(< s3 {c})"), &|state| state < c),
            (format!("(not (< (- 5 (* 2 s3)) (- {c})))"), &|state| 5 - 2 * state >= -c),
            (format!("(= (mod s3 12) {c})"), &|state| state % 12 == c),
            (format!("(and (= z s3) (= z {c}))"), &|state| state == c),
            (format!("(forall ((k Int)) (=> (>= k s3) (> k {c})))"), &|state| state > c),
        ];
        for (relation, holds) in relations {
            let script = format!("{script}(declare-const z Int)(assert {relation})");
            let wanted = states.iter().any(|state| holds(*state));
            assert_eq!(is_satisfiable(&script, 100_000_000), wanted, "seed {seed}: {relation}");
        }
    }
}

#[test]
fn a_long_run_of_a_machine_needs_little_work() {
    let rng = &mut Rng::with_seed(1);
    let steps: Vec<Transitions> = (0..20).map(|_| transitions(rng, 60)).collect();
    let (script, states) = (unrolled(&steps, "0"), reached(&steps, vec![0]));
    for state in [states[0], (0..60).find(|state| !states.contains(state)).unwrap()] {
        let script = format!("{script}(assert (< x0 x1))(assert (= s20 {state}))");
        assert_eq!(is_satisfiable(&script, 20_000_000), states.contains(&state), "{state}");
    }
}

#[test]
fn a_long_sum_of_magnitudes_needs_little_work() {
    let sum = (0..40).map(|at| format!("abs(x{at})")).collect::<Vec<_>>().join(" + ");
    for (rest, wanted) in [("= 7", true), ("= -1", false), ("<= 7 and x3 - x30 = 8", false)] {
        assert_eq!(is_satisfiable(&format!("{sum} {rest}"), 5_000_000), wanted, "{rest}");
    }
}

#[test]
fn a_choice_that_was_split_in_one_equation_keeps_its_value_in_a_long_one() {
    let sum = String::from_iter((0..6).map(|at| format!(" + (if r{at} then a else b)")));
    let (inner, given) = ("(if q then x else z)", "p and q and a = 0 and b = 0 and x = 1");
    for (total, wanted) in [(1, true), (5, false)] {
        let outer = format!("(if p then {inner} else y)");
        let source = format!("{outer} = x and {inner} = 1 and {given} and {outer}{sum} = {total}");
        assert_eq!(is_satisfiable(&source, 5_000_000), wanted, "{source}");
    }
}
