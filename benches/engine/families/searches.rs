//! Families beyond the paper's promise: many negations, many alternations, and inequalities.
//! Where an answer is not known by construction, the solvers are held against each other.

use super::recipes::{Builder, row_equation};
use super::term::{Term, and, at_least, equation, exists, forall, implies, not};

impl Builder {
    fn some_of(&mut self, xs: &[usize], count: usize) -> Vec<usize> {
        self.rng.choose_multiple(xs.iter().copied(), count)
    }

    /// Not 0, 1 or −1.
    fn steep(&mut self) -> i64 {
        self.rng.i64(2..10) * if self.rng.bool() { 1 } else { -1 }
    }

    /// n distinct numbers, each of which stands in one of five equations. Those hold at 0, 1, 2, ….
    pub fn distinct(&mut self, n: usize) -> Term {
        let xs = self.fresh(n);
        let mut shuffled = xs.clone();
        self.rng.shuffle(&mut shuffled);
        let equations = shuffled.chunks(n.div_ceil(5)).map(|own| {
            let terms: Vec<(usize, i64)> = own.iter().map(|x| (*x, self.steep())).collect();
            equation(terms.clone(), terms.iter().map(|(x, a)| *x as i64 * a).sum::<i64>())
        });
        and(equations.chain([Term::Distinct(xs)]))
    }

    /// n distinct numbers whose sum is 0.
    pub fn distinct_in_one_sum(&mut self, n: usize) -> Term {
        let xs = self.fresh(n);
        and([row_equation(&xs, &vec![1; n], 0), Term::Distinct(xs)])
    }

    /// Three colours, as residues, for a random graph with as many edges as make that hardest.
    pub fn colouring(&mut self, n: usize) -> Term {
        let xs = self.fresh(n);
        and((0..n * 23 / 10)
            .map(|_| not(Term::Multiple(self.some_of(&xs, 2).into_iter().zip([1, -1]).collect(), 3))))
    }

    /// Random clauses of three, as many as make them hardest.
    pub fn clauses(&mut self, n: usize) -> Term {
        let xs = self.fresh(n);
        and((0..n * 426 / 100).map(|_| {
            Term::Or(self.some_of(&xs, 3).into_iter().map(|x| literal(x, self.rng.bool())).collect())
        }))
    }

    /// n + 1 pigeons in n holes.
    pub fn pigeons(&mut self, n: usize) -> Term {
        let seats: Vec<Vec<usize>> = (0..=n).map(|_| self.fresh(n)).collect();
        let mut clauses: Vec<Term> = Vec::new();
        for (pigeon, own) in seats.iter().enumerate() {
            clauses.push(Term::Or(own.iter().map(|x| literal(*x, true)).collect()));
            let rivals = seats[..pigeon].iter().flat_map(|other| own.iter().zip(other));
            clauses.extend(rivals.map(|(x, y)| Term::Or(vec![literal(*x, false), literal(*y, false)])));
        }
        and(clauses)
    }

    /// 3n/4 equations of four terms each, which hold at a point.
    pub fn sparse(&mut self, n: usize) -> Term {
        let (xs, point) = (self.fresh(n), self.matrix(1, n, 20).remove(0));
        and((0..n * 3 / 4).map(|_| {
            let own = self.some_of(&xs, 4);
            let row: Vec<i64> = own.iter().map(|_| self.steep()).collect();
            row_equation(&own, &row, own.iter().zip(&row).map(|(x, a)| point[*x] * a).sum())
        }))
    }

    /// n pairs ∀u ∃e before clauses that make each e a function of its u and of the pair before.
    pub fn pairs(&mut self, n: usize) -> Term {
        let xs = self.fresh(2 * n + 2);
        let mut clauses = Vec::new();
        for four in xs.windows(4).step_by(2) {
            for row in 0..8 {
                let signs = [row & 1 == 0, row & 2 == 0, row & 4 == 0, self.rng.bool()];
                clauses.push(Term::Or(four.iter().zip(signs).map(|(x, sign)| literal(*x, sign)).collect()));
            }
        }
        xs[2..].chunks(2).rev().fold(and(clauses), |body, pair| forall(&pair[..1], exists(&pair[1..], body)))
    }

    /// n rounds in which a move of at most 1 is answered so that the position stays within 2 of the start.
    pub fn pursuit(&mut self, n: usize) -> Term {
        let xs = self.fresh(2 * n + 1);
        let near =
            |x: usize, y: usize, by: i64| and([1, -1].map(|sign| at_least([(x, sign), (y, -sign)], -by)));
        xs.windows(3).step_by(2).rev().fold(and([]), |rest, round| {
            let reply =
                exists(&round[2..], and([near(round[2], round[1], 1), near(round[2], xs[0], 2), rest]));
            forall(&round[1..2], implies(near(round[1], round[0], 1), reply))
        })
    }

    /// The largest amount that coins of n and n + 1 cannot pay.
    pub fn coins(&mut self, n: usize) -> Term {
        let amounts = self.fresh(2);
        let mut unpayable = |amount: usize| {
            let counts = self.fresh(2);
            let sum = equation([(counts[0], n as i64), (counts[1], n as i64 + 1), (amount, -1)], 0);
            not(exists(&counts, and([Term::AtLeast(counts[0], 0), Term::AtLeast(counts[1], 0), sum])))
        };
        let is_largest = implies(unpayable(amounts[1]), at_least([(amounts[0], 1), (amounts[1], -1)], 0));
        and([unpayable(amounts[0]), forall(&amounts[1..], is_largest)])
    }

    /// The shadow on three variables of n dense inequalities in six, which hold at the origin.
    pub fn polyhedron(&mut self, n: usize) -> Term {
        let xs = self.fresh(6);
        let faces = self.matrix(n, 6, 3).into_iter();
        exists(&xs[3..], and(faces.map(|row| at_least(xs.iter().copied().zip(row), -self.rng.i64(5..40)))))
    }

    /// The tiles that a nest of n skewed loops visits, for a size that is not known.
    pub fn tiles(&mut self, n: usize) -> Term {
        let (size, tiles, indices) = (self.fresh(1)[0], self.fresh(n), self.fresh(n));
        let mut bounds = Vec::new();
        for (depth, (&tile, &index)) in tiles.iter().zip(&indices).enumerate() {
            let (width, skew) = (8 << self.rng.u32(..3), if depth == 0 { 0 } else { self.rng.i64(1..3) });
            let outer = indices[depth.saturating_sub(1)];
            bounds.extend([
                at_least([(index, 1), (outer, -skew)], 0),
                at_least([(size, 1), (index, -1), (outer, skew)], 1),
                at_least([(index, 1), (tile, -width)], 0),
                at_least([(tile, width), (index, -1)], 1 - width),
            ]);
        }
        exists(&indices, and(bounds))
    }
}

fn literal(variable: usize, is_positive: bool) -> Term {
    if is_positive { Term::Proposition(variable) } else { not(Term::Proposition(variable)) }
}
