//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "borrowed.rs", "lib.rs", "productions.rs", "scanner.rs",
    "syntax.rs", "variants/map.rs", "variants/mod.rs", "variants/procedural.rs",
    "variants/program.rs", "variants/ribcage.rs", "exercises/bool_exp.rs", "exercises/cond.rs",
    "exercises/int_only.rs", "exercises/let_star.rs", "exercises/mod.rs",
    "exercises/multi_let.rs", "exercises/operation.rs", "exercises/operators.rs",
    "exercises/unpack.rs",
];
