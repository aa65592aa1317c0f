//! The colours of the two editors.

use crate::report::Places;
use front::{Grammar, Source};
use serde_json::{Value, json};
use std::ops::Range;

/// The most words of the notation that are coloured.
const MOST: usize = 20_000;

pub(crate) fn of_program(source: &Source, grammar: &Grammar, places: &Places) -> Vec<Value> {
    let tokens = study::coloured(source, grammar);
    tokens.map(|token| json!([places.span(token.span), token.class.to_string()])).collect()
}

/// Those of a program, but for the notation of forms, which no language has.
pub(crate) fn of_forms(text: &str, grammar: &Grammar) -> Vec<Value> {
    let source = Source::new("", text);
    let (places, notation) = (Places::of_text(text, &source), notation(source.text()));
    let mut blanked = source.text().to_owned();
    for (bytes, _) in &notation {
        blanked.replace_range(bytes.clone(), &" ".repeat(bytes.len()));
    }
    let own = notation.into_iter().map(|(bytes, class)| json!([places.of(bytes), class]));
    own.chain(of_program(&Source::new("", blanked), grammar, &places)).collect()
}

/// The word that starts each clause, and the holes.
fn notation(text: &str) -> Vec<(Range<usize>, &'static str)> {
    let (mut found, mut start) = (Vec::new(), 0);
    for line in text.split('\n') {
        let code = line.split('%').next().unwrap_or_default();
        let end = |from: usize, is_in: fn(char) -> bool| {
            start + code.len() - code[from..].trim_start_matches(is_in).len()
        };
        found.push((start..end(0, char::is_alphabetic), "clause"));
        for (at, _) in code.match_indices('$') {
            let is_in_hole = |c: char| c.is_alphanumeric() || "-_?:".contains(c);
            found.push((start + at..end(at + 1, is_in_hole), "hole"));
        }
        start += line.len() + 1;
    }
    found.retain(|(bytes, _)| !bytes.is_empty());
    found.truncate(MOST);
    found
}
