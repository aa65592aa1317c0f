//! The page's data on the program: its text, any translation, and how the run ended.

use super::json::bytes;
use crate::Recording;
use crate::translation::reader;
use front::lex::{self, Class, Token};
use front::tree::NodeId;
use front::{ErrorKind, Grammar, Result, Source};
use language::Session;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

/// The most tokens that are coloured, and the most variables that are linked to their declarations.
const MOST_MARKED: usize = 20_000;
/// The columns that a translation is laid out for.
const WIDTH: usize = 52;

pub(super) fn of(session: &Session, recording: &Recording) -> Result<Value> {
    let source = &recording.source;
    Ok(json!({
        "name": source.name(),
        "language": session.language().name,
        "text": source.text(),
        "tokens": tokens(source, session.grammar()),
        "links": links(session, source)?,
        "translation": translation(session, recording),
        "outcome": outcome(recording),
    }))
}

/// The tokens that have a colour, by the language's own scanner. A very long text has only its first.
pub fn coloured<'a>(source: &'a Source, grammar: &'a Grammar) -> impl Iterator<Item = Token> {
    let is_plain = |class| matches!(class, Class::Identifier | Class::Keyword("(" | ")" | ","));
    lex::tokens(source, grammar).filter(move |token| !is_plain(token.class)).take(MOST_MARKED)
}

fn tokens(source: &Source, grammar: &Grammar) -> Vec<Value> {
    coloured(source, grammar)
        .map(|token| json!([bytes(token.span), token.class.to_string()]))
        .collect()
}

/// Each use of a variable and its declaration. Under dynamic binding there is no telling.
fn links(session: &Session, source: &Source) -> Result<Vec<Value>> {
    if session.binds_dynamically() {
        return Ok(Vec::new());
    }
    let (_tree, scopes) = session.scopes(source)?;
    let declared = scopes
        .uses
        .iter()
        .take(MOST_MARKED)
        .filter_map(|used| Some((used.span, scopes.declarations[used.declaration?].span)));
    Ok(declared.map(|(used, declaration)| json!([bytes(used), declaration.map(bytes)])).collect())
}

/// The tree that was run, if the language translates its programs to run them, and the place in it
/// of each of the recording's expressions.
fn translation(session: &Session, recording: &Recording) -> Option<Value> {
    let (line, places) = recording.translation.clone()?;
    let target = reader(session)?;
    if target.grammar().productions() == session.grammar().productions() {
        return None;
    }
    // A variant may have forms that no program can write. Then it stays on one line.
    let unread = Source::new("", &line);
    let laid_out =
        target.parse_quietly(&unread).and_then(|_| crate::format(&target, &unread, WIDTH));
    let text = Source::new("", laid_out.unwrap_or_else(|_| line.clone()));
    // Laying it out changes only white space, so the other bytes correspond one to one.
    let [before, after] = [&line, text.text()].map(|text| {
        Vec::from_iter((0..text.len()).filter(|&at| !text.as_bytes()[at].is_ascii_whitespace()))
    });
    let moved = |at: usize| before.partition_point(|&other| other < at);
    let mut known = FxHashMap::<NodeId, _>::default();
    for (id, place) in places {
        known.entry(id).or_insert([
            *after.get(moved(place.start))?,
            after.get(moved(place.end).checked_sub(1)?)? + 1,
        ]);
    }
    let places: Vec<_> = recording.exps.iter().map(|exp| known.get(&exp.id)).collect();
    Some(
        json!({ "text": text.text(), "tokens": tokens(&text, target.grammar()), "places": places }),
    )
}

fn outcome(recording: &Recording) -> Value {
    match &recording.outcome {
        Ok(value) => {
            json!({ "kind": "value", "text": value, "stuck": null, "span": null, "help": [] })
        }
        Err(error) => json!({
            "kind": if error.kind() == ErrorKind::Limit { "limit" } else { "error" },
            "text": error.message(),
            "stuck": recording.stuck,
            "span": error.span().map(bytes),
            "help": error.help(),
        }),
    }
}
