//! Operator precedence with two explicit stacks (Dijkstra's shunting yard), so nesting costs no recursion.
//!
//! Several signs mean one thing after a number and another after a formula, so each operand
//! carries its [`Shape`].

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Document;
use super::binder::Binder;
use super::groups::Group;
use super::token::{Bracket, Lexeme, Token};
use crate::budget::Budget;
use crate::error::{Error, Span};
use crate::syntax::code::{self, Comparison, Op, Operator, Program, Symbol};
use crate::syntax::names::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    Constant,
    /// A variable, or something else that may be a number or a formula.
    Either,
    Term,
    Formula,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    pub span: Span,
    pub shape: Shape,
    /// Whether a remainder or quotient was written in it.
    pub divides: bool,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Power {
    /// Ended only by its closing token.
    Group,
    Quantifier,
    Iff,
    Implies,
    Except,
    Or,
    And,
    Not,
    Relation,
    /// The `else` of a choice between numbers.
    Choice,
    Sum,
    Product,
    Sign,
    Exponent,
}

#[derive(Clone, Debug)]
pub(super) enum Waiting {
    Group(Group),
    Quantifier(Binder),
    /// With its number of operands, and false if it is negated.
    Operator(Operator, u32, bool),
    Chain(Vec<Comparison>),
    /// `≡` or, if false, `≢`, whose modulus has not come.
    Congruence(bool),
    /// `if … then`, which is an implication unless `else` comes.
    Then,
}

/// An operation whose last operand is still being read.
#[derive(Clone, Debug)]
pub(super) struct Pending {
    pub waiting: Waiting,
    pub power: Power,
    /// The position of its token.
    pub token: usize,
}

pub(super) struct Parser<'a> {
    pub source: &'a str,
    pub budget: &'a Budget,
    pub tokens: Vec<Lexeme>,
    pub at: usize,
    pub document: Document,
    pub operands: Vec<Operand>,
    pub pending: Vec<Pending>,
    pub open_groups: usize,
    /// For each definition, its number of parameters and its shape.
    pub defined: FxHashMap<Symbol, (usize, Shape)>,
    /// Those of the definition being read.
    pub parameters: FxHashSet<Symbol>,
    /// For each name, how many open quantifiers bind it.
    pub bound: FxHashMap<Symbol, u32>,
    /// For each subtraction that may be one of formulas, by its place in the code, its token.
    pub minuses: FxHashMap<usize, usize>,
    /// The tokens of those that are.
    pub differences: Vec<usize>,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a str, tokens: Vec<Lexeme>, program: Program, budget: &'a Budget) -> Parser<'a> {
        Parser {
            source,
            budget,
            tokens,
            at: 0,
            document: Document { program, ..Document::default() },
            operands: Vec::new(),
            pending: Vec::new(),
            open_groups: 0,
            defined: FxHashMap::default(),
            parameters: FxHashSet::default(),
            bound: FxHashMap::default(),
            minuses: FxHashMap::default(),
            differences: Vec::new(),
        }
    }

    pub fn lexeme(&self, ahead: usize) -> Lexeme {
        self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn token(&self, ahead: usize) -> Token {
        self.lexeme(ahead).token
    }

    pub fn advance(&mut self) -> Lexeme {
        let lexeme = self.lexeme(0);
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        lexeme
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.token(0) == token;
        self.at += usize::from(found);
        found
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.start as usize..span.end as usize]
    }

    pub fn unexpected(&self, wanted: &str, help: &str) -> Error {
        let found = self.lexeme(0);
        if found.token != Token::End {
            let message = format!("expected {wanted}, but found {}", quoted(self.text(found.span)));
            return Error::syntax(found.span, message, help);
        }
        let last = self.tokens[self.at.saturating_sub(1)].span;
        Error::syntax(
            last,
            format!("expected {wanted} after {}, but the text ends", quoted(self.text(last))),
            help,
        )
    }

    /// The parameters and shape of the definition that a name stands for here.
    pub fn definition_of(&self, symbol: Symbol) -> Option<(usize, Shape)> {
        let hidden =
            || self.parameters.contains(&symbol) || self.bound.get(&symbol).is_some_and(|count| *count > 0);
        self.defined.get(&symbol).copied().filter(|_| !hidden())
    }

    pub fn last(&self) -> Operand {
        self.operands[self.operands.len() - 1]
    }

    pub fn top(&self) -> Option<&Waiting> {
        self.pending.last().map(|pending| &pending.waiting)
    }

    /// Takes the next token as the start of an operation.
    pub fn wait(&mut self, waiting: Waiting, power: Power) {
        self.open_groups += usize::from(power == Power::Group);
        self.pending.push(Pending { waiting, power, token: self.at });
        self.advance();
    }

    /// Emits an operation on the last operands. Its span takes in theirs.
    pub fn emit(&mut self, op: Op, shape: Shape, span: Span) {
        let mut result =
            Operand { span, shape, divides: matches!(op, Op::Apply(Operator::Mod | Operator::Div, _)) };
        for operand in self.operands.drain(self.operands.len() - op.operands()..) {
            result.span = result.span.join(operand.span);
            result.divides |= operand.divides;
        }
        self.document.program.emit(op, result.span);
        self.operands.push(result);
    }

    pub fn apply(&mut self, operator: Operator, count: u32, span: Span) {
        use Operator::{Among, Congruent, Divides, IsInteger, Ite, Subtract, Within};
        let shapes =
            || self.operands[self.operands.len() - count as usize..].iter().map(|operand| operand.shape);
        let shape = match operator {
            Congruent | Divides | Among | Within { .. } | IsInteger => Shape::Formula,
            _ if operator.is_connective() => Shape::Formula,
            Ite => shapes()
                .skip(1)
                .map(|s| if s == Shape::Constant { Shape::Term } else { s })
                .max()
                .unwrap_or(Shape::Term),
            _ if shapes().all(|shape| shape == Shape::Constant) => Shape::Constant,
            Subtract if count == 2 && shapes().any(|shape| shape == Shape::Formula) => Shape::Formula,
            Subtract if count == 2 && shapes().all(|shape| shape == Shape::Either) => Shape::Either,
            _ => Shape::Term,
        };
        self.emit(Op::Apply(operator, count), shape, span);
    }

    pub fn negate_unless(&mut self, positive: bool) {
        if !positive {
            self.apply(Operator::Not, 1, self.last().span);
        }
    }

    /// Completes the latest pending operation.
    pub fn reduce_one(&mut self) -> Result<(), Error> {
        let Some(Pending { waiting, token, .. }) = self.pending.pop() else { return Ok(()) };
        let span = self.tokens[token].span;
        match waiting {
            Waiting::Group(group) => return Err(self.unclosed(&group, span)),
            Waiting::Quantifier(binder) => self.quantify(binder, span),
            Waiting::Operator(operator, count, positive) => {
                self.check_lookalike(operator, span)?;
                self.apply(operator, count, span);
                if operator == Operator::Subtract
                    && matches!(self.last().shape, Shape::Either | Shape::Formula)
                {
                    self.minuses.insert(self.document.program.code.len() - 1, token);
                }
                self.negate_unless(positive);
            }
            Waiting::Chain(comparisons) => self.emit(Op::Chain(comparisons.into()), Shape::Formula, span),
            Waiting::Congruence(_) => {
                let help = "write `x ≡ 1 (mod 3)`; for “if and only if” write `<->`, and for equality `=`";
                return Err(Error::syntax(span, "this congruence has no modulus", help));
            }
            Waiting::Then => self.apply(Operator::Implies, 2, span),
        }
        Ok(())
    }

    /// Completes the pending operations that bind at least as tightly as `power`.
    pub fn reduce(&mut self, power: Power) -> Result<(), Error> {
        while self.pending.last().is_some_and(|pending| pending.power >= power) {
            self.reduce_one()?;
        }
        Ok(())
    }

    /// The code of a formula or term. In a header it ends with its line, unless it is plainly unfinished.
    pub fn expression(&mut self, in_header: bool) -> Result<(Range<usize>, Shape), Error> {
        let (start, mut wants_operand) = (self.document.program.code.len(), true);
        loop {
            self.budget.spend(20)?;
            self.budget.fits(self.pending.len() as u64 * 3)?;
            let Lexeme { token, starts_line, .. } = self.lexeme(0);
            if wants_operand {
                wants_operand = self.prefix()?;
            } else if in_header
                && starts_line
                && self.open_groups == 0
                && !matches!(token, Token::Connective(_) | Token::Else)
            {
                break;
            } else if let Some(wants) = self.infix()? {
                wants_operand = wants;
            } else if self.open_groups > 0 && !matches!(token, Token::End | Token::Semicolon | Token::Let) {
                return Err(self.leftover());
            } else {
                break;
            }
        }
        self.reduce(Power::Group)?;
        let (code, shape) = (start..self.document.program.code.len(), self.last().shape);
        self.operands.clear();
        self.find_formulas(code.clone(), !in_header || shape == Shape::Formula);
        Ok((code, shape))
    }

    /// Reads a token where an operand should start. Tells whether one is still wanted.
    fn prefix(&mut self) -> Result<bool, Error> {
        let Lexeme { token, span, .. } = self.lexeme(0);
        match token {
            Token::Number => {
                self.emit(code::number(self.text(span), span, self.budget)?, Shape::Constant, span)
            }
            Token::Truth(truth) => self.emit(Op::Truth(truth), Shape::Formula, span),
            Token::Name(_) | Token::Mod | Token::Arithmetic(Operator::Div) if self.call()? => {
                return Ok(true);
            }
            Token::Name(symbol) => {
                let shape = self.definition_of(symbol).map_or(Shape::Either, |definition| definition.1);
                self.emit(Op::Name(symbol), shape, span);
            }
            _ => return self.opening().map(|()| true),
        }
        self.advance();
        Ok(false)
    }

    /// Reads a token that an operand must follow.
    fn opening(&mut self) -> Result<(), Error> {
        match self.token(0) {
            Token::Not | Token::Tilde => self.wait(Waiting::Operator(Operator::Not, 1, true), Power::Not),
            Token::Minus => self.wait(Waiting::Operator(Operator::Subtract, 1, true), Power::Sign),
            Token::Plus if self.token(1) != Token::Plus => self.at += 1,
            Token::Quantifier(quantifier, positive) => self.binder(quantifier, positive)?,
            Token::Open(bracket) => self.open(Group::Bracket(bracket)),
            Token::Bar => self.open(Group::Bracket(Bracket::Bars)),
            Token::If => self.open(Group::Condition),
            Token::Fraction => {
                self.open(Group::Numerator);
                self.expect_brace()?;
            }
            token => {
                let after_bracket =
                    self.tokens[self.at.saturating_sub(1)].token == Token::Open(Bracket::Round);
                let help = match token {
                    Token::Connective(_) | Token::Compare(_) if after_bracket => {
                        "put it between its operands; in SMT-LIB, write a whole script"
                    }
                    Token::Arithmetic(Operator::Mod) => "put a term before it; a comment starts with `#`",
                    Token::Theory | Token::Vars | Token::Let => {
                        "put header lines first, and finish each before the next"
                    }
                    Token::Compare(Comparison::Less | Comparison::Greater) => {
                        "write `<=`, `>=` and `->` without a space inside, and a shift as `x * 2^3`"
                    }
                    Token::Domain(_) => {
                        "a set of numbers follows a quantified variable, as in `∃k ∈ ℤ. x = 2k`"
                    }
                    Token::Mod | Token::In(_) | Token::Then | Token::Else | Token::Divides(_) => {
                        "put a term before it; if it is meant as a variable, choose another name"
                    }
                    _ => "write what is missing, or remove the sign that needs it",
                };
                return Err(self.unexpected("a formula or a term", help));
            }
        }
        Ok(())
    }
}
