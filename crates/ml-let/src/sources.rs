//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "advice.rs", "infix.rs", "lib.rs", "scanner.rs", "syntax.rs", "term.rs",
];
