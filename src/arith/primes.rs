//! Word-sized primes, and integers put together from their residues modulo them (Garner's method).
//!
//! An integer is kept as digits in the mixed radix of the primes, so that a further residue only adds
//! a digit. If it is 3 modulo 7, it is `3 + 7d`. If it is also 10 modulo 11, then `7d ≡ 7`, and d is 1.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::Int;
use crate::budget::{Budget, Limit};

/// Primes lie just below `2^PRIME_BITS`, so a `u64` holds the sum of 256 products of residues.
pub(super) const PRIME_BITS: u32 = 28;
/// A sum is reduced only after this many products, which is safely fewer.
pub(super) const LAZY_SUMS: usize = 250;

/// From the largest down.
pub(super) fn primes() -> impl Iterator<Item = u64> {
    (0..1 << PRIME_BITS).rev().filter(|&n| is_prime(n))
}

/// Many integers at once, as their digits in the mixed radix of the primes.
#[derive(Default)]
pub(super) struct Remainders {
    pub primes: Vec<u64>,
    /// For each prime, one digit of every integer.
    digits: Vec<Vec<u32>>,
}

impl Remainders {
    /// Takes each integer's residue modulo one more prime.
    pub fn push(
        &mut self,
        prime: u64,
        residues: impl Iterator<Item = u64>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut missing: Vec<u64> = residues.collect();
        budget.spend((missing.len() * (self.primes.len() / 4 + 8)) as u64)?;
        // Take away what the earlier digits give. A digit's weight is the product of the primes before it.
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
    pub fn integers(&self, budget: &Budget) -> Result<Vec<Int>, Limit> {
        let product: BigInt = self.primes.iter().product();
        let half = &product / 2;
        let mut limbs: Vec<u32> = Vec::new();
        let mut integers = Vec::new();
        for at in 0..self.digits.first().map_or(0, Vec::len) {
            budget.spend((self.primes.len() * self.primes.len() / 4 + 20) as u64)?;
            // Horner's rule, in place on 32-bit limbs.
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

pub(super) fn inverse(a: u64, prime: u64) -> u64 {
    (a as i32).extended_gcd(&(prime as i32)).x.rem_euclid(prime as i32) as u64
}

/// Miller and Rabin's test; its four bases make it exact for odd numbers from 9 to 3·10⁹.
fn is_prime(n: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let passes = |base: u64| {
        // Modulo a prime, squaring this either starts at 1 or reaches it by way of −1.
        let start = power(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(start), |x| Some(x * x % n));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    let has_small_factor = [2, 3, 5, 7, 11, 13].iter().any(|small| n.is_multiple_of(*small));
    !has_small_factor && [2, 3, 5, 7].into_iter().all(passes)
}

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..PRIME_BITS).rev().fold(1, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * base % modulus } else { square }
    })
}
