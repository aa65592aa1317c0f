//! This crate's files, for `explain` and `eopl diff` to quote.

/// All but those that only make the binary, or write tests.
#[rustfmt::skip]
pub static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "lib.rs", "procedure.rs", "productions.rs", "syntax.rs", "variants/mod.rs",
    "variants/procedural.rs", "variants/trimmed.rs", "interface.rs", "exercises/call.rs",
    "exercises/dynamic.rs", "exercises/letproc.rs", "exercises/mod.rs", "exercises/multi_arg.rs",
    "exercises/prefix_calls.rs", "exercises/traceproc.rs",
];
