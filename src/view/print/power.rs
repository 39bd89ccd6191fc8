//! Long numbers that a person would write as a power: `2^200`, `10^30`.

use num_integer::Integer;

use crate::arith::Int;
use crate::budget::{Budget, Limit};

/// Up to about twelve digits, a number is as easily read in full.
const LONGEST_PLAIN_BITS: u64 = 39;
/// Well within what the language reads back.
const LONGEST_POWER_BITS: u64 = 1 << 19;
const BASES: [u32; 8] = [10, 6, 2, 3, 5, 7, 11, 13];
const PRODUCT_OF_PRIMES: i64 = 2 * 3 * 5 * 7 * 11 * 13;

/// The small base and the exponent that give the magnitude of `number`, if it is long and there are any.
pub(super) fn as_power(number: &Int, budget: &Budget) -> Result<Option<(u32, u32)>, Limit> {
    if !(LONGEST_PLAIN_BITS + 1..=LONGEST_POWER_BITS).contains(&number.bits()) {
        return Ok(None);
    }
    // Every such power is a multiple of its base to the fourth, and few other numbers are.
    let residue = number.mod_floor(&PRODUCT_OF_PRIMES.pow(4).into()).to_i64().unwrap_or(1);
    let Some(base) = BASES.into_iter().find(|&base| residue % i64::from(base).pow(4) == 0) else {
        return Ok(None);
    };
    budget.spend(number.words() * number.words())?;
    // At most one power of the base has this many bits.
    let exponent = ((number.bits() - 1) as f64 / f64::from(base).log2()).ceil() as u32;
    Ok((Int::from(i64::from(base)).pow(exponent) == number.abs()).then_some((base, exponent)))
}
