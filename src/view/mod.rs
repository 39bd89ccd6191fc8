//! Chains and steps as text, LaTeX, SMT-LIB, prose and plot geometry.

#[cfg(feature = "wasm")]
pub(crate) mod plot;
