//! Questions about a formula's solutions: how many there are, which they are, and how to win with them.

mod best;
mod count;
mod enumeration;
mod extent;
#[cfg(feature = "wasm")]
pub(crate) mod game;
mod lexmin;
mod list;
mod relaxation;
mod shares;
mod uniqueness;
#[cfg(feature = "wasm")]
pub(crate) mod winning;
mod witness;

pub(crate) use best::optimum;
pub(crate) use count::{Size, count, count_of_chain, size};
pub(crate) use extent::without_quantifiers;
pub(crate) use lexmin::{Escape, Lexmin, lexmin};
pub(crate) use list::{Listed, list};
pub(crate) use relaxation::relaxation;
pub(crate) use uniqueness::is_unique;
pub(crate) use witness::Witnesses;
