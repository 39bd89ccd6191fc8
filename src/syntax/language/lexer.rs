//! From the text of a formula to its tokens.

use super::lookalikes;
use super::token::{self, Bracket, LONGEST_SIGN, Lexeme, PHRASES, Token, plain};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::syntax::code::{Program, span};
use crate::syntax::names::{GREEK, quoted};

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) struct Lexer<'a> {
    pub source: &'a str,
    pub at: usize,
    pub program: &'a mut Program,
    tokens: Vec<Lexeme>,
    starts_line: bool,
    /// For each open `{`, whether it only holds the argument of a font.
    braces: Vec<bool>,
    /// Whether the text has a LaTeX command or `$`.
    is_latex: bool,
    /// Whether a stroke came that belongs to the next token.
    stroke: Option<usize>,
    /// The name being read.
    pub word: String,
}

/// The tokens, which end with [`Token::End`].
pub(super) fn tokens(source: &str, program: &mut Program, budget: &Budget) -> Result<Vec<Lexeme>, Error> {
    let (tokens, braces, word) = (Vec::new(), Vec::new(), String::new());
    let mut lexer = Lexer {
        source,
        at: 0,
        program,
        tokens,
        starts_line: true,
        braces,
        is_latex: false,
        stroke: None,
        word,
    };
    while let Some(character) = lexer.peek() {
        budget.spend(20)?;
        budget.fits(lexer.tokens.len() as u64 * 3 / 2)?;
        let start = lexer.at;
        if let Some(token) = lexer.next(character)? {
            lexer.push(token, start)?;
        }
    }
    let end = lexer.tokens.last().map_or(0, |last| last.span.end);
    lexer.tokens.push(Lexeme { token: Token::End, span: Span { start: end, end }, starts_line: true });
    if lexer.is_latex { without_spaces(&lexer.tokens) } else { Ok(lexer.tokens) }
}

/// Drops each `\ ` and `~` that can only be LaTeX's space.
fn without_spaces(tokens: &[Lexeme]) -> Result<Vec<Lexeme>, Error> {
    let mut kept: Vec<Lexeme> = Vec::with_capacity(tokens.len());
    for (at, lexeme) in tokens.iter().enumerate() {
        let after_operand = kept.last().is_some_and(|last| last.token.ends_operand());
        let next = |ahead: usize| tokens.get(at + ahead).map_or(Token::End, |next| next.token);
        let before_operand = next(1).starts_operand()
            && !matches!(next(2), Token::Mod | Token::Modulus if matches!(next(1), Token::Open(_)));
        match lexeme.token {
            Token::Backslash if !(after_operand && before_operand) => {}
            Token::Tilde if !before_operand => {}
            Token::Tilde => {
                let message = "`~` is a space in LaTeX, but “not” elsewhere";
                return Err(Error::syntax(
                    lexeme.span,
                    message,
                    "write `\\neg` for “not”, or `\\,` for a space",
                ));
            }
            _ => kept.push(*lexeme),
        }
    }
    Ok(kept)
}

impl Lexer<'_> {
    pub fn rest(&self) -> &str {
        &self.source[self.at..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(plain)
    }

    pub fn advance(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.rest().find(|character| !wanted(character)).unwrap_or(self.rest().len());
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn push(&mut self, mut token: Token, mut start: usize) -> Result<(), Error> {
        let stroke = self.stroke.take();
        if stroke.is_some() || self.eat("\u{338}") {
            start = stroke.unwrap_or(start);
            token = token.struck().ok_or_else(|| {
                Error::syntax(
                    span(start, self.at),
                    "this sign cannot be struck through",
                    "write `not` or `\\neg`",
                )
            })?;
        }
        self.tokens.push(Lexeme { token, span: span(start, self.at), starts_line: self.starts_line });
        self.starts_line = false;
        Ok(())
    }

    /// Reads a token, or something that is none, such as a comment.
    fn next(&mut self, character: char) -> Result<Option<Token>, Error> {
        let start = self.at;
        let after_operand =
            !self.starts_line && self.tokens.last().is_some_and(|last| last.token.ends_operand());
        lookalikes::check(self.rest(), start, after_operand)?;
        match character {
            '\n' | '\r' | '\u{2028}' | '\u{2029}' | '\u{85}' => self.starts_line = true,
            '$' => self.is_latex = true,
            '\u{338}' => self.stroke = Some(start),
            // MS-DOS ends a file with this.
            '\u{1a}' if self.rest().len() == 1 => {}
            _ if character.is_whitespace() => {}
            '#' | '/' if character == '#' || self.rest().starts_with("//") => {
                self.skip_while(|character| !matches!(character, '\n' | '\r'));
                return Ok(None);
            }
            '/' if self.rest().starts_with("/*") => {
                let unclosed =
                    || Error::syntax(span(start, start + 2), "this comment never ends", "end it with `*/`");
                self.at += self.rest()[2..].find("*/").ok_or_else(unclosed)? + 4;
                return Ok(None);
            }
            '0'..='9' if self.rest().starts_with(character) => return Ok(Some(self.number())),
            '.' if self.starts_decimal() => return Ok(Some(self.number())),
            _ if !character.is_ascii() && SUPERSCRIPTS.contains(character) => {
                self.skip_while(|character| SUPERSCRIPTS.contains(character));
                return Ok(Some(Token::Exponent));
            }
            '«' => return self.quoted_name().map(Some),
            '{' => {
                self.braces.push(false);
                return Ok(self.sign());
            }
            '}' if self.braces.pop() == Some(true) => {}
            _ if character.is_ascii_alphabetic() || character == '_' => return self.word().map(Some),
            _ => {
                return match self.sign() {
                    Some(token) => Ok(Some(token)),
                    None if character == '\\' => self.backslash(),
                    None if character.is_alphabetic() => self.word().map(Some),
                    None => Err(lookalikes::stray(self.rest(), start)),
                };
            }
        }
        self.advance();
        Ok(None)
    }

    /// Whether a point starts a number such as `.5`, and does not end a quantifier's variables.
    fn starts_decimal(&self) -> bool {
        let ends_variables =
            |last: &Lexeme| last.token.ends_operand() || matches!(last.token, Token::Domain(_));
        self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
            && !self.tokens.last().is_some_and(ends_variables)
    }

    fn number(&mut self) -> Token {
        self.skip_while(|character| character.is_ascii_digit());
        if matches!(self.rest().as_bytes(), [b'.', b'0'..=b'9', ..]) {
            self.at += 1;
            self.skip_while(|character| character.is_ascii_digit());
        }
        Token::Number
    }

    fn sign(&mut self) -> Option<Token> {
        self.word.clear();
        let mut longest = None;
        for (offset, character) in self.source[self.at..].char_indices().take(LONGEST_SIGN) {
            if character.is_ascii_alphanumeric() || character == ' ' {
                break;
            }
            self.word.push(plain(character));
            longest = token::sign(&self.word).map(|token| (token, offset + character.len_utf8())).or(longest);
        }
        let (token, length) = longest?;
        self.at += length;
        Some(token)
    }

    fn word(&mut self) -> Result<Token, Error> {
        let rest = self.rest();
        for (phrase, token) in PHRASES {
            if rest
                .as_bytes()
                .get(..phrase.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(phrase.as_bytes()))
                && !rest[phrase.len()..]
                    .starts_with(|next: char| next.is_alphanumeric() || matches!(next, '_' | '\''))
            {
                self.at += phrase.len();
                return Ok(token);
            }
        }
        if self.tokens.last().is_some_and(|last| last.token == Token::Open(Bracket::Round))
            && matches!(rest.as_bytes(), [b'm', b'o', b'd', b'0'..=b'9', ..])
            && matches!(self.tokens[..], [.., before, _] if before.token.ends_operand())
        {
            self.at += 3;
            return Ok(Token::Mod);
        }
        self.word.clear();
        self.finish_name()?;
        let keyword =
            if self.word.len() > 1 { token::keyword(&self.word.to_ascii_lowercase()) } else { None };
        Ok(keyword.unwrap_or_else(|| Token::Name(self.program.symbol(&self.word))))
    }

    fn backslash(&mut self) -> Result<Option<Token>, Error> {
        let (source, start) = (self.source, self.at);
        self.advance();
        let letters = self.at;
        self.skip_while(|character| character.is_ascii_alphabetic());
        let name = &source[letters..self.at];
        let was_latex = std::mem::replace(&mut self.is_latex, true);
        if let Some(token) = token::command(name) {
            return Ok(Some(token));
        }
        if let Some((_, letter)) = GREEK.iter().find(|entry| entry.0 == name) {
            self.word = letter.to_string();
            self.finish_name()?;
            return Ok(Some(Token::Name(self.program.symbol(&self.word))));
        }
        match (name, self.peek()) {
            ("", Some(',' | ';' | ':' | '!' | ')' | ']')) => self.advance(),
            ("", Some('(' | '[')) if self.tokens.last().is_none_or(|last| !last.token.ends_operand()) => {
                self.advance()
            }
            ("", Some('\\')) => {
                let help = "join the lines with `\\land`, and remove the `\\\\`";
                return Err(Error::syntax(span(start, self.at + 1), "a line break joins nothing", help));
            }
            ("not", _) => self.stroke = Some(start),
            ("min" | "max", _) => return Ok(Some(Token::Name(self.program.symbol(name)))),
            ("begin" | "end" | "label" | "tag", Some('{')) => {
                self.skip_while(|character| character != '}');
                self.advance();
            }
            ("left" | "right", Some('.')) => self.advance(),
            _ if token::is_layout(name) => {}
            (_, Some('{')) if token::is_font(name) => {
                self.braces.push(true);
                self.advance();
            }
            _ if token::is_font(name) => {}
            // As in `p \ q` and `p\q`.
            _ if name.len() <= 1 => {
                (self.at, self.is_latex) = (letters, was_latex);
                return Ok(Some(Token::Backslash));
            }
            _ => {
                let message =
                    format!("the LaTeX command {} has no meaning here", quoted(&source[start..self.at]));
                let help = "write what it stands for; for a difference of formulas, put a space after `\\`";
                return Err(Error::syntax(span(start, self.at), message, help));
            }
        }
        Ok(None)
    }
}
