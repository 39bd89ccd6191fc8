//! Verifies a refutation. It calls nothing of the solver's, and does even its sums in numbers of its own,
//! so that no fault can both make a wrong reason and pass it.

use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign as NumberSign};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Claim, Derivation, Fact, Inference, Premises, Refutation, Sign};
use crate::arith::Var;

/// `Σ coefficient·variable + constant`, with no zero coefficient.
#[derive(Clone, Default, PartialEq)]
struct CheckedForm {
    coefficients: BTreeMap<Var, BigInt>,
    constant: BigInt,
}

impl CheckedForm {
    fn of(fact: &Fact) -> CheckedForm {
        let mut form = CheckedForm { constant: (&fact.form.constant).into(), ..CheckedForm::default() };
        fact.form.terms.iter().for_each(|(variable, a)| form.add_term(*variable, a.into()));
        form
    }

    fn add_term(&mut self, variable: Var, coefficient: BigInt) {
        let sum = self.coefficients.remove(&variable).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.coefficients.insert(variable, sum);
        }
    }

    fn add(&mut self, multiple: &BigInt, other: &CheckedForm) {
        other.coefficients.iter().for_each(|(variable, a)| self.add_term(*variable, a * multiple));
        self.constant += multiple * &other.constant;
    }

    /// That of the coefficients, which is 0 if there are none.
    fn gcd(&self) -> BigInt {
        self.coefficients.values().fold(BigInt::zero(), |gcd, a| gcd.gcd(a))
    }
}

/// Whether the refutation shows that the premises cannot all hold.
pub(crate) fn is_sound(refutation: &Refutation, premises: &Premises) -> bool {
    let mut case = Assumptions { facts: Vec::new(), others: Vec::new(), is_integer: &premises.is_integer };
    premises.claims.iter().for_each(|claim| case.assume(claim));
    case.is_refuted_by(refutation)
}

/// What is given in one case.
#[derive(Clone)]
struct Assumptions<'a> {
    facts: Vec<(CheckedForm, Sign)>,
    /// Propositions and disjunctions.
    others: Vec<&'a Claim>,
    is_integer: &'a [bool],
}

impl<'a> Assumptions<'a> {
    fn assume(&mut self, claim: &'a Claim) {
        match claim {
            Claim::Fact(fact) => self.facts.push((CheckedForm::of(fact), fact.sign)),
            Claim::All(parts) => parts.iter().for_each(|part| self.assume(part)),
            Claim::Proposition(..) | Claim::Any(_) => self.others.push(claim),
        }
    }

    fn is_in_integers(&self, form: &CheckedForm) -> bool {
        form.coefficients.keys().all(|variable| self.is_integer.get(*variable as usize) == Some(&true))
    }

    fn is_refuted_by(&self, refutation: &'a Refutation) -> bool {
        match refutation {
            Refutation::Falsehood(line) => self.follows(line) && self.is_false(&line.fact),
            Refutation::Clash(proposition) => [true, false]
                .iter()
                .all(|truth| self.others.contains(&&Claim::Proposition(*proposition, *truth))),
            Refutation::Alternatives(cases) => {
                let disjunction = Claim::Any(cases.iter().map(|(claim, _)| claim.clone()).collect());
                self.others.contains(&&disjunction)
                    && cases.iter().all(|(claim, refutation)| {
                        let mut case = self.clone();
                        case.assume(claim);
                        case.is_refuted_by(refutation)
                    })
            }
            Refutation::Values { lower, upper, cases } => {
                // With `lower` as f ≥ 0 and `upper` as w − f ≥ 0, the integer f is one of 0, …, w.
                let (mut value, mut width) = (CheckedForm::of(&lower.fact), CheckedForm::of(&upper.fact));
                width.add(&BigInt::one(), &value);
                let are_all = width.coefficients.is_empty() && width.constant < cases.len().into();
                let is_refuted = |refutation| {
                    let mut case = self.clone();
                    case.facts.push((value.clone(), Sign::Zero));
                    value.constant -= 1;
                    case.is_refuted_by(refutation)
                };
                self.follows(lower)
                    && self.follows(upper)
                    && self.is_in_integers(&CheckedForm::of(&lower.fact))
                    && are_all
                    && cases.iter().all(is_refuted)
            }
        }
    }

    fn follows(&self, Derivation { fact, inference }: &Derivation) -> bool {
        let form = CheckedForm::of(fact);
        match inference {
            Inference::Given => self.facts.contains(&(form, fact.sign)),
            Inference::Sum(parts) => {
                let (mut sum, mut sign) = (CheckedForm::default(), Sign::Zero);
                for (multiple, part) in parts {
                    let multiple = BigInt::from(multiple);
                    if !self.follows(part)
                        || (part.fact.sign != Sign::Zero && multiple.sign() != NumberSign::Plus)
                    {
                        return false;
                    }
                    sum.add(&multiple, &CheckedForm::of(&part.fact));
                    sign = sign.max(part.fact.sign);
                }
                sum == form && sign == fact.sign
            }
            Inference::Rounded(line) => {
                let mut exact = CheckedForm::of(&line.fact);
                let gcd = exact.gcd();
                if gcd.is_zero() || !self.is_in_integers(&exact) || !self.follows(line) {
                    return false;
                }
                // A positive integer is at least 1.
                exact.constant -= u8::from(line.fact.sign == Sign::Positive);
                exact.constant = exact.constant.div_floor(&gcd);
                exact.coefficients.values_mut().for_each(|a| *a /= &gcd);
                exact == form && fact.sign == Sign::NonNegative
            }
        }
    }

    fn is_false(&self, fact: &Fact) -> bool {
        let form = CheckedForm::of(fact);
        match (form.gcd(), fact.sign) {
            (gcd, Sign::Zero) if !gcd.is_zero() => {
                self.is_in_integers(&form) && !form.constant.is_multiple_of(&gcd)
            }
            (gcd, _) if !gcd.is_zero() => false,
            (_, Sign::Zero) => !form.constant.is_zero(),
            (_, Sign::NonNegative) => form.constant.sign() == NumberSign::Minus,
            (_, Sign::Positive) => form.constant.sign() != NumberSign::Plus,
        }
    }
}
