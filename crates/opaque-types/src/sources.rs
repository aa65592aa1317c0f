//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "lib.rs", "productions.rs", "revealed.rs", "syntax.rs", "check_modules.rs",
];
