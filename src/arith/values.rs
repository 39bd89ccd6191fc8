//! Sparse vectors of fractions, at which rows are evaluated.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::{Constraint, Int, Rational, Var};

/// A value for every variable: 0 unless set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    nonzero: FxHashMap<Var, Rational>,
}

impl Values {
    pub fn get(&self, variable: Var) -> Rational {
        self.nonzero.get(&variable).cloned().unwrap_or_else(|| Int::ZERO.into())
    }

    pub fn set(&mut self, variable: Var, value: Rational) {
        if value.numer().is_zero() {
            self.nonzero.remove(&variable);
        } else {
            self.nonzero.insert(variable, value);
        }
    }

    /// The values that are not 0, in no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Var, &Rational)> {
        self.nonzero.iter().map(|(variable, value)| (*variable, value))
    }

    /// `Σ coefficient·value + constant`.
    pub fn sum(&self, terms: &[(Var, Int)], constant: &Int) -> Rational {
        // Over a common denominator, so that only the result is reduced.
        let (mut numerator, mut denominator) = (constant.clone(), Int::ONE);
        for (value, a) in terms.iter().filter_map(|(v, a)| Some((self.nonzero.get(v)?, a))) {
            if *value.denom() == denominator {
                numerator += &(a * value.numer());
                continue;
            }
            let (widen, remainder) = denominator.div_rem(value.denom());
            if remainder.is_zero() {
                numerator += &(value.numer() * (a * widen));
                continue;
            }
            let common = denominator.lcm(value.denom());
            numerator = numerator * (&common / denominator) + a * value.numer() * (&common / value.denom());
            denominator = common;
        }
        if denominator.is_one() { numerator.into() } else { Rational::new(numerator, denominator) }
    }

    pub fn satisfies(&self, constraint: &Constraint) -> bool {
        let value = self.sum(&constraint.form.terms, &constraint.form.constant);
        value.is_integer() && value.numer().is_multiple_of(&constraint.modulus)
    }
}

impl FromIterator<(Var, Rational)> for Values {
    fn from_iter<I: IntoIterator<Item = (Var, Rational)>>(entries: I) -> Values {
        let mut values = Values::default();
        entries.into_iter().for_each(|(variable, value)| values.set(variable, value));
        values
    }
}
