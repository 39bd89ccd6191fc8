//! The statements that cells are made of.

use crate::arith::{Affine, Condition, Constraint, Int, Rational, Test, Var};

/// A statement without connectives or quantifiers. It mentions at least one variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Atom {
    /// In any theory.
    Proposition(Var),
    /// An equation or congruence in `int`; an equation in `real`; either in `mixed`; in `bounds`, an equation in one variable.
    Linear(Constraint),
    /// The atom of `bounds`. The other theories take it for an inequality.
    AtMost(Var, Int),
    /// The atom of `bounds`. The other theories take it for an inequality.
    AtLeast(Var, Int),
    /// Beyond the paper's theories: an inequality, or anything with a floor.
    Condition(Condition),
}

/// An equation or congruence without floors stays within the paper's theories.
impl From<Condition> for Atom {
    fn from(Condition { form, test }: Condition) -> Atom {
        match test {
            Test::Zero if form.floors.is_empty() => Atom::Linear(Constraint::equation(form.linear)),
            Test::Multiple(modulus) if form.floors.is_empty() => {
                Atom::Linear(Constraint { form: form.linear, modulus })
            }
            test => Atom::Condition(Condition { form, test }),
        }
    }
}

impl Atom {
    /// The equation that gives a variable a value.
    pub fn value(variable: Var, value: &Rational) -> Atom {
        let form = Affine { terms: vec![(variable, value.denom().clone())], constant: -value.numer() };
        Atom::Linear(Constraint::equation(form))
    }

    /// In rising order.
    pub fn variables(&self) -> impl Iterator<Item = Var> + '_ {
        let (one, terms, others) = match self {
            Atom::Proposition(v) | Atom::AtMost(v, _) | Atom::AtLeast(v, _) => {
                (Some(*v), &[][..], Vec::new())
            }
            Atom::Linear(constraint) => (None, &constraint.form.terms[..], Vec::new()),
            Atom::Condition(condition) => (None, &[][..], condition.form.variables()),
        };
        one.into_iter().chain(terms.iter().map(|(variable, _)| *variable)).chain(others)
    }

    pub fn renamed(&self, rename: impl Fn(Var) -> Var) -> Atom {
        match self {
            Atom::Proposition(v) => Atom::Proposition(rename(*v)),
            Atom::Linear(constraint) => Atom::Linear(constraint.renamed(rename)),
            Atom::AtMost(v, bound) => Atom::AtMost(rename(*v), bound.clone()),
            Atom::AtLeast(v, bound) => Atom::AtLeast(rename(*v), bound.clone()),
            Atom::Condition(Condition { form, test }) => {
                Atom::Condition(Condition { form: form.renamed(&rename), test: test.clone() })
            }
        }
    }

    /// What it says of numbers, in the one form that fits every kind; `None` for a proposition.
    pub fn condition(&self) -> Option<Condition> {
        Some(match self {
            Atom::Proposition(_) => return None,
            Atom::Linear(constraint) => constraint.into(),
            Atom::AtMost(variable, bound) => Condition::at_most(*variable, bound),
            Atom::AtLeast(variable, bound) => Condition::at_least(*variable, bound),
            Atom::Condition(condition) => condition.clone(),
        })
    }

    /// The length in machine words of its sum, if it has one.
    pub fn form_words(&self) -> Option<u64> {
        match self {
            Atom::Proposition(_) | Atom::AtMost(..) | Atom::AtLeast(..) => None,
            Atom::Linear(constraint) => Some(constraint.form.words()),
            Atom::Condition(condition) => Some(condition.form.words()),
        }
    }
}
