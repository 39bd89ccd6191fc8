//! Numbers without a pattern, the same on every run (SplitMix64).

use crate::arith::Int;

#[derive(Default)]
pub(super) struct Draws(u64);

impl Draws {
    /// From 1 to `2^bits`, and at most `2^62`.
    pub fn next(&mut self, bits: u32) -> Int {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        Int::from((mixed >> (64 - bits.min(62))) as i64 + 1)
    }
}
