//! Terms that multiply parameters: `n(n + 1)/2`, `⌊n(n + 8)/20⌋ + 1`.

use num_traits::Zero;

use super::Printer;
use super::floors::{Division, DivisionResult, Styled};
use super::phrase::{Phrase, Tightness};
use crate::arith::{Floor, Indeterminate, Int, Monomial, QuasiPolynomial, Rational, Sorts};
use crate::budget::Limit;
use crate::solve::parametric::{ClosedForm, GuardedSum};

/// One factor of a product.
struct RaisedFactor {
    base: Phrase,
    exponent: u32,
    is_real: bool,
}

fn term(text: String, latex: String, smtlib: String) -> Phrase {
    Phrase { text, latex, smtlib, binding: Tightness::Tight }
}

/// Whether a sign stands outside all brackets, so that it cannot be a factor as it is.
fn is_loose(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|character| {
        depth += i32::from("(⌊⌈".contains(character)) - i32::from(")⌋⌉".contains(character));
        depth == 0 && "+−%".contains(character)
    })
}

fn superscript(exponent: u32) -> String {
    let digit = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    exponent.to_string().bytes().filter_map(digit).collect()
}

/// In LaTeX the brackets grow with a floor inside.
fn bracketed(phrase: Phrase) -> Phrase {
    match phrase.latex.contains("\\frac") {
        true => Phrase { latex: format!("\\left({}\\right)", phrase.latex), ..phrase.bracketed() },
        false => phrase.bracketed(),
    }
}

impl Printer<'_> {
    pub fn guarded_sum(&self, GuardedSum(summands): &GuardedSum) -> Result<Phrase, Limit> {
        let mut phrases = Vec::new();
        for (cell, form) in summands {
            let value = self.closed_form(form)?;
            phrases.push(match cell.is_top() {
                true => value,
                false => {
                    let guard = self.cell(cell)?;
                    term(
                        format!("(if {} then {} else 0)", guard.text, value.text),
                        format!("[{}] \\cdot {}", guard.latex, bracketed(value.clone()).latex),
                        format!("(ite {} {} 0)", guard.smtlib, value.smtlib),
                    )
                }
            });
        }
        let phrase = match phrases.len() {
            1 => phrases.remove(0),
            _ => self.signed_sum(phrases.into_iter().map(|phrase| (phrase, false)).collect())?,
        };
        self.charge(phrase.bytes())?;
        Ok(phrase)
    }

    /// A term that is 0 or 1, as a formula.
    pub fn bit(&self, sum: &GuardedSum) -> Result<Phrase, Limit> {
        let Phrase { text, latex, smtlib, .. } = self.guarded_sum(sum)?;
        Ok(match &text[..] {
            "0" | "1" => Phrase::truth(text == "1"),
            _ => term(format!("({text} = 1)"), format!("({latex} = 1)"), format!("(= {smtlib} 1)")),
        })
    }

    fn closed_form(&self, form: &ClosedForm) -> Result<Phrase, Limit> {
        let ClosedForm { content, factors, denominator, is_rounded, addend, .. } = form;
        if let ([(factor, 1)], true) = (&factors[..], is_rounded)
            && let Some(numerator) = factor.linear_numerator()
        {
            let floor = numerator.scaled(content).floor(denominator, &self.space);
            if floor.floors.len() == 1 {
                return self.polynomial(&QuasiPolynomial::from(&floor).plus(&addend.clone().into()));
            }
        }
        let mut powers = Vec::new();
        for (factor, exponent) in factors {
            let is_real = factor.has_reals(&self.space);
            powers.push(RaisedFactor { base: self.polynomial(factor)?, exponent: *exponent, is_real });
        }
        // A sign may stand before a quotient, but not before one that is rounded.
        let is_negative = content.is_negative() && !is_rounded;
        let mut quotient = match &powers[..] {
            [RaisedFactor { base, exponent: 1, .. }] if content.is_one() => base.clone(),
            _ => self.product(&content.abs(), powers)?,
        };
        if content.is_negative() && *is_rounded {
            quotient = self.signed_sum(vec![(quotient, true)])?;
        }
        if !denominator.is_one() {
            let below = self.number(denominator)?;
            let above = if is_loose(&quotient.text) { quotient.bracketed().text } else { quotient.text };
            let (text, latex) = (
                format!("{above}/{}", below.text),
                format!("\\frac{{{}}}{{{}}}", quotient.latex, below.latex),
            );
            let operands = format!("{} {}", quotient.smtlib, below.smtlib);
            quotient = match is_rounded {
                true => term(
                    format!("⌊{text}⌋"),
                    format!("\\left\\lfloor {latex} \\right\\rfloor"),
                    format!("(div {operands})"),
                ),
                false => term(text, latex, format!("(/ {operands})")),
            };
        }
        let mut summands = vec![(quotient, is_negative)];
        if !addend.is_zero() {
            let magnitude = Rational::new_raw(addend.numer().abs(), addend.denom().clone());
            summands.insert(
                usize::from(!is_negative),
                (self.rational(&magnitude)?, addend.numer().is_negative()),
            );
        }
        self.signed_sum(summands)
    }

    /// Its coefficients are integers.
    fn polynomial(&self, polynomial: &QuasiPolynomial) -> Result<Phrase, Limit> {
        if let Some(form) = polynomial.linear_numerator().filter(|form| form.floors.len() < 2) {
            return self.styled_sum(&Styled::new(&form, &self.space).with_ceilings());
        }
        let mut summands = Vec::new();
        for (monomial, a) in polynomial.terms() {
            summands.push((self.product(&a.numer().abs(), self.powers(monomial)?)?, a.numer().is_negative()));
        }
        // Only a longer polynomial is easier to read in the order of its degrees than with a positive term first.
        if (summands.len() == 2 || polynomial.degree() == 1)
            && let Some(first) = summands.iter().position(|(_, is_taken)| !is_taken)
        {
            summands[..=first].rotate_right(1);
        }
        self.signed_sum(summands)
    }

    fn powers(&self, monomial: &Monomial) -> Result<Vec<RaisedFactor>, Limit> {
        let power = |run: &[Indeterminate]| {
            let division = |floor: &Floor, result| {
                let numerator = Styled::new(&floor.numerator, &self.space);
                self.division(&Division { numerator, divisor: floor.divisor.clone(), result })
            };
            let base = match &run[0] {
                Indeterminate::Variable(variable) => self.name(*variable).clone(),
                Indeterminate::Floor(floor) => division(floor, DivisionResult::Floor)?,
                Indeterminate::Remainder(floor) => division(floor, DivisionResult::Remainder)?,
            };
            Ok(RaisedFactor {
                base,
                exponent: run.len() as u32,
                is_real: !self.space.is_integral(&(&run[0]).into()),
            })
        };
        monomial.chunk_by(|left, right| left == right).map(power).collect()
    }

    /// The coefficient is not negative.
    fn product(&self, coefficient: &Int, powers: Vec<RaisedFactor>) -> Result<Phrase, Limit> {
        let number = self.number(coefficient)?;
        let (mut text, mut latex, mut operands) = (String::new(), String::new(), Vec::new());
        if powers.is_empty() || !coefficient.is_one() {
            (text, latex, operands) = (number.text, number.latex, vec![number.smtlib]);
        }
        let (has_reals, mut follows_name) = (powers.iter().any(|power| power.is_real), false);
        for RaisedFactor { base, exponent, is_real } in powers {
            let is_sum = is_loose(&base.text) || base.text.starts_with(|first: char| first.is_ascii_digit());
            let base = if is_sum { bracketed(base) } else { base };
            let is_name = !base.text.starts_with(['(', '⌊', '⌈']);
            // `nm` would be one name, `2e1` one number, and `10^6n` one power.
            let is_ambiguous = follows_name || text.contains('^') || base.text.starts_with(['e', 'E']);
            if is_name && is_ambiguous && !text.is_empty() {
                text.push('·');
            }
            text += &base.text;
            latex += if is_name && follows_name { "\\," } else { "" };
            if exponent > 1 {
                text += &superscript(exponent);
                latex += &format!("{{{}}}^{{{exponent}}}", base.latex);
            } else {
                latex += &base.latex;
            }
            let operand =
                if has_reals && !is_real { format!("(to_real {})", base.smtlib) } else { base.smtlib };
            operands.extend(std::iter::repeat_n(operand, exponent as usize));
            follows_name = true;
        }
        let smtlib =
            if operands.len() == 1 { operands.remove(0) } else { format!("(* {})", operands.join(" ")) };
        Ok(term(text, latex, smtlib))
    }
}
