//! A cell as a few conditions: those that an outer cell, and its other conditions, do not already imply.
//!
//! A lattice inside another with the same pivots and steps is that other. So a row is needed only
//! where the conditions taken so far leave its pivot a shorter step, and only for the primes that
//! the step still lacks.

use std::rc::Rc;

use num_integer::Integer;

use super::{Printer, shorten};
use crate::arith::{Constraint, Echelon, Int, Ring, Row, Var};
use crate::budget::{Budget, Limit};
use crate::sdf::Cell;
use crate::theory::{AnyCell, Atom, Side, Theory};

/// The work that one cell may take to find its idle rows, and again to shorten the others.
const WORK_FOR_A_CELL: u64 = 400_000;

/// An atom, or both bounds on one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Proposition(Var),
    Linear(Row),
    Range(Var, Side),
}

impl Condition {
    /// Its negation, where that is a condition too.
    pub fn opposite(&self) -> Option<Condition> {
        match self {
            Condition::Linear(row) if row.modulus == Int::from(2) => {
                let mut other = Constraint::clone(row);
                other.form.constant += &Int::ONE;
                Some(Condition::Linear(other.into()))
            }
            Condition::Range(variable, side) if side.lower.is_some() != side.upper.is_some() => {
                let lower = side.upper.as_ref().map(|bound| bound + Int::ONE);
                let upper = side.lower.as_ref().map(|bound| bound - Int::ONE);
                Some(Condition::Range(*variable, Side { lower, upper }))
            }
            _ => None,
        }
    }

    fn atoms(&self) -> Vec<Atom> {
        match self {
            Condition::Proposition(p) => vec![Atom::Proposition(*p)],
            Condition::Linear(row) => vec![Atom::Linear(Constraint::clone(row))],
            Condition::Range(variable, Side { lower, upper }) => {
                let lower = lower.iter().map(|bound| Atom::AtLeast(*variable, bound.clone()));
                lower.chain(upper.iter().map(|bound| Atom::AtMost(*variable, bound.clone()))).collect()
            }
        }
    }
}

impl From<&Atom> for Condition {
    fn from(atom: &Atom) -> Condition {
        match atom.clone() {
            Atom::Proposition(p) => Condition::Proposition(p),
            Atom::Linear(row) => Condition::Linear(row.into()),
            Atom::AtMost(v, bound) => Condition::Range(v, Side { lower: None, upper: Some(bound) }),
            Atom::AtLeast(v, bound) => Condition::Range(v, Side { lower: Some(bound), upper: None }),
        }
    }
}

impl Printer<'_> {
    /// Conditions that hold exactly in `cell`.
    pub(super) fn conditions(&self, cell: &AnyCell) -> Result<Rc<[Condition]>, Limit> {
        if let Some(known) = self.cells.borrow().get(cell) {
            return Ok(known.clone());
        }
        let conditions: Rc<[Condition]> = self.describe(cell, &AnyCell::top())?.into();
        self.budget.keep(cell.words())?;
        self.cells.borrow_mut().insert(cell.clone(), conditions.clone());
        Ok(conditions)
    }

    /// Conditions that pick `cell` out of `outer`, which holds it.
    pub(super) fn conditions_within(&self, cell: &AnyCell, outer: &AnyCell) -> Result<Vec<Condition>, Limit> {
        if outer.is_top() { Ok(self.conditions(cell)?.to_vec()) } else { self.describe(cell, outer) }
    }

    /// The cell in which all of them hold.
    pub(super) fn cell_of(&self, conditions: &[Condition]) -> Result<Option<AnyCell>, Limit> {
        let atoms: Vec<Atom> = conditions.iter().flat_map(Condition::atoms).collect();
        AnyCell::from_atoms(self.theory, &atoms, self.budget)
    }

    fn describe(&self, cell: &AnyCell, outer: &AnyCell) -> Result<Vec<Condition>, Limit> {
        self.budget.spend(cell.words())?;
        let new = cell.propositions().iter().filter(|p| outer.propositions().binary_search(p).is_err());
        let mut conditions: Vec<Condition> = new.copied().map(Condition::Proposition).collect();
        for (variable, side) in cell.sides() {
            let at = outer.sides().binary_search_by_key(variable, |entry| entry.0);
            let known = at.map(|at| outer.sides()[at].1.clone()).unwrap_or_default();
            // One value is said as an equation, even where one end is known.
            let new =
                |own: &Option<Int>, known| own.clone().filter(|_| own != known || side.lower == side.upper);
            if *side != known {
                let (lower, upper) = (new(&side.lower, &known.lower), new(&side.upper, &known.upper));
                conditions.push(Condition::Range(*variable, Side { lower, upper }));
            }
        }
        if let Some(echelon) = cell.echelon() {
            let rows = self.rows(echelon, outer.echelon().unwrap_or(&Echelon::default()))?;
            conditions.extend(rows.into_iter().map(Condition::Linear));
        }
        Ok(conditions)
    }

    fn rows(&self, cell: &Echelon, outer: &Echelon) -> Result<Vec<Row>, Limit> {
        let is_new = |row: &&Row| outer.row(row.pivot()).is_none_or(|known| known.step() != row.step());
        let (mut equations, mut congruences): (Vec<Row>, Vec<Row>) =
            cell.rows().iter().filter(is_new).cloned().partition(|row| row.is_equation());
        let independent = |row: &Row| row.pivot_coefficient().is_one() && outer.row(row.pivot()).is_none();
        if !congruences.is_empty() && !equations.iter().chain(&congruences).all(independent) {
            let needed = || needed_congruences(&equations, &congruences, outer, self.budget);
            congruences = self.polish(WORK_FOR_A_CELL, needed)?.unwrap_or(congruences);
        }
        if shorten::may_shorten(&equations) {
            let shorter = self.polish(WORK_FOR_A_CELL, || shorten::equations(&equations, self.budget))?;
            equations = shorter.unwrap_or(equations);
        } else if equations.iter().any(|row| row.form.terms.len() > 4) {
            equations = shorten::telescoped(&equations, self.budget)?;
        }
        for row in &mut congruences {
            if row.form.terms.len() > 1 {
                let shorter = self.polish(WORK_FOR_A_CELL / 8, || shorten::congruence(row, self.budget))?;
                *row = shorter.unwrap_or_else(|| shorten::multiple(row, &Int::ONE)).into();
            }
        }
        debug_assert!(self.theory == Theory::Int || congruences.is_empty());
        equations.append(&mut congruences);
        Ok(equations)
    }
}

/// What must be said of `congruences` beside `equations`, inside `outer`.
fn needed_congruences(
    equations: &[Row],
    congruences: &[Row],
    outer: &Echelon,
    budget: &Budget,
) -> Result<Vec<Row>, Limit> {
    let with = |known: &Echelon, rows| known.with(rows, Ring::Integers, budget)?.ok_or(Limit::SelfCheck);
    budget.spend(equations.iter().map(|row| row.form.words()).sum())?;
    let mut known = with(outer, equations.iter().map(|row| Constraint::clone(row)).collect())?;
    let mut needed = Vec::new();
    // A row can imply rows with earlier pivots, so the last goes first.
    for row in congruences.iter().rev() {
        budget.spend(20 * row.modulus.words() * row.modulus.words())?;
        let lacking = row.step() / known.row(row.pivot()).map_or(Int::ONE, |known| known.step());
        if !lacking.is_one() {
            let modulus = &row.modulus / coprime_part(&row.modulus, &lacking);
            let row = Constraint { form: row.form.clone(), modulus }.normalized();
            known = with(&known, vec![row.clone()])?;
            needed.push(row.into());
        }
    }
    needed.reverse();
    Ok(needed)
}

/// The largest divisor of `number` that shares no prime with `other`.
fn coprime_part(number: &Int, other: &Int) -> Int {
    let (mut rest, mut common) = (number.clone(), number.gcd(other));
    while !common.is_one() {
        rest = rest / &common;
        common = rest.gcd(&(&common * &common));
    }
    rest
}
