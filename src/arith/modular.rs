//! Dense equations solved modulo word-sized primes and put together by Chinese remaindering.
//!
//! The first prime picks independent rows `[B | N]`, B square. Then `det(B)·[I | B⁻¹N]`, whose
//! entries are minors, is computed modulo enough primes to pass Hadamard's bound. The result says
//! exactly what those rows said, so an unlucky first prime costs time and never changes an answer.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{Affine, Constraint, Int, Ordered, Var};
use crate::budget::{Budget, Limit};

/// Primes lie just below `2^PRIME_BITS`, so a `u64` holds the sum of `LAZY_SUMS` products and more.
const PRIME_BITS: u32 = 28;
const LAZY_SUMS: usize = 250;
/// Remaindering is quadratic in the number of primes.
const MAX_PRIMES: usize = 2000;

/// A block of equations. Columns run from the last variable to the first, then the constant.
pub(super) struct Matrix<'a> {
    equations: &'a [Constraint],
    variables: Vec<Var>,
    primes: usize,
}

impl<'a> Matrix<'a> {
    /// `None` where the block is too large, or its numbers too long, for this method.
    pub fn new(equations: &'a [Constraint], budget: &Budget) -> Option<Matrix<'a>> {
        let mut variables: Vec<Var> = equations.iter().flat_map(|e| e.form.variables()).collect();
        variables.order_by(|a, b| b.cmp(a));
        variables.dedup();
        let mut matrix = Matrix { equations, variables, primes: 0 };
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

    /// Hadamard's bound on the length of any minor, by rows or by columns. Each line gets a
    /// hundredth of a bit more than its length, which outweighs any rounding.
    fn minor_bits(&self) -> f64 {
        #[derive(Clone, Default)]
        struct Line {
            squares: f64,
            long_entries: f64,
            longest: u64,
        }
        let (mut rows, mut columns) =
            (vec![Line::default(); self.equations.len()], vec![Line::default(); self.width()]);
        for (row, equation) in rows.iter_mut().zip(self.equations) {
            for (column, a) in self.entries(equation) {
                for line in [&mut *row, &mut columns[column]] {
                    match a.to_i64() {
                        Some(a) => line.squares += a as f64 * a as f64,
                        None => {
                            (line.long_entries, line.longest) =
                                (line.long_entries + 1.0, line.longest.max(a.bits()))
                        }
                    }
                }
            }
        }
        let rank = rows.len().min(columns.len());
        let bound = |lines: Vec<Line>| {
            let length = |line: &Line| match line.longest {
                0 => line.squares.max(1.0).log2() / 2.0,
                bits => bits as f64 + (line.long_entries + line.squares / 2f64.powi(126)).log2() / 2.0,
            };
            let mut lengths: Vec<u64> = lines.iter().map(|line| (length(line) * 100.0) as u64 + 2).collect();
            lengths.order();
            lengths.iter().rev().take(rank).sum::<u64>() as f64 / 100.0
        };
        bound(rows).min(bound(columns))
    }

    pub fn is_dense(&self) -> bool {
        let terms: usize = self.equations.iter().map(|e| e.form.terms.len()).sum();
        terms as u64 * 4 >= self.equations.len() as u64 * self.width() as u64
    }

    /// About what [`solved`](Self::solved) spends.
    pub fn work(&self) -> u64 {
        let rows = self.equations.len() as u64;
        (self.primes as u64 + 1) * rows * self.width() as u64 * (rows / 4 + 8)
    }

    /// Independent equations, solved for their pivots, and the other equations as they were.
    pub fn solved(&self, budget: &Budget) -> Result<(Vec<Constraint>, Vec<Constraint>), Limit> {
        let mut primes = (0..1u64 << PRIME_BITS).rev().filter(|&n| is_prime(n));
        let entries: Vec<Vec<(usize, &Int)>> =
            self.equations.iter().map(|e| self.entries(e).collect()).collect();
        let (width, first) = (self.width(), primes.next().unwrap_or(2));
        let identity: Vec<usize> = (0..width).collect();
        let profile =
            eliminate(&mut residues(entries.iter(), &identity, first), width, width - 1, first, budget)?;
        let rank = profile.pivots.len();

        let free: Vec<usize> = (0..width).filter(|c| profile.pivots.binary_search(c).is_err()).collect();
        let mut place = identity;
        profile.pivots.iter().chain(&free).enumerate().for_each(|(at, &column)| place[column] = at);
        let mut remainders = Remainders::default();
        for prime in primes {
            let mut matrix = residues(profile.rows[..rank].iter().map(|&row| &entries[row]), &place, prime);
            let square = eliminate(&mut matrix, width, rank, prime, budget)?;
            if square.pivots.len() == rank {
                let solved = matrix.chunks(width).flat_map(|row| &row[rank..]);
                let minors = solved.map(|a| a % prime * square.determinant % prime);
                remainders.push(prime, minors.chain([square.determinant]), budget)?;
            }
            if remainders.primes.len() == self.primes {
                break;
            }
        }

        let minors = remainders.integers(budget)?;
        let solved = profile.pivots.iter().zip(minors.chunks(free.len())).map(|(&pivot, row)| {
            let terms =
                free[..free.len() - 1].iter().zip(row).rev().map(|(&c, a)| (self.variables[c], a.clone()));
            let terms = terms.chain([(self.variables[pivot], minors[minors.len() - 1].clone())]);
            Constraint::equation(Affine::new(terms.collect(), row[row.len() - 1].clone())).normalized()
        });
        Ok((solved.collect(), profile.rows[rank..].iter().map(|&row| self.equations[row].clone()).collect()))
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

/// Many integers at once, as their digits in the mixed radix of the primes (Garner's method).
#[derive(Default)]
struct Remainders {
    primes: Vec<u64>,
    /// For each prime, one digit of every integer.
    digits: Vec<Vec<u32>>,
}

impl Remainders {
    fn push(
        &mut self,
        prime: u64,
        residues: impl Iterator<Item = u64>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut missing: Vec<u64> = residues.collect();
        budget.spend((missing.len() * (self.primes.len() / 4 + 8)) as u64)?;
        let mut weight = 1;
        for (i, (earlier, digits)) in self.primes.iter().zip(&self.digits).enumerate() {
            let minus = (prime - weight) as u32;
            missing
                .iter_mut()
                .zip(digits)
                .for_each(|(sum, digit)| *sum += u64::from(minus) * u64::from(*digit));
            weight = weight * earlier % prime;
            if (i + 1).is_multiple_of(LAZY_SUMS) {
                missing.iter_mut().for_each(|sum| *sum %= prime);
            }
        }
        let unit = inverse(weight, prime);
        self.digits.push(missing.iter().map(|sum| (sum % prime * unit % prime) as u32).collect());
        self.primes.push(prime);
        Ok(())
    }

    /// Those of least magnitude.
    fn integers(&self, budget: &Budget) -> Result<Vec<Int>, Limit> {
        let product: BigInt = self.primes.iter().product();
        let half = &product / 2;
        let mut limbs: Vec<u32> = Vec::new();
        let mut integers = Vec::new();
        for at in 0..self.digits.first().map_or(0, Vec::len) {
            budget.spend((self.primes.len() * self.primes.len() / 4 + 20) as u64)?;
            limbs.clear();
            for (prime, digits) in self.primes.iter().zip(&self.digits).rev() {
                let mut carry = u64::from(digits[at]);
                for limb in &mut limbs {
                    carry += u64::from(*limb) * prime;
                    *limb = carry as u32;
                    carry >>= 32;
                }
                limbs.push(carry as u32);
            }
            let value = BigInt::from(BigUint::from_slice(&limbs));
            integers.push(if value > half { value - &product } else { value }.into());
        }
        Ok(integers)
    }
}

fn inverse(a: u64, prime: u64) -> u64 {
    (a as i32).extended_gcd(&(prime as i32)).x.rem_euclid(prime as i32) as u64
}

/// Miller and Rabin's test; these bases make it exact for odd numbers from 9 to 3·10⁹.
fn is_prime(n: u64) -> bool {
    let passes = |base: u64| {
        let twos = (n - 1).trailing_zeros();
        let bits = (0..PRIME_BITS).rev().map(|bit| (n - 1) >> twos >> bit & 1 == 1);
        let power = bits.fold(1, |power, set| power * power % n * if set { base } else { 1 } % n);
        power == 1
            || std::iter::successors(Some(power), |x| Some(x * x % n)).take(twos as usize).any(|x| x == n - 1)
    };
    [2, 3, 5, 7, 11, 13].iter().all(|small| !n.is_multiple_of(*small)) && [2, 3, 5, 7].into_iter().all(passes)
}
