//! New lines from old: sums, roundings, and the sums that the simplex finds.

use std::rc::Rc;

use num_integer::Integer;

use crate::arith::{Affine, Inequality, Int, Relaxation};
use crate::budget::{Budget, Limit};
use crate::reason::{Derivation, Fact, Inference, Sign};

pub(super) type Multiples = Vec<(Int, Rc<Derivation>)>;

pub(super) fn given(fact: Fact) -> Rc<Derivation> {
    Rc::new(Derivation { fact, inference: Inference::Given })
}

/// With the multiples in lowest terms.
pub(super) fn sum(mut parts: Multiples) -> Rc<Derivation> {
    let common = parts.iter().fold(Int::ZERO, |common, (multiple, _)| common.gcd(multiple));
    parts.iter_mut().for_each(|(multiple, _)| *multiple = &*multiple / &common);
    if let [(multiple, only)] = &parts[..]
        && multiple.is_one()
    {
        return only.clone();
    }
    let add = |sum: Affine, (multiple, line): &(Int, Rc<Derivation>)| {
        sum.combined(&Int::ONE, &line.fact.form, multiple)
    };
    let sign = parts.iter().map(|(_, line)| line.fact.sign).max().unwrap_or(Sign::Zero);
    Rc::new(Derivation {
        fact: Fact { form: parts.iter().fold(Affine::default(), add), sign },
        inference: Inference::Sum(parts),
    })
}

/// Of a line in integers that has a variable: that its form is at least 0, in lowest terms.
pub(super) fn rounded(line: &Rc<Derivation>) -> Rc<Derivation> {
    let Fact { form, sign } = &line.fact;
    let common = form.content(&Int::ZERO);
    if common.is_one() && *sign != Sign::Positive {
        return line.clone();
    }
    let constant = (&form.constant - Int::from(i32::from(*sign == Sign::Positive))).div_floor(&common);
    let fact = Fact { form: Affine { constant, ..form.map(|a| a / &common) }, sign: Sign::NonNegative };
    Rc::new(Derivation { fact, inference: Inference::Rounded(line.clone()) })
}

/// Some lines over ℚ. Each has a variable.
#[derive(Clone)]
pub(super) struct Relaxed<'a> {
    relaxation: Relaxation,
    lines: &'a [Rc<Derivation>],
    /// For each inequality of the relaxation, the position of its line, and whether it is an equation's other half.
    origins: Vec<(usize, bool)>,
}

impl<'a> Relaxed<'a> {
    pub fn new(lines: &'a [Rc<Derivation>], budget: &Budget) -> Result<Relaxed<'a>, Limit> {
        let (mut relaxation, mut origins) = (Relaxation::default(), Vec::new());
        for (at, line) in lines.iter().enumerate() {
            let Fact { form, sign } = &line.fact;
            relaxation.add(&Inequality { form: form.clone(), strict: *sign == Sign::Positive }, budget)?;
            origins.push((at, false));
            if *sign == Sign::Zero {
                relaxation.add(&Inequality { form: form.map(|a| -a), strict: false }, budget)?;
                origins.push((at, true));
            }
        }
        Ok(Relaxed { relaxation, lines, origins })
    }

    /// A sum with no variable that is false, which by Farkas's lemma there is just if there is no solution.
    /// An inequality that was added later takes part, but is left out of the sum.
    pub fn contradiction(&mut self, budget: &Budget) -> Result<Option<Rc<Derivation>>, Limit> {
        let Some(conflict) = self.relaxation.conflict(budget)? else { return Ok(None) };
        let mut multiples = vec![Int::ZERO; self.lines.len()];
        for (handle, multiple) in conflict {
            if let Some(&(at, is_opposite)) = self.origins.get(handle) {
                multiples[at] += &if is_opposite { -multiple } else { multiple };
            }
        }
        let parts = multiples.into_iter().zip(self.lines.iter().cloned());
        Ok(Some(sum(parts.filter(|(multiple, _)| !multiple.is_zero()).collect())))
    }

    /// The least integer that a form in integers can be, by the lines over ℚ, of which there must be a solution.
    pub fn least_integer(&mut self, form: &Affine, budget: &Budget) -> Result<Option<Int>, Limit> {
        Ok(self.relaxation.least(form, budget)?.map(|least| least.rounded_up().value.to_integer()))
    }

    /// A sum which says, once it is rounded, that such a form in lowest terms is at least that integer.
    pub fn lower_bound(&self, form: &Affine, least: &Int, budget: &Budget) -> Result<Rc<Derivation>, Limit> {
        let mut below = self.clone();
        let form = form.shortfall(&(least - Int::ONE).into());
        below.relaxation.add(&Inequality { form, strict: false }, budget)?;
        below.contradiction(budget)?.ok_or(Limit::SelfCheck)
    }
}
