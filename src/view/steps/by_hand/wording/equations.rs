//! The words for Euclid's algorithm and for one equation in integers.

use super::{NO_SOLUTION, Writer};
use crate::arith::{Affine, Constraint, Int};
use crate::view::prose::say;
use crate::view::steps::by_hand::deduction::SolvedUnknown;
use crate::view::steps::by_hand::euclid::{Euclid, EuclideanDivision};
use crate::view::steps::by_hand::notation::{Line, combination, equals, factor, listed, maths, number};
use crate::view::steps::{Prose, Written};

impl Writer<'_> {
    pub(super) fn indivisible(&self, row: &Constraint, divisor: &Int) -> Prose {
        if row.form.terms.is_empty() {
            return say!("That is false. {}", NO_SOLUTION);
        }
        let [left, _] = self.notation.row(row);
        let modulus = if row.is_equation() {
            Prose::default()
        } else {
            say!(" and the modulus {}", number(&row.modulus))
        };
        say!(
            "Now {} divides {}{}, but not {}. {}",
            number(divisor),
            left,
            modulus,
            number(&-&row.form.constant),
            NO_SOLUTION
        )
    }

    pub(super) fn merged(&self, pair: &Affine, multiple: &Affine, value: &SolvedUnknown) -> Prose {
        let set = &self.notation;
        let (factor, gcd) = &multiple.terms[0];
        let values = if gcd.is_one() {
            say!("every integer value")
        } else {
            say!("just the multiples of {} as values", number(gcd))
        };
        say!(
            "So {} takes {}. Put {}, for an integer {}. The solutions of that are, for any integer {}:",
            set.sum(pair),
            values,
            maths!("{} = {}", set.sum(pair), set.sum(multiple)),
            set.name(*factor),
            self.names(&Vec::from_iter(value.numerator.variables().filter(|variable| variable != factor)))
        )
    }

    pub(super) fn particular(
        &self,
        equation: &Affine,
        times: &Int,
        solution: &[Int; 2],
    ) -> (Prose, Vec<Line>) {
        let (set, right) = (&self.notation, -&equation.constant);
        let [(_, a), (_, b)] = [0, 1].map(|at| &equation.terms[at]);
        let [x, y] =
            [0, 1].map(|at| maths!("{} = {}", set.name(equation.terms[at].0), number(&solution[at])));
        let how = match times.is_one() {
            true => say!("That gives"),
            false if *times == right => say!("Multiply by {} to get", number(times)),
            false => say!("The gcd divides {}, so multiply by {} to get", number(&right), number(times)),
        };
        let template = if b.is_negative() { "{} · {} − {} · {}" } else { "{} · {} + {} · {}" };
        let sum = maths!(template, number(a), factor(&solution[0]), number(&b.abs()), factor(&solution[1]));
        (say!("{} one solution, {}:", how, listed(&[x, y])), vec![equals(sum, &number(&right))])
    }

    pub(super) fn family(&self, equation: &Affine, gcd: &Int, values: &[SolvedUnknown; 2]) -> Prose {
        let step = |at: usize| {
            let (step, other) = (&values[at].numerator.terms[0].1, equation.terms[1 - at].1.abs());
            let size = if gcd.is_one() {
                number(&other)
            } else {
                maths!("{}/{} = {}", number(&other), number(gcd), number(&step.abs()))
            };
            say!(
                "{} {} by {}",
                self.notation.name(values[at].unknown),
                if step.is_negative() { "falls" } else { "rises" },
                size
            )
        };
        let start = if equation.constant.is_zero() { "One solution has both unknowns 0. " } else { "" };
        say!(
            "{}The left side stays the same when {} and {}, and no smaller step does that. So the solutions are{}:",
            start,
            step(0),
            step(1),
            self.for_any(values)
        )
    }
}

pub(super) fn divisions(euclid: &Euclid) -> (Prose, Vec<Line>) {
    let line = |EuclideanDivision { dividend, quotient, divisor, remainder }: &EuclideanDivision| {
        equals(
            number(dividend),
            &maths!("{} · {} + {}", number(quotient), number(divisor), number(remainder)),
        )
    };
    let EuclideanDivision { dividend, divisor, .. } = &euclid.0[0];
    let gcd = Written { text: "gcd".into(), latex: "\\gcd".into() };
    let claim =
        maths!("{}({}) = {}", gcd, maths!("{}, {}", number(dividend), number(divisor)), number(euclid.gcd()));
    (say!("Euclid's algorithm gives {}, the last divisor:", claim), euclid.0.iter().map(line).collect())
}

pub(super) fn back_substitution(euclid: &Euclid) -> (Prose, Vec<Line>) {
    let (mut lines, mut earlier): (Vec<Line>, Option<[Int; 2]>) = (Vec::new(), None);
    for (EuclideanDivision { dividend, quotient, divisor, .. }, multiples) in euclid.way_back() {
        let remainder = maths!("{} − {} · {}", number(dividend), number(quotient), number(divisor));
        if let Some([of_divisor, of_remainder]) = &earlier {
            let substituted =
                combination([(of_divisor, number(divisor)), (of_remainder, maths!("({})", remainder))]);
            let collected =
                combination([(&multiples[0], number(dividend)), (&multiples[1], number(divisor))]);
            lines.extend([substituted, collected].map(|sum| equals(maths!(""), &sum)));
        } else {
            lines.push(equals(number(euclid.gcd()), &remainder));
        }
        earlier = Some(multiples);
    }
    let how = if lines.len() > 1 {
        "Work back up the divisions, replacing each remainder"
    } else {
        "Rearrange the first division"
    };
    (say!("{}:", how), lines)
}
