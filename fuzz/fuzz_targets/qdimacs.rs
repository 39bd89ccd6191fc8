//! QDIMACS and DIMACS, after the words by which they are recognised.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| diffnf_fuzz::check(&format!("p cnf {text}")));
