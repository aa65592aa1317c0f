//! The values that Scheme adds, numbers apart, and when two values are the same.

use crate::number::Number;
use front::{Name, Result};
use resources::memory;
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};
use unicode_general_category::{GeneralCategory, get_general_category};
use values::{Boolean, Datum, Value};

pub(crate) struct Symbol(pub(crate) Name);

pub(crate) struct Str(pub(crate) Box<str>);

/// The result of `define`, `display` and a `cond` that runs out of clauses. It is not printed.
pub(crate) struct Void;

pub(crate) fn void() -> Value {
    Value::from_datum(Void)
}

pub(crate) fn is_void(value: &Value) -> bool {
    value.datum::<Void>().is_some()
}

/// Only `#f` is false.
pub(crate) fn is_true(value: &Value) -> bool {
    !matches!(value, Value::Bool(Boolean::False))
}

/// `eq?`. Pairs and procedures are compared by identity, and all else by what it is.
pub(crate) fn is_eq(a: &Value, b: &Value) -> bool {
    if let (Some(a), Some(b)) = (Number::of(a), Number::of(b)) {
        return a.is_same(&b);
    }
    if let (Some(Symbol(a)), Some(Symbol(b))) = (a.datum(), b.datum()) {
        return a == b;
    }
    // Every string is a literal, and Racket makes one string of equal literals.
    if let (Some(Str(a)), Some(Str(b))) = (a.datum(), b.datum()) {
        return a == b;
    }
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => a == b,
        (Value::Empty, Value::Empty) => true,
        (Value::Pair(a), Value::Pair(b)) => a.id() == b.id(),
        (Value::Proc(a), Value::Proc(b)) => a.id() == b.id(),
        _ => is_void(a) && is_void(b),
    }
}

/// `equal?`. It compares any two pairs once, since shared pairs can unfold to a huge tree.
pub(crate) fn is_equal(a: &Value, b: &Value) -> Result<bool> {
    let (mut waiting, mut compared) = (vec![(a, b)], FxHashSet::default());
    while let Some((a, b)) = waiting.pop() {
        match (a, b) {
            _ if is_eq(a, b) => {}
            (Value::Pair(a), Value::Pair(b)) => {
                if compared.insert((a.id(), b.id())) {
                    waiting.extend([(a.cdr(), b.cdr()), (a.car(), b.car())]);
                    memory::check()?;
                }
            }
            _ => return Ok(false),
        }
    }
    Ok(true)
}

impl Datum for Symbol {
    fn kind(&self) -> &'static str {
        "symbol"
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Datum for Void {
    fn kind(&self) -> &'static str {
        "void value"
    }
}

impl fmt::Display for Void {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("#<void>")
    }
}

impl Datum for Str {
    fn kind(&self) -> &'static str {
        "string"
    }
}

/// In quotes, with Racket's escapes.
impl fmt::Display for Str {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match "\x07\x08\t\n\x0b\x0c\r\x1b\"\\".find(c) {
                Some(index) => write!(f, "\\{}", &"abtnvfre\"\\"[index..=index])?,
                None if is_visible(c) => f.write_char(c)?,
                None if c <= '\u{ffff}' => write!(f, "\\u{:04X}", u32::from(c))?,
                None => write!(f, "\\U{:08X}", u32::from(c))?,
            }
        }
        f.write_char('"')
    }
}

fn is_visible(c: char) -> bool {
    use GeneralCategory::*;
    let category = get_general_category(c);
    !matches!(
        category,
        Control | Format | PrivateUse | Unassigned | LineSeparator | ParagraphSeparator
    )
}
