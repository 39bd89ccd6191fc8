//! Random integer terms and formulas in x and y, with remainders, floors and quantifiers over bounded ranges.

use diffnf::Theory;
use fastrand::Rng;

/// The free variables, and then the bound ones from the outside in.
const NAMES: [&str; 5] = ["x", "y", "u", "v", "w"];
pub const FREE: usize = 2;

type Evaluation<T> = Box<dyn Fn(&[i64]) -> T>;

/// A term or formula as text, with its value where the variables in scope have the given ones.
pub struct Expression<T> {
    pub text: String,
    pub at: Evaluation<T>,
}

fn expression<T>(text: String, at: impl Fn(&[i64]) -> T + 'static) -> Expression<T> {
    Expression { text, at: Box::new(at) }
}

/// Over the first `scope` variables, and with the last of them.
fn sum(rng: &mut Rng, scope: usize) -> Expression<i64> {
    let (other, constant) = (rng.usize(..scope), rng.i64(-4..=4));
    let (a, b) = (rng.choice([1, 1, -1, 2, -2, 3, 5]).unwrap(), rng.i64(-3..=3));
    let text = format!("(({a}){} + ({b}){} + ({constant}))", NAMES[scope - 1], NAMES[other]);
    expression(text, move |values| a * values[scope - 1] + b * values[other] + constant)
}

pub fn term(rng: &mut Rng, scope: usize, depth: u32) -> Expression<i64> {
    if depth == 0 {
        return sum(rng, scope);
    }
    let other_scope = rng.usize(1..=scope);
    let (Expression { text, at }, other) = (term(rng, scope, depth - 1), sum(rng, other_scope));
    let m = rng.choice([2, 3, 4, 5, 7]).unwrap();
    match rng.u8(..9) {
        0 => expression(format!("({text} % {m})"), move |v| at(v).rem_euclid(m)),
        1 => expression(format!("({text} div {m})"), move |v| at(v).div_euclid(m)),
        2 => expression(format!("({text} div -{m})"), move |v| at(v).div_euclid(-m)),
        3 => expression(format!("floor({text}/{m})"), move |v| at(v).div_euclid(m)),
        4 => expression(format!("(-floor(-{text}/{m}))"), move |v| -(-at(v)).div_euclid(m)),
        5 => expression(format!("abs({text})"), move |v| at(v).abs()),
        6 => expression(format!("min({text}, {})", other.text), move |v| at(v).min((other.at)(v))),
        7 => expression(format!("max({text}, {})", other.text), move |v| at(v).max((other.at)(v))),
        _ => expression(format!("({text} % {m} + {})", other.text), move |v| {
            at(v).rem_euclid(m) + (other.at)(v)
        }),
    }
}

fn atom(rng: &mut Rng, scope: usize) -> Expression<bool> {
    let (depth, other_scope) = (rng.choice([0, 0, 0, 1, 1, 2]).unwrap(), rng.usize(1..=scope.min(FREE)));
    let (Expression { text, at }, right) = (term(rng, scope, depth), sum(rng, other_scope));
    let (relation, holds): (&str, fn(i64) -> bool) = match rng.u8(..8) {
        0 | 1 => ("< 0", |difference| difference < 0),
        2..=4 => (">= 0", |difference| difference >= 0),
        5 => ("= 0", |difference| difference == 0),
        6 => ("!= 0", |difference| difference != 0),
        _ => ("= 0 (mod 3)", |difference| difference % 3 == 0),
    };
    expression(format!("{text} - {} {relation}", right.text), move |v| holds(at(v) - (right.at)(v)))
}

/// A range is `start ≤ variable ≤ start + width`, where the start may be an outer variable.
fn quantified(rng: &mut Rng, theory: Theory, scope: usize, atoms: usize) -> Expression<bool> {
    let (outer, slope, offset) = (rng.usize(..scope), rng.i64(0..=1), rng.i64(-4..=1));
    let (width, is_existential) = (rng.i64(2..=7), rng.bool());
    let (name, start) = (NAMES[scope], format!("{slope}{} + ({offset})", NAMES[outer]));
    let Expression { text, at } = formula(rng, theory, scope + 1, atoms);
    let (quantifier, connective) = if is_existential { ("exists", "and") } else { ("forall", "->") };
    let text = format!("{quantifier} {name}. {start} <= {name} <= {start} + {width} {connective} ({text})");
    expression(text, move |values| {
        let start = slope * values[outer] + offset;
        let range = (start..=start + width).filter(|value| theory != Theory::Nat || *value >= 0);
        let mut truths = range.map(|value| at(&[&values[..scope], &[value]].concat()));
        if is_existential { truths.any(|truth| truth) } else { truths.all(|truth| truth) }
    })
}

pub fn formula(rng: &mut Rng, theory: Theory, scope: usize, atoms: usize) -> Expression<bool> {
    if scope < NAMES.len() && rng.u8(..if scope == FREE { 2 } else { 6 }) == 0 {
        return quantified(rng, theory, scope, atoms);
    }
    if atoms == 1 {
        return atom(rng, scope);
    }
    let first = rng.usize(1..atoms);
    let (left, right) = (formula(rng, theory, scope, first), formula(rng, theory, scope, atoms - first));
    let (connective, apply): (&str, fn(bool, bool) -> bool) = match rng.u8(..7) {
        0..=2 => ("and", |a, b| a && b),
        3 | 4 => ("or", |a, b| a || b),
        5 => ("except", |a, b| a && !b),
        _ => ("xor", |a, b| a != b),
    };
    let text = format!("({}) {connective} ({})", left.text, right.text);
    expression(text, move |v| apply((left.at)(v), (right.at)(v)))
}
