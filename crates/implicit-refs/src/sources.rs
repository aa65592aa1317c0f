//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "environment.rs", "cycles.rs", "journal.rs", "lib.rs", "productions.rs",
    "program.rs", "store.rs", "syntax.rs", "cases.rs", "errors.rs", "exercises/letmutable.rs",
    "exercises/letrec_once.rs", "exercises/mod.rs", "exercises/references.rs",
    "exercises/setdynamic.rs", "exercises/statements/eval.rs", "exercises/statements/mod.rs",
    "exercises/statements/productions.rs", "exercises/statements/syntax.rs",
];
