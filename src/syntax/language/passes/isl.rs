//! The sets of isl and of the Omega calculator, as unions of set-builders over ℤ.
//!
//! `[n] -> { S[i, 2i] : i < n; S[i, j = 0] }` becomes `{(i, i1) : i1 = 2i ∧ i < n} ∪ {(i, j) : j = 0}`, with
//! the variables n, i and i1. A relation `[i] -> [j]` is the set of its pairs.

use std::ops::Range;

use super::Draft;
use super::draft::Writer;
use crate::error::Error;
use crate::syntax::code::Comparison::AtMost;
use crate::syntax::code::{Operator, Symbol};
use crate::syntax::language::domain::Carrier;
use crate::syntax::language::token::{AND, Bracket, EQUALS, Token};

const ARROW: Token = Token::Connective(Operator::Implies);
const SQUARE: Token = Token::Open(Bracket::Square);
const CURLY: Token = Token::Open(Bracket::Curly);

/// What may stand between two sets.
const OPERATORS: [(&str, Token); 5] = [
    ("union", Token::Union),
    ("+", Token::Union),
    ("intersect", Token::Intersection),
    ("intersection", Token::Intersection),
    ("*", Token::Intersection),
];

pub(super) fn rewrite(draft: &mut Draft<'_>) -> Result<(), Error> {
    // The name of the first tuple, which all others must have.
    let mut space = None;
    draft.scan(
        |token| token == CURLY,
        |draft, open| if is_set(draft, open) { set(draft, open, &mut space) } else { Ok(open + 1) },
    )?;
    if draft.is_isl && draft.is_word(0, "symbolic") {
        let end = draft.find(1, |at| !matches!(draft.token(at), Token::Name(_) | Token::Comma));
        let names =
            draft.tokens[1..end].iter().filter_map(|lexeme| Some((lexeme.token.name()?, lexeme.span)));
        draft.notes.variables.splice(0..0, names);
        draft.remove(0..end + usize::from(draft.token(end) == Token::Row));
    }
    Ok(())
}

/// The end of `S[…]` or `[…] -> T[…]`, or `start` if no tuple is there.
fn tuples_end(draft: &Draft<'_>, start: usize) -> usize {
    let (mut end, mut next) = (start, start);
    loop {
        let open = next + usize::from(draft.token(next).name().is_some());
        if draft.token(open) != SQUARE {
            return end;
        }
        end = draft.closer(open) + 1;
        if draft.token(end) != ARROW {
            return end;
        }
        next = end + 1;
    }
}

/// Whether these braces hold a set. `{[p]}` and `{[x = 1]}` are formulas in brackets.
fn is_set(draft: &Draft<'_>, open: usize) -> bool {
    let end = tuples_end(draft, open + 1);
    match draft.token(end) {
        Token::Colon => true,
        _ if end == open + 1 => {
            matches!(draft.token(end), Token::Close(_)) && (draft.before(open) == ARROW || draft.is_isl)
        }
        Token::Row | Token::Semicolon => true,
        Token::Close(Bracket::Curly) => {
            draft.is_isl
                || draft.token(open + 1) != SQUARE
                || draft.has(open + 2..end - 1, |token| matches!(token, Token::Comma | Token::Colon))
        }
        _ => false,
    }
}

fn set(draft: &mut Draft<'_>, open: usize, space: &mut Option<Option<Symbol>>) -> Result<usize, Error> {
    let close = draft.closer(open);
    if draft.token(close) != Token::Close(Bracket::Curly) {
        return Err(Error::syntax(draft.span(open), "this set is never closed", "end it with `}`"));
    }
    let has_parameters =
        draft.before(open) == ARROW && draft.before(open - 1) == Token::Close(Bracket::Square);
    let start = if has_parameters { draft.find_back(open - 2, |_| false).saturating_sub(1) } else { open };
    draft.is_isl = true;
    draft.notes.carriers.push((Carrier::Integers, draft.span(open)));
    for at in start..close {
        respell(draft, at);
    }
    let parameters: Vec<Symbol> = (start..open).filter_map(|at| draft.token(at).name()).collect();
    let place = draft.span(start);
    draft.notes.variables.extend(parameters.iter().map(|name| (*name, place)));
    let mut writer = Writer::at(draft.span(open));
    writer.open();
    let pieces = draft.split(open + 1..close, Token::Row);
    if pieces.is_empty() {
        writer.put(Token::EmptySet);
    }
    for range in pieces {
        let name = draft.token(range.start).name();
        if *space.get_or_insert(name) != name {
            let message = "this tuple has another name than the first, so it lies in another space";
            return Err(Error::syntax(draft.span(range.start), message, "ask about one named set at a time"));
        }
        piece(draft, range, &parameters, writer.join(Token::Union))?;
        draft.charge()?;
    }
    writer.close();
    let operator = OPERATORS.iter().find(|(word, _)| draft.is_word(close + 1, word));
    if let Some((_, operator)) = operator {
        draft.tokens[close + 1].token = *operator;
    }
    let end = start + writer.tokens.len();
    draft.replace(start..close + 1, writer.tokens);
    Ok(end)
}

/// In isl a line break is a space, `i_0` is not `i0`, and `mod` is always a remainder.
fn respell(draft: &mut Draft<'_>, at: usize) {
    let text = draft.text(at);
    let lexeme = &mut draft.tokens[at];
    match lexeme.token {
        Token::Name(_) if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') => {
            lexeme.token = Token::Name(draft.program.symbol(text));
        }
        Token::Mod => lexeme.token = Token::Arithmetic(Operator::Mod),
        Token::Semicolon => lexeme.token = Token::Row,
        _ => {}
    }
    lexeme.starts_line &= matches!(lexeme.token, SQUARE | CURLY);
}

/// The entries of some tuples, however they are nested.
fn entries(draft: &Draft<'_>, tuples: Range<usize>) -> Vec<Range<usize>> {
    let (mut entries, mut at) = (Vec::new(), tuples.start);
    while at < tuples.end {
        let inner_end = || tuples_end(draft, at + 1);
        if draft.token(at) == SQUARE && !draft.has(at + 1..inner_end(), |token| token == ARROW) {
            let close = draft.closer(at);
            entries.extend(draft.split(at + 1..close, Token::Comma));
            at = close;
        }
        at += 1;
    }
    entries
}

/// Writes one piece of a union as a set-builder.
fn piece(
    draft: &mut Draft<'_>,
    range: Range<usize>,
    parameters: &[Symbol],
    writer: &mut Writer,
) -> Result<(), Error> {
    let end = tuples_end(draft, range.start).min(range.end);
    if end < range.end && draft.token(end) != Token::Colon {
        let help = "write each piece as `[i, j] : 0 <= i < j`, and part the pieces with `;`";
        return Err(Error::syntax(draft.span(end), "expected a tuple, and `:` before its conditions", help));
    }
    let (mut names, mut conditions) = (Vec::new(), Writer::at(draft.span(end)));
    for (position, mut entry) in entries(draft, range.start..end).into_iter().enumerate() {
        draft.note_looks(names.len() + parameters.len());
        let is_named = entry.len() == 1 || draft.token(entry.start + 1) == EQUALS;
        let is_new = |name: &Symbol| is_named && !names.contains(name) && !parameters.contains(name);
        let own = draft.token(entry.start).name().filter(is_new);
        let name = own.unwrap_or_else(|| draft.program.fresh(&format!("i{position}")));
        names.push(name);
        entry.start += if own.is_some() { entry.len().min(2) } else { 0 };
        // An entry is a value, or a range such as `0:9` whose ends may be left out.
        let colon = draft.find(entry.start, |at| at >= entry.end || draft.token(at) == Token::Colon);
        let at_most = Token::Compare(AtMost);
        if entry.start < colon {
            write_term(draft, entry.start..colon, conditions.join(AND));
            conditions.put(if colon < entry.end { at_most } else { EQUALS }).put(Token::Name(name));
        }
        if colon + 1 < entry.end {
            write_term(draft, colon + 1..entry.end, conditions.join(AND).put(Token::Name(name)).put(at_most));
        }
    }
    if end + 1 < range.end {
        write_term(draft, end + 1..range.end, conditions.join(AND).open());
        conditions.close();
    }
    if conditions.tokens.is_empty() {
        conditions.put(Token::Truth(true));
    }
    writer.put(Token::Open(Bracket::Set)).names(&names).put(Token::Builder);
    writer.copy(&conditions.tokens).put(Token::Close(Bracket::Set));
    Ok(())
}

/// Copies a term or condition. In isl `[i/2]` is a floor, and `-2i % 3` is `-2(i % 3)`.
fn write_term(draft: &Draft<'_>, range: Range<usize>, writer: &mut Writer) {
    // Where the last name, number, call or bracket starts in the output, and the same for each open bracket.
    let (mut factor, mut outer) = (writer.tokens.len(), Vec::new());
    let mut at = range.start;
    while at < range.end {
        let mut lexeme = draft.lexeme(at);
        lexeme.starts_line = false;
        match lexeme.token {
            Token::Open(_) => outer.push(if draft.opens_call(at) { factor } else { writer.tokens.len() }),
            Token::Close(_) => factor = outer.pop().unwrap_or(factor),
            Token::Arithmetic(Operator::Mod) if draft.token(at + 1) == Token::Number => {
                let operand = writer.tokens.split_off(factor);
                draft.note_looks(operand.len());
                if draft.before(at) != Token::Number
                    && writer.tokens.last().is_some_and(|last| last.token == Token::Number)
                {
                    writer.put(Token::Arithmetic(Operator::Multiply));
                    factor += 1;
                }
                writer.open().copy(&operand).copy(&[lexeme, draft.lexeme(at + 1)]).close();
                at += 2;
                continue;
            }
            _ => factor = writer.tokens.len(),
        }
        lexeme.token = match lexeme.token {
            SQUARE => Token::Open(Bracket::Floor),
            Token::Close(Bracket::Square) => Token::Close(Bracket::Floor),
            token => token,
        };
        writer.copy(&[lexeme]);
        at += 1;
    }
}
