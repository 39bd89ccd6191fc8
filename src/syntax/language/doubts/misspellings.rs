//! `exsits k. x = 2k`: a name that is nearly a keyword, and stands where one would.

use crate::error::Error;
use crate::syntax::language::tokens::{Token, Tokens};
use crate::syntax::names::quoted;

/// The keywords that a name is held against.
const KEYWORDS: [&str; 14] = [
    "exists", "forall", "implies", "divides", "except", "theory", "modulo", "where", "then", "else", "vars",
    "and", "not", "mod",
];
/// A shorter keyword is one letter away from too many names, so only two letters in the wrong order count.
const SHORTEST_LOOSE_MATCH: usize = 5;

/// Whether one slip makes the keyword into the word: a letter added, lost or changed, or two exchanged.
fn is_slip(word: &[u8], keyword: &[u8]) -> bool {
    let same = word.iter().zip(keyword).take_while(|(a, b)| a == b).count();
    let is_loose = keyword.len() >= SHORTEST_LOOSE_MATCH;
    match (&word[same..], &keyword[same..]) {
        ([], []) => false,
        ([a, b, rest @ ..], [c, d, other @ ..]) if (a, b) == (d, c) && rest == other => true,
        (typed, meant) => {
            is_loose
                && (typed.get(1..) == Some(meant)
                    || meant.get(1..) == Some(typed)
                    || typed.get(1..) == meant.get(1..))
        }
    }
}

/// The first such name. A keyword stands before an operand.
pub(super) fn keyword(tokens: &Tokens<'_>) -> Option<Error> {
    let meant = |at: usize| {
        let next = tokens.token(at + 1);
        let is_before_operand = next.starts_operand()
            && !matches!(next, Token::Minus | Token::Bar)
            && !tokens.starts_line(at + 1);
        let is_name = tokens.token(at).name().is_some() && is_before_operand && !tokens.is_declared(at);
        let word = is_name.then(|| tokens.text(at).to_ascii_lowercase())?;
        let is_word = word.len() > 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        KEYWORDS
            .into_iter()
            .find(|keyword| is_word && is_slip(word.as_bytes(), keyword.as_bytes()))
            .map(|keyword| (at, keyword))
    };
    let (at, keyword) = (0..tokens.last()).find_map(meant)?;
    let message = format!("{} is read as a name, but looks like `{keyword}`", quoted(tokens.text(at)));
    let error = Error::syntax(tokens.span(at), message, format!("write `{keyword}`"));
    Some(error.fix(format!("Write `{keyword}`"), tokens.span(at), keyword))
}
