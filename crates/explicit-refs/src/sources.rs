//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "lib.rs", "productions.rs", "syntax.rs", "variants/mod.rs",
    "variants/nameless.rs", "variants/store_passing.rs",
];
