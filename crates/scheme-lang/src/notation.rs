//! Values as text: Racket's `write` and `display`.

use crate::data::{Str, Symbol};
use front::Text;
use resources::memory;
use std::fmt::{self, Write};
use values::{Notation, Value};

pub(crate) const WRITE: Notation = Notation(|value, out| Notation::lists(value, out, write_atom));

/// As [`WRITE`], but a string is just its characters.
pub(crate) const DISPLAY: Notation = Notation(|value, out| {
    Notation::lists(value, out, |atom, out| match atom.datum() {
        Some(Str(text)) => out.write_str(text),
        None => write_atom(atom, out),
    })
});

/// The name of `value`, if it is a procedure that has one.
pub(crate) fn name_of(value: &Value) -> Option<&'static str> {
    if let Value::Proc(procedure) = value { procedure.name() } else { None }
}

fn write_atom(atom: &Value, out: &mut Text) -> fmt::Result {
    match name_of(atom) {
        Some(name) => write!(out, "#<procedure:{name}>"),
        None => Notation::BOOK.0(atom, out),
    }
}

/// The whole text of a literal, which is about as long as its source. The memory limit would cut it
/// short in silence, so that is left to whoever prints the tree.
pub(crate) fn of_literal(value: &Value) -> String {
    memory::limited(0, usize::MAX, || WRITE.brief(value, usize::MAX))
}

/// An expression that gives `value`, which is no closure, for a trace. A long one is cut.
pub(crate) fn as_expression(value: &Value) -> String {
    let is_data =
        matches!(value, Value::Empty | Value::Pair(_)) || value.datum::<Symbol>().is_some();
    match name_of(value) {
        Some(primitive) => primitive.to_owned(),
        None => format!("{}{}", if is_data { "'" } else { "" }, WRITE.brief(value, 1000)),
    }
}
