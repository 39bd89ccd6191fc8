//! Which variables are integers, and which are reals.

use super::form::Quasi;
use crate::arith::{Ring, Var};

/// What arithmetic needs to know of the variables.
pub(crate) trait Sorts: Copy {
    /// Where the variables of rows range. Beside rows over ℤ there may be reals.
    fn ring(self) -> Ring;

    fn is_real(self, variable: Var) -> bool;

    /// Whether a form's values are all integers: `n + ⌊x⌋` is integral, and `n + x` is not.
    fn is_integral(self, form: &Quasi) -> bool {
        !form.linear.variables().any(|variable| self.is_real(variable))
    }
}

impl Sorts for Ring {
    fn ring(self) -> Ring {
        self
    }

    fn is_real(self, _: Var) -> bool {
        self == Ring::Rationals
    }
}
