//! The formula language: header lines, then one formula.

mod binder;
mod groups;
mod infix;
mod lexer;
mod lookalikes;
mod name;
mod parser;
mod residue_class;
mod token;

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

pub(super) use self::name::is_plain_name;
use self::parser::Parser;
use self::token::{Bracket, Token};
use super::Source;
use super::code::{Comparison, Definition, Op, Operator, Program, Sort, Symbol};
use super::meaning::{Global, Machine};
use super::names::quoted;
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::theory::Theory;

/// A source in the formula language, parsed.
#[derive(Debug, Default)]
pub(super) struct Document {
    pub program: Program,
    pub theory: Option<Theory>,
    /// `Int` or `Real`, if a quantifier says so.
    pub domain: Option<(Sort, Span)>,
    pub variables: Option<Vec<(Symbol, Span)>>,
    pub definitions: Vec<Definition>,
    pub formula: Range<usize>,
}

pub(super) fn parse(source: &str, budget: &Budget) -> Result<Document, Error> {
    let mut program = Program::default();
    let tokens = lexer::tokens(source, &mut program, budget)?;
    let mut parser = Parser::new(source, tokens, program, budget);
    parser.document()?;
    // A minus between propositions shows itself only by its place, and binds more loosely than in a sum.
    if !parser.differences.is_empty() {
        let Parser { mut tokens, differences, document: Document { mut program, .. }, .. } = parser;
        differences.iter().for_each(|at| tokens[*at].token = Token::Connective(Operator::Except));
        program.code.clear();
        parser = Parser::new(source, tokens, program, budget);
        parser.document()?;
    }
    Ok(parser.document)
}

impl Document {
    pub fn load(&self, budget: &Budget) -> Result<Source, Error> {
        let mut machine = Machine::default();
        machine.closed = self.variables.is_some();
        for &(name, span) in self.variables.iter().flatten() {
            machine.declare(&self.program, (name, Sort::Open), span, budget)?;
        }
        for definition in &self.definitions {
            if !matches!(machine.global(definition.name), Global::Undeclared) {
                let message = format!("{} is already taken", quoted(self.program.name(definition.name)));
                return Err(Error::sort(
                    definition.span,
                    message,
                    "give each variable and definition its own name",
                ));
            }
            machine.define(definition.name, Global::Function(Rc::new(definition.clone())));
        }
        let root = machine.formula(&self.program, self.formula.clone(), budget)?;
        let mut source = Source::new(machine.graph, vec![root], machine.free);
        (source.simplify, source.is_ordered) = (false, self.variables.is_some());
        source.preference.stated = self.theory;
        source.preference.domain = self.domain.map(|domain| domain.0);
        if !source.is_ordered {
            source.sort_free_variables();
        }
        Ok(source)
    }
}

impl Parser<'_> {
    fn document(&mut self) -> Result<(), Error> {
        loop {
            match self.token(0) {
                Token::Semicolon => {}
                Token::Theory => self.theory()?,
                Token::Vars => self.variables()?,
                Token::Let => self.definition()?,
                _ => break,
            }
            if !self.eat(Token::Semicolon) && !self.lexeme(0).starts_line {
                return Err(self.unexpected("the end of this header line", "start a new line, or write `;`"));
            }
        }
        if self.token(0) == Token::End {
            let help = "write one, such as `exists y. x = 2y`";
            return Err(Error::syntax(self.lexeme(0).span, "there is no formula", help));
        }
        self.document.formula = self.expression(false)?.0;
        while self.eat(Token::Dot) || self.eat(Token::Semicolon) {}
        if self.token(0) != Token::End {
            return Err(self.leftover());
        }
        match (self.document.theory, self.document.domain) {
            (Some(theory), Some((sort, at)))
                if theory == Theory::Bool || (theory == Theory::Real) != (sort == Sort::Real) =>
            {
                let message = format!("this set of numbers is not that of the theory `{theory}`");
                Err(Error::outside(at, message, "remove it, or change the `theory` line"))
            }
            _ => Ok(()),
        }
    }

    fn once(&mut self, repeated: bool) -> Result<(), Error> {
        let keyword = self.advance().span;
        if repeated {
            let message = format!("this is a second {} line", quoted(self.text(keyword)));
            return Err(Error::syntax(keyword, message, "keep only one"));
        }
        Ok(())
    }

    fn theory(&mut self) -> Result<(), Error> {
        self.once(self.document.theory.is_some())?;
        let _ = self.eat(Token::Colon) || self.eat(Token::Compare(Comparison::Equal));
        let name = self.text(self.lexeme(0).span);
        let theories = [Theory::Int, Theory::Real, Theory::Bounds, Theory::Bool];
        self.document.theory =
            theories.into_iter().find(|theory| name.eq_ignore_ascii_case(&theory.to_string()));
        if self.document.theory.is_none() {
            return Err(self.unexpected("a theory", "write `int`, `real`, `bounds` or `bool`"));
        }
        self.advance();
        Ok(())
    }

    /// Different names, with or without commas, up to the end of the line.
    fn names(&mut self) -> Result<Vec<(Symbol, Span)>, Error> {
        let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
        while let (Token::Name(symbol), false) = (self.token(0), self.lexeme(0).starts_line) {
            let at = self.advance().span;
            if !seen.insert(symbol) {
                return Err(Error::sort(
                    at,
                    format!("{} is listed twice", quoted(self.text(at))),
                    "list it once",
                ));
            }
            names.push((symbol, at));
            self.eat(Token::Comma);
        }
        Ok(names)
    }

    fn variables(&mut self) -> Result<(), Error> {
        self.once(self.document.variables.is_some())?;
        self.eat(Token::Colon);
        self.document.variables = Some(self.names()?);
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Error> {
        const HELP: &str = "write a definition as `let even(t) = 2 | t` or `let m = 2^32`";
        self.advance();
        let Token::Name(name) = self.token(0) else { return Err(self.unexpected("a name", HELP)) };
        let span = self.advance().span;
        let bracketed = self.eat(Token::Open(Bracket::Round));
        let parameters: Vec<(Symbol, Sort)> =
            self.names()?.iter().map(|entry| (entry.0, Sort::Open)).collect();
        if bracketed && !self.eat(Token::Close(Bracket::Round)) {
            return Err(self.unexpected("a parameter or `)`", HELP));
        }
        if !self.eat(Token::Define) && !self.eat(Token::Compare(Comparison::Equal)) {
            return Err(self.unexpected("`=`", HELP));
        }
        self.parameters = parameters.iter().map(|parameter| parameter.0).collect();
        let (body, shape) = self.expression(true)?;
        self.parameters.clear();
        self.defined.insert(name, (parameters.len(), shape));
        self.document.definitions.push(Definition { name, parameters, body, span });
        Ok(())
    }

    /// Goes down from the top of some code, and notes each `-` and `if` that stands for a formula.
    fn find_formulas(&mut self, code: Range<usize>, is_formula: bool) {
        let mut expected = vec![is_formula];
        for at in code.rev() {
            let op = &mut self.document.program.code[at].op;
            if matches!(op, Op::Bind(..)) {
                continue;
            }
            let (here, count) = (expected.pop() == Some(true), op.operands());
            let minus = self.minuses.get(&at).filter(|_| here);
            self.differences.extend(minus);
            match op {
                Op::Apply(operator @ Operator::Ite, _) => {
                    *operator = if here { Operator::Branch } else { Operator::Ite };
                    expected.extend([true, here, here]);
                }
                Op::Apply(operator, _) => {
                    expected.extend(std::iter::repeat_n(minus.is_some() || operator.is_connective(), count));
                }
                _ => expected.extend(std::iter::repeat_n(matches!(op, Op::Quantify(..)), count)),
            }
        }
    }
}

impl Operator {
    fn is_connective(self) -> bool {
        use Operator::{And, Except, Iff, Implies, Not, Or, Xor};
        matches!(self, Not | And | Or | Xor | Implies | Iff | Except)
    }
}
