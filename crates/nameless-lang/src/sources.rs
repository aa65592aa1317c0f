//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "analysis.rs", "code.rs", "environment.rs", "lib.rs", "productions.rs", "syntax.rs",
    "translated.rs", "translator/mod.rs", "translator/senv.rs", "variants/flat.rs",
    "variants/forms/flat.rs", "variants/forms/known.rs", "variants/forms/mod.rs",
    "variants/known.rs", "variants/mod.rs", "variants/pass.rs", "variants/ribcage.rs",
    "translator/tree.rs", "translator/exercises.rs", "exercises/lets.rs", "exercises/mod.rs",
    "exercises/procedures.rs",
];
