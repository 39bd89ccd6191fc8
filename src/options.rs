//! What a caller may choose about a run.

use std::fmt;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::budget::Budget;
use crate::methods::Switches;
use crate::theory::Theory;

const DEFAULT_SECONDS: f64 = 6.0;
const DEFAULT_MEGABYTES: u64 = 700;
const DEFAULT_LISTED: u64 = 20;

/// The theory and the limits of a run. Start from [`Options::default`] and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// Wins over the guess from the formula's atoms, and loses to a `theory` line.
    pub theory: Option<Theory>,
    /// Seconds after which the run ends with a `limit` error: 6 unless set, and 0 for no limit.
    #[serde(deserialize_with = "seconds")]
    pub timeout: Option<f64>,
    /// A limit on work, in operations on machine words. Unlike time it is the same on every run.
    #[serde(deserialize_with = "whole_limit")]
    pub max_work: Option<u64>,
    /// A limit on the memory of a run, in megabytes: 700 unless set. A Rust program has it only by the engine's estimate.
    #[serde(deserialize_with = "whole_limit")]
    pub max_memory: Option<u64>,
    /// How many solutions [`list`](crate::list) gives at most: 20 unless set.
    #[serde(deserialize_with = "whole_limit", skip_serializing_if = "Option::is_none")]
    pub most: Option<u64>,
    #[serde(skip)]
    pub(crate) switches: Switches,
}

impl Options {
    pub(crate) fn most(&self) -> usize {
        self.most.unwrap_or(DEFAULT_LISTED).try_into().unwrap_or(usize::MAX)
    }

    /// A fresh budget, whose clock starts now.
    pub(crate) fn budget(&self) -> Budget {
        let seconds = Some(self.timeout.unwrap_or(DEFAULT_SECONDS)).filter(|seconds| *seconds > 0.0);
        Budget::new(self.max_work, seconds, Some(self.max_memory.unwrap_or(DEFAULT_MEGABYTES)))
            .with_switches(self.switches.clone())
    }
}

/// Reads a limit as JavaScript gives it: a number from 0 up, where `Infinity` means that there is none.
struct LimitVisitor;

impl<'de> Visitor<'de> for LimitVisitor {
    type Value = Option<f64>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a limit of 0 or more, or Infinity for none")
    }

    fn visit_f64<E: de::Error>(self, limit: f64) -> Result<Option<f64>, E> {
        if limit >= 0.0 { Ok(Some(limit)) } else { Err(E::invalid_value(Unexpected::Float(limit), &self)) }
    }

    fn visit_i64<E: de::Error>(self, limit: i64) -> Result<Option<f64>, E> {
        self.visit_f64(limit as f64)
    }

    fn visit_u64<E: de::Error>(self, limit: u64) -> Result<Option<f64>, E> {
        self.visit_f64(limit as f64)
    }

    fn visit_none<E: de::Error>(self) -> Result<Option<f64>, E> {
        Ok(None)
    }

    fn visit_some<D: Deserializer<'de>>(self, limit: D) -> Result<Option<f64>, D::Error> {
        limit.deserialize_any(self)
    }
}

fn seconds<'de, D: Deserializer<'de>>(limit: D) -> Result<Option<f64>, D::Error> {
    limit.deserialize_option(LimitVisitor)
}

/// Infinity becomes the greatest number, which no run reaches.
fn whole_limit<'de, D: Deserializer<'de>>(limit: D) -> Result<Option<u64>, D::Error> {
    Ok(limit.deserialize_option(LimitVisitor)?.map(|limit| limit as u64))
}
