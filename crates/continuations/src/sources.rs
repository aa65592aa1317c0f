//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "interp.rs", "frame.rs", "gathered.rs", "lib.rs", "rules.rs", "tree.rs", "variants/frames.rs",
    "variants/mod.rs", "variants/procedural.rs", "variants/registers.rs", "continuation.rs",
    "stack.rs", "tail_call.rs", "trampolined.rs", "speed.rs", "exercises/calls.rs",
    "exercises/let2.rs", "exercises/mod.rs",
];
