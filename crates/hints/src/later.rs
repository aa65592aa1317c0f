//! What belongs to another of the book's languages, or to none. No rewrite would keep its meaning.

use crate::book::first_with;
use crate::reading::{
    back, brief, expression_from, is_declared, is_name, previous, recent, replacing,
};
use front::lex::Class;
use front::{Error, ErrorKind};
use language::{Dialect, Hint, Mistake};

/// A word that was taken for a variable, though nothing declares it.
pub(crate) fn words(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let is_syntax = error.kind() == ErrorKind::Syntax;
    let hint = |index: usize| {
        let word = is_name(at, index).then(|| at.word(index).to_lowercase())?;
        let elsewhere =
            belongs_elsewhere(at, &word).filter(|_| !is_declared(at, at.word(index)))?;
        if let Some(hint) = setref(at, index) {
            return Some(hint);
        }
        let message = match &*word {
            "proc" if at.has("letproc-exp") => {
                "under exercise 3.19, `letproc f(x) = ... in ...` replaces `proc`".to_owned()
            }
            _ => elsewhere,
        };
        // A variable that is merely unbound may be a misspelling as well.
        Some(if is_syntax { Hint::verdict(message) } else { Hint::remark(message) })
    };
    Vec::from_iter(recent(at, if is_syntax { 40 } else { 1 }).find_map(hint))
}

/// Says which stage has the form that starts with `word`, unless this one can have it.
pub(crate) fn belongs_elsewhere(at: &Mistake<'_>, word: &str) -> Option<String> {
    let (language, stage) = (at.session.language(), first_with(word, |stage| stage.words)?);
    let has_it = |dialect: &Dialect| (dialect.language)().grammar.keyword(word).is_some();
    let is_here = at.session.grammar().keyword(word).is_some()
        || language.exercise_reserving(word).is_some()
        || language.grammar.keyword(word).is_none() && language.dialects.iter().any(has_it);
    let (own, other, section) = (language.name, stage.name, stage.section);
    (!is_here).then(|| {
        format!("`{word}` is not part of {own}; it belongs to {other} (section {section})")
    })
}

/// `set r = e`, where `r` was bound to a `newref`.
fn setref(at: &Mistake<'_>, set: usize) -> Option<Hint> {
    let name = at.word(set + 1);
    let is_reference =
        (0..set).any(|index| [name, "=", "newref"] == [0, 1, 2].map(|k| at.word(index + k)));
    if at.word(set) != "set" || at.word(set + 2) != "=" || !is_reference || !at.has("setref-exp") {
        return None;
    }
    let value = expression_from(at, set + 3)?;
    let new = format!("setref({name}, {})", at.written(value.clone()));
    let message =
        format!("`set` belongs to implicit-refs; here a reference is changed by `{}`", brief(&new));
    Some(Hint::rewrite(message, [replacing(at, set..value.end, new)]).sure())
}

/// Annotations, fractions, strings, and a test list that is run as a program.
pub(crate) fn notations(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (text, word) = (at.source.text(), at.word(at.here));
    let is_annotation = |colon: usize| {
        at.word(colon) == ":"
            && is_name(at, previous(colon))
            && ["int", "bool", "(", "?"].contains(&at.word(colon + 1))
    };
    let is_racket =
        ["#lang", "(module", "(define", "(check-"].iter().any(|start| text.contains(start));
    let message = match (back(at, 1)..at.here + 5).find(|&index| is_annotation(index)) {
        _ if is_racket && text.contains('"') && at.here < 4 => {
            "a test list is run by the command `test`".to_owned()
        }
        _ if at.session.language().types.is_some() => match word {
            "?" if !at.has("no-type") => {
                "`?` belongs to inferred (section 7.4); here a type is written out".to_owned()
            }
            _ => return Vec::new(),
        },
        Some(colon) => {
            let stage = if at.word(colon + 1) == "?" {
                "inferred (section 7.4)"
            } else {
                "checked (section 7.3)"
            };
            format!("{} has no types to write; they belong to {stage}", at.session.language().name)
        }
        None if word == "."
            && at.class(back(at, 1)) == Class::Number
            && at.class(at.here + 1) == Class::Number =>
        {
            "the only numbers are integers".to_owned()
        }
        None if word == "\"" => "there are no strings".to_owned(),
        None => return Vec::new(),
    };
    vec![Hint::verdict(message)]
}
