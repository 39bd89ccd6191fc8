//! Greatest common divisors of long numbers, by Lehmer's method.
//!
//! Euclid's quotients depend almost only on the leading digits. So many of his steps are worked out
//! on one machine word of each number, and then applied to the long numbers at once.
//!
//! With two digits for a word, 8961 and 3407 lead with 89 and 34, so their ratio lies between 89/35
//! and 90/34. Both ends give the quotients 2, 1, 1 and then differ. Those three steps together take
//! `(a, b)` to `(3b − a, 2a − 5b)`, which is (1260, 887).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Leaves room to add a cofactor to a leading part without overflow.
const LEADING_BITS: u64 = 61;

/// Two consecutive numbers of a sequence that Euclid's steps produce.
struct Successive {
    earlier: BigInt,
    later: BigInt,
}

/// One or more of Euclid's steps.
enum Reduction {
    /// Takes `(a, b)` to `(p·a + q·b, r·a + s·b)`.
    Several { p: i64, q: i64, r: i64, s: i64 },
    /// Takes `(a, b)` to `(b, a − quotient·b)`, where the leading bits do not settle the quotient.
    Single { quotient: BigInt },
}

impl Reduction {
    /// For remainders with `earlier ≥ later > 0`.
    fn of(remainders: &Successive) -> Reduction {
        let shift = remainders.earlier.bits().saturating_sub(LEADING_BITS);
        let leading = |n: &BigInt| (n >> shift).to_i64().unwrap_or(0);
        let (mut x, mut y) = (leading(&remainders.earlier), leading(&remainders.later));
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
        while y != 0 {
            let quotient = if shift == 0 {
                x / y
            } else if y + r > 0 && y + s > 0 && (x + p) / (y + r) == (x + q) / (y + s) {
                // The bits left out put the true ratio between these two, so the quotient is certain.
                (x + p) / (y + r)
            } else {
                break;
            };
            (p, r) = (r, p - quotient * r);
            (q, s) = (s, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        let made_no_step = q == 0;
        if made_no_step {
            Reduction::Single { quotient: &remainders.earlier / &remainders.later }
        } else {
            Reduction::Several { p, q, r, s }
        }
    }

    fn apply(&self, Successive { earlier: a, later: b }: Successive) -> Successive {
        match self {
            Reduction::Several { p, q, r, s } => {
                Successive { earlier: &a * p + &b * q, later: a * r + b * s }
            }
            Reduction::Single { quotient } => Successive { later: a - quotient * &b, earlier: b },
        }
    }
}

pub(super) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (larger, smaller) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    let mut remainders = Successive { earlier: larger.abs(), later: smaller.abs() };
    while !remainders.later.is_zero() {
        if let Some(short) = remainders.later.to_u64() {
            let rest = (remainders.earlier % short).to_u64().unwrap_or(0);
            return short.gcd(&rest).into();
        }
        remainders = Reduction::of(&remainders).apply(remainders);
    }
    remainders.earlier
}

/// `(g, s)` with `g = gcd(residue, modulus)` and `s·residue ≡ g (mod modulus)`, for `0 ≤ residue < modulus`.
pub(super) fn with_cofactor(residue: &BigInt, modulus: &BigInt) -> (BigInt, BigInt) {
    // Each remainder is its cofactor times `residue`, modulo `modulus`, and the same steps keep it so.
    let mut remainders = Successive { earlier: modulus.clone(), later: residue.clone() };
    let mut cofactors = Successive { earlier: BigInt::zero(), later: BigInt::one() };
    while !remainders.later.is_zero() {
        let reduction = Reduction::of(&remainders);
        remainders = reduction.apply(remainders);
        cofactors = reduction.apply(cofactors);
    }
    (remainders.earlier, cofactors.earlier)
}
