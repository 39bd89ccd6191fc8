//! Integers of any size. Nearly all fit a machine word, so only the rest touch the heap.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub, SubAssign};
use std::sync::Arc;

use num_bigint::{BigInt, ParseBigIntError};
use num_integer::Integer;
use num_traits::{Num, One, Signed, ToPrimitive, Zero};

use super::gcd;

/// An exact fraction in lowest terms. It prints as `-7` or `1/3`.
pub(crate) type Rational = num_rational::Ratio<Int>;

/// What a big number's allocation and header count for, in words, beside its digits.
const BIG_OVERHEAD: u64 = 6;

/// An exact integer. `/` and `%` truncate, as Rust's do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Int {
    /// Never `i64::MIN`, so negating and dividing cannot overflow.
    Small(i64),
    /// Never a value that `Small` can hold, so equal numbers are equal values.
    Big(Arc<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Int = Small(0);
    pub const ONE: Int = Small(1);

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    /// Whether this is 1 or −1.
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(a) => *a < 0,
            Big(a) => a.is_negative(),
        }
    }

    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(a) => Some(*a),
            Big(_) => None,
        }
    }

    /// The length of the magnitude in bits.
    pub fn bits(&self) -> u64 {
        match self {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Big(a) => a.bits(),
        }
    }

    /// The length in machine words: the measure of work and memory.
    pub fn words(&self) -> u64 {
        match self {
            Small(_) => 1,
            Big(a) => BIG_OVERHEAD + a.bits() / 64,
        }
    }

    /// The caller bounds the size of the result.
    pub fn pow(&self, exponent: u32) -> Int {
        self.with_big(|a| a.pow(exponent)).into()
    }

    /// A power of its inverse modulo a positive number, if it has one. The exponent is not negative.
    pub fn inverse_power(&self, exponent: &Int, modulus: &Int) -> Option<Int> {
        let [base, exponent, modulus] =
            [self, exponent, modulus].map(|number| number.with_big(BigInt::clone));
        Some(base.modinv(&modulus)?.modpow(&exponent, &modulus).into())
    }

    pub fn div_ceil(&self, divisor: &Int) -> Int {
        -(-self).div_floor(divisor)
    }

    /// The quotient by a positive `divisor`, rounded to the nearest integer; halves round down.
    pub fn div_nearest(&self, divisor: &Int) -> Int {
        (self - self.mod_nearest(divisor)) / divisor
    }

    /// The residue of least magnitude, in `(−modulus/2, modulus/2]`.
    pub fn mod_nearest(&self, modulus: &Int) -> Int {
        let up = self.mod_floor(modulus);
        let down = modulus - &up;
        if down < up { -down } else { up }
    }

    /// `(g, s)` with `g = gcd(self, modulus)`, `s·self ≡ g (mod modulus)` and `0 ≤ s < modulus/g`.
    /// The modulus is positive.
    pub fn gcd_cofactor(&self, modulus: &Int) -> (Int, Int) {
        let (divisor, cofactor): (Int, Int) = match (self.mod_floor(modulus), modulus) {
            (Small(residue), Small(modulus)) => {
                let found = residue.extended_gcd(modulus);
                (found.gcd.into(), found.x.into())
            }
            (residue, _) => {
                let (divisor, cofactor) =
                    residue.with_big(|a| modulus.with_big(|m| gcd::with_cofactor(a, m)));
                (divisor.into(), cofactor.into())
            }
        };
        let cofactor = cofactor.mod_floor(&(modulus / &divisor));
        (divisor, cofactor)
    }

    /// `(g, s, t)` with `g = gcd(self, other) = s·self + t·other`. `other` is positive.
    pub fn bezout(&self, other: &Int) -> (Int, Int, Int) {
        let (g, s) = self.gcd_cofactor(other);
        let t = (&g - &s * self) / other;
        (g, s, t)
    }

    pub(super) fn with_big<T>(&self, f: impl FnOnce(&BigInt) -> T) -> T {
        match self {
            Small(a) => f(&BigInt::from(*a)),
            Big(a) => f(a),
        }
    }

    #[inline(never)]
    fn slowly(&self, other: &Int, operation: fn(&BigInt, &BigInt) -> BigInt) -> Int {
        self.with_big(|a| other.with_big(|b| operation(a, b))).into()
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Int {
        match value.to_i64() {
            Some(small) if small != i64::MIN => Small(small),
            _ => Big(Arc::new(value)),
        }
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> BigInt {
        value.with_big(BigInt::clone)
    }
}

impl From<i64> for Int {
    fn from(value: i64) -> Int {
        if value == i64::MIN { Big(Arc::new(value.into())) } else { Small(value) }
    }
}

impl From<i128> for Int {
    fn from(value: i128) -> Int {
        i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), Int::from)
    }
}

impl From<i32> for Int {
    fn from(value: i32) -> Int {
        Small(value.into())
    }
}

impl From<usize> for Int {
    fn from(value: usize) -> Int {
        i64::try_from(value).map_or_else(|_| BigInt::from(value).into(), Small)
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::ZERO
    }
}

/// Implements an operator for every mix of owned and borrowed operands, given the right operand that changes nothing.
macro_rules! operator {
    ($Trait:ident, $method:ident, $checked:ident, $neutral:expr) => {
        impl $Trait<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                #[inline(never)]
                fn long(left: &Int, right: &Int) -> Int {
                    match (left, right) {
                        (_, Small(b)) if Some(*b) == $neutral => left.clone(),
                        (Big(a), Big(b)) => (&**a).$method(&**b).into(),
                        (Big(a), Small(b)) => (&**a).$method(*b).into(),
                        (Small(a), Big(b)) => (*a).$method(&**b).into(),
                        (Small(a), Small(b)) => BigInt::from(*a).$method(*b).into(),
                    }
                }
                if let (Small(a), Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                    && result != i64::MIN
                {
                    return Small(result);
                }
                long(self, other)
            }
        }
        operator!($Trait, $method, for Int, &Int);
        operator!($Trait, $method, for &Int, Int);
        operator!($Trait, $method, for Int, Int);
    };
    ($Trait:ident, $method:ident, for $Left:ty, $Right:ty) => {
        impl $Trait<$Right> for $Left {
            type Output = Int;
            #[inline]
            fn $method(self, other: $Right) -> Int {
                <&Int as $Trait<&Int>>::$method(&self, &other)
            }
        }
    };
}

operator!(Add, add, checked_add, Some(0));
operator!(Sub, sub, checked_sub, Some(0));
operator!(Mul, mul, checked_mul, Some(1));
operator!(Div, div, checked_div, Some(1));
operator!(Rem, rem, checked_rem, None);

impl AddAssign<&Int> for Int {
    fn add_assign(&mut self, other: &Int) {
        *self = &*self + other;
    }
}

impl SubAssign<&Int> for Int {
    fn sub_assign(&mut self, other: &Int) {
        *self = &*self - other;
    }
}

impl Neg for &Int {
    type Output = Int;
    fn neg(self) -> Int {
        match self {
            Small(a) => Small(-a),
            Big(a) => Big(Arc::new(-&**a)),
        }
    }
}

impl Neg for Int {
    type Output = Int;
    fn neg(self) -> Int {
        -&self
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Int) -> Ordering {
        let sign = |big: &BigInt| if big.is_negative() { Ordering::Less } else { Ordering::Greater };
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => sign(a),
            (Small(_), Big(b)) => sign(b).reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Zero for Int {
    fn zero() -> Int {
        Int::ZERO
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
}

impl One for Int {
    fn one() -> Int {
        Int::ONE
    }
}

impl Num for Int {
    type FromStrRadixErr = ParseBigIntError;

    fn from_str_radix(digits: &str, radix: u32) -> Result<Int, ParseBigIntError> {
        match i64::from_str_radix(digits, radix) {
            Ok(small) => Ok(small.into()),
            Err(_) => BigInt::from_str_radix(digits, radix).map(Int::from),
        }
    }
}

impl std::str::FromStr for Int {
    type Err = ParseBigIntError;

    fn from_str(digits: &str) -> Result<Int, ParseBigIntError> {
        Int::from_str_radix(digits, 10)
    }
}

impl Integer for Int {
    fn div_floor(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(a), Small(b)) => Small(Integer::div_floor(a, b)),
            _ => self.slowly(other, BigInt::div_floor),
        }
    }

    fn mod_floor(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(a), Small(b)) => Small(a.mod_floor(b)),
            _ if !self.is_negative() && self < other => self.clone(),
            _ => self.slowly(other, BigInt::mod_floor),
        }
    }

    fn gcd(&self, other: &Int) -> Int {
        match (self, other) {
            (Small(a), Small(b)) => Small(a.gcd(b)),
            (Big(a), Big(b)) => gcd::gcd(a, b).into(),
            (long, Small(0)) | (Small(0), long) => long.abs(),
            (_, Small(1 | -1)) | (Small(1 | -1), _) => Int::ONE,
            (long, short @ Small(_)) | (short @ Small(_), long) => short.gcd(&(long % short)),
        }
    }

    fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// Only 0 is a multiple of 0.
    fn is_multiple_of(&self, other: &Int) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }

    fn is_even(&self) -> bool {
        self.with_big(BigInt::is_even)
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }

    fn div_rem(&self, other: &Int) -> (Int, Int) {
        if let (Small(a), Small(b)) = (self, other) {
            return (Small(a / b), Small(a % b));
        }
        let (quotient, remainder) = self.with_big(|a| other.with_big(|b| a.div_rem(b)));
        (quotient.into(), remainder.into())
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(a) => a.fmt(f),
            Big(a) => a.fmt(f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
