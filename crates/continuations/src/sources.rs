//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "bounce.rs", "cont.rs", "frame.rs", "gathered.rs", "lib.rs", "procedure.rs", "rules.rs",
    "shortcut.rs", "trampoline.rs", "tree.rs", "variants/frames.rs", "variants/mod.rs",
    "variants/procedural.rs", "variants/registers.rs", "exercises.rs",
];
