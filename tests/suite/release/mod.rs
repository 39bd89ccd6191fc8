//! Holds every later version to the releases, commits 5d168dd and 38e805f: what worked then works now.
//!
//! A failure here is a broken promise. Mend the code, and leave the expectation as it is, unless the
//! release's result was wrong.

mod cells;
#[cfg(feature = "cli")]
mod command;
mod items;
mod own_theory;
mod results;
