//! An order of elimination that keeps a sparse system sparse (Markowitz, 1957).
//!
//! Solving a row for a variable adds the row's other variables to every row that has it. So the variable
//! in the fewest rows goes first, by the shortest of them. Of `x + y`, `x + z` and `x + w`, taking x first
//! would put y into two more rows, and taking y, z and w adds nothing. Only the pattern is followed, not the numbers.

use std::collections::{BTreeMap, BTreeSet};

use super::{Constraint, Var, Variables};
use crate::budget::{Budget, Limit};

/// The quantified variables of the constraints, with the first to be eliminated last.
pub(super) fn sparing_order(
    constraints: &[Constraint],
    quantified: &Variables,
    budget: &Budget,
) -> Result<Vec<Var>, Limit> {
    let pattern =
        |row: &Constraint| row.form.variables().filter(|variable| quantified.contains(*variable)).collect();
    let mut rows: Vec<BTreeSet<Var>> = constraints.iter().map(pattern).collect();
    let mut columns: BTreeMap<Var, BTreeSet<usize>> = BTreeMap::new();
    for (at, row) in rows.iter().enumerate() {
        row.iter().for_each(|variable| _ = columns.entry(*variable).or_default().insert(at));
    }
    let mut pivots = Vec::new();
    loop {
        budget.spend(4 * columns.len() as u64)?;
        let used = columns.iter().filter(|(_, column)| !column.is_empty());
        let Some((&pivot, _)) = used.min_by_key(|(_, column)| column.len()) else { break };
        let column = columns.remove(&pivot).unwrap_or_default();
        let shortest = column.iter().copied().min_by_key(|at| rows[*at].len()).unwrap_or_default();
        let added = std::mem::take(&mut rows[shortest]);
        budget.spend(20 * (added.len() * column.len()) as u64)?;
        for variable in &added {
            if let Some(its) = columns.get_mut(variable) {
                its.extend(&column);
                its.remove(&shortest);
            }
        }
        for &at in column.iter().filter(|at| **at != shortest) {
            rows[at].extend(&added);
            rows[at].remove(&pivot);
        }
        pivots.push(pivot);
    }
    Ok(columns.into_keys().chain(pivots.into_iter().rev()).collect())
}
