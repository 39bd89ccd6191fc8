//! Pairs the bars of absolute values, so that each `|` that is left stands between two operands.
//!
//! A bar opens one where an operand is wanted. After an operand it may too, as in `2|x| < 5`: there it
//! must touch what follows, and no operand may come after its partner, as one does in `2|x|3|y`.

use super::Draft;
use crate::error::Error;
use crate::syntax::language::token::{Bracket, Token};

struct Opener {
    at: usize,
    depth: usize,
    is_certain: bool,
}

pub(super) fn pair(draft: &mut Draft<'_>) -> Result<(), Error> {
    let (mut openers, mut depth) = (Vec::<Opener>::new(), 0_usize);
    for at in 0..draft.tokens.len() {
        let token = draft.token(at);
        match token {
            Token::Bar | Token::Divides(true) if !draft.text(at).starts_with(char::is_alphabetic) => {
                let after_operand = draft.before(at).ends_phrase();
                let opener = openers.pop_if(|opener| after_operand && opener.depth == depth);
                match opener {
                    Some(opener) if opener.is_certain || can_close(draft, at) => {
                        draft.tokens[opener.at].token = Token::Open(Bracket::Bars);
                        draft.tokens[at].token = Token::Close(Bracket::Bars);
                    }
                    _ if !after_operand || can_open(draft, at) => {
                        openers.push(Opener { at, depth, is_certain: !after_operand });
                    }
                    _ => {}
                }
            }
            Token::Open(_) => depth += 1,
            _ if openers.is_empty() => {
                depth = depth.saturating_sub(usize::from(matches!(token, Token::Close(_))))
            }
            _ if matches!(token, Token::Close(_)) || token.is_relation() || token.parts_clauses() => {
                while openers.pop_if(|opener| opener.depth >= depth).is_some() {}
                depth = depth.saturating_sub(usize::from(matches!(token, Token::Close(_))));
            }
            _ => {}
        }
    }
    Ok(())
}

fn can_open(draft: &Draft<'_>, at: usize) -> bool {
    draft.token(at) == Token::Bar
        && draft.is_glued(at + 1)
        && (draft.before(at) == Token::Number || !draft.is_glued(at))
}

fn can_close(draft: &Draft<'_>, at: usize) -> bool {
    let next = draft.lexeme(at + 1);
    draft.is_glued(at) && (!next.token.starts_operand() || next.token == Token::Minus)
}
