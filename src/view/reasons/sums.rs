//! Facts and their sums, laid out so that a reader can add them side by side.
//!
//! A fact has its variables on one side, the first with a positive coefficient, and its number on the other.
//! In a sum of inequalities all point the same way, so `x ≥ 3` may become `3 ≤ x`.

use std::rc::Rc;

use num_traits::Zero;

use crate::arith::{Affine, Int, Rational};
use crate::budget::Limit;
use crate::reason::{Derivation, Fact, Sign};
use crate::view::print::{Phrase, Printer, relation};
use crate::view::prose::{Prose, say};

/// Whether the form's first variable has a positive coefficient.
pub(super) fn rises(form: &Affine) -> bool {
    form.terms.first().is_some_and(|(_, a)| !a.is_negative())
}

pub(super) fn quoted(phrase: &Phrase) -> Prose {
    Prose::whole(&phrase.text, &phrase.latex)
}

/// The variables and the number of `form = 0`, as they stand on its two sides.
pub(super) fn sides(form: &Affine) -> (Affine, Int) {
    let form = if rises(form) { form.clone() } else { form.map(|a| -a) };
    (Affine { terms: form.terms, constant: Int::ZERO }, -form.constant)
}

/// `lesser ≤ greater`, or with `≥` if it is to start from the greater.
pub(super) fn compared([lesser, greater]: [&Phrase; 2], sign: Sign, from_greater: bool) -> Phrase {
    let signs = match (sign, from_greater) {
        (Sign::Zero, _) => ["=", "=", "="],
        (Sign::NonNegative, false) => ["≤", "\\le", "<="],
        (Sign::NonNegative, true) => ["≥", "\\ge", ">="],
        (Sign::Positive, false) => ["<", "<", "<"],
        (Sign::Positive, true) => [">", ">", ">"],
    };
    if from_greater { relation(greater, signs, lesser) } else { relation(lesser, signs, greater) }
}

/// Those that are taken once come first, since "2 times A and B" could be read in two ways.
fn plain_first<'a>(parts: &'a [(Int, Rc<Derivation>)], once: &Int) -> Vec<&'a (Int, Rc<Derivation>)> {
    let (plain, others): (Vec<_>, Vec<_>) = parts.iter().partition(|(multiple, _)| multiple.abs() == *once);
    [plain, others].concat()
}

/// The multiples of facts that make a sum.
pub(super) struct Summands {
    pub added: Vec<Prose>,
    pub subtracted: Vec<Prose>,
    /// What the numbers come to on the lesser side and on the greater.
    pub numbers: [Rational; 2],
}

impl Printer<'_> {
    /// With its variables on the left.
    pub(super) fn fact(&self, fact: &Fact) -> Result<Phrase, Limit> {
        self.facing(&fact.form, fact.sign, rises(&fact.form))
    }

    fn facing(&self, form: &Affine, sign: Sign, from_greater: bool) -> Result<Phrase, Limit> {
        let (variables, number) = sides(form);
        let [variables, number] = [&self.sum(&variables)?, &self.number(&number)?];
        Ok(compared(if rises(form) { [number, variables] } else { [variables, number] }, sign, from_greater))
    }

    /// A number in a sentence. Only plain digits need no marks round them.
    pub(super) fn amount(&self, number: &Rational) -> Result<Prose, Limit> {
        let phrase = self.rational(number)?;
        Ok(if phrase.text.bytes().all(|byte| byte.is_ascii_digit()) {
            say!(&phrase.text)
        } else {
            quoted(&phrase)
        })
    }

    fn multiple_of(&self, multiple: &Rational, fact: &Phrase) -> Result<Prose, Limit> {
        Ok(match multiple.is_integer() && multiple.numer().is_one() {
            true => quoted(fact),
            false => say!("{} times {}", self.amount(multiple)?, quoted(fact)),
        })
    }

    /// Each multiple is divided by `divisor`. An equation that is taken away is turned round and added.
    pub(super) fn inequality_summands(
        &self,
        parts: &[(Int, Rc<Derivation>)],
        divisor: &Int,
        from_greater: bool,
    ) -> Result<Summands, Limit> {
        let (mut added, mut numbers) = (Vec::new(), [Rational::zero(), Rational::zero()]);
        for (multiple, line) in plain_first(parts, divisor) {
            let form =
                if multiple.is_negative() { line.fact.form.map(|a| -a) } else { line.fact.form.clone() };
            let multiple = Rational::new(multiple.abs(), divisor.clone());
            added.push(self.multiple_of(&multiple, &self.facing(&form, line.fact.sign, from_greater)?)?);
            let side = &mut numbers[usize::from(!rises(&form))];
            *side = &*side + multiple * sides(&form).1;
        }
        Ok(Summands { added, subtracted: Vec::new(), numbers })
    }

    /// The signs are those that give `sum` as [`Printer::fact`] writes it, or with a positive number if it is only that.
    pub(super) fn equation_summands(
        &self,
        parts: &[(Int, Rc<Derivation>)],
        sum: &Affine,
    ) -> Result<Summands, Limit> {
        let is_as_written = if sum.terms.is_empty() { sum.constant.is_negative() } else { rises(sum) };
        let numbers = [Rational::zero(), sum.constant.abs().into()];
        let mut summands = Summands { added: Vec::new(), subtracted: Vec::new(), numbers };
        for (multiple, line) in plain_first(parts, &Int::ONE) {
            let is_added = (multiple.is_negative() != rises(&line.fact.form)) == is_as_written;
            let list = if is_added { &mut summands.added } else { &mut summands.subtracted };
            list.push(self.multiple_of(&multiple.abs().into(), &self.fact(&line.fact)?)?);
        }
        Ok(summands)
    }
}
