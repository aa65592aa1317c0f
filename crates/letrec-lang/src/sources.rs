//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "declaration.rs", "environment.rs", "lib.rs", "productions.rs", "syntax.rs",
    "variants/circular.rs", "variants/mod.rs", "cases.rs", "listing.rs", "exercises/letrec_args.rs",
    "exercises/mod.rs", "exercises/mutual.rs",
];
