//! The tokens while they are being rewritten, and the ways to find one's way about them.

use std::cell::Cell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::syntax::code::{Operator, Program, Symbol};
use crate::syntax::language::domain::Carrier;
use crate::syntax::language::functions::Function;
use crate::syntax::language::token::{Bracket, Lexeme, Token};

/// More warnings than this would not be read.
const MAX_WARNINGS: usize = 8;

/// What the passes learn beside the tokens.
#[derive(Clone, Debug, Default)]
pub(in crate::syntax::language) struct Notes {
    pub warnings: Vec<Error>,
    /// The variables that a set names, in its order.
    pub variables: Vec<(Symbol, Span)>,
    /// The sets of numbers that the source speaks of outside its quantifiers.
    pub carriers: Vec<(Carrier, Span)>,
    /// Whether the source is a prover's, in which one natural number makes all the others so.
    pub infers_types: bool,
    /// Whether anything compares numbers. If not, the names are propositions.
    pub has_relations: bool,
}

impl Notes {
    pub fn warn(&mut self, warning: Error) {
        let is_new = |known: &Error| known.errors[0].message != warning.errors[0].message;
        if self.warnings.len() < MAX_WARNINGS && self.warnings.iter().all(is_new) {
            self.warnings.push(warning);
        }
    }
}

/// How a header line introduces a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax::language) enum Declared {
    Variable,
    Constant,
    Function,
}

pub(in crate::syntax::language) struct Draft<'a> {
    pub source: &'a str,
    pub budget: &'a Budget,
    pub program: &'a mut Program,
    /// The last is [`Token::End`].
    pub tokens: Vec<Lexeme>,
    pub notes: Notes,
    pub declared: FxHashMap<Symbol, Declared>,
    /// Whether the source is a set of isl or the Omega calculator.
    pub is_isl: bool,
    /// How many tokens were looked at since the budget was last charged.
    looks: Cell<u64>,
}

/// Tokens being put together. Those that are made up point at one place in the source.
pub(super) struct Writer {
    pub tokens: Vec<Lexeme>,
    place: Span,
}

impl Writer {
    pub fn at(place: Span) -> Writer {
        Writer { tokens: Vec::new(), place }
    }

    pub fn put(&mut self, token: Token) -> &mut Writer {
        self.tokens.push(Lexeme { token, span: self.place, starts_line: false, after_gap: false });
        self
    }

    pub fn copy(&mut self, tokens: &[Lexeme]) -> &mut Writer {
        self.tokens.extend_from_slice(tokens);
        self
    }

    pub fn open(&mut self) -> &mut Writer {
        self.put(Token::Open(Bracket::Implied))
    }

    pub fn close(&mut self) -> &mut Writer {
        self.put(Token::Close(Bracket::Implied))
    }

    /// Copies some tokens in brackets.
    pub fn group(&mut self, tokens: &[Lexeme]) -> &mut Writer {
        self.open().copy(tokens).close()
    }

    /// Puts a connective or comma, unless nothing stands before it in its bracket.
    pub fn join(&mut self, token: Token) -> &mut Writer {
        let has_left = self.tokens.last().is_some_and(|last| last.token.ends_phrase());
        if has_left { self.put(token) } else { self }
    }

    pub fn names(&mut self, names: &[Symbol]) -> &mut Writer {
        for name in names {
            self.join(Token::Comma).put(Token::Name(*name));
        }
        self
    }
}

impl<'a> Draft<'a> {
    pub fn new(
        source: &'a str,
        tokens: Vec<Lexeme>,
        program: &'a mut Program,
        budget: &'a Budget,
    ) -> Draft<'a> {
        let (notes, declared) = (Notes::default(), FxHashMap::default());
        Draft { source, budget, program, tokens, notes, declared, is_isl: false, looks: Cell::new(0) }
    }

    /// Past either end it is the last token, so that a pass may look about freely.
    #[inline]
    pub fn lexeme(&self, at: usize) -> Lexeme {
        self.tokens[at.min(self.tokens.len() - 1)]
    }

    #[inline]
    pub fn token(&self, at: usize) -> Token {
        self.tokens.get(at).map_or(Token::End, |lexeme| lexeme.token)
    }

    #[inline]
    pub fn before(&self, at: usize) -> Token {
        self.token(at.wrapping_sub(1))
    }

    pub fn span(&self, at: usize) -> Span {
        self.lexeme(at).span
    }

    /// From the first of some tokens to the last.
    pub fn span_of(&self, range: Range<usize>) -> Span {
        self.span(range.start).join(self.span(range.end.max(range.start + 1) - 1))
    }

    pub fn text(&self, at: usize) -> &'a str {
        let Span { start, end } = self.span(at);
        &self.source[start as usize..end as usize]
    }

    /// Whether the token is this word, in either letter case.
    pub fn is_word(&self, at: usize, word: &str) -> bool {
        self.text(at).eq_ignore_ascii_case(word)
    }

    /// Whether no space parts the token from the one before it.
    pub fn is_glued(&self, at: usize) -> bool {
        self.span(at.wrapping_sub(1)).end == self.span(at).start
    }

    /// Runs a rule at each token that `is_wanted`. The rule gives the position from which to go on.
    #[inline]
    pub fn scan(
        &mut self,
        is_wanted: impl Fn(Token) -> bool,
        mut rule: impl FnMut(&mut Draft<'a>, usize) -> Result<usize, Error>,
    ) -> Result<(), Error> {
        let mut at = 0;
        while let Some(ahead) =
            self.tokens.get(at..).and_then(|rest| rest.iter().position(|l| is_wanted(l.token)))
        {
            at = rule(self, at + ahead)?;
            self.charge()?;
        }
        Ok(())
    }

    /// Pays for the looking about, and for the memory of the tokens.
    pub fn charge(&self) -> Result<(), Error> {
        self.budget.spend(1 + self.looks.take())?;
        Ok(self.budget.fits(self.tokens.len() as u64 * 3 / 2)?)
    }

    pub fn note_looks(&self, count: usize) {
        self.looks.set(self.looks.get() + count as u64);
    }

    /// The first token from `at` on, outside inner brackets, that is wanted or that ends the bracket.
    pub fn find(&self, at: usize, mut is_wanted: impl FnMut(usize) -> bool) -> usize {
        let mut depth = 0;
        for next in at.. {
            self.note_looks(1);
            match self.token(next) {
                Token::End => return next,
                Token::Close(_) if depth == 0 => return next,
                _ if depth == 0 && is_wanted(next) => return next,
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth -= 1,
                _ => {}
            }
        }
        at
    }

    /// The position after the last token before `at`, outside inner brackets, that is wanted or that opens
    /// the bracket.
    pub fn find_back(&self, at: usize, mut is_wanted: impl FnMut(usize) -> bool) -> usize {
        let mut depth = 0;
        for earlier in (0..at).rev() {
            self.note_looks(1);
            match self.token(earlier) {
                Token::Open(_) if depth == 0 => return earlier + 1,
                _ if depth == 0 && is_wanted(earlier) => return earlier + 1,
                Token::Close(_) => depth += 1,
                Token::Open(_) => depth -= 1,
                _ => {}
            }
        }
        0
    }

    /// The bracket that closes the one at `open`, or the end.
    pub fn closer(&self, open: usize) -> usize {
        self.find(open + 1, |_| false)
    }

    /// Whether a token of the range, outside inner brackets, is wanted.
    pub fn has(&self, range: Range<usize>, is_wanted: impl Fn(Token) -> bool) -> bool {
        self.find(range.start, |at| at >= range.end || is_wanted(self.token(at))) < range.end
    }

    /// Whether a token of the range, at any depth, is wanted.
    pub fn holds(&self, range: Range<usize>, is_wanted: impl Fn(Token) -> bool) -> bool {
        self.note_looks(range.len());
        range.into_iter().any(|at| is_wanted(self.token(at)))
    }

    /// The stretches between the separators that lie outside inner brackets.
    pub fn split(&self, range: Range<usize>, separator: Token) -> Vec<Range<usize>> {
        let (mut parts, mut start) = (Vec::new(), range.start);
        while start < range.end {
            let end = self.find(start, |at| at >= range.end || self.token(at) == separator).min(range.end);
            parts.push(start..end);
            start = end + 1;
        }
        parts
    }

    pub fn clause_start(&self, at: usize) -> usize {
        self.find_back(at, |earlier| self.token(earlier).parts_clauses())
    }

    pub fn clause_end(&self, at: usize) -> usize {
        self.find(at, |next| self.token(next).parts_clauses())
    }

    /// Whether the bracket at `open` holds a function's arguments.
    pub fn opens_call(&self, open: usize) -> bool {
        self.token(open) == Token::Open(Bracket::Round)
            && match self.before(open) {
                Token::Function(_) | Token::Mod | Token::Arithmetic(Operator::Div) => true,
                Token::Name(symbol) => match self.declared.get(&symbol) {
                    Some(declared) => *declared == Declared::Function,
                    None => {
                        Function::named(self.program.name(symbol)).is_some()
                            || self.is_word(open - 1, "range")
                    }
                },
                _ => false,
            }
    }

    /// The variable at a position, unless a definition or a function has its name.
    pub fn variable(&self, at: usize) -> Option<Symbol> {
        let is_defined =
            |symbol: &Symbol| self.declared.get(symbol).is_some_and(|kind| *kind != Declared::Variable);
        self.token(at).name().filter(|symbol| !is_defined(symbol) && !self.opens_call(at + 1))
    }

    /// Puts other tokens in the place of some. The first takes over their place on the line.
    pub fn replace(&mut self, range: Range<usize>, mut tokens: Vec<Lexeme>) {
        let Lexeme { span, starts_line, after_gap, .. } = self.lexeme(range.start);
        if !range.is_empty() {
            for copy in tokens.iter_mut().filter(|copy| copy.span == span) {
                (copy.starts_line, copy.after_gap) = (false, false);
            }
            let last = self.tokens.len() - 1;
            let heir = tokens.first_mut().unwrap_or(&mut self.tokens[range.end.min(last)]);
            heir.starts_line |= starts_line;
            heir.after_gap |= after_gap;
        }
        if tokens.len() != range.len() {
            // Moving memory is much quicker than looking at it.
            self.note_looks((self.tokens.len() - range.start) / 8);
        }
        self.note_looks(tokens.len());
        let end = range.end.min(self.tokens.len() - 1);
        self.tokens.splice(range.start.min(end)..end, tokens);
    }

    /// Makes one token of several.
    pub fn merge(&mut self, range: Range<usize>, token: Token) {
        let merged = Lexeme { token, span: self.span_of(range.clone()), ..self.lexeme(range.start) };
        self.replace(range, vec![merged]);
    }

    pub fn remove(&mut self, range: Range<usize>) {
        self.replace(range, Vec::new());
    }

    pub fn insert(&mut self, at: usize, token: Token) {
        self.replace(
            at..at,
            vec![Lexeme { token, span: self.span(at), starts_line: false, after_gap: false }],
        );
    }

    /// Inserts many tokens at once, each before the position given. The positions rise.
    pub fn insert_all(&mut self, insertions: &[(usize, Token)]) {
        if insertions.is_empty() {
            return;
        }
        let (mut tokens, mut copied) = (Vec::with_capacity(self.tokens.len() + insertions.len()), 0);
        for &(at, token) in insertions {
            tokens.extend_from_slice(&self.tokens[copied..at]);
            tokens.push(Lexeme { token, ..self.tokens[at] });
            copied = at;
        }
        tokens.extend_from_slice(&self.tokens[copied..]);
        self.tokens = tokens;
    }
}
