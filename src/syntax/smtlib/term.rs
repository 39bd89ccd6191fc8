//! From an SMT-LIB term to postfix code, with an explicit stack of the open brackets.

use std::ops::Range;

use super::lexer::{ScriptLexer, ScriptToken};
use super::pseudo_boolean::WeightedCount;
use super::sorts::Checker;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::syntax::code::{self, Op, Operator, Program, Quantifier, Sort, Symbol};
use crate::syntax::names::quoted;

pub(super) struct ScriptParser<'a> {
    pub lexer: ScriptLexer<'a>,
    pub program: &'a mut Program,
    pub checker: Checker<'a>,
    pub budget: &'a Budget,
    /// Whether a term of another theory gets a [stand-in](ScriptParser::stand_in), and is no error.
    pub is_lenient: bool,
}

/// A name with its sort, as in `(x Int)`.
pub(super) struct SortedName {
    pub name: Symbol,
    pub sort: Sort,
    pub span: Span,
}

/// What an open bracket does with the term that is being read inside it.
enum OpenTerm {
    /// With the number of arguments read.
    Call(Symbol, u32),
    Divisible,
    PseudoBoolean(Box<WeightedCount>),
    /// With the names so far; the term is the last one's.
    Binding(Vec<Symbol>),
    LetBody(u32),
    Quantifier(Quantifier, u32),
    Annotation,
    /// `(as term sort)`.
    Ascription,
}

/// Z3 and dReal also take a sign in front.
pub(super) fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word).as_bytes();
    matches!(digits, [b'0'..=b'9', ..]) && digits.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.'))
}

impl ScriptParser<'_> {
    #[inline]
    pub fn emit(&mut self, op: Op, span: Span) -> Result<(), Error> {
        let operands = matches!(op, Op::Name(_) | Op::Call(..) | Op::Apply(..)).then(|| op.operands());
        match (self.checker.check(op, span, self.program), operands) {
            (Ok(op), _) => self.program.emit(op, span),
            (Err(error), Some(operands)) => self.stand_in(error, operands, span)?,
            (Err(error), None) => return Err(error),
        }
        Ok(())
    }

    pub fn last_symbol(&mut self, token: ScriptToken) -> Result<Symbol, Error> {
        match token {
            ScriptToken::Word => Ok(self.program.symbol(self.lexer.text())),
            ScriptToken::Quoted => Ok(self.program.symbol(&self.lexer.content(token))),
            _ => Err(self.lexer.unexpected("a name")),
        }
    }

    /// The name that a declaration or binding introduces.
    pub fn new_symbol(&mut self) -> Result<Symbol, Error> {
        let token = self.lexer.next();
        let text = self.lexer.text();
        if is_number(text) || matches!(text, "true" | "false" | "|true|" | "|false|") || text.starts_with(':')
        {
            return Err(self.lexer.unexpected("a name"));
        }
        // Two names that lost different characters would become one.
        if text.contains(char::REPLACEMENT_CHARACTER) {
            let message = "this name has a character in an unknown encoding";
            return Err(Error::syntax(self.lexer.span(), message, "save the script as UTF-8"));
        }
        self.last_symbol(token)
    }

    /// Whether another entry of a list opens. If not, the list has closed.
    pub fn opens_entry(&mut self) -> Result<bool, Error> {
        match self.lexer.next() {
            ScriptToken::Open => Ok(true),
            ScriptToken::Close => Ok(false),
            _ => Err(self.lexer.unexpected("`(` or `)`")),
        }
    }

    /// Reads `)` if it comes next.
    pub fn closes(&mut self) -> bool {
        let token = self.lexer.next();
        if token != ScriptToken::Close {
            self.lexer.back(token);
        }
        token == ScriptToken::Close
    }

    /// A list such as `((x Int) (p Bool))`.
    pub fn sorted_names(&mut self) -> Result<Vec<SortedName>, Error> {
        self.lexer.expect(ScriptToken::Open, "a list of names with their sorts")?;
        let mut names = Vec::new();
        while self.opens_entry()? {
            let (name, span) = (self.new_symbol()?, self.lexer.span());
            names.push(SortedName { name, sort: self.sort()?, span });
            self.lexer.expect(ScriptToken::Close, "`)`")?;
        }
        Ok(names)
    }

    /// The code of the next term, and where the term is written. Its sort is left with the checker.
    pub fn term(&mut self) -> Result<(Range<usize>, Span), Error> {
        let (first, mut brackets) = (self.program.code.len(), Vec::<(OpenTerm, u32)>::new());
        loop {
            let token = self.lexer.next();
            let mut span = self.lexer.span();
            match (token, brackets.last()) {
                (ScriptToken::Open, _) => {
                    self.budget.spend(30)?;
                    self.budget.fits((self.program.code.len() + 2 * brackets.len()) as u64 * 2)?;
                    let outside = self.lexer.depth - 1;
                    match self.opening() {
                        Ok(bracket) => {
                            brackets.push((bracket, span.start));
                            continue;
                        }
                        Err(error) => self.stand_in(error, 0, span)?,
                    }
                    self.lexer.skip_to(outside);
                }
                (ScriptToken::Close, Some(&(OpenTerm::Call(symbol, count), start))) => {
                    span.start = start;
                    self.emit(if count == 0 { Op::Name(symbol) } else { Op::Call(symbol, count) }, span)?;
                    brackets.pop();
                }
                _ => self.leaf(token)?,
            }
            // A term is complete, and may complete those around it.
            loop {
                match brackets.last_mut() {
                    None => return Ok((first..self.program.code.len(), span)),
                    Some((OpenTerm::Call(_, count), _)) => {
                        *count += 1;
                        break;
                    }
                    Some((bracket, start)) => {
                        if !self.go_on(bracket, *start)? {
                            break;
                        }
                        span = Span { start: *start, end: self.lexer.span().end };
                        brackets.pop();
                    }
                }
            }
        }
    }

    #[inline]
    fn leaf(&mut self, token: ScriptToken) -> Result<(), Error> {
        let (text, span) = (self.lexer.text(), self.lexer.span());
        let op = match (token, text.as_bytes()) {
            (ScriptToken::Word, b"true" | b"false") => Op::Truth(text == "true"),
            (ScriptToken::Quoted, b"|true|" | b"|false|") => Op::Truth(text == "|true|"),
            (ScriptToken::Word, [b'0'..=b'9' | b'-' | b'+', ..]) if is_number(text) => {
                code::number(text, span, self.budget)?
            }
            (ScriptToken::Close | ScriptToken::End, _) | (_, [b':', ..]) => {
                return Err(self.lexer.unexpected("a term"));
            }
            (_, [b'"' | b'#', ..]) => return self.stand_in(self.foreign(), 0, span),
            (ScriptToken::Word, _) => Op::Name(self.program.symbol(text)),
            _ => Op::Name(self.last_symbol(token)?),
        };
        self.emit(op, span)
    }

    #[cold]
    fn foreign(&self) -> Error {
        let message = format!("{} belongs to neither linear arithmetic nor logic", quoted(self.lexer.text()));
        Error::outside(self.lexer.span(), message, "use only linear terms over Int, Real and Bool")
    }

    /// Reads from after `(` up to the first term inside.
    #[inline]
    fn opening(&mut self) -> Result<OpenTerm, Error> {
        let token = self.lexer.next();
        Ok(match self.lexer.text() {
            "(" => self.indexed()?,
            "let" => {
                self.lexer.expect(ScriptToken::Open, "a list of bindings")?;
                if self.opens_entry()? {
                    OpenTerm::Binding(vec![self.new_symbol()?])
                } else {
                    OpenTerm::LetBody(0)
                }
            }
            word @ ("exists" | "forall") => {
                let names = self.sorted_names()?;
                for variable in &names {
                    self.emit(Op::Bind(variable.name, variable.sort), variable.span)?;
                }
                let quantifier = if word == "exists" { Quantifier::Exists } else { Quantifier::Forall };
                OpenTerm::Quantifier(quantifier, names.len() as u32)
            }
            "!" => OpenTerm::Annotation,
            "as" => OpenTerm::Ascription,
            "_" => {
                self.lexer.next();
                return Err(self.foreign());
            }
            "lambda" | "match" => return Err(self.foreign()),
            word if token == ScriptToken::Word => OpenTerm::Call(self.program.symbol(word), 0),
            _ => OpenTerm::Call(self.last_symbol(token)?, 0),
        })
    }

    /// Reads the rest of `(_ divisible m)`, `(_ at-most k)` or the like.
    fn indexed(&mut self) -> Result<OpenTerm, Error> {
        self.lexer.next();
        if !matches!(self.lexer.text(), "_" | "as" | "lambda") {
            return Err(self.lexer.unexpected("an operation, with no second bracket before it"));
        }
        self.lexer.next();
        if let Some(count) = self.weighted_count(self.lexer.text())? {
            return Ok(OpenTerm::PseudoBoolean(Box::new(count)));
        }
        if self.lexer.text() != "divisible" {
            return Err(self.foreign());
        }
        self.lexer.next();
        self.emit(code::number(self.lexer.text(), self.lexer.span(), self.budget)?, self.lexer.span())?;
        self.lexer.expect(ScriptToken::Close, "`)`")?;
        Ok(OpenTerm::Divisible)
    }

    /// Goes on after a term inside `bracket`. Tells whether that closed it.
    fn go_on(&mut self, bracket: &mut OpenTerm, start: u32) -> Result<bool, Error> {
        let mut op = None;
        match bracket {
            OpenTerm::Binding(names) => {
                self.lexer.expect(ScriptToken::Close, "`)` after the bound term")?;
                if self.opens_entry()? {
                    names.push(self.new_symbol()?);
                } else {
                    self.emit(Op::Let(names[..].into()), self.lexer.span())?;
                    *bracket = OpenTerm::LetBody(names.len() as u32);
                }
                return Ok(false);
            }
            OpenTerm::PseudoBoolean(count) => return self.count_in(count, start),
            OpenTerm::Annotation => return self.attributes(start).map(|()| true),
            OpenTerm::Ascription => self.sort().and_then(|sort| self.checker.ascribe(sort))?,
            OpenTerm::Divisible => op = Some(Op::Apply(Operator::Divides, 2)),
            OpenTerm::LetBody(count) => op = Some(Op::EndLet(*count)),
            OpenTerm::Quantifier(_, 0) | OpenTerm::Call(..) => {}
            OpenTerm::Quantifier(quantifier, count) => op = Some(Op::Quantify(*quantifier, *count)),
        }
        self.lexer.expect(ScriptToken::Close, "`)`")?;
        if let Some(op) = op {
            self.emit(op, Span { start, end: self.lexer.span().end })?;
        }
        Ok(true)
    }

    /// Reads to the end of an annotation. Only `:named` means anything.
    fn attributes(&mut self, start: u32) -> Result<(), Error> {
        let mut after_keyword = false;
        loop {
            let token = self.lexer.next();
            let is_keyword = self.lexer.text().starts_with(':');
            match token {
                ScriptToken::Close => return Ok(()),
                _ if self.lexer.text() == ":named" => {
                    let name = self.new_symbol()?;
                    self.emit(Op::Label(name), Span { start, end: self.lexer.span().end })?;
                }
                _ if token == ScriptToken::End || !(is_keyword || after_keyword) => {
                    return Err(self.lexer.unexpected("an attribute such as `:named`"));
                }
                ScriptToken::Open => drop(self.lexer.skip_to(self.lexer.depth - 1)),
                _ => {}
            }
            after_keyword = is_keyword;
        }
    }
}
