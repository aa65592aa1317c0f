//! Hints for an error. They are worked out afterwards, from the source, so they cost a right
//! program nothing and are the same for every variant.
//!
//! A language only proposes. Whatever would change the text or the switches is tried first.

mod common;
mod flaws;
mod hint;
mod mistake;
mod spelling;
mod trial;
mod unknown;

pub use hint::Hint;
pub use mistake::Mistake;
pub use spelling::nearest;
pub use unknown::unknown;

use crate::Session;
use front::scopes::Scopes;
use front::{Cause, Edit, Error, ErrorKind, Source, abridged};
use hint::{Change, Weight, edited};
use trial::Trial;

/// `error`, with its hints. `latest` is the source that was being worked on, and `known` its scopes
/// if they are at hand.
pub(crate) fn on(
    error: Error,
    session: &Session,
    latest: &Source,
    known: Option<&Scopes>,
) -> Error {
    if error.kind() == ErrorKind::Limit {
        return common::base_case(&error).into_iter().fold(error, Error::with_first_help);
    }
    // A source that holds only comments has no place to point at.
    let start = (error.kind() == ErrorKind::Syntax).then(|| (latest.clone(), latest.span(0..0)));
    let Some((source, span)) = error.source_text().cloned().zip(error.span()).or(start) else {
        return error;
    };
    let is_short = source.text().len() <= mistake::LONGEST;
    let is_unbound = error.kind() == ErrorKind::Unbound;
    let is_read = is_unbound && known.is_none() || error.kind() != ErrorKind::Syntax && is_short;
    let (scopes, flaws) = is_read.then(|| flaws::of(session, &source).ok()).flatten().unzip();
    let mut at =
        Mistake::new(session, &source, span, scopes.as_ref().or(known).filter(|_| is_unbound));
    let error = if is_unbound { named(error, &at) } else { error };

    let mut hints = if is_short { common::all(&error, &at) } else { Vec::new() };
    let (own, others): (Vec<_>, Vec<_>) =
        flaws.into_iter().flatten().partition(|(at, _)| *at == span);
    // If reading the program does not show the error, it cannot show that a change has mended it.
    let is_seen = error.kind() == ErrorKind::Syntax || !own.is_empty();
    let is_settled = hints.first().is_some_and(|hint| hint.weight == Weight::Verdict);
    let trial = Trial::new(others.into_iter().map(|(_, flaw)| flaw));
    let shown =
        (is_seen && !is_settled).then(|| trial.run(&hints, &at)).flatten().unwrap_or_else(|| {
            hints.retain(|hint| matches!(hint.change, Change::None));
            hints.into_iter().take(1).collect()
        });

    at.has_switch_hint = shown.iter().any(|hint| matches!(hint.change, Change::Switch(_)));
    let error =
        if error.span().is_some() { (session.language().advise)(error, &at) } else { error };
    with_hints(respelt(error, &source), &shown, &source)
}

/// `error`, with the hints that are `shown`. The last of them is the title of their rewrite.
fn with_hints(mut error: Error, shown: &[Hint], source: &Source) -> Error {
    if let Some((bytes, message)) = shown.first().and_then(|hint| hint.blame.clone()) {
        error = Error::syntax(source.span(bytes), message).in_source(source);
    }
    let (rewrites, others): (Vec<_>, Vec<_>) =
        shown.iter().partition(|hint| matches!(hint.change, Change::Text(_)));
    if !shown.is_empty() {
        error = error.with_rewrite(joined(&rewrites, source.text()));
    }
    others.iter().chain(&rewrites).fold(error, |error, hint| {
        match (hint.flag, hint.message.split_once("; write `")) {
            (Some(flag), _) => error.with_flag(&hint.message, flag),
            // The text that each of several rewrites gives is only a stage on the way.
            (None, Some((rule, _))) if rewrites.len() > 1 => error.with_help(rule),
            (None, _) => error.with_help(&hint.message),
        }
    })
}

/// `error`, with a rewrite if all that it says is which name was meant.
fn respelt(error: Error, source: &Source) -> Error {
    match (error.cause(), error.span(), error.help()) {
        (Cause::Misspelt { written, meant }, Some(span), [_]) if source.slice(span) == *written => {
            let edit = (span.bytes(), meant.clone());
            error.with_rewrite(vec![edit])
        }
        _ => error,
    }
}

/// Nameless code raises an unbound variable too, so the name is put in only here.
fn named(error: Error, at: &Mistake<'_>) -> Error {
    let written = error.span().map_or("", |span| at.source.slice(span));
    let name = at.variable.and_then(|(_, used)| used.name).map_or(written, |name| name.as_str());
    error
        .with_message(format!("unbound variable `{}`", abridged(name)))
        .with_label("no binding for this is in scope")
}

/// Rewrites that were made one after another, as edits of the first `text`.
fn joined(rewrites: &[&Hint], text: &str) -> Vec<Edit> {
    let mut all = rewrites.iter().filter_map(|hint| match &hint.change {
        Change::Text(edits) => Some(edits),
        _ => None,
    });
    if rewrites.len() < 2 {
        return all.next().cloned().unwrap_or_default();
    }
    let new = all.fold(text.to_owned(), |text, edits| edited(&text, edits).unwrap_or(text));
    let length = |(a, b): (char, char)| (a == b).then_some(a.len_utf8());
    let start: usize = text.chars().zip(new.chars()).map_while(length).sum();
    let same_end: usize =
        text[start..].chars().rev().zip(new[start..].chars().rev()).map_while(length).sum();
    vec![(start..text.len() - same_end, new[start..new.len() - same_end].to_owned())]
}
