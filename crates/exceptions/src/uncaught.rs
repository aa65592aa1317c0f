//! A raised value that no handler takes.

use front::{Error, ErrorKind};
use machine::Machine;
use values::Value;

/// The error. It gets the place of the expression that raised `val`.
#[cold]
pub fn uncaught(val: &Value, m: &Machine) -> Error {
    let val = m.notation.brief(val, 60);
    Error::new(ErrorKind::Runtime, format!("uncaught exception: {val}"))
        .with_label(format!("this raises {val}, and no `try` is waiting"))
        .with_help("a `try` catches only while its first part is evaluated, and not in its handler")
}
