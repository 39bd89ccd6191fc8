//! Sets such as `2ℤ`, `1 + 4ℤ` and `4ℤ − 1`, after `∈`.

use super::domain::Domain;
use super::parser::{Parser, Shape};
use super::token::{Lexeme, Token};
use crate::error::{Error, Span};
use crate::syntax::code::{self, Op, Operator};

/// A number as written.
struct Literal {
    digits: Span,
    is_negative: bool,
}

impl Parser<'_> {
    /// Reads one if it comes next, as a congruence on the last operand.
    pub(super) fn residue_class(&mut self) -> Result<bool, Error> {
        let sign = usize::from(self.token(0) == Token::Minus);
        let leads = self.token(sign) == Token::Number && self.token(sign + 1) == Token::Plus;
        let at = if leads { sign + 2 } else { 0 };
        if self.token(at) != Token::Number || self.domain(at + 1) != Some(Domain::INTEGERS) {
            return Ok(false);
        }
        let mut residue = leads.then(|| Literal { digits: self.lexeme(sign).span, is_negative: sign == 1 });
        let (modulus, integers) = (self.lexeme(at).span, self.lexeme(at + 1).span);
        self.at += at + 2;
        // A sign that starts a line may start the formula after a definition.
        let is_sign = |next: Lexeme| matches!(next.token, Token::Plus | Token::Minus) && !next.starts_line;
        if !leads && is_sign(self.lexeme(0)) && self.token(1) == Token::Number {
            let is_negative = self.advance().token == Token::Minus;
            residue = Some(Literal { digits: self.advance().span, is_negative });
        }
        if is_sign(self.lexeme(0)) {
            let help = "write one number beside the multiples, as in `4ℤ + 1`, or use `x ≡ y (mod 4)`";
            return Err(self.unexpected("the end of the set", help));
        }
        match residue {
            Some(residue) => self.literal(residue)?,
            None => self.emit(Op::Integer(0.into()), Shape::Constant, modulus),
        }
        self.literal(Literal { digits: modulus, is_negative: false })?;
        self.apply(Operator::Congruent, 3, integers);
        Ok(true)
    }

    fn literal(&mut self, Literal { digits: span, is_negative }: Literal) -> Result<(), Error> {
        self.emit(code::number(self.text(span), span, self.budget)?, Shape::Constant, span);
        if is_negative {
            self.apply(Operator::Subtract, 1, span);
        }
        Ok(())
    }
}
