//! The integration tests, by behaviour, through the public interface.

#[cfg(feature = "cli")]
mod command;
mod dimacs;
mod large_input;
#[cfg(all(unix, feature = "cli"))]
mod manual;
mod mutated_input;
mod refusals;
mod scripts;
mod shown;
mod spellings;
mod terms;
