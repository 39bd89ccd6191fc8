//! Why a theory cannot express an atom, in a student's words.

use super::cases::MAX_CASES;
use crate::error::{Error, Span};
use crate::syntax::meaning::Graph;
use crate::theory::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// The position of the reason in [`Graph::faults`].
    Opaque(usize),
    OrderOfSeveral,
    Order,
    Congruence,
    EquationOfSeveral,
    /// Any statement about a number, in the theory without numbers.
    Arithmetic,
    /// A variable declared as an integer, in the theory of the rationals.
    Integer,
    /// A variable declared as a rational, in a theory of the integers.
    Rational,
    TooManyCases,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Obstacle {
    pub cause: Cause,
    pub span: Span,
}

impl Obstacle {
    pub fn in_every_theory(&self) -> bool {
        matches!(self.cause, Cause::Opaque(_) | Cause::OrderOfSeveral)
    }

    fn noun(&self) -> &'static str {
        match self.cause {
            Cause::Order => "an inequality",
            Cause::OrderOfSeveral => "an inequality between several variables",
            Cause::Congruence => "a congruence or remainder",
            Cause::EquationOfSeveral => "an equation in several variables",
            Cause::Integer => "an integer variable",
            Cause::Rational => "a real variable",
            Cause::Opaque(_) | Cause::Arithmetic | Cause::TooManyCases => "arithmetic",
        }
    }

    /// The error when `theory` is the only one that may be used.
    pub fn in_theory(&self, theory: Theory, graph: &Graph) -> Error {
        let help = match self.cause {
            Cause::Opaque(fault) => return graph.faults[fault].clone(),
            Cause::OrderOfSeveral => {
                return Error::outside(
                    self.span,
                    "this needs an inequality between several variables, which none of the four theories has",
                    "compare one variable with a constant, as in `x <= 3`, or use an equation",
                );
            }
            Cause::TooManyCases => {
                return Error::limit(
                    self.span,
                    format!("this splits into more than {MAX_CASES} cases, one for each possible value"),
                    "use a smaller modulus, or a congruence such as `x ≡ y (mod m)`, which works for any m",
                );
            }
            Cause::Order if theory == Theory::Real => {
                "over the rationals there are only `=` and `!=`; for integers, `theory bounds` has inequalities"
            }
            Cause::Order => {
                "choose `theory bounds`, which has inequalities on one variable, or use equations"
            }
            Cause::Congruence => {
                "choose `theory int`: divisibility belongs to the integers, without inequalities"
            }
            Cause::EquationOfSeveral => "choose `theory int`, which has equations but no inequalities",
            Cause::Arithmetic => "choose `theory int`, `real` or `bounds`, or let the theory be guessed",
            Cause::Integer | Cause::Rational => "give all the numbers one sort",
        };
        Error::outside(
            self.span,
            format!("this needs {}, which the theory `{theory}` does not have", self.noun()),
            help,
        )
    }

    /// The error when each of two atoms rules out the theory that the other needs, and the note on the other.
    pub fn beside(&self, other: &Obstacle, in_one_source: bool) -> (Error, Option<Error>) {
        let help = match (self.cause, other.cause) {
            (Cause::Integer | Cause::Rational, _) => "give all the numbers one sort",
            _ => {
                "use either equations and congruences (theory `int`) or inequalities on one variable \
                 (theory `bounds`); a short range can be listed, as in `x in {1, 2, 3}`"
            }
        };
        let (first, second) = (self.noun(), other.noun());
        if in_one_source && self.span == other.span {
            let message =
                format!("this needs both {first} and {second}, and none of the four theories has both");
            return (Error::outside(self.span, message, help), None);
        }
        let message =
            format!("this needs {first}, but the formula also has {second}, and no theory has both");
        let note = Error::outside(other.span, format!("this needs {second}"), help);
        (Error::outside(self.span, message, help), Some(note))
    }
}
