//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "call.rs", "eval.rs", "lib.rs", "rules.rs", "syntax.rs", "exercises/letref.rs",
    "exercises/mod.rs", "exercises/value_result.rs",
];
