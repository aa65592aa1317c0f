//! The hints that need no one language.

use super::hint::{Change, Hint, Weight};
use super::mistake::Mistake;
use super::spelling::nearest_name;
use crate::Exercise;
use front::lex::Class;
use front::{Error, ErrorKind, Flag, Wanted, abridged};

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
        let grammar_with = |switches: &str| {
            let options = at.session.options().clone().with(switches);
            Some(language.grammar_with(&language.exercises_for(&options.switches).ok()?))
        };
        let grammar = grammar_with(exercise.number)?;
        let lacks_nothing = exercise.needs.iter().all(|number| in_force.has(number));
        // A word that comes with an exercise which this one needs is that one's to explain.
        let needed = if lacks_nothing { None } else { grammar_with(&exercise.needs.join(",")) };
        let without = needed.as_ref().unwrap_or(in_force);
        // One that builds on others which are on may add a form with no word of its own.
        let builds_on = lacks_nothing && !exercise.needs.is_empty();
        let adds_a_form = builds_on && grammar.productions().len() > in_force.productions().len();
        let new_words = grammar.keywords_beyond(without);
        let is_new = |word: &&str| new_words.contains(word);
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
            None if adds_a_form || !exercise.changes && widens() => {
                (exercise.about.to_owned(), Weight::Likely)
            }
            None if near().take(2).any(is_freed) => (exercise.about.to_owned(), Weight::Guess),
            None => return None,
        };
        let hint = Hint::new(format!("{what} is {exercise}"), weight, Change::Switch(*exercise));
        Some(hint.naming(Flag::with(exercise.number)))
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
        let flag = Flag { name: dialect.flag, value: dialect.value };
        Hint::new("", Weight::Sure, Change::Dialect(*dialect)).naming(flag)
    })
}

fn near_name(at: &Mistake<'_>) -> Option<Hint> {
    let (scopes, used) = at.variable?;
    let name = used.name?.as_str();
    let near =
        nearest_name(name, scopes.visible(used.scope).filter_map(|d| Some(d.name?.as_str())))?;
    // A name may stand in quotes.
    let start = used.span.start() + at.source.slice(used.span).find(name)?;
    let edit = (start..start + name.len(), near.to_owned());
    Some(Hint::rewrite(format!("did you mean `{}`?", abridged(near)), [edit]).guess())
}

/// A word that an exercise has taken, used as a name.
fn reserved(error: &Error, at: &Mistake<'_>) -> Option<Hint> {
    let is_declared = |after: usize| at.word(after) == "=";
    let after_parameters = (at.here..at.tokens.len()).find(|&index| at.word(index) == ")");
    let is_applied = at.word(at.here + 1) == "("
        && !after_parameters.is_some_and(|close| is_declared(close + 1));
    let is_for_a_name = is_declared(at.here + 1)
        || error.wanted() == [Wanted::Identifier]
        || error.wants(Wanted::Identifier) && !is_applied;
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
    // A stack that cannot grow may hold few.
    let many = if resources::stack::MAX_DEPTH.is_some() { 20 } else { 100 };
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
    (times >= many).then(|| {
        format!("{who} has called itself {times} times without returning: is there a base case?")
    })
}
