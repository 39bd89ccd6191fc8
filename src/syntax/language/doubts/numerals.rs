//! Numerals with more than their digits: `0.333...`, `15%`, `1,480` and `3 +- 2`.
//!
//! Most are refused by the parser, and then these rules say why.

use num_integer::Integer;

use super::reading::Reading;
use crate::error::{Error, Span};
use crate::syntax::code::Operator;
use crate::syntax::language::tokens::{CURLY, END_ROUND, ROUND, SLASH, Token, Tokens};
use crate::syntax::language::tree::{Kind, NodeId};
use crate::syntax::names::quoted;

/// The most digits of a decimal for which a fraction is offered.
const MAX_DIGITS: usize = 18;

pub(super) fn repeating_decimal(reading: &Reading<'_>) -> Vec<Error> {
    reading.each_token(repeating)
}

pub(super) fn percent(reading: &Reading<'_>) -> Vec<Error> {
    reading.each_token(percentage)
}

pub(super) fn plus_minus(reading: &Reading<'_>) -> Vec<Error> {
    reading.each_token(both_signs)
}

/// `0 < 1,500x < 9` is also two relations, and `{1,000}` a list.
pub(super) fn comma_in_number(reading: &Reading<'_>) -> Vec<Error> {
    let (tokens, tree) = (reading.tokens, reading.tree);
    let rises = |row: NodeId| if let Kind::Chain(chain) = &tree[row].kind { chain[0].rises() } else { None };
    reading.each_node(|id, node| {
        let is_rows = matches!(node.kind, Kind::Rows);
        let pairs = tree.operands(id).windows(2).filter(|_| {
            is_rows || matches!(node.kind, Kind::Listed(..) | Kind::Apply(Operator::Min | Operator::Max))
        });
        pairs.into_iter().find_map(|pair| {
            let at = tokens.position(tree[pair[0]].span.end);
            let digits = tokens.text(at + 1);
            let is_chain = rises(pair[0]).is_some() && rises(pair[0]) == rises(pair[1]);
            let is_padded = digits.starts_with('0') && digits.len() > 1 && !digits.contains('.');
            comma(tokens, at)
                .filter(|_| is_padded || (is_rows && (is_chain || digits.len() == 3)))
                .map(|doubt| doubt.fix("Two numbers", tokens.span(at), ", ").into_warning())
        })
    })
}

/// The numeral that an error lies in or beside.
pub(super) fn cause(tokens: &Tokens<'_>, error: &Error) -> Option<Error> {
    let place = tokens.position(error.errors[0].span.start);
    let end = tokens.position(error.errors[0].span.end).min(place + 8);
    let rules = [repeating, overlined, percentage, both_signs, comma];
    (place.saturating_sub(2)..=end).find_map(|at| rules.iter().find_map(|rule| rule(tokens, at)))
}

/// The fraction that a decimal is, if its last `period` digits repeat for ever.
fn fraction(decimal: &str, period: usize) -> Option<String> {
    let (whole, places) = decimal.split_once('.').filter(|_| decimal.len() <= MAX_DIGITS)?;
    let all: u64 = format!("{whole}{places}").parse().ok()?;
    let shift = 10_u64.pow(period as u32);
    let (above, below) =
        (all - all / shift, (shift - 1) * 10_u64.pow(places.len().checked_sub(period)? as u32));
    let common = above.gcd(&below);
    Some(format!("{}/{}", above / common, below / common))
}

/// `0.333...` and `0.1(6)`.
fn repeating(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    let (digits, span) = (tokens.text(at), tokens.span(at));
    if tokens.token(at) != Token::Number || !digits.contains('.') || !tokens.is_glued(at + 1) {
        return None;
    }
    let rest = &tokens.source[span.end as usize..];
    let dots = rest.len() - rest.trim_start_matches(['.', '…']).len();
    let (end, exact) = if [ROUND, Token::Number, END_ROUND] == [1, 2, 3].map(|ahead| tokens.token(at + ahead))
    {
        let period = tokens.text(at + 2);
        (tokens.span(at + 3).end, fraction(&format!("{digits}{period}"), period.len()))
    } else if dots >= 2 && !rest[dots..].starts_with(|next: char| next.is_ascii_digit()) {
        let places = digits.rsplit('.').next()?;
        let repeats =
            |period: &usize| places[..places.len() - period].ends_with(&places[places.len() - period..]);
        let period =
            (1..=places.len().min(MAX_DIGITS) / 2).find(repeats).or((places.len() == 1).then_some(1));
        (span.end + dots as u32, period.and_then(|period| fraction(digits, period)))
    } else {
        return None;
    };
    let whole = Span { end, ..span };
    let error = not_repeated(whole, exact);
    Some(match dots {
        0 => error.fix("A product", span.after(), " * "),
        _ => error.fix(format!("Exactly {}", quoted(digits)), whole, digits),
    })
}

/// `0.\overline{3}` and `0.1\overline{6}`.
fn overlined(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    let bar = at + 1 + usize::from(tokens.token(at + 1) == Token::Dot);
    let spelling = [at, bar, bar + 1, bar + 2].map(|at| tokens.token(at));
    (spelling == [Token::Number, Token::Overbar, CURLY, Token::Number]).then_some(())?;
    let (period, whole) = (tokens.text(bar + 2), tokens.span_of(at..bar + 4));
    let digits = format!("{}{period}", tokens.written(tokens.span_of(at..bar)));
    Some(not_repeated(whole, fraction(&digits, period.len())))
}

fn not_repeated(decimal: Span, exact: Option<String>) -> Error {
    let help = "write a repeating decimal as a fraction, such as `1/3`";
    let error = Error::syntax(decimal, "the digits of a decimal do not repeat here", help);
    exact
        .into_iter()
        .fold(error, |error, exact| error.fix(format!("Write `{exact}`"), decimal, format!("({exact})")))
}

/// `10% x` would divide by a variable.
pub(super) fn percent_of_variable(reading: &Reading<'_>) -> Result<(), Error> {
    let tokens = reading.tokens;
    let found = (0..tokens.last())
        .find_map(|at| percentage(tokens, at).filter(|_| tokens.variable(at + 1).is_some()));
    found.filter(|_| reading.tree.definitions.is_empty()).map_or(Ok(()), Err)
}

/// `15% + 3` is the remainder of 15 by +3.
fn percentage(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    let is_percent = tokens.token(at) == Token::Arithmetic(Operator::Mod)
        && tokens.before(at) == Token::Number
        && tokens.is_glued(at)
        && tokens.text(at).ends_with('%');
    let next = tokens.token(at + 1);
    let has_divisor = next == Token::Number
        || (next.starts_operand()
            && next != Token::Minus
            && tokens.is_glued(at + 1)
            && tokens.variable(at + 1).is_none())
        || (next == Token::Minus && tokens.is_glued(at + 1) && tokens.is_glued(at + 2));
    (is_percent && !has_divisor).then(|| {
        let whole = tokens.span_of(at - 1..at + 1 + usize::from(tokens.is_word(at + 1, "of")));
        let error = Error::syntax(
            tokens.span(at),
            "`%` is a remainder here, not “per cent”",
            "write 15% as `0.15` or `15/100`",
        )
        .fix("Per cent", whole, format!("({}/100)", tokens.text(at - 1)));
        let may_divide = (next.starts_operand() || next == Token::Plus) && tokens.variable(at + 1).is_none();
        if may_divide { error.fix("A remainder", tokens.span(at), " %") } else { error }
    })
}

/// `3 +- 2` is 3 + (−2).
fn both_signs(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    if tokens.token(at) != Token::Plus || !tokens.is_glued(at + 1) {
        return None;
    }
    let minus = at + 1 + usize::from(tokens.token(at + 1) == SLASH);
    (tokens.token(minus) == Token::Minus).then(|| {
        let span = tokens.span_of(at..minus + 1);
        let message = format!("{} is not read as “plus or minus”", quoted(tokens.written(span)));
        Error::syntax(span, message, "write `±` for both signs").fix("Both signs", span, "±").fix(
            "Only minus",
            span,
            "-",
        )
    })
}

/// `1,480` and `2,5`.
fn comma(tokens: &Tokens<'_>, at: usize) -> Option<Error> {
    let is_between = [tokens.before(at), tokens.token(at), tokens.token(at + 1)]
        == [Token::Number, Token::Comma, Token::Number];
    if !is_between || !tokens.is_glued(at) || !tokens.is_glued(at + 1) {
        return None;
    }
    let span = tokens.span(at);
    let mut error =
        Error::syntax(span, "a comma is never part of a number", "write numbers as `1000` and `0.5`");
    if tokens.text(at + 1).split('.').next().is_some_and(|digits| digits.len() == 3) {
        error = error.fix("Thousands", span, "");
    }
    Some(error.fix("A decimal point", span, "."))
}
