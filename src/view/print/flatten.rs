//! A difference as a plain union, where that has few cells: `x ≥ 0 ∖ x ≥ 6` is `0 ≤ x ≤ 5`, and
//! `x ≡ 0 (mod 2) ∖ x ≡ 0 (mod 4)` is `x ≡ 2 (mod 4)`.

use num_integer::Integer;

use super::{Printer, Statement};
use crate::arith::{Constraint, Int};
use crate::budget::Limit;
use crate::sdf::{Algebra, Layer};
use crate::theory::{AnyCell, Interval};

/// A union of more cells than this is never the shorter.
const MOST_CELLS: usize = 16;
/// A congruence is negated only if it splits its cell into at most this many classes.
const MOST_CLASSES: i64 = 6;

impl Printer<'_> {
    /// `outer` less `inner`.
    pub(super) fn flattened(
        &self,
        outer: &[AnyCell],
        inner: &[AnyCell],
    ) -> Result<Option<Vec<AnyCell>>, Limit> {
        let mut left = Layer::new(outer.to_vec(), self.budget)?;
        for hole in inner {
            let mut cells = Vec::new();
            for cell in left.cells() {
                let Some(part) = cell.meet(hole, self.budget)? else {
                    cells.push(cell.clone());
                    continue;
                };
                for statement in self.statements_within(&part, cell)? {
                    let Some(failures) = self.failures(&statement, cell)? else { return Ok(None) };
                    for failure in failures {
                        if let Some(failure) = self.cell_of(&[failure])? {
                            cells.extend(failure.meet(cell, self.budget)?);
                        }
                    }
                }
            }
            left = Layer::new(cells, self.budget)?;
            if left.cells().len() > MOST_CELLS {
                return Ok(None);
            }
        }
        Ok(Some(Algebra::new(self.budget).coalesce(left)?.cells().to_vec()))
    }

    /// A few statements, one of which holds wherever `statement` fails in `cell`.
    fn failures(&self, statement: &Statement, cell: &AnyCell) -> Result<Option<Vec<Statement>>, Limit> {
        match statement {
            Statement::Range(variable, Interval { lower, upper }) => {
                let ends = [
                    Interval { lower: lower.clone(), upper: None },
                    Interval { lower: None, upper: upper.clone() },
                ];
                Ok(Some(
                    ends.into_iter().filter_map(|end| Statement::Range(*variable, end).opposite()).collect(),
                ))
            }
            Statement::Linear(row) if !row.is_equation() => {
                for classes in (2..=MOST_CLASSES).filter(|n| row.modulus.is_multiple_of(&Int::from(*n))) {
                    let gap = &row.modulus / Int::from(classes);
                    let coarser = Constraint { form: row.form.clone(), modulus: gap.clone() };
                    let Some(coarser) = self.cell_of(&[Statement::Linear(coarser.into())])? else { continue };
                    if cell.within(&coarser, self.budget)? {
                        let class = |n: i64| {
                            let mut other = Constraint::clone(row);
                            other.form.constant += &(&gap * Int::from(n));
                            Statement::Linear(other.into())
                        };
                        return Ok(Some((1..classes).map(class).collect()));
                    }
                }
                Ok(None)
            }
            Statement::Inequality(_) => Ok(Some(statement.opposite().into_iter().collect())),
            Statement::Proposition(_) | Statement::Linear(_) | Statement::Equation(_) => Ok(None),
        }
    }
}
