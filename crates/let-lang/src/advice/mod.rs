//! Hints for the mistakes that readers of the book make most.

mod syntax;
mod unbound;

use front::{Error, ErrorKind};
use language::Mistake;

/// Words from further on in the book, and the binary that has each. Only hints use these.
const LATER_WORDS: [(&str, &str); 8] = [
    ("proc", "proc-lang"),
    ("traceproc", "proc-lang"),
    ("letproc", "proc-lang"),
    ("letrec", "letrec-lang"),
    ("newref", "explicit-refs"),
    ("deref", "explicit-refs"),
    ("setref", "explicit-refs"),
    ("begin", "explicit-refs"),
];

pub(crate) fn advise(error: Error, at: &Mistake<'_>) -> Error {
    let hint = match error.kind() {
        ErrorKind::Unbound => unbound::hint(at),
        ErrorKind::Syntax => syntax::hint(&error, at),
        _ => None,
    };
    hint.into_iter().fold(error, Error::with_help)
}

fn has(at: &Mistake<'_>, production: &str) -> bool {
    at.session.grammar().production(production).is_some()
}

const NO_BOOLEAN_LITERALS: &str = "there are no boolean literals; write `zero?(0)` or `zero?(1)`";

fn misplaced(at: &Mistake<'_>, word: &str) -> Option<String> {
    if let Some(hint) = at.wrong_case(word) {
        return Some(hint);
    }
    let lower = word.to_lowercase();
    if lower == "proc" && has(at, "letproc-exp") {
        return Some("under exercise 3.19, `letproc f(x) = ... in ...` replaces `proc`".into());
    }
    if ["lambda", "fun"].contains(&word) {
        return Some("a procedure is written `proc (x) ...`".into());
    }
    let (word, stage) = LATER_WORDS.iter().find(|(later, _)| *later == lower)?;
    let here = at.session.language().name;
    (here != *stage).then(|| format!("`{word}` is not part of {here}; it belongs to {stage}"))
}
