//! Whatever is opened and must be closed: brackets, arguments, sets, intervals, fractions and `if`.

use super::binder::Binder;
use super::domain::{Carrier, Domain};
use super::functions::Function;
use super::parser::{Parser, Pending, Power, Shape, Waiting};
use super::token::{Bracket, Token};
use crate::error::{Error, Span};
use crate::syntax::code::{Op, Operator, Symbol};
use crate::syntax::names::quoted;

/// What stands after `in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Set {
    /// A list in curly brackets, or an interval.
    Written(Bracket),
    /// Python's `range(a, b)`.
    Range,
}

#[derive(Clone, Debug)]
pub(super) enum Group {
    Bracket(Bracket),
    Modulus(Bracket),
    /// With the number of arguments begun.
    Arguments(Function, u32),
    /// With the number of members begun, and false after `∉`.
    Members(Set, u32, bool),
    Numerator,
    Denominator,
    /// From `if` to `then`.
    Condition,
    /// The bound in `∀x > 0.`
    Guard(Binder),
}

impl Group {
    fn closer(&self) -> Option<Bracket> {
        match self {
            Group::Bracket(bracket) | Group::Modulus(bracket) | Group::Members(Set::Written(bracket), ..) => {
                Some(*bracket)
            }
            Group::Arguments(..) | Group::Members(Set::Range, ..) => Some(Bracket::Round),
            Group::Numerator | Group::Denominator => Some(Bracket::Curly),
            Group::Condition | Group::Guard(_) => None,
        }
    }

    fn closing_text(&self) -> &'static str {
        match self.closer() {
            Some(Bracket::Round | Bracket::Implied | Bracket::Tuple) => "`)`",
            Some(Bracket::Square) => "`]`",
            Some(Bracket::Curly | Bracket::Set) => "`}`",
            Some(Bracket::Floor) => "`⌋`",
            Some(Bracket::Ceiling) => "`⌉`",
            Some(Bracket::Outward) => "`[`",
            Some(Bracket::Bars) => "`|`",
            None if matches!(self, Group::Condition) => "`then`",
            None => "`.` and the formula that it quantifies",
        }
    }
}

impl Parser<'_> {
    pub(super) fn open(&mut self, group: Group) {
        self.wait(Waiting::Group(group), Power::Group);
    }

    pub(super) fn unclosed(&self, group: &Group, opening: Span) -> Error {
        let message = format!("this {} is never closed", quoted(self.text(opening)));
        Error::syntax(opening, message, format!("add {}", group.closing_text()))
    }

    pub(super) fn expect_brace(&mut self) -> Result<(), Error> {
        match self.eat(Token::Open(Bracket::Curly)) {
            true => Ok(()),
            false => Err(self.unexpected("`{`", "write a fraction as `\\frac{1}{2}`")),
        }
    }

    /// The function that the token so far ahead names, if a bracket follows it.
    pub(super) fn function(&self, ahead: usize) -> Option<Function> {
        if self.token(ahead + 1) != Token::Open(Bracket::Round) {
            return None;
        }
        if let Token::Name(symbol) = self.token(ahead)
            && let Some(definition) = self.definition_of(symbol)
        {
            return (definition.parameters > 0).then_some(Function::Defined(symbol));
        }
        match self.token(ahead) {
            Token::Function(operator) => Some(Function::Operator(operator)),
            Token::Mod | Token::Arithmetic(Operator::Div) => {
                Function::named(self.text(self.lexeme(ahead).span))
            }
            // As in `x ≡ min (mod 3)`.
            _ if self.token(ahead + 2) == Token::Mod
                && self.token(ahead + 3) != Token::Open(Bracket::Round) =>
            {
                None
            }
            Token::Name(symbol) => Function::named(self.document.program.name(symbol)),
            _ => None,
        }
    }

    /// Opens a function's arguments, if a call comes next.
    pub(super) fn call(&mut self) -> Result<bool, Error> {
        if let Some(function) = self.function(0) {
            self.open(Group::Arguments(function, 1));
            self.advance();
            return Ok(true);
        }
        let (name, bracket) = (self.lexeme(0), self.lexeme(1));
        let Token::Name(symbol) = name.token else { return Ok(false) };
        let applied = bracket.token == Token::Open(Bracket::Round) && bracket.span.start == name.span.end;
        if applied
            && !matches!(self.token(2), Token::Mod)
            && self.definition_of(symbol).is_none()
            && !self.parameters.contains(&symbol)
            && !self.is_own_factor(symbol)
        {
            let message = format!("{} is not a defined function or predicate", quoted(self.text(name.span)));
            let help =
                "define it on an earlier line, as in `let f(t) = 2t + 1`; a product needs a constant factor";
            return Err(Error::sort(name.span, message, help));
        }
        Ok(false)
    }

    /// Whether the name that comes next starts the bracket after it too, as in `n(n + 1)` and `n(2n + 1)`.
    fn is_own_factor(&self, symbol: Symbol) -> bool {
        let inner = 2 + usize::from(self.token(2) == Token::Number);
        self.token(inner) == Token::Name(symbol) && self.token(inner + 1) != Token::Open(Bracket::Round)
    }

    /// Reads `in` and the start of a set. Tells whether an operand is now wanted.
    pub(super) fn membership(&mut self, positive: bool) -> Result<bool, Error> {
        self.left_side()?;
        self.advance();
        let at = self.lexeme(0).span;
        match self.token(0) {
            Token::Open(Bracket::Curly) if self.token(1) == Token::Close(Bracket::Curly) => {
                self.advance();
                let end = self.advance().span;
                self.apply(Operator::Among, 1, end);
            }
            Token::Open(bracket @ (Bracket::Round | Bracket::Square | Bracket::Curly)) => {
                self.open(Group::Members(Set::Written(bracket), 1, positive));
                return Ok(true);
            }
            Token::Name(_) if self.text(at) == "range" && self.token(1) == Token::Open(Bracket::Round) => {
                self.open(Group::Members(Set::Range, 1, positive));
                self.advance();
                return Ok(true);
            }
            Token::Domain(Domain { carrier, .. }) if carrier != Carrier::Truths => {
                // `x/2 ∈ ℤ` is a condition, but `x ∈ ℤ` also says which numbers are meant.
                if carrier != Carrier::Integers || (self.last().shape == Shape::Either && positive) {
                    self.settle(carrier, at)?;
                }
                self.advance();
                let operator = match carrier {
                    Carrier::Integers => Operator::IsInteger,
                    Carrier::Naturals => Operator::IsNatural,
                    _ => Operator::IsReal,
                };
                self.apply(operator, 1, at);
            }
            _ if self.residue_class()? => {}
            _ => {
                let help = "write `[1, 5]`, `{1, 2, 3}`, `ℕ`, `4ℤ + 1` or `{2k : k > 0}`";
                return Err(self.unexpected("a set", help));
            }
        }
        self.negate_unless(positive);
        Ok(false)
    }

    /// Reads a token that ends part of a group, as [`Parser::infix`] does.
    pub(super) fn closing(&mut self) -> Result<Option<bool>, Error> {
        let token = self.token(0);
        match token {
            Token::Close(bracket) => return self.close(bracket).map(Some),
            Token::Else => return self.otherwise(),
            Token::Comma | Token::Row | Token::Layer if self.parts_rows() => {
                return self.next_row().map(Some);
            }
            _ if self.open_groups == 0 => return Ok(None),
            _ => self.reduce(Power::Quantifier)?,
        }
        let last = self.pending.len() - 1;
        let pending = &mut self.pending[last];
        match (&mut pending.waiting, token) {
            (Waiting::Group(Group::Arguments(_, count) | Group::Members(_, count, _)), Token::Comma) => {
                *count += 1
            }
            (Waiting::Group(Group::Condition), Token::Comma)
                if self.tokens[self.at + 1].token == Token::Then =>
            {
                self.advance();
                return Ok(Some(false));
            }
            (Waiting::Group(Group::Condition), Token::Then) => {
                (pending.waiting, pending.power) = (Waiting::Then, Power::Quantifier);
                self.open_groups -= 1;
            }
            (Waiting::Group(Group::Guard(binder)), _)
                if matches!(token, Token::Dot | Token::Colon | Token::Comma | Token::Semicolon)
                    || token.starts_operand() =>
            {
                binder.start_body(token, self.at);
                (pending.waiting, pending.power) = (Waiting::Quantifier(binder.clone()), Power::Quantifier);
                self.open_groups -= 1;
                self.at -= usize::from(token.starts_operand());
            }
            _ => return Ok(None),
        }
        self.advance();
        Ok(Some(true))
    }

    fn otherwise(&mut self) -> Result<Option<bool>, Error> {
        while !matches!(self.top(), None | Some(Waiting::Then | Waiting::Group(_))) {
            self.reduce_one()?;
        }
        let last_step = self.document.program.code.last().map(|instruction| &instruction.op);
        let is_number = matches!(self.last().shape, Shape::Constant | Shape::Term)
            || matches!(last_step, Some(Op::Apply(Operator::Subtract, 1)))
            || (self.last().shape == Shape::Either
                && self.pending.iter().nth_back(1).is_some_and(|outer| outer.power >= Power::Relation));
        let Some(pending @ Pending { waiting: Waiting::Then, .. }) = self.pending.last_mut() else {
            return Err(Error::syntax(
                self.lexeme(0).span,
                "this `else` has no `if`",
                "write `if p then x else y`",
            ));
        };
        pending.waiting = Waiting::Operator(Operator::Ite, 3, true);
        pending.power = if is_number { Power::Choice } else { Power::Quantifier };
        self.advance();
        Ok(Some(true))
    }

    /// Reads a closing bracket. Tells whether an operand is now wanted.
    pub(super) fn close(&mut self, bracket: Bracket) -> Result<bool, Error> {
        self.reduce(Power::Quantifier)?;
        let end = self.advance().span;
        let closer = quoted(self.text(end));
        let Some(Pending { waiting: Waiting::Group(group), token, .. }) = self.pending.pop() else {
            return Err(Error::syntax(
                end,
                format!("this {closer} closes nothing"),
                "remove it, or add the bracket that it closes",
            ));
        };
        self.open_groups -= 1;
        let start = self.tokens[token].span;
        let half_open = matches!(
            (&group, bracket),
            (
                Group::Members(Set::Written(Bracket::Round | Bracket::Square), ..),
                Bracket::Round | Bracket::Square
            )
        );
        if group.closer() != Some(bracket) && !half_open {
            let message = format!("this {closer} does not match the {} before it", quoted(self.text(start)));
            return Err(Error::syntax(end, message, format!("write {} first", group.closing_text())));
        }
        let span = start.join(end);
        match group {
            Group::Bracket(Bracket::Bars) => self.apply(Operator::Abs, 1, span),
            Group::Bracket(Bracket::Floor) => self.apply(Operator::Floor, 1, span),
            Group::Bracket(Bracket::Ceiling) => self.apply(Operator::Ceiling, 1, span),
            Group::Bracket(Bracket::Implied) => {}
            Group::Bracket(_) | Group::Modulus(_) => {
                let last = self.operands.len() - 1;
                self.operands[last].span = span;
                if matches!(group, Group::Modulus(_)) {
                    self.reduce_one()?
                } else {
                    self.end_tight_quantifiers()?
                }
            }
            Group::Numerator => {
                self.pending.push(Pending {
                    waiting: Waiting::Group(Group::Denominator),
                    power: Power::Group,
                    token,
                });
                self.open_groups += 1;
                return self.expect_brace().map(|()| true);
            }
            Group::Denominator => self.apply(Operator::Divide, 2, span),
            Group::Arguments(function, count) => self.finish_call(function, count, span)?,
            Group::Members(set, count, positive) => {
                let written = self.text(span);
                self.apply(members(set, count, bracket, span, written)?, count + 1, span);
                self.negate_unless(positive);
            }
            Group::Condition | Group::Guard(_) => unreachable!("no bracket closes these"),
        }
        Ok(false)
    }
}

/// The test for membership of a set with so many members or ends.
fn members(set: Set, count: u32, closer: Bracket, span: Span, written: &str) -> Result<Operator, Error> {
    match (set, count, closer) {
        (Set::Written(Bracket::Curly), ..) => Ok(Operator::Among),
        (Set::Range, 2, _) => Ok(Operator::Within { open_below: false, open_above: true }),
        (Set::Written(Bracket::Round), 2, Bracket::Round) => {
            let inside = written
                .trim_start_matches('(')
                .strip_suffix(')')
                .filter(|inside| inside.len() + 2 == written.len());
            let help = "write `]1, 5[` for the interval, or `{1, 5}` for the list";
            let error = Error::syntax(span, "this could be an open interval or a list of two values", help);
            Err(inside.into_iter().fold(error, |error, inside| {
                error.fix("An open interval", span, format!("]{inside}[")).fix(
                    "Two values",
                    span,
                    format!("{{{inside}}}"),
                )
            }))
        }
        (Set::Written(opener), 2, _) => Ok(Operator::Within {
            open_below: opener == Bracket::Round,
            open_above: closer == Bracket::Round,
        }),
        _ => Err(Error::syntax(
            span,
            "an interval has two ends",
            "write `[1, 5]` for an interval, or `{1, 2, 3}` for a list",
        )),
    }
}
