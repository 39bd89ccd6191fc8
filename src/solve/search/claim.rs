//! The statements that pass between the levels of the search, and the point at which they are judged.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::arith::linear::{Sum, estimate};
use crate::arith::{Condition, Floor, Int, Quasi, Rational, Ring, Test, Var};
use crate::theory::Atom;

/// What a [`Comparison`] says of its form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Sign {
    Zero,
    Positive,
    NonNegative,
    NonZero,
}

impl Sign {
    pub fn accepts(self, found: Ordering) -> bool {
        match self {
            Sign::Zero => found.is_eq(),
            Sign::Positive => found.is_gt(),
            Sign::NonNegative => found.is_ge(),
            Sign::NonZero => found.is_ne(),
        }
    }

    pub fn is_inequality(self) -> bool {
        matches!(self, Sign::Positive | Sign::NonNegative)
    }

    pub fn of_inequality(is_strict: bool) -> Sign {
        if is_strict { Sign::Positive } else { Sign::NonNegative }
    }
}

/// A form against 0. A congruence needs no kind of its own: `m | e` is `−(e % m) ≥ 0`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Comparison {
    pub form: Quasi,
    pub sign: Sign,
}

impl Comparison {
    pub fn non_negative(form: Quasi) -> Comparison {
        Comparison { form, sign: Sign::NonNegative }
    }

    pub fn multiple(form: &Quasi, modulus: &Int) -> Comparison {
        Comparison::non_negative(form.remainder(modulus, Ring::Integers).negated())
    }

    pub fn negated(self) -> Comparison {
        match self.sign {
            Sign::Zero => Comparison { form: self.form, sign: Sign::NonZero },
            Sign::NonZero => Comparison { form: self.form, sign: Sign::Zero },
            Sign::Positive => Comparison { form: self.form.negated(), sign: Sign::NonNegative },
            Sign::NonNegative => Comparison { form: self.form.negated(), sign: Sign::Positive },
        }
    }

    /// The truth value of a comparison that mentions no variable.
    pub fn constant_truth(&self) -> Option<bool> {
        self.form.is_constant().then(|| self.sign.accepts(self.form.linear.constant.cmp(&Int::ZERO)))
    }

    /// The same in lowest terms. Over ℤ it is never strict, and an equation has a positive first coefficient.
    pub fn normalized(self, ring: Ring) -> Comparison {
        let Comparison { form, sign } = self;
        if sign.is_inequality() {
            let test = if sign == Sign::Positive { Test::Positive } else { Test::NonNegative };
            let tight = Condition { form, test }.tightened(ring);
            return Comparison { sign: Sign::of_inequality(tight.is_strict()), form: tight.form };
        }
        let mut divisor = form.content(&Int::ZERO);
        if !form.linear.constant.is_multiple_of(&divisor) {
            if ring == Ring::Integers {
                return Comparison { form: Int::ONE.into(), sign };
            }
            divisor = divisor.gcd(&form.linear.constant);
        }
        if form.coefficients().next().is_some_and(Int::is_negative) {
            divisor = -divisor;
        }
        let form = if divisor.is_zero() || divisor.is_one() { form } else { form.map(|a| a / &divisor) };
        Comparison { form, sign }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    Proposition(Var, bool),
    Number(Comparison),
}

/// A conjunction of claims.
pub(super) type Region = Vec<Claim>;

impl From<&Atom> for Claim {
    fn from(atom: &Atom) -> Claim {
        let Some(Condition { form, test }) = atom.condition() else {
            return Claim::Proposition(atom.variables().next().unwrap_or_default(), true);
        };
        Claim::Number(match test {
            Test::Positive => Comparison { form, sign: Sign::Positive },
            Test::NonNegative => Comparison::non_negative(form),
            Test::Zero => Comparison { form, sign: Sign::Zero },
            Test::NonZero => Comparison { form, sign: Sign::NonZero },
            Test::Multiple(modulus) => Comparison::multiple(&form, &modulus),
        })
    }
}

impl Claim {
    /// An atom, and whether the claim says that it holds or that it fails.
    pub fn as_atom(&self) -> (Atom, bool) {
        match self {
            Claim::Proposition(variable, truth) => (Atom::Proposition(*variable), *truth),
            Claim::Number(Comparison { form, sign }) => {
                let test = match sign {
                    Sign::Zero | Sign::NonZero => Test::Zero,
                    Sign::Positive => Test::Positive,
                    Sign::NonNegative => Test::NonNegative,
                };
                (Condition { form: form.clone(), test }.into(), *sign != Sign::NonZero)
            }
        }
    }
}

/// A value for each variable of the formula, with changes that can be taken back. A proposition is true unless it is 0.
pub(super) struct Valuation {
    exact: Vec<Rational>,
    rough: Vec<f64>,
    /// Variables that have been set, with the values that they had before.
    log: Vec<(Var, Rational)>,
}

impl Valuation {
    pub fn new(variables: usize) -> Valuation {
        Valuation { exact: vec![Int::ZERO.into(); variables], rough: vec![0.0; variables], log: Vec::new() }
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
        self.value(&floor.numerator).numer().div_floor(&floor.divisor)
    }

    pub fn sum(&self, form: &Quasi) -> Sum {
        let whole = form
            .floors
            .iter()
            .fold(form.linear.constant.clone(), |sum, (floor, a)| sum + a * self.floor(floor));
        let mut sum = Sum::from(whole);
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

    pub fn satisfies(&self, comparison: &Comparison) -> bool {
        comparison.sign.accepts(self.sign(&comparison.form))
    }

    pub fn holds(&self, claim: &Claim) -> bool {
        match claim {
            Claim::Proposition(variable, truth) => self.truth(*variable) == *truth,
            Claim::Number(comparison) => self.satisfies(comparison),
        }
    }
}
