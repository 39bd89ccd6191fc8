//! The errors for a token that cannot stand where it does. Each names the likely cause, and offers a fix.

use super::state::Parser;
use crate::error::{Error, Span};
use crate::syntax::code::{CompareOp, Operator};
use crate::syntax::language::tokens::{CURLY, EQUALS, ROUND, SQUARE, Token};
use crate::syntax::language::tree::{NodeId, Shape};
use crate::syntax::names::quoted;

/// How to use a token that has only a few places.
fn proper_use(token: Token) -> Option<&'static str> {
    Some(match token {
        Token::Union | Token::Intersection | Token::Subset => {
            "it joins sets, as in `x ∈ [0, 1] ∪ [2, 3]`; join formulas with `and`, `or` or `->`"
        }
        Token::Ellipsis => "write `x1 + ... + x5`, `x1 < ... < x5`, or a list as in `x ∈ {1, …, 5}`",
        Token::Question => "write a choice as `if p then x else y`, and HOL's quantifier as `?x. x = 1`",
        _ => return None,
    })
}

impl Parser<'_> {
    /// The error for a token with which no operand starts.
    pub(super) fn misplaced(&self) -> Error {
        let token = self.token(0);
        let help = match token {
            Token::Connective(_) | Token::Compare(_) if self.tokens.before(self.at) == ROUND => {
                "put it between its operands; in SMT-LIB, write a whole script"
            }
            Token::Arithmetic(Operator::Mod) => "put a term before it; a comment starts with `#`",
            Token::Theory | Token::Vars | Token::Params | Token::Let => {
                "put header lines first, and finish each before the next"
            }
            Token::Compare(CompareOp::Less | CompareOp::Greater) => {
                "write `<=`, `>=` and `->` without a space inside, and a shift as `x * 2^3`"
            }
            Token::Mod | Token::In(_) | Token::Then | Token::Else | Token::Divides(_) => {
                "put a term before it; if it is meant as a variable, choose another name"
            }
            _ => "write what is missing, or remove the sign that needs it",
        };
        self.unexpected("a formula or a term", proper_use(token).unwrap_or(help))
    }

    /// The error for what stands where only a set can.
    pub(super) fn no_set(&self) -> Error {
        self.unexpected("a set", "write `[1, 5]`, `1..5`, `{1, 2, 3}`, `ℕ`, `4ℤ + 1` or `{2k : k > 0}`")
    }

    /// The error for a term that stands as a row, beside the separator at `at`.
    pub(super) fn no_row(&self, term: Span, at: usize) -> Error {
        if self.tokens.token(at) == Token::Comma {
            let help = "write several values as `x ∈ {1, 2}`, and numbers as `1000` and `0.5`";
            return Error::syntax(self.tokens.span(at), "a comma joins only whole relations", help);
        }
        let help = "break a long line just after an operator; start a comment with `#`; join a proposition with `and`";
        Error::syntax(term, "this stands as a row of a system, but is not a relation", help)
    }

    /// The error for a token with which the finished operand `last` cannot go on.
    pub(super) fn leftover(&self, last: NodeId) -> Error {
        let (tokens, token, span) = (self.tokens, self.token(0), self.span());
        let (found, before) = (quoted(self.text(span)), tokens.before(self.at));
        let refuse = |message: &str, help| Error::syntax(span, message, proper_use(token).unwrap_or(help));
        match (before, token) {
            (_, Token::Theory | Token::Vars | Token::Params | Token::Let) => refuse(
                &format!("this {found} line comes after the formula"),
                "put header lines before the formula",
            ),
            (_, Token::Comma) => refuse(
                "a comma joins nothing here",
                "join formulas with `and`; write numbers as `1000` and `0.5`",
            )
            .fix("Remove it", span, ""),
            (Token::Name(_), Token::Colon) if tokens.starts_line(self.at - 1) && tokens.is_glued(self.at) => {
                let label = tokens.span_of(self.at - 1..self.at + 1);
                Error::syntax(label, "only a number or a letter can label a line", "write `(1)` or `c1:`")
                    .fix("Remove it", label, "")
            }
            (Token::Dot, _) | (_, Token::Dot | Token::Colon) => refuse(
                "only a quantifier's variables are followed by `.` or `:`",
                "put the quantifier first, as in `forall x. x = x`; write a ratio `x : y = 2 : 3` as `3x = 2y`",
            ),
            (_, Token::Quantifier(..)) if !tokens.starts_line(self.at) => refuse(
                &format!("{found} cannot follow a formula that does not use its variables"),
                "put the quantifier first, as in `exists k. x = 2k`, or join the two with `and`",
            ),
            (_, Token::Define) => {
                refuse(&format!("{found} belongs in a definition"), "start the line with `let`")
            }
            (_, Token::If) => refuse(
                &format!("{found} cannot follow a formula or term"),
                "put the condition first: `if p then q`, or `if p then x else y`",
            ),
            (_, Token::Not) if self.text(span) == "!" && tokens.is_glued(self.at) => {
                refuse("there is no factorial", "write its value; for “not equal” write `!=`")
            }
            _ if tokens.starts_line(self.at) || before == Token::Semicolon => refuse(
                "this line neither goes on from the one before, nor follows a whole formula",
                "make each line a whole relation, or break a long one just after an operator",
            ),
            _ if !token.starts_operand() => refuse(
                &format!("{found} cannot follow {}", quoted(tokens.text(self.at - 1))),
                "remove it, or write what it belongs to",
            ),
            _ => self.neighbours(last),
        }
    }

    /// The error for two operands side by side.
    fn neighbours(&self, last: NodeId) -> Error {
        let (tokens, at, span) = (self.tokens, self.at, self.span());
        let (left, right, both) = (tokens.text(at - 1), tokens.text(at), tokens.span_of(at - 1..at + 1));
        let gap = Span { start: tokens.span(at - 1).end, end: span.start };
        let bracket =
            || (tokens.span_of(at..tokens.partner(at) + 1), self.text(tokens.span_of(tokens.inside(at))));
        let refuse = |message: String, help: &str| Error::syntax(span, message, help);
        let write = |error: Error, place: Span, text: String| {
            error.fix(format!("Write {}", quoted(&text)), place, text)
        };
        let starts_relation = tokens.has(at..tokens.clause_end(at), Token::is_relation);
        let has_relation =
            self.tree[last].shape == Shape::Formula || (!self.operands.is_empty() && self.has_relation());
        match (tokens.before(at), self.token(0)) {
            (Token::Name(_), Token::Number) if right == "6" && self.token(1) == EQUALS => {
                let error = refuse("`6=` is how some PDF files copy `≠`".into(), "write `!=`");
                write(error, tokens.span_of(at..at + 2), "!=".into())
            }
            (_, ROUND | SQUARE | CURLY) if self.holds_relation(at) => {
                let message = "these brackets hold a condition, which nothing joins to what comes before it";
                refuse(message.into(), "write `and` before it").fix(
                    "Join it with `and`",
                    gap.join(bracket().0),
                    format!(" and ({})", bracket().1),
                )
            }
            (Token::Domain(_), ROUND) => {
                let help = "write a lattice by its periods, as in `(1, 0) + ℤ(3, 1)`";
                refuse(format!("{} cannot follow a set of numbers", quoted(right)), help)
            }
            (Token::Number, Token::Number) => {
                let error =
                    refuse("two numbers stand side by side".into(), "part them with a comma, or a sign");
                error.fix("A list", gap, ", ").fix("A product", gap, " * ")
            }
            (_, SQUARE) => {
                let error = refuse(
                    "these brackets could hold a modulus or a factor".into(),
                    "write `(mod 7)`, or `* 7`",
                );
                write(
                    write(error, bracket().0, format!(" (mod {})", bracket().1)),
                    bracket().0,
                    format!(" * {}", bracket().1),
                )
            }
            _ if has_relation && (starts_relation || self.token(0) == Token::Not) => {
                let message = format!(
                    "a second relation starts at {}, and nothing joins it to the first",
                    quoted(right)
                );
                refuse(message, "write `and` or `or` between them, or start a new line")
                    .fix("“And”", gap, " and ")
                    .fix("“Or”", gap, " or ")
            }
            (Token::Name(_), Token::Number) => {
                let error = refuse(
                    format!("{} could be an index, a factor or an exponent", quoted(right)),
                    "write `x2`, `2x` or `x^2`",
                );
                [format!("{left}{right}"), format!("{right}{left}"), format!("{left}^{right}")]
                    .into_iter()
                    .fold(error, |error, text| write(error, both, text))
            }
            _ if !tokens.has_relations => {
                let message = format!("no connective joins {} and {}", quoted(left), quoted(right));
                refuse(message, "write `and`, `or` or `->` between them")
                    .fix("“And”", gap, " and ")
                    .fix("“Or”", gap, " or ")
            }
            _ => {
                let message = format!(
                    "{} and {} stand side by side, but are not read as a product",
                    quoted(left),
                    quoted(right)
                );
                let help = "write `*` for a product, which needs a constant factor, or a comma for a list";
                refuse(message, help)
                    .fix("A product", gap, " * ")
                    .fix("A sum", gap, " + ")
                    .fix("A list", gap, ", ")
            }
        }
    }
}
