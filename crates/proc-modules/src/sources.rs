//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "expanded.rs", "lib.rs", "productions.rs", "syntax.rs", "check_modules.rs",
];
