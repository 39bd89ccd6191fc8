//! What a caller may choose about a run.

use serde::{Deserialize, Serialize};

use crate::budget::Budget;
use crate::theory::Theory;

const DEFAULT_SECONDS: f64 = 6.0;
const DEFAULT_MEGABYTES: u64 = 700;

/// The theory and the limits of a run. Start from [`Options::default`] and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// Wins over the guess from the formula's atoms, and loses to a `theory` line.
    pub theory: Option<Theory>,
    /// Seconds after which the run ends with a `limit` error: 6 unless set, and 0 for no limit.
    pub timeout: Option<f64>,
    /// A limit on work, in operations on machine words. Unlike time it is the same on every run.
    pub max_work: Option<u64>,
    /// A limit on the engine's estimate of its memory, in megabytes: 700 unless set.
    pub max_memory: Option<u64>,
}

impl Options {
    /// A fresh budget, whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        let seconds = Some(self.timeout.unwrap_or(DEFAULT_SECONDS)).filter(|seconds| *seconds > 0.0);
        Budget::new(self.max_work, seconds, Some(self.max_memory.unwrap_or(DEFAULT_MEGABYTES)))
    }
}
