//! Polynomials over ℚ in variables and floors, such as `n²/2 + n·⌊n/3⌋`.
//!
//! Each floor is taken for a variable of its own, so two that are written differently may be one
//! function: `(n − 2⌊n/2⌋)²` is `n − 2⌊n/2⌋`.

use std::cmp::Ordering;
use std::rc::Rc;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::form::{Floor, Quasi};
use crate::arith::{Int, Rational, Sorts, Var};
use crate::budget::{Budget, Limit};

/// The work of one product and one sum of small fractions, with their monomial.
const WORK_FOR_A_TERM: u64 = 150;

/// What a monomial is a product of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Indeterminate {
    Variable(Var),
    Floor(Rc<Floor>),
    /// What the floor's division leaves over.
    Remainder(Rc<Floor>),
}

/// In rising order, each as often as its exponent says.
pub(crate) type Monomial = Vec<Indeterminate>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct QuasiPolynomial {
    /// The highest degree first, and no coefficient 0.
    terms: Vec<(Monomial, Rational)>,
}

impl From<&Indeterminate> for Quasi {
    fn from(indeterminate: &Indeterminate) -> Quasi {
        match indeterminate {
            Indeterminate::Variable(variable) => Quasi::variable(*variable),
            Indeterminate::Floor(floor) => floor.clone().into(),
            Indeterminate::Remainder(floor) => {
                floor.numerator.adding(&-&floor.divisor, &floor.clone().into())
            }
        }
    }
}

impl From<Rational> for QuasiPolynomial {
    fn from(constant: Rational) -> QuasiPolynomial {
        QuasiPolynomial::new(vec![(Vec::new(), constant)])
    }
}

impl From<Indeterminate> for QuasiPolynomial {
    fn from(indeterminate: Indeterminate) -> QuasiPolynomial {
        QuasiPolynomial { terms: vec![(vec![indeterminate], Rational::one())] }
    }
}

impl From<&Quasi> for QuasiPolynomial {
    fn from(form: &Quasi) -> QuasiPolynomial {
        QuasiPolynomial::over(form, &Int::ONE)
    }
}

impl Indeterminate {
    fn in_remainders(&self) -> QuasiPolynomial {
        let Indeterminate::Floor(floor) = self else { return self.clone().into() };
        let inner = floor.numerator.floors.iter();
        let inner = inner
            .map(|(inner, a)| Indeterminate::Floor(inner.clone()).in_remainders().scaled(&a.clone().into()));
        let numerator =
            QuasiPolynomial::sum(inner.chain([(&Quasi::from(floor.numerator.linear.clone())).into()]));
        let multiple = numerator.minus(&Indeterminate::Remainder(floor.clone()).into());
        multiple.scaled(&Rational::new(Int::ONE, floor.divisor.clone()))
    }
}

fn graded(left: &Monomial, right: &Monomial) -> Ordering {
    right.len().cmp(&left.len()).then_with(|| left.cmp(right))
}

impl QuasiPolynomial {
    /// The sum of terms in any order.
    pub fn new(mut terms: Vec<(Monomial, Rational)>) -> QuasiPolynomial {
        terms.sort_by(|left, right| graded(&left.0, &right.0));
        terms.dedup_by(|(monomial, a), (kept, sum)| {
            let is_like = monomial == kept;
            if is_like {
                *sum = &*sum + &*a;
            }
            is_like
        });
        terms.retain(|(_, a)| !a.is_zero());
        QuasiPolynomial { terms }
    }

    /// `numerator / denominator`.
    pub fn over(numerator: &Quasi, denominator: &Int) -> QuasiPolynomial {
        let Quasi { linear, floors } = numerator;
        let variables =
            linear.terms.iter().map(|(variable, a)| (vec![Indeterminate::Variable(*variable)], a));
        let floors = floors.iter().map(|(floor, a)| (vec![Indeterminate::Floor(floor.clone())], a));
        let terms = variables.chain(floors).chain([(Vec::new(), &linear.constant)]);
        let divided =
            |(monomial, a): (Monomial, &Int)| (monomial, Rational::new(a.clone(), denominator.clone()));
        QuasiPolynomial { terms: terms.filter(|(_, a)| !a.is_zero()).map(divided).collect() }
    }

    /// `Σ coefficientₖ·formᵏ / denominator`, by the multinomial theorem.
    pub fn of_form(
        coefficients: &[Int],
        denominator: &Int,
        form: &Quasi,
        budget: &Budget,
    ) -> Result<QuasiPolynomial, Limit> {
        // Taylor's shift takes the form's constant in.
        let mut shifted = coefficients.to_vec();
        for low in 0..shifted.len() {
            for at in (low + 1..shifted.len()).rev() {
                let carried = &shifted[at] * &form.linear.constant;
                shifted[at - 1] += &carried;
            }
        }
        let summands = QuasiPolynomial::from(&form.without_constant()).terms;
        // The terms of a power, each with the position of its last factor and that factor's exponent.
        let (mut power, mut terms) = (vec![(Monomial::new(), Int::ONE, 0, 0_usize)], Vec::new());
        for (degree, coefficient) in shifted.iter().enumerate() {
            budget
                .spend(power.len() as u64 * WORK_FOR_A_TERM * (coefficient.words() + denominator.words()))?;
            let mut next = Vec::new();
            for (monomial, a, last, exponent) in power {
                budget.fits(((terms.len() + next.len()) * (9 + 2 * degree)) as u64)?;
                for (at, (factor, b)) in
                    summands.iter().enumerate().skip(last).filter(|_| degree + 1 < shifted.len())
                {
                    let exponent = if at == last { exponent + 1 } else { 1 };
                    let a = &a * b.numer() * Int::from(degree + 1) / Int::from(exponent);
                    next.push(([&monomial[..], factor].concat(), a, at, exponent));
                }
                terms.push((monomial, Rational::new(a * coefficient, denominator.clone())));
            }
            power = next;
        }
        Ok(QuasiPolynomial::new(terms))
    }

    pub fn sum(summands: impl IntoIterator<Item = QuasiPolynomial>) -> QuasiPolynomial {
        QuasiPolynomial::new(summands.into_iter().flat_map(|summand| summand.terms).collect())
    }

    /// The highest degree first.
    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// A floor counts as much as a variable.
    pub fn degree(&self) -> usize {
        self.terms.first().map_or(0, |(monomial, _)| monomial.len())
    }

    pub fn constant_term(&self) -> Rational {
        self.terms
            .last()
            .filter(|(monomial, _)| monomial.is_empty())
            .map_or(Rational::zero(), |(_, a)| a.clone())
    }

    /// The least common one of its coefficients.
    pub fn denominator(&self) -> Int {
        self.terms.iter().fold(Int::ONE, |common, (_, a)| common.lcm(a.denom()))
    }

    /// Its numerator over its [denominator](Self::denominator), if its degree is at most 1.
    pub fn linear_numerator(&self) -> Option<Quasi> {
        let denominator = (self.degree() <= 1).then(|| self.denominator())?;
        Some(self.terms.iter().fold(Quasi::default(), |sum, (monomial, a)| {
            sum.adding(
                &(a * &denominator).to_integer(),
                &monomial.first().map_or(Int::ONE.into(), Quasi::from),
            )
        }))
    }

    /// In rising order, and without what stands inside a floor.
    pub fn indeterminates(&self) -> Vec<Indeterminate> {
        let mut found = Vec::new();
        for indeterminate in self.terms.iter().flat_map(|(monomial, _)| monomial) {
            if !found.contains(indeterminate) {
                found.insert(found.partition_point(|known| known < indeterminate), indeterminate.clone());
            }
        }
        found
    }

    /// In rising order, those inside floors included.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables: Vec<Var> =
            self.indeterminates().iter().flat_map(|each| Quasi::from(each).variables()).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Each after those inside it.
    pub fn floors(&self) -> Vec<Rc<Floor>> {
        let mut floors = Vec::new();
        self.indeterminates().iter().for_each(|each| Quasi::from(each).collect_floors(&mut floors));
        floors
    }

    pub fn has_reals(&self, sorts: impl Sorts) -> bool {
        self.indeterminates().iter().any(|each| !sorts.is_integral(&each.into()))
    }

    /// The work of one pass over it.
    pub fn work(&self) -> u64 {
        self.terms.iter().map(|(_, a)| WORK_FOR_A_TERM * (a.numer().words() + a.denom().words()) / 2).sum()
    }

    pub fn scaled(&self, factor: &Rational) -> QuasiPolynomial {
        let terms = self.terms.iter().filter(|_| !factor.is_zero());
        QuasiPolynomial { terms: terms.map(|(monomial, a)| (monomial.clone(), a * factor)).collect() }
    }

    pub fn plus(&self, other: &QuasiPolynomial) -> QuasiPolynomial {
        QuasiPolynomial::sum([self.clone(), other.clone()])
    }

    pub fn minus(&self, other: &QuasiPolynomial) -> QuasiPolynomial {
        QuasiPolynomial::sum([self.clone(), other.scaled(&-Rational::one())])
    }

    pub fn times(&self, other: &QuasiPolynomial, budget: &Budget) -> Result<QuasiPolynomial, Limit> {
        let pairs = (self.terms.len() * other.terms.len()) as u64;
        budget.spend(self.work() * other.work() / WORK_FOR_A_TERM)?;
        budget.fits(pairs * (9 + 2 * (self.degree() + other.degree()) as u64))?;
        let mut terms = Vec::new();
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                let mut monomial = left.clone();
                for factor in right {
                    monomial.insert(monomial.partition_point(|known| known <= factor), factor.clone());
                }
                terms.push((monomial, a * b));
            }
        }
        Ok(QuasiPolynomial::new(terms))
    }

    /// With each indeterminate replaced by its image.
    pub fn composed(
        &self,
        image: impl Fn(&Indeterminate) -> QuasiPolynomial,
        budget: &Budget,
    ) -> Result<QuasiPolynomial, Limit> {
        let indeterminates = self.indeterminates();
        let images: Vec<QuasiPolynomial> = indeterminates.iter().map(image).collect();
        let mut summands = Vec::new();
        for (monomial, a) in &self.terms {
            let mut factors =
                monomial.iter().map(|factor| &images[indeterminates.partition_point(|each| each < factor)]);
            summands.push(factors.try_fold(QuasiPolynomial::from(a.clone()), |product, factor| {
                product.times(factor, budget)
            })?);
        }
        Ok(QuasiPolynomial::sum(summands))
    }

    /// With `numerator / denominator` in place of a variable. The denominator is positive.
    pub fn substituted(
        &self,
        variable: Var,
        numerator: &Quasi,
        denominator: &Int,
        sorts: impl Sorts,
        budget: &Budget,
    ) -> Result<QuasiPolynomial, Limit> {
        let image =
            |each: &Indeterminate| Quasi::from(each).substituted(variable, numerator, denominator, sorts);
        self.composed(|each| QuasiPolynomial::over(&image(each), denominator), budget)
    }

    /// The same function with no remainder.
    pub fn in_floors(&self, budget: &Budget) -> Result<QuasiPolynomial, Limit> {
        self.composed(|each| (&Quasi::from(each)).into(), budget)
    }

    /// The same function with no floor: `⌊n/2⌋` is `(n − n % 2)/2`. So what grows stands apart from what repeats.
    pub fn in_remainders(&self, budget: &Budget) -> Result<QuasiPolynomial, Limit> {
        self.composed(Indeterminate::in_remainders, budget)
    }

    /// Its value, given that of any form.
    pub fn value(&self, value_of: impl Fn(&Quasi) -> Rational) -> Rational {
        let mut known: Vec<(&Indeterminate, Rational)> = Vec::new();
        // Only the sum is reduced.
        let (mut above, mut below) = (Int::ZERO, Int::ONE);
        for (monomial, a) in &self.terms {
            let (mut numerator, mut denominator) = a.clone().into_raw();
            for factor in monomial {
                let at = known.iter().position(|(each, _)| *each == factor).unwrap_or_else(|| {
                    known.push((factor, value_of(&factor.into())));
                    known.len() - 1
                });
                (numerator, denominator) =
                    (numerator * known[at].1.numer(), denominator * known[at].1.denom());
            }
            if !below.is_multiple_of(&denominator) {
                let missing = &denominator / &denominator.gcd(&below);
                (above, below) = (above * &missing, below * &missing);
            }
            above += &(numerator * (&below / &denominator));
        }
        Rational::new(above, below)
    }
}
