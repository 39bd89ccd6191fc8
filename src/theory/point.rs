//! Points: a value for every variable.

use super::Atom;
use crate::arith::{Int, Rational, Values, Var};

/// A variable that was never set is 0. A proposition is true where it is not 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Point(pub(super) Values);

impl Point {
    pub fn number(&self, variable: Var) -> Rational {
        self.0.get(variable)
    }

    pub fn truth(&self, variable: Var) -> bool {
        !self.number(variable).numer().is_zero()
    }

    pub fn set_number(&mut self, variable: Var, value: Rational) {
        self.0.set(variable, value);
    }

    pub fn set_truth(&mut self, variable: Var, truth: bool) {
        self.set_number(variable, Int::from(i32::from(truth)).into());
    }

    pub fn satisfies(&self, atom: &Atom) -> bool {
        match atom {
            Atom::Proposition(v) => self.truth(*v),
            Atom::Linear(constraint) => self.0.satisfies(constraint),
            Atom::AtMost(v, bound) => self.number(*v) <= bound.clone().into(),
            Atom::AtLeast(v, bound) => self.number(*v) >= bound.clone().into(),
        }
    }
}
