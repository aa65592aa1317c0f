//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "check.rs", "expanded.rs", "lib.rs", "productions.rs", "syntax.rs",
];
