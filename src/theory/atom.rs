//! The statements that cells are made of.

use crate::arith::{Constraint, Int, Var};

/// A statement without connectives or quantifiers. It mentions at least one variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Atom {
    /// In any theory.
    Proposition(Var),
    /// An equation or congruence in `int`; an equation in `real`; in `bounds`, an equation in one variable.
    Linear(Constraint),
    /// Only in `bounds`.
    AtMost(Var, Int),
    /// Only in `bounds`.
    AtLeast(Var, Int),
}

impl Atom {
    /// In rising order.
    pub fn variables(&self) -> impl Iterator<Item = Var> + '_ {
        let (one, many) = match self {
            Atom::Proposition(v) | Atom::AtMost(v, _) | Atom::AtLeast(v, _) => (Some(*v), &[][..]),
            Atom::Linear(constraint) => (None, &constraint.form.terms[..]),
        };
        one.into_iter().chain(many.iter().map(|term| term.0))
    }

    pub fn renamed(&self, rename: impl Fn(Var) -> Var) -> Atom {
        match self {
            Atom::Proposition(v) => Atom::Proposition(rename(*v)),
            Atom::Linear(constraint) => Atom::Linear(constraint.renamed(rename)),
            Atom::AtMost(v, bound) => Atom::AtMost(rename(*v), bound.clone()),
            Atom::AtLeast(v, bound) => Atom::AtLeast(rename(*v), bound.clone()),
        }
    }
}
