//! Reading a program that is written in the translated form.

use crate::{exercises, productions};
use front::Grammar;
use front::lex::{Class, Scanned};

/// Puts the nameless productions in place of the ones with names.
pub(crate) fn amend(grammar: &mut Grammar) {
    for named in grammar.productions().to_vec() {
        if named.text.contains("Identifier") {
            grammar.remove(named.name);
        }
    }
    grammar.add(productions::ALL);
    exercises::amend(grammar);
}

/// A `%` that does not start one of these words still starts a comment.
pub(crate) fn scan<'a>(text: &'a str, grammar: &Grammar) -> Scanned<'a, Class> {
    match text.starts_with('%').then(|| let_lang::scanner::word(text, 1, grammar)) {
        Some(word @ Ok((_, Class::Keyword(_)))) => word,
        _ => let_lang::scanner::scan(text, grammar),
    }
}
