//! Ends each header line with `;`, so that no later pass reads across it, and notes the names declared.
//! A `;` in the formula parts rows.

use super::draft::Declared;
use super::{Draft, Variables};
use crate::error::Error;
use crate::syntax::language::token::{EQUALS, Token};

pub(super) fn end_lines(draft: &mut Draft<'_>) -> Result<(), Error> {
    let (mut at, mut ends) = (0, Vec::new());
    loop {
        at = match draft.token(at) {
            Token::Semicolon => {
                at += 1;
                continue;
            }
            Token::Theory => at + 2 + usize::from(matches!(draft.token(at + 1), Token::Colon | EQUALS)),
            Token::Vars => variables(draft, at + 1),
            Token::Let => definition(draft, at + 1),
            _ => break,
        };
        draft.charge()?;
        if draft.lexeme(at).starts_line && !matches!(draft.token(at), Token::End | Token::Semicolon) {
            ends.push((at, Token::Semicolon));
        }
    }
    for at in at..draft.tokens.len() {
        if draft.token(at) == Token::Semicolon && draft.token(at + 1).starts_operand() {
            draft.tokens[at].token = Token::Row;
        }
    }
    draft.insert_all(&ends);
    Ok(())
}

/// Reads what follows `vars`, and gives its end.
fn variables(draft: &mut Draft<'_>, start: usize) -> usize {
    let end = draft.find(start, |at| draft.lexeme(at).starts_line || draft.token(at) == Token::Semicolon);
    let names = draft.tokens[start..end].iter().filter_map(|lexeme| lexeme.token.name());
    draft.declared.extend(names.map(|name| (name, Declared::Variable)));
    end
}

/// Reads what follows `let`, and gives its end: the first line's end at which it is not plainly unfinished.
fn definition(draft: &mut Draft<'_>, start: usize) -> usize {
    let sign = draft
        .clause_end(start)
        .min(draft.find(start, |at| matches!(draft.token(at), EQUALS | Token::Define)));
    if draft.token(sign) == EQUALS {
        draft.tokens[sign].token = Token::Define;
    }
    if let Token::Name(name) = draft.token(start) {
        let has_parameters = draft.holds(start + 1..sign, |token| token.name().is_some());
        draft.declared.insert(name, if has_parameters { Declared::Function } else { Declared::Constant });
    }
    let (mut open_ifs, mut body) = (0, sign);
    draft.find(sign, |at| {
        let token = draft.token(at);
        let goes_on = at <= body || open_ifs > 0 || matches!(token, Token::Connective(_) | Token::Else);
        let ends = !goes_on
            && draft.lexeme(at).starts_line
            && draft.before(at).ends_phrase()
            && !draft.opens_call(at);
        match token {
            Token::If => open_ifs += 1,
            Token::Then => open_ifs -= 1,
            Token::Quantifier(..) => body = Variables::after(draft, at).end,
            _ => {}
        }
        ends || matches!(token, Token::Semicolon | Token::Let)
    })
}
