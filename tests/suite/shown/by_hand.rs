//! The working by hand, read back as it is printed: each line is true, and the end is the step's set.

use diffnf::steps::Passage;
use fastrand::Rng;

use num_traits::One;

use super::blackboard::{Claim, Number, Point, RELATIONS};
use super::marking::{check_arithmetic, check_lines_at, conclusion, lines, quotations};
use super::{assert_same_set, options};

const UNKNOWNS: [char; 4] = ['w', 'x', 'y', 'z'];

/// A conjunction, in signs that both the engine and the blackboard read.
struct Exercise {
    theory: &'static str,
    atoms: Vec<String>,
    /// Where to look for solutions.
    candidates: Vec<Point>,
}

fn working(source: &str) -> Vec<Passage> {
    let steps = diffnf::explain(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}")).steps;
    steps.into_iter().flat_map(|step| step.by_hand).collect()
}

fn written(passages: &[Passage]) -> String {
    let display = |passage: &Passage| passage.display.clone().map(|it| it.text + "\n").unwrap_or_default();
    passages.iter().map(|passage| format!("{}\n{}", passage.prose, display(passage))).collect()
}

/// Gives the working as text, and the number of solutions at which its lines were tried.
fn check(Exercise { theory, atoms, candidates }: &Exercise) -> (String, usize) {
    let source = format!("theory {theory}\n{}", atoms.join(" and "));
    let step = diffnf::explain(&source, &options()).unwrap().steps.pop().unwrap();
    let (passages, text) = (&step.by_hand, written(&step.by_hand));
    if passages.is_empty() || text.contains("left out") {
        return (String::new(), 0);
    }
    println!("{source}\n{text}");
    let heading = passages.iter().find(|passage| passage.prose.as_str().contains("with columns for"));
    let columns = heading.map_or(Vec::new(), |it| quotations(it)[0].replace(", ", "").chars().collect());
    let lines = lines(passages, &columns);
    check_arithmetic(passages, &lines);

    // The sentences that say what a new letter stands for.
    let mut claims = lines.concat();
    for passage in passages {
        let defines =
            ["The first says", "the two congruences", ". Put `", "smaller numbers", "must be an integer"];
        if defines.iter().any(|words| passage.prose.as_str().contains(words)) {
            claims.extend(
                quotations(passage).into_iter().filter(|it| it.contains(RELATIONS)).map(String::from),
            );
        }
    }
    let rows: Vec<Claim> =
        atoms.iter().filter(|atom| atom.contains(['=', '≡'])).map(|atom| Claim::read(atom)).collect();
    let solutions = candidates.iter().filter(|point| rows.iter().all(|row| row.holds(point)));
    let tried = solutions.take(4).map(|solution| check_lines_at(solution, &claims)).count();

    if !text.ends_with("That holds for every integer.\n") || passages.len() == 2 {
        assert_same_set(theory, &conclusion(passages, &lines), &step.result.text);
    }
    assert_same_set(theory, &step.formula.text, &atoms.join(" and "));
    (text, tried)
}

/// Checks an exercise for each seed. Between them the workings must use all these words, and have solutions.
fn check_all(seeds: u64, exercise: fn(&mut Rng) -> Exercise, words: &[&str]) {
    let (texts, tried): (Vec<String>, Vec<usize>) =
        (0..seeds).map(|seed| check(&exercise(&mut Rng::with_seed(seed)))).unzip();
    let with_solutions = tried.iter().filter(|tried| **tried > 0).count() as u64;
    let without_working = texts.iter().filter(|text| text.is_empty()).count() as u64;
    assert!(
        with_solutions > seeds / 3 && without_working < seeds / 10,
        "{with_solutions}, {without_working}"
    );
    words.iter().for_each(|words| assert!(texts.iter().any(|text| text.contains(words)), "{words}"));
}

fn signed(number: impl std::fmt::Display) -> String {
    format!("({number})").replace('-', "−")
}

/// Equations that a planted point solves, unless one is spoilt; some with fractions or with unknowns on both sides.
fn equations(rng: &mut Rng, theory: &'static str, count: usize, size: i128) -> Exercise {
    let unknowns = &UNKNOWNS[..rng.usize(2..=4)];
    let denominator = if theory == "real" { rng.i128(1..=3) } else { 1 };
    let planted: Point =
        unknowns.iter().map(|&name| (name, Number::new(rng.i128(-2..=6), denominator))).collect();
    let mut atoms = Vec::new();
    for _ in 0..count {
        let (common, below) = (rng.i128(1..=3), if rng.usize(..5) == 0 { 6 } else { 1 });
        let mut coefficient = || Number::new(common * rng.i128(1..=size) * [1, 1, -1][rng.usize(..3)], below);
        let terms: Vec<(char, Number)> = unknowns.iter().map(|&name| (name, coefficient())).collect();
        let right: Number = terms.iter().map(|(name, a)| a * planted[name]).sum();
        let right = signed(if rng.usize(..6) == 0 { right + Number::one() } else { right });
        let mut terms: Vec<String> = terms.iter().map(|(name, a)| format!("{}{name}", signed(a))).collect();
        let moved = if rng.usize(..4) == 0 { format!(" − {}", terms.remove(0)) } else { String::new() };
        atoms.push(format!("{} = {right}{moved}", terms.join(" + ")));
    }
    if rng.usize(..3) == 0 {
        atoms.extend(unknowns.iter().map(|name| format!("{name} {} 0", ["≥", ">"][rng.usize(..2)])));
    }
    Exercise { theory, atoms, candidates: vec![planted] }
}

#[test]
fn one_equation_in_integers_is_worked_truly() {
    let words = [
        "Work back",
        "one unknown fewer",
        "but not",
        "smaller numbers",
        "Divide both",
        "⇒ w =",
        "is at least",
    ];
    check_all(
        200,
        |rng| {
            let size = [6, 40, 3000][rng.usize(..3)];
            equations(rng, "int", 1, size)
        },
        &words,
    );
}

#[test]
fn systems_over_the_reals_are_worked_truly() {
    let words = ["↔", "says that `0 =", "is free", "are free", "Read off", "cannot be", "meet these"];
    check_all(
        120,
        |rng| {
            let count = rng.usize(2..=4);
            equations(rng, "real", count, 3)
        },
        &words,
    );
}

#[test]
fn systems_in_integers_are_worked_truly() {
    let words =
        ["is not an integer", "It is one just when", "solve this in integers", "but not", "Substitute back"];
    check_all(
        150,
        |rng| {
            let count = rng.usize(2..=3);
            equations(rng, "int", count, 4)
        },
        &words,
    );
}

#[test]
fn congruences_are_worked_truly() {
    let exercise = |rng: &mut Rng| {
        let (count, planted) = (rng.usize(1..=3), rng.i128(..) % 40);
        let mut congruence = |_| {
            let (a, modulus) = (
                if rng.usize(..3) == 0 { 1 } else { rng.i128(-20..60) * 2 + rng.i128(1..=2) },
                rng.i128(2..40),
            );
            let b = if rng.usize(..4) == 0 { rng.i128(0..50) } else { a * planted % modulus };
            format!("{}x ≡ {} (mod {modulus})", signed(if a == 0 { 7 } else { a }), signed(b))
        };
        let mut atoms: Vec<String> = (0..count).map(&mut congruence).collect();
        atoms.extend((rng.usize(..4) == 0).then(|| "0 ≤ x < 90".into()));
        Exercise { theory: "int", atoms, candidates: (-40..40).map(|x| [('x', x.into())].into()).collect() }
    };
    let words = [
        "an inverse of",
        "and the modulus by",
        "that makes",
        "are one",
        "on its own",
        "but not",
        "That is false",
    ];
    check_all(250, exercise, &words);
}

#[test]
fn the_working_starts_from_the_numbers_that_were_typed() {
    for (source, lines) in [
        ("solve 84x + 30y = 18 in integers", "84 = 2 · 30 + 24|= 3 · 30 − 1 · 84|x = −3 + 5s\ny = 9 − 14s"),
        ("18 = 84x + 30y", "84x + 30y = 18|84 = 2 · 30 + 24"),
        ("17x ≡ 1 (mod 43)", "43 = 2 · 17 + 9|x ≡ −5 ≡ 38 (mod 43)"),
        ("6x = 4 mod 10", "10 = 1 · 6 + 4|3x ≡ 2 (mod 5)|x ≡ 4, 9 (mod 10)"),
        ("x % 3 = 2, x % 5 = 3, x % 7 = 2, 0 < x < 100", "x ≡ 8 (mod 15)|x ≡ 23 (mod 105)|⇒ x = 23"),
        ("theory nat; 3x + 5y = 23", "x = 1, y = 4|x = 6, y = 1"),
        ("2x = 3, x >= 0", "2x = 3|no solution"),
        ("solve x/2 + y/3 = 1, x = y + 7", "[ 3   2 | 6 ]|x = 4\ny = −3"),
        ("z = 0 or exists a. 4a + 6t = 2", "6 = 1 · 4 + 2|for any integer `s`"),
        ("4x + 6y = 2 and 5 | x", "only the solutions with `x ≡ 0 (mod 5)`"),
        ("let f(a) = 4x + 6y = a; f(3) or f(5)", "but not `3`|but not `5`"),
        ("gcd(1071, 462)", "1071 = 2 · 462 + 147|= 7 · 462 − 3 · 1071"),
    ] {
        let text = written(&working(source));
        lines
            .replace(" | ", " ¦ ")
            .split('|')
            .for_each(|line| assert!(text.contains(&line.replace('¦', "|")), "{line}\n{text}"));
    }
    for source in ["6x ≡ 4 (mod 10)", "17x ≡ 12 (mod 5)", "2x + y − z = 8 ∧ −3x − y + 2z = −11"]
    {
        assert_eq!(diffnf::explain(source, &options()).unwrap().steps[0].formula.text, source);
    }
}

#[test]
fn what_needs_no_working_has_none_and_a_huge_one_is_declined() {
    for source in ["x = 3", "y = 2, x = 1", "x ≡ 1 (mod 3)", "exists y. x = 3y + 1", "x + y <= 3", "p and q"]
    {
        assert_eq!(working(source), [], "{source}");
    }
    let long_system = Vec::from_iter((0..30).map(|at| format!("2x{at} + 3x{} = 5", at + 1))).join(", ");
    for source in ["10^40 x + 7y = 1", &long_system] {
        assert_eq!(written(&working(source)), "The working would be too long, so it is left out.\n");
    }
    // Neighbouring Fibonacci numbers take the most divisions: F(60) and F(59) take 58.
    let longest = working("1548008755920x + 956722026041y = 1");
    check_arithmetic(&longest, &lines(&longest, &[]));
    assert_eq!(
        written(&longest).lines().filter(|line| line.contains(" = 1 · ") && line.contains(" + ")).count(),
        57
    );
}

#[test]
fn a_name_stays_text_in_a_display() {
    let script =
        "(declare-const |```\n<b>%| Int)(declare-const y Int)(assert (= (+ (* 4 |```\n<b>%|) (* 6 y)) 2))";
    let handouts = diffnf::explain(script, &options()).unwrap().handouts;
    let mut outside =
        handouts.markdown.split("\n```\n").step_by(2).flat_map(|text| text.split('`').step_by(2));
    assert!(handouts.markdown.contains("<b>%» = −1 + 3t") && outside.all(|text| !text.contains('<')));
    assert!(!handouts.latex.replace("\\%", "").contains('%'));
}
