//! The moves by which a shadow is found, as data for explanations.

use crate::arith::{Condition, Int, Quasi, Var};
use crate::theory::AnyCell;

/// Nobody reads on beyond this many moves.
const MOST_MOVES: usize = 24;

/// A `cell` is the case in which the move was made.
#[derive(Clone, Debug)]
pub(crate) enum Move {
    /// A floor that held a quantified variable became a parameter, between two bounds.
    Named { floor: Quasi, parameter: Var, bounds: [Condition; 2] },
    /// Equations and congruences were solved for quantified variables, in this order.
    Solved(Vec<Substitution>),
    /// An equation with a real was solved for an integer, which leaves a condition on the value.
    SolvedInteger { solved: Substitution, integrality: Condition },
    /// The quantified variables were exchanged for parameters with smaller coefficients.
    Rebased(Vec<Substitution>),
    /// Each lower bound on a variable met each upper bound. With none on one side, none met.
    Resolved { variable: Var, resolvents: Vec<Resolvent>, cell: AnyCell },
    /// The variable's windows were taken as wide enough, and the narrow ones were made cases of their own.
    Splintered(Splinters),
    /// The variable became `period·parameter + r`, in one case for each r below the period.
    Residues { variable: Var, parameter: Var, period: Int },
    /// The variable became `first + k·step`, in one case for each k below the count. The step is ±1.
    Values { variable: Var, first: Quasi, step: Int, count: Int, cell: AnyCell },
}

/// `variable = numerator / denominator`, with a positive denominator.
#[derive(Clone, Debug)]
pub(crate) struct Substitution {
    pub variable: Var,
    pub numerator: Quasi,
    pub denominator: Int,
}

/// Two bounds on one variable, and what they say of the others.
#[derive(Clone, Debug)]
pub(crate) struct Resolvent {
    pub lower: Condition,
    pub upper: Condition,
    pub result: Condition,
    pub window: Window,
}

/// A shadow along a variable is `dark`, together with the shadows of the splinters.
#[derive(Clone, Debug)]
pub(crate) struct Splinters {
    pub variable: Var,
    pub dark: Vec<Condition>,
    pub splinters: Vec<Splinter>,
}

/// The cases in which a bound's form is 0, 1, and so on.
#[derive(Clone, Debug)]
pub(crate) struct Splinter {
    pub bound: Condition,
    pub values: Int,
}

impl Splinter {
    pub fn count(splinters: &[Splinter]) -> Int {
        splinters.iter().fold(Int::ZERO, |count, splinter| count + &splinter.values)
    }
}

/// Why the room between two bounds holds a value just where the result says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Window {
    /// For a real, or where one bound is an integer, any room will do.
    Any,
    /// The rest of the shadow implies this condition, under which an integer always fits.
    Wide(Condition),
    /// An integer may not fit, so one bound was rounded with a floor.
    Narrow,
}

/// The first moves, if anyone wants them.
pub(super) struct Moves(Option<Vec<Move>>);

impl Moves {
    pub fn new(are_wanted: bool) -> Moves {
        Moves(are_wanted.then(Vec::new))
    }

    pub fn are_wanted(&self) -> bool {
        self.0.is_some()
    }

    pub fn note(&mut self, made: impl FnOnce() -> Move) {
        if let Some(list) = self.0.as_mut().filter(|list| list.len() < MOST_MOVES) {
            list.push(made());
        }
    }

    pub fn into_list(self) -> Vec<Move> {
        self.0.unwrap_or_default()
    }
}
