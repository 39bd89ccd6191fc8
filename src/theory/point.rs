//! Points: a value for every variable.

use super::Atom;
use crate::arith::{Int, Quasi, Rational, Values, Var};

/// A variable that was never set is 0. A proposition is true where it is not 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Point(pub(super) Values);

/// Smaller is easier to read. The fields count in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PointSize {
    /// The sum of the squares of all numerators and denominators, less one for each value.
    pub length: Int,
    negatives: usize,
    last_variable: Option<Var>,
}

impl Point {
    pub fn number(&self, variable: Var) -> Rational {
        self.0.get(variable)
    }

    pub fn value(&self, form: &Quasi) -> Rational {
        form.value(&self.0)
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

    /// Takes over the values that `other` has set.
    pub fn include(&mut self, other: Point) {
        other.0.iter().for_each(|(variable, value)| self.0.set(variable, value.clone()));
    }

    pub fn has_negative(&self) -> bool {
        self.0.iter().any(|(_, value)| value.numer().is_negative())
    }

    pub(super) fn size(&self) -> PointSize {
        let square = |a: &Int| a * a;
        let values = || self.0.iter().map(|(_, value)| value);
        PointSize {
            length: values().fold(Int::ZERO, |sum, a| sum + square(a.numer()) + square(a.denom()) - Int::ONE),
            negatives: values().filter(|a| a.numer().is_negative()).count(),
            last_variable: self.0.iter().map(|(variable, _)| variable).max(),
        }
    }

    pub fn satisfies(&self, atom: &Atom) -> bool {
        match atom {
            Atom::Proposition(v) => self.truth(*v),
            Atom::Linear(constraint) => self.0.satisfies(constraint),
            Atom::Condition(condition) => condition.holds(&self.0),
            Atom::AtMost(v, bound) => self.number(*v) <= bound.clone().into(),
            Atom::AtLeast(v, bound) => self.number(*v) >= bound.clone().into(),
        }
    }
}
