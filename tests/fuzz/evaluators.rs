//! `just fuzz evaluators`
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| eopl_tests::fuzzing::evaluators(data));
