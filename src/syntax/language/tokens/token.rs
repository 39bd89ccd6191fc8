//! The tokens of the formula language.

use super::domain::Domain;
use crate::error::Span;
use crate::syntax::code::{CompareOp, Operator, Quantifier, Symbol};
use crate::syntax::request::QuestionKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
    Floor,
    Ceiling,
    Bars,
    /// An open end of an interval, as in `]0, 1[`.
    Outward,
    /// The braces of a set of isl or the Omega calculator.
    Isl,
    /// Around a subscript, or the clauses on the indices of a family.
    Index,
    /// Around the body in `sum(i in 1..k: …)`.
    Family,
    /// Around the entries of a vector, or the rows of a matrix.
    Vector,
    /// Around the `A = [[1, 2], [3, 4]]` of a system.
    Definition,
}

/// What the factors of a combination of vectors may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    /// As in `ℤ(3, 1)`.
    Multiples(Domain),
    Linear,
    Affine,
    Conic,
    Convex,
    /// Convex, with no factor 0.
    Interior,
    /// They are the unknowns, as in "write v as a linear combination of …".
    Unknown,
}

/// A `bool` is false where the token is negated, as in `∉`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Number,
    /// Digits raised above the line.
    Exponent,
    /// A fraction in one character, such as `½`.
    Vulgar(u8, u8),
    /// A number in a circle, which labels a line.
    Circled,
    /// A number that is written as part of a name.
    Digits(u32),
    Name(Symbol),
    /// A name that has a subscript after it.
    Stem(Symbol),
    /// `∑`, `⋀` and their like, before the indices of a family.
    Fold(Operator),
    /// A quantifier, or "for", before the indices of a family.
    Each(Quantifier),
    Truth(bool),
    Quantifier(Quantifier, bool),
    Connective(Operator),
    Not,
    Compare(CompareOp),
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
    Params,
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
    /// The "and" or "or" before more that is said of the same subject, as in "x is odd and positive".
    Also(Operator),
    /// "not both" or "not all", before a relation.
    NotAll,
    /// `except` or `but keep` between layers. It groups to the right.
    Layer,
    /// `where`, `with` or `for`.
    Where,
    Union,
    Intersection,
    Subset,
    EmptySet,
    Infinity,
    Ellipsis,
    PlusOrMinus,
    /// `?`: HOL's “there is”.
    Question,
    /// It stands before the term that a question optimises.
    Objective,
    /// A sign or an idiom that asks a question, as `\#` does before a set.
    Asks(QuestionKind),
    /// The end of "are F and G equivalent", which asks whether that always holds.
    Always,
    /// "each variable", or the point of all of them.
    Unknowns,
    /// "the span of", and its like.
    Hull(Combination),
    /// The `'` after a matrix.
    Transposed,
    /// "linearly independent".
    Independent,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
    pub starts_line: bool,
    /// Whether LaTeX sets it apart from what came before: by `\quad`, `&`, `\\` or a new `$…$`.
    pub after_gap: bool,
}

pub const EXISTS: Token = Token::Quantifier(Quantifier::Exists, true);
pub const FORALL: Token = Token::Quantifier(Quantifier::Forall, true);
pub const AND: Token = Token::Connective(Operator::And);
pub const OR: Token = Token::Connective(Operator::Or);
pub const EQUALS: Token = Token::Compare(CompareOp::Equal);
pub const ARROW: Token = Token::Connective(Operator::Implies);
pub const EXCEPT: Token = Token::Connective(Operator::Except);
pub const TIMES: Token = Token::Arithmetic(Operator::Multiply);
pub const SLASH: Token = Token::Arithmetic(Operator::Divide);
pub const CARET: Token = Token::Arithmetic(Operator::Power);
pub const IN: Token = Token::In(true);
pub const ROUND: Token = Token::Open(Bracket::Round);
pub const SQUARE: Token = Token::Open(Bracket::Square);
pub const CURLY: Token = Token::Open(Bracket::Curly);
pub const INDEX: Token = Token::Open(Bracket::Index);
pub const END_INDEX: Token = Token::Close(Bracket::Index);
pub const END_ROUND: Token = Token::Close(Bracket::Round);
pub const END_CURLY: Token = Token::Close(Bracket::Curly);

use CompareOp::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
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
                | Token::Vulgar(..)
                | Token::Digits(_)
                | Token::Stem(_)
                | Token::Fold(_)
                | Token::Unknowns
                | Token::Hull(_)
                | Token::Independent
                | Token::Each(_)
        )
    }

    pub fn ends_operand(self) -> bool {
        matches!(
            self,
            Number
                | Exponent
                | Name(_)
                | Truth(_)
                | Even(_)
                | Close(_)
                | Bar
                | Token::Vulgar(..)
                | Token::Digits(_)
        )
    }

    /// Whether a term, a formula or a set can end with it, once the bars of absolute values are paired.
    pub fn ends_phrase(self) -> bool {
        matches!(
            self,
            Token::Domain(_) | Token::EmptySet | Token::Infinity | Token::Unknowns | Token::Transposed
        ) || (self.ends_operand() && self != Bar)
    }

    pub fn name(self) -> Option<Symbol> {
        if let Name(symbol) = self { Some(symbol) } else { None }
    }

    pub fn stem(self) -> Option<Symbol> {
        if let Token::Stem(symbol) = self { Some(symbol) } else { None }
    }

    /// Whether only a set can follow it.
    pub fn precedes_set(self) -> bool {
        matches!(self, In(_) | Token::Union | Token::Intersection | Token::Subset | Token::Backslash | EXCEPT)
    }

    /// Whether it makes a formula of numbers. A `|` may, so it counts.
    pub fn is_relation(self) -> bool {
        matches!(self, Compare(_) | Congruent(_) | In(_) | Divides(_) | Even(_) | Bar)
            || matches!(self, Token::MultipleOf(_) | Token::Coprime(_) | Token::NotAll)
    }

    /// Whether it stands between clauses: the stretches that hold one relation, or one chain of them.
    pub fn parts_clauses(self) -> bool {
        use Token::{Also, Backslash, End, Layer, Where};
        matches!(
            self,
            Connective(_)
                | Not
                | Tilde
                | Backslash
                | Token::Quantifier(..)
                | Token::Each(_)
                | If
                | Then
                | Else
        ) || matches!(self, Comma | Dot | Colon | Semicolon | Define | Also(_) | Layer | Where)
            || matches!(self, Theory | Vars | Token::Params | Let | Token::Objective | End)
    }

    pub fn ends_clause(self) -> bool {
        self.parts_clauses() || matches!(self, Close(_))
    }

    pub fn is_modulus(self) -> bool {
        matches!(self, Token::Mod | Token::Modulus)
    }

    /// If it is an order, whether that rises.
    pub fn rises(self) -> Option<bool> {
        if let Compare(comparison) = self { comparison.rises() } else { None }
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
