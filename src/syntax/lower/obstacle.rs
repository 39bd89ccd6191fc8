//! Why a theory cannot express an atom, in a student's words.

use crate::error::{Error, Span};
use crate::syntax::meaning::Graph;
use crate::theory::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ObstacleKind {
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
    pub cause: ObstacleKind,
    pub span: Span,
}

impl Obstacle {
    pub fn in_every_theory(&self) -> bool {
        matches!(self.cause, ObstacleKind::Opaque(_))
    }

    /// The error when `theory` is the widest that may be used.
    pub fn in_theory(&self, theory: Theory, graph: &Graph) -> Error {
        const WIDER: &str = "choose `theory int`, which has every linear formula over the integers";
        const BOTH: &str = "choose `theory mixed`, which has integers beside reals";
        let (needed, help) = match self.cause {
            ObstacleKind::Opaque(fault) => return graph.faults[fault].clone(),
            ObstacleKind::TooManyCases => {
                let help =
                    if theory == Theory::Bounds { WIDER } else { "move the quantifiers out of the `if`s" };
                return Error::limit(self.span, "this splits into too many cases", help);
            }
            ObstacleKind::Order => ("an inequality between several variables", WIDER),
            ObstacleKind::Congruence => ("a congruence, a remainder or a floor", WIDER),
            ObstacleKind::EquationOfSeveral => ("an equation in several variables", WIDER),
            ObstacleKind::Arithmetic => {
                ("arithmetic", "choose `theory int` or `real`, or let the theory be guessed")
            }
            ObstacleKind::Integer => ("an integer variable", BOTH),
            ObstacleKind::Rational => ("a real variable", BOTH),
        };
        Error::outside(
            self.span,
            format!("this needs {needed}, which the theory `{theory}` does not have"),
            help,
        )
    }
}
