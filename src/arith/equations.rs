//! The reduced echelon form of equations, without fractions.
//!
//! Every row is kept in lowest terms, so its entries divide minors of the input and stay
//! polynomial in size. Dense blocks go to [`modular`](super::modular) instead.
//!
//! Each new row is cleared at its pivot by the row that has that pivot, until it has a pivot of its own.
//! Then every pivot is substituted into the later rows. With x before y:
//!
//! ```text
//! given         cleared                              substituted
//! x + 2y = 7    x + 2y = 7                           y = 3
//! x + 3y = 10   x = 1, from 3·first − 2·second       x = 1
//! ```

use std::rc::Rc;

use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::row::position;
use super::{Affine, Constraint, Int, Row, Var, components, modular};
use crate::budget::{Budget, Limit};

/// Fewer rows than this are never worth a modular solve.
const DENSE_ROWS: usize = 7;

/// The reduced rows `old` and more equations, reduced together; `None` if they contradict.
pub(super) fn extended(
    old: &[Row],
    new: Vec<Constraint>,
    budget: &Budget,
) -> Result<Option<Vec<Row>>, Limit> {
    let mut rest = Vec::with_capacity(new.len());
    for equation in new {
        let equation = substituted(&equation, old, budget)?.unwrap_or(equation).normalized();
        match equation.constant_truth() {
            Some(false) => return Ok(None),
            Some(true) => {}
            None => rest.push(equation),
        }
    }
    if rest.is_empty() {
        return Ok(Some(old.to_vec()));
    }
    let blocks =
        if rest.len() < DENSE_ROWS { vec![rest] } else { components(rest, |e| e.form.variables().collect()) };
    let mut added = Vec::new();
    for block in blocks {
        let Some(rows) = reduced_block(block, budget)? else { return Ok(None) };
        added.extend(rows);
    }
    added.sort_by_key(|row| row.pivot());
    let mut rows = Vec::with_capacity(old.len() + added.len());
    for row in old {
        rows.push(
            substituted(row, &added, budget)?.map_or_else(|| row.clone(), |row| Rc::new(row.normalized())),
        );
    }
    rows.extend(added);
    rows.sort_by_key(|row| row.pivot());
    Ok(Some(rows))
}

/// Reduces equations that are linked by their variables, by whichever method suits them.
fn reduced_block(block: Vec<Constraint>, budget: &Budget) -> Result<Option<Vec<Row>>, Limit> {
    let is_hard = block.len() >= DENSE_ROWS && !is_reduced(&block);
    let matrix = is_hard.then(|| modular::EquationBlock::new(&block, budget)).flatten();
    let Some(matrix) = matrix else { return reduced_sparsely(block, budget) };
    // Whether a sparse block fills in is known only by trying.
    if !matrix.is_dense()
        && let Some(rows) = budget.attempt(matrix.work(), || reduced_sparsely(block.clone(), budget))?
    {
        return Ok(rows);
    }
    let modular::SolvedBlock { independent, others } = matrix.solved(budget)?;
    let Some(rows) = reduced_sparsely(independent, budget)? else { return Ok(None) };
    if rows.is_empty() {
        // The first prime divided every coefficient, and would do so again.
        return reduced_sparsely(others, budget);
    }
    extended(&rows, others, budget)
}

/// Whether each equation's pivot occurs in no other.
fn is_reduced(equations: &[Constraint]) -> bool {
    let pivots: FxHashSet<Var> = equations.iter().map(Constraint::pivot).collect();
    let has_one =
        |equation: &Constraint| equation.form.variables().filter(|v| pivots.contains(v)).count() == 1;
    pivots.len() == equations.len() && equations.iter().all(has_one)
}

fn reduced_sparsely(mut equations: Vec<Constraint>, budget: &Budget) -> Result<Option<Vec<Row>>, Limit> {
    equations.sort_by_key(|equation| (equation.pivot(), equation.form.terms.len()));
    let (mut rows, mut words): (Vec<Row>, u64) = (Vec::with_capacity(equations.len()), 0);
    for mut equation in equations {
        while !equation.form.terms.is_empty() {
            let Ok(at) = position(&rows, equation.pivot()) else { break };
            let (mine, its) = (equation.pivot_coefficient(), rows[at].pivot_coefficient());
            let shared = mine.gcd(its);
            budget.spend((equation.form.words() + rows[at].form.words()) * (mine.words() + its.words()))?;
            let form = equation.form.combined(&(its / &shared), &rows[at].form, &-(mine / &shared));
            equation = Constraint::equation(form).normalized();
        }
        match equation.constant_truth() {
            Some(false) => return Ok(None),
            Some(true) => {}
            None => {
                words += equation.form.words();
                budget.fits(words)?;
                rows.insert(rows.partition_point(|row| row.pivot() < equation.pivot()), Rc::new(equation));
            }
        }
    }
    for at in 1..rows.len() {
        if let Some(row) = substituted(&rows[at], &rows[..at], budget)? {
            words += row.form.words();
            budget.fits(words)?;
            rows[at] = Rc::new(row.normalized());
        }
    }
    Ok(Some(rows))
}

/// `constraint` without the pivots of the reduced equations among `rows`; `None` if it has none of them.
pub(super) fn substituted(
    constraint: &Constraint,
    rows: &[Row],
    budget: &Budget,
) -> Result<Option<Constraint>, Limit> {
    let equation =
        |variable| position(rows, variable).ok().map(|at| &rows[at]).filter(|row| row.is_equation());
    let hits: Vec<(&Int, &Row)> =
        constraint.form.terms.iter().filter_map(|(v, a)| Some((a, equation(*v)?))).collect();
    budget.spend(4 * constraint.form.terms.len() as u64)?;
    if hits.is_empty() {
        return Ok(None);
    }
    // Scaled by a multiple of every pivot's coefficient, the constraint takes whole multiples of the rows.
    let mut scale = Int::ONE;
    for (_, row) in &hits {
        if !scale.is_multiple_of(row.pivot_coefficient()) {
            scale = scale.lcm(row.pivot_coefficient());
        }
    }
    budget.spend(constraint.form.words() * scale.words())?;
    let mut sums = vec![constraint.form.scaled(&scale)];
    for (i, (a, row)) in hits.into_iter().enumerate() {
        let factor = -(a * (&scale / row.pivot_coefficient()));
        budget.spend(2 * row.form.words() * factor.words())?;
        // Adding each short row to one long sum would copy that sum every time. So sums of equally many
        // rows are added, as a binary counter carries: this is number i + 2, the constraint being the first.
        let mut sum = row.form.scaled(&factor);
        for _ in 0..(i + 2).trailing_zeros() {
            sum = plus(&sums.pop().unwrap_or_default(), &sum);
        }
        sums.push(sum);
    }
    let form = sums.into_iter().rev().reduce(|a, b| plus(&a, &b)).unwrap_or_default();
    Ok(Some(Constraint { form, modulus: &constraint.modulus * scale }))
}

fn plus(a: &Affine, b: &Affine) -> Affine {
    a.combined(&Int::ONE, b, &Int::ONE)
}
