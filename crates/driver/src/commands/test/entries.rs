//! Finds the entries of a test list, however it is wrapped.

use front::sexp::{self, Datum, Sexp};
use front::{Error, Name, Result, Source, Span, Text};
use resources::stack;
use std::fmt::{self, Write};
use values::Integer;

/// `(name "program" expected)`
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) program: Box<str>,
    pub(super) expected: Option<Expected>,
}

pub(super) enum Expected {
    Error,
    /// As the value would print.
    Value(String),
}

/// Where in the file a list stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// Quoted, or inside `check-run`: whatever has an entry's shape is one.
    Data,
    /// At the top of the file, or beside a whole entry: so too, except for Scheme's own forms.
    Mixed,
    /// Anywhere else outside a procedure.
    Elsewhere,
    /// In a procedure's body, where `(run "1")` is a call.
    Code,
}

/// Scheme's own forms that may have an entry's shape.
const SCHEME_FORMS: [&str; 9] = [
    "load",
    "include",
    "lib",
    "display",
    "displayln",
    "printf",
    "eopl:printf",
    "format",
    "string-append",
];

pub(super) fn of(source: &Source) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    gather(&sexp::read_all(source)?, Place::Mixed, &mut entries)?;
    if entries.is_empty() {
        let name = source.name();
        return Err(Error::usage(format!(
            "{name} has no entries of the form (name \"program\" expected)"
        )));
    }
    Ok(entries)
}

fn gather(items: &[Sexp], place: Place, entries: &mut Vec<Entry>) -> Result<()> {
    let is_whole = |item: &Sexp| {
        !is_scheme(item) && parts(item).is_some_and(|(.., expected)| expected.is_some_and(is_usual))
    };
    let place =
        if place == Place::Elsewhere && items.iter().any(is_whole) { Place::Mixed } else { place };
    for item in items {
        let may_be_entry = place == Place::Data || place == Place::Mixed && !is_scheme(item);
        if let Some((name, program, expected)) = parts(item).filter(|_| may_be_entry) {
            let (name, expected) = (written(name)?, expected.map(expectation).transpose()?);
            entries.push(Entry { name, span: item.span, program: program.into(), expected });
        } else if let Some(inner) = item.list() {
            let place = match head(item) {
                Some("quote" | "check-run") => Place::Data,
                Some("lambda" | "λ" | "define-syntax") => Place::Code,
                Some("define") if inner.get(1).is_some_and(|name| name.symbol().is_none()) => {
                    Place::Code
                }
                Some(_) if place != Place::Code => Place::Elsewhere,
                _ => place,
            };
            stack::deeper(|| gather(inner, place, entries))?;
        }
    }
    Ok(())
}

fn head(item: &Sexp) -> Option<&'static str> {
    item.list()?.first()?.symbol().map(Name::as_str)
}

fn is_scheme(item: &Sexp) -> bool {
    head(item).is_some_and(|head| SCHEME_FORMS.contains(&head))
}

fn parts(item: &Sexp) -> Option<(&Sexp, &str, Option<&Sexp>)> {
    match item.list()? {
        [name, Sexp { datum: Datum::String(program), .. }, expected @ ..]
            if name.list().is_none()
                && name.symbol() != Some(Name::new("require"))
                && expected.len() < 2 =>
        {
            Some((name, program, expected.first().map(unquoted)))
        }
        _ => None,
    }
}

fn unquoted(sexp: &Sexp) -> &Sexp {
    match sexp.list() {
        Some([quote, quoted]) if quote.symbol() == Some(Name::new("quote")) => quoted,
        _ => sexp,
    }
}

fn is_error(expected: &Sexp) -> bool {
    expected.symbol() == Some(Name::new("error"))
}

fn is_usual(expected: &Sexp) -> bool {
    is_error(expected) || !matches!(expected.datum, Datum::Symbol(_) | Datum::String(_))
}

fn expectation(expected: &Sexp) -> Result<Expected> {
    if is_error(expected) { Ok(Expected::Error) } else { written(expected).map(Expected::Value) }
}

fn written(sexp: &Sexp) -> Result<String> {
    Text::whole(|out| write(sexp, out))
}

fn write(sexp: &Sexp, out: &mut Text) -> fmt::Result {
    match &sexp.datum {
        Datum::Number(digits) => match digits.parse::<Integer>() {
            Ok(integer) => integer.write(out),
            Err(_) => out.write_str(digits),
        },
        Datum::Boolean(truth) => out.write_str(if *truth { "#t" } else { "#f" }),
        Datum::Symbol(name) => out.write_str(name.as_str()),
        Datum::String(text) => write!(out, "{text:?}"),
        Datum::List(items, tail) => {
            out.write_char('(')?;
            for (index, item) in items.iter().enumerate() {
                out.write_str(if index > 0 { " " } else { "" })?;
                out.deeper(|out| write(item, out))?;
            }
            if let Some(tail) = tail {
                out.write_str(" . ")?;
                out.deeper(|out| write(tail, out))?;
            }
            out.write_char(')')
        }
    }
}
