//! Dense equations solved modulo word-sized primes and put together by Chinese remaindering.
//!
//! The first prime picks independent rows `[B | N]`, B square. Then `det(B)·[I | B⁻¹N]`, whose
//! entries are minors, is computed modulo enough primes to pass Hadamard's bound. The result says
//! exactly what those rows said, so an unlucky first prime costs time and never changes an answer.
//!
//! For `2x + y = 7` and `x + 3y = 11`, the determinant is 5, and the minors are 5x = 10 and 5y = 15.
//! Modulo 7 and 11, elimination finds 5x to be 3 and 10, and only 10 is both among the numbers below
//! 77/2 in size. No number on the way is longer than a prime.

use num_integer::Integer;

use super::primes::{LAZY_SUMS, PRIME_BITS, Remainders, inverse, primes};
use super::{Affine, Constraint, Int, Var};
use crate::budget::{Budget, Limit};

/// A block is dense if at least one entry in this many is not 0. Elimination would soon fill it.
const DENSE_ONE_IN: u64 = 4;
/// Remaindering is quadratic in the number of primes, so past this many it is no quicker than long arithmetic.
const MAX_PRIMES: usize = 2000;

/// A block of equations. Columns run from the last variable to the first, then the constant.
pub(super) struct EquationBlock<'a> {
    equations: &'a [Constraint],
    variables: Vec<Var>,
    /// How many it takes to pass Hadamard's bound.
    primes: usize,
}

/// Together these say just what the block said.
pub(super) struct SolvedBlock {
    /// SolvedBlock for their pivots.
    pub independent: Vec<Constraint>,
    /// As they were.
    pub others: Vec<Constraint>,
}

/// The Euclidean length of a row or column, gathered entry by entry.
#[derive(Clone, Default)]
struct Norm {
    /// The sum of the squares of the entries that fit a word.
    squares: f64,
    /// The other entries would overflow that sum, so each is counted as the longest of them.
    long_entries: f64,
    longest_bits: u64,
}

impl Norm {
    /// Added to each length, which outweighs any rounding.
    const SPARE_BITS: f64 = 0.02;

    fn add(&mut self, entry: &Int) {
        match entry.to_i64() {
            Some(a) => self.squares += a as f64 * a as f64,
            None => {
                self.long_entries += 1.0;
                self.longest_bits = self.longest_bits.max(entry.bits());
            }
        }
    }

    /// At least its logarithm to the base 2.
    fn bits(&self) -> f64 {
        if self.longest_bits == 0 {
            return self.squares.max(1.0).log2() / 2.0 + Norm::SPARE_BITS;
        }
        // A long entry is at least 2^63, so each 2^126 of `squares` counts as one more of them.
        let entries = self.long_entries + self.squares / 2f64.powi(126);
        self.longest_bits as f64 + entries.log2() / 2.0 + Norm::SPARE_BITS
    }
}

impl<'a> EquationBlock<'a> {
    /// `None` where the block is too large, or its numbers too long, for this method.
    pub fn new(equations: &'a [Constraint], budget: &Budget) -> Option<EquationBlock<'a>> {
        let mut variables: Vec<Var> = equations.iter().flat_map(|e| e.form.variables()).collect();
        variables.sort_unstable_by(|a, b| b.cmp(a));
        variables.dedup();
        let mut matrix = EquationBlock { equations, variables, primes: 0 };
        // One bit more for the sign. Each prime gives more than `PRIME_BITS − 1` bits.
        matrix.primes = (matrix.minor_bits() + 1.0) as usize / (PRIME_BITS as usize - 1) + 1;
        let words = equations.len() as u64 * matrix.width() as u64 * (matrix.primes as u64 + 2);
        (matrix.primes <= MAX_PRIMES && budget.fits(words).is_ok()).then_some(matrix)
    }

    fn width(&self) -> usize {
        self.variables.len() + 1
    }

    /// The entries that are not 0, with their columns.
    fn entries(&self, equation: &'a Constraint) -> impl Iterator<Item = (usize, &'a Int)> {
        let terms = equation.form.terms.iter().map(|(v, a)| (self.variables.partition_point(|w| w > v), a));
        terms.chain([(self.variables.len(), &equation.form.constant)])
    }

    /// Hadamard's bound on the bits of any minor: it is at most the product of the lengths of its
    /// rows, and also of its columns.
    fn minor_bits(&self) -> f64 {
        let mut rows = vec![Norm::default(); self.equations.len()];
        let mut columns = vec![Norm::default(); self.width()];
        for (row, equation) in rows.iter_mut().zip(self.equations) {
            for (column, entry) in self.entries(equation) {
                row.add(entry);
                columns[column].add(entry);
            }
        }
        let rank = rows.len().min(columns.len());
        let bound = |norms: Vec<Norm>| {
            let mut bits: Vec<f64> = norms.iter().map(Norm::bits).collect();
            bits.sort_unstable_by(f64::total_cmp);
            bits.iter().rev().take(rank).sum::<f64>()
        };
        bound(rows).min(bound(columns))
    }

    pub fn is_dense(&self) -> bool {
        let terms: usize = self.equations.iter().map(|e| e.form.terms.len()).sum();
        terms as u64 * DENSE_ONE_IN >= self.equations.len() as u64 * self.width() as u64
    }

    /// About what [`solved`](Self::solved) spends.
    pub fn work(&self) -> u64 {
        let rows = self.equations.len() as u64;
        (self.primes as u64 + 1) * rows * self.width() as u64 * (rows / 4 + 8)
    }

    pub fn solved(&self, budget: &Budget) -> Result<SolvedBlock, Limit> {
        let mut primes = primes();
        let entries: Vec<Vec<(usize, &Int)>> =
            self.equations.iter().map(|e| self.entries(e).collect()).collect();
        let (width, first) = (self.width(), primes.next().unwrap_or(2));
        let identity: Vec<usize> = (0..width).collect();
        let profile =
            eliminate(&mut residues(entries.iter(), &identity, first), width, width - 1, first, budget)?;
        let rank = profile.pivots.len();

        // With the pivots' columns first, the chosen rows are `[B | N]`.
        let free: Vec<usize> = (0..width).filter(|c| profile.pivots.binary_search(c).is_err()).collect();
        let mut place = identity;
        profile.pivots.iter().chain(&free).enumerate().for_each(|(at, &column)| place[column] = at);
        let mut remainders = Remainders::default();
        for prime in primes {
            let mut matrix = residues(profile.rows[..rank].iter().map(|&row| &entries[row]), &place, prime);
            let square = eliminate(&mut matrix, width, rank, prime, budget)?;
            // A prime that divides the determinant tells nothing.
            if square.pivots.len() == rank {
                let solved = matrix.chunks(width).flat_map(|row| &row[rank..]);
                let minors = solved.map(|a| a % prime * square.determinant % prime);
                remainders.push(prime, minors.chain([square.determinant]), budget)?;
            }
            if remainders.primes.len() == self.primes {
                break;
            }
        }

        let mut minors = remainders.integers(budget)?;
        let determinant = minors.pop().unwrap_or_default();
        let independent = profile.pivots.iter().zip(minors.chunks(free.len())).map(|(&pivot, row)| {
            let (constant, coefficients) = (&row[row.len() - 1], &row[..row.len() - 1]);
            let terms = free.iter().zip(coefficients).rev().map(|(&c, a)| (self.variables[c], a.clone()));
            let terms = terms.chain([(self.variables[pivot], determinant.clone())]);
            Constraint::equation(Affine::new(terms.collect(), constant.clone())).normalized()
        });
        let others = profile.rows[rank..].iter().map(|&row| self.equations[row].clone());
        Ok(SolvedBlock { independent: independent.collect(), others: others.collect() })
    }
}

/// The rows modulo `prime`, one after another, with column `c` at `place[c]`.
fn residues<'a>(
    rows: impl ExactSizeIterator<Item = &'a Vec<(usize, &'a Int)>>,
    place: &[usize],
    prime: u64,
) -> Vec<u64> {
    let mut matrix = vec![0; rows.len() * place.len()];
    let modulus = prime as i64;
    for (row, entries) in matrix.chunks_mut(place.len()).zip(rows) {
        for (column, a) in entries {
            row[place[*column]] = match a.to_i64() {
                Some(a) if a.abs() < modulus => (if a < 0 { a + modulus } else { a }) as u64,
                _ => a.mod_floor(&modulus.into()).to_i64().unwrap_or(0) as u64,
            };
        }
    }
    matrix
}

/// What elimination found out about a matrix.
struct Profile {
    /// The columns that have a pivot, in rising order.
    pivots: Vec<usize>,
    /// Where each row stood before; those with pivots come first.
    rows: Vec<usize>,
    determinant: u64,
}

/// Gauss–Jordan elimination with pivots among the first `columns`. Entries are left unreduced.
fn eliminate(
    matrix: &mut [u64],
    width: usize,
    columns: usize,
    prime: u64,
    budget: &Budget,
) -> Result<Profile, Limit> {
    let height = matrix.len() / width;
    let mut profile = Profile { pivots: Vec::new(), rows: (0..height).collect(), determinant: 1 };
    let mut scaled: Vec<u32> = Vec::with_capacity(width);
    for column in 0..columns {
        let rank = profile.pivots.len();
        let Some(found) = (rank..height).find(|row| !matrix[row * width + column].is_multiple_of(prime))
        else {
            continue;
        };
        budget.spend((height * (width - column) / 4 + 4 * width) as u64)?;
        if found != rank {
            (0..width).for_each(|c| matrix.swap(rank * width + c, found * width + c));
            profile.rows.swap(rank, found);
            profile.determinant = prime - profile.determinant;
        }
        let pivot_row = &matrix[rank * width + column..(rank + 1) * width];
        profile.determinant = profile.determinant * (pivot_row[0] % prime) % prime;
        let unit = inverse(pivot_row[0] % prime, prime);
        scaled.clear();
        scaled.extend(pivot_row.iter().map(|a| (a % prime * unit % prime) as u32));
        for (at, row) in matrix.chunks_mut(width).enumerate() {
            let row = &mut row[column..];
            if at == rank {
                row.iter_mut().zip(&scaled).for_each(|(a, b)| *a = u64::from(*b));
            } else if let entry @ 1.. = row[0] % prime {
                let factor = (prime - entry) as u32;
                row.iter_mut()
                    .zip(&scaled)
                    .for_each(|(a, b)| *a = a.wrapping_add(u64::from(factor) * u64::from(*b)));
            }
        }
        profile.pivots.push(column);
        if profile.pivots.len().is_multiple_of(LAZY_SUMS) {
            matrix.iter_mut().for_each(|a| *a %= prime);
        }
    }
    Ok(profile)
}
