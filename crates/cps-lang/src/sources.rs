//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "cps_out/eval.rs", "capture.rs", "cps_in.rs", "cps_out/mod.rs", "cps_out/parser.rs",
    "cps_out/productions.rs", "cps_out/syntax.rs", "lib.rs", "program.rs", "translator.rs",
    "cases.rs", "simple.rs",
];
