//! The hints that need no one language.

use super::hint::{Change, Hint, Weight};
use super::mistake::{Mistake, nearest};
use crate::Exercise;
use front::lex::Class;
use front::{Error, ErrorKind, abridged};

/// The language's own hints and then these, the most trusted first.
pub(super) fn all(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let mut hints = (at.session.language().propose)(error, at);
    if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Unbound) {
        hints.extend(switches(error, at));
        hints.extend(dialects(at));
        hints.extend(near_name(at));
        hints.extend(reserved(error, at));
    }
    hints.sort_by_key(|hint| hint.weight);
    hints
}

/// The exercises that are off, and would explain the words that lead up to the error.
fn switches(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (language, in_force) = (at.session.language(), at.session.grammar());
    let looked_at = if error.kind() == ErrorKind::Syntax { 200 } else { 1 };
    let near = || (0..=at.here).rev().take(looked_at).map(|index| at.word(index));
    let hint = |exercise: &Exercise| {
        let options = at.session.options().clone().with(exercise.number);
        let grammar = language.grammar_with(&language.exercises_for(&options.switches).ok()?);
        let is_new =
            |word: &&str| grammar.keyword(word).is_some() && in_force.keyword(word).is_none();
        let is_freed = |word: &str| grammar.symbolic_names.contains(&word);
        let widens = || {
            in_force.productions().iter().any(|form| grammar.production(form.name) != Some(form))
        };
        let (what, weight) = match near().find(is_new) {
            Some(word) => (format!("`{word}`"), Weight::Sure),
            None if error.kind() != ErrorKind::Syntax => return None,
            None if let Some(word) =
                (at.here > 0).then(|| at.written(at.here - 1..at.here + 1)).filter(is_new) =>
            {
                (format!("`{word}`"), Weight::Sure)
            }
            None if !exercise.changes && widens() => (exercise.about.to_owned(), Weight::Likely),
            None if near().take(2).any(is_freed) => (exercise.about.to_owned(), Weight::Guess),
            None => return None,
        };
        let message = format!("{what} is {exercise}: run with `--with {}`", exercise.number);
        Some(Hint { message, weight, change: Change::Switch(*exercise) })
    };
    language
        .exercises
        .iter()
        .filter(|exercise| !exercise.is_on(in_force))
        .filter_map(hint)
        .collect()
}

fn dialects(at: &Mistake<'_>) -> impl Iterator<Item = Hint> {
    at.session.language().dialects.iter().map(|dialect| {
        let flag = [dialect.flag].into_iter().chain(dialect.value).collect::<Vec<_>>().join(" ");
        Hint {
            message: format!("run with `--{flag}`"),
            weight: Weight::Sure,
            change: Change::Dialect(*dialect),
        }
    })
}

fn near_name(at: &Mistake<'_>) -> Option<Hint> {
    let (scopes, used) = at.variable?;
    let name = used.name?.as_str();
    let near = nearest(name, scopes.visible(used.scope).filter_map(|d| Some(d.name?.as_str())))?;
    // A name may stand in quotes.
    let start = used.span.start() + at.source.slice(used.span).find(name)?;
    let edit = (start..start + name.len(), near.to_owned());
    Some(Hint::rewrite(format!("did you mean `{}`?", abridged(near)), [edit]).guess())
}

/// A word that an exercise has taken, used as a name.
fn reserved(error: &Error, at: &Mistake<'_>) -> Option<Hint> {
    let is_for_a_name = at.word(at.here + 1) == "="
        || error.message().contains("identifier, found")
        || error.message().contains("identifier or")
        || error.message().contains("name or");
    let Class::Keyword(word) = at.class(at.here) else { return None };
    let exercise = at
        .session
        .language()
        .exercise_reserving(word)
        .filter(|_| is_for_a_name && word.starts_with(char::is_alphabetic))?;
    Some(Hint::verdict(format!(
        "{exercise} has reserved `{word}`; without that switch it is an ordinary name"
    )))
}

/// For a limit that was met with very many calls of one procedure pending.
pub(super) fn base_case(error: &Error) -> Option<String> {
    const MANY: usize = 100;
    let source = error.source_text()?;
    let operator = |call| {
        let inside = source.slice(call).strip_prefix('(').filter(|_| source.holds(call))?;
        inside.trim_start().split([' ', '\n', '\t', '(', ')']).next()
    };
    let (most, _) = error.call_counts().max_by_key(|(_, count)| *count)?;
    let alike = error.call_counts().filter(|(call, _)| operator(*call) == operator(most));
    let times: usize = alike.map(|(_, count)| count).sum();
    let is_named = |name: &&str| !name.is_empty() && *name != "call";
    let who = operator(most)
        .filter(is_named)
        .map_or("a procedure".into(), |name| format!("`{}`", abridged(name)));
    (times >= MANY).then(|| {
        format!("{who} has called itself {times} times without returning: is there a base case?")
    })
}
