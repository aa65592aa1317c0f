//! `just fuzz forms`
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| eopl_tests::fuzzing::forms(data));
