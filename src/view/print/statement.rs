//! A cell as a few statements: those that an outer cell, and its other statements, do not already imply.
//!
//! A lattice inside another with the same pivots and steps is that other. So a row is needed only
//! where the statements taken so far leave its pivot a shorter step, and only for the primes that
//! the step still lacks.

use std::rc::Rc;

use num_integer::Integer;

use super::inequality::MOST_JOINED;
use super::{Printer, shorten};
use crate::arith::{Condition, Constraint, Echelon, Int, Quasi, Ring, Row, Test, Var};
use crate::budget::{Budget, Limit};
use crate::theory::{AnyCell, Atom, Constraints, Interval, Theory};

/// The work that one cell may take to find its idle rows, and again to shorten the others.
const WORK_FOR_A_CELL: u64 = 400_000;

/// An atom, or both bounds on one variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Statement {
    Proposition(Var),
    Linear(Row),
    Range(Var, Interval),
    Inequality(Condition),
    /// That a form with floors is 0.
    Equation(Quasi),
}

impl From<Condition> for Statement {
    fn from(condition: Condition) -> Statement {
        match condition.form.affine() {
            _ if condition.is_inequality() => Statement::Inequality(condition),
            Some(form) => Statement::Linear(Constraint::equation(form.clone()).normalized().into()),
            None => Statement::Equation(condition.form),
        }
    }
}

impl Statement {
    /// Its negation, where that is a statement too.
    pub fn opposite(&self) -> Option<Statement> {
        match self {
            Statement::Linear(row) if row.modulus == Int::from(2) => {
                let mut other = Constraint::clone(row);
                other.form.constant += &Int::ONE;
                Some(Statement::Linear(other.into()))
            }
            Statement::Range(variable, side) if side.lower.is_some() != side.upper.is_some() => {
                let lower = side.upper.as_ref().map(|bound| bound + Int::ONE);
                let upper = side.lower.as_ref().map(|bound| bound - Int::ONE);
                Some(Statement::Range(*variable, Interval { lower, upper }))
            }
            Statement::Inequality(inequality) => Some(Statement::Inequality(inequality.opposite())),
            Statement::Proposition(_)
            | Statement::Linear(_)
            | Statement::Range(..)
            | Statement::Equation(_) => None,
        }
    }

    fn atoms(&self) -> Vec<Atom> {
        match self {
            Statement::Proposition(p) => vec![Atom::Proposition(*p)],
            Statement::Linear(row) => vec![Atom::Linear(Constraint::clone(row))],
            Statement::Inequality(inequality) => vec![Atom::Condition(inequality.clone())],
            Statement::Equation(form) => vec![Condition::zero(form.clone()).into()],
            Statement::Range(variable, Interval { lower, upper }) => {
                let lower = lower.iter().map(|bound| Atom::AtLeast(*variable, bound.clone()));
                lower.chain(upper.iter().map(|bound| Atom::AtMost(*variable, bound.clone()))).collect()
            }
        }
    }
}

impl Printer<'_> {
    /// Statements that hold exactly in `cell`.
    pub(super) fn statements(&self, cell: &AnyCell) -> Result<Rc<[Statement]>, Limit> {
        if let Some(known) = self.cells.borrow().get(cell) {
            return Ok(known.clone());
        }
        let statements: Rc<[Statement]> = self.describe(cell, &AnyCell::top())?.into();
        self.budget.keep(cell.words())?;
        self.cells.borrow_mut().insert(cell.clone(), statements.clone());
        Ok(statements)
    }

    /// Statements that pick `cell` out of `outer`, which holds it.
    pub(super) fn statements_within(&self, cell: &AnyCell, outer: &AnyCell) -> Result<Vec<Statement>, Limit> {
        if outer.is_top() { Ok(self.statements(cell)?.to_vec()) } else { self.describe(cell, outer) }
    }

    /// The cell in which all of them hold.
    pub(super) fn cell_of(&self, statements: &[Statement]) -> Result<Option<AnyCell>, Limit> {
        let atoms: Vec<Atom> = statements.iter().flat_map(Statement::atoms).collect();
        AnyCell::from_atoms(&self.space, &atoms, self.budget)
    }

    fn describe(&self, cell: &AnyCell, outer: &AnyCell) -> Result<Vec<Statement>, Limit> {
        self.budget.spend(cell.words())?;
        let has_polyhedra = !cell.inequalities().is_empty() || !outer.inequalities().is_empty();
        // A polyhedron may lie in a lattice without saying so.
        let explicit = if has_polyhedra && !outer.is_top() { cell.meet(outer, self.budget)? } else { None };
        let Constraints { propositions, lattice, sides, inequalities } =
            explicit.as_ref().unwrap_or(cell).constraints();
        let around = outer.constraints();
        let new = propositions.iter().filter(|p| around.propositions.binary_search(p).is_err());
        let mut statements: Vec<Statement> = new.copied().map(Statement::Proposition).collect();
        for (variable, side) in sides {
            let at = around.sides.binary_search_by_key(variable, |(variable, _)| *variable);
            let known = at.map(|at| around.sides[at].1.clone()).unwrap_or_default();
            // One value is said as an equation, even where one end is known.
            let new =
                |own: &Option<Int>, known| own.clone().filter(|_| own != known || side.lower == side.upper);
            if *side != known {
                let (lower, upper) = (new(&side.lower, &known.lower), new(&side.upper, &known.upper));
                statements.push(Statement::Range(*variable, Interval { lower, upper }));
            }
        }
        if let Some(lattice) = lattice {
            let rows = self.rows(lattice, around.lattice.unwrap_or(&Echelon::default()))?;
            statements.extend(rows.into_iter().map(Statement::Linear));
        }
        let known = self.joined(around.inequalities);
        statements.extend(
            self.joined(inequalities).into_iter().filter(|it| !known.contains(it)).map(Statement::from),
        );
        if !around.inequalities.is_empty() {
            self.polish(WORK_FOR_A_CELL, || self.drop_idle(&mut statements, outer))?;
        }
        if self.space.theory == Theory::Mixed && statements.len() <= MOST_JOINED {
            self.join_steps(&mut statements);
        }
        Ok(statements)
    }

    /// A cell's atoms, with its inequalities [joined](Printer::joined).
    pub fn joined_atoms(&self, cell: &AnyCell) -> Vec<Atom> {
        let mut atoms = cell.atoms();
        atoms.retain(|atom| !matches!(atom, Atom::Condition(_)));
        atoms.extend(self.joined(cell.inequalities()).into_iter().map(Atom::from));
        atoms
    }

    /// A cell's inequalities. Where integers stand beside reals, a pair of them is the equation that it stands for.
    fn joined(&self, inequalities: &[Condition]) -> Vec<Condition> {
        let mut joined: Vec<Condition> = Vec::with_capacity(inequalities.len());
        for inequality in inequalities {
            let mut earlier = joined.iter_mut().take_while(|_| self.space.theory == Theory::Mixed);
            match earlier.find(|earlier| earlier.closes(inequality)) {
                Some(earlier) => earlier.test = Test::Zero,
                None => joined.push(inequality.clone()),
            }
        }
        joined
    }

    /// Writes `0 ≤ x − n < 1` as `n = ⌊x⌋`, wherever two of the statements are such a pair.
    fn join_steps(&self, statements: &mut Vec<Statement>) {
        let step = |lower: &Statement, upper: &Statement| {
            let (Statement::Inequality(lower), Statement::Inequality(upper)) = (lower, upper) else {
                return None;
            };
            let height = lower.form.adding(&Int::ONE, &upper.form);
            let is_pair = !lower.is_strict() && upper.is_strict() && height.is_constant();
            let floor = is_pair.then(|| lower.form.floor(&height.linear.constant, &self.space))?;
            let is_plain = floor.coefficients().count() > 1 && floor.coefficients().all(Int::is_unit);
            (is_plain && !lower.form.slope().terms.is_empty()).then_some(Statement::Equation(floor))
        };
        let pairs =
            |count: usize| (0..count).flat_map(move |lower| (0..count).map(move |upper| [lower, upper]));
        while let Some(([lower, upper], equation)) =
            pairs(statements.len()).find_map(|at| Some((at, step(&statements[at[0]], &statements[at[1]])?)))
        {
            statements[lower] = equation;
            statements.remove(upper);
        }
    }

    /// Drops the statements about numbers that the others imply inside `outer`.
    fn drop_idle(&self, statements: &mut Vec<Statement>, outer: &AnyCell) -> Result<(), Limit> {
        for at in (0..statements.len()).rev() {
            let others: Vec<Atom> = [&statements[..at], &statements[at + 1..]]
                .into_iter()
                .flatten()
                .flat_map(Statement::atoms)
                .collect();
            if let [atom] = &statements[at].atoms()[..]
                && outer.implies_with(&others, atom, &self.space, self.budget)?
            {
                statements.remove(at);
            }
        }
        Ok(())
    }

    fn rows(&self, cell: &Echelon, outer: &Echelon) -> Result<Vec<Row>, Limit> {
        let is_new = |row: &&Row| outer.row(row.pivot()).is_none_or(|known| known.step() != row.step());
        let (mut equations, mut congruences): (Vec<Row>, Vec<Row>) =
            cell.rows().iter().filter(is_new).cloned().partition(|row| row.is_equation());
        let independent = |row: &Row| row.pivot_coefficient().is_one() && outer.row(row.pivot()).is_none();
        if !congruences.is_empty() && !equations.iter().chain(&congruences).all(independent) {
            let needed = || needed_congruences(&equations, &congruences, outer, self.budget);
            let needed = self.polish(WORK_FOR_A_CELL, needed)?;
            // Inside the multiples of 4, the author's 100 is no longer to read than 25.
            let is_authors = matches!(
                (&congruences[..], needed.as_deref()),
                ([whole], Some([part])) if self.moduli.contains(&whole.modulus) && whole.form.terms.len() == part.form.terms.len()
            );
            congruences = needed.filter(|_| !is_authors).unwrap_or(congruences);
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
        debug_assert!(self.space.theory != Theory::Real || congruences.is_empty());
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
