//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "advice.rs", "class.rs", "declarations.rs", "lib.rs", "object.rs", "productions.rs",
    "program.rs", "search.rs", "syntax.rs", "errors.rs",
];
