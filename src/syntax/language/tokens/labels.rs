//! The labels of a system's lines: `x + y = 10   (1)`, `(ii) x - y = 2`, `2. …` and `c1: …`.
//!
//! A label says nothing of the solutions, so it is dropped. But `= 9 (2)` is also a product. Labels that
//! count on from each other are taken as such, and so is one that stands well apart from its line.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::stream::Tokens;
use super::token::{AND, END_ROUND, ROUND, SQUARE, Token};
use crate::budget::Limit;
use crate::error::Span;

const ROMAN: [&str; 9] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
/// What may stand before a label's number, as in `(E1)`.
const STEMS: [&str; 6] = ["e", "l", "r", "c", "eq", "eqn"];

/// A label that could also be a factor.
#[derive(Debug)]
pub struct Label {
    pub span: Span,
    pub is_leading: bool,
    pub is_dropped: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Digits,
    Roman,
    /// A letter, or a name with a number.
    Letters,
    /// No term is written so.
    Mark,
}

struct Candidate {
    range: Range<usize>,
    is_leading: bool,
    style: Style,
    ordinal: u32,
    /// Whether the text has no other reading.
    is_certain: bool,
}

/// The style and the count of a label's text.
fn ordinal(text: &str) -> Option<(Style, u32)> {
    let text = text.to_ascii_lowercase();
    let stem = text.trim_end_matches(|last: char| last.is_ascii_digit());
    let number = text[stem.len()..].parse().ok().filter(|number| *number < 100);
    if let Some(at) = ROMAN.iter().position(|numeral| *numeral == text) {
        return Some((Style::Roman, at as u32 + 1));
    }
    match (stem.as_bytes(), number) {
        ([] | [b'0'..=b'9', b'.'] | [b'0'..=b'9', b'0'..=b'9', b'.'], Some(number)) => {
            Some((Style::Digits, number))
        }
        ([letter @ b'a'..=b'h'] | [b'1'..=b'9', letter @ b'a'..=b'h'], None) => {
            Some((Style::Letters, u32::from(letter - b'a') + 1))
        }
        (_, Some(number)) if STEMS.contains(&stem.trim_end_matches('_')) => Some((Style::Letters, number)),
        (b"*" | b"**" | b"***", None) | (b"eq " | b"eq." | b"eq. " | b"equation ", Some(_)) => {
            Some((Style::Mark, 0))
        }
        _ => None,
    }
}

/// The label in the brackets that open at `open`, and its end.
fn bracketed(tokens: &Tokens<'_>, open: usize) -> Option<(Style, u32, usize)> {
    let close = tokens.partner(open);
    if !matches!(tokens.token(open), ROUND | SQUARE) || !(2..=4).contains(&close.saturating_sub(open)) {
        return None;
    }
    let (style, ordinal) = ordinal(tokens.written(tokens.span_of(open + 1..close)))?;
    (tokens.token(open) == SQUARE || tokens.token(close) == END_ROUND)
        .then_some((style, ordinal, close + 1))
        .filter(|_| close < tokens.last())
}

/// A label before the statement that would start at `at`, which no bracket holds if `is_outermost`.
fn leading(tokens: &Tokens<'_>, at: usize, is_outermost: bool) -> Option<Candidate> {
    let (style, ordinal, end, is_certain) = match (tokens.token(at), tokens.token(at + 1)) {
        (Token::Circled, _) => (Style::Mark, 0, at + 1, true),
        (Token::Number | Token::Name(_), mark @ (Token::Dot | END_ROUND | Token::Colon)) => {
            let is_unopened = mark != END_ROUND || tokens.partner(at + 1) == at + 1;
            let is_marked = tokens.is_glued(at + 1) && tokens.text(at + 1).len() == 1 && is_unopened;
            let (style, ordinal) = ordinal(tokens.text(at)).filter(|_| is_marked && is_outermost)?;
            // `a: b = 2` may be a ratio, and `a. b` a product.
            (
                style,
                ordinal,
                at + 2,
                tokens.text(at).len() > 1 || !tokens.text(at).starts_with(char::is_lowercase),
            )
        }
        _ => {
            let (style, ordinal, end) = bracketed(tokens, at)?;
            (style, ordinal, end, style == Style::Mark || tokens.token(end) == Token::Number)
        }
    };
    let has_statement = tokens.token(end).starts_operand() && !tokens.starts_line(end);
    (has_statement && !tokens.is_in_binder(at)).then_some(Candidate {
        range: at..end,
        is_leading: true,
        style,
        ordinal,
        is_certain,
    })
}

/// A label after the statement that would end at `at`, with the dots or dashes that lead to it.
fn trailing(tokens: &Tokens<'_>, at: usize) -> Option<Candidate> {
    let open = (at..).find(|next| !matches!(tokens.token(*next), Token::Ellipsis | Token::Minus))?;
    tokens.note_looks(open - at);
    let is_led = tokens.token(at) == Token::Ellipsis || open > at + 1;
    let (style, ordinal, end) = match tokens.token(open) {
        Token::Circled => (Style::Mark, 0, open + 1),
        _ => bracketed(tokens, open).filter(|_| !tokens.opens_call(open))?,
    };
    let ends_statement = match tokens.token(end) {
        Token::End | Token::Comma | Token::Semicolon | Token::Dot | AND => true,
        next => {
            tokens.starts_line(end) && (next.starts_operand() || next.ends_clause() || next == Token::Circled)
        }
    };
    let after_formula = match tokens.before(at) {
        Token::Close(_) => tokens.token(tokens.partner(at - 1) + 1).is_modulus(),
        before => matches!(before, Token::Even(_) | Token::Domain(_) | Token::Truth(_)),
    };
    // `x ≡ 3 [11]` has a modulus, as the French write it.
    let is_certain = tokens.token(open) != SQUARE && (style == Style::Mark || after_formula || is_led);
    (ends_statement && (is_led || open == at) && !tokens.starts_line(at)).then_some(Candidate {
        range: at..end,
        is_leading: false,
        style,
        ordinal,
        is_certain,
    })
}

fn candidates(tokens: &Tokens<'_>) -> Result<Vec<Candidate>, Limit> {
    let (mut found, mut at, mut bracketed_until) = (Vec::<Candidate>::new(), 0, 0);
    while at < tokens.last() {
        let before = tokens.before(at);
        let starts_statement = matches!(before, Token::End | Token::Semicolon | Token::Comma)
            || (tokens.starts_line(at)
                && (before.ends_phrase() || matches!(before, Token::Dot | Token::Open(_))));
        let candidate = match starts_statement {
            true => leading(tokens, at, at >= bracketed_until),
            false => before.ends_phrase().then(|| trailing(tokens, at)).flatten(),
        };
        if matches!(tokens.token(at), Token::Open(_)) && !tokens.text(at).starts_with(r"\begin") {
            bracketed_until = bracketed_until.max(tokens.partner(at));
        }
        at = candidate.as_ref().map_or(at + 1, |candidate| candidate.range.end);
        found.extend(candidate);
        tokens.charge()?;
    }
    Ok(found)
}

/// Drops the labels, and gives those of which there is some doubt.
pub(super) fn take(tokens: &mut Tokens<'_>) -> Result<Vec<Label>, Limit> {
    let found = candidates(tokens)?;
    if found.is_empty() {
        return Ok(Vec::new());
    }
    let mut uses = FxHashMap::default();
    tokens
        .lexemes
        .iter()
        .filter_map(|lexeme| lexeme.token.name())
        .for_each(|name| *uses.entry(name).or_insert(0) += 1);
    let counts_on = |pair: &[Candidate]| {
        (pair[0].is_leading, pair[0].style, pair[0].ordinal + 1)
            == (pair[1].is_leading, pair[1].style, pair[1].ordinal)
    };
    let (mut dropped, mut doubtful) = (FxHashMap::default(), Vec::new());
    for (at, Candidate { range, is_leading, style, is_certain, .. }) in found.iter().enumerate() {
        let in_series = found[at.saturating_sub(1)..found.len().min(at + 2)].windows(2).any(counts_on);
        let is_variable = range.clone().any(|at| tokens.token(at).name().is_some_and(|name| uses[&name] > 1));
        let neighbour = if *is_leading { range.end } else { range.start };
        let space = tokens.span(neighbour).start.saturating_sub(tokens.span(neighbour - 1).end);
        let is_wide = space > 1
            || tokens.lexeme(neighbour).after_gap
            || tokens.source[tokens.span(neighbour - 1).end as usize..].starts_with('\t');
        // `(1) - x` is a difference, and `[2]` and `a:` are no factors.
        let is_factor = tokens.token(range.start) == ROUND
            && !(*is_leading && tokens.token(range.end) == Token::Minus && !tokens.is_glued(range.end + 1));
        let is_one = is_factor
            && tokens.text(range.start + 1) == "1"
            && range.len() == 3
            && tokens.token(range.end) != Token::Minus;
        let is_dropped =
            *is_certain || (!is_variable && space > 0 && (in_series || is_one || (is_factor && is_wide)));
        let is_clear = match is_dropped {
            true => *is_certain || is_one || !is_factor || (in_series && *style != Style::Letters),
            false => !in_series && (space == 0 || !is_factor || is_variable),
        };
        if is_dropped {
            dropped.insert(range.start, range.end);
        }
        if !is_clear {
            doubtful.push(Label { span: tokens.span_of(range.clone()), is_leading: *is_leading, is_dropped });
        }
    }
    // The gap before a label parts no rows.
    dropped.keys().for_each(|start| tokens.lexemes[*start].after_gap &= tokens.lexemes[*start].starts_line);
    tokens.respell(|_, at| dropped.get(&at).map(|end| (Vec::new(), *end)))?;
    Ok(doubtful)
}
