//! The point at which the players' literals are judged.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::arith::linear::{Sum, estimate};
use crate::arith::{Condition, Floor, Int, Quasi, Rational, Test, Var};
use crate::theory::Literal;

/// A value for each variable of the formula, with changes that can be taken back. A proposition is true unless it is 0.
pub(super) struct Assignment {
    exact: Vec<Rational>,
    rough: Vec<f64>,
    /// Variables that have been set, with the values that they had before.
    log: Vec<(Var, Rational)>,
}

impl Assignment {
    pub fn new(variables: usize) -> Assignment {
        Assignment { exact: vec![Int::ZERO.into(); variables], rough: vec![0.0; variables], log: Vec::new() }
    }

    /// The first variable that the formula does not use.
    pub fn unused(&self) -> Var {
        self.exact.len() as Var
    }

    pub fn get(&self, variable: Var) -> &Rational {
        &self.exact[variable as usize]
    }

    pub fn truth(&self, variable: Var) -> bool {
        !self.get(variable).numer().is_zero()
    }

    fn replace(&mut self, variable: Var, value: Rational) -> Rational {
        self.rough[variable as usize] = estimate(value.numer()) / estimate(value.denom());
        std::mem::replace(&mut self.exact[variable as usize], value)
    }

    pub fn set(&mut self, variable: Var, value: Rational) {
        let old = self.replace(variable, value);
        self.log.push((variable, old));
    }

    pub fn mark(&self) -> usize {
        self.log.len()
    }

    pub fn roll_back(&mut self, mark: usize) {
        while self.log.len() > mark
            && let Some((variable, old)) = self.log.pop()
        {
            self.replace(variable, old);
        }
    }

    pub fn value(&self, form: &Quasi) -> Rational {
        self.sum(form).divided_by(&Int::ONE)
    }

    pub fn floor(&self, floor: &Floor) -> Int {
        let above = self.value(&floor.numerator);
        above.numer().div_floor(&(above.denom() * &floor.divisor))
    }

    pub fn sum(&self, form: &Quasi) -> Sum {
        let integer = form
            .floors
            .iter()
            .fold(form.linear.constant.clone(), |sum, (floor, a)| sum + a * self.floor(floor));
        let mut sum = Sum::from(integer);
        form.linear.terms.iter().for_each(|(variable, a)| sum.add(a, self.get(*variable)));
        sum
    }

    /// Roughly the value of a form, or NaN.
    pub fn estimate(&self, form: &Quasi) -> f64 {
        self.summands(form).sum()
    }

    fn summands(&self, form: &Quasi) -> impl Iterator<Item = f64> {
        let terms =
            form.linear.terms.iter().map(|(variable, a)| estimate(a) * self.rough[*variable as usize]);
        let floors = form.floors.iter().map(|(floor, a)| estimate(a) * estimate(&self.floor(floor)));
        terms.chain(floors).chain([estimate(&form.linear.constant)])
    }

    /// How the form's value compares with 0. Floating point settles it where the rounding errors cannot matter.
    pub fn sign(&self, form: &Quasi) -> Ordering {
        if form.floors.is_empty() {
            let add = |(total, size): (f64, f64), summand: f64| (total + summand, size + summand.abs());
            let (total, size) = self.summands(form).fold((0.0, 0.0), add);
            if total.abs() > size * (16 + form.linear.terms.len()) as f64 * f64::EPSILON {
                return total.total_cmp(&0.0);
            }
        }
        self.sum(form).sign()
    }

    pub fn satisfies(&self, condition: &Condition) -> bool {
        let sign = || self.sign(&condition.form);
        match condition.test {
            Test::Positive => sign().is_gt(),
            Test::NonNegative => sign().is_ge(),
            Test::Zero => sign().is_eq(),
            Test::NonZero => sign().is_ne(),
            Test::Multiple(_) => condition.accepts(&self.value(&condition.form)),
        }
    }

    pub fn holds(&self, literal: &Literal) -> bool {
        match literal {
            Literal::Proposition(variable, truth) => self.truth(*variable) == *truth,
            Literal::Number(condition) => self.satisfies(condition),
        }
    }
}
