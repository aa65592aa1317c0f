//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "checker.rs", "erase.rs", "expressions.rs", "lib.rs", "members.rs", "module.rs",
    "productions.rs", "program.rs", "syntax.rs", "check_modules.rs", "tenv.rs", "errors.rs",
];
