//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "lib.rs", "pair.rs", "productions.rs", "syntax.rs", "exercises.rs",
];
