//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "call.rs", "lib.rs", "rules.rs", "syntax.rs", "cases.rs", "exercises/letref.rs",
    "exercises/mod.rs", "exercises/value_result.rs",
];
