//! Sums, term by term: `2x − y + 3`, `3⌊2n/5⌋`, `(x + y) % 7`.

use super::Printer;
use super::floors::Styled;
use super::phrase::{Phrase, Tightness};
use super::power::as_power;
use crate::arith::{Affine, Int, Rational, Sorts, Var};
use crate::budget::Limit;
use crate::syntax::text_product;

/// What a coefficient multiplies.
enum Factor {
    One,
    /// SMT-LIB must convert an integer that stands among reals.
    Variable {
        variable: Var,
        is_converted: bool,
    },
    /// A floor, or a remainder in brackets.
    Closed(Phrase),
}

/// SMT-LIB has no negative numerals, so what is added and what is taken away are listed apart.
#[derive(Default)]
struct Operands {
    count: usize,
    list: String,
}

impl Printer<'_> {
    pub fn number(&self, number: &Int) -> Result<Phrase, Limit> {
        self.terms(std::iter::empty(), number)
    }

    pub fn rational(&self, number: &Rational) -> Result<Phrase, Limit> {
        if number.is_integer() {
            return self.number(number.numer());
        }
        let (mut above, mut below) = (String::new(), String::new());
        self.magnitude(number.numer(), &mut above)?;
        self.magnitude(number.denom(), &mut below)?;
        let [text, latex, open, close] =
            if number.numer().is_negative() { ["−", "-", "(- ", ")"] } else { [""; 4] };
        Ok(Phrase {
            text: format!("{text}{above}/{below}"),
            latex: format!("{latex}\\frac{{{above}}}{{{below}}}"),
            smtlib: format!("{open}(/ {above} {below}){close}"),
            binding: Tightness::Tight,
        })
    }

    /// With its terms in the order given.
    pub fn sum(&self, form: &Affine) -> Result<Phrase, Limit> {
        self.side(form, false)
    }

    /// The same as one side of a relation, which may be between reals.
    pub(super) fn side(&self, form: &Affine, is_real: bool) -> Result<Phrase, Limit> {
        self.terms(
            form.terms.iter().map(|(variable, a)| (self.factor(*variable, is_real), a)),
            &form.constant,
        )
    }

    fn factor(&self, variable: Var, is_among_reals: bool) -> Factor {
        Factor::Variable { variable, is_converted: is_among_reals && !self.space.is_real(variable) }
    }

    /// With its constant in front, as in `5 − 23t`.
    pub fn offset_sum(&self, form: &Affine) -> Result<Phrase, Limit> {
        let constant = (!form.constant.is_zero()).then_some((Factor::One, &form.constant));
        let terms = form.terms.iter().map(|(variable, a)| (self.factor(*variable, false), a));
        self.terms(constant.into_iter().chain(terms).collect::<Vec<_>>().into_iter(), &Int::ZERO)
    }

    /// A sum over a positive number.
    pub fn over(&self, sum: Phrase, denominator: &Int) -> Result<Phrase, Limit> {
        if denominator.is_one() {
            return Ok(sum);
        }
        let below = self.number(denominator)?;
        let above = if sum.text.contains(' ') { sum.bracketed() } else { sum.clone() };
        Ok(Phrase {
            text: format!("{}/{}", above.text, below.text),
            latex: format!("\\frac{{{}}}{{{}}}", sum.latex, below.latex),
            smtlib: format!("(/ {} {})", sum.smtlib, below.smtlib),
            binding: Tightness::Tight,
        })
    }

    /// A linear form over a positive number, as the value of a variable.
    pub fn linear_term(&self, numerator: &Affine, denominator: &Int) -> Result<Phrase, Limit> {
        let is_real = numerator.variables().any(|variable| self.space.is_real(variable));
        if numerator.terms.is_empty() {
            return self.rational(&Rational::new(numerator.constant.clone(), denominator.clone()));
        }
        let sum = self.styled_sum(&Styled { linear: numerator.clone(), divisions: Vec::new(), is_real })?;
        self.over(sum, denominator)
    }

    /// With a positive term first, if it has one.
    pub(super) fn styled_sum(&self, form: &Styled) -> Result<Phrase, Limit> {
        let Styled { linear, divisions, is_real } = form;
        let mut terms: Vec<_> =
            linear.terms.iter().map(|(variable, a)| (self.factor(*variable, *is_real), a)).collect();
        for (division, a) in divisions {
            let mut phrase = self.division(division)?;
            if *is_real && !(division.is_leftover() && division.numerator.is_real) {
                phrase.smtlib = format!("(to_real {})", phrase.smtlib);
            }
            if form.lone_division().is_some() && a.is_one() && linear.constant.is_zero() {
                return Ok(phrase);
            }
            terms.push((Factor::Closed(if division.is_leftover() { phrase.bracketed() } else { phrase }), a));
        }
        match terms.iter().position(|(_, a)| !a.is_negative()) {
            Some(first) => terms[..=first].rotate_right(1),
            None if linear.constant > Int::ZERO => {
                terms.insert(0, (Factor::One, &linear.constant));
                return self.terms(terms.into_iter(), &Int::ZERO);
            }
            None => {}
        }
        self.terms(terms.into_iter(), &linear.constant)
    }

    /// Terms, each with whether it is taken away.
    pub(super) fn signed_sum(&self, summands: Vec<(Phrase, bool)>) -> Result<Phrase, Limit> {
        let signs = [Int::ONE, -Int::ONE];
        let signed =
            |(phrase, is_taken): (Phrase, bool)| (Factor::Closed(phrase), &signs[usize::from(is_taken)]);
        self.terms(summands.into_iter().map(signed), &Int::ZERO)
    }

    fn terms<'t>(
        &self,
        terms: impl ExactSizeIterator<Item = (Factor, &'t Int)>,
        constant: &'t Int,
    ) -> Result<Phrase, Limit> {
        let constant = (terms.len() == 0 || !constant.is_zero()).then_some((Factor::One, constant));
        let (mut text, mut latex, mut digits) = (String::new(), String::new(), String::new());
        let (mut added, mut taken) = (Operands::default(), Operands::default());
        for (factor, a) in terms.chain(constant) {
            let name = match &factor {
                Factor::One => None,
                Factor::Variable { variable, .. } => Some(self.name(*variable)),
                Factor::Closed(phrase) => Some(phrase),
            };
            let (text_sign, latex_sign) = match (text.is_empty(), a.is_negative()) {
                (true, false) => ("", ""),
                (true, true) => ("−", "-"),
                (false, false) => (" + ", " + "),
                (false, true) => (" − ", " - "),
            };
            digits.clear();
            if name.is_none() || !a.is_unit() {
                self.magnitude(a, &mut digits)?;
            }
            text += text_sign;
            let power = as_power(a, self.budget)?;
            match (&factor, name, power) {
                (_, None, Some((base, exponent))) => text += &format!("{base}^{exponent}"),
                (_, Some(name), Some((base, exponent))) => {
                    text += &format!("{base}^{exponent} {}", name.text)
                }
                (Factor::Variable { variable, .. }, _, None) if !digits.is_empty() => {
                    text += &text_product(&digits, &self.variables[*variable as usize].name)
                }
                (_, name, None) => text.extend([&digits[..], name.map_or("", |name| &name.text)]),
            }
            let raised = power.map(|(base, exponent)| format!("{base}^{{{exponent}}}"));
            latex.extend([
                latex_sign,
                raised.as_ref().unwrap_or(&digits),
                name.map_or("", |name| &name.latex),
            ]);
            let Operands { count, list } = if a.is_negative() { &mut taken } else { &mut added };
            *count += 1;
            let is_converted = matches!(factor, Factor::Variable { is_converted: true, .. });
            let [open, close] = if is_converted { ["(to_real ", ")"] } else { [""; 2] };
            match name {
                None => list.extend([" ", &digits]),
                Some(name) if digits.is_empty() => list.extend([" ", open, &name.smtlib, close]),
                Some(name) => list.extend([" (* ", &digits, " ", open, &name.smtlib, close, ")"]),
            }
            self.budget.fits(text.len() as u64 / 4)?;
        }
        let plus = if added.count > 1 { format!(" (+{})", added.list) } else { added.list };
        let smtlib = match (added.count, taken.count) {
            (_, 0) => plus[1..].to_owned(),
            (0, 2..) => format!("(- (+{}))", taken.list),
            _ => format!("(-{plus}{})", taken.list),
        };
        Ok(Phrase { text, latex, smtlib, binding: Tightness::Tight })
    }
}
