//! A quantifier's variables. Books, Lean and LaTeX end the list differently, or not at all.

use rustc_hash::FxHashSet;

use super::domain::{Carrier, Domain};
use super::groups::Group;
use super::parser::{Parser, Pending, Power, Shape, Waiting};
use super::token::{Bracket, Token};
use crate::arith::Int;
use crate::error::{Error, Span};
use crate::syntax::code::{Comparison, Op, Operator, Quantifier, Sort, Symbol};

const HELP: &str = "write a quantifier as `exists x, y. x = 2y`";

#[derive(Clone, Debug)]
pub(super) struct Binder {
    quantifier: Quantifier,
    /// False for `∄`.
    positive: bool,
    pub variables: Box<[Symbol]>,
    /// For `∃!`, the variables that hold the one solution.
    solution: Option<Box<[Symbol]>>,
    are_propositions: bool,
    /// How many operands before the body are conditions on the variables.
    guards: u32,
    /// The position of the body's first token, if the quantifier takes only the bracket that follows it.
    tight_at: Option<usize>,
}

impl Binder {
    pub fn is_universal(&self) -> bool {
        self.quantifier == Quantifier::Forall
    }

    /// Notes the token after the variables and their guard.
    pub fn start_body(&mut self, token: Token, at: usize) {
        let is_tight =
            matches!(token, Token::Open(_) | Token::Quantifier(..)) && token != Token::Open(Bracket::Implied);
        self.tight_at = is_tight.then_some(at);
    }
}

struct Listed {
    symbol: Symbol,
    /// The position of its token.
    token: usize,
    domain: Option<Domain>,
    /// Whether its set came before it, as in "integers x and y".
    is_described: bool,
}

impl Parser<'_> {
    pub(super) fn domain(&self, ahead: usize) -> Option<Domain> {
        match self.token(ahead) {
            Token::Domain(domain) => Some(domain),
            Token::Name(symbol) => Domain::named(self.document.program.name(symbol)),
            _ => None,
        }
    }

    /// The set in `∈ ℤ` or `: ℤ`, if that comes next. After a colon, `R` alone may be a proposition.
    fn annotation(&self) -> Option<Domain> {
        let ends_list = matches!(self.token(2), Token::Comma | Token::Dot | Token::Colon | Token::Guard)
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
        let mut described = None;
        loop {
            match self.token(0) {
                Token::Domain(domain) if self.token(1).name().is_some() => {
                    described = Some(domain);
                    self.settle(domain.carrier, self.lexeme(0).span)?;
                }
                Token::Name(symbol) if (list.is_empty() || !self.is_applied()) && seen.insert(symbol) => {
                    list.push(Listed {
                        symbol,
                        token: self.at,
                        domain: described,
                        is_described: described.is_some(),
                    });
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
                        .take_while(|entry| entry.domain.is_none() || entry.is_described)
                        .for_each(|entry| {
                            // As in "odd x ∈ ℕ".
                            let Domain { sign, is_even, .. } = entry.domain.unwrap_or(domain);
                            entry.domain = Some(Domain { sign: domain.sign.or(sign), is_even, ..domain });
                            entry.is_described = false;
                        });
                    if self.token(0) == Token::Colon {
                        self.document.typed.get_or_insert((domain.carrier, self.lexeme(1).span));
                    }
                    self.advance();
                    self.settle(domain.carrier, self.lexeme(0).span)?;
                }
            }
            self.advance();
        }
    }

    /// Notes that the source speaks of these numbers.
    pub(super) fn settle(&mut self, carrier: Carrier, at: Span) -> Result<(), Error> {
        let sort = match carrier {
            Carrier::Truths | Carrier::Numbers => return Ok(()),
            Carrier::Rationals => Sort::Real,
            Carrier::Integers | Carrier::Naturals => Sort::Int,
        };
        match carrier {
            Carrier::Integers => _ = self.document.integers.get_or_insert(at),
            Carrier::Naturals => self.document.has_naturals = true,
            _ => {}
        }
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
        let is_unique = self.eat(Token::Unique);
        let mut list = self.listed()?;
        let Some(last) = list.last() else { return Err(self.unexpected("a variable", HELP)) };
        let ends_with_name = last.token + 1 == self.at;
        let after_comma = self.tokens[self.at - 1].token == Token::Comma;
        // The textbooks' `(∀x)(…)`.
        if self.token(0) == Token::Close(Bracket::Round)
            && (self.token(1).starts_operand() || self.token(1) == Token::Dot)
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
        let starts_body = next.starts_operand()
            && !(matches!(next, Token::Minus | Token::Bar) && ends_with_name && list.len() > 1);
        let reads_guard = self.eat(Token::Guard);
        let is_ended = reads_guard || self.eat(Token::Dot) || self.eat(Token::Colon) || after_comma;
        if !is_ended && !starts_body {
            if !ends_with_name || list.len() == 1 {
                return Err(self.unexpected("`.` and a formula", HELP));
            }
            self.at -= 1;
            list.pop();
        }
        let mut binder = self.bind(&list, quantifier, is_unique);
        binder.positive = positive;
        binder.guards += u32::from(reads_guard);
        if !is_ended {
            binder.start_body(self.token(0), self.at);
        }
        self.open_groups += usize::from(reads_guard);
        self.pending.push(match reads_guard {
            true => Pending { waiting: Waiting::Group(Group::Guard(binder)), power: Power::Group, token },
            false => Pending { waiting: Waiting::Quantifier(binder), power: Power::Quantifier, token },
        });
        Ok(())
    }

    /// Opens the variables' scope, and leaves as an operand what their sets say of them.
    fn bind(&mut self, list: &[Listed], quantifier: Quantifier, is_unique: bool) -> Binder {
        let sort = |entry: &Listed| match entry.domain {
            None => Sort::Open,
            Some(Domain::TRUTHS) => Sort::Bool,
            Some(_) => Sort::Number,
        };
        let program = &mut self.document.program;
        let solution = is_unique.then(|| {
            let twin = |entry: &Listed| {
                let twin = program.fresh(&program.name(entry.symbol).clone());
                program.emit(Op::Bind(twin, sort(entry)), self.tokens[entry.token].span);
                twin
            };
            list.iter().map(twin).collect()
        });
        for entry in list {
            program.emit(Op::Bind(entry.symbol, sort(entry)), self.tokens[entry.token].span);
            *self.bound.entry(entry.symbol).or_default() += 1;
        }
        let conditions: u32 = list.iter().map(|entry| self.restrict(entry)).sum();
        if conditions > 1 {
            self.apply(Operator::And, conditions, self.last().span);
        }
        let is_logic = !self.notes.has_relations && list.iter().all(|entry| entry.domain.is_none());
        Binder {
            quantifier,
            positive: true,
            variables: list.iter().map(|entry| entry.symbol).collect(),
            solution,
            are_propositions: is_logic || list.iter().all(|entry| sort(entry) == Sort::Bool),
            guards: conditions.min(1),
            tight_at: None,
        }
    }

    /// Emits the conditions that a variable's set puts on it, and counts them.
    fn restrict(&mut self, entry: &Listed) -> u32 {
        let Some(Domain { carrier, sign, is_even }) = entry.domain else { return 0 };
        let span = self.tokens[entry.token].span;
        let is_natural = carrier == Carrier::Naturals && sign != Some(Comparison::Greater);
        let signs = [is_natural.then_some(Comparison::AtLeast), sign];
        for comparison in signs.into_iter().flatten() {
            self.emit(Op::Name(entry.symbol), Shape::Either, span);
            self.emit(Op::Integer(Int::ZERO), Shape::Constant, span);
            self.emit(Op::Chain(Box::new([comparison])), Shape::Formula, span);
        }
        if let Some(is_even) = is_even {
            self.emit(Op::Name(entry.symbol), Shape::Either, span);
            self.parity(is_even, span);
        }
        signs.iter().flatten().count() as u32 + u32::from(is_even.is_some())
    }

    /// Completes a quantifier whose body is the last operand.
    pub(super) fn quantify(&mut self, binder: Binder, span: Span) {
        let joint = if binder.is_universal() { Operator::Implies } else { Operator::And };
        (0..binder.guards).for_each(|_| self.apply(joint, 2, self.last().span));
        binder.variables.iter().for_each(|symbol| *self.bound.entry(*symbol).or_insert(1) -= 1);
        let count = binder.variables.len() as u32;
        // `∃!x. P` is `∃x'. ∀x. P ↔ x = x'`.
        if let Some(solution) = &binder.solution {
            for (variable, twin) in binder.variables.iter().zip(solution) {
                self.emit(Op::Name(*variable), Shape::Either, span);
                self.emit(Op::Name(*twin), Shape::Either, span);
                let same = if binder.are_propositions {
                    Op::Apply(Operator::Iff, 2)
                } else {
                    Op::Chain(Box::new([Comparison::Equal]))
                };
                self.emit(same, Shape::Formula, span);
            }
            if count > 1 {
                self.apply(Operator::And, count, span);
            }
            self.apply(Operator::Iff, 2, span);
            self.emit(Op::Quantify(Quantifier::Forall, count), Shape::Formula, span);
        }
        self.emit(Op::Quantify(binder.quantifier, count), Shape::Formula, span);
        self.negate_unless(binder.positive);
    }

    /// After a bracket, ends the quantifiers that take only that bracket, if it holds a formula.
    pub(super) fn end_tight_quantifiers(&mut self) -> Result<(), Error> {
        let before_connective = matches!(self.token(0), Token::Connective(_) | Token::Backslash | Token::Bar);
        let mut innermost = None;
        while let Some(Pending { waiting: Waiting::Quantifier(binder), .. }) = self.pending.last()
            && let Some(body) = binder.tight_at
            && (self.last().shape == Shape::Formula
                || (self.last().shape == Shape::Either && before_connective))
        {
            let place = *innermost.get_or_insert(self.tokens[body - 1].span.after());
            self.doubts.ended.extend(binder.variables.iter().map(|name| (*name, place)));
            self.reduce_one()?;
        }
        Ok(())
    }
}
