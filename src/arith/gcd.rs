//! Greatest common divisors by Lehmer's method: many of Euclid's steps are worked out on the
//! leading bits alone and then applied to the long numbers at once.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Int;

/// Leaves room to add a cofactor to a leading part without overflow.
const LEADING_BITS: u64 = 61;

/// Takes `(a, b)` to `(m[0]·a + m[1]·b, m[2]·a + m[3]·b)`.
struct Steps([Int; 4]);

impl Steps {
    /// At least one of Euclid's steps on `a ≥ b > 0`.
    fn next(a: &Int, b: &Int) -> Steps {
        let shift = a.bits().saturating_sub(LEADING_BITS);
        let leading = |n: &Int| match n {
            Int::Small(n) => n.checked_shr(shift.min(64) as u32).unwrap_or(0),
            Int::Big(n) => (&**n >> shift).to_i64().unwrap_or(0),
        };
        let (mut x, mut y) = (leading(a), leading(b));
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
        // A quotient is certain when both ends of its possible range agree.
        while y != 0 && (shift == 0 || (y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s))) {
            let quotient = if shift == 0 { x / y } else { (x + p) / (y + r) };
            (p, r) = (r, p - quotient * r);
            (q, s) = (s, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        if q == 0 {
            return Steps([Int::ZERO, Int::ONE, Int::ONE, -(a / b)]);
        }
        Steps([p, q, r, s].map(Int::from))
    }

    fn apply(&self, (a, b): &(Int, Int)) -> (Int, Int) {
        let [p, q, r, s] = &self.0;
        (p * a + q * b, r * a + s * b)
    }
}

pub(super) fn gcd(a: &Int, b: &Int) -> Int {
    if let (Int::Small(a), Int::Small(b)) = (a, b) {
        return Int::Small(a.gcd(b));
    }
    let mut pair = (a.abs(), b.abs());
    if pair.0 < pair.1 {
        pair = (pair.1, pair.0);
    }
    loop {
        pair = match &pair {
            (Int::Small(a), Int::Small(b)) => return Int::Small(a.gcd(b)),
            (a, b) if b.is_zero() => return a.clone(),
            (_, b) if b.is_one() => return Int::ONE,
            (a, b) if a.bits() > b.bits() + 32 => (b.clone(), a % b),
            (a, b) => Steps::next(a, b).apply(&pair),
        };
    }
}

impl Int {
    /// `(g, s)` with `g = gcd(self, modulus)`, `s·self ≡ g (mod modulus)` and `0 ≤ s < modulus/g`.
    /// The modulus is positive.
    pub fn gcd_cofactor(&self, modulus: &Int) -> (Int, Int) {
        let mut pair = (modulus.clone(), self.mod_floor(modulus));
        let mut cofactors = (Int::ZERO, Int::ONE);
        while !pair.1.is_zero() {
            let steps = Steps::next(&pair.0, &pair.1);
            (pair, cofactors) = (steps.apply(&pair), steps.apply(&cofactors));
        }
        let cofactor = cofactors.0.mod_floor(&(modulus / &pair.0));
        (pair.0, cofactor)
    }

    /// `(g, s, t)` with `g = gcd(self, other) = s·self + t·other`. `other` is positive.
    pub fn bezout(&self, other: &Int) -> (Int, Int, Int) {
        let (g, s) = self.gcd_cofactor(other);
        let t = (&g - &s * self) / other;
        (g, s, t)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    /// Sizes cluster at the edge of a machine word, where the representation changes.
    fn random(rng: &mut fastrand::Rng) -> BigInt {
        let bits = [0, 3, 31, 61, 62, 63, 64, 65, 128, 700][rng.usize(..10)];
        let bytes: Vec<u8> = (0..100).map(|_| rng.u8(..)).collect();
        let power = BigInt::from(1) << bits;
        let near = if rng.bool() { power } else { BigInt::from_signed_bytes_le(&bytes) % power };
        (near + rng.i32(-1..=1)) * if rng.bool() { 1 } else { -1 }
    }

    #[test]
    fn arithmetic_agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let shared = if rng.bool() { random(&mut rng) } else { 1.into() };
            let (a, b) = (random(&mut rng) * &shared, random(&mut rng) * &shared);
            let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
            assert_eq!(&x + &y, (&a + &b).into());
            assert_eq!(&x - &y, (&a - &b).into());
            assert_eq!(&x * &y, (&a * &b).into());
            assert_eq!(-&x, (-&a).into());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            if !y.is_zero() {
                assert_eq!(&x / &y, (&a / &b).into());
                assert_eq!(x.div_floor(&y), a.div_floor(&b).into());
                assert_eq!(x.mod_floor(&y), a.mod_floor(&b).into());
                let (g, s, t) = x.bezout(&y.abs());
                assert_eq!(g, a.gcd(&b).into());
                assert_eq!(s * &x + t * y.abs(), g);
            }
        }
    }
}
