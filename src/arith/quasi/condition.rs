//! Statements about one quasi-affine form, and the plainest way to make each.

use num_integer::Integer;

use super::form::Quasi;
use crate::arith::affine::Constraint;
use crate::arith::int::Int;
use crate::arith::values::Values;
use crate::arith::{Rational, Ring, Sorts, Var};

/// What a [`Condition`] says of its form.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Test {
    /// First, since of two bounds at one place the stronger must sort first.
    Positive,
    NonNegative,
    Zero,
    /// Of a positive number. The form is integral.
    Multiple(Int),
    /// Not convex, so never in an atom or a cell.
    NonZero,
}

/// An inequality, or an equation or congruence that may have floors.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Condition {
    pub form: Quasi,
    pub test: Test,
}

/// A conjunction in which only inequalities have floors, or reals beside integers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plain {
    /// Equations and congruences.
    pub rows: Vec<Constraint>,
    /// In lowest terms, and never strict if integral.
    pub inequalities: Vec<Condition>,
    /// Whether something was added that is false whatever the variables are.
    pub is_false: bool,
}

impl Test {
    pub fn of_inequality(is_strict: bool) -> Test {
        if is_strict { Test::Positive } else { Test::NonNegative }
    }

    pub fn is_inequality(&self) -> bool {
        matches!(self, Test::Positive | Test::NonNegative)
    }
}

impl From<&Constraint> for Condition {
    fn from(row: &Constraint) -> Condition {
        let test = if row.is_equation() { Test::Zero } else { Test::Multiple(row.modulus.clone()) };
        Condition { form: row.form.clone().into(), test }
    }
}

impl Condition {
    pub fn non_negative(form: Quasi) -> Condition {
        Condition { form, test: Test::NonNegative }
    }

    pub fn positive(form: Quasi) -> Condition {
        Condition { form, test: Test::Positive }
    }

    pub fn zero(form: Quasi) -> Condition {
        Condition { form, test: Test::Zero }
    }

    pub fn at_least(variable: Var, bound: &Int) -> Condition {
        Condition::non_negative(Quasi::variable(variable).plus(&-bound))
    }

    pub fn at_most(variable: Var, bound: &Int) -> Condition {
        Condition::non_negative(Quasi::variable(variable).negated().plus(bound))
    }

    pub fn is_inequality(&self) -> bool {
        self.test.is_inequality()
    }

    pub fn is_strict(&self) -> bool {
        self.test == Test::Positive
    }

    /// Whether it holds where its form has this value.
    pub fn accepts(&self, value: &Rational) -> bool {
        match &self.test {
            Test::Positive => *value.numer() > Int::ZERO,
            Test::NonNegative => !value.numer().is_negative(),
            Test::Zero => value.numer().is_zero(),
            Test::NonZero => !value.numer().is_zero(),
            Test::Multiple(modulus) => value.is_integer() && value.numer().is_multiple_of(modulus),
        }
    }

    pub fn holds(&self, values: &Values) -> bool {
        self.accepts(&self.form.value(values))
    }

    /// The truth value of a condition that mentions no variable.
    pub fn constant_truth(&self) -> Option<bool> {
        self.form.is_constant().then(|| self.accepts(&self.form.linear.constant.clone().into()))
    }

    /// Whether this inequality implies `other` because it bounds the same sum at least as tightly.
    pub fn plainly_implies(&self, other: &Condition) -> bool {
        self.form.is_parallel_to(&other.form)
            && (&self.form.linear.constant, &self.test) <= (&other.form.linear.constant, &other.test)
    }

    /// Whether the two are `form ≥ 0` and `−form ≥ 0`, which make an equation.
    pub fn closes(&self, other: &Condition) -> bool {
        [&self.test, &other.test] == [&Test::NonNegative; 2]
            && self.form.linear.terms.len() == other.form.linear.terms.len()
            && self.form.negated() == other.form
    }

    /// What it says of the numerators of fractions with this denominator.
    pub fn on_grid(&self, denominator: &Int) -> Condition {
        let test = match &self.test {
            Test::Multiple(modulus) => Test::Multiple(modulus * denominator),
            test => test.clone(),
        };
        Condition { form: self.form.on_grid(denominator), test }
    }

    /// The greatest integer t with `size·t ≤ form`, or `<` if it is strict.
    pub fn greatest_multiple(&self, size: &Int, sorts: impl Sorts) -> Quasi {
        match self.is_strict() {
            true => self.form.ceiling(size, sorts).plus(&-Int::ONE),
            false => self.form.floor(size, sorts),
        }
    }

    /// The negation of an inequality.
    pub fn opposite(&self) -> Condition {
        debug_assert!(self.is_inequality());
        let test = if self.is_strict() { Test::NonNegative } else { Test::Positive };
        Condition { form: self.form.negated(), test }
    }

    /// The negation, which for an equation is not convex.
    pub fn negated(self, sorts: impl Sorts) -> Condition {
        match &self.test {
            Test::Positive | Test::NonNegative => self.opposite(),
            Test::Zero => Condition { test: Test::NonZero, ..self },
            Test::NonZero => Condition { test: Test::Zero, ..self },
            Test::Multiple(modulus) => Condition::positive(self.form.remainder(modulus, sorts)),
        }
    }

    /// The same as a comparison with 0: `m | e` is `−(e % m) ≥ 0`.
    pub fn without_modulus(self, sorts: impl Sorts) -> Condition {
        let Test::Multiple(modulus) = &self.test else { return self };
        Condition::non_negative(self.form.remainder(modulus, sorts).negated())
    }

    /// The same as a comparison with 0 in lowest terms. An equation or disequality gets a positive first coefficient.
    pub fn normalized(self, sorts: impl Sorts) -> Condition {
        let Condition { form, test } = self.without_modulus(sorts);
        if test.is_inequality() {
            return Condition { form, test }.tightened(sorts);
        }
        let mut divisor = form.content(&Int::ZERO);
        if !form.linear.constant.is_multiple_of(&divisor) {
            if sorts.is_integral(&form) {
                return Condition { form: Int::ONE.into(), test };
            }
            divisor = divisor.gcd(&form.linear.constant);
        }
        if form.coefficients().next().is_some_and(Int::is_negative) {
            divisor = -divisor;
        }
        let form = if divisor.is_zero() || divisor.is_one() { form } else { form.map(|a| a / &divisor) };
        Condition { form, test }
    }

    /// The congruence that an equation with a floor amounts to, as `x % 3 = 1` does.
    pub fn as_congruence(&self, sorts: impl Sorts) -> Option<Condition> {
        let mut plain = Plain::default();
        if self.test == Test::Zero && !self.form.floors.is_empty() {
            plain.add(self.clone(), sorts);
        }
        match (&plain.rows[..], &plain.inequalities[..]) {
            ([row], []) if !plain.is_false && !row.is_equation() => {
                let nearest = row.form.map(|a| a.mod_nearest(&row.modulus));
                let is_negative = nearest.terms.first()?.1.is_negative();
                let mut form = if is_negative { nearest.map(|a| -a) } else { nearest };
                form.constant = -(-form.constant).mod_floor(&row.modulus);
                Some(Condition { form: form.into(), test: Test::Multiple(row.modulus.clone()) })
            }
            _ => None,
        }
    }

    /// Convex conditions, one of which holds just where this one fails.
    pub fn failures(&self, sorts: impl Sorts) -> Vec<Condition> {
        match &self.test {
            Test::Positive | Test::NonNegative => vec![self.opposite()],
            Test::Zero => {
                vec![Condition::positive(self.form.negated()), Condition::positive(self.form.clone())]
            }
            Test::Multiple(modulus) => vec![Condition::positive(self.form.remainder(modulus, sorts))],
            Test::NonZero => vec![Condition { form: self.form.clone(), test: Test::Zero }],
        }
    }

    /// The same inequality in lowest terms. An integral one is rounded, as `2x > 4` is to `x − 3 ≥ 0`, and
    /// loses the floors that it need not have: `⌊x/3⌋ ≥ y` is `x ≥ 3y`.
    pub fn tightened(self, sorts: impl Sorts) -> Condition {
        debug_assert!(self.is_inequality());
        let Condition { mut form, mut test } = self;
        while sorts.is_integral(&form) {
            if std::mem::replace(&mut test, Test::NonNegative) == Test::Positive {
                form.linear.constant -= &Int::ONE;
            }
            let common = form.content(&Int::ZERO);
            if common > Int::ONE {
                form = form.map(|a| a.div_floor(&common));
            }
            // A floor that also stands inside another would stay, and the form only be harder to read.
            let mut inner = Vec::new();
            form.floors.iter().for_each(|(floor, _)| floor.numerator.collect_floors(&mut inner));
            let Some(at) = form.floors.iter().rposition(|(floor, a)| a.is_unit() && !inner.contains(floor))
            else {
                return Condition { form, test };
            };
            let (floor, sign) = form.floors.remove(at);
            form = floor.numerator.combined(&sign, &form, &floor.divisor);
            // ⌊e/m⌋ ≤ r is e < m·(r + 1).
            if sign.is_negative() {
                (form, test) = (form.plus(&floor.divisor), Test::Positive);
            }
        }
        let common = form.content(&form.linear.constant);
        Condition { form: if common > Int::ONE { form.map(|a| a / &common) } else { form }, test }
    }
}

impl Plain {
    /// Adds a convex condition. An equation loses a floor: `y = x − 7⌊x/7⌋` is `y ≡ x (mod 7)` and `0 ≤ y ≤ 6`.
    pub fn add(&mut self, condition: Condition, sorts: impl Sorts) {
        if let Some(truth) = condition.constant_truth() {
            self.is_false |= !truth;
            return;
        }
        match condition.test {
            Test::Positive | Test::NonNegative => {
                let tight = condition.tightened(sorts);
                match tight.constant_truth() {
                    Some(truth) => self.is_false |= !truth,
                    None => self.inequalities.push(tight),
                }
            }
            Test::Zero => self.add_equation(condition.form, sorts),
            Test::Multiple(modulus) => {
                let form = condition.form.map(|a| a.mod_floor(&modulus));
                match form.floors.is_empty() {
                    true => self.rows.push(Constraint { form: form.linear, modulus }),
                    false => {
                        self.add(Condition::non_negative(form.remainder(&modulus, sorts).negated()), sorts)
                    }
                }
            }
            Test::NonZero => unreachable!("a disequality is split before it joins a conjunction"),
        }
    }

    fn add_equation(&mut self, form: Quasi, sorts: impl Sorts) {
        // Rows over ℤ cannot hold a real.
        if sorts.ring() == Ring::Integers && !sorts.is_integral(&form) {
            self.add(Condition::non_negative(form.negated()), sorts);
            return self.add(Condition::non_negative(form), sorts);
        }
        let Some(at) = (0..form.floors.len()).min_by_key(|&at| form.floors[at].1.abs()) else {
            return self.rows.push(Constraint::equation(form.linear));
        };
        // c·⌊e/m⌋ + rest = 0, with c > 0, says that c divides the rest and 0 ≤ c·e + m·rest < c·m.
        let form = if form.floors[at].1.is_negative() { form.negated() } else { form };
        let ((floor, c), rest) = (&form.floors[at], form.without_floor(at));
        let excess = floor.numerator.combined(c, &rest, &floor.divisor);
        let room = excess.negated().plus(&(c * &floor.divisor));
        let room = match floor.is_real {
            true => Condition::positive(room),
            false => Condition::non_negative(room.plus(&-c)),
        };
        self.add(Condition::non_negative(excess), sorts);
        self.add(room, sorts);
        self.add(Condition { form: rest, test: Test::Multiple(c.clone()) }, sorts);
    }
}
