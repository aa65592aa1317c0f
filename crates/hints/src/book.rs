//! The book's languages, in its order. This is only text, so that a stage can speak of a later one
//! without depending on it. A test holds it to the real grammars.

/// One of the book's languages.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stage {
    /// The section that brings it.
    pub section: &'static str,
    /// Its crate, and its binary.
    pub name: &'static str,
    /// The words that it and its exercises add.
    pub words: &'static [&'static str],
}

const fn stage(section: &'static str, name: &'static str, words: &'static [&'static str]) -> Stage {
    Stage { section, name, words }
}

/// Every one of them.
pub const STAGES: &[Stage] = &[
    stage("3.2", "let-lang", &[]),
    stage("3.3", "proc-lang", &["proc", "letproc", "traceproc"]),
    stage("3.4", "letrec-lang", &["letrec"]),
    stage("3.7", "nameless-lang", &[]),
    stage("4.2", "explicit-refs", &["newref", "deref", "setref", "begin"]),
];

/// The place in [`STAGES`] of the one called `name`.
pub fn position(name: &str) -> Option<usize> {
    STAGES.iter().position(|stage| stage.name == name)
}

/// The first that has `word`.
pub fn bringing(word: &str) -> Option<&'static Stage> {
    STAGES.iter().find(|stage| stage.words.contains(&word))
}
