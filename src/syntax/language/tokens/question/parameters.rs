//! The header line `params n, m`. Its word is not reserved, so it is looked for only in a source that is no formula.

use crate::syntax::language::tokens::stream::Tokens;
use crate::syntax::language::tokens::token::Token;

const WORDS: [&str; 4] = ["params", "param", "parameters", "parameter"];

/// Makes a keyword of the word, where it starts a line and a name follows.
pub(in crate::syntax::language::tokens) fn mark(tokens: &mut Tokens<'_>) {
    for at in 0..tokens.last() {
        let is_first = at == 0 || tokens.starts_line(at) || tokens.before(at) == Token::Semicolon;
        let name = at + 1 + usize::from(tokens.token(at + 1) == Token::Colon);
        if is_first
            && tokens.variable(at).is_some()
            && WORDS.iter().any(|word| tokens.is_word(at, word))
            && tokens.token(name).name().is_some()
            && !(tokens.is_declared(at) || tokens.starts_line(name) || tokens.is_word(name, "is"))
        {
            tokens.lexemes[at].token = Token::Params;
        }
    }
    tokens.note_declarations();
}
