//! JSON that can stand inside a page.

use front::{Span, Text};
use serde_json::Value;
use std::fmt::{self, Write};

/// A field whose value is a list. It is written an item at a time, so that the memory limit holds.
pub(super) fn list(out: &mut Text, name: &str, items: impl Iterator<Item = Value>) -> fmt::Result {
    write!(out, "\"{name}\":[")?;
    for (index, item) in items.enumerate() {
        out.write_str(if index > 0 { "," } else { "" })?;
        write(out, &item)?;
    }
    out.write_str("],\n")
}

/// JSON with no `<`, so that no text in it can close the element that holds it.
pub(super) fn write(out: &mut Text, value: &Value) -> fmt::Result {
    write!(Inert(out), "{value}")
}

/// Escapes each `<` on its way to a text, which keeps to the memory limit as a copy would not.
struct Inert<'a>(&'a mut Text);

impl Write for Inert<'_> {
    fn write_str(&mut self, mut json: &str) -> fmt::Result {
        while let Some((before, after)) = json.split_once('<') {
            self.0.write_str(before)?;
            self.0.write_str(r"\u003c")?;
            json = after;
        }
        self.0.write_str(json)
    }
}

pub(super) fn bytes(span: Span) -> [usize; 2] {
    [span.start(), span.end()]
}
