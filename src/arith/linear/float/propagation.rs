//! Ranges that every solution below a cutoff must keep to, narrowed with room for all rounding.
//!
//! A row bounds each of its columns by the ranges of the others (Savelsbergh, 1994): `3x + 2y ≤ 7` and
//! `y ≥ 1` leave an integer x at most 1. So does the objective under its cutoff, and so does a reduced cost:
//! if a bound of 10 rises by 4 for each unit of x above 0, a cutoff of 17 leaves x at most 1.

use std::collections::VecDeque;
use std::rc::Rc;

use super::exact::ENDS;
use super::safe::{SafeBound, rounding_error};
use super::scaled::{FloatRange, ScaledProgramme, SparseVector, end_of, sign};
use crate::arith::linear::End;
use crate::budget::{Budget, Limit};

/// An integer's limit is exact if it is smaller than this, and no larger one is derived.
pub(super) const LARGEST_INTEGER: f64 = 1e15;
/// A real's range is narrowed only if it loses this part, since that could go on for ever.
const LEAST_PROGRESS: f64 = 0.2;
/// How often the average row may be looked at in one run.
const VISITS_PER_ROW: usize = 4;

/// No wanted solution lies within the ranges.
pub(super) struct EmptyDomain;

pub(super) struct Propagator {
    programme: Rc<ScaledProgramme>,
    is_integer: Vec<bool>,
    objective: SparseVector,
    /// No greater value of the objective is wanted.
    pub cutoff: f64,
    /// For each unknown.
    pub ranges: Vec<FloatRange>,
    /// The rows in which a range has changed.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
}

impl Propagator {
    pub fn new(programme: Rc<ScaledProgramme>, is_integer: Vec<bool>) -> Propagator {
        Propagator {
            objective: programme.costs.iter().copied().enumerate().filter(|(_, cost)| *cost != 0.0).collect(),
            cutoff: f64::INFINITY,
            ranges: programme.ranges.clone(),
            queue: VecDeque::new(),
            is_queued: vec![false; programme.rows.len()],
            is_integer,
            programme,
        }
    }

    pub fn queue_all(&mut self) {
        self.queue = (0..self.is_queued.len()).collect();
        self.is_queued.fill(true);
    }

    /// Keeps a column from passing `limit` towards `end`, if that gains enough.
    pub fn narrow(&mut self, column: usize, end: End, limit: f64) -> Result<(), EmptyDomain> {
        let range = &mut self.ranges[column];
        let (is_integer, sign) = (self.is_integer[column], sign(end));
        // Mirrored so that it is an upper limit.
        let (old, other, mut new) =
            (sign * range[end as usize], sign * range[end.opposite() as usize], sign * limit);
        let is_gain = new < old && new.abs() < LARGEST_INTEGER;
        if !is_gain {
            return Ok(());
        } else if is_integer {
            new = new.floor();
            if new < other {
                return Err(EmptyDomain);
            }
        } else if old.is_finite() && old - new <= LEAST_PROGRESS * (old - other) || new < other {
            return Ok(());
        }
        range[end as usize] = sign * new;
        for &(row, _) in &self.programme.columns[column] {
            if !std::mem::replace(&mut self.is_queued[row], true) {
                self.queue.push_back(row);
            }
        }
        Ok(())
    }

    /// Narrows the ranges by the objective, and by the rows in which some have changed.
    pub fn propagate(&mut self, budget: &Budget) -> Result<Result<(), EmptyDomain>, Limit> {
        let (programme, objective) = (self.programme.clone(), std::mem::take(&mut self.objective));
        let (mut outcome, mut work) =
            (self.narrow_by_inequality(&objective, 1.0, self.cutoff), objective.len());
        self.objective = objective;
        let mut visits = 0..VISITS_PER_ROW * programme.rows.len();
        while let Some(row) = self.queue.pop_front() {
            self.is_queued[row] = false;
            if outcome.is_ok() && visits.next().is_some() {
                work += 2 + programme.rows[row].len();
                outcome = self.narrow_by(&programme.rows[row]);
            }
        }
        budget.spend(12 * work as u64).map(|()| outcome)
    }

    fn narrow_by(&mut self, row: &[(usize, f64)]) -> Result<(), EmptyDomain> {
        let Some((&(own, _), terms)) = row.split_last() else { return Ok(()) };
        let range = self.ranges[own];
        ENDS.into_iter()
            .try_for_each(|end| self.narrow_by_inequality(terms, -sign(end), sign(end) * range[end as usize]))
    }

    /// By `factor·Σ terms ≤ limit`, where the factor is 1 or −1.
    fn narrow_by_inequality(
        &mut self,
        terms: &[(usize, f64)],
        factor: f64,
        limit: f64,
    ) -> Result<(), EmptyDomain> {
        if limit.is_infinite() {
            return Ok(());
        }
        // What the limit leaves when each term is least. One term may have no least value.
        let (mut room, mut size, mut widest, mut unbounded) = (limit, limit.abs(), 0.0, None);
        for &(column, a) in terms {
            let [one, other] = self.ranges[column].map(|limit| factor * a * limit);
            let (least, width) = if one < other { (one, other - one) } else { (other, one - other) };
            if least.is_finite() {
                (room, size, widest) = (room - least, size + least.abs(), width.max(widest));
            } else if unbounded.replace((column, factor * a)).is_some() {
                return Ok(());
            }
        }
        room += rounding_error(terms.len(), size);
        if let Some((column, a)) = unbounded {
            return self.narrow(column, end_of(a), room / a);
        } else if room < 0.0 {
            return Err(EmptyDomain);
        } else if room < widest {
            for (column, a) in terms.iter().map(|&(column, a)| (column, factor * a)) {
                let range = self.ranges[column];
                if room < a.abs() * (range[1] - range[0]) {
                    self.narrow(column, end_of(a), range[end_of(-a) as usize] + room / a)?;
                }
            }
        }
        Ok(())
    }

    /// By the reduced costs of a bound that was worked out for the ranges `from`.
    pub fn narrow_by_costs(&mut self, bound: &SafeBound, from: &[FloatRange]) -> Result<(), EmptyDomain> {
        let room = self.cutoff - bound.value;
        if room < 0.0 {
            return Err(EmptyDomain);
        }
        for (column, (&[least, most], range)) in
            bound.reduced.iter().zip(from).enumerate().take(self.is_integer.len())
        {
            let (end, rate) = if least > 0.0 { (End::Upper, least) } else { (End::Lower, -most) };
            if rate > 0.0 && room < rate * (range[1] - range[0]) {
                let (start, reach) = (range[end.opposite() as usize], room / rate);
                self.narrow(
                    column,
                    end,
                    start + sign(end) * (reach + rounding_error(1, start.abs() + reach)),
                )?;
            }
        }
        Ok(())
    }
}
