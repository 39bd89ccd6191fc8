//! Removes quantified variables from a sparse system wherever that adds few entries.
//!
//! A variable in one row only turns that row into a congruence, or over ℚ removes it. A variable
//! that a row can be solved for is substituted into the others. Short rows go first, so a long
//! chain of equations merges like a balanced tree.
//!
//! In `∃y, z. y = x + 1 ∧ y = 4z`, z stands in one row, which becomes `y ≡ 0 (mod 4)`. Then the first
//! row is solved for y, which leaves `x + 1 ≡ 0 (mod 4)`. Undoing the two removals, last first, takes
//! x = 7 to y = 8 and z = 2.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::{Affine, Constraint, Int, Rational, Ring, Values, Var, Variables};
use crate::budget::{Budget, Limit};

/// A substitution may add this many entries more than it removes. Small systems are then always
/// substituted, while a dense one is left to the echelon form.
const FILL_ALLOWED: usize = 8;

/// `own + rest ≡ 0 (mod modulus)`, where the variables of `own` have left the system.
pub(super) struct Removal {
    own: Vec<(Var, Int)>,
    rest: Constraint,
}

impl Removal {
    /// Gives the removed variables values that fit those of the rest.
    pub fn undo(&self, ring: Ring, values: &mut Values) {
        let sum = values.sum(&self.rest.form.terms, &self.rest.form.constant);
        if ring == Ring::Rationals {
            let (variable, a) = &self.own[0];
            return values.set(*variable, Rational::new(-sum.numer(), sum.denom() * a));
        }
        // Each variable need only leave a sum that the later ones can cancel: a multiple of their reach,
        // which is the greatest common divisor of their coefficients and the modulus.
        let mut reach = vec![self.rest.modulus.clone()];
        self.own[1..].iter().rev().for_each(|(_, a)| reach.push(a.gcd(&reach[reach.len() - 1])));
        let mut sum = sum.to_integer();
        for ((variable, a), modulus) in self.own.iter().zip(reach.iter().rev()) {
            let value = if modulus.is_zero() {
                -&sum / a
            } else {
                let (divisor, cofactor) = a.gcd_cofactor(modulus);
                (-&sum / &divisor * cofactor).mod_nearest(&(modulus / &divisor))
            };
            sum += &(a * &value);
            values.set(*variable, value.into());
        }
    }
}

/// A row to look at, shortest first. If its length has changed since, a later entry stands for it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    length: usize,
    at: usize,
}

struct Eliminator<'a> {
    /// `None` for a row that is gone, or is being worked on.
    rows: Vec<Option<Constraint>>,
    /// For each quantified variable, the rows that mention it.
    users: FxHashMap<Var, Vec<usize>>,
    queue: BinaryHeap<Reverse<Waiting>>,
    removals: Vec<Removal>,
    ring: Ring,
    budget: &'a Budget,
}

/// What is left of the constraints, and the removals in the order made.
pub(super) fn substitute(
    constraints: Vec<Constraint>,
    quantified: &Variables,
    ring: Ring,
    budget: &Budget,
) -> Result<(Vec<Constraint>, Vec<Removal>), Limit> {
    let rows: Vec<_> = constraints.into_iter().map(|constraint| Some(constraint.normalized())).collect();
    let mut users: FxHashMap<Var, Vec<usize>> = FxHashMap::default();
    for (at, row) in rows.iter().flatten().enumerate() {
        budget.spend(row.form.words())?;
        row.form
            .variables()
            .filter(|v| quantified.contains(*v))
            .for_each(|v| users.entry(v).or_default().push(at));
    }
    let mut system = Eliminator { rows, users, queue: BinaryHeap::new(), removals: Vec::new(), ring, budget };
    (0..system.rows.len()).for_each(|at| system.enqueue(at));
    while let Some(Reverse(Waiting { length, at })) = system.queue.pop() {
        if let Some(row) = system.rows[at].take_if(|row| row.form.terms.len() == length) {
            system.rows[at] = system.simplified(at, row)?;
        }
    }
    Ok((system.rows.into_iter().flatten().collect(), system.removals))
}

impl Eliminator<'_> {
    fn enqueue(&mut self, at: usize) {
        if let Some(row) = &self.rows[at] {
            self.queue.push(Reverse(Waiting { length: row.form.terms.len(), at }));
        }
    }

    fn uses(&self, variable: Var) -> usize {
        self.users.get(&variable).map_or(0, Vec::len)
    }

    /// What is left of `row`, which was taken from position `at`, after one removal if any is cheap.
    fn simplified(&mut self, at: usize, row: Constraint) -> Result<Option<Constraint>, Limit> {
        self.budget.spend(row.form.words() * row.modulus.words())?;
        if row.form.variables().any(|variable| self.uses(variable) == 1) {
            return self.without_lone_variables(at, &row);
        }
        let Some((variable, coefficient)) = self.pivot(&row) else { return Ok(Some(row)) };
        self.substitute_everywhere(at, &row, variable, &coefficient)?;
        Ok(None)
    }

    /// The variables that only this row has can add any multiple of their coefficients' common divisor.
    fn without_lone_variables(&mut self, at: usize, row: &Constraint) -> Result<Option<Constraint>, Limit> {
        let removal = split(row, |variable| self.uses(variable) == 1);
        let modulus = removal.own.iter().fold(row.modulus.clone(), |modulus, (_, a)| modulus.gcd(a));
        let left = (self.ring == Ring::Integers && !modulus.is_one())
            .then(|| Constraint { form: removal.rest.form.clone(), modulus }.normalized());
        self.removals.push(removal);
        self.replace(at, row, left.as_ref())?;
        self.queue.extend(left.as_ref().map(|left| Reverse(Waiting { length: left.form.terms.len(), at })));
        Ok(left)
    }

    /// Clears `variable`, whose coefficient in `row` is `a`, from every other row.
    fn substitute_everywhere(
        &mut self,
        at: usize,
        row: &Constraint,
        variable: Var,
        a: &Int,
    ) -> Result<(), Limit> {
        for other in self.users[&variable].clone() {
            let Some(old) = self.rows[other].take() else { continue };
            let b = old.form.coefficient(variable).cloned().unwrap_or_default();
            self.budget.spend((old.form.words() + row.form.words()) * (a.words() + b.words()))?;
            let form = old.form.combined(a, &row.form, &-b);
            let new = Constraint { form, modulus: old.modulus.clone() }.normalized();
            self.budget.fits(new.form.words())?;
            self.replace(other, &old, Some(&new))?;
            self.rows[other] = Some(new);
            self.enqueue(other);
        }
        self.replace(at, row, None)?;
        self.removals.push(split(row, |other| other == variable));
        Ok(())
    }

    /// A variable that `row` can be solved for without much fill (Markowitz's rule), and its coefficient.
    fn pivot(&self, row: &Constraint) -> Option<(Var, Int)> {
        let others = row.form.terms.len().saturating_sub(1);
        let cheap = |uses: usize| uses > 0 && others.saturating_mul(uses - 1) <= others + uses + FILL_ALLOWED;
        // A congruence fixes its variable only as far as rows with a dividing modulus can tell.
        let serves = |variable: &Var| {
            let rows = self.users[variable].iter().filter_map(|&other| self.rows[other].as_ref());
            row.is_equation() || rows.into_iter().all(|other| row.modulus.is_multiple_of(&other.modulus))
        };
        let signed = |a: &Int| if row.is_equation() { a.clone() } else { a.mod_nearest(&row.modulus) };
        let candidates = row.form.terms.iter().filter(|(variable, _)| cheap(self.uses(*variable)));
        candidates
            .map(|(variable, a)| (*variable, signed(a)))
            .filter(|(variable, a)| (self.ring == Ring::Rationals || a.is_unit()) && serves(variable))
            .min_by_key(|(variable, a)| (self.uses(*variable), !a.is_unit()))
    }

    /// Brings `users` up to date with a change of row `at`.
    fn replace(&mut self, at: usize, old: &Constraint, new: Option<&Constraint>) -> Result<(), Limit> {
        let mut after = new.iter().flat_map(|new| new.form.variables()).peekable();
        let mut added = Vec::new();
        for variable in old.form.variables() {
            added.extend(std::iter::from_fn(|| after.next_if(|next| *next < variable)));
            if after.next_if_eq(&variable).is_none()
                && let Some(users) = self.users.get_mut(&variable)
                && let Some(found) = users.iter().position(|&user| user == at)
            {
                self.budget.spend(found as u64 / 4)?;
                users.swap_remove(found);
                // The variable is now alone in that row, which can therefore be simplified.
                if let [only] = users[..] {
                    self.enqueue(only);
                }
            }
        }
        for variable in added.into_iter().chain(after) {
            self.users.entry(variable).and_modify(|users| users.push(at));
        }
        Ok(())
    }
}

fn split(row: &Constraint, is_own: impl Fn(Var) -> bool) -> Removal {
    let (own, terms) = row.form.terms.iter().cloned().partition(|(variable, _)| is_own(*variable));
    let form = Affine { terms, constant: row.form.constant.clone() };
    Removal { own, rest: Constraint { form, modulus: row.modulus.clone() } }
}
