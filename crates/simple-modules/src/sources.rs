//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "check.rs", "erase.rs", "expressions.rs", "lib.rs", "members.rs", "module.rs",
    "productions.rs", "program.rs", "rules.rs", "stage.rs", "syntax.rs",
];
