//! QDIMACS and DIMACS files, tidy or not.

use diffnf::{Format, Options, decide, parse};
use fastrand::Rng;

fn holds(prefix: &[(bool, usize)], clauses: &[Vec<i32>], values: u32) -> bool {
    let Some((&(exists, variable), rest)) = prefix.split_first() else {
        return clauses
            .iter()
            .all(|clause| clause.iter().any(|literal| (values >> literal.abs() & 1 == 1) == (*literal > 0)));
    };
    let [low, high] = [0, 1].map(|bit| holds(rest, clauses, values | bit << variable));
    if exists { low || high } else { low && high }
}

/// The command prints values just when the outermost block wins, and those values do win.
#[cfg(feature = "cli")]
fn check_printed_values(file: &str, prefix: &[(bool, usize)], clauses: &[Vec<i32>]) {
    let output = crate::command::run(&["-"], file).output;
    let literals: Vec<i32> =
        output.lines().skip(1).map(|line| line[2..line.len() - 2].parse().unwrap()).collect();
    let occurs =
        |variable: usize| clauses.iter().flatten().any(|literal| literal.unsigned_abs() as usize == variable);
    let is_bound =
        |variable: usize| ["e", "a"].iter().any(|kind| file.contains(&format!("\n{kind} {variable} 0")));
    let prefix: Vec<(bool, usize)> =
        prefix.iter().copied().filter(|(_, v)| occurs(*v) || is_bound(*v)).collect();
    let (exists, is_true) = (prefix[0].0, holds(&prefix, clauses, 0));
    assert!(output.starts_with(&format!("s cnf {}", u8::from(is_true))), "{file}");
    let block = prefix.iter().take_while(|entry| entry.0 == exists).count();
    assert_eq!(literals.len(), if is_true == exists { block } else { 0 }, "{file}");
    let values = literals.iter().filter(|literal| **literal > 0).map(|literal| 1 << literal).sum();
    assert_eq!(holds(&prefix[literals.len()..], clauses, values), is_true, "{file}");
}

#[test]
fn random_files_agree_with_direct_evaluation() {
    let (mut rng, mut true_ones) = (Rng::with_seed(3), 0);
    for _ in 0..200 {
        let free = rng.usize(..3);
        let prefix: Vec<(bool, usize)> =
            (1..=7).map(|variable| (variable <= free || rng.u8(..3) > 0, variable)).collect();
        let clause = |_| (0..3).map(|_| rng.i32(1..=7) * if rng.bool() { 1 } else { -1 }).collect();
        let clauses: Vec<Vec<i32>> = (0..9).map(clause).collect();
        let mut file = String::from("p cnf 7 9\n");
        file.extend(
            prefix[free..]
                .iter()
                .map(|(exists, variable)| format!("{} {variable} 0\n", if *exists { 'e' } else { 'a' })),
        );
        file.extend(clauses.iter().map(|clause| format!("{} {} {} 0\n", clause[0], clause[1], clause[2])));
        let expected = holds(&prefix, &clauses, 0);
        assert_eq!(decide(&file, &Options::default()).unwrap().satisfiable, expected, "{file}");
        #[cfg(feature = "cli")]
        check_printed_values(&file, &prefix, &clauses);
        true_ones += u32::from(expected);
    }
    assert!((40..160).contains(&true_ones));
}

#[test]
fn untidy_files_are_read() {
    let cases = [
        ("\u{feff}c é\r\n\r\np  cnf 1 99\r\na 0\r\ne 1 0\r\n1\r\nc within\r\n0 -1", false),
        ("p cnf 0 0", true),
        ("p cnf 1 1 c header\ne 1 0 c block\n1 0 comment -1 0", true),
        ("p cnf 1 1\n0\n", false),
        ("p cnf 1 1\n1 0\n%\n0\n", true),
        ("p cnf 99999999999 1\na 5 0\n5 4000000000 0\n", true),
    ];
    for (file, expected) in cases {
        assert_eq!(decide(file, &Options::default()).unwrap().satisfiable, expected, "{file}");
    }
}

#[test]
fn the_format_is_recognised_from_the_text() {
    let format = |source| parse(source, &Options::default()).unwrap().format;
    assert_eq!(format("c a comment\np cnf 3 1\n2 0"), Format::Qdimacs);
    assert_eq!(format("\u{feff}; a comment\n( set-logic ALL )"), Format::Smtlib);
    for source in ["c and\np", "(push or pop)", "(set-x = 1)", "(assert)"] {
        assert_eq!(format(source), Format::Formula);
    }
    assert_eq!(parse("p cnf 3 1\n2 0", &Options::default()).unwrap().variables, ["x1", "x2", "x3"]);
}
