//! Projections and fibres of linear systems.
//!
//! With the quantified variables last in the order, the rows of an [`Echelon`] whose pivots are kept
//! describe the projection, and the others describe the fibres.
//!
//! To project `x = 6y + 4z` along y and z, take its canonical form:
//!
//! ```text
//! x ≡ 0 (mod 2)         the shadow
//! x + 2y ≡ 0 (mod 4)    a fibre: y has the step 2,
//! 4z + 6y − x = 0       and then z is fixed
//! ```

use rustc_hash::FxHashMap;

use super::ordering::sparing_order;
use super::substitution::{Removal, substitute};
use super::{Affine, Constraint, Echelon, Int, Ring, Row, Values, Var, Variables};
use crate::budget::{Budget, Limit};

/// Added to a variable to move it behind all others.
const LAST: Var = 1 << 31;
/// With fewer rows any order will do. With more, choosing one takes too long, since that is quadratic.
const ORDERED_ROWS: std::ops::Range<usize> = 40..8000;
/// The most terms that the average row of a sparse system has.
const SPARSE_ROW: usize = 12;

/// A solvable system, solved for its quantified variables.
pub(crate) struct Projection {
    removals: Vec<Removal>,
    /// Its quantified variables have been moved last.
    solved: Echelon,
    /// If they were also put in another order, that order.
    order: Vec<Var>,
    ring: Ring,
}

/// What a fibre says of one quantified variable.
pub(crate) struct FibreRow {
    pub variable: Var,
    /// The distance between its values; 0 if it has one.
    pub step: Int,
    /// Mentions no later quantified variable.
    pub row: Row,
}

fn moved_last(constraint: &Constraint, quantified: &Variables) -> Constraint {
    constraint.renamed(|v| if quantified.contains(v) { v + LAST } else { v })
}

/// Whether the order of elimination is worth choosing.
fn is_large_and_sparse(constraints: &[Constraint]) -> bool {
    let terms: usize = constraints.iter().map(|constraint| constraint.form.terms.len()).sum();
    ORDERED_ROWS.contains(&constraints.len()) && terms <= SPARSE_ROW * constraints.len()
}

fn moved_back(constraint: &Constraint) -> Constraint {
    constraint.renamed(|v| v % LAST)
}

impl Projection {
    /// `None` where the constraints have no solution.
    pub fn new(
        constraints: Vec<Constraint>,
        quantified: &Variables,
        ring: Ring,
        budget: &Budget,
    ) -> Result<Option<Projection>, Limit> {
        let (mut rest, mut removals, mut order) = (constraints, Vec::new(), Vec::new());
        if !quantified.is_empty() {
            (rest, removals) = substitute(rest, quantified, ring, budget)?;
            if is_large_and_sparse(&rest) {
                order = sparing_order(&rest, quantified, budget)?;
            }
            let places: FxHashMap<Var, Var> = order.iter().copied().zip(0..).collect();
            let moved = |v: Var| if quantified.contains(v) { places.get(&v).unwrap_or(&v) + LAST } else { v };
            rest = rest.iter().map(|constraint| constraint.renamed(moved)).collect();
        }
        Ok(Echelon::new(rest, ring, budget)?.map(|solved| Projection { removals, solved, order, ring }))
    }

    /// What the system says about the other variables.
    pub fn shadow(&self) -> Echelon {
        self.solved.filtered(|row| row.pivot() < LAST)
    }

    /// Extends a point of the shadow, at which the quantified variables are 0, to a solution.
    pub fn extend(&self, values: &mut Values) {
        // Solve for the variables under their moved names, and then move the values back.
        let fibre = self.solved.rows().iter().filter(|row| row.pivot() >= LAST);
        for row in fibre.clone() {
            values.set(row.pivot(), row.solved_at(values));
        }
        for row in fibre {
            let place = row.pivot() - LAST;
            values.set(self.order.get(place as usize).copied().unwrap_or(place), values.get(row.pivot()));
            values.set(row.pivot(), Int::ZERO.into());
        }
        self.removals.iter().rev().for_each(|removal| removal.undo(self.ring, values));
    }
}

impl Echelon {
    /// Whether no row of a kept variable mentions a quantified one, which is as good as their being last.
    fn separates(&self, quantified: &Variables) -> bool {
        let mut kept = self.rows().iter().filter(|row| !quantified.contains(row.pivot()));
        kept.all(|row| !row.form.variables().any(|v| quantified.contains(v)))
    }

    pub fn project(&self, quantified: &Variables, ring: Ring, budget: &Budget) -> Result<Echelon, Limit> {
        budget.spend(10 + 4 * self.rows().len() as u64)?;
        if self.separates(quantified) {
            return Ok(self.filtered(|row| !quantified.contains(row.pivot())));
        }
        let constraints = self.rows().iter().map(|row| Constraint::clone(row)).collect();
        Ok(Projection::new(constraints, quantified, ring, budget)?
            .map(|solved| solved.shadow())
            .unwrap_or_default())
    }

    /// One for each quantified variable that is not free in a fibre, in rising order.
    pub fn fibre(&self, quantified: &Variables, ring: Ring, budget: &Budget) -> Result<Vec<FibreRow>, Limit> {
        budget.spend(10 + 8 * self.rows().len() as u64)?;
        if self.separates(quantified) {
            let rows = self.rows().iter().filter(|row| quantified.contains(row.pivot()));
            return Ok(rows
                .map(|row| FibreRow { variable: row.pivot(), step: row.step(), row: row.clone() })
                .collect());
        }
        let constraints = self.rows().iter().map(|row| moved_last(row, quantified)).collect();
        let solved = Echelon::new(constraints, ring, budget)?.unwrap_or_default();
        let rows = solved.rows().iter().filter(|row| row.pivot() >= LAST);
        Ok(rows
            .map(|row| FibreRow {
                variable: row.pivot() - LAST,
                step: row.step(),
                row: moved_back(row).into(),
            })
            .collect())
    }

    /// The least lattice that holds two: the points `u + w` with u in `λ·self` and w in `(1 − λ)·other`,
    /// where scaling a system scales its constants. For `x = 1` and `x = 7` that is
    /// `∃λ, u. u = λ ∧ x − u = 7 − 7λ`, or `x ≡ 1 (mod 6)`.
    pub fn hull(&self, other: &Echelon, budget: &Budget) -> Result<Echelon, Limit> {
        let unused = self.rows().iter().chain(other.rows()).map(|row| row.pivot() + 1).max().unwrap_or(0);
        let (lambda, part_of) = (2 * unused, |v: Var| unused + v);
        let scaled_part = |row: &Row| {
            let terms = row.form.terms.iter().map(|(v, a)| (part_of(*v), a.clone()));
            Affine::new(terms.chain([(lambda, row.form.constant.clone())]).collect(), Int::ZERO)
        };
        let first = self.rows().iter().map(|row| (scaled_part(row), row));
        let second =
            other.rows().iter().map(|row| (row.form.combined(&Int::ONE, &scaled_part(row), &-Int::ONE), row));
        let constraints: Vec<_> = first
            .chain(second)
            .map(|(form, row)| Constraint { form, modulus: row.modulus.clone() })
            .collect();
        let added = constraints.iter().flat_map(|c| c.form.variables()).filter(|v| *v >= unused).collect();
        Ok(Projection::new(constraints, &added, Ring::Integers, budget)?
            .map(|hull| hull.shadow())
            .unwrap_or_default())
    }
}
