//! The integration tests, by behaviour, through the public interface.

mod bounded_quantifiers;
#[cfg(feature = "cli")]
mod clients;
#[cfg(feature = "cli")]
mod command;
mod declared_sorts;
mod dimacs;
mod disguised_formulas;
mod imports;
mod large_input;
mod long_chains;
mod lp_files;
#[cfg(all(unix, feature = "cli"))]
mod manual;
mod mixed_formulas;
mod mixed_scripts;
mod mutated_input;
mod nested_choices;
mod notations;
mod objectives;
mod oracle;
mod paper_examples;
mod polynomial_bound;
mod questions;
mod random_formulas;
#[cfg(feature = "cli")]
mod random_scripts;
mod refusals;
mod release;
mod script_questions;
mod scripts;
mod second_opinions;
mod shown;
mod small_models;
mod spellings;
mod terms;
mod work_limits;
mod z3_extensions;
