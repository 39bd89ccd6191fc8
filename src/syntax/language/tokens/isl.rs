//! Finds the sets of isl and of the Omega calculator, in which some things are spelt differently.

use super::stream::Tokens;
use super::token::{ARROW, Bracket, CURLY, END_CURLY, SQUARE, Token};
use crate::error::Error;
use crate::syntax::code::{Operator, Program};

/// What may stand between two sets.
const OPERATORS: [(&str, Token); 5] = [
    ("union", Token::Union),
    ("+", Token::Union),
    ("intersect", Token::Intersection),
    ("intersection", Token::Intersection),
    ("*", Token::Intersection),
];

impl Tokens<'_> {
    /// The end of `S[…]` or `[…] -> T[…]`, or `start` if no tuple is there.
    pub fn tuples_end(&self, start: usize) -> usize {
        let (mut end, mut next) = (start, start);
        loop {
            self.note_looks(1);
            let open = next + usize::from(self.token(next).name().is_some());
            if self.token(open) != SQUARE {
                return end;
            }
            end = self.partner(open) + 1;
            if self.token(end) != ARROW {
                return end;
            }
            next = end + 1;
        }
    }
}

pub(super) fn respell(tokens: &mut Tokens<'_>, program: &mut Program) -> Result<(), Error> {
    let mut at = 0;
    while at < tokens.last() {
        if tokens.token(at) == CURLY && is_set(tokens, at) {
            respell_set(tokens, at, program)?;
            at = tokens.partner(at);
        }
        tokens.charge()?;
        at += 1;
    }
    Ok(())
}

/// Whether these braces hold a set. `{[p]}` and `{[x = 1]}` are formulas in brackets.
fn is_set(tokens: &Tokens<'_>, open: usize) -> bool {
    let end = tokens.tuples_end(open + 1);
    match tokens.token(end) {
        Token::Colon => true,
        next if end == open + 1 => {
            matches!(next, Token::Close(_)) && (tokens.before(open) == ARROW || tokens.is_isl)
        }
        Token::Semicolon => true,
        END_CURLY => {
            tokens.is_isl
                || tokens.token(open + 1) != SQUARE
                || tokens.has(open + 2..end - 1, |token| matches!(token, Token::Comma | Token::Colon))
        }
        _ => false,
    }
}

/// In isl a line break is a space, `i_0` is not `i0`, and `mod` is always a remainder.
fn respell_set(tokens: &mut Tokens<'_>, open: usize, program: &mut Program) -> Result<(), Error> {
    let close = tokens.partner(open);
    if tokens.token(close) != END_CURLY {
        return Err(Error::syntax(tokens.span(open), "this set is never closed", "end it with `}`"));
    }
    let has_parameters =
        tokens.before(open) == ARROW && tokens.before(open - 1) == Token::Close(Bracket::Square);
    let start = if has_parameters { tokens.partner(open - 2) } else { open };
    for at in start + 1..=close {
        let text = tokens.text(at);
        let lexeme = &mut tokens.lexemes[at];
        lexeme.starts_line = false;
        match lexeme.token {
            Token::Name(_) if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') => {
                lexeme.token = Token::Name(program.symbol(text));
            }
            Token::Mod => lexeme.token = Token::Arithmetic(Operator::Mod),
            _ => {}
        }
    }
    tokens.lexemes[open].token = Token::Open(Bracket::Isl);
    tokens.lexemes[close].token = Token::Close(Bracket::Isl);
    tokens.is_isl = true;
    if let Some((_, operator)) = OPERATORS.iter().find(|(word, _)| tokens.is_word(close + 1, word)) {
        tokens.lexemes[close + 1].token = *operator;
    }
    Ok(())
}
