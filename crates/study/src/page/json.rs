//! JSON that can stand inside a page.

use front::{Span, Text};
use serde_json::Value;
use std::fmt::{self, Write};

/// A field whose value is a list. It is written an item at a time, so that the memory limit holds.
pub(super) fn list(out: &mut Text, name: &str, items: impl Iterator<Item = Value>) -> fmt::Result {
    write!(out, "\"{name}\":[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{}", if index > 0 { "," } else { "" }, inert(&item))?;
    }
    out.write_str("],\n")
}

/// JSON with no `<`, so that no text in it can close the element that holds it.
pub(super) fn inert(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

pub(super) fn bytes(span: Span) -> [usize; 2] {
    [span.start(), span.end()]
}
