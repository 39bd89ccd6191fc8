//! The formula language.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| diffnf_fuzz::check(text));
