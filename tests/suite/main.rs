//! The integration tests, by behaviour, through the public interface.

#[cfg(feature = "cli")]
mod command;
mod dimacs;
mod large_input;
mod mutated_input;
mod refusals;
mod scripts;
mod shown;
mod spellings;
mod terms;
