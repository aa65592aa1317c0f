//! What the hints for any kind of error share.

use crate::book;
use language::Mistake;

pub(crate) fn has(at: &Mistake<'_>, production: &str) -> bool {
    at.session.grammar().production(production).is_some()
}

pub(crate) const NO_BOOLEAN_LITERALS: &str =
    "there are no boolean literals; write `zero?(0)` or `zero?(1)`";

pub(crate) fn misplaced(at: &Mistake<'_>, word: &str) -> Option<String> {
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
    let (word, stage) = (&lower, &book::bringing(&lower)?.name);
    let here = at.session.language().name;
    (here != *stage).then(|| format!("`{word}` is not part of {here}; it belongs to {stage}"))
}
