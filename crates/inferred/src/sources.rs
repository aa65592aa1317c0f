//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "checker.rs", "annotate.rs", "inferrer.rs", "lib.rs", "polymorphism.rs", "productions.rs",
    "substitutions/book.rs", "substitutions/direct.rs", "substitutions/mod.rs", "syntax.rs",
    "unifier.rs", "unify/equations.rs", "unify/mod.rs", "substitutions/lazy.rs", "exercises.rs",
];
