//! How a working is set: products with a dot, lines aligned at their relations, and augmented matrices.
//! The LaTeX needs no package.

use num_traits::{One, Zero};

use super::deduction::{ResidueClass, SolvedUnknown};
use super::matrix::{Matrix, RowOperation};
use crate::arith::{Affine, Condition, Constraint, Int, Rational, Var};
use crate::budget::Limit;
use crate::view::print::Printer;
use crate::view::prose::Sayable;
use crate::view::steps::{Prose, Written};

const SIGNS: [(char, &str); 10] = [
    ('·', "\\cdot"),
    ('−', "-"),
    ('≡', "\\equiv"),
    ('≥', "\\ge"),
    ('≤', "\\le"),
    ('⇔', "\\;\\Leftrightarrow\\;"),
    ('⇒', "\\;\\Rightarrow\\;"),
    ('←', "\\leftarrow"),
    ('↔', "\\leftrightarrow"),
    (',', ",\\;"),
];

/// Fills each `{}` of a template of the project's own signs with the next piece of mathematics.
macro_rules! maths {
    ($template:expr $(, $piece:expr)* $(,)?) => {
        $crate::view::steps::by_hand::notation::filled($template, &[$(&$piece),*])
    };
}
pub(super) use maths;

pub(super) fn filled(template: &str, pieces: &[&Written]) -> Written {
    let (mut text, mut latex, mut pieces) = (String::new(), String::new(), pieces.iter());
    for signs in template.split("{}") {
        text += signs;
        latex += &SIGNS.iter().fold(signs.to_owned(), |signs, (sign, command)| signs.replace(*sign, command));
        if let Some(piece) = pieces.next() {
            text += &piece.text;
            latex += &piece.latex;
        }
    }
    Written { text, latex }
}

impl Sayable for Written {
    fn said(&self) -> Prose {
        Prose::whole(&self.text, &self.latex)
    }
}

/// What stands before its first relation, and the rest.
pub(super) type Line = [Written; 2];

pub(super) fn equals(left: Written, right: &Written) -> Line {
    [left, maths!("= {}", right)]
}

pub(super) fn inline([left, rest]: &Line) -> Written {
    maths!("{} {}", left, rest)
}

pub(super) fn listed(items: &[Written]) -> Written {
    items[1..].iter().fold(items[0].clone(), |list, item| maths!("{}, {}", list, item))
}

/// Numbers here are short enough to write without a budget.
pub(super) fn number(number: &Int) -> Written {
    maths!(&number.to_string().replace('-', "−"))
}

/// In brackets if it is negative.
pub(super) fn factor(value: &Int) -> Written {
    maths!(if value.is_negative() { "({})" } else { "{}" }, number(value))
}

/// With a slash, which keeps the rows of a matrix evenly spaced.
pub(super) fn slashed(value: &Rational) -> Written {
    let above = number(value.numer());
    if value.is_integer() { above } else { maths!("{}/{}", above, number(value.denom())) }
}

/// `left ≡ right (mod modulus)`.
pub(super) fn congruent(left: Written, right: &Written, modulus: &Int) -> Line {
    let modulus = Written { text: format!("(mod {modulus})"), latex: format!("\\pmod{{{modulus}}}") };
    [left, maths!("≡ {} {}", right, modulus)]
}

/// A sum of terms, each with whether it is taken away.
pub(super) fn signed_sum(terms: Vec<(bool, Written)>) -> Written {
    let mut sum = maths!("0");
    for (at, (is_negative, term)) in terms.into_iter().enumerate() {
        sum = match at {
            0 => maths!(if is_negative { "−{}" } else { "{}" }, term),
            _ => maths!(if is_negative { "{} − {}" } else { "{} + {}" }, sum, term),
        };
    }
    sum
}

/// `3 · 30 − 1 · 84`, from two multiples of which one is positive.
pub(super) fn combination(mut terms: [(&Int, Written); 2]) -> Written {
    if terms[0].0.is_negative() {
        terms.reverse();
    }
    let term = |(multiple, of): (&Int, Written)| {
        (multiple.is_negative(), maths!("{} · {}", number(&multiple.abs()), of))
    };
    signed_sum(terms.map(term).into())
}

fn magnitude(value: &Rational) -> Rational {
    Rational::new_raw(value.numer().abs(), value.denom().clone())
}

/// A fraction times a letter, as a term of a sum.
fn multiple(coefficient: &Rational, letter: &Written) -> (bool, Written) {
    let size = magnitude(coefficient);
    let (above, below) = (size.numer(), size.denom());
    let term = match size.is_integer() {
        true if size.is_one() => letter.clone(),
        // `2e1` would be twenty.
        true => {
            maths!(if letter.text.starts_with(['e', 'E']) { "{} {}" } else { "{}{}" }, number(above), letter)
        }
        false => Written {
            text: format!("({above}/{below}){}", letter.text),
            latex: format!("\\frac{{{above}}}{{{below}}}{}", letter.latex),
        },
    };
    (coefficient.numer().is_negative(), term)
}

pub(super) fn operation(operation: &RowOperation) -> Written {
    let row = |at: &usize| {
        let digits = (at + 1).to_string();
        let lowered = digits.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')));
        Written { text: ['R'].into_iter().chain(lowered).collect(), latex: format!("R_{{{digits}}}") }
    };
    let (target, terms) = match operation {
        RowOperation::Swap(first, second) => return maths!("{} ↔ {}", row(first), row(second)),
        RowOperation::Scale(target, by) => (target, vec![multiple(by, &row(target))]),
        RowOperation::Add { target, multiple: by, source } => {
            (target, vec![(false, row(target)), multiple(by, &row(source))])
        }
    };
    maths!("{} ← {}", row(target), signed_sum(terms))
}

fn width(written: &Written) -> usize {
    written.text.chars().count()
}

pub(super) fn aligned(lines: &[Line]) -> Written {
    let margin = lines.iter().map(|[left, _]| width(left)).max().unwrap_or(0);
    let line = |[left, rest]: &Line| {
        (format!("{:>margin$} {}", left.text, rest.text), format!("{} & {{}}{}", left.latex, rest.latex))
    };
    let (text, latex): (Vec<String>, Vec<String>) = lines.iter().map(line).unzip();
    // Fractions in neighbouring lines would touch.
    let between = if latex.iter().any(|line| line.contains("\\frac")) { " \\\\[3pt] " } else { " \\\\ " };
    Written {
        text: text.join("\n"),
        latex: format!("\\begin{{array}}{{r@{{}}l}}{}\\end{{array}}", latex.join(between)),
    }
}

pub(super) fn augmented(matrix: &Matrix) -> Written {
    let rows: Vec<Vec<Written>> = matrix.iter().map(|row| row.iter().map(slashed).collect()).collect();
    let last = rows[0].len() - 1;
    let line = |row: &Vec<Written>| {
        let padded = |at: usize| {
            format!("{:>1$}", row[at].text, rows.iter().map(|row| width(&row[at])).max().unwrap_or(0))
        };
        let latex: Vec<&str> = row.iter().map(|entry| &entry.latex[..]).collect();
        (
            format!("[ {} | {} ]", Vec::from_iter((0..last).map(padded)).join("  "), padded(last)),
            latex.join(" & "),
        )
    };
    let (text, latex): (Vec<String>, Vec<String>) = rows.iter().map(line).unzip();
    let (columns, latex) = ("r".repeat(last), latex.join(" \\\\ "));
    Written {
        text: text.join("\n"),
        latex: format!("\\left[\\begin{{array}}{{{columns}|r}}{latex}\\end{{array}}\\right]"),
    }
}

/// Writes what has variables in it.
pub(super) struct Typesetter<'a>(pub &'a Printer<'a>);

impl Typesetter<'_> {
    pub fn name(&self, variable: Var) -> Written {
        self.0.name(variable).clone().into()
    }

    /// With its constant in front, and over a positive number.
    fn quotient(&self, form: &Affine, denominator: &Int) -> Written {
        let over = |a: &Int| Rational::new(a.clone(), denominator.clone());
        let constant = over(&form.constant);
        let size = match magnitude(&constant) {
            size if size.is_integer() => number(size.numer()),
            size => {
                Written { latex: format!("\\frac{{{}}}{{{}}}", size.numer(), size.denom()), ..slashed(&size) }
            }
        };
        let constant = (!constant.is_zero()).then(|| (constant.numer().is_negative(), size));
        let terms = form.terms.iter().map(|(variable, a)| multiple(&over(a), &self.name(*variable)));
        signed_sum(constant.into_iter().chain(terms).collect())
    }

    pub fn sum(&self, form: &Affine) -> Written {
        self.quotient(form, &Int::ONE)
    }

    pub fn value(&self, value: &SolvedUnknown) -> Line {
        equals(self.name(value.unknown), &self.quotient(&value.numerator, &value.denominator))
    }

    pub fn values(&self, values: &[SolvedUnknown]) -> Vec<Line> {
        values.iter().map(|value| self.value(value)).collect()
    }

    /// With its constant on the right.
    pub fn row(&self, Constraint { form, modulus }: &Constraint) -> Line {
        let left = self.sum(&Affine { terms: form.terms.clone(), constant: Int::ZERO });
        let right = number(&-&form.constant);
        if modulus.is_zero() { equals(left, &right) } else { congruent(left, &right, modulus) }
    }

    pub fn class(&self, class: &ResidueClass) -> Line {
        congruent(self.name(class.unknown), &number(&class.residue), &class.modulus)
    }

    /// With 0 on the right.
    pub fn against_zero(&self, inequality: &Condition) -> Written {
        maths!(if inequality.is_strict() { "{} > 0" } else { "{} ≥ 0" }, self.sum(&inequality.form.linear))
    }

    pub fn inequality(&self, inequality: &Condition) -> Result<Written, Limit> {
        Ok(self.0.condition(inequality)?.into())
    }
}
