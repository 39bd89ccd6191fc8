//! The revised simplex with bounded variables, in floating point (see Koberstein's thesis, 2005).
//!
//! One unknown for each row is *basic*, and follows from the others, which stand at an end of their range.
//! The *reduced cost* of such an unknown says how the objective changes as it grows. A basis is optimal
//! once the basic values are in range and no unknown can move so as to lower the objective.
//!
//! To minimise `x − y` with `x + y ≥ 2 ∧ x ≥ 0 ∧ 0 ≤ y ≤ 1`, x starts at 0 and y at 1, where their costs want
//! them. The [dual](super::dual) method then mends the row by raising x. Where a cost wants an infinite end
//! it is shifted for that time, and the [primal](super::primal) method finishes with the true costs.

use std::rc::Rc;

use super::factors::{EtaFile, NOISE};
use super::scaled::{FloatRange, ScaledProgramme, end_of, sign};
use crate::arith::linear::End;
use crate::budget::{Budget, Limit};

/// A value or a reduced cost may be wrong by so much.
pub(super) const TOLERANCE: f64 = 1e-9;
/// No smaller entry is a pivot.
pub(super) const PIVOT_TOLERANCE: f64 = 1e-9;
/// The basis is factorised afresh after this many changes.
const MOST_UPDATES: usize = 40;
/// About how far a shifted cost is put on the right side, so that few are tied.
const PERTURBATION: f64 = 1e-6;
/// The two methods each leave a little for the other, and take at most so many turns.
const TURNS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BasisStatus {
    Basic,
    /// At 0 if the unknown has no finite end.
    At(End),
}

/// What seems to be so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SimplexEnding {
    Optimal,
    /// This basic unknown lies past this end of its range, and nothing can bring it back.
    Infeasible(usize, End),
    /// This unknown can move towards this end for ever, which lowers the objective.
    Unbounded(usize, End),
    /// The objective cannot be below the cutoff.
    CutOff,
    Unfinished,
}

#[derive(Clone)]
pub(super) struct FloatSimplex {
    pub programme: Rc<ScaledProgramme>,
    /// These may be changed between runs.
    pub ranges: Vec<FloatRange>,
    pub statuses: Vec<BasisStatus>,
    pub values: Vec<f64>,
    pub reduced: Vec<f64>,
    /// For a basic unknown, about the squared length of its row of the basis's inverse.
    pub weights: Vec<f64>,
    /// The basic unknown of each row.
    pub basis: Vec<usize>,
    pub factors: EtaFile,
    /// The changes of basis since it was factorised.
    updates: usize,
    costs: Vec<f64>,
    pub is_shifted: bool,
}

impl FloatSimplex {
    /// The rows are basic.
    pub fn new(programme: Rc<ScaledProgramme>) -> FloatSimplex {
        let unknowns = programme.columns.len();
        let width = unknowns - programme.rows.len();
        let status = |unknown| if unknown < width { BasisStatus::At(End::Lower) } else { BasisStatus::Basic };
        FloatSimplex {
            ranges: programme.ranges.clone(),
            statuses: (0..unknowns).map(status).collect(),
            values: vec![0.0; unknowns],
            reduced: programme.costs.clone(),
            weights: vec![1.0; unknowns],
            basis: (width..unknowns).collect(),
            factors: EtaFile::default(),
            updates: 0,
            costs: programme.costs.clone(),
            is_shifted: false,
            programme,
        }
    }

    /// Goes back to an earlier basis.
    pub fn restore(&mut self, statuses: &[BasisStatus]) {
        self.statuses.copy_from_slice(statuses);
        self.weights.fill(1.0);
        self.updates = MOST_UPDATES;
    }

    /// Goes on from the present basis, with at most so many pivots in each turn.
    pub fn solve(&mut self, cutoff: f64, pivots: usize, budget: &Budget) -> Result<SimplexEnding, Limit> {
        for _ in 0..TURNS {
            self.refactorise_if_due(budget)?;
            self.unshift();
            let ending = self.dual(cutoff, pivots, budget)?;
            if ending != SimplexEnding::Optimal || !self.is_shifted {
                return Ok(ending);
            }
            self.unshift();
            let ending = self.primal(pivots, budget)?;
            if ending != SimplexEnding::Optimal {
                return Ok(ending);
            }
        }
        Ok(SimplexEnding::Unfinished)
    }

    pub fn objective(&self) -> f64 {
        self.programme.costs.iter().zip(&self.values).map(|(cost, value)| cost * value).sum()
    }

    /// The work of one pivot.
    pub fn pivot_work(&self) -> u64 {
        200 + self.programme.size + 6 * self.values.len() as u64 + 2 * self.factors.size()
    }

    /// Tells whether it did. The values are then due too.
    pub fn refactorise_if_due(&mut self, budget: &Budget) -> Result<bool, Limit> {
        if self.updates < MOST_UPDATES {
            return Ok(false);
        }
        let basic =
            Vec::from_iter((0..self.values.len()).filter(|at| self.statuses[*at] == BasisStatus::Basic));
        (self.factors, self.basis) = EtaFile::factorise(&self.programme, &basic, budget)?;
        basic.iter().for_each(|unknown| self.statuses[*unknown] = BasisStatus::At(End::Lower));
        self.basis.iter().for_each(|unknown| self.statuses[*unknown] = BasisStatus::Basic);
        self.updates = 0;
        self.compute_reduced_costs();
        Ok(true)
    }

    fn unshift(&mut self) {
        if std::mem::take(&mut self.is_shifted) {
            self.costs.copy_from_slice(&self.programme.costs);
            self.compute_reduced_costs();
        }
    }

    /// Changes the cost of a non-basic unknown, so that it is held at its end a little more than `firmness`.
    pub fn shift_cost(&mut self, unknown: usize, end: End, firmness: f64) {
        let scatter = 1.0 + f64::from((unknown as u32).wrapping_mul(0x9e37_79b9)) / f64::from(u32::MAX);
        let is_free = self.ranges[unknown][end as usize].is_infinite();
        let reduced = if is_free { 0.0 } else { -sign(end) * (firmness + PERTURBATION * scatter) };
        self.costs[unknown] += reduced - self.reduced[unknown];
        (self.reduced[unknown], self.is_shifted) = (reduced, true);
    }

    /// The multiples of the rows that add up to these costs on the basic unknowns.
    pub fn multipliers(&self, cost: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut multipliers: Vec<f64> = self.basis.iter().map(|unknown| cost(*unknown)).collect();
        self.factors.solve_transposed(&mut multipliers);
        multipliers
    }

    /// The sum of these multiples of the rows.
    pub fn combination(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.values.len()];
        for (row, multiplier) in self.programme.rows.iter().zip(multipliers).filter(|(_, y)| y.abs() > NOISE)
        {
            row.iter().for_each(|&(unknown, a)| sum[unknown] += multiplier * a);
        }
        sum
    }

    /// How fast each row's basic unknown falls as these others grow at these rates.
    pub fn column(&self, rates: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut column = vec![0.0; self.basis.len()];
        for (unknown, rate) in rates.into_iter().filter(|(_, rate)| *rate != 0.0) {
            self.programme.columns[unknown].iter().for_each(|&(row, a)| column[row] += a * rate);
        }
        self.factors.solve(&mut column);
        column
    }

    fn compute_reduced_costs(&mut self) {
        self.reduced = self.combination(&self.multipliers(|unknown| -self.costs[unknown]));
        self.reduced.iter_mut().zip(&self.costs).for_each(|(reduced, cost)| *reduced += cost);
    }

    /// Puts each non-basic unknown at its end, or else at its other end.
    pub fn compute_values(&mut self) {
        for ((value, status), range) in self.values.iter_mut().zip(&mut self.statuses).zip(&self.ranges) {
            *value = 0.0;
            if let BasisStatus::At(end) = *status
                && let Some(end) =
                    [end, end.opposite()].into_iter().find(|end| range[*end as usize].is_finite())
            {
                (*value, *status) = (range[end as usize], BasisStatus::At(end));
            }
        }
        self.follow(&self.column(self.values.iter().copied().enumerate()), 1.0);
    }

    /// Moves the basic unknowns by a step along a [column](Self::column).
    pub fn follow(&mut self, column: &[f64], step: f64) {
        self.basis.iter().zip(column).for_each(|(unknown, rate)| self.values[*unknown] -= rate * step);
    }

    /// Whether a non-basic unknown has room towards an end.
    pub fn can_move(&self, unknown: usize, towards: End) -> bool {
        self.statuses[unknown] != BasisStatus::Basic
            && self.values[unknown] != self.ranges[unknown][towards as usize]
    }

    /// The end towards which a non-basic unknown would lower the objective, if it has room there.
    pub fn descent(&self, unknown: usize) -> Option<End> {
        let towards = end_of(-self.reduced[unknown]);
        (self.reduced[unknown].abs() > TOLERANCE && self.can_move(unknown, towards)).then_some(towards)
    }

    pub fn put_at(&mut self, unknown: usize, end: End) {
        (self.statuses[unknown], self.values[unknown]) =
            (BasisStatus::At(end), self.ranges[unknown][end as usize]);
    }

    /// Moves `entering` along its `column` until the basic unknown of the row `at` is at `end`, and
    /// exchanges the two. `row` is the [combination](Self::combination) in which only that one is basic.
    pub fn pivot(&mut self, (at, end): (usize, End), row: &[f64], entering: usize, column: &[f64]) {
        // The pivot has been found in two ways. If they differ, the factors have worn out.
        let is_sound = (column[at] - row[entering]).abs() < 1e-6 * column[at].abs();
        if !is_sound && self.updates > 0 || column[at] == 0.0 {
            self.updates = MOST_UPDATES;
            return;
        }
        let leaving = self.basis[at];
        let step = (self.values[leaving] - self.ranges[leaving][end as usize]) / column[at];
        self.follow(column, step);
        self.values[entering] += step;
        self.put_at(leaving, end);
        let price = self.reduced[entering] / row[entering];
        self.reduced.iter_mut().zip(row).for_each(|(reduced, a)| *reduced -= price * a);
        (self.reduced[leaving], self.reduced[entering]) = (-price, 0.0);
        (self.basis[at], self.statuses[entering]) = (entering, BasisStatus::Basic);
        self.factors.replace(at, column);
        self.updates += 1;
    }
}
