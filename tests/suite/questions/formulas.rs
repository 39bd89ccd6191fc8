//! Answers that are formulas in parameters. Each is tried on a whole window of values, so on its borders too.

use diffnf::{Answer, AnswerCase, ask};
use fastrand::Rng;

use super::options;
use crate::oracle::expressions::{Expression, FREE, formula};
use crate::oracle::ground::{Exact, evaluated};
use crate::oracle::seeds;

fn answer(source: &str) -> Answer {
    ask(source, &options()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn case_at<'a>(answer: &'a Answer, values: &[(&str, Exact)]) -> Option<&'a AnswerCase> {
    let mut cases = answer.cases.iter().filter(|case| evaluated(&case.when.smtlib, values) == 1.into());
    let case = cases.next();
    assert!(cases.next().is_none(), "cases overlap at {values:?}: {answer}");
    case
}

/// `None` for infinitely many.
fn count_at(answer: &Answer, values: &[(&str, i64)]) -> Option<Exact> {
    let values = Vec::from_iter(values.iter().map(|(name, value)| (*name, i128::from(*value).into())));
    case_at(answer, &values)
        .map_or(Some(0.into()), |case| Some(evaluated(&case.value.as_ref()?.smtlib, &values)))
}

/// What a person reads is what a program does: the text, with `let` for the parameters, has the same value.
fn assert_text_agrees(found: &Answer, values: &[(&str, Exact)]) {
    let Some(value) = case_at(found, values).and_then(|case| case.value.as_ref()) else { return };
    let lets: String = values.iter().map(|(name, value)| format!("let {name} = {value}\n")).collect();
    if value.text.len() < 2000 {
        let read = answer(&format!("{lets}0 + ({})", value.text));
        let read = evaluated(&read.cases[0].value.as_ref().unwrap().smtlib, &[]);
        assert_eq!(read, evaluated(&value.smtlib, values), "{} at {values:?}", value.text);
    }
}

type Test = Box<dyn Fn(&[i64]) -> bool>;

/// In x, y, z, n and m, and with `has_k` in k after them.
fn random_atom(rng: &mut Rng, unknowns: usize, has_k: bool) -> (String, Test) {
    let is_used = |at: usize| at < unknowns || at == 3 || at == 4 || at == 5 && has_k;
    let row = Vec::from_iter(
        (0..6).map(|at| if is_used(at) { rng.choice([0, 0, 1, 1, -1, -1, 2, -2, 3]).unwrap() } else { 0 }),
    );
    let terms =
        row.iter().zip("xyznmk".chars()).filter(|(a, _)| **a != 0).map(|(a, name)| format!("({a}){name} + "));
    let (constant, modulus) = (rng.i64(-5..4), rng.i64(2..6));
    let text = format!("{}({constant})", terms.collect::<String>());
    let sum = move |point: &[i64]| constant + row.iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
    match rng.u8(..10) {
        0 => (format!("{text} = 0"), Box::new(move |point| sum(point) == 0)),
        1 => (format!("{text} != 0"), Box::new(move |point| sum(point) != 0)),
        2 => (format!("{text} = 0 (mod {modulus})"), Box::new(move |point| sum(point) % modulus == 0)),
        // Large divisors take another way than small ones.
        3 => {
            (format!("({text}) % 13 < {modulus}"), Box::new(move |point| sum(point).rem_euclid(13) < modulus))
        }
        _ => (format!("{text} <= 0"), Box::new(move |point| sum(point) <= 0)),
    }
}

fn random_clause(rng: &mut Rng, unknowns: usize) -> (String, Test) {
    let kind = rng.u8(..8);
    let [(left, f), (right, g)] = [(); 2].map(|()| random_atom(rng, unknowns, kind == 0 && unknowns < 3));
    match kind {
        0 if unknowns < 3 => {
            let holds = move |point: &[i64]| {
                (0..=point[3]).map(|k| [point, &[k]].concat()).any(|it| f(&it) && g(&it))
            };
            (format!("(exists k. 0 <= k <= n and {left} and {right})"), Box::new(holds))
        }
        1 => (format!("({left} or {right})"), Box::new(move |point| f(point) || g(point))),
        _ => (left, f),
    }
}

#[test]
fn counts_in_two_parameters_are_those_of_trying_each_point() {
    for seed in seeds(30) {
        let (mut rng, unknowns) = (Rng::with_seed(seed), 1 + seed as usize % 3);
        let clauses = Vec::from_iter((0..rng.u8(1..3)).map(|_| random_clause(&mut rng, unknowns)));
        let (names, is_natural) = (&["x", "y", "z"][..unknowns], rng.bool());
        let parts =
            names.iter().map(|name| format!("0 <= {name} <= n")).chain(clauses.iter().map(|it| it.0.clone()));
        let (theory, body) = (if is_natural { "nat" } else { "int" }, Vec::from_iter(parts).join(" and "));
        let source = format!("theory {theory}\nparams n, m\ncount {}: {body}", names.join(", "));
        let found = answer(&source);
        for (n, m) in (-1_i64..=7).flat_map(|n| (-4..=9).map(move |m| (n, m))) {
            let point = |code: i64| [code % (n + 1), code / (n + 1) % (n + 1), code / (n + 1).pow(2), n, m];
            let points = (0..(n + 1).pow(unknowns as u32)).map(point).filter(|_| m >= 0 || !is_natural);
            let expected = points.filter(|point| clauses.iter().all(|(_, holds)| holds(point))).count();
            assert_eq!(
                count_at(&found, &[("n", n), ("m", m)]),
                Some((expected as i128).into()),
                "{source} at {n}, {m}"
            );
        }
        assert_text_agrees(&found, &[("n", 7.into()), ("m", 4.into())]);
    }
}

#[test]
fn counts_with_floors_and_quantifiers_are_those_of_trying_each_point() {
    for seed in seeds(60) {
        let Expression { text, at } =
            formula(&mut Rng::with_seed(seed), diffnf::Theory::Int, FREE, 1 + seed as usize % 2);
        let source = format!("theory int\nparams y\ncount x: -3 <= x <= 2y and ({text})");
        let found = answer(&source);
        for y in -3..=30 {
            let expected = (-3..=2 * y).filter(|x| at(&[*x, y])).count() as i128;
            assert_eq!(count_at(&found, &[("y", y)]), Some(expected.into()), "{source} at {y}");
        }
        assert_text_agrees(&found, &[("y", 29.into())]);
    }
}

#[test]
fn change_is_counted_as_the_recurrence_does() {
    for coins in
        [&[1, 2, 5][..], &[3, 5], &[2, 4], &[6, 9, 20], &[1, 2, 3, 4], &[1, 5, 10, 25], &[7, 101, 1009]]
    {
        let sum =
            Vec::from_iter(coins.iter().zip('a'..).map(|(coin, name)| format!("{coin}{name}"))).join(" + ");
        let found = answer(&format!("theory nat\nparams n\ncount: {sum} = n"));
        let mut ways = [vec![1], vec![0; 2100]].concat();
        for &coin in coins {
            (coin..ways.len()).for_each(|amount| ways[amount] += ways[amount - coin]);
        }
        for n in (0..130).chain(2000..2100) {
            assert_eq!(count_at(&found, &[("n", n as i64)]), Some(ways[n].into()), "{sum} = {n}");
        }
        assert_text_agrees(&found, &[("n", 2027.into())]);
    }
}

#[test]
fn known_formulas_are_written_as_a_person_would() {
    for (source, text) in [
        ("count i, j: 0 <= j <= i < n", "n(n + 1)/2 if n ≥ 1"),
        ("theory nat; count i, j: j < i < n", "n(n − 1)/2"),
        ("theory nat; count i, j: i < n and j < m", "m·n"),
        ("theory nat; count a, b, c, d: a + b + c + d = n", "(n + 1)(n + 2)(n + 3)/6"),
        ("count x, y: |x| + |y| <= n", "2n² + 2n + 1 if n ≥ 0"),
        ("count a, b: a, b in 1..6 and a + b = n", "n − 1 if 2 ≤ n ≤ 7; 13 − n if 8 ≤ n ≤ 12"),
        ("count k: 1 <= k <= n and not 2 | k and not 3 | k", "n − ⌊n/2⌋ − ⌊n/3⌋ + ⌊n/6⌋ if n ≥ 1"),
        ("theory nat; count a, b: 2a + 4b = n", "⌊n/4⌋ + 1 if n ≡ 0 (mod 2)"),
        ("theory nat; count a, b, c: a + 2b + 3c = n", "⌊n(n + 6)/12⌋ + 1"),
        ("count t: exists i, j. 0 <= i < n and 0 <= j < n and t = 2i + 3j", "1 if n = 1; 5n − 6 if n ≥ 2"),
        ("count x: x >= 0 and (n > 3 or x <= n)", "n + 1 if 0 ≤ n ≤ 3; infinitely many if n ≥ 4"),
        ("count a, b, c: a, b, c in 1..6 and a + b + c = n <= 8", "(n − 1)(n − 2)/2 if 3 ≤ n ≤ 8"),
        ("count x: x != n", "infinitely many"),
        ("count x, p: 0 <= x <= n and (p -> x = 0)", "n + 2 if n ≥ 0"),
        ("count k: k ∈ ℤ and t ∈ ℝ and 0 <= k < t", "⌈t⌉ if t > 0"),
        ("count x: 0 <= x <= n < 0", "No solution"),
        ("volume x, y, z: |x| + |y| + |z| <= r", "4r³/3 if r ≥ 0"),
        ("area x, y: 0 <= x <= 1 and 0 <= y <= 1 and |x - y| <= t", "t(2 − t) if 0 ≤ t ≤ 1; 1 if t > 1"),
        ("area x, y: x >= 0 and 0 <= y <= t", "0 if t = 0; infinite if t > 0"),
        ("area x, y: 0 <= x <= 5 and 0 <= y <= floor(x)", "10"),
        ("area x, y: x = y", "0"),
        ("area x, y: x < y", "Infinite area"),
        ("theory int; params n; maximize i + j subject to 0 <= j <= i < n", "2n − 2 if n ≥ 1"),
        ("params t; maximize x subject to x < t", "t (not reached)"),
        ("theory nat; first a, b: 3a + 5b = n", "a = (2n) % 5, b = 3⌊2n/5⌋ − n if n ∉ {1, 2, 4, 7}"),
    ] {
        assert_eq!(answer(source).text, text, "{source}");
    }
}

#[test]
fn an_optimum_has_its_points_even_where_they_take_more_cases() {
    let found = answer("theory nat; params n; minimize a + b + c subject to a + 3b + 4c = n");
    let mut fewest = vec![0];
    for n in 1..40_usize {
        fewest
            .push(1 + [1, 3, 4].iter().filter_map(|coin| Some(fewest[n.checked_sub(*coin)?])).min().unwrap());
        let values = [("n", Exact::from(n as i128))];
        let case = case_at(&found, &values).unwrap();
        let [a, b, c] =
            ["a", "b", "c"].map(|name| evaluated(&case.at.as_ref().unwrap()[name].smtlib, &values));
        assert_eq!(evaluated(&case.value.as_ref().unwrap().smtlib, &values), fewest[n].into());
        assert_eq!((a + b + c, a + b * 3 + c * 4), (fewest[n].into(), values[0].1));
        assert!(a.min(b).min(c) >= 0.into());
    }
}

#[test]
fn a_proposition_may_change_within_a_case() {
    let found = answer("first p, x, y, z: 0 <= n <= 1 and (p <-> n = 1) and x = y = z = n");
    for n in [0, 1].map(Exact::from) {
        let at = case_at(&found, &[("n", n)]).unwrap().at.as_ref().unwrap();
        assert_eq!(evaluated(&at["p"].smtlib, &[("n", n)]), n, "{found}");
    }
}

#[test]
fn too_many_cases_are_given_as_one_sum() {
    // Any two of these borders cross.
    let alternatives = Vec::from_iter((1..=32).map(|i| format!("(x = {i} and n + {i}m >= {})", 40 * i * i)));
    let found = answer(&format!("count x: {} or (x < 0 and m = 77)", alternatives.join(" or ")));
    assert_eq!(found.cases.len(), 2);
    for (n, m) in [(0, 0), (40, 0), (-7000, 1100), (-7000, 1111), (500, 76), (50_000, -3)] {
        let expected = (1..=32).filter(|i| n + i * m >= 40 * i * i).count() as i128;
        assert_eq!(count_at(&found, &[("n", n), ("m", m)]), Some(expected.into()));
    }
    assert_eq!(count_at(&found, &[("n", 0), ("m", 77)]), None);
    assert_text_agrees(&found, &[("n", 500.into()), ("m", 300.into())]);
}

/// The area of the part of `[0, 4]²` where each `a·x + b·y + c` is at least 0, by clipping and the shoelace formula.
fn clipped_area(planes: &[[Exact; 3]]) -> Exact {
    let mut corners = Vec::from([[0, 0], [4, 0], [4, 4], [0, 4]].map(|corner| corner.map(Exact::from)));
    let sides = |corners: &[[Exact; 2]]| {
        Vec::from_iter(corners.iter().copied().zip(corners.iter().copied().cycle().skip(1)))
    };
    for [a, b, c] in planes {
        for (p, q) in sides(&std::mem::take(&mut corners)) {
            let [from, to] = [p, q].map(|[x, y]| a * x + b * y + c);
            corners.extend((from >= 0.into()).then_some(p));
            corners.extend(
                (from * to < 0.into()).then(|| [0, 1].map(|i| p[i] + (q[i] - p[i]) * from / (from - to))),
            );
        }
    }
    sides(&corners).iter().map(|(p, q)| p[0] * q[1] - p[1] * q[0]).sum::<Exact>() / 2
}

#[test]
fn areas_are_those_of_clipped_polygons() {
    for seed in seeds(12) {
        let mut rng = Rng::with_seed(seed);
        let rows = [(); 3].map(|()| {
            [
                rng.choice([-2, -1, 1, 3]).unwrap(),
                rng.i128(-2..3),
                rng.i128(-1..2),
                rng.i128(-1..2),
                rng.i128(-3..6),
            ]
        });
        let [p, q, r] = rows.map(|[a, b, s, t, c]| {
            format!("({a})x + ({b})y + ({s})s + ({t})t + ({c}) {} 0", [">", ">="][rng.usize(..2)])
        });
        let source = format!("params s, t\narea x, y: 0 <= x <= 4 and 0 <= y <= 4 and {p} and ({q} or {r})");
        let found = answer(&source);
        for (s, t) in (-8..=8).flat_map(|s| (-6..=6).map(move |t| (Exact::new(s, 2), Exact::from(t)))) {
            let [p, q, r] = rows.map(|[a, b, u, v, c]| [a.into(), b.into(), s * u + t * v + c]);
            let expected = clipped_area(&[p, q]) + clipped_area(&[p, r]) - clipped_area(&[p, q, r]);
            let values = [("s", s), ("t", t)];
            let area =
                case_at(&found, &values).map(|case| evaluated(&case.value.as_ref().unwrap().smtlib, &values));
            assert_eq!(area.unwrap_or_default(), expected, "{source} at {s}, {t}");
        }
        assert_text_agrees(&found, &[("s", Exact::new(1, 2)), ("t", 1.into())]);
    }
}

#[test]
fn a_cut_cube_has_the_volume_of_irwin_and_hall() {
    let found = answer(
        "volume w, x, y, z: 0 <= w <= 1 and 0 <= x <= 1 and 0 <= y <= 1 and 0 <= z <= 1 and w + x + y + z <= t",
    );
    for t in (0..=15).map(|thirds| Exact::new(thirds, 3)) {
        let terms = [1, -4, 6, -4, 1].into_iter().zip(0..).map(|(a, k)| (t - k).max(0.into()).pow(4) * a);
        let value = case_at(&found, &[("t", t)]).unwrap().value.as_ref().unwrap();
        assert_eq!(evaluated(&value.smtlib, &[("t", t)]), terms.sum::<Exact>() / 24);
    }
}

#[test]
fn what_has_no_formula_is_refused_with_its_cause() {
    for (source, words) in [
        ("theory real; count x: 2x = n", "`x` is a real"),
        ("count x: 0 <= x <= 3 and (p -> x = 0)", "`p` is a parameter here"),
        ("area x, y: 0 <= x <= t and 0 <= y <= floor(x)", "each floor of an unknown"),
    ] {
        let error = ask(source, &options()).unwrap_err();
        assert!(error.diagnostics()[0].message.contains(words), "{source}: {error}");
    }
}
