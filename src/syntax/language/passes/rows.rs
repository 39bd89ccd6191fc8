//! Parts a system into its relations, at line breaks and at LaTeX's gaps.
//!
//! A break parts two rows where what stands before it is complete and what follows starts afresh. A
//! sign is the hard case: below `x + 2y = 7`, the line `-x + y = 2` has a relation of its own and so is a
//! row, but `- z` has none and so goes on.

use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::code::Comparison::{self, AtLeast, AtMost, Greater, Less};
use crate::syntax::language::token::{Bracket, Lexeme, Token};

/// What is known of the clause being read, in one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// The position of the clause's last relation.
    relation: Option<usize>,
    /// The same for the clause that an `if` interrupted.
    relation_before_if: Option<usize>,
    /// Whether the clause has a sign of arithmetic, or a number.
    is_term: bool,
    /// Whether the brackets hold arguments or members, which commas part.
    is_list: bool,
    /// Whether a quantifier's guard is still open.
    in_guard: bool,
}

/// Whether a relation comes in the row that would start at `at`.
pub(in crate::syntax::language) fn starts_relation(tokens: &[Lexeme], at: usize) -> Option<Token> {
    let mut depth = 0;
    for (next, lexeme) in tokens.iter().enumerate().skip(at) {
        let starts_afresh = match lexeme.token {
            // Within one display, a sign goes on.
            Token::Plus | Token::Minus => lexeme.after_gap || !tokens[at].after_gap,
            token => token.starts_operand() && token != Token::Bar,
        };
        match lexeme.token {
            _ if depth == 0
                && next > at
                && lexeme.starts_line
                && starts_afresh
                && tokens[next - 1].token.ends_phrase()
                && !goes_on(tokens, next) =>
            {
                break;
            }
            Token::Open(_) => depth += 1,
            Token::Close(_) if depth == 0 => break,
            Token::Close(_) => depth -= 1,
            token if depth == 0 && token.is_relation() => return Some(token),
            token if depth == 0 && token.parts_clauses() => break,
            _ => {}
        }
    }
    None
}

/// Whether the bracket at `at` is that of `(mod 3)`.
fn goes_on(tokens: &[Lexeme], at: usize) -> bool {
    let next = |ahead: usize| tokens.get(at + ahead).map_or(Token::End, |lexeme| lexeme.token);
    matches!(next(0), Token::Open(_))
        && matches!(next(1), Token::Mod | Token::Modulus)
        && !(next(2) == Token::Open(Bracket::Round) && next(4) == Token::Comma)
}

pub(super) fn part(draft: &mut Draft<'_>) -> Result<(), Error> {
    let (mut outer, mut level) = (Vec::new(), Level::default());
    // No row starts before a quantifier's body has.
    let (mut body, mut rows, mut dropped) = (0, Vec::new(), Vec::new());
    for at in 0..draft.tokens.len() {
        let Lexeme { token, starts_line, after_gap, .. } = draft.tokens[at];
        let may_end = at > body && !level.is_list && !level.in_guard;
        if (starts_line || after_gap) && may_end && starts_row(draft, at, level)? {
            rows.push((at, Token::Row));
            level = Level::default();
        }
        // A body may follow its guard with nothing between them, as in `∀x > 0 x ≥ 1`.
        if level.in_guard
            && draft.before(at).ends_phrase()
            && token.starts_operand()
            && token != Token::Minus
            && !draft.is_glued(at)
        {
            level = Level::default();
        }
        match token {
            Token::Open(bracket) => {
                outer.push(level);
                let is_list = bracket == Bracket::Set
                    || draft.opens_call(at)
                    || matches!(draft.before(at), Token::In(_));
                level = Level { is_list, ..Level::default() };
            }
            Token::Close(_) => level = outer.pop().unwrap_or_default(),
            Token::Comma | Token::Dot if may_end && (level.relation.is_some() || token == Token::Dot) => {
                let next = draft.lexeme(at + 1);
                if matches!(next.token, Token::Close(_) | Token::End) && level.relation.is_some() {
                    dropped.push(at);
                } else if next.starts_line && (next.token.starts_operand() || next.token == Token::Plus) {
                    draft.tokens[at].token = Token::Row;
                }
                level = Level::default();
            }
            Token::Quantifier(..) if at >= body => {
                body = Variables::after(draft, at).end;
                body += usize::from(
                    draft.before(at) == Token::Open(Bracket::Round)
                        && matches!(draft.token(body), Token::Close(_)),
                );
                level = Level { is_list: level.is_list, ..Level::default() };
            }
            _ if at < body => {}
            Token::Builder => level = Level::default(),
            Token::Guard => level.in_guard = true,
            Token::If => level.relation_before_if = level.relation_before_if.or(level.relation.take()),
            Token::Else => level.relation = level.relation_before_if,
            Token::Dot | Token::Colon | Token::Comma | Token::Semicolon | Token::Row => {
                level = Level { is_list: level.is_list, ..Level::default() }
            }
            _ if token.parts_clauses() => (level.relation, level.is_term) = (None, false),
            Token::Bar if !level.is_term || level.relation.is_some() => {
                (level.relation, level.is_term) = (None, false)
            }
            _ if token.is_relation() => level.relation = Some(at),
            Token::Number | Token::Plus | Token::Arithmetic(_) => level.is_term = true,
            _ => {}
        }
    }
    draft.charge()?;
    dropped.iter().for_each(|at| draft.tokens[*at].token = Token::End);
    draft.insert_all(&rows);
    if !dropped.is_empty() {
        let end = draft.tokens.pop();
        draft.tokens.retain(|lexeme| lexeme.token != Token::End);
        draft.tokens.extend(end);
    }
    Ok(())
}

/// Whether a row starts at the token after a line break or gap.
fn starts_row(draft: &mut Draft<'_>, at: usize, level: Level) -> Result<bool, Error> {
    let Lexeme { token, starts_line, .. } = draft.tokens[at];
    let before = draft.before(at);
    let is_argument = draft.opens_call(at)
        || (token == Token::Open(Bracket::Curly) && before == Token::Close(Bracket::Curly));
    if !before.ends_phrase() || goes_on(&draft.tokens, at) || is_argument {
        return Ok(false);
    }
    match (token, level.relation) {
        (Token::Minus | Token::Plus, Some(relation)) => match starts_relation(&draft.tokens, at) {
            Some(next)
                if next != Token::Bar
                    || draft.token(at + 1) == Token::Number && draft.token(at + 2) == Token::Bar =>
            {
                check_sign(draft, at, relation, next).map(|()| true)
            }
            _ => Ok(false),
        },
        // Among propositions, `-p` is "not p".
        (Token::Minus, None) => Ok(starts_line
            && !draft.notes.has_relations
            && !level.is_term
            && draft.is_glued(at + 1)
            && draft.token(at + 1).name().is_some()),
        (Token::Bar, _) => Ok(false),
        (Token::Domain(_), _) => Ok(draft.token(at + 1).name().is_some()),
        _ if !token.starts_operand() => Ok(false),
        _ if starts_line => Ok(level.relation.is_some() || !level.is_term),
        _ => {
            let is_formula = |open: usize| draft.has(open + 1..draft.closer(open), Token::is_relation);
            let starts_formula = matches!(token, Token::Not | Token::Quantifier(..))
                || starts_relation(&draft.tokens, at).is_some()
                || (token == Token::Open(Bracket::Round) && is_formula(at));
            Ok(level.relation.is_some() && starts_formula)
        }
    }
}

/// Whether two orders point the same way, as those of a chain do.
fn is_chain(first: Comparison, second: Comparison) -> bool {
    matches!((first, second), (Less | AtMost, Less | AtMost) | (Greater | AtLeast, Greater | AtLeast))
}

/// A sign with a space after it is how a long chain such as `0 ≤ x - y ≤ 5` is broken, so both
/// readings are offered: as a warning, or as an error where the chain is the likelier.
fn check_sign(draft: &mut Draft<'_>, at: usize, relation: usize, next: Token) -> Result<(), Error> {
    let (Token::Compare(first), Token::Compare(second)) = (draft.token(relation), next) else {
        return Ok(());
    };
    if draft.lexeme(at).after_gap || draft.is_glued(at + 1) {
        return Ok(());
    }
    let (sign, gap) = (draft.span(at), draft.span(at - 1).after());
    let help = "end the line before with `;` for a new relation, or with the sign to go on";
    let mut doubt = if is_chain(first, second) {
        Error::syntax(sign, "this line could be a new relation, or go on from the one before", help)
    } else {
        Error::warning(sign, "this line is read as a new relation", help)
    };
    doubt = doubt.fix("A new relation", gap, ";");
    // A comment between the two would be lost.
    let between = gap.join(sign);
    if draft.source[between.start as usize..sign.start as usize].trim().is_empty() {
        doubt = doubt.fix("One long relation", between, format!(" {}\n", draft.text(at)));
    }
    if is_chain(first, second) {
        return Err(doubt);
    }
    draft.notes.warn(doubt);
    Ok(())
}
