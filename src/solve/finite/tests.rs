//! Domains against trying every value.

use std::rc::Rc;

use fastrand::Rng;

use super::all_different::{AllDifferent, Matching};
use super::domain::{DomainStore, FiniteDomain};
use crate::methods::{Method, Switches};
use crate::theory::tests::seeds;
use crate::{Options, Point, Theory};

/// A piece of source, and its value at a point. True is 1.
#[derive(Clone)]
struct Drawn(String, Evaluator);

type Evaluator = Rc<dyn Fn(&[i64]) -> i64>;

fn drawn(text: String, value: impl Fn(&[i64]) -> i64 + 'static) -> Drawn {
    Drawn(format!("({text})"), Rc::new(value))
}

fn joined(Drawn(a, f): Drawn, sign: &str, Drawn(b, g): Drawn, apply: fn(i64, i64) -> i64) -> Drawn {
    drawn(format!("{a} {sign} {b}"), move |at| apply(f(at), g(at)))
}

fn constant(value: i64) -> Drawn {
    drawn(value.to_string(), move |_| value)
}

fn variable(index: usize) -> Drawn {
    drawn(format!("x{index}"), move |at| at[index])
}

fn term(rng: &mut Rng, variables: usize, depth: u32) -> Drawn {
    let inner = |rng: &mut Rng| term(rng, variables, depth - 1);
    match if depth == 0 { 0 } else { rng.u32(..9) } {
        0 | 1 => variable(rng.usize(..variables)),
        2 | 3 => joined(inner(rng), "+", inner(rng), |a, b| a + b),
        4 => joined(inner(rng), "-", inner(rng), |a, b| a - b),
        5 => joined(constant(rng.i64(-3..4)), "*", inner(rng), |a, b| a * b),
        6 => joined(inner(rng), "div", constant(1 << rng.u32(1..4)), i64::div_euclid),
        7 => joined(inner(rng), "%", constant(rng.i64(2..5)), i64::rem_euclid),
        _ => {
            let Drawn(text, value) = inner(rng);
            drawn(format!("abs{text}"), move |at| value(at).abs())
        }
    }
}

fn distinct(terms: Vec<Drawn>) -> Drawn {
    let texts: Vec<&str> = terms.iter().map(|term| &term.0[..]).collect();
    drawn(format!("distinct({})", texts.join(", ")), move |at| {
        (0..terms.len()).all(|i| (0..i).all(|j| terms[i].1(at) != terms[j].1(at))).into()
    })
}

fn comparison(rng: &mut Rng, left: Drawn) -> Drawn {
    let right = constant(rng.i64(-1..7));
    match rng.u32(..4) {
        0 => joined(left, "=", right, |a, b| (a == b).into()),
        1 => joined(left, "!=", right, |a, b| (a != b).into()),
        2 => joined(left, "<", right, |a, b| (a < b).into()),
        _ => joined(left, ">=", right, |a, b| (a >= b).into()),
    }
}

fn statement(rng: &mut Rng, variables: usize, depth: u32) -> Drawn {
    let inner = |rng: &mut Rng| statement(rng, variables, depth - 1);
    match rng.u32(..if depth == 0 { 6 } else { 10 }) {
        0 | 1 => {
            let left = term(rng, variables, 2);
            comparison(rng, left)
        }
        2 => {
            let sum = (1..variables).map(variable).fold(variable(0), |a, b| joined(a, "+", b, |a, b| a + b));
            comparison(rng, sum)
        }
        3 => {
            let (step, first) = (rng.i64(-1..2) * rng.i64(0..2), rng.usize(..variables - 1));
            let shifted = |at: usize| joined(variable(at), "+", constant(step * at as i64), |a, b| a + b);
            distinct((first..variables).map(shifted).collect())
        }
        4 => {
            let (Drawn(text, amount), [a, b]) = (term(rng, variables, 1), [rng.i64(2..5), rng.i64(3..8)]);
            drawn(format!("exists i, j. i >= 0 and j >= 1 and {text} + 9 = {a}*i + {b}*j"), move |at| {
                let rests = (1..99).map(|j| amount(at) + 9 - b * j);
                rests.take_while(|rest| *rest >= 0).any(|rest| rest % a == 0).into()
            })
        }
        5 => {
            let ([x, y], gap) = ([(); 2].map(|()| rng.usize(..variables)), rng.i64(0..3));
            drawn(format!("abs(x{x} - x{y}) != {gap}"), move |at| ((at[x] - at[y]).abs() != gap).into())
        }
        8 => joined(inner(rng), "or", inner(rng), |a, b| a | b),
        6 => joined(inner(rng), "and", inner(rng), |a, b| a & b),
        7 => joined(inner(rng), "xor", inner(rng), |a, b| a ^ b),
        _ => joined(inner(rng), "->", inner(rng), |a, b| (1 - a) | b),
    }
}

/// In lexicographic order.
fn assignments(values: &[Vec<i64>]) -> Vec<Vec<i64>> {
    values.iter().fold(vec![Vec::new()], |points, values| {
        points
            .iter()
            .flat_map(|point| values.iter().map(move |value| [&point[..], &[*value]].concat()))
            .collect()
    })
}

fn forced() -> Options {
    let switches =
        Switches { only: Some(Method::Domains), counts: Some(Default::default()), ..Switches::default() };
    Options { switches, theory: Some(Theory::Int), timeout: Some(0.0), most: Some(7), ..Options::default() }
}

fn has_answered(options: &Options) -> bool {
    let counted = options.switches.counted();
    counted[&Method::Domains].answers > 0 && !counted.contains_key(&Method::Pieces)
}

fn values(point: &Point) -> Vec<i64> {
    point.iter().map(|(_, value)| value.parse().unwrap()).collect()
}

#[test]
fn every_question_is_answered_as_trying_every_value_does() {
    let mut answered = 0;
    for seed in seeds(200) {
        let rng = &mut Rng::with_seed(seed);
        let (variables, is_cube) = (rng.usize(2..6), rng.bool());
        let shown = variables - usize::from(rng.u32(..4) == 0);
        let mut range = |at: usize| match (variables, at) {
            _ if is_cube => 0..=3,
            (2, 0) => -20..=150,
            _ => rng.i64(-2..2)..=rng.i64(1..4),
        };
        let ranges: Vec<Vec<i64>> = (0..variables).map(|at| range(at).collect()).collect();
        let statements: Vec<Drawn> = (0..rng.u32(1..4)).map(|at| statement(rng, variables, at)).collect();
        let bounds = ranges
            .iter()
            .enumerate()
            .map(|(at, all)| format!("{} <= x{at} <= {}", all[0], all[all.len() - 1]));
        let body = Vec::from_iter(bounds.chain(statements.iter().map(|it| it.0.clone()))).join(" and ");
        let source = &if shown < variables { format!("exists x{shown}. {body}") } else { body };

        let mut wanted = assignments(&ranges);
        wanted.retain(|at| statements.iter().all(|statement| statement.1(at) == 1));
        wanted.iter_mut().for_each(|at| at.truncate(shown));
        wanted.dedup();

        let options = &forced();
        assert_eq!(crate::count(source, options).unwrap().count, Some(wanted.len().to_string()), "{source}");
        answered += u64::from(has_answered(options));
        let listed = crate::list(source, options).unwrap();
        assert_eq!(
            Vec::from_iter(listed.points.iter().map(values)),
            wanted[..wanted.len().min(7)],
            "{source}"
        );
        assert_eq!(listed.complete, wanted.len() <= 7, "{source}");
        let model = crate::decide(source, options).unwrap().model;
        assert!(model.map_or(wanted.is_empty(), |model| wanted.contains(&values(&model))), "{source}");
        let optima = crate::optimize(source, &format!("2*x0 - 3*x{}", shown - 1), options).unwrap();
        let objectives = wanted.iter().map(|at| 2 * at[0] - 3 * at[shown - 1]);
        for (found, best) in [(optima.least, objectives.clone().min()), (optima.greatest, objectives.max())] {
            assert_eq!(found.and_then(|found| found.value), best.map(|best| best.to_string()), "{source}");
        }
    }
    assert!(answered > seeds(200).end * 9 / 10, "{answered}");
}

#[test]
fn matching_leaves_just_the_values_that_some_solution_has() {
    let matching = &mut Matching::new();
    for seed in seeds(500) {
        let rng = &mut Rng::with_seed(seed);
        let (variables, base) = (rng.usize(2..7), rng.i64(-120..-1));
        let mask = |rng: &mut Rng| rng.u128(..64) & rng.u128(..64) | 1 << rng.u32(..6);
        let domains: Vec<_> =
            (0..variables).filter_map(|_| FiniteDomain::of_mask(0, mask(rng)).ok()).collect();
        let all = |domain: &FiniteDomain| Vec::from_iter((0..6).filter(|value| domain.contains(*value)));
        let members: Vec<(usize, i64)> = (0..variables).map(|at| (at, rng.i64(-1..1))).collect();
        let mut wanted = assignments(&Vec::from_iter(domains.iter().map(all)));
        wanted.retain(|at| {
            members.iter().all(|&(x, a)| members[..x].iter().all(|&(y, b)| at[x] + a != at[y] + b))
        });

        let mut store = DomainStore { domains, trail: Vec::new(), limits: vec![9; variables] };
        let is_consistent = AllDifferent { members, base }.propagate(&mut store, matching).is_ok();
        assert_eq!(is_consistent, !wanted.is_empty(), "seed {seed}");
        for (at, domain) in store.domains.iter().enumerate().filter(|_| is_consistent) {
            let supported = (0..6).filter(|value| wanted.iter().any(|point| point[at] == *value));
            assert_eq!(all(domain), Vec::from_iter(supported), "seed {seed}");
        }
    }
}

#[test]
fn the_amounts_that_coins_cannot_pay_are_those_that_a_sieve_leaves() {
    for seed in seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let coins = [rng.usize(2..30), rng.usize(2..40), 41];
        let mut is_paid = vec![true];
        for amount in 1..30 * 41 {
            is_paid.push(coins.iter().any(|coin| amount >= *coin && is_paid[amount - coin]));
        }
        let gaps = (0..is_paid.len()).filter(|amount| !is_paid[*amount]);
        let ([a, b, c], options) = (coins, &Options { theory: Some(Theory::Nat), ..forced() });
        let source = &format!("forall i, j, k. n != {a}*i + {b}*j + {c}*k");
        assert_eq!(crate::count(source, options).unwrap().count, Some(gaps.clone().count().to_string()));
        let greatest = crate::optimize(source, "n", options).unwrap().greatest.unwrap().value;
        assert_eq!(greatest, gaps.max().map(|gap| gap.to_string()), "{source}");
        assert!(has_answered(options), "{source}");
    }
}

#[test]
fn puzzles_take_little_work_with_no_method_forced() {
    let each =
        |n: i64, between: &str, of: &dyn Fn(i64) -> String| Vec::from_iter((1..=n).map(of)).join(between);
    let differ =
        |n: i64, step: i64| format!("distinct({})", each(n, ", ", &|i| format!("x{i} + {}", i * step)));
    let within = |n: i64, high: i64| each(n, ", ", &|i| format!("1 <= x{i} <= {high}"));
    let sum = |n: i64| each(n, " + ", &|i| format!("x{i}"));
    let queens = [within(8, 8), differ(8, 0), differ(8, 1), differ(8, -1)].join(", ");
    let digits = each(9, " + ", &|i| format!("(n div 10^{}) % 10", i - 1));
    let cases = [
        (queens.clone(), "92"),
        ([within(21, 20), differ(21, 0)].join(", "), "0"),
        ([within(9, 9), differ(9, 0), each(9, ", ", &|i| format!("x{i} != {i}"))].join(", "), "133496"),
        (format!("{}, {}, {} = 54", within(10, 20), differ(10, 0), sum(10)), "0"),
        // 7! times the 15 partitions of 35 − 28.
        (format!("{}, {}, {} = 35", within(7, 999), differ(7, 0), sum(7)), "75600"),
        // C(69, 39).
        (format!("{}, {} = 70", within(40, 999), sum(40)), "31627280033224861216"),
        // C(17, 8).
        (format!("0 <= n < 10^9, {digits} <= 8"), "24310"),
        // The Delannoy number D(6, 6).
        (format!("{} <= 6", each(6, " + ", &|i| format!("abs(x{i})"))), "8989"),
    ];
    let options = &Options { max_work: Some(60_000_000), switches: Switches::default(), ..forced() };
    for (source, count) in cases {
        assert_eq!(crate::count(&source, options).expect(&source).count.as_deref(), Some(count), "{source}");
        assert_eq!(crate::decide(&source, options).expect(&source).satisfiable, count != "0", "{source}");
    }
    assert_eq!(crate::solve(&queens, options).unwrap().layers[0].cells.len(), 92);
}

#[test]
fn numbers_near_the_end_of_a_machine_word_are_counted_exactly() {
    for bits in 50..66 {
        let source =
            format!("0 <= x <= 9, 0 <= y <= 9, 2^{bits} * x + y <= 2^{bits} * 3 + 4, z = 2^{bits} - x");
        assert_eq!(crate::count(&source, &forced()).unwrap().count.as_deref(), Some("35"), "{source}");
        let source = format!("0 <= x <= 2^{bits}, 0 <= y <= 1, 3*x >= y");
        let wanted = (2_u128 << bits) + 1;
        assert_eq!(crate::count(&source, &forced()).unwrap().count, Some(wanted.to_string()), "{source}");
    }
}
