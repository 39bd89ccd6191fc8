//! Congruences in one unknown: each by a modular inverse, and several joined two at a time.
//!
//! To join `x ≡ 2 (mod 3)` and `x ≡ 3 (mod 5)`, put `x = 2 + 3t` into the second and solve that for t.
//! The moduli need not be coprime.

use num_integer::Integer;

use super::deduction::{Deduction, ResidueClass, SolvedUnknown, Working};
use crate::arith::{Affine, Constraint, Int, Var};
use crate::budget::Limit;

/// `a·unknown ≡ b (mod modulus)`.
fn congruence(unknown: Var, a: &Int, b: &Int, modulus: &Int) -> Constraint {
    Constraint { form: Affine::new(vec![(unknown, a.clone())], -b), modulus: modulus.clone() }
}

impl Working<'_> {
    /// The solutions of congruences that all have one term, in the same unknown.
    pub fn congruences(&mut self, rows: &[Constraint]) -> Result<Option<ResidueClass>, Limit> {
        let mut classes = Vec::new();
        for row in rows {
            let before = self.deductions.len();
            let class = self.congruence(row.pivot(), row)?;
            if rows.len() > 1 && self.deductions.len() > before {
                self.deductions.insert(before, Deduction::Taken(row.clone()));
            }
            let Some(class) = class else { return Ok(None) };
            classes.push(class);
        }
        // A congruence that always holds adds nothing.
        classes.sort_by_key(|class| class.modulus.is_one());
        let mut joined = classes.remove(0);
        for next in classes.into_iter().filter(|class| !class.modulus.is_one()) {
            let Some(both) = self.join(joined, next)? else { return Ok(None) };
            joined = both;
        }
        Ok(Some(joined))
    }

    /// The row mentions no variable but `unknown`.
    pub fn congruence(&mut self, unknown: Var, row: &Constraint) -> Result<Option<ResidueClass>, Limit> {
        let mut modulus = row.modulus.clone();
        let mut a = row.form.coefficient(unknown).map_or(Int::ZERO, |a| a.mod_floor(&modulus));
        let mut b = (-&row.form.constant).mod_floor(&modulus);
        let reduced = congruence(unknown, &a, &b, &modulus);
        if reduced != *row {
            self.deduce(Deduction::Reduced(reduced.clone()))?;
        }
        let gcd = a.gcd(&modulus);
        if !gcd.is_one() {
            if gcd < a {
                self.divisions(&a, &modulus)?;
            }
            if !b.is_multiple_of(&gcd) {
                return self.deduce(Deduction::Indivisible(reduced, gcd)).map(|()| None);
            }
            (a, b, modulus) = (a / &gcd, b / &gcd, modulus / &gcd);
            self.deduce(Deduction::Divided(congruence(unknown, &a, &b, &modulus), gcd))?;
        }
        if a <= Int::ONE {
            return Ok(Some(ResidueClass { unknown, residue: b, modulus }));
        }
        let euclid = self.divisions(&a, &modulus)?;
        let (inverse, congruence) = (euclid.cofactor(&a), congruence(unknown, &a, &b, &modulus));
        let class = ResidueClass { unknown, residue: (&inverse * b).mod_floor(&modulus), modulus };
        self.deduce(Deduction::BackSubstitution(euclid))?;
        self.deduce(Deduction::Inverted { congruence, inverse, class: class.clone() })?;
        Ok(Some(class))
    }

    fn join(&mut self, first: ResidueClass, second: ResidueClass) -> Result<Option<ResidueClass>, Limit> {
        let (unknown, value) = (first.unknown, self.parametrised(&first));
        let parameter = self.parameters.end - 1;
        let row = congruence(parameter, &first.modulus, &(&second.residue - &first.residue), &second.modulus);
        let classes = [first.clone(), second];
        self.deduce(Deduction::Joining { classes, value: value.clone(), congruence: row.clone() })?;
        let Some(steps) = self.congruence(parameter, &row)? else { return Ok(None) };
        let residue = first.residue + &first.modulus * &steps.residue;
        let class = ResidueClass { unknown, residue, modulus: first.modulus * &steps.modulus };
        let parameter = self.parametrised(&steps);
        self.deduce(Deduction::Joined { parameter, value, class: class.clone() })?;
        Ok(Some(class))
    }

    /// `residue + modulus·t`, for a new parameter t.
    pub fn parametrised(&mut self, class: &ResidueClass) -> SolvedUnknown {
        SolvedUnknown::whole(
            class.unknown,
            vec![(self.parameter(), class.modulus.clone())],
            class.residue.clone(),
        )
    }

    /// Assigns the unknown of a class all its values.
    pub fn parametrise(&mut self, class: &ResidueClass) -> Result<(), Limit> {
        let value = self.parametrised(class);
        self.assign(&value);
        self.deduce(Deduction::Parametrised(value))
    }
}
