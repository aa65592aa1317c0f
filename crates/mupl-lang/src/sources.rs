//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "advice.rs", "lib.rs", "macros.rs", "notation.rs", "parser.rs", "syntax.rs",
    "term.rs",
];
