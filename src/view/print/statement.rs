//! One condition, laid out as on a blackboard: `y = 2x + 1`, `x ≡ y (mod 3)`, `0 ≤ x ≤ 5`.

use num_integer::Integer;

use super::power::as_power;
use super::{Binding, Condition, Phrase, Printer, shorten};
use crate::arith::{Affine, Constraint, Int, Var};
use crate::budget::Limit;
use crate::syntax::text_product;
use crate::theory::{Atom, Side, Theory};

impl Printer<'_> {
    /// A conjunction much as it was read, with `x ≥ 1 ∧ x ≤ 5` as one range.
    pub fn atoms(&self, mut atoms: &[&Atom]) -> Result<Phrase, Limit> {
        let mut phrases = Vec::new();
        while let [first, rest @ ..] = atoms {
            atoms = rest;
            phrases.push(match (first, rest) {
                (Atom::AtLeast(v, lower), [Atom::AtMost(w, upper), rest @ ..]) if v == w && lower < upper => {
                    atoms = rest;
                    let side = Side { lower: Some(lower.clone()), upper: Some(upper.clone()) };
                    self.statement(&Condition::Range(*v, side), true)?
                }
                _ => self.atom(first)?,
            });
        }
        Ok(Phrase::and(phrases))
    }

    /// An atom much as it was read.
    pub fn atom(&self, atom: &Atom) -> Result<Phrase, Limit> {
        let condition = match atom {
            Atom::Linear(row) if !row.is_equation() => {
                let signed = shorten::multiple(row, &Int::ONE);
                Condition::Linear(if signed.form.terms.is_empty() { row.clone() } else { signed }.into())
            }
            _ => atom.into(),
        };
        self.statement(&condition, true)
    }

    /// The condition if it `holds`, and otherwise its negation.
    pub fn statement(&self, condition: &Condition, holds: bool) -> Result<Phrase, Limit> {
        self.laid_out(condition, holds, false)
    }

    /// Beside other equations, one is solved for its pivot, which they do not mention.
    pub(super) fn laid_out(
        &self,
        condition: &Condition,
        holds: bool,
        in_system: bool,
    ) -> Result<Phrase, Limit> {
        if !holds && let Some(opposite) = condition.opposite() {
            return self.statement(&opposite, true);
        }
        let phrase = match condition {
            Condition::Proposition(p) if holds => self.name(*p).clone(),
            Condition::Proposition(p) => self.name(*p).not(),
            Condition::Linear(row) if row.is_equation() => self.equation(&row.form, holds, in_system)?,
            Condition::Linear(row) => self.congruence(row, holds)?,
            Condition::Range(variable, side) => self.range(*variable, side, holds)?,
        };
        self.charge(phrase.bytes())?;
        Ok(phrase)
    }

    fn equation(&self, form: &Affine, holds: bool, in_system: bool) -> Result<Phrase, Limit> {
        let (left, right) = match &form.terms[..] {
            [(variable, a)]
                if self.theory == Theory::Real && !a.is_unit() && a.gcd(&form.constant).is_one() =>
            {
                let numerator = if a.is_negative() { form.constant.clone() } else { -&form.constant };
                (self.name(*variable).clone(), self.quotient(&numerator, a)?)
            }
            _ => {
                let (left, right) = sides(form, in_system);
                (self.sum(&left)?, self.sum(&right)?)
            }
        };
        Ok(equality(&left, &right, holds))
    }

    fn congruence(&self, Constraint { form, modulus }: &Constraint, holds: bool) -> Result<Phrase, Limit> {
        let form = if form.terms[0].1.is_negative() { form.map(|a| -a) } else { form.clone() };
        let residue = (-&form.constant).mod_floor(modulus);
        let terms = Affine { terms: form.terms, constant: Int::ZERO };
        let (sum, number, size) = (self.sum(&terms)?, self.number(&residue)?, self.number(modulus)?);
        let smtlib = format!("(= (mod {} {}) {})", sum.smtlib, size.smtlib, number.smtlib);
        let below = &residue - modulus;
        let (left, right) = match &terms.terms[..] {
            [_, (_, second)] if residue.is_zero() && second.is_negative() => {
                let (left, right) = sides(&terms, false);
                (self.sum(&left)?, self.sum(&right)?)
            }
            _ if below.bits() + 6 < residue.bits() => (sum, self.number(&below)?),
            _ => (sum, number),
        };
        let (text, latex) = if holds { ("≡", "\\equiv") } else { ("≢", "\\not\\equiv") };
        Ok(Phrase {
            text: format!("{} {text} {} (mod {})", left.text, right.text, size.text),
            latex: format!("{} {latex} {} \\pmod{{{}}}", left.latex, right.latex, size.latex),
            smtlib: if holds { smtlib } else { format!("(not {smtlib})") },
            binding: Binding::Relation,
        })
    }

    fn range(&self, variable: Var, side: &Side, holds: bool) -> Result<Phrase, Limit> {
        let name = self.name(variable);
        let phrase = match (&side.lower, &side.upper) {
            (Some(a), Some(b)) if a == b => return Ok(equality(name, &self.number(a)?, holds)),
            (Some(a), Some(b)) => {
                let (lower, upper) = (self.number(a)?, self.number(b)?);
                Phrase {
                    text: format!("{} ≤ {} ≤ {}", lower.text, name.text, upper.text),
                    latex: format!("{} \\le {} \\le {}", lower.latex, name.latex, upper.latex),
                    smtlib: format!("(<= {} {} {})", lower.smtlib, name.smtlib, upper.smtlib),
                    binding: Binding::Relation,
                }
            }
            (Some(a), None) => relation(name, ["≥", "\\ge", ">="], &self.number(a)?),
            (None, Some(b)) => relation(name, ["≤", "\\le", "<="], &self.number(b)?),
            (None, None) => Phrase::truth(true),
        };
        Ok(if holds { phrase } else { phrase.not() })
    }

    pub fn number(&self, number: &Int) -> Result<Phrase, Limit> {
        self.sum(&Affine { terms: Vec::new(), constant: number.clone() })
    }

    fn quotient(&self, numerator: &Int, denominator: &Int) -> Result<Phrase, Limit> {
        let (mut above, mut below) = (String::new(), String::new());
        self.magnitude(numerator, &mut above)?;
        self.magnitude(denominator, &mut below)?;
        let [text, latex, open, close] =
            if numerator.is_negative() { ["−", "-", "(- ", ")"] } else { [""; 4] };
        Ok(Phrase {
            text: format!("{text}{above}/{below}"),
            latex: format!("{latex}\\frac{{{above}}}{{{below}}}"),
            smtlib: format!("{open}(/ {above} {below}){close}"),
            binding: Binding::Tight,
        })
    }

    pub fn sum(&self, form: &Affine) -> Result<Phrase, Limit> {
        let constant = (form.terms.is_empty() || !form.constant.is_zero()).then_some((None, &form.constant));
        let (mut text, mut latex, mut digits) = (String::new(), String::new(), String::new());
        // SMT-LIB has no negative numerals, so what is added and what is taken away are listed apart.
        let mut signed = [(0, String::new()), (0, String::new())];
        for (variable, a) in form.terms.iter().map(|(v, a)| (Some(*v), a)).chain(constant) {
            let name = variable.map(|variable| self.name(variable));
            let signs = match (text.is_empty(), a.is_negative()) {
                (true, false) => ("", ""),
                (true, true) => ("−", "-"),
                (false, false) => (" + ", " + "),
                (false, true) => (" − ", " - "),
            };
            digits.clear();
            if name.is_none() || !a.is_unit() {
                self.magnitude(a, &mut digits)?;
            }
            text += signs.0;
            let power = as_power(a, self.budget)?;
            match (variable, power) {
                (None, Some((base, exponent))) => text += &format!("{base}^{exponent}"),
                (Some(v), Some((base, exponent))) => {
                    text += &format!("{base}^{exponent} {}", self.name(v).text)
                }
                (None, None) => text += &digits,
                (Some(v), None) if digits.is_empty() => text += &self.name(v).text,
                (Some(v), None) => text += &text_product(&digits, &self.variables[v as usize].name),
            }
            let raised = power.map(|(base, exponent)| format!("{base}^{{{exponent}}}"));
            latex.extend([signs.1, raised.as_ref().unwrap_or(&digits), name.map_or("", |name| &name.latex)]);
            let (count, list) = &mut signed[usize::from(a.is_negative())];
            *count += 1;
            match name {
                None => list.extend([" ", &digits]),
                Some(name) if digits.is_empty() => list.extend([" ", &name.smtlib]),
                Some(name) => list.extend([" (* ", &digits, " ", &name.smtlib, ")"]),
            }
            self.budget.fits(text.len() as u64 / 4)?;
        }
        let [(count, added), (taken_count, taken)] = signed;
        let added = if count > 1 { format!(" (+{added})") } else { added };
        let smtlib = match (count, taken_count) {
            (_, 0) => added[1..].to_owned(),
            (0, 2..) => format!("(- (+{taken}))"),
            _ => format!("(-{added}{taken})"),
        };
        Ok(Phrase { text, latex, smtlib, binding: Binding::Tight })
    }
}

fn relation(left: &Phrase, [text, latex, smtlib]: [&str; 3], right: &Phrase) -> Phrase {
    Phrase {
        text: [&left.text, " ", text, " ", &right.text].concat(),
        latex: [&left.latex, " ", latex, " ", &right.latex].concat(),
        smtlib: ["(", smtlib, " ", &left.smtlib, " ", &right.smtlib, ")"].concat(),
        binding: Binding::Relation,
    }
}

fn equality(left: &Phrase, right: &Phrase, holds: bool) -> Phrase {
    if holds {
        return relation(left, ["="; 3], right);
    }
    let phrase = relation(left, ["≠", "\\neq", "="], right);
    Phrase { smtlib: format!("(not {})", phrase.smtlib), ..phrase }
}

/// The two sides of `form = 0`, each starting with a positive term if it has one.
fn sides(form: &Affine, for_pivot: bool) -> (Affine, Affine) {
    let terms = &form.terms;
    let negatives = terms.iter().filter(|term| term.1.is_negative()).count();
    let mixed = negatives > 0 && negatives < terms.len();
    let alone =
        |a: &Int| a.is_unit() && if a.is_negative() { negatives == 1 } else { negatives + 1 == terms.len() };
    let subject = match &terms[..] {
        _ if !mixed => None,
        [first, second] if first.1.is_unit() && second.1.is_unit() && form.constant.is_zero() => Some(first),
        [.., pivot] if for_pivot && pivot.1.is_unit() => Some(pivot),
        _ => terms.iter().rfind(|term| alone(&term.1)),
    };
    let negated = match subject {
        None if mixed && !form.constant.is_zero() => !form.constant.is_negative(),
        _ => subject.unwrap_or(&terms[0]).1.is_negative(),
    };
    let (mut left, mut right) = (Affine::default(), Affine::default());
    for (variable, a) in terms {
        let a = if negated { -a } else { a.clone() };
        let moves =
            subject.map_or(a.is_negative() && form.constant.is_zero(), |subject| subject.0 != *variable);
        if moves { right.terms.push((*variable, -a)) } else { left.terms.push((*variable, a)) }
    }
    for side in [&mut left, &mut right] {
        if let Some(first) = side.terms.iter().position(|term| !term.1.is_negative()) {
            side.terms[..=first].rotate_right(1);
        }
    }
    right.constant = if negated { form.constant.clone() } else { -&form.constant };
    (left, right)
}
