//! How each family's formulas are made, and why their answers are what they are.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use super::term::{Term, and, equation, exists, forall, implies, not};

pub type Matrix = Vec<Vec<i64>>;

pub struct Builder {
    pub rng: fastrand::Rng,
    /// How many have been handed out.
    pub variables: usize,
}

/// `row · xs = constant`.
pub fn row_equation(xs: &[usize], row: &[i64], constant: i64) -> Term {
    equation(xs.iter().copied().zip(row.iter().copied()), constant)
}

/// `xs = matrix · ys`.
pub fn image(xs: &[usize], matrix: &Matrix, ys: &[usize]) -> Term {
    and(xs
        .iter()
        .zip(matrix)
        .map(|(x, row)| row_equation(&[&[*x], ys].concat(), &[&[-1], &row[..]].concat(), 0)))
}

fn dot(a: &[i64], b: impl IntoIterator<Item = i64>) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Builder {
    pub fn new(seed: u64) -> Builder {
        Builder { rng: fastrand::Rng::with_seed(seed), variables: 0 }
    }

    pub fn fresh(&mut self, count: usize) -> Vec<usize> {
        self.variables += count;
        (self.variables - count..self.variables).collect()
    }

    pub fn matrix(&mut self, rows: usize, columns: usize, largest: i64) -> Matrix {
        (0..rows).map(|_| (0..columns).map(|_| self.rng.i64(-largest..=largest)).collect()).collect()
    }

    fn bits(&mut self, count: usize) -> BigInt {
        let bytes: Vec<u8> = (0..=count / 8).map(|_| self.rng.u8(..)).collect();
        BigInt::from_bytes_le(Sign::Plus, &bytes) % (BigInt::from(1) << count)
    }

    /// Two dense matrices with more rows than columns. The first's columns lie in the lattice of
    /// the second's, or with `leaving` one is outside even their span.
    fn nested(&mut self, rows: usize, columns: usize, leaving: bool) -> (Matrix, Matrix) {
        // Its top square is the identity modulo 2, so those rows alone fix a combination of columns.
        let mut outer = self.matrix(rows, columns, 10);
        for (i, row) in outer.iter_mut().enumerate() {
            row.iter_mut().enumerate().for_each(|(j, a)| *a = 2 * *a + i64::from(i == j));
        }
        let mix = self.matrix(columns, columns, 3);
        let mut inner: Matrix = outer
            .iter()
            .map(|row| (0..columns).map(|j| dot(row, mix.iter().map(|mix| mix[j]))).collect())
            .collect();
        inner[rows - 1][0] += i64::from(leaving);
        (inner, outer)
    }

    /// n/2 dense equations and two disequalities; unsatisfiable by a factor 7 that row operations hide.
    pub fn system(&mut self, n: usize, satisfiable: bool) -> Term {
        let (xs, point) = (self.fresh(n), self.matrix(1, n, 20).remove(0));
        let mut rows = self.matrix(n / 2, n, 20);
        rows[0].iter_mut().for_each(|a| *a *= 7);
        rows.iter_mut().for_each(|row| row.push(dot(row, point.iter().copied())));
        rows[0][n] += if satisfiable { 0 } else { 3 };
        for (to, from) in (1..n / 2).map(|row| (row, 0)).chain((1..4).map(|row| (0, row))) {
            rows[to] = rows[to].iter().zip(&rows[from]).map(|(a, b)| a + b).collect();
        }
        let avoided = (0..2).map(|i| not(equation([(xs[i], 1)], point[i] + 1)));
        and(rows.iter().map(|row| row_equation(&xs, row, row[n])).chain(avoided))
    }

    /// A point of one lattice, or subspace, outside another that is given by other generators.
    pub fn inclusion(&mut self, n: usize, satisfiable: bool) -> Term {
        let rank = n - n / 4;
        let (xs, ys, zs) = (self.fresh(n), self.fresh(rank), self.fresh(rank));
        let (inner, outer) = self.nested(n, rank, satisfiable);
        and([exists(&ys, image(&xs, &inner, &ys)), not(exists(&zs, image(&xs, &outer, &zs)))])
    }

    /// Three rounds of ∀∃ over n variables each; true unless the last round leaves the span.
    pub fn alternation(&mut self, n: usize, satisfiable: bool) -> Term {
        let xs = self.fresh(n);
        forall(&xs, self.game(&xs, 3, satisfiable))
    }

    fn game(&mut self, xs: &[usize], rounds: usize, winnable: bool) -> Term {
        let n = xs.len();
        let (us, ts, vs, ws) = (self.fresh(n + 1), self.fresh(n), self.fresh(n), self.fresh(n + 1));
        let (inner, outer) = self.nested(n + 1, n, rounds == 1 && !winnable);
        let moves = (0..=n).map(|i| equation([(us[i], -1), (ws[i], 1), (xs[i % n], 1)], 0));
        let challenge = and(moves.chain([image(&ws, &inner, &ts)]));
        let rest = (rounds > 1).then(|| self.game(&vs, rounds - 1, winnable));
        let reply = exists(&vs, and([image(&ws, &outer, &vs)].into_iter().chain(rest)));
        forall(&[us, ws, ts].concat(), implies(challenge, reply))
    }

    /// Twenty congruences with long odd moduli; ruled out is a class that they imply, or half of it.
    pub fn remainders(&mut self, bits: usize, satisfiable: bool) -> Term {
        let (xy, quotients, value) = (self.fresh(2), self.fresh(20), self.bits(20 * bits));
        let moduli: Vec<BigInt> =
            (0..20).map(|_| self.bits(bits) | BigInt::from(1) << bits | BigInt::from(1)).collect();
        let class = |quotient: usize, step: BigInt, modulus: &BigInt| {
            equation([(xy[0], BigInt::from(1)), (quotient, -step)], &value % modulus)
        };
        let implied = moduli[0].lcm(&moduli[1]);
        let ruled_out = forall(&xy[1..], not(class(xy[1], &implied << u8::from(satisfiable), &implied)));
        and(quotients.iter().zip(&moduli).map(|(k, m)| class(*k, m.clone(), m)).chain([ruled_out]))
    }

    /// An invariant of n registers that wrap around at 2^32, each stepped by odd multiples of a power of two.
    pub fn words(&mut self, n: usize, satisfiable: bool) -> Term {
        let xs = self.fresh(n);
        let mut state = |steps: usize, last_is_coarser: bool| {
            and(xs.iter().enumerate().map(|(i, x)| {
                let shift = 20 + i % 8 + usize::from(last_is_coarser && i == n - 1);
                let ks = self.fresh(steps + 1);
                let strides = ks[1..].iter().map(|k| (*k, (2 * self.rng.i64(0..256) + 1) << shift));
                exists(&ks, equation([(*x, -1), (ks[0], 1 << 32)].into_iter().chain(strides), 0))
            }))
        };
        and([state(3, false), not(state(2, satisfiable))])
    }

    /// A sparse chain of n even steps from 0 to an even or an odd end.
    pub fn chain(&mut self, n: usize, satisfiable: bool) -> Term {
        let xs = self.fresh(3 * n + 1);
        let mut steps: Vec<Term> =
            xs.windows(4).step_by(3).map(|xs| row_equation(xs, &[1, 6, 10, -1], 0)).collect();
        self.rng.shuffle(&mut steps);
        let end = equation([(xs[3 * n], 1)], if satisfiable { 1000 } else { 1001 });
        and([equation([(xs[0], 1)], 0)].into_iter().chain(steps).chain([end]))
    }

    /// A point outside a partition of a form's values into residue classes, whole or with one left out.
    pub fn cover(&mut self, parts: usize, satisfiable: bool) -> Term {
        let (xs, mut classes) = (self.fresh(5), vec![(BigInt::ZERO, BigInt::from(1))]);
        while classes.len() < parts {
            let (residue, modulus) = classes.swap_remove(self.rng.usize(..classes.len()));
            let prime = [2, 2, 3, 5][self.rng.usize(..4)];
            classes.extend((0..prime).map(|i| (&residue + i * &modulus, &modulus * prime)));
        }
        self.rng.shuffle(&mut classes);
        let outside = classes.into_iter().skip(satisfiable.into()).map(|(residue, modulus)| {
            let form = [6, 10, 15, 77].map(BigInt::from).into_iter().chain([-modulus]);
            not(equation(xs.iter().copied().zip(form), residue))
        });
        forall(&xs[4..], and(outside))
    }

    /// A point of an n-dimensional box outside twelve boxes that tile it, or outside eleven of them.
    pub fn boxes(&mut self, n: usize, satisfiable: bool) -> Term {
        let (xs, whole) = (self.fresh(n), vec![(0, 1_000_000_000); n]);
        let mut tiles = vec![whole.clone()];
        while tiles.len() < 12 {
            let (tile, i) = (tiles.remove(self.rng.usize(..tiles.len())), self.rng.usize(..n));
            let (low, high) = tile[i];
            let halves = [(low, (low + high) / 2), ((low + high) / 2 + 1, high)];
            tiles.extend(halves.map(|half| [&tile[..i], &[half], &tile[i + 1..]].concat()));
        }
        let inside = |sides: &Vec<(i64, i64)>| {
            and(xs
                .iter()
                .zip(sides)
                .flat_map(|(x, side)| [Term::AtLeast(*x, side.0), Term::AtMost(*x, side.1)]))
        };
        and([inside(&whole)].into_iter().chain(tiles[satisfiable.into()..].iter().map(inside).map(not)))
    }

    /// ∀∃ over 2n propositions: four wide implications, and a ban on conclusions that they force or do not.
    pub fn rules(&mut self, n: usize, satisfiable: bool) -> Term {
        let (inputs, outputs) = (self.fresh(n), self.fresh(n));
        let fifths = |which: &[usize]| {
            and((0..n).filter(|i| which.contains(&(i % 5))).map(|i| Term::Proposition(outputs[i])))
        };
        let rules = (0..4).map(|i| {
            let premises = self.rng.choose_multiple(inputs.iter().copied().map(Term::Proposition), n / 2);
            implies(and(premises), fifths(&[i]))
        });
        let ban = not(fifths(if satisfiable { &[4] } else { &[0, 3] }));
        forall(&inputs, exists(&outputs, and(rules.chain([ban]))))
    }

    /// Many negations: n two-way choices of a path, each carrying one value from the first variable to the last.
    pub fn diamonds(&mut self, n: usize, satisfiable: bool) -> Term {
        let (xs, same) = (self.fresh(3 * n + 1), |u: usize, v: usize| equation([(u, 1), (v, -1)], 0));
        let choices = xs.windows(4).step_by(3).skip(satisfiable.into()).map(|xs| {
            Term::Or(xs[1..3].iter().map(|via| and([same(xs[0], *via), same(*via, xs[3])])).collect())
        });
        and(choices.chain([not(same(xs[0], xs[3 * n]))]))
    }
}
