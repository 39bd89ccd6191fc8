//! A programme in floating point, scaled so that its entries lie near 1.
//!
//! Rows and columns are divided in turn by the geometric mean of their least and greatest entries. Factors
//! are powers of 2, so every number stays within three roundings of its exact value. Integer columns keep
//! their scale, and so their integers. The row `1000x + 4000y` becomes about `0.49x + 1.95y`.

use super::exact::ExactProgramme;
use crate::arith::linear::{End, estimate};
use crate::arith::{Affine, Int, Rational};

const PIVOTS_PER_UNKNOWN: usize = 20;
const SCALING_PASSES: usize = 3;
/// Beyond this and its inverse, products could overflow or lose digits by underflow.
const LARGEST: f64 = 1e60;

/// By [`End`].
pub(super) type FloatRange = [f64; 2];
pub(super) type SparseVector = Vec<(usize, f64)>;

/// 1 for the upper end, and −1 for the lower.
pub(super) fn sign(end: End) -> f64 {
    if end == End::Upper { 1.0 } else { -1.0 }
}

/// The end to which a number's sign points.
pub(super) fn end_of(number: f64) -> End {
    End::Upper.flipped_if(number < 0.0)
}

pub(super) struct ScaledProgramme {
    /// Sums of unknowns that are 0: a row's columns negated, and last the row's own unknown with the entry 1.
    pub rows: Vec<SparseVector>,
    /// The same entries, by unknown.
    pub columns: Vec<SparseVector>,
    /// For each unknown.
    pub costs: Vec<f64>,
    pub ranges: Vec<FloatRange>,
    /// What each unknown was multiplied by.
    pub scales: Vec<f64>,
    /// What the exact objective was multiplied by.
    cost_scale: f64,
    /// The number of entries and unknowns: about the work of one pass over the programme.
    pub size: u64,
}

impl ScaledProgramme {
    /// `None` if a number is too large or too small.
    pub fn new(exact: &ExactProgramme) -> Option<ScaledProgramme> {
        let rough = |form: &Affine| form.terms.iter().map(|(v, a)| (*v as usize, estimate(a))).collect();
        let mut rows: Vec<SparseVector> = exact.rows.iter().map(rough).collect();
        let (objective, width): (SparseVector, _) = (rough(&exact.objective), exact.columns());
        if !rows.iter().flatten().chain(&objective).all(|(_, a)| is_moderate(*a)) {
            return None;
        }
        let scales = scales(&rows, &exact.is_integer);
        let mut columns = vec![Vec::new(); scales.len()];
        for (at, row) in rows.iter_mut().enumerate() {
            row.iter_mut().for_each(|(column, a)| *a *= -scales[width + at] / scales[*column]);
            row.push((width + at, 1.0));
            row.iter().for_each(|&(unknown, a)| columns[unknown].push((at, a)));
        }
        let cost_scale = 1.0 / middle(objective.iter().map(|(column, a)| a / scales[*column]));
        let mut costs = vec![0.0; scales.len()];
        objective.iter().for_each(|&(column, a)| costs[column] = a * cost_scale / scales[column]);
        let limit = |limit: &Option<Rational>, scale: f64, infinite: f64| {
            limit.as_ref().map_or(Some(infinite), |limit| scaled(limit, scale))
        };
        let ranges = exact.ranges.iter().zip(&scales).map(|([lower, upper], &scale)| {
            Some([limit(lower, scale, f64::NEG_INFINITY)?, limit(upper, scale, f64::INFINITY)?])
        });
        let ranges = ranges.collect::<Option<_>>()?;
        let size = (rows.iter().map(Vec::len).sum::<usize>() + scales.len()) as u64;
        let is_fit = rows.iter().flatten().all(|(_, a)| is_moderate(*a))
            && objective.iter().all(|(column, _)| is_moderate(costs[*column]));
        is_fit.then_some(ScaledProgramme { rows, columns, costs, ranges, scales, cost_scale, size })
    }

    /// After so many, a simplex is taken to be cycling.
    pub fn most_pivots(&self) -> usize {
        PIVOTS_PER_UNKNOWN * (1 + self.columns.len())
    }

    pub fn unscaled_cost(&self, cost: f64) -> f64 {
        cost / self.cost_scale
    }

    /// A little more than what a value of the exact objective is here, or infinity.
    pub fn cost_above(&self, value: &Rational) -> f64 {
        // Rounding up keeps its digits within the range of floating point.
        let grid = Int::from(2).pow(100);
        let above = Rational::new_raw((value.numer() * &grid).div_ceil(value.denom()), grid);
        scaled(&above, self.cost_scale).map_or(f64::INFINITY, |cost| cost + cost.abs() * 8.0 * f64::EPSILON)
    }
}

fn is_moderate(number: f64) -> bool {
    (1.0 / LARGEST..LARGEST).contains(&number.abs())
}

fn scaled(value: &Rational, scale: f64) -> Option<f64> {
    let rough = estimate(value.numer()) / estimate(value.denom()) * scale;
    (value.numer().is_zero() || is_moderate(rough)).then_some(rough)
}

/// What each unknown is multiplied by.
fn scales(rows: &[SparseVector], is_integer: &[bool]) -> Vec<f64> {
    let width = is_integer.len();
    let mut columns = vec![Vec::new(); width];
    for (at, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(column, a)| columns[column].push((width + at, a)));
    }
    let mut scales = vec![1.0; width + rows.len()];
    for _ in 0..SCALING_PASSES {
        for (at, row) in rows.iter().enumerate() {
            scales[width + at] = 1.0 / middle(row.iter().map(|(column, a)| a / scales[*column]));
        }
        for column in (0..width).filter(|column| !is_integer[*column]) {
            scales[column] = middle(columns[column].iter().map(|(row, a)| a * scales[*row]));
        }
    }
    scales
}

/// A power of 2 near the geometric mean of the least and the greatest magnitude.
fn middle(entries: impl Iterator<Item = f64>) -> f64 {
    const EXPONENT: u64 = 0x7ff << 52;
    let (least, greatest) = entries
        .fold((LARGEST, 1.0 / LARGEST), |(least, greatest), a| (a.abs().min(least), a.abs().max(greatest)));
    f64::from_bits((2.0 * least * greatest).sqrt().to_bits() & EXPONENT)
}
