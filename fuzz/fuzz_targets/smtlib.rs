//! SMT-LIB, after declarations that let a short text get far.
#![no_main]

const DECLARATIONS: &str =
    "(declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const p Bool)";

libfuzzer_sys::fuzz_target!(|text: &str| diffnf_fuzz::check(&format!("{DECLARATIONS}{text}")));
