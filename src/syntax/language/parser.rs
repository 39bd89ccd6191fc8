//! Operator precedence with two explicit stacks (Dijkstra's shunting yard), so nesting costs no recursion.
//!
//! Several signs mean one thing after a number and another after a formula, so each operand
//! carries its [`Shape`].

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Document;
use super::binder::Binder;
use super::groups::Group;
use super::passes::Notes;
use super::systems::Doubts;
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
    /// "except" and "but keep" between layers.
    Layer,
    /// The commas and line breaks of a system.
    Rows,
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
    /// So many rows of a system. The token is the last comma or break between them.
    Rows(u32),
    /// `is coprime to` or, if false, `is not`.
    Coprime(bool),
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

/// What the parser needs to know of a definition.
#[derive(Clone, Copy, Debug)]
pub(super) struct Signature {
    pub parameters: usize,
    pub shape: Shape,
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
    pub defined: FxHashMap<Symbol, Signature>,
    pub notes: Notes,
    pub doubts: Doubts,
    /// Those of the definition being read.
    pub parameters: FxHashSet<Symbol>,
    /// For each name, how many open quantifiers bind it.
    pub bound: FxHashMap<Symbol, u32>,
    /// For each minus that may be one of formulas, by its place in the code, its token.
    pub minuses: FxHashMap<usize, usize>,
    /// The tokens of those that are, each with the connective that it stands for.
    pub differences: Vec<(usize, Token)>,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a str,
        tokens: Vec<Lexeme>,
        program: Program,
        notes: Notes,
        budget: &'a Budget,
    ) -> Parser<'a> {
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
            notes,
            doubts: Doubts::default(),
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

    /// The definition that a name stands for here.
    pub fn definition_of(&self, symbol: Symbol) -> Option<Signature> {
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
        use Operator::{
            Among, Congruent, Distinct, Divides, IsInteger, IsNatural, IsReal, Ite, Subtract, Within,
        };
        let shapes =
            || self.operands[self.operands.len() - count as usize..].iter().map(|operand| operand.shape);
        let shape = match operator {
            Congruent | Divides | Among | Within { .. } | Distinct => Shape::Formula,
            IsInteger | IsNatural | IsReal => Shape::Formula,
            _ if operator.is_connective() => Shape::Formula,
            Ite => shapes()
                .skip(1)
                .map(|s| if s == Shape::Constant { Shape::Term } else { s })
                .max()
                .unwrap_or(Shape::Term),
            _ if shapes().all(|shape| shape == Shape::Constant) => Shape::Constant,
            Subtract if shapes().any(|shape| shape == Shape::Formula) => Shape::Formula,
            Subtract if shapes().all(|shape| shape == Shape::Either) => Shape::Either,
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
            Waiting::Rows(count) => {
                self.check_row(token)?;
                self.apply(Operator::And, count, self.last().span);
            }
            Waiting::Coprime(positive) => {
                self.apply(Operator::Gcd, 2, span);
                self.emit(Op::Integer(1.into()), Shape::Constant, span);
                let comparison = if positive { Comparison::Equal } else { Comparison::Unequal };
                self.emit(Op::Chain(Box::new([comparison])), Shape::Formula, span);
            }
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
                && !matches!(token, Token::Connective(_) | Token::Else | Token::Layer)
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
            Token::Digit(digit) => self.emit(Op::Integer(i32::from(digit).into()), Shape::Constant, span),
            Token::Name(_) | Token::Function(_) | Token::Mod | Token::Arithmetic(Operator::Div)
                if self.call()? =>
            {
                return Ok(true);
            }
            Token::Name(symbol) => {
                let shape = self.definition_of(symbol).map_or(Shape::Either, |definition| definition.shape);
                self.check_escape(symbol, span);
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
            Token::Overbar => self.wait(Waiting::Operator(Operator::Not, 1, true), Power::Exponent),
            Token::Minus => self.wait(Waiting::Operator(Operator::Subtract, 1, true), Power::Sign),
            Token::Plus if self.token(1) != Token::Plus => self.at += 1,
            Token::Quantifier(quantifier, positive) => self.binder(quantifier, positive)?,
            Token::Open(Bracket::Set | Bracket::Tuple | Bracket::Outward) => return Err(self.misplaced()),
            Token::Open(bracket) => self.open(Group::Bracket(bracket)),
            Token::Bar => self.open(Group::Bracket(Bracket::Bars)),
            Token::If => self.open(Group::Condition),
            Token::Fraction => {
                self.open(Group::Numerator);
                self.expect_brace()?;
            }
            _ => return Err(self.misplaced()),
        }
        Ok(())
    }
}
