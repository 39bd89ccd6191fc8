//! Errors, and the places in the source that they point at.

use serde::Serialize;

/// A stretch of the source, counted in UTF-16 units as editors do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Span {
    /// The position of its first unit.
    pub start: u32,
    /// The position just after its last unit.
    pub end: u32,
}
