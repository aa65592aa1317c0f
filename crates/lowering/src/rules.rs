//! What differs between the languages, beyond which forms they have.

use language::{Language, Program};
use let_lang::exercises::int_only::Truth;

#[rustfmt::skip]
const STAGES: [&str; 20] = [
    "let-lang", "proc-lang", "letrec-lang", "nameless-lang", "explicit-refs", "implicit-refs",
    "mutable-pairs", "call-by-reference", "call-by-need", "continuations", "exceptions", "threads",
    "cps-lang", "checked", "inferred", "simple-modules", "opaque-types", "proc-modules", "classes",
    "typed-oo",
];

/// Whether `language` can be lowered.
pub fn serves(language: &Language) -> bool {
    language.is_plain || STAGES.contains(&language.name)
}

/// Whether it has exceptions or threads.
pub fn has_control(language: &Language) -> bool {
    language.has_stage("exceptions") || language.has_stage("threads")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Passing {
    Value,
    Reference,
    Need,
    Name,
}

#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// Whether the program is the only one of its session, so that all its procedures' callers are in sight.
    pub(crate) is_alone: bool,
    /// Whether a variable denotes a location.
    pub(crate) has_locations: bool,
    pub(crate) passing: Passing,
    /// In chapter 5 a call evaluates its operands before it looks at its operator's value.
    pub(crate) checks_operator_first: bool,
    pub(crate) has_threads: bool,
    pub(crate) has_classes: bool,
    /// Whether what is lowered is the program's translation to CPS.
    pub(crate) is_translated: bool,
    pub(crate) truth: Truth,
}

impl Rules {
    pub(crate) fn of(program: &Program<'_>) -> Rules {
        let has = |stage| program.language.has_stage(stage);
        let passing = match has("call-by-need") {
            true if program.grammar.has("4.39") => Passing::Name,
            true => Passing::Need,
            false if has("call-by-reference") => Passing::Reference,
            false => Passing::Value,
        };
        Rules {
            is_alone: program.options.is_alone,
            has_locations: has("implicit-refs"),
            passing,
            checks_operator_first: !has("continuations") && !has("threads"),
            has_threads: has("threads"),
            has_classes: has("classes"),
            is_translated: has("cps-lang") && program.grammar.production("cps-call-exp").is_none(),
            truth: Truth::of(program.grammar),
        }
    }

    pub(crate) fn is_lazy(self) -> bool {
        matches!(self.passing, Passing::Need | Passing::Name)
    }
}
