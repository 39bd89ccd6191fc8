//! `ask`: its words, and its cases against trying each point.

use diffnf::{Answer, QuestionKind, Relation, ask, compare};
use fastrand::Rng;

use super::{bounded, options};
use crate::oracle::expressions::{Expression, FREE, term};
use crate::oracle::{seeds, with_work};

fn asked(source: &str) -> Answer {
    ask(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn whole(term: &diffnf::Expression) -> i64 {
    term.text.replace('−', "-").parse().unwrap()
}

fn value_and_point(answer: &Answer) -> Option<(Option<i64>, Option<Vec<i64>>)> {
    assert!(answer.cases.len() <= 1 && answer.cases.iter().all(|case| case.when.smtlib == "true"));
    let case = answer.cases.first()?;
    Some((case.value.as_ref().map(whole), case.at.as_ref().map(|at| at.values().map(whole).collect())))
}

/// A source of [`bounded`] with a question before its formula.
fn with_question(source: &str, question: &str) -> String {
    source.replacen("vars x, y; ", &format!("\n{question} "), 1)
}

#[test]
fn solutions_are_given_as_a_person_would() {
    for (source, text) in [
        ("x + y + z = 6, 2y + 5z = -4, 2x + 5y - z = 27", "One solution: x = 5, y = 3, z = −2"),
        ("84x + 30y = 18", "x = 2 + 5t, y = −5 − 14t for t ∈ ℤ"),
        ("theory nat; 3x + 5y = 470", "32 solutions: x = 5t, y = 94 − 3t for t ∈ ℤ with 0 ≤ t ≤ 31"),
        ("theory nat; 3x + 5y = 47", "3 solutions: (x, y) = (4, 7), (9, 4), (14, 1)"),
        ("theory nat; 5n + 10d + 25q = 100", "29 solutions"),
        ("|2x - 7| = 3", "x = 2 or x = 5"),
        ("0 <= 2x <= 21", "11 solutions: 0 ≤ x ≤ 10"),
        ("3x = 6 (mod 11)", "x ≡ 2 (mod 11)"),
        ("theory real; 2x < 6", "x < 3"),
        ("x = 3 and y = y", "x = 3"),
        ("x + 1 > x", "Every x"),
        ("p or not p", "Always true"),
        ("p and not q", "One solution: p = true, q = false"),
        ("x = 2^400", "One solution: x = 2^400"),
        ("x in Z, y in R, 2y = x, 0 < x < 2", "One solution: x = 1, y = 1/2"),
        ("x < x", "No solution"),
        ("distinct(a, b, c, d, e, f, g)", "Infinitely many solutions"),
        ("theory nat; exists x, y. 3x + 5y = 8", "True, as with x = 1, y = 1"),
        ("forall x. 2x != 6", "False. Counterexample: x = 3"),
        ("forall x. exists y. y > x", "True"),
    ] {
        let answer = asked(source);
        assert_eq!((answer.asked, answer.text.as_str()), (QuestionKind::Solutions, text), "{source}");
    }
    assert_eq!(asked("theory real; 2x_1 = -1").latex, "\\text{One solution: }x_{1} = -\\frac{1}{2}");
}

#[test]
fn guessed_numbers_do_not_hide_the_other_solutions() {
    let lines = |source| asked(source).to_string().replace('\n', " | ");
    for (source, shown) in [
        ("x + y = 10, x - y = 3", "No whole solutions. Over ℝ: x = 13/2, y = 7/2 | numbers: the integers"),
        ("theory int; x + y = 10, x - y = 3", "No solution"),
        ("2x = 1 and 2 | y", "No solution | numbers: the integers"),
        ("exists k. x = 2k and x = 1", "No solution | numbers: the integers"),
        ("|3x - 1| = 5", "One solution: x = 2 | numbers: the integers | Over ℝ: x = −4/3 or x = 2"),
        ("|2x + 5| - 3 > 8", "x ≤ −9 ∨ x ≥ 4 | numbers: the integers | Over ℝ: x < −8 ∨ x > 3"),
        ("|2x - 1| = 5", "x = −2 or x = 3 | numbers: the integers"),
        (
            "solve 84x + 30y = 18",
            "x = (3 − 5y)/14 and y ∈ ℝ | numbers: the reals | In whole numbers: x = 2 + 5t, y = −5 − 14t for t ∈ ℤ",
        ),
        ("solve 2x + 4y = 1", "x = (1 − 4y)/2 and y ∈ ℝ | numbers: the reals | None is in whole numbers"),
    ] {
        assert_eq!(lines(source), shown, "{source}");
    }
}

#[test]
fn each_question_has_its_words() {
    for (source, text) in [
        ("maximize 3x + 5y subject to x <= 4, 2y <= 12, 3x + 2y <= 19, x, y >= 0", "37, at x = 7/3, y = 6"),
        ("maximize x subject to x >= y", "No greatest value: the objective is unbounded"),
        ("minimize x subject to x > 2", "No least value: 2 is approached, but not reached"),
        ("minimize x subject to x > 2, x < 1", "No solution"),
        ("maximize x subject to 97x <= -100", "−100/97 ≈ −1.0309, at x = −100/97"),
        ("count: 0.05n + 0.10d + 0.25q = 1.00, n, d, q >= 0", "29 solutions"),
        ("count: x > 0", "Infinitely many solutions"),
        ("first x, y: 3x + 5y = 47, x, y >= 0", "x = 4, y = 7"),
        ("first y, x: 3x + 5y = 47, x, y >= 0", "y = 1, x = 14"),
        ("last x, y: x <= 3, y >= x", "No last solution: with x = 3, y is unbounded above"),
        ("theory real\nfirst x: 2x > 1", "No first solution: x approaches 1/2, but does not reach it"),
        ("first p, q: p or q", "p = false, q = true"),
        ("last p, q: p xor q", "p = true, q = false"),
        ("1/2 + 1/3", "5/6"),
        ("1/3200", "1/3200 = 0.0003125"),
        ("2^70", "1180591620717411303424"),
    ] {
        assert_eq!(asked(source).text, text, "{source}");
    }
}

#[test]
fn textbook_questions_have_their_known_values() {
    for (source, value) in [
        ("Max Z = 40x1 + 30x2\ns.t.\nx1 + x2 ≤ 12\n2x1 + x2 ≤ 16\nx1, x2 ≥ 0", 400),
        ("min: 2 a + 3 b;\nc1: a + b >= 4.5;\nc2: a <= 3;\nint b;", 11),
        (
            r"\begin{align*} \min\quad & 4x + 7y \\ \text{s.t.}\quad & x + 2y \ge 7 \\ & x, y \in \mathbb{Z}_{\ge 0} \end{align*}",
            25,
        ),
        ("Maximize\n obj: 2 x + 3 y\nSubject To\n c1: x + y <= 4.5\nBounds\n y <= 2.5\nGeneral\n y\nEnd", 11),
        ("How many non-negative integer solutions does a + b + c = 12 have?", 91),
        ("gcd(84, 30)", 6),
        ("17 mod 5", 2),
        ("3^100 mod 7", 4),
    ] {
        assert_eq!(asked(source).cases[0].value.as_ref().map(whole), Some(value), "{source}");
    }
}

#[test]
fn an_integer_programme_has_its_relaxation_beside_it() {
    let lines = |source| asked(source).to_string().replace('\n', " | ");
    for (source, shown) in [
        (
            "maximize 5x + 8y subject to x + y <= 6, 5x + 9y <= 45, x, y ∈ ℕ",
            "40, at x = 0, y = 5 | Relaxed to ℝ: 165/4, at x = 9/4, y = 15/4",
        ),
        // The constraints are relaxed as they are written, and not as the integers would let them be tightened.
        (
            "maximize 2x + y subject to 2x + 2y <= 7, x, y ∈ ℕ",
            "6, at x = 3, y = 0 | Relaxed to ℝ: 7, at x = 7/2, y = 0",
        ),
        (
            "maximize x subject to 1 <= 3x + 3y <= 2, y >= 0, x, y ∈ ℤ",
            "No whole solutions | Relaxed to ℝ: 2/3, at x = 2/3, y = 0",
        ),
        ("maximize 2x + y subject to x + y <= 3, x, y ∈ ℕ", "6, at x = 3, y = 0"),
        ("maximize 2x + y subject to 2x + 2y <= 7, 2 | x, x, y ∈ ℕ", "5, at x = 2, y = 1"),
    ] {
        assert_eq!(lines(source), shown, "{source}");
    }
}

#[test]
fn random_questions_are_answered_as_by_trying_each_point() {
    for seed in seeds(40) {
        let (source, points) = bounded(seed);
        let found = |question: &str| value_and_point(&asked(&with_question(&source, question)));
        let count = (!points.is_empty()).then_some((Some(points.len() as i64), None));
        assert_eq!(found("count x, y:"), count, "{source}");
        let point = |point: Option<&Vec<i64>>| point.map(|point| (None, Some(point.clone())));
        assert_eq!(found("first x, y:"), point(points.first()), "{source}");
        assert_eq!(found("last y, x:"), point(points.iter().max_by_key(|at| (at[1], at[0]))), "{source}");

        let Expression { text, at } = term(&mut Rng::with_seed(!seed), FREE, seed as u32 % 3);
        let values = || points.iter().map(|point| at(point));
        let (word, best) =
            if seed % 4 < 2 { ("minimize", values().min()) } else { ("maximize", values().max()) };
        let optimum = found(&format!("{word} 0 + {text} subject to"));
        assert_eq!(optimum.as_ref().map(|(value, _)| value.unwrap()), best, "{source}, {text}");
        let is_best = |point: Vec<i64>| points.contains(&point) && Some(at(&point)) == best;
        assert!(optimum.is_none_or(|(_, point)| is_best(point.unwrap())), "{source}, {text}");
    }
}

#[test]
fn the_first_line_tells_the_truth_about_random_sets() {
    for seed in seeds(60) {
        let (source, mut points) = bounded(seed);
        // Narrow strips have few points.
        let width = [0, 1, 30][seed as usize % 3];
        points.retain(|at| (at[0] - 2 * at[1]).abs() <= width);
        let text = asked(&format!("{source} and |x - 2y| <= {width}")).text.replace('−', "-");
        let tuples: Vec<String> = points.iter().map(|at| format!("({}, {})", at[0], at[1])).collect();
        let expected = match &points[..] {
            [] => "No solution".into(),
            [only] => format!("One solution: x = {}, y = {}", only[0], only[1]),
            few if few.len() <= 5 => format!("{} solutions: (x, y) = {}", few.len(), tuples.join(", ")),
            many => format!("{} solutions", many.len()),
        };
        let is_too_dear = text.starts_with("There are solutions") || !text.contains("solution");
        assert!(text.starts_with(&expected) || (is_too_dear && !points.is_empty()), "{source}: {text}");
    }
}

#[test]
fn unknowns_are_given_in_terms_of_the_parameters() {
    for (source, text, when) in [
        ("solve for y: 2x + 3y = 6", "y = (6 − 2x)/3", "true"),
        ("theory int\nsolve for y: 2x + 3y = 6", "y = (6 − 2x)/3 if x ≡ 0 (mod 3)", "x ≡ 0 (mod 3)"),
        ("theory nat\nsolve for y: x + y = 6", "y = 6 − x if x ≤ 6", "x ≤ 6"),
        ("solve for x, y: x + y = a, x - y = b", "x = (a + b)/2, y = (a − b)/2", "true"),
        ("solve for x, y: x + y + z = a", "x = a − y − z with any y", "true"),
        ("solve for y: y = |x|", "y = x if x ≥ 0, or y = −x if x ≤ 0", "true"),
        ("solve for y: y = 2x, y != 4", "y = 2x if x ≠ 2", "x ≠ 2"),
        ("solve for y: 2x - 3y < 6", "y > (2x − 6)/3", "true"),
        ("solve for y: 0 <= y <= 1 - x", "y ≥ 0 and y ≤ 1 − x if x ≤ 1", "x ≤ 1"),
    ] {
        let answer = asked(source);
        assert_eq!((answer.text.as_str(), answer.cases[0].when.text.as_str()), (text, when), "{source}");
    }
}

#[test]
fn a_parametric_case_applies_just_where_there_are_solutions() {
    let mut terms = 0;
    for seed in seeds(40) {
        let (mut source, mut points) = bounded(seed);
        if seed % 4 < 2 {
            source += " and x + 2y = 3";
            points.retain(|at| at[0] + 2 * at[1] == 3);
        }
        let answer = asked(&with_question(&source, "solve for y:"));
        assert_eq!(
            (&answer.unknowns[..], &answer.parameters[..]),
            (&["y".to_string()][..], &["x".to_string()][..])
        );
        let same = |left: &str, right: String| {
            let [left, right] = [left, &right].map(|side| format!("theory {}; {side}", answer.theory));
            assert_eq!(
                compare(&left, &right, &options()).unwrap().relation,
                Relation::Equal,
                "{source}: {left}"
            );
        };
        let any = |case: fn(&Vec<i64>) -> String| {
            points.iter().fold("false".into(), |all, at| format!("{all} or {}", case(at)))
        };
        let when = answer.cases.first().map_or("false", |case| &case.when.text);
        same(when, any(|at| format!("x = {}", at[0])));
        if let Some(at) = answer.cases.first().and_then(|case| case.at.as_ref()) {
            same(
                &format!("({when}) and y = {}", at["y"]),
                any(|at| format!("(x = {} and y = {})", at[0], at[1])),
            );
            terms += 1;
        }
    }
    assert!(terms >= seeds(40).end / 5, "only {terms} had terms");
}

#[test]
fn the_other_variables_of_a_set_are_parameters() {
    for source in [
        "count [n] -> { S[i, j] : 0 <= i < j < n }",
        "card [n] -> { [] : 0 < n < 4 }",
        "lexmin [n] -> { [i] : 0 <= n <= i }",
        "lexmax [n] -> { [i] : i <= n <= 5 }",
        "maximize i subject to [n] -> { [i] : i <= n <= 5 }",
        "count {i : 0 <= i < n <= 3}",
        "|{(i, j) : 0 <= i < j < n}|",
    ] {
        assert_eq!(asked(source).parameters, ["n"], "{source}");
    }
    assert_eq!(asked("let n = 5\ncount [n] -> { [i, j] : 0 <= i < j < n }").text, "10 solutions");
    assert_eq!(asked("count i, n: [n] -> { [i] : 0 <= i < n <= 3 }").text, "6 solutions");
}

#[test]
fn more_work_never_takes_an_answer_away() {
    for source in ["theory nat; 3x + 5y = 47", "|3x - 1| = 5", "forall x. 2x != 6", "x + y = 10, x - y = 3"] {
        let answered = (0..60).map(|step| ask(source, &with_work(1.25_f64.powi(step + 15) as u64)).is_ok());
        let answered: Vec<bool> = answered.collect();
        assert!(answered.is_sorted() && answered[59], "{source}: {answered:?}");
    }
}
