//! How a language writes its values.

use crate::{Boolean, Integer, Value};
use front::{Result, Text};
use resources::memory;
use std::fmt::{self, Write};

/// A way of writing values.
#[derive(Clone, Copy, Debug)]
pub struct Notation(pub fn(&Value, &mut Text) -> fmt::Result);

impl Notation {
    /// `-33`, `#t`, `()`, `(4 (3))`, `(2 . 3)`, `#<procedure>`, `#<ref 0>`.
    pub const BOOK: Notation = Notation(|value, out| Notation::lists(value, out, atom));

    /// The whole of `value`. Shared pairs can make that far larger than the value, so it may fail.
    pub fn show(self, value: &Value) -> Result<String> {
        Text::whole(|out| self.0(value, out))
    }

    /// About the first `longest` bytes of `value`.
    pub fn brief(self, value: &Value, longest: usize) -> String {
        Text::brief(longest, |out| self.0(value, out))
    }

    /// How a message speaks of `value`: "the boolean #t".
    pub fn describe(self, value: &Value) -> String {
        match value {
            Value::Proc(_) => "a procedure".to_owned(),
            _ => format!("the {} {}", value.kind(), self.brief(value, 60)),
        }
    }

    /// Writes pairs as Scheme does, without recursion, and all else by `atom`.
    pub fn lists(
        value: &Value,
        out: &mut Text,
        atom: fn(&Value, &mut Text) -> fmt::Result,
    ) -> fmt::Result {
        // What is left of each list that is open.
        let mut open: Vec<&Value> = Vec::new();
        let mut next = value;
        loop {
            while let Value::Pair(pair) = next {
                out.write_char('(')?;
                memory::reserve(&mut open, 1).or_else(|exhausted| out.give_up(exhausted))?;
                open.push(pair.cdr());
                next = pair.car();
            }
            atom(next, out)?;
            next = loop {
                match open.pop() {
                    None => return Ok(()),
                    Some(Value::Empty) => out.write_char(')')?,
                    Some(Value::Pair(pair)) => {
                        out.write_char(' ')?;
                        open.push(pair.cdr());
                        break pair.car();
                    }
                    Some(tail) => {
                        out.write_str(" . ")?;
                        atom(tail, out)?;
                        out.write_char(')')?;
                    }
                }
            };
        }
    }
}

fn atom(value: &Value, out: &mut Text) -> fmt::Result {
    match value {
        Value::Int(n) => write!(out, "{n}"),
        Value::Big(big) => Integer::from(big.clone()).write(out),
        Value::Bool(truth) => out.write_str(if *truth == Boolean::True { "#t" } else { "#f" }),
        Value::Empty | Value::Pair(_) => out.write_str("()"),
        Value::Proc(_) => out.write_str("#<procedure>"),
        Value::Ref(reference) => write!(out, "#<ref {}>", reference.0),
        Value::Datum(datum) => write!(out, "{datum}"),
    }
}
