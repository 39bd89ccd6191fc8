//! The errors for a token that cannot stand where it does.

use super::parser::Parser;
use super::token::{Bracket, Lexeme, Token};
use crate::error::Error;
use crate::syntax::code::{Comparison, Operator};
use crate::syntax::names::quoted;

/// How to use a token that the passes rewrite wherever it is in its place.
fn proper_use(token: Token) -> Option<&'static str> {
    Some(match token {
        Token::Open(Bracket::Tuple) => {
            "write a point as in `(x, y) = (1, 2)` or `(x, y) ∈ ℕ²`, and a gcd as `gcd(x, 6)`"
        }
        Token::Open(Bracket::Set | Bracket::Outward) | Token::Builder | Token::EmptySet => {
            "a set stands alone, or after `∈`"
        }
        Token::Union | Token::Intersection | Token::Subset => {
            "it joins sets, as in `x ∈ [0, 1] ∪ [2, 3]`; join formulas with `and`, `or` or `->`"
        }
        Token::Infinity => "leave out a bound that is infinite, or write an interval such as `[0, ∞)`",
        Token::Ellipsis => "write out every case, or a list as in `x ∈ {1, …, 5}`",
        Token::PlusOrMinus => "use one `±` in an equation, or write both cases, as in `x = 1 or x = -1`",
        Token::Question => "write a choice as `if p then x else y`, and HOL's quantifier as `?x. x = 1`",
        _ => return None,
    })
}

impl Parser<'_> {
    /// The error for a token with which no operand starts.
    pub(super) fn misplaced(&self) -> Error {
        let token = self.token(0);
        let after_bracket = self.tokens[self.at.saturating_sub(1)].token == Token::Open(Bracket::Round);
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
            Token::Domain(_) => "a set of numbers follows a variable, as in `x ∈ ℕ` or `∃k ∈ ℤ. x = 2k`",
            Token::Mod | Token::In(_) | Token::Then | Token::Else | Token::Divides(_) => {
                "put a term before it; if it is meant as a variable, choose another name"
            }
            _ => "write what is missing, or remove the sign that needs it",
        };
        self.unexpected("a formula or a term", proper_use(token).unwrap_or(help))
    }

    /// The error for a token with which a finished operand cannot go on.
    pub(super) fn leftover(&self) -> Error {
        let Lexeme { token, span, starts_line, .. } = self.lexeme(0);
        let (found, before) = (quoted(self.text(span)), self.tokens[self.at - 1]);
        let (message, help) = match (before.token, token) {
            (_, Token::Theory | Token::Vars | Token::Let) => {
                (format!("this {found} line comes after the formula"), "put header lines before the formula")
            }
            (_, Token::Comma) => (
                "a comma joins nothing here".to_string(),
                "join formulas with `and`; write numbers as `1000` and `0.5`",
            ),
            (Token::Dot, _) | (_, Token::Dot | Token::Colon) => (
                "only a quantifier's variables are followed by `.` or `:`".to_string(),
                "put the quantifier first, as in `forall x. x = x`; join formulas with `and`",
            ),
            (_, Token::Quantifier(..)) if !starts_line => (
                format!("{found} cannot follow a formula"),
                "put the quantifier first, as in `exists k. x = 2k`, or join the two with `and`",
            ),
            (_, Token::Define) => (format!("{found} belongs in a definition"), "start the line with `let`"),
            (_, Token::If) => (
                format!("{found} cannot follow a formula or term"),
                "put the condition first: `if p then q`, or `if p then x else y`",
            ),
            (Token::Name(_), Token::Number)
                if self.text(span) == "6" && self.token(1) == Token::Compare(Comparison::Equal) =>
            {
                let sign = span.join(self.lexeme(1).span);
                return Error::syntax(span, "`6=` is how some PDF files copy `≠`", "write `!=`").fix(
                    "Write `!=`",
                    sign,
                    "!=",
                );
            }
            _ if starts_line || before.token == Token::Semicolon => {
                let help = "make each line a whole relation, or break a long one just after an operator";
                (
                    "this line neither goes on from the one before, nor follows a whole formula".to_string(),
                    help,
                )
            }
            _ => (
                format!("nothing joins {} and {found}", quoted(self.text(before.span))),
                "put an operator between them, such as `and`, `or`, `=` or `*`",
            ),
        };
        Error::syntax(span, message, proper_use(token).unwrap_or(help))
    }
}
