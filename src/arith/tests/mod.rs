//! Normal forms against arithmetic done the plain way, in machine integers and num-bigint.

mod dense;
mod echelon;
mod gcd;
mod int;
mod projection;
mod quasi;
mod short;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use super::{Affine, Constraint, Echelon, Int, Rational, Ring, Values, Var};
use crate::budget::Budget;

/// `coefficients · x + constant ≡ 0 (mod modulus)`, dense and small.
#[derive(Clone, Debug)]
struct SmallRow {
    coefficients: Vec<i64>,
    constant: i64,
    modulus: i64,
}

impl SmallRow {
    fn random(rng: &mut Rng, width: usize, moduli: &[i64]) -> SmallRow {
        let coefficients = (0..width).map(|_| [0, 0, 0, 1, 1, -1, 2, -2, 3, 4, 6][rng.usize(..11)]).collect();
        SmallRow { coefficients, constant: rng.i64(-6..=6), modulus: moduli[rng.usize(..moduli.len())] }
    }

    /// A few constraints; most such systems are made to hold at some small point.
    fn system(rng: &mut Rng, width: usize, moduli: &[i64]) -> Vec<SmallRow> {
        let mut system: Vec<SmallRow> =
            (0..rng.usize(1..=width + 1)).map(|_| SmallRow::random(rng, width, moduli)).collect();
        if rng.u8(..4) > 0 {
            let point: Vec<i64> = (0..width).map(|_| rng.i64(-2..=2)).collect();
            system.iter_mut().for_each(|row| row.constant -= row.value(&point));
        }
        system
    }

    fn value(&self, point: &[i64]) -> i64 {
        self.coefficients.iter().zip(point).map(|(a, x)| a * x).sum::<i64>() + self.constant
    }

    fn holds(&self, point: &[i64]) -> bool {
        Integer::is_multiple_of(&self.value(point), &self.modulus)
    }

    /// At fractions of any size, with the constant taken `shift` times.
    fn holds_at(&self, values: &Values, shift: i64) -> bool {
        let terms = (0..).zip(&self.coefficients).map(|(v, a)| values.get(v) * Int::from(*a));
        let sum = terms.fold(Rational::from(Int::from(self.constant * shift)), |sum, term| sum + term);
        sum.is_integer() && sum.numer().is_multiple_of(&self.modulus.into())
    }

    fn constraint(&self) -> Constraint {
        let terms = (0..).zip(self.coefficients.iter().map(|a| Int::from(*a))).collect();
        Constraint { form: Affine::new(terms, self.constant.into()), modulus: self.modulus.into() }
    }
}

fn solved(system: &[SmallRow], ring: Ring) -> Option<Echelon> {
    Echelon::new(system.iter().map(SmallRow::constraint).collect(), ring, &Budget::unlimited()).unwrap()
}

fn all_hold(system: &[SmallRow], point: &[i64]) -> bool {
    system.iter().all(|row| row.holds(point))
}

/// All points whose coordinates lie in `range`.
fn window(width: usize, range: std::ops::Range<i64>) -> Vec<Vec<i64>> {
    (0..width).fold(vec![Vec::new()], |points, _| {
        points.iter().flat_map(|point| range.clone().map(move |x| [&point[..], &[x]].concat())).collect()
    })
}

fn values(point: &[i64]) -> Values {
    let mut values = Values::default();
    (0..).zip(point).for_each(|(v, x)| values.set(v, Int::from(*x).into()));
    values
}

/// The moduli to draw from: 0 makes an equation.
fn moduli(ring: Ring) -> &'static [i64] {
    if ring == Ring::Integers { &[0, 0, 2, 3, 4, 6, 8, 9] } else { &[0] }
}

fn ring_of(seed: u64) -> Ring {
    if seed % 3 == 2 { Ring::Rationals } else { Ring::Integers }
}

/// Of either sign, and below `2^bits`.
fn long(rng: &mut Rng, bits: usize) -> Int {
    let bytes: Vec<u8> = (0..=bits / 8).map(|_| rng.u8(..)).collect();
    (BigInt::from_signed_bytes_le(&bytes) % (BigInt::from(1) << bits)).into()
}

fn first(count: usize) -> Vec<Var> {
    (0..count as Var).collect()
}
