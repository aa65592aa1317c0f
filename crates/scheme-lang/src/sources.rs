//! This crate's files, for `explain` and `eopl diff` to quote.

#[rustfmt::skip]
pub(crate) static FILES: &[language::SourceFile] = language::source_files![
    "eval.rs", "advice.rs", "arity.rs", "data.rs", "frames.rs", "level.rs", "lib.rs", "model.rs",
    "notation.rs", "number/arithmetic.rs", "number/mod.rs", "number/text.rs",
    "parser/context.rs", "parser/expression.rs", "parser/literal.rs", "parser/mod.rs",
    "parser/shapes.rs", "primitives.rs", "procedure.rs", "productions.rs", "syntax.rs",
    "translator.rs", "variants/environment.rs", "variants/mod.rs", "variants/substitution.rs",
];
