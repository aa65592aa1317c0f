//! Well-formed programs with any exercises, on which machine code must agree with the default variant.
#![no_main]

use eopl_tests::checks::{switches, variants_agree, with_native_under_stress};
use eopl_tests::{language, program};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((mask, choices)) = data.split_first_chunk() else { return };
    let language = with_native_under_stress(language("explicit-refs"));
    let options = switches(&language, u64::from_le_bytes(*mask));
    variants_agree(&language, &options, &program(&language, &options, choices));
});
