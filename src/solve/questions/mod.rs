//! Questions about a formula's solutions: how many there are, which they are, and how to win with them.

mod count;
mod enumeration;
mod extent;
#[cfg(feature = "wasm")]
pub(crate) mod game;
mod list;
mod shares;
#[cfg(feature = "wasm")]
pub(crate) mod winning;

pub(crate) use count::{Size, size};
pub(crate) use list::{Listed, list};
