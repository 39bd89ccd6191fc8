//! What may follow an operand: an operator, whose reading can depend on what came before it.

use super::groups::Group;
use super::lexer::SUPERSCRIPTS;
use super::parser::{Parser, Power, Shape, Waiting};
use super::token::{Bracket, Lexeme, Token};
use crate::error::{Error, Span};
use crate::syntax::code::{self, Comparison, Op, Operator};
use crate::syntax::names::quoted;

impl Parser<'_> {
    /// Reads a token after an operand, and tells whether another operand is now wanted; or `None` if
    /// the expression cannot go on with it.
    pub(super) fn infix(&mut self) -> Result<Option<bool>, Error> {
        let Lexeme { token, span, .. } = self.lexeme(0);
        match token {
            Token::Connective(operator) => self.binary(operator)?,
            Token::Minus if self.starts_signed_row()? => {
                self.next_row()?;
                self.at -= 1;
            }
            Token::MultipleOf(positive) => {
                self.left_side()?;
                self.emit(Op::Integer(0.into()), Shape::Constant, span);
                self.wait(Waiting::Operator(Operator::Congruent, 3, positive), Power::Relation);
            }
            Token::Coprime(positive) => self.relation(Waiting::Coprime(positive))?,
            Token::Backslash => self.binary(Operator::Except)?,
            Token::Minus if self.last().shape == Shape::Formula => self.binary(Operator::Except)?,
            Token::Minus => self.binary(Operator::Subtract)?,
            Token::Plus => self.binary(Operator::Add)?,
            Token::Arithmetic(operator) => self.binary(operator)?,
            Token::Bar => return self.bar().map(Some),
            Token::Compare(comparison) => self.comparison(comparison)?,
            Token::Congruent(positive) => self.relation(Waiting::Congruence(positive))?,
            Token::Divides(positive) => self.relation(Waiting::Operator(Operator::Divides, 2, positive))?,
            Token::In(positive) => return self.membership(positive).map(Some),
            Token::Mod => self.word_mod()?,
            Token::Modulus => self.modulus()?,
            Token::Open(bracket) if matches!(self.token(1), Token::Mod | Token::Modulus) => {
                self.modulus()?;
                self.open(Group::Modulus(bracket));
            }
            Token::Even(even) => {
                self.reduce(Power::Choice)?;
                self.parity(even, span);
                self.advance();
                return Ok(Some(false));
            }
            Token::Exponent => {
                let value = |raised| SUPERSCRIPTS.chars().zip('0'..='9').find(|pair| pair.0 == raised);
                let digits: String = self.text(span).chars().filter_map(value).map(|pair| pair.1).collect();
                self.emit(code::number(&digits, span, self.budget)?, Shape::Constant, span);
                self.apply(Operator::Power, 2, span);
                self.advance();
                return Ok(Some(false));
            }
            Token::Name(_)
            | Token::Open(Bracket::Round | Bracket::Floor | Bracket::Ceiling | Bracket::Bars)
            | Token::Function(Operator::Ite)
            | Token::Fraction
                if self.is_factor() =>
            {
                self.binary(Operator::Multiply)?;
                self.at -= 1;
            }
            _ => return self.closing(),
        }
        Ok(Some(true))
    }

    /// Whether the next token starts a factor written without a sign, as in `2x`.
    fn is_factor(&self) -> bool {
        let is_variable = |token| match token {
            Token::Name(name) => self.definition_of(name).is_none() && !self.parameters.contains(&name),
            _ => false,
        };
        let between_variables = is_variable(self.tokens[self.at - 1].token) && is_variable(self.token(0));
        // `x = 2 y = 3` is two equations with nothing between them.
        let between_equations = self.tokens[self.at - 1].span.end < self.lexeme(0).span.start
            && matches!(self.top(), Some(Waiting::Chain(chain)) if chain.last() == Some(&Comparison::Equal))
            && self.token(1) == Token::Compare(Comparison::Equal);
        self.last().shape != Shape::Formula
            && !self.lexeme(0).starts_line
            && !between_variables
            && !between_equations
    }

    fn binary(&mut self, operator: Operator) -> Result<(), Error> {
        let (power, tighter) = match operator {
            Operator::Iff => (Power::Iff, Power::Iff),
            Operator::Implies => (Power::Implies, Power::Except),
            Operator::Except => (Power::Except, Power::Except),
            Operator::Or | Operator::Xor => (Power::Or, Power::And),
            Operator::And => (Power::And, Power::Not),
            Operator::Add | Operator::Subtract => (Power::Sum, Power::Sum),
            Operator::Power => {
                self.wait(Waiting::Operator(operator, 2, true), Power::Exponent);
                return Ok(());
            }
            _ => (Power::Product, Power::Product),
        };
        self.reduce(tighter)?;
        if power <= Power::Or {
            self.check_after_rows()?;
        }
        if matches!(power, Power::Or | Power::And) {
            if let Some(Waiting::Operator(same, count, _)) =
                self.pending.last_mut().map(|top| &mut top.waiting)
                && *same == operator
                && operator != Operator::Xor
            {
                *count += 1;
                self.advance();
                return Ok(());
            }
            self.reduce(power)?;
        }
        self.wait(Waiting::Operator(operator, 2, true), power);
        Ok(())
    }

    fn in_relation(&self) -> bool {
        self.pending.last().is_some_and(|pending| pending.power == Power::Relation)
    }

    /// `|` closes an absolute value, divides after a number, and is otherwise "or".
    fn bar(&mut self) -> Result<bool, Error> {
        self.reduce(Power::Choice)?;
        if matches!(self.top(), Some(Waiting::Group(Group::Bracket(Bracket::Bars)))) {
            return self.close(Bracket::Bars);
        }
        if !self.in_relation() && matches!(self.last().shape, Shape::Constant | Shape::Term) {
            self.relation(Waiting::Operator(Operator::Divides, 2, true))?;
        } else {
            self.binary(Operator::Or)?;
        }
        Ok(true)
    }

    /// Finishes the left side of a relation that cannot be part of a chain.
    pub(super) fn left_side(&mut self) -> Result<(), Error> {
        self.reduce(Power::Choice)?;
        if self.in_relation() {
            let at = self.lexeme(0).span;
            let message = format!("{} cannot go on from the relation before it", quoted(self.text(at)));
            return Err(Error::syntax(
                at,
                message,
                "only `=`, `!=` and the orders chain; join the others with `and`",
            ));
        }
        Ok(())
    }

    fn relation(&mut self, waiting: Waiting) -> Result<(), Error> {
        self.left_side()?;
        self.wait(waiting, Power::Relation);
        Ok(())
    }

    fn comparison(&mut self, comparison: Comparison) -> Result<(), Error> {
        self.reduce(Power::Choice)?;
        if let Some(Waiting::Chain(chain)) = self.pending.last_mut().map(|top| &mut top.waiting) {
            chain.push(comparison);
            self.advance();
            return Ok(());
        }
        self.relation(Waiting::Chain(vec![comparison]))
    }

    /// Turns the pending equation or congruence into a congruence whose modulus comes next.
    fn modulus(&mut self) -> Result<(), Error> {
        self.reduce(Power::Choice)?;
        let positive = match self.top() {
            Some(Waiting::Congruence(positive)) => *positive,
            Some(Waiting::Chain(chain)) if matches!(chain[..], [Comparison::Equal | Comparison::Unequal]) => {
                chain[0] == Comparison::Equal
            }
            _ => {
                let help =
                    "put it after one `≡` or `=`, as in `x ≡ 1 (mod 3)`; a remainder is written `x % 3`";
                return Err(Error::syntax(
                    self.lexeme(0).span,
                    "this modulus belongs to no single congruence",
                    help,
                ));
            }
        };
        self.pending.pop();
        self.wait(Waiting::Operator(Operator::Congruent, 3, positive), Power::Relation);
        Ok(())
    }

    /// `mod` gives a congruence its modulus, or takes a remainder. Where it could do either, it does neither.
    fn word_mod(&mut self) -> Result<(), Error> {
        self.reduce(Power::Product)?;
        let at = self.lexeme(0).span;
        let in_sum = self.pending.last().is_some_and(|pending| pending.power == Power::Sum);
        let earlier = |back: usize| self.operands[self.operands.len() - 1 - back];
        let depth = usize::from(in_sum);
        match self.pending.iter().nth_back(depth).map(|pending| &pending.waiting) {
            Some(Waiting::Congruence(_)) => self.modulus(),
            Some(Waiting::Chain(chain))
                if matches!(chain.last(), Some(Comparison::Equal | Comparison::Unequal)) =>
            {
                if earlier(0).shape == Shape::Constant && earlier(depth).shape == Shape::Constant {
                    return self.modulus();
                }
                // As in `x mod 3 = y mod 3`.
                if earlier(depth + 1).divides && (!in_sum || earlier(1).divides) {
                    return self.binary(Operator::Mod);
                }
                let [left, right] = [earlier(depth + 1).span, earlier(depth).span.join(earlier(0).span)]
                    .map(|side| self.text(side));
                let modulus =
                    if self.token(1) == Token::Number { self.text(self.lexeme(1).span) } else { "m" };
                let operand = if in_sum { format!("({right})") } else { right.to_string() };
                let [same, equal] =
                    if chain.last() == Some(&Comparison::Equal) { ["≡", "="] } else { ["≢", "!="] };
                let congruence = quoted(&format!("{left} {same} {right} (mod {modulus})"));
                let remainder = quoted(&format!("{left} {equal} {operand} % {modulus}"));
                let help = format!("write {congruence} for the congruence, or {remainder} for the remainder");
                let error = Error::syntax(at, "this could be a congruence or a remainder", help);
                let whole = earlier(depth + 1).span.join(at);
                Err(error.fix("A congruence", whole, format!("{left} {same} {right} mod")).fix(
                    "A remainder",
                    whole,
                    format!("{left} {equal} {operand} %"),
                ))
            }
            _ if in_sum && !earlier(1).divides => {
                let help = "add brackets: `(x + y) mod 3`, or `x + (y mod 3)`";
                let sum = earlier(1).span.join(earlier(0).span);
                Err(Error::syntax(at, "`mod` could apply to the whole sum or to its last term", help)
                    .fix("The whole sum", sum, format!("({})", self.text(sum)))
                    .fix("The last term", at, "%"))
            }
            _ => self.binary(Operator::Mod),
        }
    }

    /// Refuses a sign whose operands show that it was taken for another.
    pub(super) fn check_lookalike(&self, operator: Operator, sign: Span) -> Result<(), Error> {
        let is_number = matches!(self.last().shape, Shape::Constant | Shape::Term);
        let (message, help) = match (operator, self.text(sign)) {
            (Operator::Implies, "=>") if is_number => {
                let error =
                    Error::sort(sign, "`=>` is “implies”, which joins formulas", "for “at least” write `>=`");
                return Err(error.fix("Write `>=`", sign, ">="));
            }
            (Operator::Or, "|") if is_number => (
                "`|` is “or” here, which joins formulas",
                "for “divides”, put a constant divisor first, as in `3 | x`",
            ),
            (Operator::Power, "^") if self.last().shape == Shape::Formula => {
                let error = Error::sort(
                    sign,
                    "`^` is a power, which needs numbers",
                    "join formulas with `and` or `xor`",
                );
                return Err(error.fix("“And”", sign, " and ").fix("“Exclusive or”", sign, " xor "));
            }
            _ => return Ok(()),
        };
        Err(Error::sort(sign, message, help))
    }

    /// The last operand is even, or odd.
    pub(super) fn parity(&mut self, even: bool, span: Span) {
        self.emit(Op::Integer(i32::from(!even).into()), Shape::Constant, span);
        self.emit(Op::Integer(2.into()), Shape::Constant, span);
        self.apply(Operator::Congruent, 3, span);
    }
}
