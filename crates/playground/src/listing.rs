//! The Source tab: the language's interpreter, and the form that each step of the run is in.

use crate::report::Places;
use front::Result;
use language::Session;
use serde_json::{Value, json};
use study::{Chapter, Entry, Listing, Quotation, Recording};

/// The listing is there even if the program takes no step.
pub(crate) fn of(session: &Session, run: Result<Recording>, places: &Places) -> Result<Value> {
    let listing = Listing::of(session)?;
    let steps = run.iter().flat_map(Recording::forms);
    let steps = steps.map(|(form, span)| json!([form, places.span(span)]));
    let error = run.as_ref().map_or_else(Some, Recording::error);
    Ok(json!({
        "listing": {
            "text": listing.text(),
            "title": listing.title,
            "glossary": listing.glossary,
            "chapters": Vec::from_iter(listing.chapters.iter().map(chapter)),
            "steps": Vec::from_iter(steps),
        },
        "error": error.map(|error| places.error(error)),
    }))
}

fn chapter(Chapter { title, is_interpreter, entries }: &Chapter) -> Value {
    let entries = Vec::from_iter(entries.iter().map(entry));
    json!({ "title": title, "isInterpreter": is_interpreter, "entries": entries })
}

fn entry(entry: &Entry) -> Value {
    let quotation = |Quotation { place, is_helper, text }: &Quotation| json!({ "place": place, "isHelper": is_helper, "text": text });
    json!({
        "form": entry.form,
        "origin": entry.origin,
        "rules": entry.rules,
        "asFor": entry.as_for,
        "remark": entry.remark(),
        "quotations": Vec::from_iter(entry.quotations.iter().map(quotation)),
    })
}
