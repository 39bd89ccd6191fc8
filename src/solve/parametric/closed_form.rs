//! A quasi-polynomial as a person would write it.
//!
//! Several ways are tried, and the shortest is kept: as it stands, in remainders, and as one polynomial
//! rounded down. Each is factored, if need be once a constant is set aside. So the ways to pay n with
//! coins of 1, 2 and 5, which come as a quadratic in n and five floors, become `⌊n(n + 8)/20⌋ + 1`.

use num_integer::Integer;
use num_traits::{One, Zero};

use super::domain::{Domains, conditions_of};
use super::periodic::ResidueTable;
use crate::arith::{Factored, Indeterminate, Int, Monomial, Quasi, QuasiPolynomial, Rational};
use crate::budget::Limit;
use crate::theory::{AnyCell, Point};

/// A polynomial of more terms than this is not factored.
const MOST_TERMS: usize = 60;
/// With more than this, no way to write its periodic parts would make it readable.
const MOST_PERIODIC_TERMS: usize = 200;
/// A form of so few characters is not worth a search for a shorter.
const SHORT: u64 = 10;
/// A constant is set aside only if that saves more characters than this.
const WORTH_AN_ADDEND: u64 = 1;
const WORTH_A_POWER: u64 = 3;
/// What writing the periodic parts anew may take: a few milliseconds.
const WORK_FOR_REMAINDERS: u64 = 4_000_000;

/// `content · Π factorᵉ / denominator + addend`, where the quotient may be rounded down.
#[derive(Clone, Debug)]
pub(crate) struct ClosedForm {
    /// The same function on its case, with no remainder and with floors of linear terms only.
    pub expanded: QuasiPolynomial,
    pub content: Int,
    /// With integer coefficients, and each with its exponent.
    pub factors: Vec<(QuasiPolynomial, u32)>,
    pub denominator: Int,
    pub is_rounded: bool,
    pub addend: Rational,
}

impl ClosedForm {
    /// As one sum over one number.
    pub(super) fn unfactored(expanded: QuasiPolynomial) -> ClosedForm {
        let denominator = expanded.denominator();
        let numerator = expanded.scaled(&denominator.clone().into());
        let (content, factors) = match expanded.degree() {
            0 => (numerator.constant_term().to_integer(), Vec::new()),
            _ => (Int::ONE, vec![(numerator, 1)]),
        };
        ClosedForm { expanded, content, factors, denominator, is_rounded: false, addend: Rational::zero() }
    }

    pub fn value(&self, point: &Point) -> Rational {
        let mut quotient = Rational::new(self.content.clone(), self.denominator.clone());
        for (factor, exponent) in &self.factors {
            let value = factor.value(|form| point.value(form));
            quotient = (0..*exponent).fold(quotient, |product, _| product * &value);
        }
        if self.is_rounded {
            quotient = quotient.numer().div_floor(quotient.denom()).into();
        }
        quotient + &self.addend
    }

    /// About how many characters it takes, without spaces.
    pub(super) fn printed_length(&self) -> u64 {
        let is_bare = self.factors.len() == 1 && self.content.is_one() && self.denominator.is_one();
        let factor = |(factor, exponent): &(QuasiPolynomial, u32)| {
            let has_brackets = factor.terms().len() > 1 && !(is_bare && *exponent == 1);
            polynomial_length(factor) + 2 * u64::from(has_brackets) + u64::from(*exponent > 1)
        };
        let number = |a: &Int, sign: u64| if a.is_unit() { 0 } else { sign + digits(a) };
        let addend = if self.addend.is_zero() {
            0
        } else {
            1 + digits(self.addend.numer()) + number(self.addend.denom(), 1)
        };
        self.factors.iter().map(factor).sum::<u64>().max(1)
            + number(&self.content, 0)
            + number(&self.denominator, 1)
            + 2 * u64::from(self.is_rounded)
            + addend
    }
}

fn digits(number: &Int) -> u64 {
    number
        .to_i64()
        .map_or(number.bits() * 3 / 10, |small| u64::from(small.unsigned_abs().max(1).ilog10()) + 1)
}

fn polynomial_length(polynomial: &QuasiPolynomial) -> u64 {
    let power = |run: &[Indeterminate]| {
        let base = match &run[0] {
            Indeterminate::Variable(_) => 1,
            Indeterminate::Floor(floor) | Indeterminate::Remainder(floor) => {
                let numerator = QuasiPolynomial::from(&floor.numerator);
                let own = 3 + digits(&floor.divisor) + 2 * u64::from(numerator.terms().len() > 1);
                // A floor inside a floor is a puzzle.
                own + polynomial_length(&numerator) * (1 + 2 * u64::from(floor.numerator.depth().min(1)))
            }
        };
        base + u64::from(run.len() > 1)
    };
    let term = |(monomial, a): &(Monomial, Rational)| {
        let coefficient = if a.numer().is_unit() && !monomial.is_empty() { 0 } else { digits(a.numer()) };
        1 + coefficient + monomial.chunk_by(|left, right| left == right).map(power).sum::<u64>()
    };
    // A sign in front is worse than one more character.
    let starts_with_minus = matches!(polynomial.terms(), [(_, a), _, _, ..] if a.numer().is_negative());
    polynomial.terms().iter().map(term).sum::<u64>().saturating_sub(1) + 2 * u64::from(starts_with_minus)
}

/// Writes terms for one case.
pub(super) struct Shortener<'a> {
    pub domains: Domains<'a>,
    /// It holds all of the case.
    pub cell: &'a AnyCell,
    /// One in the case.
    pub point: &'a Point,
    /// Whether all the terms are known to have integer values.
    pub is_integral: bool,
}

impl Shortener<'_> {
    pub fn shortest(&self, term: &QuasiPolynomial) -> Result<ClosedForm, Limit> {
        let Domains { space, budget } = self.domains;
        let restricted = self.domains.restricted(term, self.cell)?;
        let mut forms = vec![self.exact(&restricted)?];
        if restricted != *term {
            forms.push(self.exact(term)?);
        }
        let has_congruence =
            self.cell.lattice().is_some_and(|lattice| lattice.rows().iter().any(|row| !row.is_equation()));
        let mut expanded = restricted;
        if (has_congruence || forms[0].printed_length() > SHORT)
            && expanded.terms().len() <= MOST_PERIODIC_TERMS
            && let Some(table) = ResidueTable::new(&expanded, &conditions_of(self.cell), space, budget)?
        {
            let [least, greatest] = table.constants();
            let is_integral =
                self.is_integral || expanded.denominator().is_one() && !expanded.has_reals(space);
            let may_round = is_integral && least != greatest && &greatest - &least < Rational::one();
            let anew = |has_constants| {
                budget.attempt(WORK_FOR_REMAINDERS, || table.polynomial(has_constants, budget))
            };
            let growing =
                if may_round { anew(false)?.filter(|growing| !growing.denominator().is_one()) } else { None };
            if let Some(growing) = &growing {
                forms.push(self.rounded(growing, &greatest, &(least + Int::ONE))?);
            }
            forms.extend(table.sawtooth(space).map(|sawtooth| self.exact(&sawtooth)).transpose()?);
            // Floors of a higher degree are no shorter than one round all.
            if (growing.is_none() || expanded.degree() < 2)
                && let Some(whole) = anew(true)?
            {
                let in_floors = whole.in_floors(budget)?;
                // The printer writes a linear term's remainders by itself.
                forms.extend((whole.degree() > 1).then(|| self.exact(&whole)).transpose()?);
                forms.push(self.exact(&in_floors)?);
                expanded =
                    if in_floors.terms().len() < expanded.terms().len() { in_floors } else { expanded };
            }
        }
        if forms.iter().all(|form| form.printed_length() > 2 * SHORT) {
            forms.extend(self.in_a_quotient(&expanded)?);
        }
        let shortest = forms.into_iter().min_by_key(ClosedForm::printed_length).ok_or(Limit::SelfCheck)?;
        Ok(ClosedForm { expanded, ..shortest })
    }

    /// Where only `⌊n/m⌋` matters, as with coins of 1, 5 and 10, a form in that.
    fn in_a_quotient(&self, term: &QuasiPolynomial) -> Result<Option<ClosedForm>, Limit> {
        let (Domains { space, budget }, floors) = (self.domains, term.floors());
        let divisor = floors.iter().fold(Int::ZERO, |common, floor| common.gcd(&floor.divisor));
        let (&[variable], false) = (&term.variables()[..], divisor <= Int::ONE || term.has_reals(space))
        else {
            return Ok(None);
        };
        let with = |term: &QuasiPolynomial, value: &Quasi| {
            term.substituted(variable, value, &Int::ONE, space, budget)
        };
        let quotient = Quasi::variable(variable).floor(&divisor, space);
        let (inner, everywhere) = (with(term, &Quasi::variable(variable).scaled(&divisor))?, &AnyCell::top());
        if floors.iter().any(|floor| floor.has_reals() || floor.numerator.depth() > 0)
            || !self.domains.vanishes(&with(&inner, &quotient)?.minus(term), self.cell)?
        {
            return Ok(None);
        }
        let mut form = Shortener { cell: everywhere, ..*self }.shortest(&inner)?;
        for (factor, _) in &mut form.factors {
            *factor = with(factor, &quotient)?;
        }
        Ok(Some(form))
    }

    fn exact(&self, polynomial: &QuasiPolynomial) -> Result<ClosedForm, Limit> {
        let mut best = self.factored(polynomial)?;
        if best.factors.len() > 1 || polynomial.degree() < 2 {
            return Ok(best);
        }
        for addend in anchors(polynomial).into_iter().filter(|addend| !addend.is_zero()) {
            let other =
                ClosedForm { addend: addend.clone(), ..self.factored(&polynomial.minus(&addend.into()))? };
            let is_split = other.factors.iter().all(|(factor, _)| factor.degree() == 1);
            // A completed square shows where the polynomial turns.
            let is_power = other.factors.len() == 1;
            if is_split
                && other.printed_length() + WORTH_AN_ADDEND
                    < best.printed_length() + WORTH_A_POWER * u64::from(is_power)
            {
                best = other;
            }
        }
        Ok(best)
    }

    /// `⌊polynomial + c⌋`, for the best c from `low` up to but not including `high`.
    fn rounded(
        &self,
        polynomial: &QuasiPolynomial,
        low: &Rational,
        high: &Rational,
    ) -> Result<ClosedForm, Limit> {
        let mut forms = Vec::new();
        for inside in
            anchors(polynomial).into_iter().map(|anchor| -anchor).chain([low.clone(), low - low.floor()])
        {
            let addend = (low - &inside).ceil();
            if &inside + &addend < *high {
                let form = self.factored(&polynomial.plus(&inside.into()))?;
                forms.push(ClosedForm { is_rounded: true, addend, ..form });
            }
        }
        forms.into_iter().min_by_key(ClosedForm::printed_length).ok_or(Limit::SelfCheck)
    }

    fn factored(&self, polynomial: &QuasiPolynomial) -> Result<ClosedForm, Limit> {
        let plain = ClosedForm::unfactored(polynomial.clone());
        if polynomial.degree() < 2 || polynomial.terms().len() > MOST_TERMS {
            return Ok(plain);
        }
        let Factored { mut content, mut factors } = polynomial.factored(self.domains.budget)?;
        if let [(_, 1)] = factors[..] {
            return Ok(plain);
        }
        // `(n − m)(m + 1)` is easier to read than `−(m − n)(m + 1)`.
        for (factor, exponent) in &mut factors {
            if factor.value(|form| self.point.value(form)).numer().is_negative() {
                *factor = factor.scaled(&-Rational::one());
                content = if exponent.is_odd() { -content } else { content };
            }
        }
        Ok(ClosedForm {
            content: content.numer().clone(),
            denominator: content.denom().clone(),
            factors,
            ..plain
        })
    }
}

/// Constants without which a polynomial is likely to have a factor: its value at 0 and, in one variable, at
/// the mean of its roots, which completes a square.
fn anchors(polynomial: &QuasiPolynomial) -> Vec<Rational> {
    let mut anchors = vec![polynomial.constant_term()];
    if let ([_], [(first, a), (second, b), ..]) = (&polynomial.indeterminates()[..], polynomial.terms())
        && second.len() + 1 == first.len()
    {
        let mean = -b / (a * Int::from(first.len()));
        anchors.push(polynomial.value(|_: &Quasi| mean.clone()));
    }
    anchors
}
