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
        }
    }
}

impl From<Rational> for QuasiPolynomial {
    fn from(constant: Rational) -> QuasiPolynomial {
        QuasiPolynomial::new(vec![(Vec::new(), constant)])
    }
}

impl From<&Quasi> for QuasiPolynomial {
    fn from(form: &Quasi) -> QuasiPolynomial {
        QuasiPolynomial::over(form, &Int::ONE)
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
            if let Err(at) = found.binary_search(indeterminate) {
                found.insert(at, indeterminate.clone());
            }
        }
        found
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

    /// Its value, given that of any form.
    pub fn value(&self, value_of: impl Fn(&Quasi) -> Rational) -> Rational {
        let indeterminates = self.indeterminates();
        let values: Vec<Rational> = indeterminates.iter().map(|each| value_of(&each.into())).collect();
        let value = |factor: &Indeterminate| &values[indeterminates.partition_point(|each| each < factor)];
        let term = |(monomial, a): &(Monomial, Rational)| {
            monomial.iter().map(value).fold(a.clone(), |product, b| product * b)
        };
        self.terms.iter().map(term).fold(Rational::zero(), |sum, term| sum + term)
    }
}
