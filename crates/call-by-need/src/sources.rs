//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "by_name.rs", "lib.rs", "rules.rs", "thunk.rs", "view.rs", "detour.rs",
    "variants/cheap.rs", "variants/mod.rs",
];
