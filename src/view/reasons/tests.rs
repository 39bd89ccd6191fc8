//! Reads each reason as it is printed, and does its arithmetic as a student would.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_rational::Rational64 as Number;
use num_traits::{Signed, Zero};

use super::why::why;
use super::{Conflict, conflict};
use crate::budget::Budget;
use crate::theory::tests::seeds;

/// By variable, with the constant under "".
type Sum = BTreeMap<String, Number>;

/// `sum < 0`, `sum ≤ 0` or `sum = 0`.
#[derive(Clone, Debug, PartialEq)]
struct Relation {
    sum: Sum,
    sign: char,
}

fn add(total: &mut Sum, times: Number, sum: &Sum) {
    sum.iter().for_each(|(name, a)| *total.entry(name.clone()).or_default() += times * a);
    total.retain(|_, a| !a.is_zero());
}

fn scaled(times: Number, sum: &Sum) -> Sum {
    let mut total = Sum::new();
    add(&mut total, times, sum);
    total
}

fn sum(text: &str) -> Sum {
    let mut total = Sum::new();
    for term in
        text.replace('−', "-").replace(' ', "").replace('-', "+-").split('+').filter(|it| !it.is_empty())
    {
        let (digits, name) = term.split_at(term.find(char::is_alphabetic).unwrap_or(term.len()));
        let times = if ["", "-"].contains(&digits) { format!("{digits}1") } else { digits.into() };
        add(&mut total, times.parse().expect(text), &Sum::from([(name.into(), 1.into())]));
    }
    total
}

/// With whether it is written from the greater side. An equation is its left side less its right.
fn relation(text: &str) -> Option<(Relation, bool)> {
    let [sign] = Vec::from_iter(text.matches(['<', '≤', '=', '≥', '>']))[..] else { return None };
    let (left, right) = text.split_once(sign)?;
    let mut difference = sum(left);
    add(&mut difference, (-1).into(), &sum(right));
    Some(match sign {
        "≥" => (Relation { sum: scaled((-1).into(), &difference), sign: '≤' }, true),
        ">" => (Relation { sum: scaled((-1).into(), &difference), sign: '<' }, true),
        _ => (Relation { sum: difference, sign: sign.chars().next()? }, false),
    })
}

impl Relation {
    fn constant(&self) -> Number {
        self.sum.get("").copied().unwrap_or_default()
    }

    fn gcd(&self) -> i64 {
        self.sum.iter().filter(|(name, _)| !name.is_empty()).fold(0, |gcd, (_, a)| gcd.gcd(a.numer()))
    }

    fn is_same(&self, other: &Relation) -> bool {
        self == other
            || (self.sign == '=' && other.sign == '=' && self.sum == scaled((-1).into(), &other.sum))
    }

    fn rounded(&self) -> Relation {
        let most = (-self.constant() - Number::from(i64::from(self.sign == '<'))) / self.gcd();
        let mut sum = scaled(Number::new(1, self.gcd()), &self.sum);
        sum.insert("".into(), -most.floor());
        Relation { sum: scaled(1.into(), &sum), sign: '≤' }
    }
}

/// Follows a reason, in which `known` may be used. Gives what each of its sums comes to.
fn follow(reason: &str, mut known: Vec<Relation>) -> Vec<Relation> {
    let (mut summands, mut results) = (Vec::<(Number, Relation, bool)>::new(), Vec::new());
    let (mut direction, mut times, mut last) = (Number::zero(), None::<Number>, None::<Relation>);
    let pieces = Vec::from_iter(reason.split('`'));
    for pair in pieces.chunks_exact(2) {
        let (words, quote) =
            (Vec::from_iter(pair[0].split([' ', '\n', ',', '.']).filter(|it| !it.is_empty())), pair[1]);
        for (at, word) in words.iter().enumerate() {
            match *word {
                "Add" | "From" | "Take" => direction = 1.into(),
                "subtract" | "Subtract" => direction = (-1).into(),
                "signs" => summands.iter_mut().for_each(|summand| summand.0 = -summand.0),
                "times" if at > 0 => times = words[at - 1].parse().ok(),
                "multiple" => {
                    let equation = last.as_ref().filter(|last| last.sign == '=').expect(reason);
                    assert_eq!(words[at + 2].parse(), Ok(equation.gcd()), "{reason}");
                    assert!(!(equation.constant() / equation.gcd()).is_integer(), "{reason}");
                }
                _ => {}
            }
        }
        let Some((said, from_greater)) = relation(quote) else {
            times = quote.parse().ok().filter(|_| !direction.is_zero());
            continue;
        };
        match words.last().copied().unwrap_or_default() {
            "gives" | "leave" => {
                let mut total = Relation { sum: Sum::new(), sign: '=' };
                for (times, part, is_from_greater) in summands.drain(..) {
                    // Left sides are added to left sides, so all must point one way.
                    assert!(
                        part.sign == '=' || (times.is_positive() && is_from_greater == from_greater),
                        "{reason}"
                    );
                    add(
                        &mut total.sum,
                        if part.sign == '=' && from_greater { -times } else { times },
                        &part.sum,
                    );
                    total.sign = "<≤=".chars().find(|sign| [total.sign, part.sign].contains(sign)).unwrap();
                }
                assert_eq!(total, said, "{reason}");
                direction = Number::zero();
                results.push(total);
            }
            "means" => assert_eq!(last.expect(reason).rounded(), said, "{reason}"),
            _ if !direction.is_zero() => {
                assert!(known.iter().any(|it| it.is_same(&said)), "{quote} in {reason}");
                summands.push((direction * times.take().unwrap_or(1.into()), said.clone(), from_greater));
            }
            "numbers" | "of" | "have" => {
                assert!(known.iter().any(|it| it.is_same(&said)), "{quote} in {reason}")
            }
            // A case or a definition, which the checker has seen to.
            _ => {}
        }
        if words.last() == Some(&"leave") {
            let is_true =
                said.constant().is_negative() && said.sign != '=' || said.sum.is_empty() && said.sign != '<';
            assert!(said.gcd() == 0 && !is_true, "{reason}");
        }
        known.push(said.clone());
        last = Some(said);
    }
    results
}

fn conflict_of(source: &str) -> (Vec<&str>, String) {
    let Conflict { spans, reason } =
        conflict(source, &Default::default(), &Budget::unlimited()).expect(source);
    (spans.iter().map(|span| &source[span.start as usize..span.end as usize]).collect(), reason.to_string())
}

fn random_atom(random: &mut fastrand::Rng, signs: &[&str]) -> String {
    let [a, b, c, d] = [1..7, -6..7, -3..4, -12..13].map(|range| random.i64(range));
    let [first, second] = if random.bool() { ["x", "y"] } else { ["y", "x"] };
    format!("{a}{first} + {b}{second} + {}z {} {d}", c / 2, random.choice(signs).unwrap())
}

fn premises(atoms: &[String]) -> Vec<Relation> {
    let signed = |atom: &String| atom.replace("<=", "≤").replace(">=", "≥");
    atoms
        .iter()
        .filter(|atom| !atom.contains(['!', '(']))
        .map(|atom| relation(&signed(atom)).unwrap().0)
        .collect()
}

#[test]
fn a_conflict_is_minimal_and_every_line_of_its_reason_is_right() {
    let (mut conflicts, mut reasons) = (0, 0);
    for seed in seeds(500) {
        let mut random = fastrand::Rng::with_seed(seed);
        let theory = if seed % 3 == 0 { "real" } else { "int" };
        let mut atoms =
            Vec::from_iter((0..5).map(|_| random_atom(&mut random, &["<=", ">=", "<", ">", "=", "=", "!="])));
        atoms.push(match theory {
            "int" => format!("{} (mod {})", random_atom(&mut random, &["="]), random.i64(2..9)),
            _ => format!("({} or {})", random_atom(&mut random, &["<"]), random_atom(&mut random, &[">="])),
        });
        let source = |atoms: &[&str]| format!("theory {theory}; true and {}", atoms.join(" and "));
        let has_solution = |atoms: &[&str]| {
            atoms.is_empty() || crate::decide(&source(atoms), &Default::default()).unwrap().satisfiable
        };
        let all = Vec::from_iter(atoms.iter().map(String::as_str));
        if has_solution(&all) {
            continue;
        }
        let whole = source(&all);
        let (marked, reason) = conflict_of(&whole);
        let core = Vec::from_iter(
            atoms
                .iter()
                .filter(|atom| marked.iter().any(|it| *atom == it || **atom == format!("({it})")))
                .cloned(),
        );
        let parts = Vec::from_iter(core.iter().map(String::as_str));
        assert!(parts.len() == marked.len() && !has_solution(&parts), "{whole}: {marked:?}");
        assert!(
            (0..parts.len()).all(|at| has_solution(&[&parts[..at], &parts[at + 1..]].concat())),
            "{whole}"
        );
        follow(&reason, premises(&core));
        conflicts += 1;
        reasons += usize::from(reason.contains('`'));
    }
    assert!(conflicts > 200 && reasons * 100 > conflicts * 97, "{reasons} of {conflicts}");
}

#[test]
fn the_multiples_of_an_optimum_add_up_to_its_bound() {
    let mut optima = 0;
    for seed in seeds(150) {
        let mut random = fastrand::Rng::with_seed(seed);
        let atoms =
            Vec::from_iter((0..6).map(|_| random_atom(&mut random, &["<=", ">=", "<=", ">=", "<", "="])));
        let (objective, is_least) =
            (format!("{}x + {}y", random.i64(1..6), random.i64(-5..6)), random.bool());
        let formula = format!("theory real; vars x, y, z; {}", atoms.join(", "));
        let found = crate::optimize(&formula, &objective, &Default::default()).unwrap();
        let Some(value) = if is_least { found.least } else { found.greatest }.and_then(|it| it.value) else {
            continue;
        };
        let source = format!(
            "{} {objective} subject to {}",
            if is_least { "minimize" } else { "maximize" },
            atoms.join(", ")
        );
        let told = serde_json::to_value(why(&source, Some(&value), &Default::default()).unwrap()).unwrap();
        let paragraphs =
            told["paragraphs"].as_array().unwrap().iter().map(|it| it["prose"].as_str().unwrap());
        let reason = Vec::from_iter(paragraphs).join("\n");
        let bound = relation(&format!("{objective} {} {value}", if is_least { '≥' } else { '≤' })).unwrap().0;
        let is_bound = |it: &Relation| {
            it.sum == bound.sum || (it.sign == '=' && it.sum == scaled((-1).into(), &bound.sum))
        };
        let sums = follow(&reason, premises(&atoms));
        assert!(
            sums.iter().chain(&premises(&atoms)).any(is_bound) && !reason.is_empty(),
            "{source}: {reason}"
        );
        optima += 1;
    }
    assert!(optima > 25, "{optima}");
}

#[test]
fn a_value_that_can_be_bettered_gets_no_reason() {
    let source = "maximize x + y subject to x <= 2, y <= 3";
    let paragraphs = |value| {
        serde_json::to_value(why(source, Some(value), &Default::default()).unwrap()).unwrap()["paragraphs"]
            .clone()
    };
    assert_eq!(paragraphs("4"), serde_json::json!([]));
    assert_eq!(
        paragraphs("5")[0]["prose"],
        "Add `x ≤ 2` and `y ≤ 3`. That gives `x + y ≤ 5`, so the objective is at most 5."
    );
}

#[test]
fn the_usual_questions_get_the_usual_reasons() {
    for (source, marked, said) in [
        (
            "x + y <= 4, x >= 3, x != 9, y >= 2",
            &["x + y <= 4", "x >= 3", "y >= 2"][..],
            "leave `5 ≤ 4`, which is false",
        ),
        ("6x + 10y = 7, x > 0", &["6x + 10y = 7"], "is a multiple of 2, and 7 is not"),
        ("x + y = 10, x - y = 3", &["x + y = 10", "x - y = 3"], "`2y = 7`"),
        ("x % 4 = 1, x % 6 = 2", &["x % 4 = 1", "x % 6 = 2"], "Write `x ≡ 2 (mod 6)` as `x − 6m = 2`"),
        ("1 < 2x < 2", &["1 < 2x", "2x < 2"], "In whole numbers `2x > 1` means `x ≥ 1`"),
        ("theory nat; 3x + 5y = 7", &["3x + 5y = 7"], "`0 ≤ y ≤ 1`, which leaves 2 cases"),
        ("6a + 9b + 20c = 43, a, b, c in N", &["6a + 9b + 20c = 43", "a, b, c in N"], "\n- Suppose `c = 1`."),
        ("|x| <= 2, y > 0, x > 2", &["|x| <= 2", "x > 2"], "`2 < 2`"),
        ("p and (p -> q) and not q and r", &["p", "p -> q", "not q"], "makes `q` both true and false"),
        ("not (x > 3 -> x > 2)", &["x > 3", "x > 2"], "`3 < 2`"),
        ("(exists k. x = 2k) and (exists k. x = 2k + 1)", &["x = 2k", "x = 2k + 1"], "`2k − 2k' = 1`"),
        ("n in Z, x in R, 2x = 1, n = x", &["2x = 1", "n = x"], "`2n = 1`. Its left side"),
        ("x in R, n in Z, n < x < n + 1, x in Z", &["n < x", "x < n + 1", "x in Z"], "for `⌊x⌋`"),
        ("y = 2, x = x + 1", &["x = x + 1"], "false as it stands"),
        ("x > 0 and forall y. y < x", &["forall y. y < x"], "No short reason"),
        ("(declare-const x Int)(assert (> x 2))(assert (< 2 1))", &["(< 2 1)"], "false as it stands"),
    ] {
        let (spans, reason) = conflict_of(source);
        assert!(spans == marked && reason.contains(said), "{source}: {spans:?} {reason}");
    }
}
