//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "frame.rs", "lib.rs", "lists.rs", "productions.rs", "syntax.rs", "uncaught.rs",
    "unop.rs", "variants/handlers.rs", "variants/mod.rs", "exercises/divide.rs",
    "exercises/letcc.rs", "exercises/mod.rs", "exercises/resume.rs",
];
