//! The words for inverses, residues and the joining of two congruences.

use num_integer::Integer;

use super::Writer;
use crate::arith::{Constraint, Int};
use crate::view::prose::say;
use crate::view::steps::by_hand::deduction::{ResidueClass, SolvedUnknown};
use crate::view::steps::by_hand::notation::{Line, congruent, equals, inline, listed, maths, number};
use crate::view::steps::{Prose, Written};

/// More than this are not listed in full.
const MOST_RESIDUES: i64 = 8;

impl Writer<'_> {
    pub(super) fn inverted(
        &self,
        congruence: &Constraint,
        inverse: &Int,
        class: &ResidueClass,
    ) -> (Prose, Vec<Line>) {
        let (a, b, modulus) = (congruence.pivot_coefficient(), -&congruence.form.constant, &class.modulus);
        let one = congruent(maths!("{} · {}", number(inverse), number(a)), &maths!("1"), modulus);
        let product =
            if b.is_one() { number(inverse) } else { maths!("{} · {}", number(inverse), number(&b)) };
        let residue = number(&class.residue);
        let right = if product == residue { residue } else { maths!("{} ≡ {}", product, residue) };
        (
            say!(
                "So {}: an inverse of {} is {}. Multiply both sides by it:",
                inline(&one),
                number(a),
                number(inverse)
            ),
            vec![congruent(self.notation.name(class.unknown), &right, modulus)],
        )
    }

    pub(super) fn residues(&self, class: &ResidueClass, modulus: &Int) -> (Prose, Vec<Line>) {
        let count = modulus.div_floor(&class.modulus);
        let nth = |at: Int| number(&(&class.residue + &class.modulus * at));
        let residues: Vec<Written> = match count.to_i64().filter(|count| *count <= MOST_RESIDUES) {
            Some(count) => (0..count).map(|at| nth(at.into())).collect(),
            None => vec![
                nth(Int::ZERO),
                nth(Int::ONE),
                Written { text: "…".into(), latex: "\\ldots".into() },
                nth(&count - Int::ONE),
            ],
        };
        let line = congruent(self.notation.name(class.unknown), &listed(&residues), modulus);
        (say!("Modulo {}, that makes {} solutions:", number(modulus), number(&count)), vec![line])
    }

    pub(super) fn joining(
        &self,
        [first, second]: &[ResidueClass; 2],
        value: &SolvedUnknown,
        congruence: &Constraint,
    ) -> (Prose, Vec<Line>) {
        let set = &self.notation;
        (
            say!(
                "Join {} and {}. The first says that {} for an integer {}. Put that into the second:",
                inline(&set.class(first)),
                inline(&set.class(second)),
                inline(&set.value(value)),
                set.name(value.numerator.terms[0].0)
            ),
            match first.residue.is_zero() {
                true => vec![set.row(congruence)],
                false => vec![
                    congruent(set.sum(&value.numerator), &number(&second.residue), &second.modulus),
                    set.row(congruence),
                ],
            },
        )
    }

    pub(super) fn joined(
        &self,
        parameter: &SolvedUnknown,
        value: &SolvedUnknown,
        class: &ResidueClass,
    ) -> (Prose, Vec<Line>) {
        let set = &self.notation;
        (
            say!(
                "So {} for an integer {}, and the two congruences are one:",
                inline(&set.value(parameter)),
                set.name(parameter.numerator.terms[0].0)
            ),
            vec![
                equals(
                    set.name(value.unknown),
                    &maths!(
                        "{} + {} · ({})",
                        number(&value.numerator.constant),
                        number(&value.numerator.terms[0].1),
                        set.sum(&parameter.numerator)
                    ),
                ),
                equals(maths!(""), &set.sum(&value.given(parameter).numerator)),
                set.class(class),
            ],
        )
    }
}
