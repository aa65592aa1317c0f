//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "check.rs", "lib.rs", "productions.rs", "revealed.rs", "stage.rs", "syntax.rs",
];
