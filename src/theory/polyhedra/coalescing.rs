//! The same union in fewer or plainer cells.

use num_integer::Integer;

use super::context::IncrementalContext;
use super::cutting::{Cutting, covers};
use super::printed_length::{literal_length, printed_length};
use super::simplification::narrowed;
use crate::arith::{Condition, Int, Quasi, Sorts, Test};
use crate::sdf::{Algebra, Budget, Layer, Limit};
use crate::theory::{AnyCell, Literal, Space};

/// The longest list of points that is worth trying.
const MOST_POINTS: usize = 40;
/// The most residues into which a cell is split to be rid of its floors.
const MOST_RESIDUES: i64 = 6;

/// Widens each cell as far as the union allows, drops those that the others cover, and coalesces.
pub(super) fn coalesced(cells: Vec<AnyCell>, space: &Space, budget: &Budget) -> Result<Vec<AnyCell>, Limit> {
    let mut cells = Layer::new(cells, budget)?.cells().to_vec();
    if cells.len() < 2 {
        return Ok(cells);
    }
    // The plainest are widened first, so that they swallow the others.
    cells.sort_by_cached_key(printed_length);
    let mut wide: Vec<AnyCell> = Vec::new();
    for cell in &cells {
        if !covers(&wide, cell, space, budget)? {
            wide.push(widened(cell, &cells, space, budget)?);
        }
    }
    wide.sort_by_cached_key(printed_length);
    for at in (0..wide.len()).rev() {
        let cell = wide.remove(at);
        if !covers(&wide, &cell, space, budget)? {
            wide.insert(at, cell);
        }
    }
    Ok(Algebra::new(budget).coalesce(Layer::new(wide, budget)?)?.cells().to_vec())
}

/// `cell` without the literals that it can lose while `union` still covers it, the longest first.
fn widened(cell: &AnyCell, union: &[AnyCell], space: &Space, budget: &Budget) -> Result<AnyCell, Limit> {
    let mut literals = Literal::all_of(cell);
    literals.sort_by_cached_key(literal_length);
    let (count, holes): (usize, Vec<_>) = (literals.len(), union.iter().map(Literal::all_of).collect());
    for at in (0..count).rev() {
        let literal = literals.remove(at);
        let mut context = IncrementalContext::new(space, budget);
        context.require_all(&literals)?;
        budget.spend(union.iter().map(AnyCell::words).sum())?;
        if Cutting::new(context, holes.clone()).free_point()?.is_some() {
            literals.insert(at, literal);
        }
    }
    if literals.len() == count {
        return Ok(cell.clone());
    }
    narrowed(&AnyCell::top(), &literals, space, budget)?.ok_or(Limit::SelfCheck)
}

/// The union as single integer points, if there are few.
pub(super) fn points(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    let variables = cells[0].variables();
    if variables.iter().any(|variable| space.is_real(*variable))
        || cells.iter().any(|cell| !cell.propositions().is_empty() || cell.variables() != variables)
    {
        return Ok(None);
    }
    let mut contexts = Vec::new();
    for cell in cells {
        let mut context = IncrementalContext::of(cell, space, budget)?;
        for &variable in &variables {
            if context.range(&Quasi::variable(variable))?.is_none() {
                return Ok(None);
            }
        }
        contexts.push(context);
    }
    let mut found: Vec<Vec<Literal>> = Vec::new();
    for context in contexts {
        let mut cutting = Cutting::new(context, found.clone());
        while let Some(point) = cutting.free_point()? {
            if found.len() == MOST_POINTS {
                return Ok(None);
            }
            let fixed = |&variable: &_| {
                let form = Quasi::variable(variable).plus(&-point.number(variable).to_integer());
                Literal::Number(Condition { form, test: Test::Zero })
            };
            found.push(variables.iter().map(fixed).collect());
            cutting.add_hole(found[found.len() - 1].clone());
        }
    }
    found.iter().map(|point| narrowed(&AnyCell::top(), point, space, budget)).collect()
}

/// The union with residues in place of integers' floors of small divisors, if it has any.
pub(super) fn residues(
    cells: &[AnyCell],
    space: &Space,
    budget: &Budget,
) -> Result<Option<Vec<AnyCell>>, Limit> {
    let (mut result, mut has_changed) = (Vec::new(), false);
    for cell in cells {
        let mut floors = Vec::new();
        cell.inequalities().iter().for_each(|inequality| inequality.form.collect_floors(&mut floors));
        let count = floors.iter().fold(Int::ONE, |count, floor| count.lcm(&floor.divisor));
        let mut classes = vec![cell.clone()];
        if count <= MOST_RESIDUES.into() {
            for floor in floors.iter().filter(|floor| floor.numerator.depth() == 0 && !floor.is_real) {
                has_changed = true;
                let class = |residue: i64| {
                    let form = floor.numerator.clone().plus(&(-residue).into());
                    Literal::Number(Condition { form, test: Test::Multiple(floor.divisor.clone()) })
                };
                for coarse in std::mem::take(&mut classes) {
                    for residue in 0..floor.divisor.to_i64().unwrap_or(0) {
                        classes.extend(narrowed(&coarse, [&class(residue)], space, budget)?);
                    }
                }
            }
        }
        result.extend(classes);
    }
    Ok(has_changed.then_some(result))
}
