//! The tokens of the formula language.

use super::domain::Domain;
use crate::error::Span;
use crate::syntax::code::{Comparison, Operator, Quantifier, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Floor,
    Ceiling,
    Bars,
    /// An open end of an interval, as in `]0, 1[`.
    Outward,
    /// Put in by a pass. It groups, and is never taken for a call, a factor or a quantifier's reach.
    Implied,
    /// The braces of a set-builder.
    Set,
    /// Round brackets around the components of a point.
    Tuple,
}

/// A `bool` is false where the token is negated, as in `∉`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    /// Digits raised above the line.
    Exponent,
    Name(Symbol),
    Truth(bool),
    Quantifier(Quantifier, bool),
    Connective(Operator),
    Not,
    Compare(Comparison),
    Congruent(bool),
    In(bool),
    Divides(bool),
    /// `is even`, or `is odd`.
    Even(bool),
    /// `|`: or, divides, or one side of an absolute value.
    Bar,
    /// `\`: a difference, or a space in LaTeX.
    Backslash,
    /// `~`: not, or a space in LaTeX.
    Tilde,
    Plus,
    Minus,
    /// `*`, `/`, `%`, `div` or `^`.
    Arithmetic(Operator),
    /// The word `mod`: a remainder, or the modulus of a congruence.
    Mod,
    /// `\pmod`, which is always a modulus.
    Modulus,
    Fraction,
    Open(Bracket),
    Close(Bracket),
    Domain(Domain),
    Comma,
    Dot,
    Colon,
    Semicolon,
    Define,
    If,
    Then,
    Else,
    Theory,
    Vars,
    Let,
    /// `\overline`: not.
    Overbar,
    /// The `!` of `∃!`.
    Unique,
    /// `is divisible by`
    MultipleOf(bool),
    /// `is coprime to`
    Coprime(bool),
    /// A connective that is written as a function, as in `And(p, q)`.
    Function(Operator),
    /// A number that a pass puts in.
    Digit(u8),
    /// Ends a quantifier's variables where a condition on them follows.
    Guard,
    /// Parts two relations of a system.
    Row,
    /// `except` or `but keep` between layers. It groups to the right.
    Layer,
    // The passes rewrite those that follow. One that reaches the parser is out of place.
    /// `where`, `with` or `for`.
    Where,
    /// The `:` or `|` of a set-builder.
    Builder,
    Union,
    Intersection,
    Subset,
    EmptySet,
    Infinity,
    Ellipsis,
    PlusOrMinus,
    /// `?`: HOL's “there is”.
    Question,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Span,
    pub starts_line: bool,
    /// Whether LaTeX sets it apart from what came before: by `\quad`, `&`, `\\` or a new `$…$`.
    pub after_gap: bool,
}

pub(super) const EXISTS: Token = Token::Quantifier(Quantifier::Exists, true);
pub(super) const FORALL: Token = Token::Quantifier(Quantifier::Forall, true);
pub(super) const AND: Token = Token::Connective(Operator::And);
pub(super) const OR: Token = Token::Connective(Operator::Or);
pub(super) const EQUALS: Token = Token::Compare(Comparison::Equal);

use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
use Token::{
    Bar, Close, Colon, Comma, Compare, Congruent, Connective, Define, Divides, Dot, Else, Even, Exponent,
    Fraction, If, In, Let, Minus, Name, Not, Number, Open, Semicolon, Then, Theory, Tilde, Truth, Vars,
};

impl Token {
    /// Whether a formula or term can start with it.
    pub fn starts_operand(self) -> bool {
        matches!(
            self,
            Number
                | Name(_)
                | Truth(_)
                | Token::Quantifier(..)
                | Not
                | Tilde
                | Minus
                | Bar
                | Fraction
                | Open(_)
                | If
                | Token::Overbar
                | Token::Function(_)
                | Token::Digit(_)
        )
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Number | Exponent | Name(_) | Truth(_) | Even(_) | Close(_) | Bar | Token::Digit(_))
    }

    /// Whether a term, a formula or a set can end with it, once the bars of absolute values are paired.
    pub fn ends_phrase(self) -> bool {
        matches!(self, Token::Domain(_) | Token::EmptySet) || (self.ends_operand() && self != Bar)
    }

    pub fn name(self) -> Option<Symbol> {
        if let Name(symbol) = self { Some(symbol) } else { None }
    }

    /// Whether it makes a formula of numbers. A `|` may, so it counts.
    pub fn is_relation(self) -> bool {
        matches!(self, Compare(_) | Congruent(_) | In(_) | Divides(_) | Even(_) | Bar)
            || matches!(self, Token::MultipleOf(_) | Token::Coprime(_))
    }

    /// Whether it stands between clauses: the stretches that hold one relation, or one chain of them.
    pub fn parts_clauses(self) -> bool {
        use Token::{Backslash, Builder, End, Guard, Layer, Row, Where};
        matches!(self, Connective(_) | Not | Tilde | Backslash | Token::Quantifier(..) | If | Then | Else)
            || matches!(
                self,
                Comma | Dot | Colon | Semicolon | Define | Row | Layer | Guard | Where | Builder
            )
            || matches!(self, Theory | Vars | Let | End)
    }

    /// The token with a stroke through it.
    pub fn struck(self) -> Option<Token> {
        Some(match self {
            Compare(Equal) => Compare(Unequal),
            Compare(Less) => Compare(AtLeast),
            Compare(AtMost) => Compare(Greater),
            Compare(Greater) => Compare(AtMost),
            Compare(AtLeast) => Compare(Less),
            Congruent(true) => Congruent(false),
            In(true) => In(false),
            Divides(true) | Bar => Divides(false),
            Even(even) => Even(!even),
            Token::MultipleOf(true) => Token::MultipleOf(false),
            Token::Coprime(true) => Token::Coprime(false),
            Token::Quantifier(quantifier, true) => Token::Quantifier(quantifier, false),
            _ => return None,
        })
    }
}
