//! A number's decimal digits, found in steps that a limit can stop.

use num_integer::Integer;

use super::Int;
use crate::budget::{Budget, Limit};

/// The digits that one step splits off: some milliseconds' worth.
const BLOCK_DIGITS: usize = 50_000;
/// A number of up to this many words is written in one step.
const BLOCK_WORDS: u64 = 20_000;

impl Int {
    /// Those of its magnitude.
    pub fn digits(&self, budget: &Budget) -> Result<String, Limit> {
        let (mut rest, mut blocks) = (self.abs(), Vec::new());
        if rest.words() > BLOCK_WORDS {
            let unit = Int::from(10).pow(BLOCK_DIGITS as u32);
            while rest.words() > BLOCK_WORDS {
                budget.spend(rest.words() * unit.words())?;
                let block;
                (rest, block) = rest.div_rem(&unit);
                blocks.push(block.to_string());
            }
        }
        budget.spend(rest.words().pow(2))?;
        let mut digits = rest.to_string();
        for block in blocks.iter().rev() {
            digits.extend(std::iter::repeat_n('0', BLOCK_DIGITS - block.len()));
            digits += block;
        }
        Ok(digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_keep_their_leading_zeros() {
        let number = -(Int::from(10).pow(450_000) + Int::from(10).pow(50_000) * Int::from(7) + Int::from(42));
        let expected = format!("1{}7{}42", "0".repeat(399_999), "0".repeat(49_998));
        assert!(number.digits(&Budget::unlimited()) == Ok(expected));
    }
}
