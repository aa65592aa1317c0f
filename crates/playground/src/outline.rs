//! A syntax tree as rows, each with its depth and its place in the program.

use crate::report::Places;
use front::tree::Field;
use front::{Phrase, Span, abridged, visible};
use serde_json::{Value, json};

/// The most rows of one tree.
const MOST: usize = 10_000;

enum Part<'t> {
    Node(&'t dyn Phrase),
    Word(String, Span),
}

/// A row for each node, as `[depth, name, words, place]`. A node with subexpressions has a row for
/// each of its names and literals too, in the order of the text; any other has them in its own.
pub(crate) fn of(title: &str, tree: &dyn Phrase, places: &Places) -> Value {
    let (mut rows, mut waiting) = (Vec::new(), vec![(0, Part::Node(tree))]);
    while rows.len() < MOST
        && let Some((depth, part)) = waiting.pop()
    {
        let (name, words, span) = match part {
            Part::Word(word, span) => ("", word, span),
            Part::Node(phrase) => {
                let (name, mut parts) = parts(phrase);
                let words: Option<Vec<&str>> = parts.iter().map(Part::word).collect();
                let words = words.map(|words| words.join(" "));
                if words.is_none() {
                    waiting.extend(parts.drain(..).rev().map(|part| (depth + 1, part)));
                }
                (name, words.unwrap_or_default(), phrase.span())
            }
        };
        rows.push(json!([depth, name, visible(&abridged(&words)), places.span(span)]));
    }
    json!({ "title": title, "rows": rows, "isCut": !waiting.is_empty() })
}

fn parts(phrase: &dyn Phrase) -> (&'static str, Vec<Part<'_>>) {
    let form = phrase.form();
    let parts = form.leaves().into_iter().filter_map(|field| match field {
        Field::Child(child) => Some(Part::Node(child.phrase)),
        Field::Name(var) | Field::Variable(var) => Some(Part::Word(var.name.to_string(), var.span)),
        Field::Atom(text) => Some(Part::Word(text.clone(), phrase.span())),
        Field::Address(address) => Some(Part::Word(address.to_string(), phrase.span())),
        _ => None,
    });
    (form.production().name, parts.collect())
}

impl Part<'_> {
    fn word(&self) -> Option<&str> {
        if let Part::Word(word, _) = self { Some(word) } else { None }
    }
}
