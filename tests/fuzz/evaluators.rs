//! Well-formed programs with any exercises, on which every variant must agree.
#![no_main]

use eopl_tests::checks::{switches, variants_agree};
use eopl_tests::{language, program};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((mask, choices)) = data.split_first_chunk() else { return };
    let language = language("explicit-refs");
    let options = switches(&language, u64::from_le_bytes(*mask));
    variants_agree(&language, &options, &program(&language, &options, choices));
});
