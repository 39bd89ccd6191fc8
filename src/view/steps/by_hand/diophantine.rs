//! One linear equation in integers.
//!
//! Two unknowns go by Bézout's identity. Of more, two terms at a time become one: `6x + 10y` takes just the
//! values `2u`, so `6x + 10y + 15z = 7` comes down to `2u + 15z = 7`.

use num_integer::Integer;

use super::deduction::{Deduction, SolvedUnknown, Working};
use super::euclid::Euclid;
use crate::arith::{Affine, Constraint, Int, Var};
use crate::budget::Limit;

type Term = (Var, Int);

impl Working<'_> {
    /// Solves `equation = 0`, and says whether it has solutions.
    pub fn diophantine(&mut self, mut equation: Affine) -> Result<bool, Limit> {
        loop {
            let gcd = equation.content(&Int::ZERO);
            let least = equation.terms.iter().position(|(_, a)| a.abs() == gcd);
            let is_solvable = equation.constant.is_multiple_of(&gcd);
            // Of many terms, a common factor that rules out solutions is plain to see.
            let pair = least.is_none() && (is_solvable || equation.terms.len() == 2);
            let pair = pair.then(|| closest_to_coprime(&equation.terms));
            let euclid = pair.as_ref().map(|[(_, a), (_, b)]| self.divisions(a, b)).transpose()?;
            if !is_solvable {
                self.deduce(Deduction::Indivisible(Constraint::equation(equation), gcd))?;
                return Ok(false);
            }
            match pair.zip(euclid) {
                Some((pair, euclid)) if equation.terms.len() > 2 => {
                    equation = self.merge(&equation, pair, euclid)?
                }
                Some((pair, euclid)) => return self.two_unknowns(equation, pair, euclid).map(|()| true),
                None => return self.isolate(&equation, least.unwrap_or(0), gcd).map(|()| true),
            }
        }
    }

    pub fn divisions(&mut self, a: &Int, b: &Int) -> Result<Euclid, Limit> {
        let euclid = Euclid::new(a, b, self.budget)?;
        self.deduce(Deduction::Divisions(euclid.clone()))?;
        Ok(euclid)
    }

    /// Solves for the term at a position, once the equation is divided by `divisor`.
    pub fn isolate(&mut self, equation: &Affine, at: usize, divisor: Int) -> Result<(), Limit> {
        if !divisor.is_one() && equation.terms.len() > 1 {
            self.deduce(Deduction::Divided(Constraint::equation(equation.map(|a| a / &divisor)), divisor))?;
        }
        let value = SolvedUnknown::isolated(equation, &equation.terms[at]);
        self.assign(&value);
        self.deduce(Deduction::Isolated(value))
    }

    fn two_unknowns(&mut self, equation: Affine, pair: [Term; 2], euclid: Euclid) -> Result<(), Limit> {
        let gcd = euclid.gcd().clone();
        let factor = -&equation.constant / &gcd;
        let values = self.family(&pair, &euclid, &Affine::new(Vec::new(), factor.clone()));
        if !factor.is_zero() {
            self.deduce(Deduction::BackSubstitution(euclid))?;
            let solution = [0, 1].map(|at| values[at].numerator.constant.clone());
            self.deduce(Deduction::Particular { equation: equation.clone(), factor, solution })?;
        }
        self.deduce(Deduction::Family { equation, gcd, values })
    }

    /// The equation with one term in place of the pair.
    fn merge(&mut self, equation: &Affine, pair: [Term; 2], euclid: Euclid) -> Result<Affine, Limit> {
        let factor = Affine::variable(self.parameter());
        let (values, multiple) = (self.family(&pair, &euclid, &factor), factor.scaled(euclid.gcd()));
        let rest = values[1].put_into(&values[0].put_into(equation));
        self.deduce(Deduction::BackSubstitution(euclid))?;
        let pair = Affine::new(pair.into(), Int::ZERO);
        self.deduce(Deduction::Merged { pair, multiple, values, rest: rest.clone() })?;
        Ok(rest)
    }

    /// Assigns all the values at which the two terms add up to `factor` times their gcd.
    fn family(
        &mut self,
        [(x, a), (y, b)]: &[Term; 2],
        euclid: &Euclid,
        factor: &Affine,
    ) -> [SolvedUnknown; 2] {
        let parameter = Affine::variable(self.parameter());
        let gcd = if b.is_negative() { -euclid.gcd() } else { euclid.gcd().clone() };
        [(x, a, b / &gcd), (y, b, -a / &gcd)].map(|(unknown, coefficient, step)| {
            let value = SolvedUnknown::new(
                *unknown,
                &factor.combined(&euclid.cofactor(coefficient), &parameter, &step),
                &Int::ONE,
            );
            self.assign(&value);
            value
        })
    }

    /// Starts a family with one parameter at its point nearest to the origin, as the answer does.
    pub fn shift(&mut self) -> Result<(), Limit> {
        let [old] = self.free()[..] else { return Ok(()) };
        let (mut along, mut length) = (Int::ZERO, Int::ZERO);
        for SolvedUnknown { numerator, .. } in &self.values {
            let step = numerator.coefficient(old).cloned().unwrap_or_default();
            along += &(&step * &numerator.constant);
            length += &(&step * &step);
        }
        if !self.parameters.contains(&old) || along.abs() * Int::from(2) <= length {
            return Ok(());
        }
        let shift =
            SolvedUnknown::whole(old, vec![(self.parameter(), Int::ONE)], -along.div_nearest(&length));
        self.assign(&shift);
        self.deduce(Deduction::Shifted(shift, self.values.clone()))
    }
}

/// The first two of at least two terms whose gcd is least. If one of them divided the other, it would divide all.
fn closest_to_coprime(terms: &[Term]) -> [Term; 2] {
    let pairs = (0..terms.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    let best = pairs.min_by_key(|&[first, second]| terms[first].1.gcd(&terms[second].1));
    best.unwrap_or_default().map(|at| terms[at].clone())
}
