//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "deadlock.rs", "frame.rs", "lib.rs", "mutex.rs", "outcomes.rs", "productions.rs",
    "program.rs", "scheduler.rs", "syntax.rs", "thread_ids.rs", "cases.rs",
];
