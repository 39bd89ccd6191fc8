//! One floor, ceiling, remainder or fractional part: `⌊2n/5⌋`, `⌈x + 1/2⌉`, `(x + y) % 7`, `x − ⌊x⌋`.

use num_integer::Integer;

use super::Printer;
use super::floors::{Division, DivisionResult};
use super::phrase::{Phrase, Tightness};
use crate::arith::{Int, Rational};
use crate::budget::Limit;

fn tight(text: String, latex: String, smtlib: String) -> Phrase {
    Phrase { text, latex, smtlib, binding: Tightness::Tight }
}

impl Printer<'_> {
    /// In SMT-LIB it is a real just if it is the leftover of one.
    pub(super) fn division(&self, division: &Division) -> Result<Phrase, Limit> {
        let (is_real, quotient) = (division.numerator.is_real, self.quotient(division)?);
        let Phrase { text, latex, smtlib: term, .. } = &quotient;
        let floor = || {
            let smtlib = if is_real { format!("(to_int {term})") } else { term.clone() };
            tight(format!("⌊{text}⌋"), format!("\\left\\lfloor {latex} \\right\\rfloor"), smtlib)
        };
        let fraction = || format!("(- {term} (to_real (to_int {term})))");
        Ok(match division.result {
            DivisionResult::Floor => floor(),
            DivisionResult::Ceiling => tight(
                format!("⌈{text}⌉"),
                format!("\\left\\lceil {latex} \\right\\rceil"),
                match is_real {
                    true => format!("(- (to_int (- {term})))"),
                    false => format!("(- {})", self.quotient(&division.mirrored())?.smtlib),
                },
            ),
            DivisionResult::FractionalPart if division.numerator.coefficients().all(Int::is_negative) => {
                let mirrored = Division { result: DivisionResult::Ceiling, ..division.mirrored() };
                let (ceiling, term) = (self.division(&mirrored)?, self.quotient(&mirrored)?);
                let term = if term.text.contains(' ') { term.bracketed() } else { term };
                let (text, latex) = (
                    format!("{} − {}", ceiling.text, term.text),
                    format!("{} - {}", ceiling.latex, term.latex),
                );
                tight(text, latex, fraction())
            }
            DivisionResult::FractionalPart => {
                let floor = floor();
                tight(format!("{text} − {}", floor.text), format!("{latex} - {}", floor.latex), fraction())
            }
            DivisionResult::Remainder => {
                let (above, below) = (self.styled_sum(&division.numerator)?, self.number(&division.divisor)?);
                let smtlib = match is_real {
                    true => format!("(* {} {})", below.smtlib, fraction()),
                    false => format!("(mod {} {})", above.smtlib, below.smtlib),
                };
                let operand = if lone_coefficient(division).is_some_and(Int::is_one) {
                    above
                } else {
                    above.bracketed()
                };
                tight(
                    format!("{} % {}", operand.text, below.text),
                    format!("{} \\bmod {}", operand.latex, below.latex),
                    smtlib,
                )
            }
        })
    }

    /// `numerator / divisor`. In SMT-LIB that of an integer is rounded down already.
    pub(super) fn quotient(&self, division: &Division) -> Result<Phrase, Limit> {
        let Division { numerator, divisor, .. } = division;
        if divisor.is_one() {
            return self.styled_sum(numerator);
        }
        let (above, below) = (self.styled_sum(numerator)?, self.number(divisor)?);
        let smtlib =
            format!("({} {} {})", if numerator.is_real { "/" } else { "div" }, above.smtlib, below.smtlib);
        if numerator.is_real && numerator.coefficients().all(|a| a.is_multiple_of(divisor)) {
            let sum = self.styled_sum(&numerator.with(|a| a / divisor, Int::ZERO))?;
            let constant = &numerator.linear.constant;
            let size = self.rational(&Rational::new(constant.abs(), divisor.clone()))?;
            let [text, latex] = if constant.is_negative() { ["−", "-"] } else { ["+"; 2] };
            return Ok(tight(
                format!("{} {text} {}", sum.text, size.text),
                format!("{} {latex} {}", sum.latex, size.latex),
                smtlib,
            ));
        }
        let is_bare = lone_coefficient(division).is_some_and(|a| !a.is_negative());
        let operand = if is_bare { above.clone() } else { above.bracketed() };
        Ok(tight(
            format!("{}/{}", operand.text, below.text),
            format!("\\frac{{{}}}{{{}}}", above.latex, below.latex),
            smtlib,
        ))
    }
}

/// That of the numerator's one variable, if it has no other term and the coefficient is short.
fn lone_coefficient(Division { numerator, .. }: &Division) -> Option<&Int> {
    match (&numerator.linear.terms[..], numerator.divisions.is_empty()) {
        ([(_, a)], true) if numerator.linear.constant.is_zero() && a.words() == 1 => Some(a),
        _ => None,
    }
}
