//! The inverse of a basis, as a product of sparse elementary matrices, or *etas*.
//!
//! An eta divides one entry of a vector by a pivot, and subtracts multiples of the result from others.
//! Gaussian elimination gives the etas of L and of U, and each change of basis adds one more (Dantzig and
//! Orchard-Hays, 1954). For the columns (2, 1) and (0, 3), the second goes first, as it has one entry. Solving
//! for (4, 8) then divides 4 by 2 and subtracts that from 8, and divides the 6 by 3, which gives (2, 2).

use std::ops::Range;

use super::scaled::{ScaledProgramme, SparseVector};
use crate::budget::{Budget, Limit};

/// Smaller numbers are taken for the noise of rounding.
pub(super) const NOISE: f64 = 1e-13;
/// A column with no larger pivot depends on those before it.
const LEAST_PIVOT: f64 = 1e-10;
/// A pivot that keeps the factors sparse must be this part of the largest that is on offer.
const THRESHOLD: f64 = 0.1;

#[derive(Clone)]
struct Eta {
    row: usize,
    pivot: f64,
    entries: Range<usize>,
}

#[derive(Clone, Default)]
pub(super) struct EtaFile {
    etas: Vec<Eta>,
    entries: SparseVector,
}

impl EtaFile {
    /// Also gives the unknown that is basic in each row. Rows' own unknowns replace any that are dependent.
    pub fn factorise(
        programme: &ScaledProgramme,
        basic: &[usize],
        budget: &Budget,
    ) -> Result<(EtaFile, Vec<usize>), Limit> {
        let height = programme.rows.len();
        let width = programme.columns.len() - height;
        let mut basis = vec![None; height];
        basic.iter().filter(|unknown| **unknown >= width).for_each(|&own| basis[own - width] = Some(own));
        let (mut lower, mut upper) = (EtaFile::default(), EtaFile::default());
        let (mut column, mut touched) = (vec![0.0; height], Vec::new());
        for (unknown, preferred) in sparse_order(programme, basic, budget)? {
            touched.clear();
            for &(row, a) in &programme.columns[unknown] {
                column[row] = a;
                touched.push(row);
            }
            lower.apply(&mut column, |row| touched.push(row));
            budget.spend((40 + lower.etas.len() + 8 * touched.len()) as u64)?;
            budget.fits(lower.size() + upper.size())?;
            let entries = touched.iter().map(|&row| (row, std::mem::take(&mut column[row])));
            let entries: SparseVector = entries.filter(|(_, a)| a.abs() > NOISE).collect();
            let open = entries.iter().filter(|(row, _)| basis[*row].is_none());
            let merit =
                |(row, a): &(usize, f64)| if *row == preferred { a.abs() / THRESHOLD } else { a.abs() };
            let best = open.clone().max_by(|a, b| merit(a).total_cmp(&merit(b)));
            let Some(&(row, pivot)) = best.filter(|(_, a)| a.abs() > LEAST_PIVOT) else { continue };
            lower.push(row, 1.0, open.map(|&(other, a)| (other, a / pivot)));
            upper.push(row, pivot, entries.iter().copied().filter(|(other, _)| basis[*other].is_some()));
            basis[row] = Some(unknown);
        }
        for Eta { row, pivot, entries } in upper.etas.into_iter().rev() {
            lower.push(row, pivot, upper.entries[entries].iter().copied());
        }
        Ok((lower, (width..).zip(basis).map(|(own, unknown)| unknown.unwrap_or(own)).collect()))
    }

    /// An entry in the eta's own row is left out.
    fn push(&mut self, row: usize, pivot: f64, entries: impl Iterator<Item = (usize, f64)>) {
        let start = self.entries.len();
        self.entries.extend(entries.filter(|(other, _)| *other != row));
        if pivot != 1.0 || self.entries.len() > start {
            self.etas.push(Eta { row, pivot, entries: start..self.entries.len() });
        }
    }

    /// Puts a column into the basis at `row`. It has been [solved](Self::solve) for.
    pub fn replace(&mut self, row: usize, column: &[f64]) {
        self.push(row, column[row], column.iter().copied().enumerate().filter(|(_, a)| a.abs() > NOISE));
    }

    pub fn size(&self) -> u64 {
        (self.entries.len() + 2 * self.etas.len()) as u64
    }

    /// Tells of each entry that it changes.
    fn apply(&self, vector: &mut [f64], mut touch: impl FnMut(usize)) {
        for Eta { row, pivot, entries } in &self.etas {
            if vector[*row].abs() > NOISE {
                let value = vector[*row] / pivot;
                vector[*row] = value;
                for &(other, a) in &self.entries[entries.clone()] {
                    vector[other] -= a * value;
                    touch(other);
                }
            } else {
                vector[*row] = 0.0;
            }
        }
    }

    /// Turns b into x with `Bx = b`.
    pub fn solve(&self, vector: &mut [f64]) {
        self.apply(vector, |_| ());
    }

    /// Turns c into y with `yB = c`.
    pub fn solve_transposed(&self, vector: &mut [f64]) {
        for Eta { row, pivot, entries } in self.etas.iter().rev() {
            let entries = self.entries[entries.clone()].iter();
            let rest = entries.fold(vector[*row], |rest, &(other, a)| rest - a * vector[other]);
            vector[*row] = if rest.abs() > NOISE { rest / pivot } else { 0.0 };
        }
    }
}

/// The basic columns, each with a row to pivot in. One with a single entry in the rows that are left goes
/// first, since it fills nothing in. Otherwise it is the shortest column of the shortest row.
fn sparse_order(
    programme: &ScaledProgramme,
    basic: &[usize],
    budget: &Budget,
) -> Result<Vec<(usize, usize)>, Limit> {
    let ScaledProgramme { rows, columns, .. } = programme;
    budget.spend(4 * programme.size)?;
    // These count the entries in what is left. A row or a column that is done has none.
    let (mut in_row, mut in_column) = (vec![0usize; rows.len()], vec![0usize; columns.len()]);
    for &unknown in basic {
        in_column[unknown] = columns[unknown].len();
        columns[unknown].iter().for_each(|(row, _)| in_row[*row] += 1);
    }
    let mut singletons: Vec<usize> =
        basic.iter().copied().filter(|unknown| in_column[*unknown] == 1).collect();
    // The rows' own unknowns are last, and so are taken first.
    singletons.sort_unstable();
    let (mut open, mut order, mut stranded) = (Vec::from_iter(0..rows.len()), Vec::new(), Vec::new());
    loop {
        let pivot = if let Some(unknown) = singletons.pop() {
            let row = columns[unknown].iter().map(|(row, _)| *row).find(|row| in_row[*row] > 0);
            row.filter(|_| in_column[unknown] == 1).map(|row| (unknown, row))
        } else {
            budget.spend(2 * open.len() as u64)?;
            open.retain(|row| in_row[*row] > 0);
            let Some(&row) = open.iter().min_by_key(|row| in_row[**row]) else { break };
            let left =
                rows[row].iter().map(|(unknown, _)| *unknown).filter(|unknown| in_column[*unknown] > 0);
            left.min_by_key(|unknown| in_column[*unknown]).map(|unknown| (unknown, row))
        };
        let Some((unknown, row)) = pivot else { continue };
        (in_row[row], in_column[unknown]) = (0, 0);
        columns[unknown].iter().for_each(|(other, _)| in_row[*other] = in_row[*other].saturating_sub(1));
        for &(other, _) in &rows[row] {
            match in_column[other] {
                0 => continue,
                // Only what is filled in can give it a pivot.
                1 => stranded.push((other, row)),
                2 => singletons.push(other),
                _ => {}
            }
            in_column[other] -= 1;
        }
        order.push((unknown, row));
    }
    order.append(&mut stranded);
    order.retain(|(unknown, _)| *unknown < columns.len() - rows.len());
    Ok(order)
}
