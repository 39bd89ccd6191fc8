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
            let mut valuation = Valuation::beside(&indeterminates);
            for root in rational_roots(&valuation.restricted(&rest, x), budget)? {
                valuation.values[axis] = root;
                let Some(factor) = valuation.tangent(&rest, x, budget)? else { continue };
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

    fn derivative(&self, x: &Indeterminate) -> QuasiPolynomial {
        let term = |(monomial, a): &(Monomial, Rational)| {
            let exponent = monomial.iter().filter(|factor| *factor == x).count();
            Some((without(monomial, x)?, a * Int::from(exponent)))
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

fn without(monomial: &Monomial, factor: &Indeterminate) -> Option<Monomial> {
    let at = monomial.iter().position(|each| each == factor)?;
    Some([&monomial[..at], &monomial[at + 1..]].concat())
}

/// A value for each indeterminate.
struct Valuation<'a> {
    indeterminates: &'a [Indeterminate],
    values: Vec<Rational>,
}

impl Valuation<'_> {
    /// With values that are in no simple relation.
    fn beside(indeterminates: &[Indeterminate]) -> Valuation<'_> {
        let values = (0..indeterminates.len()).map(|at| Int::from(17 + 14 * at + 9 * at * at).into());
        Valuation { indeterminates, values: values.collect() }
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
            let exponent = monomial.iter().filter(|factor| *factor == x).count();
            coefficients[exponent] += self.product(a, monomial.iter().filter(|factor| *factor != x)).numer();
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

/// The coefficients come with the lowest first, and the last is not 0.
fn rational_roots(coefficients: &[Int], budget: &Budget) -> Result<Vec<Rational>, Limit> {
    let [lower @ .., leading] = coefficients else { return Ok(Vec::new()) };
    // The roots times the leading coefficient are those of this one, and so integers.
    let scaled = lower.iter().zip((0..lower.len() as u32).rev()).map(|(a, power)| a * leading.pow(power));
    let monic: Vec<Int> = scaled.chain([Int::ONE]).collect();
    // Fujiwara's bound.
    let bits = monic.iter().rev().zip(0..).skip(1).map(|(a, k)| a.bits().div_ceil(k)).max().unwrap_or(0);
    let reach = Int::from(2).pow(bits as u32 + 1);
    let mut derivatives = vec![monic];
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
    Ok(marks.into_iter().map(|root| Rational::new(root, leading.clone())).collect())
}
