//! Random terms with `%`, `div`, `abs` and choices, in both notations, against machine arithmetic.

use diffnf::{ErrorCode, Options, Relation, compare, decide, parse, solve};
use fastrand::Rng;

/// An expression in the formula language and in SMT-LIB, with its value at each of [`points`].
struct Sample {
    typed: String,
    script: String,
    values: Vec<i64>,
}

fn points() -> impl Iterator<Item = [i64; 3]> {
    (-9..=9).flat_map(|x| [[x, 2 - x % 4, 0], [x, x * x % 7 - 3, 1]])
}

fn constant(value: i64) -> Sample {
    let script = if value < 0 { format!("(- {})", -value) } else { value.to_string() };
    Sample { typed: format!("({value})"), script, values: points().map(|_| value).collect() }
}

fn variable(at: usize) -> Sample {
    let name = ["x", "y", "p"][at];
    Sample { typed: name.into(), script: name.into(), values: points().map(|point| point[at]).collect() }
}

fn binary(left: &Sample, [typed, script]: [&str; 2], right: &Sample, value: fn(i64, i64) -> i64) -> Sample {
    Sample {
        typed: format!("({} {typed} {})", left.typed, right.typed),
        script: format!("({script} {} {})", left.script, right.script),
        values: left.values.iter().zip(&right.values).map(|(a, b)| value(*a, *b)).collect(),
    }
}

fn term(rng: &mut Rng, variables: usize, depth: u32) -> Sample {
    if depth == 0 {
        return if rng.u8(..3) == 0 { constant(rng.i64(-4..=6)) } else { variable(rng.usize(..variables)) };
    }
    let (first, factor) =
        (term(rng, variables, depth - 1), constant(rng.choice([2, 2, 3, 4, 6, -2, -3]).unwrap()));
    let other_depth = rng.u32(..depth);
    let second = term(rng, variables, other_depth);
    match rng.u8(..10) {
        0 => binary(&first, ["+", "+"], &second, |a, b| a + b),
        1 => binary(&first, ["-", "-"], &second, |a, b| a - b),
        2 => binary(&factor, ["*", "*"], &first, |a, b| a * b),
        3..=5 => binary(&first, ["%", "mod"], &factor, i64::rem_euclid),
        6 | 7 => binary(&first, ["div", "div"], &factor, i64::div_euclid),
        8 => Sample {
            typed: format!("abs({})", first.typed),
            script: format!("(abs {})", first.script),
            values: first.values.iter().map(|a| a.abs()).collect(),
        },
        _ => {
            let test = if rng.bool() { variable(2) } else { atom(rng, variables, depth - 1) };
            let pick = |at: usize| if test.values[at] == 1 { first.values[at] } else { second.values[at] };
            Sample {
                typed: format!("(if {} then {} else {})", test.typed, first.typed, second.typed),
                script: format!("(ite {} {} {})", test.script, first.script, second.script),
                values: (0..test.values.len()).map(pick).collect(),
            }
        }
    }
}

fn atom(rng: &mut Rng, variables: usize, depth: u32) -> Sample {
    let (left, other_depth) = (term(rng, variables, depth), rng.u32(..=depth));
    let right = if rng.bool() { constant(rng.i64(-2..=3)) } else { term(rng, variables, other_depth) };
    match rng.u8(..7) {
        0 => binary(&left, ["<", "<"], &right, |a, b| (a < b).into()),
        1 => binary(&left, ["<=", "<="], &right, |a, b| (a <= b).into()),
        2 => binary(&left, [">", ">"], &right, |a, b| (a > b).into()),
        3 => binary(&left, ["!=", "distinct"], &right, |a, b| (a != b).into()),
        _ => binary(&left, ["=", "="], &right, |a, b| (a == b).into()),
    }
}

const DECLARATIONS: &str = "(declare-const x Int)(declare-const y Int)(declare-const p Bool)";

#[test]
fn a_typed_atom_holds_just_where_arithmetic_says() {
    let (mut rng, mut inside) = (Rng::with_seed(1), 0);
    for round in 0..400 {
        let atom = atom(&mut rng, 1 + round % 2, 1 + round as u32 % 3);
        let parsed = match parse(&atom.typed, &Options::default()) {
            Ok(parsed) => parsed,
            Err(error) => {
                assert_eq!(error.code(), ErrorCode::OutsideTheory, "{}", atom.typed);
                continue;
            }
        };
        inside += 1;
        let at =
            |[x, y, p]: [i64; 3]| format!("x = {x} and y = {y} and {}p", if p == 1 { "" } else { "not " });
        let misses: Vec<String> = points()
            .zip(&atom.values)
            .map(|(point, value)| format!("({} and {}a)", at(point), if *value == 1 { "not " } else { "" }))
            .collect();
        let source = format!("theory {}\nlet a = {}\n{}", parsed.theory, atom.typed, misses.join(" or "));
        assert_eq!(decide(&source, &Options::default()).unwrap().model, None, "{}", atom.typed);
        assert_eq!(parse(&parsed.text, &Options::default()).unwrap().text, parsed.text);
        for other in [parsed.text, format!("{DECLARATIONS}(assert {})", atom.script)] {
            assert_eq!(
                compare(&atom.typed, &other, &Options::default()).unwrap().relation,
                Relation::Equal,
                "{other}"
            );
        }
    }
    assert!(inside > 280, "only {inside} atoms lay inside a theory");
}

#[test]
fn a_script_decides_every_statement_about_one_variable() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..120 {
        let (left, right) = (atom(&mut rng, 1, 2), atom(&mut rng, 1, 2));
        let (formula, value) = (binary(&left, ["xor", "xor"], &right, |a, b| a ^ b), term(&mut rng, 1, 3));
        let (mut script, mut expected) = (format!("{DECLARATIONS}(assert {})", formula.script), Vec::new());
        for (at, [x, _, p]) in points().enumerate().filter(|_| rng.u8(..6) == 0) {
            script += &format!("(check-sat-assuming ((= x {}) (= p {})))", constant(x).script, p == 1);
            expected.push(if formula.values[at] == 1 { "sat" } else { "unsat" }.to_string());
            if formula.values[at] == 1 {
                script += &format!("(eval {})", value.script);
                expected.push(constant(value.values[at]).script);
            }
        }
        assert_eq!(crate::scripts::replies(&script), expected, "{script}");
    }
}

#[test]
fn a_long_sum_of_choices_is_not_split_into_every_case() {
    let sum: String = (0..40).map(|i| format!("(if p{i} then x + {i} else y) + ")).collect();
    let chosen: String = (0..40).map(|i| format!("{}p{i} and ", if i < 30 { "" } else { "not " })).collect();
    for (total, holds) in [(30 + 435 + 20, true), (484, false)] {
        let source = format!("{chosen}x = 1 and y = 2 and not {sum}0 != {total}");
        assert_eq!(decide(&source, &Options::default()).unwrap().satisfiable, holds);
    }
    let few: String = (0..8).map(|i| format!("(if x = {i} then y else 0) + ")).collect();
    let comparison =
        compare(&format!("{few}0 != 1"), "not (x in {0,1,2,3,4,5,6,7} and y = 1)", &Options::default());
    assert_eq!(comparison.unwrap().relation, Relation::Equal);
}

#[test]
fn long_sums_are_collected_exactly() {
    let sum =
        |factor: usize| (0..60).map(|i| format!("{} * x{i} + ", factor * (i + 1))).collect::<String>() + "0";
    let source = format!("let s = {}\nlet t = s + s/2\n4t - s + (t - s - s/2) * y = 5", sum(1));
    let comparison = compare(&source, &format!("theory int; {} = 5", sum(5)), &Options::default());
    assert_eq!(comparison.unwrap().relation, Relation::Equal);
}

#[test]
fn common_uses_of_a_huge_modulus_need_no_cases() {
    let cases = [
        ("x % 10^18 = 7", "x ≡ 7 (mod 10^18)"),
        ("x % 10^18 = (y + 1) % 10^18", "x ≡ y + 1 (mod 10^18)"),
        ("(x % 2^64 + y) % 2^32 = 5", "x + y ≡ 5 (mod 2^32)"),
        ("x % 2^64 < 2^64 - 1", "x ≢ -1 (mod 2^64)"),
        ("x % 2^64 <= 1", "x ≡ 0 (mod 2^64) or x ≡ 1 (mod 2^64)"),
        ("x div 2^32 div 2^32 = 1", "2^64 <= x < 2^65"),
        ("x = 10^18 * (x div 10^18) + x % 10^18", "x = x"),
    ];
    for (source, meaning) in cases {
        assert_eq!(
            compare(source, meaning, &Options::default()).unwrap().relation,
            Relation::Equal,
            "{source}"
        );
    }
    assert_eq!(solve("exists x. x = 7000 and y = x % 3000", &Options::default()).unwrap().text, "y = 1000");
}
