use fastrand::Rng;

use super::{Play, play};
use crate::arith::Int;
use crate::options::Options;
use crate::solve::questions::game::Game;
use crate::syntax;

fn options() -> Options {
    Options { timeout: Some(0.0), max_work: Some(2_000_000_000), ..Options::default() }
}

fn after(source: &str, moves: &[&[&str]]) -> Play {
    let moves: Vec<Vec<String>> =
        moves.iter().map(|turn| turn.iter().map(|value| value.to_string()).collect()).collect();
    play(source, &moves, &options()).unwrap_or_else(|error| panic!("{source}: {error}")).expect(source)
}

#[test]
fn the_winning_term_is_found_and_played() {
    for (source, moves, term, value) in [
        ("forall x. exists y. x = 2y or x = 2y + 1", &["-7"][..], Some("⌊x/2⌋"), "-4"),
        ("forall x. exists y. y > x", &["10^3"], Some("x + 1"), "1001"),
        ("forall x. exists y. 0 <= y < 5 and 5 | x - y", &["13"], Some("x % 5"), "3"),
        ("theory real; forall x, y. x < y -> exists z. x < z < y", &["1", "2"], Some("(x + y)/2"), "3/2"),
        ("theory real; forall x, y. exists z. z >= x and z >= y", &["4", "0.5"], Some("max(x, y)"), "4"),
        (
            "theory real; forall e > 0. exists d > 0. forall x. |x| < d -> |3x| < e",
            &["1/2"],
            Some("e/3"),
            "1/6",
        ),
        ("forall x in R. exists k in Z. k <= x < k + 1", &["-7/2"], Some("⌊x⌋"), "-4"),
        ("forall x in R. exists k in Z. x <= k < x + 1", &["7/2"], Some("⌈x⌉"), "4"),
        ("forall n in Z. exists x in R. n < 2x < n + 1", &["3"], Some("(2n + 1)/4"), "7/4"),
        ("forall p. exists q. p xor q", &["true"], Some("¬p"), "false"),
        ("theory nat; exists x. forall y. y <= x", &["0"], Some("x + 1"), "1"),
        ("theory nat; forall x. exists y. y >= x - 1", &["5"], Some("x"), "5"),
        (
            "theory nat; forall x. exists y. y <= x and y >= x - 1 and (x = 0 or y < x)",
            &["5"],
            Some("max(0, x − 1)"),
            "4",
        ),
        ("forall p, q. exists r. r <-> p and q", &["true", "true"], None, "true"),
    ] {
        let game = after(source, &[moves]);
        let reply = &game.turns[1].choices[0];
        assert!(game.turns[1].by_engine, "{source}");
        assert_eq!(
            (reply.term.as_ref().map(|term| &*term.text), reply.value.as_deref()),
            (term, Some(value)),
            "{source}"
        );
    }
}

#[test]
fn the_end_shows_the_body_as_written_with_the_values_in_it() {
    for (source, moves, body, holds) in [
        ("forall x. exists y. x = 2y or x = 2y + 1", "-7", "-7 = 2·(-4) ∨ -7 = 2·(-4) + 1", true),
        ("forall e > 0. exists d. 0 < d <= e", "0", "0 > 0 → (∃d. 0 < d ≤ 0)", true),
        ("not exists x. x % 4 = 1 and 2 | x", "5", "5 % 4 = 1 ∧ 2 ∣ 5", false),
        ("forall x. (exists x. x = 1) and (exists y. y = x)", "2", "(∃x. x = 1) ∧ (∃y. y = 2)", true),
        ("(assert (forall ((x Int)) (exists ((y Int)) (= y x))))", "3", "-3 + 3 = 0", true),
    ] {
        let ending = after(source, &[&[moves]]).ending.expect(source);
        assert_eq!((&*ending.body.text, ending.holds), (body, holds), "{source}");
    }
}

#[test]
fn a_value_outside_the_domain_is_refused() {
    for (source, value, cause) in [
        ("forall x. exists y. y > x", "1/2", "`x` must be a whole number"),
        ("theory nat; forall x. exists y. y > x", "-1", "`x` must be at least 0"),
        ("forall x. exists y. y > x", "y", "`y` is not a number"),
        ("forall p. p or not p", "2", "`p` must be true or false"),
    ] {
        let error = play(source, &[vec![value.to_string()]], &options()).unwrap_err();
        assert_eq!(error.diagnostics()[0].message, cause);
    }
    assert!(play("exists x. x > y", &[], &options()).unwrap().is_none());
}

/// Two atoms over the variables, each as its coefficients, its constant and its relation.
type Body = [(Vec<i64>, i64, &'static str); 2];

fn random_body(rng: &mut Rng, count: usize, theory: &str) -> Body {
    let relations = ["> 0", "> 0", "!= 0", "= 0", if theory == "real" { "> 0" } else { "= 0 (mod 3)" }];
    [0; 2]
        .map(|_| ((0..count).map(|_| rng.i64(-3..=3)).collect(), rng.i64(-4..=4), relations[rng.usize(..5)]))
}

fn written(body: &Body, is_conjunction: bool) -> String {
    let atoms = body.each_ref().map(|(coefficients, constant, relation)| {
        let terms: String = coefficients.iter().enumerate().map(|(at, a)| format!("({a})x{at} + ")).collect();
        format!("{terms}({constant}) {relation}")
    });
    atoms.join(if is_conjunction { " and " } else { " or " })
}

/// The values are fractions, each as its numerator and denominator.
fn holds(body: &Body, is_conjunction: bool, values: &[(i128, i128)]) -> bool {
    let unit: i128 = values.iter().map(|(_, below)| below).product();
    let truths = body.each_ref().map(|(coefficients, constant, relation)| {
        let terms =
            coefficients.iter().zip(values).map(|(a, (above, below))| i128::from(*a) * above * unit / below);
        let sum = terms.sum::<i128>() + i128::from(*constant) * unit;
        match *relation {
            "> 0" => sum > 0,
            "!= 0" => sum != 0,
            "= 0" => sum == 0,
            _ => sum % 3 == 0,
        }
    });
    if is_conjunction { truths == [true; 2] } else { truths != [false; 2] }
}

#[test]
fn the_engine_never_loses_against_random_moves() {
    let mut engine_moves = 0;
    for seed in 0..120 {
        let (mut rng, theory) = (Rng::with_seed(seed), ["int", "real", "nat"][seed as usize % 3]);
        let (count, is_conjunction) = (rng.usize(2..=4), rng.bool());
        let body = random_body(&mut rng, count, theory);
        let prefix: String =
            (0..count).map(|at| format!("{} x{at}. ", ["forall", "exists"][rng.usize(..2)])).collect();
        let source = format!("theory {theory}; {prefix}{}", written(&body, is_conjunction));
        let mut moves = Vec::new();
        let game = loop {
            let game = play(&source, &moves, &options())
                .unwrap_or_else(|error| panic!("{source}: {error}"))
                .expect(&source);
            if game.ending.is_some() {
                break game;
            }
            let mut value = || rng.i64(if theory == "nat" { 0 } else { -9 }..=9).to_string();
            moves.push(game.turns.last().unwrap().choices.iter().map(|_| value()).collect());
        };
        let fraction = |text: &str| {
            text.split_once('/')
                .map_or_else(|| (text.parse().unwrap(), 1), |(a, b)| (a.parse().unwrap(), b.parse().unwrap()))
        };
        let values: Vec<_> = game
            .turns
            .iter()
            .flat_map(|turn| &turn.choices)
            .map(|choice| fraction(choice.value.as_ref().unwrap()))
            .collect();
        assert_eq!(holds(&body, is_conjunction, &values), game.truth, "{source} with {values:?}");
        assert!(theory != "nat" || values.iter().all(|(above, _)| *above >= 0), "{source} with {values:?}");
        engine_moves += game.turns.iter().filter(|turn| turn.by_engine).count();
    }
    assert!(engine_moves > 100, "the engine made only {engine_moves} moves");
}

#[test]
fn a_claimed_term_wins_and_stays_within_the_natural_numbers() {
    let mut claimed = 0;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let (body, is_conjunction) = (random_body(&mut rng, 3, "nat"), rng.bool());
        let source = format!("theory nat; forall x0, x1. exists x2. {}", written(&body, is_conjunction));
        let budget = options().budget();
        let sentence = syntax::read(&source, &options(), &budget).unwrap();
        let Some(mut game) = Game::new(sentence, &budget).unwrap().filter(|game| game.truth) else {
            continue;
        };
        (0..2).for_each(|variable| game.point.set_number(variable, Int::from(rng.i64(0..=9)).into()));
        let Some(term) = game.answer(1, &budget).unwrap().remove(0) else { continue };
        for (a, b) in (0..12).flat_map(|a| (0..12).map(move |b| (a, b))) {
            game.point.set_number(0, Int::from(a).into());
            game.point.set_number(1, Int::from(b).into());
            let reply = term.value(&game.point).to_integer().to_i64().unwrap();
            let values = [a, b, reply].map(|value| (i128::from(value), 1));
            assert!(reply >= 0 && holds(&body, is_conjunction, &values), "{source}: {term:?} at {values:?}");
        }
        claimed += 1;
    }
    assert!(claimed > 40, "only {claimed} terms were claimed");
}
