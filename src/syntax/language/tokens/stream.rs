//! The tokens of a source, and the ways to look about them.

use std::cell::Cell;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::domain::Domain;
use super::functions::Function;
use super::token::{AND, Bracket, IN, Lexeme, ROUND, Token};
use super::wording::QuestionWords;
use crate::budget::{Budget, Limit};
use crate::error::Span;
use crate::syntax::code::{Operator, Program, Symbol};

/// How a header line introduces a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declared {
    Variable,
    Constant,
    /// A constant that starts with a bracket.
    List,
    Function,
}

/// A label that could also be a factor.
#[derive(Debug)]
pub struct Label {
    pub span: Span,
    pub is_leading: bool,
    pub is_dropped: bool,
}

/// Other tokens for those up to a position.
pub(super) type Respelling = Option<(Vec<Token>, usize)>;

pub struct Tokens<'a> {
    pub source: &'a str,
    pub budget: &'a Budget,
    /// The last is [`Token::End`].
    pub lexemes: Vec<Lexeme>,
    /// For each bracket, the position of its partner. One that is never closed has the end's.
    partners: Vec<u32>,
    declared: FxHashMap<Symbol, Declared>,
    /// The names that a function or a set of numbers has.
    functions: FxHashMap<Symbol, Function>,
    domains: FxHashMap<Symbol, Domain>,
    pub labels: Vec<Label>,
    /// The label `(b)`, which may start another exercise.
    pub second_part: Option<Span>,
    pub wording: Option<QuestionWords>,
    /// In a question, the names that stand beside a sign of arithmetic somewhere, and so are no words.
    pub(super) calculated: FxHashSet<Symbol>,
    /// Whether the source has a set of isl or the Omega calculator.
    pub is_isl: bool,
    /// Whether a floor or a ceiling is written.
    pub has_floors: bool,
    /// Whether the text has a `\` or a `$`.
    pub may_be_latex: bool,
    /// Whether it has a prover's quantifier, so that one natural number makes all the others so.
    pub infers_types: bool,
    /// Whether anything compares numbers. If not, the names are propositions.
    pub has_relations: bool,
    /// Whether a point, a vector or a matrix is written.
    pub has_vectors: bool,
    /// The names that are given a list of values, as the indices of a family are.
    pub indices: FxHashSet<Symbol>,
    /// How many tokens were looked at since the budget was last charged.
    looks: Cell<u64>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(source: &'a str, lexemes: Vec<Lexeme>, program: &Program, budget: &'a Budget) -> Self {
        let names = || (0..).zip(&program.names);
        let mut tokens = Tokens {
            source,
            budget,
            lexemes,
            partners: Vec::new(),
            declared: FxHashMap::default(),
            functions: names().filter_map(|(symbol, name)| Some((symbol, Function::named(name)?))).collect(),
            domains: names().filter_map(|(symbol, name)| Some((symbol, Domain::named(name)?))).collect(),
            labels: Vec::new(),
            second_part: None,
            wording: None,
            calculated: FxHashSet::default(),
            is_isl: false,
            has_floors: false,
            may_be_latex: source.contains(['\\', '$']),
            infers_types: false,
            has_relations: false,
            has_vectors: false,
            indices: FxHashSet::default(),
            looks: Cell::new(0),
        };
        tokens.match_brackets();
        tokens.note_declarations();
        tokens
    }

    /// A name from a header line is never taken for a word.
    pub(super) fn note_declarations(&mut self) {
        self.declared.clear();
        for at in 0..self.lexemes.len() {
            match (self.token(at), self.token(at + 1)) {
                (Token::Let | Token::Open(Bracket::Definition), Token::Name(name)) => {
                    let first = at + 2 + usize::from(self.token(at + 2) == ROUND);
                    let is_function = self.token(first).name().is_some();
                    let kind = match self.token(at + 3) {
                        _ if is_function => Declared::Function,
                        Token::Open(_) => Declared::List,
                        _ => Declared::Constant,
                    };
                    self.declared.insert(name, kind);
                }
                (Token::Vars | Token::Params, _) => {
                    let is_listed = |next: &&Lexeme| {
                        !next.starts_line
                            && matches!(
                                next.token,
                                Token::Name(_)
                                    | Token::Comma
                                    | Token::Colon
                                    | Token::In(_)
                                    | Token::Domain(_)
                            )
                    };
                    let listed = self.lexemes[at + 1..].iter().take_while(is_listed);
                    self.declared
                        .extend(listed.filter_map(|next| Some((next.token.name()?, Declared::Variable))));
                }
                _ => {}
            }
        }
    }

    pub(super) fn match_brackets(&mut self) {
        self.partners.clear();
        self.partners.resize(self.lexemes.len(), self.last() as u32);
        let mut open = Vec::new();
        for (at, lexeme) in (0..).zip(&self.lexemes) {
            match lexeme.token {
                Token::Open(_) => open.push(at),
                Token::Close(_) => {
                    let opener = open.pop().unwrap_or(at);
                    (self.partners[opener as usize], self.partners[at as usize]) = (at, opener);
                }
                _ => {}
            }
        }
    }

    /// Asks a rule at each token. The new tokens take over the place of the old ones, and their line.
    pub(super) fn respell(&mut self, mut rule: impl FnMut(&Self, usize) -> Respelling) -> Result<(), Limit> {
        let (mut spelt, mut copied, mut at) = (Vec::new(), 0, 0);
        while at < self.last() {
            let respelling = rule(self, at);
            self.charge()?;
            let Some((tokens, end)) = respelling else {
                at += 1;
                continue;
            };
            spelt.extend_from_slice(&self.lexemes[copied..at]);
            let Lexeme { mut starts_line, mut after_gap, .. } = self.lexemes[at];
            for token in tokens {
                spelt.push(Lexeme { token, span: self.span_of(at..end), starts_line, after_gap });
                (starts_line, after_gap) = (false, false);
            }
            self.lexemes[end].starts_line |= starts_line;
            self.lexemes[end].after_gap |= after_gap;
            (copied, at) = (end, end);
        }
        if copied > 0 {
            self.lexemes.splice(..copied, spelt);
            self.match_brackets();
        }
        Ok(())
    }

    /// Pays for the looking about.
    #[inline]
    pub fn charge(&self) -> Result<(), Limit> {
        match self.looks.take() {
            0 => Ok(()),
            looks => self.budget.spend(looks),
        }
    }

    pub fn note_looks(&self, count: usize) {
        self.looks.set(self.looks.get() + count as u64);
    }

    /// The position of the end.
    pub fn last(&self) -> usize {
        self.lexemes.len() - 1
    }

    /// Past either end it is the last token, so that one may look about freely.
    #[inline]
    pub fn lexeme(&self, at: usize) -> Lexeme {
        self.lexemes[at.min(self.last())]
    }

    #[inline]
    pub fn token(&self, at: usize) -> Token {
        self.lexemes.get(at).map_or(Token::End, |lexeme| lexeme.token)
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

    pub fn written(&self, span: Span) -> &'a str {
        &self.source[span.start as usize..span.end as usize]
    }

    pub fn text(&self, at: usize) -> &'a str {
        self.written(self.span(at))
    }

    /// The first token that does not start before a place in the source.
    pub fn position(&self, place: u32) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < place)
    }

    /// Whether the token is this word, in either letter case.
    pub fn is_word(&self, at: usize, word: &str) -> bool {
        self.text(at).eq_ignore_ascii_case(word)
    }

    /// Whether the token is spelt with letters, as "divides" is and `∣` is not.
    pub fn is_in_words(&self, at: usize) -> bool {
        self.text(at).starts_with(char::is_alphabetic)
    }

    /// Whether no space parts the token from the one before it.
    pub fn is_glued(&self, at: usize) -> bool {
        self.span(at.wrapping_sub(1)).end == self.span(at).start
    }

    pub fn starts_line(&self, at: usize) -> bool {
        self.lexeme(at).starts_line
    }

    /// Whether a line break, or a gap in LaTeX, comes before the token.
    pub fn is_set_apart(&self, at: usize) -> bool {
        self.starts_line(at) || self.lexeme(at).after_gap
    }

    /// The bracket that belongs to the one at `at`.
    pub fn partner(&self, at: usize) -> usize {
        self.partners[at.min(self.last())] as usize
    }

    /// The first token from `at` on, outside inner brackets, that is wanted or that ends the bracket.
    pub fn find(&self, mut at: usize, mut is_wanted: impl FnMut(usize) -> bool) -> usize {
        loop {
            self.note_looks(1);
            at = match self.token(at) {
                Token::End => return self.last(),
                Token::Close(_) => return at,
                _ if is_wanted(at) => return at,
                Token::Open(_) => self.partner(at) + 1,
                _ => at + 1,
            };
        }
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

    /// What lies between the bracket at `open` and its partner.
    pub fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.partner(open)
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

    pub fn clause_end(&self, at: usize) -> usize {
        self.find(at, |next| self.token(next).parts_clauses())
    }

    /// Whether the token lies among a quantifier's variables, or just after them.
    pub fn is_in_binder(&self, at: usize) -> bool {
        self.quantifier_before(at).is_some()
    }

    /// The position of that quantifier.
    pub fn quantifier_before(&self, at: usize) -> Option<usize> {
        let is_listed = |earlier: &usize| match self.token(*earlier) {
            Token::Name(_) | Token::Comma | Token::Domain(_) | Token::Unique | AND => true,
            IN | Token::Colon => self.domain(earlier + 1).is_some(),
            _ => false,
        };
        let listed = (0..at).rev().take_while(is_listed).count();
        self.note_looks(listed);
        matches!(self.before(at - listed), Token::Quantifier(..)).then(|| at - listed - 1)
    }

    pub fn is_declared(&self, at: usize) -> bool {
        self.token(at).name().is_some_and(|name| self.declared.contains_key(&name))
    }

    /// Whether a `let` gives a name its meaning.
    pub(super) fn is_defined(&self, name: Symbol) -> bool {
        self.declared.get(&name).is_some_and(|kind| *kind != Declared::Variable)
    }

    /// Whether that may be a vector.
    pub(super) fn is_list(&self, name: Symbol) -> bool {
        self.declared.get(&name) == Some(&Declared::List)
    }

    /// Whether a question calculates with the name at a position, so that it is no proposition.
    pub fn is_calculated(&self, at: usize) -> bool {
        self.token(at).name().is_some_and(|name| self.calculated.contains(&name))
    }

    pub fn is_index(&self, at: usize) -> bool {
        self.token(at).name().is_some_and(|name| self.indices.contains(&name))
    }

    /// The function that is built in under the name or keyword at `at`.
    pub fn function(&self, at: usize) -> Option<Function> {
        match self.token(at) {
            Token::Function(operator) => Some(Function::Operator(operator)),
            Token::Mod | Token::Arithmetic(Operator::Div) => Function::named(self.text(at)),
            token => self.functions.get(&token.name()?).copied(),
        }
    }

    /// Whether the bracket at `open` holds a function's arguments.
    pub fn opens_call(&self, open: usize) -> bool {
        let name = open.wrapping_sub(1);
        self.token(open) == ROUND
            && match self.token(name).name().and_then(|symbol| self.declared.get(&symbol)) {
                Some(declared) => *declared == Declared::Function,
                None => self.function(name).is_some(),
            }
    }

    /// The variable at a position, unless a definition or a function has its name.
    pub fn variable(&self, at: usize) -> Option<Symbol> {
        self.token(at).name().filter(|symbol| !self.is_defined(*symbol) && !self.opens_call(at + 1))
    }

    /// The set of numbers that the token is, or that its name would be after `in` or `:`.
    pub fn domain(&self, at: usize) -> Option<Domain> {
        match self.token(at) {
            Token::Domain(domain) => Some(domain),
            token => self.domains.get(&token.name()?).copied(),
        }
    }

    /// Whether any relation is written. The `=` of a definition is none.
    pub(super) fn compares_numbers(&self) -> bool {
        self.lexemes.iter().any(|lexeme| lexeme.token.is_relation() && lexeme.token != Token::Bar)
    }

    pub(super) fn rounds(&self) -> bool {
        (0..self.last()).any(|at| match self.token(at) {
            Token::Open(Bracket::Floor | Bracket::Ceiling) => true,
            ROUND if self.opens_call(at) => {
                matches!(self.function(at - 1), Some(Function::Operator(Operator::Floor | Operator::Ceiling)))
            }
            _ => false,
        })
    }
}
