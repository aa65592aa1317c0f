//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "checker.rs", "erase.rs", "lib.rs", "procedures.rs", "productions.rs", "syntax.rs", "types.rs",
    "cases.rs", "expected.rs", "widened.rs", "exercises/lists.rs", "exercises/mod.rs",
    "exercises/multi.rs", "exercises/pairs.rs", "exercises/refs.rs",
];
