//! Why a theory cannot express an atom, in a student's words.

use crate::error::{Error, Span};
use crate::syntax::meaning::Graph;
use crate::theory::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// The position of the reason in [`Graph::faults`].
    Opaque(usize),
    /// An inequality that is no atom of the paper's.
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
        matches!(self.cause, Cause::Opaque(_))
    }

    /// The error when `theory` is the widest that may be used.
    pub fn in_theory(&self, theory: Theory, graph: &Graph) -> Error {
        const WIDER: &str = "choose `theory int`, which has every linear formula over the integers";
        const BOTH: &str = "choose `theory mixed`, which has integers beside reals";
        let (needed, help) = match self.cause {
            Cause::Opaque(fault) => return graph.faults[fault].clone(),
            Cause::TooManyCases => {
                let help =
                    if theory == Theory::Bounds { WIDER } else { "move the quantifiers out of the `if`s" };
                return Error::limit(self.span, "this splits into too many cases", help);
            }
            Cause::Order => ("an inequality between several variables", WIDER),
            Cause::Congruence => ("a congruence, a remainder or a floor", WIDER),
            Cause::EquationOfSeveral => ("an equation in several variables", WIDER),
            Cause::Arithmetic => {
                ("arithmetic", "choose `theory int` or `real`, or let the theory be guessed")
            }
            Cause::Integer => ("an integer variable", BOTH),
            Cause::Rational => ("a real variable", BOTH),
        };
        Error::outside(
            self.span,
            format!("this needs {needed}, which the theory `{theory}` does not have"),
            help,
        )
    }
}
