//! `mod`, which gives a congruence its modulus or takes a remainder.

use super::state::{Next, Parser, PendingKind, Power};
use crate::error::{Error, Span};
use crate::syntax::code::CompareOp::{Equal, Unequal};
use crate::syntax::code::Operator;
use crate::syntax::language::tokens::{SQUARE, Token};
use crate::syntax::language::tree::{Kind, Shape};
use crate::syntax::names::quoted;

impl Parser<'_> {
    /// Turns the pending equation or congruence into a congruence whose modulus comes next.
    pub(super) fn modulus(&mut self) -> Result<Next, Error> {
        self.reduce(Power::Subjects)?;
        let positive = match self.top() {
            Some(PendingKind::Congruence(positive)) => *positive,
            Some(PendingKind::Node(Kind::Chain(chain))) if matches!(chain[..], [Equal | Unequal]) => {
                chain[0] == Equal
            }
            _ => {
                let help =
                    "put it after one `≡` or `=`, as in `x ≡ 1 (mod 3)`; a remainder is written `x % 3`";
                return Err(Error::syntax(self.span(), "this modulus belongs to no single congruence", help));
            }
        };
        let top = self.pending.len() - 1;
        self.pending[top].waiting = PendingKind::Node(Kind::Congruent(positive));
        self.advance();
        Ok(Next::Operand)
    }

    /// Where the word could do either, it does neither.
    pub(super) fn word_mod(&mut self) -> Result<Next, Error> {
        self.reduce(Power::Product)?;
        let in_sum = self.power() == Some(Power::Sum);
        let depth = usize::from(in_sum);
        match self.pending.iter().nth_back(depth).map(|pending| &pending.waiting) {
            Some(PendingKind::Congruence(_)) => self.modulus(),
            Some(PendingKind::Node(Kind::Chain(chain))) if matches!(chain.last(), Some(Equal | Unequal)) => {
                let is_constant = |back| matches!(self.earlier(back).shape, Shape::Constant | Shape::Tuple);
                if is_constant(0) && is_constant(depth) {
                    self.modulus()
                // As in `x mod 3 = y mod 3`.
                } else if self.earlier(depth + 1).has_remainder && (!in_sum || self.earlier(1).has_remainder)
                {
                    self.binary(Operator::Mod)
                } else {
                    Err(self.congruence_or_remainder(chain.last() == Some(&Equal), in_sum))
                }
            }
            _ if in_sum && !self.earlier(1).has_remainder => {
                let (help, at) = ("add brackets: `(x + y) mod 3`, or `x + (y mod 3)`", self.span());
                let sum = self.earlier(1).span.join(self.last().span);
                Err(Error::syntax(at, "`mod` could apply to the whole sum or to its last term", help)
                    .fix("The whole sum", sum, format!("({})", self.text(sum)))
                    .fix("The last term", at, "%"))
            }
            _ => self.binary(Operator::Mod),
        }
    }

    fn congruence_or_remainder(&self, positive: bool, in_sum: bool) -> Error {
        let depth = usize::from(in_sum);
        let sides = [self.earlier(depth + 1).span, self.earlier(depth).span.join(self.last().span)];
        let [left, right] = sides.map(|side| self.text(side));
        let modulus = if self.token(1) == Token::Number { self.tokens.text(self.at + 1) } else { "m" };
        let operand = if in_sum { format!("({right})") } else { right.to_string() };
        let [same, equal] = if positive { ["≡", "="] } else { ["≢", "!="] };
        let congruence = quoted(&format!("{left} {same} {right} (mod {modulus})"));
        let remainder = quoted(&format!("{left} {equal} {operand} % {modulus}"));
        let help = format!("write {congruence} for the congruence, or {remainder} for the remainder");
        let whole = sides[0].join(self.span());
        Error::syntax(self.span(), "this could be a congruence or a remainder", help)
            .fix("A congruence", whole, format!("{left} {same} {right} mod"))
            .fix("A remainder", whole, format!("{left} {equal} {operand} %"))
    }

    pub(super) fn lacks_modulus(&self, sign: Span) -> Error {
        let help = "write `x ≡ 1 (mod 3)`; for “if and only if” write `<->`, and for equality `=`";
        let error = Error::syntax(sign, "this congruence has no modulus", help);
        if self.token(0) != SQUARE {
            return error;
        }
        // The French write `x ≡ 3 [11]`.
        let inside = self.tokens.inside(self.at);
        let modulus = format!("(mod {})", self.text(self.tokens.span_of(inside.clone())));
        error.fix(
            format!("Write {}", quoted(&modulus)),
            self.tokens.span_of(self.at..inside.end + 1),
            modulus,
        )
    }
}
