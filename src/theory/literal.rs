//! An atom or its negation.

use super::{AnyCell, Atom, Point};
use crate::arith::{Condition, Int, Sorts, Test, Var};

/// One thing that is asked of a point. Unlike an atom, it may be that a proposition is false.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Literal {
    Proposition(Var, bool),
    Number(Condition),
}

impl From<Atom> for Literal {
    fn from(atom: Atom) -> Literal {
        match atom {
            Atom::Proposition(proposition) => Literal::Proposition(proposition, true),
            Atom::Linear(constraint) => Literal::Number((&constraint).into()),
            Atom::AtMost(variable, bound) => Literal::Number(Condition::at_most(variable, &bound)),
            Atom::AtLeast(variable, bound) => Literal::Number(Condition::at_least(variable, &bound)),
            Atom::Condition(condition) => Literal::Number(condition),
        }
    }
}

impl Literal {
    /// All that a cell asks.
    pub fn all_of(cell: &AnyCell) -> Vec<Literal> {
        cell.atoms().into_iter().map(Literal::from).collect()
    }

    /// An atom, and whether the literal says that it holds or that it fails.
    pub fn as_atom(&self) -> (Atom, bool) {
        match self {
            Literal::Proposition(proposition, truth) => (Atom::Proposition(*proposition), *truth),
            Literal::Number(Condition { form, test: Test::NonZero }) => {
                (Condition { form: form.clone(), test: Test::Zero }.into(), false)
            }
            Literal::Number(condition) => (condition.clone().into(), true),
        }
    }

    pub fn holds(&self, point: &Point) -> bool {
        match self {
            Literal::Number(condition) => condition.holds(&point.0),
            Literal::Proposition(proposition, truth) => point.truth(*proposition) == *truth,
        }
    }

    pub fn mentions(&self, is_sought: &impl Fn(Var) -> bool) -> bool {
        match self {
            Literal::Number(condition) => condition.form.mentions(is_sought),
            Literal::Proposition(proposition, _) => is_sought(*proposition),
        }
    }

    /// Convex literals that exclude each other, one of which holds just where this one fails.
    pub fn failures(&self, sorts: impl Sorts) -> Vec<Literal> {
        match self {
            Literal::Proposition(proposition, truth) => vec![Literal::Proposition(*proposition, !truth)],
            // The one other residue is a lattice, which is easier than a floor.
            Literal::Number(even) if even.test == Test::Multiple(2.into()) => {
                let form = even.form.clone().plus(&Int::ONE);
                vec![Literal::Number(Condition { form, test: even.test.clone() })]
            }
            Literal::Number(condition) => {
                condition.failures(sorts).into_iter().map(Literal::Number).collect()
            }
        }
    }
}
