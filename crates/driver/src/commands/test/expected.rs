//! What a test expects, and whether a value is that.

use super::racket::{head, string, unquoted, written};
use front::sexp::{Datum, Sexp};
use front::{Result, abridged};
use language::Language;
use resources::memory::Exhausted;
use resources::stack;
use std::fmt;
use values::{Integer, Notation, Reference, Value};

/// The two things that can be done with a program that has types.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Check,
    Run,
}

impl Phase {
    /// The phase that a list's or a procedure's name speaks of, if it does.
    pub(super) fn named(name: &str) -> Option<Phase> {
        let is_check = name.contains("type") || name == "check" || name.ends_with("-check");
        match (is_check, name.contains("run")) {
            (true, false) => Some(Phase::Check),
            (false, true) => Some(Phase::Run),
            _ => None,
        }
    }
}

pub(crate) enum Expected {
    /// An error: in a language with types, at this phase, or else at either.
    Error(Option<Phase>),
    /// A type, as it is written.
    Type(String),
    /// Both: the first of the check, and the second of the run.
    Both(Box<[Expected; 2]>),
    /// Any value; or of the check, any type.
    NoError(Option<Phase>),
    /// What the program prints.
    Output(String),
    /// As it is written, and each value that that can mean.
    Value(String, Vec<Value>),
}

impl Expected {
    /// What `sexp` says, as data: `7`, `(4 5)`, `(num-val 7)`, `error`.
    pub(super) fn of_data(sexp: &Sexp, language: &Language) -> Result<Expected> {
        let sexp = unquoted(sexp).unwrap_or(sexp);
        if sexp.symbol().is_some_and(|word| word.as_str() == "error") {
            return Ok(Expected::Error(None));
        }
        let readings = [(language.literal)(sexp), data(sexp, language), code(sexp, language)];
        let readings: Vec<_> = readings.into_iter().flatten().collect();
        Ok(match language.types.is_some() && readings.is_empty() {
            true => Expected::Type(string(sexp).map_or_else(|| written(sexp), |it| Ok(it.into()))?),
            false => Expected::Value(written(sexp)?, readings),
        })
    }

    /// The same, where an error that has no phase yet is expected at `phase`.
    pub(super) fn at(self, phase: Option<Phase>) -> Expected {
        if let Expected::Error(None) = self { Expected::Error(phase) } else { self }
    }

    /// What `sexp` says, as Racket would evaluate it; if it is only constants and constructors.
    pub(super) fn of_code(sexp: &Sexp, language: &Language) -> Result<Option<Expected>> {
        if unquoted(sexp).is_some() {
            return Expected::of_data(sexp, language).map(Some);
        }
        code(sexp, language)
            .map(|value| Ok(Expected::Value(written(sexp)?, vec![value])))
            .transpose()
    }

    /// Each way to write the value: as the file does, and as `notation` prints each reading.
    pub(crate) fn spellings(&self, notation: Notation) -> Result<Vec<String>> {
        let Expected::Value(text, readings) = self else { return Ok(Vec::new()) };
        let mut all = vec![text.clone()];
        for reading in readings {
            let spelling = notation.show(reading)?;
            all.extend((!all.contains(&spelling)).then_some(spelling));
        }
        Ok(all)
    }

    /// Whether `value` will do. One that has no literal, as a procedure, goes by its text.
    pub(super) fn admits(&self, value: &Value, notation: Notation) -> bool {
        let Expected::Value(text, readings) = self else {
            return matches!(self, Expected::NoError(_));
        };
        let is_spelt = |way: &Notation| way.brief(value, text.len() + 1) == *text;
        readings.iter().any(|reading| is_equal(reading, value))
            || [notation, Notation::BOOK].iter().any(is_spelt)
    }
}

fn data(sexp: &Sexp, language: &Language) -> Option<Value> {
    let Datum::List(items, tail) = &sexp.datum else { return atom(sexp, language) };
    let part = |item: &Sexp| deeper(|| datum(item, language));
    let end = tail.as_ref().map_or(Some(Value::Empty), |tail| part(tail))?;
    items.iter().try_rfold(end, |rest, item| Some(Value::cons(part(item)?, rest)))
}

/// A structure, or else plain data.
fn datum(sexp: &Sexp, language: &Language) -> Option<Value> {
    structure(sexp, language, datum).or_else(|| match constructor(sexp) {
        // Trying its fields again, at every level, would take exponential time.
        Some((name, _)) if name.ends_with("-val") => (language.literal)(sexp),
        _ => data(sexp, language),
    })
}

fn code(sexp: &Sexp, language: &Language) -> Option<Value> {
    let part = |item: &Sexp| deeper(|| code(item, language));
    match (head(sexp), sexp.list()) {
        _ if let Some(quoted) = unquoted(sexp) => deeper(|| datum(quoted, language)),
        (Some("list"), Some([_, items @ ..])) => {
            Some(Value::list(items.iter().map(part).collect::<Option<Vec<_>>>()?.into_iter()))
        }
        (Some("cons"), Some([_, car, cdr])) => Some(Value::cons(part(car)?, part(cdr)?)),
        (Some(_), _) => structure(sexp, language, |item, language| {
            code(item, language).or_else(|| data(item, language).filter(|_| head(item).is_none()))
        }),
        _ => match sexp.symbol().map(|name| name.as_str()) {
            Some("null" | "empty") => Some(Value::Empty),
            Some(truth @ ("true" | "false")) => Some((truth == "true").into()),
            Some(_) => None,
            None => atom(sexp, language).filter(|_| !matches!(sexp.datum, Datum::List(..))),
        },
    }
}

/// The name and the fields of `(name field ...)`, or of `#(struct:name field ...)`.
fn constructor(sexp: &Sexp) -> Option<(&'static str, &[Sexp])> {
    let items = sexp.list()?;
    let (name, fields) = items[usize::from(matches!(head(sexp)?, "#" | "#s"))..].split_first()?;
    let name = name.symbol()?.as_str();
    Some((name.strip_prefix("struct:").unwrap_or(name), fields))
}

/// The book's `(num-val 7)` and its kin, also as Racket prints them. `part` reads a field.
fn structure(
    sexp: &Sexp,
    language: &Language,
    part: fn(&Sexp, &Language) -> Option<Value>,
) -> Option<Value> {
    let part = |field: &Sexp| deeper(|| part(field, language));
    Some(match constructor(sexp)? {
        ("num-val" | "int-val", [number]) => {
            part(number).filter(|value| value.integer().is_some())?
        }
        ("bool-val", [truth]) => part(truth).filter(|value| matches!(value, Value::Bool(_)))?,
        ("emptylist-val" | "empty-list-val" | "empty-val" | "null-val" | "nil-val", []) => {
            Value::Empty
        }
        ("pair-val" | "cons-val", [car, cdr]) => Value::cons(part(car)?, part(cdr)?),
        ("list-val" | "pair-val", [list]) => part(list)?,
        ("ref-val", [location]) => {
            Value::Ref(Reference(part(location)?.into_word()?.try_into().ok()?))
        }
        _ => (language.literal)(sexp).filter(|_| language.is_embedded)?,
    })
}

fn atom(sexp: &Sexp, language: &Language) -> Option<Value> {
    match &sexp.datum {
        Datum::Number(digits) if let Ok(integer) = digits.parse::<Integer>() => {
            Some(integer.into())
        }
        Datum::Boolean(truth) => Some((*truth).into()),
        _ => (language.literal)(sexp),
    }
}

fn deeper(read: impl FnOnce() -> Option<Value>) -> Option<Value> {
    stack::deeper(|| Ok::<_, Exhausted>(read())).ok()?
}

/// `expected` came from a file, so this takes no longer than that is long.
fn is_equal(expected: &Value, value: &Value) -> bool {
    let mut waiting = vec![(expected, value)];
    while let Some(both) = waiting.pop() {
        match both {
            (Value::Pair(a), Value::Pair(b)) => {
                waiting.extend([(a.cdr(), b.cdr()), (a.car(), b.car())])
            }
            (Value::Datum(a), Value::Datum(b))
                if a.kind() == b.kind() && a.to_string() == b.to_string() => {}
            (Value::Bool(a), Value::Bool(b)) if a == b => {}
            (Value::Ref(a), Value::Ref(b)) if a == b => {}
            (Value::Empty, Value::Empty) => {}
            (a, b) if a.integer().is_some() && a.integer() == b.integer() => {}
            _ => return false,
        }
    }
    true
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expected::Error(_) => f.write_str("error"),
            Expected::Type(text) => write!(f, "the type {}", abridged(text)),
            Expected::Both(both) => write!(f, "{} and {}", both[0], both[1]),
            Expected::NoError(_) => f.write_str("no error"),
            Expected::Output(text) => write!(f, "the output {:?}", abridged(text)),
            Expected::Value(text, _) => f.write_str(&abridged(text)),
        }
    }
}
