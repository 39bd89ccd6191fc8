//! One statement, laid out as on a blackboard: `y = 2x + 1`, `x ≡ y (mod 3)`, `0 ≤ x ≤ 5`.

use num_integer::Integer;

use super::{Phrase, Printer, Statement, Tightness, shorten, unreduced};
use crate::arith::{Affine, Condition, Constraint, Int, Rational, Sorts, Test, Var};
use crate::budget::Limit;
use crate::theory::{Atom, Interval};

impl Printer<'_> {
    /// A conjunction much as it was read, with `x ≥ 1 ∧ x ≤ 5` as one range.
    pub fn atoms(&self, mut atoms: &[&Atom]) -> Result<Phrase, Limit> {
        let mut phrases = Vec::new();
        while let [first, rest @ ..] = atoms {
            atoms = rest;
            phrases.push(match (first, rest) {
                (Atom::AtLeast(v, lower), [Atom::AtMost(w, upper), rest @ ..]) if v == w && lower < upper => {
                    atoms = rest;
                    let side = Interval { lower: Some(lower.clone()), upper: Some(upper.clone()) };
                    self.statement(&Statement::Range(*v, side), true)?
                }
                (Atom::Condition(first), [Atom::Condition(second), rest @ ..])
                    if first.is_inequality() && second.is_inequality() =>
                {
                    match &self.inequalities(vec![first, second])?[..] {
                        [joined] => {
                            atoms = rest;
                            joined.clone()
                        }
                        _ => self.condition(first)?,
                    }
                }
                _ => self.atom(first)?,
            });
        }
        Ok(Phrase::and(phrases))
    }

    /// An atom much as it was read.
    pub fn atom(&self, atom: &Atom) -> Result<Phrase, Limit> {
        if let Atom::Linear(row) = atom
            && !self.typed.is_empty()
            && let Some(typed) = self.typed.get(&unreduced::residues(row))
        {
            return self.unreduced(typed);
        }
        self.literal(atom, true)
    }

    /// A cell in which some atoms fail.
    #[cfg(feature = "wasm")]
    pub fn term<'a>(
        &self,
        cell: &crate::theory::AnyCell,
        negated: impl Iterator<Item = &'a Atom>,
    ) -> Result<Phrase, Limit> {
        let inside = cell.meet(&self.universe, self.budget)?.ok_or(Limit::SelfCheck)?;
        let statements = self.statements_within(&inside, &self.universe)?;
        let positive = (!statements.is_empty()).then(|| self.conjunction(&statements));
        Ok(Phrase::and(
            positive
                .into_iter()
                .chain(negated.map(|atom| self.literal(atom, false)))
                .collect::<Result<_, _>>()?,
        ))
    }

    pub fn literal(&self, atom: &Atom, holds: bool) -> Result<Phrase, Limit> {
        let statement = match atom {
            Atom::Linear(row) if !row.is_equation() => {
                let signed = shorten::multiple(row, &Int::ONE);
                Statement::Linear(if signed.form.terms.is_empty() { row.clone() } else { signed }.into())
            }
            Atom::Linear(row) => Statement::Linear(row.clone().into()),
            Atom::Proposition(p) => Statement::Proposition(*p),
            Atom::AtMost(v, bound) => {
                Statement::Range(*v, Interval { lower: None, upper: Some(bound.clone()) })
            }
            Atom::AtLeast(v, bound) => {
                Statement::Range(*v, Interval { lower: Some(bound.clone()), upper: None })
            }
            Atom::Condition(condition) if holds => return self.condition(condition),
            Atom::Condition(Condition { form, test: Test::Zero }) => Statement::Equation(form.clone()),
            Atom::Condition(condition) => return Ok(self.condition(condition)?.not()),
        };
        self.statement(&statement, holds)
    }

    /// The statement if it `holds`, and otherwise its negation.
    pub fn statement(&self, statement: &Statement, holds: bool) -> Result<Phrase, Limit> {
        self.laid_out(statement, holds, false)
    }

    /// Beside other equations, one is solved for its pivot, which they do not mention.
    pub(super) fn laid_out(
        &self,
        statement: &Statement,
        holds: bool,
        in_system: bool,
    ) -> Result<Phrase, Limit> {
        if !holds && let Some(opposite) = statement.opposite() {
            return self.statement(&opposite, true);
        }
        let phrase = match statement {
            Statement::Proposition(p) if holds => self.name(*p).clone(),
            Statement::Proposition(p) => self.name(*p).not(),
            Statement::Linear(row) if row.is_equation() => self.equation(&row.form, holds, in_system)?,
            Statement::Linear(row) => self.congruence(row, holds)?,
            Statement::Range(variable, side) => self.range(*variable, side, holds)?,
            Statement::Equation(form) => {
                let test = if holds { Test::Zero } else { Test::NonZero };
                return self.condition(&Condition { form: form.clone(), test });
            }
            Statement::Inequality(inequality) => return self.condition(inequality),
        };
        self.charge(phrase.bytes())?;
        Ok(phrase)
    }

    fn equation(&self, form: &Affine, holds: bool, in_system: bool) -> Result<Phrase, Limit> {
        let (left, right) = match &form.terms[..] {
            [(variable, a)]
                if self.space.is_real(*variable) && !a.is_unit() && a.gcd(&form.constant).is_one() =>
            {
                (self.name(*variable).clone(), self.rational(&Rational::new(-&form.constant, a.clone()))?)
            }
            _ => {
                let (left, right) = sides(form, in_system);
                let is_real = form.variables().any(|variable| self.space.is_real(variable));
                (self.side(&left, is_real)?, self.side(&right, is_real)?)
            }
        };
        Ok(equality(&left, &right, holds))
    }

    fn congruence(&self, Constraint { form, modulus }: &Constraint, holds: bool) -> Result<Phrase, Limit> {
        let form = if form.terms[0].1.is_negative() { form.map(|a| -a) } else { form.clone() };
        let residue = (-&form.constant).mod_floor(modulus);
        let terms = Affine { terms: form.terms, constant: Int::ZERO };
        let whole = self.residue_of(&self.sum(&terms)?, &residue, modulus, holds)?;
        match &terms.terms[..] {
            [_, (_, second)] if residue.is_zero() && second.is_negative() => {
                let (left, right) = sides(&terms, false);
                Ok(congruent(
                    &self.sum(&left)?,
                    &self.sum(&right)?,
                    &self.number(modulus)?,
                    holds,
                    whole.smtlib,
                ))
            }
            _ => Ok(whole),
        }
    }

    /// `sum ≡ residue (mod modulus)`, for a residue in `[0, modulus)`, or its negation.
    pub fn residue_of(
        &self,
        sum: &Phrase,
        residue: &Int,
        modulus: &Int,
        holds: bool,
    ) -> Result<Phrase, Limit> {
        let (number, size, below) = (self.number(residue)?, self.number(modulus)?, residue - modulus);
        let smtlib = format!("(= (mod {} {}) {})", sum.smtlib, size.smtlib, number.smtlib);
        // −1 reads better than a long number just below the modulus.
        let right = if below.bits() + 6 < residue.bits() { self.number(&below)? } else { number };
        Ok(congruent(sum, &right, &size, holds, if holds { smtlib } else { format!("(not {smtlib})") }))
    }

    fn range(&self, variable: Var, side: &Interval, holds: bool) -> Result<Phrase, Limit> {
        let name = self.name(variable);
        let phrase = match (&side.lower, &side.upper) {
            (Some(a), Some(b)) if a == b => return Ok(equality(name, &self.number(a)?, holds)),
            (Some(a), Some(b)) => {
                let (lower, upper) = (self.number(a)?, self.number(b)?);
                Phrase {
                    text: format!("{} ≤ {} ≤ {}", lower.text, name.text, upper.text),
                    latex: format!("{} \\le {} \\le {}", lower.latex, name.latex, upper.latex),
                    smtlib: format!("(<= {} {} {})", lower.smtlib, name.smtlib, upper.smtlib),
                    binding: Tightness::Relation,
                }
            }
            (Some(a), None) => relation(name, ["≥", "\\ge", ">="], &self.number(a)?),
            (None, Some(b)) => relation(name, ["≤", "\\le", "<="], &self.number(b)?),
            (None, None) => Phrase::truth(true),
        };
        Ok(if holds { phrase } else { phrase.not() })
    }
}

pub(in crate::view) fn relation(left: &Phrase, [text, latex, smtlib]: [&str; 3], right: &Phrase) -> Phrase {
    Phrase {
        text: [&left.text, " ", text, " ", &right.text].concat(),
        latex: [&left.latex, " ", latex, " ", &right.latex].concat(),
        smtlib: ["(", smtlib, " ", &left.smtlib, " ", &right.smtlib, ")"].concat(),
        binding: Tightness::Relation,
    }
}

pub(super) fn congruent(
    left: &Phrase,
    right: &Phrase,
    modulus: &Phrase,
    holds: bool,
    smtlib: String,
) -> Phrase {
    let (text, latex) = if holds { ("≡", "\\equiv") } else { ("≢", "\\not\\equiv") };
    Phrase {
        text: format!("{} {text} {} (mod {})", left.text, right.text, modulus.text),
        latex: format!("{} {latex} {} \\pmod{{{}}}", left.latex, right.latex, modulus.latex),
        smtlib,
        binding: Tightness::Relation,
    }
}

pub(super) fn equality(left: &Phrase, right: &Phrase, holds: bool) -> Phrase {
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
