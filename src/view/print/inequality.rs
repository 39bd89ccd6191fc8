//! Inequalities as on a blackboard: `x + y ≤ 4`, `x < y`, `1 ≤ 2x − y ≤ 6`, `0 ≤ y ≤ 3x`.
//!
//! Each term goes to the side on which it is positive. Two bounds on one sum become a range, and
//! inequalities that share a side are strung together.

use num_integer::Integer;

use super::Printer;
use super::blackboard::{equality, relation};
use super::floors::{Division, Styled};
use super::phrase::{Phrase, Tightness};
use super::power::as_power;
use crate::arith::{Condition, Int, Quasi, Rational, Test, Var};
use crate::budget::Limit;

/// With more inequalities than this in one cell, no two are joined.
pub(super) const MOST_JOINED: usize = 32;

/// `terms[0] < terms[1] ≤ …`
struct Ladder {
    terms: Vec<Phrase>,
    /// For each sign, whether it is `<`.
    strict: Vec<bool>,
    /// Whether the first term, or the last, is a number. Nothing is strung on to one.
    starts_with_number: bool,
    ends_with_number: bool,
}

/// One end of the range of a sum.
struct RangeEnd {
    value: Rational,
    is_strict: bool,
}

impl Printer<'_> {
    /// The same form as a sum of variables, floors and remainders.
    pub fn quasi(&self, form: &Quasi) -> Result<Phrase, Limit> {
        self.styled_sum(&self.styled(form)?)
    }

    fn styled(&self, form: &Quasi) -> Result<Styled, Limit> {
        self.budget.spend(form.words() * (1 + 40 * u64::from(form.depth())))?;
        Ok(Styled::new(form, &self.space))
    }

    /// Any condition on its own.
    pub fn condition(&self, condition: &Condition) -> Result<Phrase, Limit> {
        let form = self.styled(&condition.form)?;
        let phrase = match &condition.test {
            Test::Positive | Test::NonNegative => match self.as_congruence(condition, &form)? {
                Some(phrase) => phrase,
                None => self.ladder(&form, condition.is_strict())?.phrase(),
            },
            Test::Zero | Test::NonZero if form.is_real => {
                self.real_equation(&form, condition.test == Test::Zero)?
            }
            Test::Zero | Test::NonZero => {
                let is_negative = form.coefficients().next().is_some_and(Int::is_negative);
                let form = if is_negative { form.with(|a| -a, -&form.linear.constant) } else { form };
                let right = form.with(|a| (-a).max(Int::ZERO), -&form.linear.constant);
                equality(
                    &self.styled_sum(&positive_part(&form))?,
                    &self.styled_sum(&right)?,
                    condition.test == Test::Zero,
                )
            }
            Test::Multiple(modulus) => {
                self.residue_of(&self.styled_sum(&form)?, &Int::ZERO, modulus, true)?
            }
        };
        self.charge(phrase.bytes())?;
        Ok(phrase)
    }

    /// `form = 0`, or its negation. A variable stands alone on the left if it can, as in `y = ⌊x⌋`.
    fn real_equation(&self, form: &Styled, holds: bool) -> Result<Phrase, Limit> {
        if let Some((division, _)) = form.lone_division().filter(|_| form.linear.constant.is_zero()) {
            return self.integrality(division, holds);
        }
        let lead = form.linear.terms.last().map(|(_, a)| a).or(form.coefficients().next());
        let sign = Int::from(if lead.is_some_and(Int::is_negative) { -1 } else { 1 });
        let form = form.with(|a| a * &sign, &form.linear.constant * &sign);
        let mut left = positive_part(&form);
        if form.linear.terms.last().is_some_and(|(_, a)| a.is_one()) && form.linear.terms.len() > 1 {
            left = Styled { is_real: true, ..Styled::default() };
            left.linear.terms.extend(form.linear.terms.last().cloned());
            let mut right = form.with(|a| -a, -&form.linear.constant);
            right.linear.terms.pop();
            return Ok(equality(&self.styled_sum(&left)?, &self.styled_sum(&right)?, holds));
        }
        let right = form.with(|a| (-a).max(Int::ZERO), -&form.linear.constant);
        let common = if right.coefficients().next().is_none() { self.common_factor(&left) } else { Int::ONE };
        let right = match common.is_one() {
            true => self.styled_sum(&right)?,
            false => self.rational(&Rational::new(right.linear.constant, common.clone()))?,
        };
        Ok(equality(&self.styled_sum(&left.with(|a| a / &common, Int::ZERO))?, &right, holds))
    }

    /// That a real quotient is an integer, or is none.
    fn integrality(&self, division: &Division, holds: bool) -> Result<Phrase, Limit> {
        let is_negative = division.numerator.coefficients().next().is_some_and(Int::is_negative);
        let mut division = if is_negative { division.mirrored() } else { division.clone() };
        division.numerator.linear.constant = division.numerator.linear.constant.mod_floor(&division.divisor);
        let Phrase { text, latex, smtlib, .. } = self.quotient(&division)?;
        let [sign, command] = if holds { ["∈", "\\in"] } else { ["∉", "\\notin"] };
        Ok(Phrase {
            text: format!("{text} {sign} ℤ"),
            latex: format!("{latex} {command} \\mathbb{{Z}}"),
            smtlib: if holds { format!("(is_int {smtlib})") } else { format!("(not (is_int {smtlib}))") },
            binding: Tightness::Relation,
        })
    }

    /// A bound on a remainder that leaves one value or all but one: `x % 7 ≥ 1` is `x ≢ 0 (mod 7)`,
    /// and `x − ⌊x⌋ > 0` is `x ∉ ℤ`.
    fn as_congruence(&self, inequality: &Condition, form: &Styled) -> Result<Option<Phrase>, Limit> {
        let Some((division, a)) = form.lone_division().filter(|(it, _)| it.is_leftover()) else {
            return Ok(None);
        };
        if division.numerator.is_real {
            let is_exact = form.linear.constant.is_zero() && a.is_negative() != inequality.is_strict();
            return is_exact.then(|| self.integrality(division, a.is_negative())).transpose();
        }
        let (last, constant) = (&division.divisor - Int::ONE, &form.linear.constant);
        let (residue, holds) = match a.to_i64() {
            _ if inequality.is_strict() => return Ok(None),
            Some(-1) if constant.is_zero() => (Int::ZERO, true),
            Some(1) if *constant == -&last => (last, true),
            Some(1) if *constant == -Int::ONE => (Int::ZERO, false),
            Some(-1) if constant + Int::ONE == last => (last, false),
            _ => return Ok(None),
        };
        let numerator = &division.numerator;
        let sign =
            if numerator.coefficients().next().is_some_and(Int::is_negative) { -Int::ONE } else { Int::ONE };
        let sum = self.styled_sum(&numerator.with(|a| a * &sign, Int::ZERO))?;
        let residue = ((residue - &numerator.linear.constant) * sign).mod_floor(&division.divisor);
        self.residue_of(&sum, &residue, &division.divisor, holds).map(Some)
    }

    /// The inequalities of a conjunction, those in few and early variables first.
    pub(super) fn inequalities(&self, mut inequalities: Vec<&Condition>) -> Result<Vec<Phrase>, Limit> {
        inequalities.sort_by_cached_key(|inequality| {
            let variables: Vec<Var> = inequality.form.variables();
            (inequality.form.depth(), variables.len(), variables)
        });
        if inequalities.len() > MOST_JOINED {
            return inequalities.into_iter().map(|inequality| self.condition(inequality)).collect();
        }
        let (mut ladders, mut phrases): (Vec<Ladder>, Vec<Phrase>) = (Vec::new(), Vec::new());
        while !inequalities.is_empty() {
            let first = inequalities.remove(0);
            let (form, opposite) = (self.styled(&first.form)?, primitive(&first.form).negated());
            let ladder = match inequalities.iter().position(|other| primitive(&other.form) == opposite) {
                Some(at) => self.range_of(first, inequalities.remove(at))?,
                None => match self.as_congruence(first, &form)? {
                    Some(phrase) => {
                        phrases.push(phrase);
                        continue;
                    }
                    None => self.ladder(&form, first.is_strict())?,
                },
            };
            string_on(&mut ladders, ladder);
        }
        let phrases: Vec<Phrase> = ladders.iter().map(Ladder::phrase).chain(phrases).collect();
        self.charge(phrases.iter().map(Phrase::bytes).sum())?;
        Ok(phrases)
    }

    /// `form ≥ 0`, or `form > 0`.
    fn ladder(&self, form: &Styled, mut is_strict: bool) -> Result<Ladder, Limit> {
        let (mut large, mut small) = (positive_part(form), positive_part(&form.with(|a| -a, Int::ZERO)));
        let mut constant = form.linear.constant.clone();
        let sizes = [small.coefficients().count(), large.coefficients().count()];
        let (small_term, large_term) = match sizes {
            [0, _] => {
                let common = self.common_factor(&large);
                let end = RangeEnd { value: Rational::new(-constant, common.clone()), is_strict };
                (self.rational(&end.value)?, self.styled_sum(&large.with(|a| a / &common, Int::ZERO))?)
            }
            [_, 0] => {
                let common = self.common_factor(&small);
                let end = self.upper_end(
                    RangeEnd { value: Rational::new(constant, common.clone()), is_strict },
                    form,
                )?;
                is_strict = end.is_strict;
                (self.styled_sum(&small.with(|a| a / &common, Int::ZERO))?, self.rational(&end.value)?)
            }
            _ => {
                // Over ℤ, x + 1 ≤ y is x < y, and x < y + 1 is x ≤ y.
                if !form.is_real && constant == Int::from(if is_strict { 1 } else { -1 }) {
                    (constant, is_strict) = (Int::ZERO, !is_strict);
                }
                let side = if constant.is_negative() { &mut small } else { &mut large };
                side.linear.constant = constant.abs();
                (self.styled_sum(&small)?, self.styled_sum(&large)?)
            }
        };
        let [starts_with_number, ends_with_number] = sizes.map(|size| size == 0);
        Ok(Ladder {
            terms: vec![small_term, large_term],
            strict: vec![is_strict],
            starts_with_number,
            ends_with_number,
        })
    }

    /// A lone real loses its coefficient: `3x ≥ 1` is `x ≥ 1/3`.
    fn common_factor(&self, sum: &Styled) -> Int {
        match (&sum.linear.terms[..], &sum.divisions[..]) {
            ([(_, a)], []) | ([], [(_, a)]) if sum.is_real => a.clone(),
            _ => Int::ONE,
        }
    }

    /// Over ℤ, `x < 10^18` reads better than eighteen nines.
    fn upper_end(&self, end: RangeEnd, sum: &Styled) -> Result<RangeEnd, Limit> {
        let next = end.value.numer() + Int::ONE;
        let is_better = !sum.is_real
            && end.value.is_integer()
            && !end.is_strict
            && as_power(&next, self.budget)?.is_some();
        Ok(if is_better { RangeEnd { value: next.into(), is_strict: true } } else { end })
    }

    /// Two inequalities that bound one sum from either side.
    fn range_of(&self, first: &Condition, second: &Condition) -> Result<Ladder, Limit> {
        let sum = self.styled(&primitive(&first.form))?;
        // Where the sum, without the constant that styling left in it, meets each bound.
        let end = |inequality: &Condition, sign: i32| {
            let scale = inequality.form.content(&Int::ZERO) * Int::from(sign);
            let value = Rational::new(-&inequality.form.linear.constant, scale) - &sum.linear.constant;
            RangeEnd { value, is_strict: inequality.is_strict() }
        };
        let (mut lower, mut upper, mut sum) =
            (end(first, 1), end(second, -1), sum.with(Int::clone, Int::ZERO));
        let negatives = sum.coefficients().filter(|a| a.is_negative()).count();
        let starts_negative = sum.coefficients().next().is_some_and(Int::is_negative);
        let is_all_negative = negatives == sum.coefficients().count();
        let is_below_zero = *upper.value.numer() <= Int::ZERO && negatives > 0;
        if is_all_negative || is_below_zero || starts_negative && lower.value.numer().is_negative() {
            let mirrored = |end: RangeEnd| RangeEnd { value: -end.value, ..end };
            (lower, upper, sum) = (mirrored(upper), mirrored(lower), sum.with(|a| -a, Int::ZERO));
        }
        let upper = self.upper_end(upper, &sum)?;
        Ok(Ladder {
            terms: vec![self.rational(&lower.value)?, self.styled_sum(&sum)?, self.rational(&upper.value)?],
            strict: vec![lower.is_strict, upper.is_strict],
            starts_with_number: true,
            ends_with_number: true,
        })
    }
}

/// The terms with a positive coefficient.
fn positive_part(form: &Styled) -> Styled {
    form.with(|a| a.clone().max(Int::ZERO), Int::ZERO)
}

/// Without its constant or a common factor.
fn primitive(form: &Quasi) -> Quasi {
    let common = form.content(&Int::ZERO);
    form.without_constant().map(|a| a / &common)
}

/// Adds a ladder to the list, joined to any that it shares an end with.
fn string_on(ladders: &mut Vec<Ladder>, mut new: Ladder) {
    let mut place = ladders.len();
    if let Some(at) = ladders.iter().position(|below| below.leads_to(&new)) {
        (new, place) = (ladders.remove(at).joined(new), at);
    }
    if let Some(at) = ladders.iter().position(|above| new.leads_to(above)) {
        (new, place) = (new.joined(ladders.remove(at)), place.min(at));
    }
    ladders.insert(place.min(ladders.len()), new);
}

impl Ladder {
    fn leads_to(&self, next: &Ladder) -> bool {
        !self.ends_with_number && self.terms.last().is_some_and(|last| last.text == next.terms[0].text)
    }

    fn joined(mut self, next: Ladder) -> Ladder {
        self.terms.extend(next.terms.into_iter().skip(1));
        self.strict.extend(next.strict);
        Ladder { ends_with_number: next.ends_with_number, ..self }
    }

    fn phrase(&self) -> Phrase {
        let signs = |is_strict: bool| if is_strict { ["<"; 3] } else { ["≤", "\\le", "<="] };
        match (&self.terms[..], &self.strict[..]) {
            ([number, sum], [true]) if self.starts_with_number => return relation(sum, [">"; 3], number),
            ([number, sum], [false]) if self.starts_with_number => {
                return relation(sum, ["≥", "\\ge", ">="], number);
            }
            _ => {}
        }
        let rungs = self
            .terms
            .windows(2)
            .zip(&self.strict)
            .map(|(pair, strict)| relation(&pair[0], signs(*strict), &pair[1]));
        let mut phrase = Phrase {
            smtlib: Phrase::and(rungs.collect()).smtlib,
            binding: Tightness::Relation,
            ..self.terms[0].clone()
        };
        for (term, is_strict) in self.terms[1..].iter().zip(&self.strict) {
            let [text, latex, _] = signs(*is_strict);
            phrase.text.extend([" ", text, " ", &term.text]);
            phrase.latex.extend([" ", latex, " ", &term.latex]);
        }
        phrase
    }
}
