//! SMT-LIB's tokens, read straight from the bytes.

use std::borrow::Cow;

use crate::error::{Error, Span};
use crate::syntax::code::span;
use crate::syntax::names::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ScriptToken {
    Open,
    Close,
    /// A simple symbol, a keyword or a number.
    Word,
    /// A symbol between bars.
    Quoted,
    String,
    End,
}

pub(super) struct ScriptLexer<'a> {
    pub source: &'a str,
    pub at: usize,
    /// Where the last token starts.
    start: usize,
    /// How many brackets are open.
    pub depth: usize,
}

/// By byte, whether it may be part of a word.
static IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b' ' as usize + 1;
    while byte < 256 {
        table[byte] = !matches!(byte as u8, b'(' | b')' | b';' | b'|' | b'"');
        byte += 1;
    }
    table
};

/// Whether the bytes start with a byte-order mark or a no-break space.
fn is_wide_space(bytes: &[u8]) -> bool {
    matches!(bytes, [0xEF, 0xBB, 0xBF, ..] | [0xC2, 0xA0, ..])
}

impl<'a> ScriptLexer<'a> {
    pub fn new(source: &'a str, at: usize) -> ScriptLexer<'a> {
        ScriptLexer { source, at, start: at, depth: 0 }
    }

    /// A string or quoted symbol that never ends gives [`ScriptToken::End`].
    #[inline]
    pub fn next(&mut self) -> ScriptToken {
        let bytes = self.source.as_bytes();
        loop {
            self.start = self.at;
            let Some(&byte) = bytes.get(self.at) else { return ScriptToken::End };
            self.at += 1;
            match byte {
                0..=b' ' => {}
                b'(' => {
                    self.depth += 1;
                    return ScriptToken::Open;
                }
                b')' => {
                    self.depth = self.depth.saturating_sub(1);
                    return ScriptToken::Close;
                }
                b';' => {
                    self.at +=
                        bytes[self.at..].iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count()
                }
                b'|' | b'"' => return self.delimited(byte),
                0x80.. if is_wide_space(&bytes[self.start..]) => self.at += if byte == 0xEF { 2 } else { 1 },
                _ => {
                    let mut end = self.at;
                    while let Some(&byte) = bytes.get(end)
                        && IN_WORD[byte as usize]
                        && (byte < 0x80 || !is_wide_space(&bytes[end..]))
                    {
                        end += 1;
                    }
                    self.at = end;
                    return ScriptToken::Word;
                }
            }
        }
    }

    fn delimited(&mut self, delimiter: u8) -> ScriptToken {
        loop {
            match (delimiter, &self.source.as_bytes()[self.at..]) {
                (_, []) => return ScriptToken::End,
                (b'"', [b'"', b'"', ..]) | (b'|', [b'\\', b'|' | b'\\', ..]) => self.at += 2,
                (_, [byte, ..]) => {
                    self.at += 1;
                    if *byte == delimiter {
                        return if delimiter == b'|' { ScriptToken::Quoted } else { ScriptToken::String };
                    }
                }
            }
        }
    }

    /// Puts back the last token.
    pub fn back(&mut self, token: ScriptToken) {
        self.at = self.start;
        self.depth =
            self.depth + usize::from(token == ScriptToken::Close) - usize::from(token == ScriptToken::Open);
    }

    /// The next token, which stays to be read.
    pub fn peek(&self) -> ScriptToken {
        ScriptLexer::new(self.source, self.at).next()
    }

    /// Of the last token.
    pub fn span(&self) -> Span {
        span(self.start, self.at)
    }

    /// Of the last token.
    #[inline]
    pub fn text(&self) -> &'a str {
        &self.source[self.start..self.at]
    }

    /// What the last token says, without its bars or quotation marks.
    #[inline]
    pub fn content(&self, token: ScriptToken) -> Cow<'a, str> {
        let text = self.text();
        let inner = || &text[1..text.len() - 1];
        match token {
            ScriptToken::Quoted if text.contains('\\') => {
                inner().replace("\\|", "|").replace("\\\\", "\\").into()
            }
            ScriptToken::Quoted => inner().into(),
            ScriptToken::String => inner().replace("\"\"", "\"").into(),
            _ => text.into(),
        }
    }

    /// Reads on until only `depth` brackets are open. False if the text ends first.
    pub fn skip_to(&mut self, depth: usize) -> bool {
        while self.depth > depth {
            if self.next() == ScriptToken::End {
                return false;
            }
        }
        true
    }

    /// The error for the last token.
    #[cold]
    pub fn unexpected(&self, wanted: &str) -> Error {
        let message = format!("expected {wanted}, but found {}", quoted(self.text()));
        Error::syntax(self.span(), message, "check the brackets and the number of arguments here")
    }

    #[inline]
    pub fn expect(&mut self, token: ScriptToken, wanted: &str) -> Result<(), Error> {
        if self.next() == token { Ok(()) } else { Err(self.unexpected(wanted)) }
    }
}
