//! A set of integer points in the notation of isl: `{ [x] : (x + 1) mod 2 = 0 and not (x - 3 = 0) }`.
//!
//! Also an answer in parameters, as barvinok's `card` and isl's `lexmin` give it: `[n] -> { n - 1 : n - 2 >= 0 }`.

use num_traits::One;
use rustc_hash::FxHashSet;

use super::layers::Frame;
use super::print::{Printer, in_reading_order};
use crate::arith::{Condition, Quasi, QuasiPolynomial, Rational, Test, Var};
use crate::budget::Limit;
use crate::sdf::{Chain, Layer};
use crate::solve::parametric::{CaseOutcome, FormulaCase, GuardedSum, Piecewise};
use crate::theory::{AnyCell, Atom, Theory, Variable, VariableSort};

/// isl reads them in any case of letters.
const KEYWORDS: [&str; 18] = [
    "and", "ceil", "ceild", "exists", "false", "floor", "floord", "implies", "infinity", "infty", "max",
    "min", "mod", "nan", "not", "or", "rat", "true",
];

struct IslWriter<'a> {
    printer: &'a Printer<'a>,
    names: Vec<String>,
}

/// Only where all the variables are integers.
pub(super) fn isl(chain: &Chain<AnyCell>, printer: &Printer) -> Result<Option<String>, Limit> {
    let Some(writer) = IslWriter::new(printer) else { return Ok(None) };
    Ok(Some(format!("{{ [{}] : {} }}", writer.names.join(", "), writer.set(chain)?)))
}

/// The frame is that of the parameters. isl has no way to say that there are solutions but no first one, and
/// its points are linear.
pub(super) fn piecewise(piecewise: &Piecewise, frame: Frame) -> Result<Option<String>, Limit> {
    let Some(writer) = IslWriter::new(frame.printer) else { return Ok(None) };
    let mut pieces = Vec::new();
    for FormulaCase { when, outcome, .. } in &piecewise.cases {
        let when = writer.set(when)?;
        match outcome {
            // isl adds up the pieces that overlap.
            CaseOutcome { value: Some(GuardedSum(summands)), .. } => {
                for (cell, form) in summands {
                    let guard = if cell.is_top() {
                        when.clone()
                    } else {
                        format!("({when}) and {}", writer.cell(cell)?)
                    };
                    pieces.push(format!("{} : {guard}", writer.polynomial(&form.expanded)?));
                }
            }
            CaseOutcome { at: Some(at), .. } => {
                let mut entries = Vec::new();
                for (_, form) in at.iter().flat_map(|GuardedSum(summands)| summands) {
                    let Some(numerator) = form.expanded.linear_numerator() else { return Ok(None) };
                    let (sum, denominator) = (writer.sum(&numerator)?, form.expanded.denominator());
                    entries.push(match denominator.is_one() {
                        true => sum,
                        false => format!("({sum})/{}", frame.printer.integer(&denominator)?),
                    });
                }
                pieces.push(format!("[{}] : {when}", entries.join(", ")));
            }
            _ => return Ok(None),
        }
    }
    let parameters: Vec<&str> = frame.variables.iter().map(|at| &writer.names[*at as usize][..]).collect();
    Ok(Some(format!("[{}] -> {{ {} }}", parameters.join(", "), pieces.join("; "))))
}

/// A variable keeps its name if isl can read that, and is otherwise named for its position.
fn names(variables: &[Variable]) -> Vec<String> {
    let is_readable = |name: &str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
            && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name))
    };
    let taken: FxHashSet<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    let name = |(position, Variable { name, .. }): (usize, &Variable)| {
        let mut others = (0..).map(|length| format!("i{position}{}", "_".repeat(length)));
        match is_readable(name) {
            true => name.clone(),
            false => others.find(|other| !taken.contains(other.as_str())).unwrap_or_default(),
        }
    };
    variables.iter().enumerate().map(name).collect()
}

fn any(mut alternatives: Vec<String>) -> String {
    match alternatives.len() {
        0 | 1 => alternatives.pop().unwrap_or_else(|| "false".into()),
        _ => format!("({})", alternatives.join(") or (")),
    }
}

impl<'a> IslWriter<'a> {
    fn new(printer: &'a Printer<'a>) -> Option<IslWriter<'a>> {
        let is_over_integers = matches!(printer.shown, Theory::Int | Theory::Nat | Theory::Bounds)
            && printer.variables.iter().all(|variable| variable.sort == VariableSort::Int);
        is_over_integers.then(|| IslWriter { printer, names: names(printer.variables) })
    }

    fn set(&self, chain: &Chain<AnyCell>) -> Result<String, Limit> {
        let mut differences = Vec::new();
        for pair in chain.layers().chunks(2) {
            differences.push(match pair {
                [outer, inner] => format!("({}) and not ({})", self.union(outer)?, self.union(inner)?),
                _ => self.union(&pair[0])?,
            });
        }
        Ok(any(differences))
    }

    fn union(&self, layer: &Layer<AnyCell>) -> Result<String, Limit> {
        in_reading_order(layer.cells())
            .into_iter()
            .map(|cell| self.cell(cell))
            .collect::<Result<_, _>>()
            .map(any)
    }

    fn cell(&self, cell: &AnyCell) -> Result<String, Limit> {
        let atoms = cell.atoms();
        let conditions = atoms.iter().filter_map(Atom::condition).map(|it| self.condition(&it));
        let text = conditions.collect::<Result<Vec<_>, _>>()?.join(" and ");
        self.printer.budget.spend(cell.words() + text.len() as u64)?;
        Ok(if text.is_empty() { "true".into() } else { text })
    }

    fn polynomial(&self, polynomial: &QuasiPolynomial) -> Result<String, Limit> {
        let mut terms = Vec::new();
        for (monomial, a) in polynomial.terms() {
            let mut factors = Vec::new();
            for run in monomial.chunk_by(|left, right| left == right) {
                let base = self.sum(&(&run[0]).into())?;
                factors.push(if run.len() == 1 { base } else { format!("{base}^{}", run.len()) });
            }
            terms.push((a.clone(), factors.join("*")));
        }
        self.combination(terms)
    }

    fn condition(&self, Condition { form, test }: &Condition) -> Result<String, Limit> {
        let sum = self.sum(form)?;
        Ok(match test {
            Test::Multiple(modulus) => format!("({sum}) mod {} = 0", self.printer.integer(modulus)?),
            Test::Positive => sum + " > 0",
            Test::NonNegative => sum + " >= 0",
            Test::Zero => sum + " = 0",
            Test::NonZero => sum + " != 0",
        })
    }

    fn sum(&self, Quasi { linear, floors }: &Quasi) -> Result<String, Limit> {
        let name = |variable: &Var| self.names[*variable as usize].clone();
        let mut terms: Vec<(Rational, String)> =
            linear.terms.iter().map(|(variable, a)| (a.clone().into(), name(variable))).collect();
        for (floor, a) in floors {
            let divisor = self.printer.integer(&floor.divisor)?;
            terms.push((a.clone().into(), format!("floor(({})/{divisor})", self.sum(&floor.numerator)?)));
        }
        terms.extend((!linear.constant.is_zero()).then(|| (linear.constant.clone().into(), String::new())));
        self.combination(terms)
    }

    /// Coefficients, each with its factor. The constant has an empty one.
    fn combination(&self, terms: Vec<(Rational, String)>) -> Result<String, Limit> {
        let mut sum = String::from(if terms.is_empty() { "0" } else { "" });
        for (at, (a, factor)) in terms.into_iter().enumerate() {
            sum += [["", "-"], [" + ", " - "]][usize::from(at > 0)][usize::from(a.numer().is_negative())];
            let magnitude = Rational::new_raw(a.numer().abs(), a.denom().clone());
            if factor.is_empty() || !magnitude.is_one() {
                sum += &self.printer.fraction(&magnitude)?;
                sum += if factor.is_empty() { "" } else { "*" };
            }
            sum += &factor;
        }
        self.printer.budget.spend(sum.len() as u64)?;
        Ok(sum)
    }
}
