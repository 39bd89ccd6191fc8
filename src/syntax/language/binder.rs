//! A quantifier's variables. Books, Lean and LaTeX end the list differently, or not at all.

use rustc_hash::FxHashSet;

use super::groups::Group;
use super::parser::{Parser, Pending, Power, Shape, Waiting};
use super::token::{self, Bracket, Domain, Token};
use crate::arith::Int;
use crate::error::{Error, Span};
use crate::syntax::code::{Comparison, Op, Operator, Quantifier, Sort, Symbol};

const HELP: &str = "write a quantifier as `exists x, y. x = 2y`";

#[derive(Clone, Debug)]
pub(super) struct Binder {
    quantifier: Quantifier,
    /// False for `∄`.
    positive: bool,
    variables: Box<[Symbol]>,
    /// Whether a condition on the variables is the operand before the body.
    has_guard: bool,
    /// Whether it takes only the bracket that follows it.
    pub is_tight: bool,
}

struct Listed {
    symbol: Symbol,
    /// The position of its token.
    token: usize,
    domain: Option<Domain>,
}

impl Parser<'_> {
    pub(super) fn domain(&self, ahead: usize) -> Option<Domain> {
        match self.token(ahead) {
            Token::Domain(domain) => Some(domain),
            Token::Name(symbol) => token::domain(self.document.program.name(symbol)),
            _ => None,
        }
    }

    /// The set in `∈ ℤ` or `: ℤ`, if that comes next. After a colon, `R` alone may be a proposition.
    fn annotation(&self) -> Option<Domain> {
        let ends_list = matches!(self.token(2), Token::Comma | Token::Dot | Token::Colon)
            || matches!(self.token(1), Token::Domain(_))
            || (self.token(2) == Token::Close(Bracket::Round) && self.text(self.lexeme(1).span).len() > 1);
        self.domain(1)
            .filter(|_| self.token(0) == Token::In(true) || (self.token(0) == Token::Colon && ends_list))
    }

    /// Whether Lean's `(x y : ℤ)` comes next.
    fn starts_typed_group(&self) -> bool {
        let names = (1..).take_while(|ahead| matches!(self.token(*ahead), Token::Name(_))).count();
        names > 0
            && self.token(names + 1) == Token::Colon
            && self.domain(names + 2).is_some()
            && self.token(names + 3) == Token::Close(Bracket::Round)
    }

    /// Whether the next name is applied, as in `abs(x)` or `P(x)`, and so starts the body.
    fn is_applied(&self) -> bool {
        let adjacent = self.token(1) == Token::Open(Bracket::Round)
            && self.lexeme(1).span.start == self.lexeme(0).span.end;
        self.function(0).is_some()
            || (adjacent && matches!(self.token(3), Token::Close(Bracket::Round) | Token::Comma))
    }

    /// Reads the longest run of different names, with their commas and sets.
    fn listed(&mut self) -> Result<Vec<Listed>, Error> {
        let (mut list, mut seen, mut in_group) = (Vec::<Listed>::new(), FxHashSet::default(), false);
        loop {
            match self.token(0) {
                Token::Name(symbol) if (list.is_empty() || !self.is_applied()) && seen.insert(symbol) => {
                    list.push(Listed { symbol, token: self.at, domain: None });
                }
                Token::Comma if !list.is_empty() && self.tokens[self.at - 1].token != Token::Comma => {}
                Token::Backslash => {}
                Token::Open(Bracket::Round) if self.starts_typed_group() => in_group = true,
                Token::Close(Bracket::Round) if in_group => in_group = false,
                _ => {
                    let domain = if in_group { self.domain(1) } else { self.annotation() };
                    let Some(domain) = domain.filter(|_| !list.is_empty()) else { return Ok(list) };
                    list.iter_mut()
                        .rev()
                        .take_while(|entry| entry.domain.is_none())
                        .for_each(|entry| entry.domain = Some(domain));
                    self.advance();
                    self.settle_domain(domain)?;
                }
            }
            self.advance();
        }
    }

    fn settle_domain(&mut self, domain: Domain) -> Result<(), Error> {
        let at = self.lexeme(0).span;
        let sort = match domain {
            Domain::Truths => return Ok(()),
            Domain::Rationals => Sort::Real,
            Domain::Integers | Domain::Naturals => Sort::Int,
        };
        if self.document.domain.get_or_insert((sort, at)).0 != sort {
            let message = "this formula has both integer and real variables, and no theory has both";
            return Err(Error::outside(at, message, "let all the numbers range over one set"));
        }
        Ok(())
    }

    /// Reads a quantifier up to its body, or up to the guard that comes before its body.
    pub(super) fn binder(&mut self, quantifier: Quantifier, positive: bool) -> Result<(), Error> {
        let token = self.at;
        self.advance();
        if self.token(0) == Token::Not && matches!(self.token(1), Token::Name(_)) {
            let help = "say it with two quantifiers: `exists x. forall y. (… y …) <-> y = x`";
            return Err(Error::syntax(self.lexeme(0).span, "“there is exactly one” is not built in", help));
        }
        let mut list = self.listed()?;
        let Some(last) = list.last() else { return Err(self.unexpected("a variable", HELP)) };
        let ends_with_name = last.token + 1 == self.at;
        let after_comma = self.tokens[self.at - 1].token == Token::Comma;
        // The textbooks' `(∀x)(…)`.
        if self.token(0) == Token::Close(Bracket::Round)
            && self.token(1).starts_operand()
            && self.token(1) != Token::Minus
            && self
                .pending
                .pop_if(|top| {
                    top.token + 1 == token
                        && matches!(top.waiting, Waiting::Group(Group::Bracket(Bracket::Round)))
                })
                .is_some()
        {
            self.open_groups -= 1;
            self.advance();
        }
        let next = self.token(0);
        let (mut is_tight, mut reads_guard) = (false, false);
        let starts_body = next.starts_operand()
            && !(matches!(next, Token::Minus | Token::Bar) && ends_with_name && list.len() > 1);
        if self.eat(Token::Dot) || self.eat(Token::Colon) || after_comma {
        } else if starts_body {
            is_tight = matches!(next, Token::Open(_) | Token::Quantifier(..));
        } else if ends_with_name && list.len() > 1 {
            self.at -= 1;
            list.pop();
        } else if ends_with_name && matches!(next, Token::Compare(_) | Token::In(_) | Token::Congruent(_)) {
            self.at -= 1;
            reads_guard = true;
        } else {
            return Err(self.unexpected("`.` and a formula", HELP));
        }
        let has_guard = self.bind(&list) || reads_guard;
        let variables = list.iter().map(|entry| entry.symbol).collect();
        let binder = Binder { quantifier, positive, variables, has_guard, is_tight };
        self.open_groups += usize::from(reads_guard);
        self.pending.push(match reads_guard {
            true => Pending { waiting: Waiting::Group(Group::Guard(binder)), power: Power::Group, token },
            false => Pending { waiting: Waiting::Quantifier(binder), power: Power::Quantifier, token },
        });
        Ok(())
    }

    /// Opens the variables' scope. Tells whether it left a guard, which keeps those in ℕ from being negative.
    fn bind(&mut self, list: &[Listed]) -> bool {
        for entry in list {
            let sort = entry
                .domain
                .map_or(Sort::Open, |set| if set == Domain::Truths { Sort::Bool } else { Sort::Number });
            self.document.program.emit(Op::Bind(entry.symbol, sort), self.tokens[entry.token].span);
            *self.bound.entry(entry.symbol).or_default() += 1;
        }
        let mut naturals = 0;
        for entry in list.iter().filter(|entry| entry.domain == Some(Domain::Naturals)) {
            let span = self.tokens[entry.token].span;
            self.emit(Op::Name(entry.symbol), Shape::Either, span);
            self.emit(Op::Integer(Int::ZERO), Shape::Constant, span);
            self.emit(Op::Chain(Box::new([Comparison::AtLeast])), Shape::Formula, span);
            naturals += 1;
        }
        if naturals > 1 {
            self.apply(Operator::And, naturals, self.last().span);
        }
        naturals > 0
    }

    /// Completes a quantifier whose body is the last operand.
    pub(super) fn quantify(&mut self, binder: Binder, span: Span) {
        if binder.has_guard {
            let joint =
                if binder.quantifier == Quantifier::Exists { Operator::And } else { Operator::Implies };
            self.apply(joint, 2, self.last().span);
        }
        binder.variables.iter().for_each(|symbol| *self.bound.entry(*symbol).or_insert(1) -= 1);
        self.emit(Op::Quantify(binder.quantifier, binder.variables.len() as u32), Shape::Formula, span);
        self.negate_unless(binder.positive);
    }

    /// After a bracket, ends the quantifiers that take only that bracket, if it holds a formula.
    pub(super) fn end_tight_quantifiers(&mut self) -> Result<(), Error> {
        let before_connective = matches!(self.token(0), Token::Connective(_) | Token::Backslash | Token::Bar);
        while matches!(self.top(), Some(Waiting::Quantifier(binder)) if binder.is_tight)
            && (self.last().shape == Shape::Formula
                || (self.last().shape == Shape::Either && before_connective))
        {
            self.reduce_one()?;
        }
        Ok(())
    }
}
