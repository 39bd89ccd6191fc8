//! The linear factors of a polynomial: `n³ + 3n² + 2n` is `n(n + 1)(n + 2)`, and `m² − n²` is `(m − n)(m + n)`.
//!
//! Give all indeterminates but x some values. A linear factor with x then shows as a rational root, and
//! the polynomial's gradient there gives its coefficients. Division says whether it is a factor. With
//! unlucky values one may be missed.

use num_integer::Integer;
use num_traits::Zero;

use super::polynomial::{Indeterminate, Monomial, QuasiPolynomial};
use crate::arith::{Int, Rational};
use crate::budget::{Budget, Limit};

/// `content · Π factorᵉ`. Each factor has coprime integer coefficients, of which the first is positive.
pub(crate) struct Factored {
    pub content: Rational,
    /// All but the last are linear.
    pub factors: Vec<(QuasiPolynomial, u32)>,
}

impl QuasiPolynomial {
    /// It must not be 0.
    pub fn factored(&self, budget: &Budget) -> Result<Factored, Limit> {
        let (indeterminates, mut rest, mut factors) = (self.indeterminates(), self.primitive(), Vec::new());
        for (axis, x) in indeterminates.iter().enumerate() {
            let mut trial = TrialPoint::beside(&indeterminates);
            // By Gauss's lemma, a factor's coefficient of x divides those of the highest power of x.
            for root in rational_roots(&trial.restricted(&rest, x), &rest.leading_content(x), budget)? {
                trial.values[axis] = root;
                let tangent = trial.tangent(&rest, x, budget)?;
                let Some(factor) =
                    tangent.filter(|plane| trial.moved_along(plane, axis).value(&rest).is_zero())
                else {
                    continue;
                };
                let mut exponent = 0;
                while let Some(quotient) = rest.divided(&factor, budget)? {
                    (rest, exponent) = (quotient, exponent + 1);
                }
                factors.extend((exponent > 0).then_some((factor, exponent)));
            }
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let constant = factor.constant_term().to_integer();
            let slopes = factor.terms().iter().filter(|(monomial, _)| !monomial.is_empty());
            (
                slopes.clone().count(),
                !constant.is_zero(),
                slopes.cloned().collect::<Vec<_>>(),
                constant.abs(),
                constant,
            )
        });
        factors.extend((rest.degree() > 0).then_some((rest, 1)));
        Ok(Factored { content: &self.terms()[0].1 / &self.primitive().terms()[0].1, factors })
    }

    /// Its multiple with coprime integer coefficients, of which the first is positive.
    fn primitive(&self) -> QuasiPolynomial {
        let common = self.terms().iter().fold(Int::ZERO, |common, (_, a)| common.gcd(a.numer()));
        let is_negative = self.terms()[0].1.numer().is_negative();
        self.scaled(&Rational::new(self.denominator(), if is_negative { -common } else { common }))
    }

    /// The greatest common divisor of the coefficients with the highest power of x, which are integers.
    fn leading_content(&self, x: &Indeterminate) -> Int {
        let highest = self.terms().iter().map(|(monomial, _)| exponent(monomial, x)).max();
        let leading = self.terms().iter().filter(|(monomial, _)| Some(exponent(monomial, x)) == highest);
        leading.fold(Int::ZERO, |common, (_, a)| common.gcd(a.numer()))
    }

    fn derivative(&self, x: &Indeterminate) -> QuasiPolynomial {
        let term = |(monomial, a): &(Monomial, Rational)| {
            Some((without(monomial, x)?, a * Int::from(exponent(monomial, x))))
        };
        QuasiPolynomial::new(self.terms().iter().filter_map(term).collect())
    }

    /// The quotient by a linear polynomial, if nothing is left over.
    fn divided(&self, divisor: &QuasiPolynomial, budget: &Budget) -> Result<Option<QuasiPolynomial>, Limit> {
        let ((leading, a), mut rest, mut quotient) = (&divisor.terms()[0], self.clone(), Vec::new());
        while let Some((monomial, b)) = rest.terms().first() {
            budget.spend(rest.work())?;
            let Some(monomial) = without(monomial, &leading[0]) else { return Ok(None) };
            let term = QuasiPolynomial::new(vec![(monomial, b / a)]);
            rest = rest.minus(&term.times(divisor, budget)?);
            quotient.push(term);
        }
        Ok(Some(QuasiPolynomial::sum(quotient)))
    }
}

fn exponent(monomial: &Monomial, x: &Indeterminate) -> usize {
    monomial.iter().filter(|factor| *factor == x).count()
}

fn without(monomial: &Monomial, factor: &Indeterminate) -> Option<Monomial> {
    let at = monomial.iter().position(|each| each == factor)?;
    Some([&monomial[..at], &monomial[at + 1..]].concat())
}

/// A value for each indeterminate.
struct TrialPoint<'a> {
    indeterminates: &'a [Indeterminate],
    values: Vec<Rational>,
}

impl TrialPoint<'_> {
    /// With values that are in no simple relation.
    fn beside(indeterminates: &[Indeterminate]) -> TrialPoint<'_> {
        let values = (0..indeterminates.len()).map(|at| Int::from(17 + 14 * at + 9 * at * at).into());
        TrialPoint { indeterminates, values: values.collect() }
    }

    /// Another one at which a linear polynomial is 0, as it is at this.
    fn moved_along(&self, plane: &QuasiPolynomial, axis: usize) -> TrialPoint<'_> {
        let values =
            self.values.iter().zip(1_usize..).map(|(value, step)| value - Int::from(5 * step * step));
        let mut moved = TrialPoint { indeterminates: self.indeterminates, values: values.collect() };
        let slope = plane.derivative(&self.indeterminates[axis]).constant_term();
        moved.values[axis] = &moved.values[axis] - moved.value(plane) / slope;
        moved
    }

    fn product<'m>(
        &self,
        coefficient: &Rational,
        factors: impl Iterator<Item = &'m Indeterminate>,
    ) -> Rational {
        let value = |factor| &self.values[self.indeterminates.partition_point(|each| each < factor)];
        factors.fold(coefficient.clone(), |product, factor| product * value(factor))
    }

    fn value(&self, polynomial: &QuasiPolynomial) -> Rational {
        polynomial
            .terms()
            .iter()
            .fold(Rational::zero(), |sum, (monomial, a)| sum + self.product(a, monomial.iter()))
    }

    /// The coefficients of the powers of x, the lowest first.
    fn restricted(&self, polynomial: &QuasiPolynomial, x: &Indeterminate) -> Vec<Int> {
        let mut coefficients = vec![Int::ZERO; polynomial.degree() + 1];
        for (monomial, a) in polynomial.terms() {
            coefficients[exponent(monomial, x)] +=
                self.product(a, monomial.iter().filter(|factor| *factor != x)).numer();
        }
        coefficients.truncate(coefficients.iter().rposition(|a| !a.is_zero()).map_or(0, |last| last + 1));
        coefficients
    }

    /// The plane through this root along which the polynomial vanishes, if it does so along any with x.
    fn tangent(
        &self,
        polynomial: &QuasiPolynomial,
        x: &Indeterminate,
        budget: &Budget,
    ) -> Result<Option<QuasiPolynomial>, Limit> {
        // A repeated root is a simple one of some derivative.
        let (mut simple, mut slope) = (polynomial.clone(), polynomial.derivative(x));
        budget.spend(polynomial.work() * (polynomial.degree() * (2 + self.values.len())) as u64)?;
        while self.value(&slope).is_zero() {
            if slope.is_zero() {
                return Ok(None);
            }
            (simple, slope) = (slope.clone(), slope.derivative(x));
        }
        let mut terms = Vec::new();
        for (indeterminate, value) in self.indeterminates.iter().zip(&self.values) {
            let slope = self.value(&simple.derivative(indeterminate));
            terms.extend([(Vec::new(), -(&slope * value)), (vec![indeterminate.clone()], slope)]);
        }
        Ok(Some(QuasiPolynomial::new(terms).primitive()))
    }
}

fn evaluated(coefficients: &[Int], at: &Int) -> Int {
    coefficients.iter().rev().fold(Int::ZERO, |sum, a| sum * at + a)
}

/// Those whose denominator divides this one. The coefficients come with the lowest first, and the last is not 0.
fn rational_roots(coefficients: &[Int], denominator: &Int, budget: &Budget) -> Result<Vec<Rational>, Limit> {
    let [_, .., leading] = coefficients else { return Ok(Vec::new()) };
    // Their numerators are the integer roots of this one.
    let powers = (0..coefficients.len() as u32).rev().map(|exponent| denominator.pow(exponent));
    let scaled: Vec<Int> = coefficients.iter().zip(powers).map(|(a, power)| a * power).collect();
    // Fujiwara's bound.
    let bits = |(a, k): (&Int, u64)| (a.bits() + 1).saturating_sub(leading.bits()).div_ceil(k);
    let reach =
        Int::from(2).pow(1 + scaled.iter().rev().zip(0..).skip(1).map(bits).max().unwrap_or(0) as u32);
    let mut derivatives = vec![scaled];
    while let [_, higher @ ..] = &derivatives[derivatives.len() - 1][..]
        && higher.len() > 1
    {
        derivatives.push(higher.iter().zip(1_usize..).map(|(a, k)| a * Int::from(k)).collect());
    }
    // Between the integers beside its derivative's roots a polynomial is monotone, so halving finds its own.
    let mut marks = vec![-&reach, reach];
    for polynomial in derivatives.iter().rev() {
        let sign = |at: &Int| evaluated(polynomial, at).cmp(&Int::ZERO);
        for at in (1..marks.len()).rev() {
            let (mut low, mut high) = (marks[at - 1].clone(), marks[at].clone());
            let start = sign(&low);
            if start == sign(&high) {
                continue;
            }
            while &high - &low > Int::ONE {
                budget.spend((polynomial.len() as u64 * (2 + high.words() + low.words())).pow(2))?;
                let middle = (&low + &high) / Int::from(2);
                if sign(&middle) == start { low = middle } else { high = middle }
            }
            marks.splice(at..at, [low, high]);
        }
        marks.dedup();
    }
    marks.retain(|mark| evaluated(&derivatives[0], mark).is_zero());
    Ok(marks.into_iter().map(|root| Rational::new(root, denominator.clone())).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Affine, Quasi};

    #[test]
    fn a_product_of_linear_forms_comes_apart_again() {
        let budget = &Budget::unlimited();
        for seed in 0..200 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut linear = || {
                let terms = [(0, rng.i64(1..4)), (1, rng.i64(-2..3)), (2, rng.i64(-1..2))];
                let terms = terms.into_iter().map(|(variable, a)| (variable, a.into())).collect();
                QuasiPolynomial::from(&Quasi::from(Affine::new(terms, rng.i64(-9..10).into())))
            };
            let [a, b, c] = [(); 3].map(|()| linear());
            // Its first summand is at least 0, so this has no linear factor.
            let rest = c.times(&c, budget).unwrap().plus(&Rational::new(1.into(), 3.into()).into());
            let times = |product: QuasiPolynomial, factor| product.times(factor, budget).unwrap();
            let product = [&a, &b, &b].into_iter().fold(rest, times);
            let Factored { content, factors } = product.factored(budget).unwrap();
            let all =
                || factors.iter().flat_map(|(factor, times)| std::iter::repeat_n(factor, *times as usize));
            assert_eq!(
                all().fold(content.into(), |product: QuasiPolynomial, factor| product
                    .times(factor, budget)
                    .unwrap()),
                product
            );
            assert_eq!(Vec::from_iter(all().map(QuasiPolynomial::degree)), [1, 1, 1, 2], "{product:?}");
        }
    }
}
