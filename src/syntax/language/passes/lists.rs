//! Relations that speak of several terms at once: `x, y ≥ 0`, `0 ≤ i, j < n` and `x = ±1`.
//!
//! A clause is cut at its relations into lists, and each member of a list is related to each member of
//! the next. isl lists any terms. Elsewhere a comma may also part two relations, so only names are listed.

use std::ops::Range;

use super::draft::Writer;
use super::{Draft, Variables};
use crate::error::{Error, Span};
use crate::syntax::code::Comparison::{self, AtLeast, AtMost, Greater, Less};
use crate::syntax::language::token::{AND, Bracket, OR, Token};
use crate::syntax::names::quoted;

/// One pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    open: usize,
    /// Whether its commas part arguments or members.
    is_list: bool,
    has_comma: bool,
    has_formula: bool,
}

pub(super) fn expand(draft: &mut Draft<'_>) -> Result<(), Error> {
    draft.scan(|token| token == Token::PlusOrMinus, both_signs)?;
    draft.scan(|token| matches!(token, Token::Quantifier(..) | Token::Domain(_)), described_names)?;
    let (mut outer, mut level) = (Vec::new(), Level::default());
    let is_wanted = |token: Token| {
        matches!(token, Token::Open(_) | Token::Close(_)) || token.parts_clauses() || token.is_relation()
    };
    // The end of the last quantifier's variables.
    let mut listed = 0;
    draft.scan(is_wanted, |draft, at| {
        match draft.token(at) {
            Token::Open(bracket) => {
                outer.push(level);
                let after_set = matches!(
                    draft.before(at),
                    Token::In(_) | Token::Union | Token::Intersection | Token::Subset
                );
                level = Level {
                    open: at,
                    is_list: bracket == Bracket::Set || after_set || draft.opens_call(at),
                    ..Level::default()
                };
            }
            Token::Close(_) => {
                let is_tuple = level.has_comma
                    && !level.has_formula
                    && !level.is_list
                    && draft.token(at + 1).is_relation();
                if is_tuple && draft.token(level.open) == Token::Open(Bracket::Round) {
                    draft.tokens[level.open].token = Token::Open(Bracket::Tuple);
                    draft.tokens[at].token = Token::Close(Bracket::Tuple);
                }
                level = outer.pop().unwrap_or_default();
            }
            Token::Builder => level.is_list = false,
            Token::Quantifier(..) => {
                listed = Variables::after(draft, at).end;
                level.has_formula = true;
            }
            Token::Comma if at >= listed && !level.is_list => {
                level.has_comma = true;
                let start = draft.clause_start(at).max(listed.min(at).saturating_sub(1));
                if let Some(end) = clause(draft, start, at)? {
                    level.has_formula = true;
                    return Ok(end);
                }
            }
            _ => level.has_formula |= draft.token(at) != Token::Comma,
        }
        Ok(at + 1)
    })
}

/// `x ≡ ±1 (mod 5)` is one or the other.
fn both_signs(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    let (start, end) = (draft.clause_start(at), draft.clause_end(at));
    let relation = draft.find(start, |next| next >= end || draft.token(next).is_relation());
    let connective = match draft.token(relation) {
        _ if draft.holds(at + 1..end, |token| token == Token::PlusOrMinus) => return Ok(end),
        Token::Compare(Comparison::Equal) | Token::Congruent(true) => OR,
        Token::Compare(Comparison::Unequal) | Token::Congruent(false) => AND,
        _ => return Ok(end),
    };
    let mut writer = Writer::at(draft.span(at));
    writer.open();
    for sign in [Token::Plus, Token::Minus] {
        writer.join(connective).copy(&draft.tokens[start..at]).put(sign).copy(&draft.tokens[at + 1..end]);
    }
    writer.close();
    draft.replace(start..end, writer.tokens);
    Ok(start)
}

/// Outside a quantifier, "positive integers x and y" is `x, y ∈ ℤ⁺`.
fn described_names(draft: &mut Draft<'_>, at: usize) -> Result<usize, Error> {
    if !matches!(draft.token(at), Token::Domain(_)) {
        return Ok(Variables::after(draft, at).end);
    }
    let starts_clause = draft.before(at).parts_clauses() || matches!(draft.before(at), Token::Open(_));
    if !starts_clause || draft.variable(at + 1).is_none() {
        return Ok(at + 1);
    }
    let mut end = at + 2;
    let ends_name = |next: Token| next.parts_clauses() || matches!(next, Token::Close(_));
    while matches!(draft.token(end), Token::Comma | AND)
        && draft.variable(end + 1).is_some()
        && ends_name(draft.token(end + 2))
    {
        draft.tokens[end].token = Token::Comma;
        end += 2;
    }
    let mut writer = Writer::at(draft.span(at));
    writer.copy(&draft.tokens[at + 1..end]).put(Token::In(true)).copy(&[draft.lexeme(at)]);
    // "an integer k > 0"
    if draft.token(end).is_relation() {
        writer.put(AND).copy(&[draft.lexeme(end - 1)]);
    }
    draft.replace(at..end, writer.tokens);
    Ok(end + 1)
}

/// Whether the token is an order, and then whether it rises.
fn rises(token: Token) -> Option<bool> {
    match token {
        Token::Compare(Less | AtMost) => Some(true),
        Token::Compare(Greater | AtLeast) => Some(false),
        _ => None,
    }
}

/// Whether the names around this comma are one list. The clause starts at `start`.
fn is_listing(draft: &mut Draft<'_>, start: usize, comma: usize) -> bool {
    let in_guard = draft.before(start) == Token::Guard;
    if draft.is_isl {
        return true;
    }
    let mut end = comma;
    while draft.token(end) == Token::Comma && draft.token(end + 1).name().is_some() {
        end += 2;
    }
    draft.note_looks(end - comma);
    let (first, next) = (comma.wrapping_sub(1), draft.token(end));
    if end == comma || draft.token(first).name().is_none() {
        return false;
    }
    if first == start {
        return next.is_relation() && next != Token::Bar && next != Token::Divides(true);
    }
    let Some(is_rising) = rises(draft.before(first)).filter(|_| !in_guard) else { return false };
    if next.parts_clauses() || matches!(next, Token::Close(_)) {
        return true;
    }
    if rises(next) != Some(is_rising) || draft.token(first) == draft.before(end) {
        return false;
    }
    if end > comma + 2 {
        return true;
    }
    // `0 ≤ x, y ≤ 9` bounds both, and `a < b, c < d` is two relations.
    let is_list = !(start..first).any(|at| draft.variable(at).is_some());
    let (both, far_end) =
        (quoted(&format!("{}, {}", draft.text(first), draft.text(end - 1))), draft.clause_end(end));
    let reading = if is_list {
        format!("both bounds are read as holding for each of {both}")
    } else {
        "this comma is read as parting two relations".to_string()
    };
    let text = |span: Span| &draft.source[span.start as usize..span.end as usize];
    let (lower, upper) = (text(draft.span_of(start..first)), text(draft.span_of(end..far_end)));
    let warning = Error::warning(draft.span(comma), reading, "write the relations out to say which is meant")
        .fix("Both bounds for both", draft.span(comma), format!(" {upper} and {lower}"))
        .fix("One bound for each", draft.span(comma), " and");
    draft.notes.warn(warning);
    is_list
}

/// Writes out the clause from `start`, if the comma in it lists terms. Gives where to go on.
fn clause(draft: &mut Draft<'_>, start: usize, comma: usize) -> Result<Option<usize>, Error> {
    if !is_listing(draft, start, comma) {
        return Ok(None);
    }
    // The lists, and the position of the relation after each but the last.
    let (mut lists, mut relations): (Vec<Vec<Range<usize>>>, Vec<usize>) = (vec![Vec::new()], Vec::new());
    let mut at = start;
    let end = loop {
        let end = draft.find(at, |next| draft.token(next).parts_clauses() || draft.token(next).is_relation());
        lists[relations.len()].push(at..end);
        let has_comma =
            end == comma || lists[relations.len()].len() > 1 && draft.token(end + 1).name().is_some();
        match draft.token(end) {
            Token::Comma if has_comma || draft.is_isl => {}
            token if token.is_relation() && token != Token::Bar => {
                relations.push(end);
                lists.push(Vec::new());
            }
            _ => break end,
        }
        at = end + 1;
    };
    if relations.is_empty() || end <= comma {
        return Ok(None);
    }
    let mut writer = Writer::at(draft.span(comma));
    writer.open();
    for (position, relation) in relations.iter().enumerate() {
        for left in &lists[position] {
            for right in &lists[position + 1] {
                writer
                    .join(AND)
                    .copy(&draft.tokens[left.clone()])
                    .copy(&[draft.lexeme(*relation)])
                    .copy(&draft.tokens[right.clone()]);
                draft.budget.spend((left.len() + right.len()) as u64)?;
                draft.budget.fits(writer.tokens.len() as u64 * 3)?;
            }
        }
    }
    writer.close();
    let after = start + writer.tokens.len();
    draft.replace(start..end, writer.tokens);
    Ok(Some(after))
}
