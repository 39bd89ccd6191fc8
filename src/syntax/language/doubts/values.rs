//! A number where a relation should be, as the cause of a refusal: `x = 2 or 5`, `(x & 1) == 0`, `d | 12`.

use crate::error::{Error, ErrorCode};
use crate::syntax::language::tokens::{AND, EQUALS, OR, Token, Tokens};
use crate::syntax::names::quoted;

pub(super) fn cause(tokens: &Tokens<'_>, error: &Error) -> Option<Error> {
    let place = tokens.position(error.errors[0].span.start);
    let rules = [several_values, last_bits, divisors];
    let near =
        (place.saturating_sub(4)..=place).find_map(|at| rules.iter().find_map(|rule| rule(tokens, at)));
    near.or_else(|| lone_term(tokens, error))
}

/// The end of a number with its sign, if one starts at `at`.
fn number_end(tokens: &Tokens<'_>, at: usize) -> Option<usize> {
    let digits = at + usize::from(tokens.token(at) == Token::Minus);
    (tokens.token(digits) == Token::Number).then_some(digits + 1)
}

/// `x = 2 or 5` and `p ≡ 1, 4 (mod 5)`, whose relation is at `at`.
fn several_values(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    matches!(tokens.token(at), EQUALS | Token::Congruent(true)).then_some(())?;
    let (mut values, mut start) = (Vec::new(), at + 1);
    let end = loop {
        let end = number_end(tokens, start)?;
        values.push(tokens.written(tokens.span_of(start..end)));
        start = end + 1 + usize::from(tokens.token(end + 1) == OR);
        if !matches!(tokens.token(end), OR | Token::Comma) || number_end(tokens, start).is_none() {
            break end;
        }
    };
    let has_modulus = tokens.token(end + 1) == Token::Mod && tokens.before(at).name().is_some();
    if values.len() < 2 || !(has_modulus || tokens.token(end).ends_clause() || tokens.starts_line(end)) {
        return None;
    }
    let list = format!("∈ {{{}}}", values.join(", "));
    let (span, text) = match has_modulus {
        true => (tokens.span_of(at..tokens.partner(end) + 1), format!("% {} {list}", tokens.text(end + 2))),
        false => (tokens.span_of(at..end), list),
    };
    let error =
        Error::syntax(span, "one relation is given several values", "list them as a set, as in `x ∈ {1, 2}`");
    Some(error.fix(format!("Write {}", quoted(&text)), span, text))
}

/// `x & 1`, whose sign is at `at`.
fn last_bits(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    (tokens.token(at) == AND && tokens.text(at) == "&" && tokens.token(at + 2).ends_clause()).then_some(())?;
    let modulus = tokens.text(at + 1).parse::<u64>().ok()?.checked_add(1)?;
    let help = "there are no operations on bits; write the last bit as `x % 2`";
    let error = Error::sort(tokens.span(at), "`&` is “and”, which joins formulas", help);
    Some(match modulus.is_power_of_two() {
        true => error.fix(
            format!("The remainder by {modulus}"),
            tokens.span_of(at..at + 2),
            format!("% {modulus}"),
        ),
        false => error,
    })
}

/// `d | 12`, whose bar is at `at`.
fn divisors(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    let is_bar = matches!(tokens.token(at), Token::Bar | Token::Divides(true));
    let is_alone = tokens.before(at.wrapping_sub(1)).parts_clauses() && tokens.token(at + 2).ends_clause();
    tokens.variable(at.wrapping_sub(1)).filter(|_| is_bar && is_alone)?;
    let number = tokens.text(at + 1).parse::<u16>().ok().filter(|number| *number > 0)?;
    let divisors: Vec<String> =
        (1..=number).filter(|divisor| number % divisor == 0).map(|it| it.to_string()).collect();
    let help = "put a constant divisor first, as in `3 | x`, or list the divisors";
    let error = Error::sort(tokens.span(at), "a divisor must be a constant", help);
    Some(error.fix(
        "Its positive divisors",
        tokens.span_of(at..at + 2),
        format!("∈ {{{}}}", divisors.join(", ")),
    ))
}

/// A source that is only a number, such as `gcd(84, 30)`.
fn lone_term(tokens: &Tokens<'_>, error: &Error) -> Option<Error> {
    let (whole, first) = (tokens.span_of(0..tokens.last()), &error.errors[0]);
    let is_constant =
        (0..tokens.last()).all(|at| tokens.variable(at).is_none() && !tokens.token(at).is_relation());
    (is_constant && first.span == whole && first.code == ErrorCode::Sort).then(|| {
        Error::sort(
            whole,
            "this is a number, and a source is a formula",
            "to see its value, set a variable equal to it",
        )
        .fix("Solve for it", whole, format!("x = ({})", tokens.written(whole)))
    })
}
