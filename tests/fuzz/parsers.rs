//! Any bytes, read as a program of any language and dialect, and run if they are one.
#![no_main]

use eopl_tests::checks::{reading_is_sound, switches, variants_agree};
use front::Source;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [which, low, high, changes, bytes @ ..] = data else { return };
    let Ok(source) = Source::read("program", bytes) else { return };
    let mut languages = eopl::languages();
    languages.extend(languages.clone().iter().flat_map(|l| &l.dialects).map(|d| (d.language)()));
    let language = &languages[usize::from(*which) % languages.len()];
    let mask = u64::from_le_bytes([*low, *high, *low, 0, *changes, *changes, *changes, 0]);
    let options = switches(language, mask);
    reading_is_sound(language, &options, source.text());
    variants_agree(language, &options, source.text());
});
