//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "checker.rs", "check_classes.rs", "declarations.rs", "erase.rs", "lib.rs",
    "productions.rs", "static_class.rs", "subtype.rs", "syntax.rs", "cases.rs",
];
