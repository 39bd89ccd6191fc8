//! What a step or a covering question on polyhedra cites. A method is named only where it had work to do.

use rustc_hash::FxHashMap;

use crate::arith::{Condition, Quasi, Sorts, Test, Var};
use crate::budget::Budget;
use crate::theory::{AnyCell, Atom, Space, Theory};

const POLYHEDRON: &str = "Not in the paper: a polyhedron as a cell";
const SIMPLEX: &str = "Not in the paper: Dantzig's simplex method";
const LENSTRA: &str = "Not in the paper: Lenstra's search for an integer point";

/// For telling why atoms have no solution. It is apart from the run's budget.
const WORK_FOR_A_CAUSE: u64 = 1_000_000;

/// For atoms, some of which are inequalities. Those that bound one sum, or share no variable, are only compared.
pub(super) fn of_polyhedra(atoms: &[Atom]) -> &'static str {
    let conditions: Vec<Condition> = atoms.iter().filter_map(Atom::condition).collect();
    let mut first_with: FxHashMap<Var, &Condition> = FxHashMap::default();
    for condition in &conditions {
        for variable in condition.form.variables() {
            let first = &first_with.entry(variable).or_insert(condition).form;
            let is_alone = |form: &Quasi| form.floors.is_empty() && form.linear.terms.len() == 1;
            let form = &condition.form;
            if !((is_alone(first) && is_alone(form))
                || first.is_parallel_to(form)
                || first.is_parallel_to(&form.negated()))
            {
                return SIMPLEX;
            }
        }
    }
    POLYHEDRON
}

/// For a step that solves these atoms together, and finds that they have solutions or that it `is_empty`.
pub(super) fn of_system(atoms: &[&Atom], is_empty: bool, space: &Space) -> &'static str {
    let budget = &Budget::new(Some(WORK_FOR_A_CAUSE), None, None);
    let has_points = |space: &Space, keep: &dyn Fn(&Atom) -> bool| {
        let kept: Vec<Atom> = atoms.iter().copied().filter(|atom| keep(atom)).cloned().collect();
        AnyCell::from_atoms(space, &kept, budget).ok().map(|cell| cell.is_some())
    };
    let is_row = |atom: &Atom| matches!(atom, Atom::Linear(_));
    let rows_have = |is_real: bool| {
        atoms
            .iter()
            .filter(|atom| is_row(atom))
            .flat_map(|row| row.variables())
            .any(|v| space.is_real(v) == is_real)
    };
    let is_beyond = atoms.iter().any(|atom| matches!(atom, Atom::Condition(_)));
    if (rows_have(true) && rows_have(false))
        || (is_beyond && !(is_empty && has_points(space, &is_row) == Some(false)))
    {
        let method = of_polyhedra(&Vec::from_iter(atoms.iter().copied().cloned()));
        let is_linear = |atom: &Atom| {
            atom.condition()
                .is_some_and(|it| it.form.floors.is_empty() && !matches!(it.test, Test::Multiple(_)))
        };
        let lacks_integers =
            || is_empty && has_points(&space.in_theory(Theory::Real), &is_linear) == Some(true);
        return if method == SIMPLEX && space.theory != Theory::Real && lacks_integers() {
            LENSTRA
        } else {
            method
        };
    }
    match space.theory {
        _ if atoms.iter().all(|atom| matches!(atom, Atom::Proposition(_))) => "Section 5",
        Theory::Bounds => "Example 4.3",
        _ if rows_have(true) => "Proposition 7.1",
        _ if rows_have(false) => "Lemma 8.2",
        _ => POLYHEDRON,
    }
}
