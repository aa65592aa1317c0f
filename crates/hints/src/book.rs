//! The book's languages, in its order. This is only text, so that a stage can speak of a later one
//! without depending on it. A test holds it to the real languages.

use front::{Error, Flag, Name};
use language::{Language, Options};

/// One of the book's languages.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The section that brings it.
    pub section: &'static str,
    /// Its crate, and its binary.
    pub name: &'static str,
    /// The words that start the forms which it and its exercises add, with spaces between.
    pub words: &'static str,
    /// The numbers and names of the exercises that it adds, likewise.
    pub switches: &'static str,
    /// The variants that it adds, likewise.
    pub variants: &'static str,
}

const fn stage(section: &'static str, name: &'static str, words: &'static str) -> Stage {
    Stage { section, name, words, switches: "", variants: "" }
}

/// Every one of them. Every language has the words and switches of the first.
#[rustfmt::skip]
pub const STAGES: &[Stage] = &[
    stage("3.2", "let-lang", ""),
    Stage {
        switches: "3.19 letproc 3.21 multi-arg 3.22 prefix-calls 3.27 traceproc 3.28 dynamic",
        variants: "trimmed",
        ..stage("3.3", "proc-lang", "proc letproc traceproc")
    },
    Stage {
        switches: "3.31 letrec-args 3.32 mutual 3.33",
        variants: "circular",
        ..stage("3.4", "letrec-lang", "letrec")
    },
    Stage { variants: "nameless nameless-ribcage flat known", ..stage("3.7", "nameless-lang", "") },
    Stage { variants: "store-passing", ..stage("4.2", "explicit-refs", "newref deref setref begin") },
    Stage {
        switches: "4.17 4.18 4.19 letrec-once 4.20 letmutable 4.21 setdynamic 4.22 statements \
                   4.23 read 4.24 do-while 4.25 var-init 4.35 ref",
        ..stage("4.3", "implicit-refs", "set letmutable setdynamic")
    },
    Stage {
        switches: "4.29 arrays 4.30 arraylength",
        ..stage("4.4", "mutable-pairs", "newpair left right setleft setright newarray arrayref arrayset arraylength")
    },
    Stage {
        switches: "4.32 4.34 letref 4.36 array-refs 4.37 value-result",
        ..stage("4.5.1", "call-by-reference", "letref")
    },
    Stage { switches: "4.39 by-name", variants: "cheap", ..stage("4.5.2", "call-by-need", "") },
    Stage { switches: "5.3 let2 5.4 let3", variants: "frames registers", ..stage("5.1", "continuations", "let2 let3") },
    Stage {
        switches: "5.38 divide 5.39 resume 5.42 letcc 5.44 callcc",
        variants: "handlers",
        ..stage("5.4", "exceptions", "try raise letcc throw callcc")
    },
    Stage { switches: "5.53 thread-ids", ..stage("5.5", "threads", "spawn yield mutex wait signal") },
    stage("6.3", "cps-lang", ""),
    Stage { switches: "7.5 multi 7.8 7.9 lists 7.10 refs", ..stage("7.3", "checked", "unpair") },
    Stage {
        switches: "7.23 7.24 7.25 7.26 7.29 algorithm-w 7.30 value-restriction",
        variants: "direct substitution lazy",
        ..stage("7.4", "inferred", "")
    },
    stage("8.1", "simple-modules", "module from"),
    stage("8.2", "opaque-types", "opaque transparent type"),
    stage("8.3", "proc-modules", "module-proc"),
    Stage { variants: "search", ..stage("9.3", "classes", "class method new send self super") },
    stage("9.5", "typed-oo", "interface cast instanceof"),
];

/// The place in [`STAGES`] of the one called `name`.
pub fn position(name: &str) -> Option<usize> {
    STAGES.iter().position(|stage| stage.name == name)
}

/// The first that has `word` in the list that `list` picks.
pub(crate) fn first_with(word: &str, list: fn(&Stage) -> &'static str) -> Option<&'static Stage> {
    STAGES.iter().find(|stage| list(stage).split_whitespace().any(|own| own == word))
}

/// Says where to find what `options` ask for and `language` lacks. `error` is its refusal.
pub fn elsewhere(error: Error, language: &Language, options: &Options) -> Error {
    let is_in_book = position(language.name).is_some();
    let hint = match (
        options.switches.iter().find(|s| !language.has_switch(s)),
        options.variant.as_deref(),
    ) {
        (Some(switch), _) if let Some(stage) = first_with(switch, |stage| stage.switches) => {
            match position(stage.name) < position(language.name) {
                true => {
                    format!("{} has it, but {} does not take it over", stage.name, language.name)
                }
                false => format!("{} has it, and so have the stages built on that", stage.name),
            }
        }
        (Some(switch), _)
            if let Some(variant) =
                language.variants.iter().find(|v| v.name == switch || cites(v.about, switch)) =>
        {
            let flag = Flag { name: "variant", value: Some(variant.name) };
            return error.with_flag("that changes only the representation", flag);
        }
        (Some(_), _) => "the command `exercises` lists those that it has".to_owned(),
        (None, Some(name)) if language.has_variant(name) => return error,
        (None, Some(name)) if language.has_switch(name) => {
            return error.with_flag("that is an exercise", Flag::with(Name::new(name).as_str()));
        }
        (None, Some(name))
            if is_in_book && let Some(stage) = first_with(name, |stage| stage.variants) =>
        {
            format!("{} has `{name}`", stage.name)
        }
        (None, Some(name @ ("closures" | "vm" | "native")))
            if has_compiler(language.name, name) =>
        {
            format!(
                "the binary `eopl` has `{name}`: run `eopl --lang {} --variant {name}`",
                language.name
            )
        }
        (None, _) => return error,
    };
    error.with_help(hint)
}

/// Whether `about` names the exercise `number`.
fn cites(about: &str, number: &str) -> bool {
    about
        .split_once("exercise")
        .is_some_and(|(_, rest)| rest.split([' ', ',', ')']).any(|word| word == number))
}

// These two only keep released functions working. A language says for itself what can run it.
#[doc(hidden)]
pub fn has_later_variants(name: &str) -> bool {
    position(name).is_some_and(|place| Some(place) <= position("explicit-refs"))
}

#[doc(hidden)]
pub fn can_be_compiled(name: &str) -> bool {
    position(name).is_some()
}

/// Whether `eopl` gives the one called `stage` this `variant` of the three that compile.
#[doc(hidden)]
pub fn has_compiler(stage: &str, variant: &str) -> bool {
    can_be_compiled(stage) && (variant != "closures" || !["exceptions", "threads"].contains(&stage))
}
