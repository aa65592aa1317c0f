//! `just fuzz checkers`
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| eopl_tests::fuzzing::checkers(data));
