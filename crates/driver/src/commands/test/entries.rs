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

/// Scheme's own forms that look like an entry with no expected value.
const SCHEME_FORMS: [&str; 7] =
    ["load", "include", "lib", "display", "displayln", "printf", "eopl:printf"];

pub(super) fn of(source: &Source) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    gather(&sexp::read_all(source)?, true, &mut entries)?;
    if entries.is_empty() {
        let name = source.name();
        return Err(Error::usage(format!(
            "{name} has no entries of the form (name \"program\" expected)"
        )));
    }
    Ok(entries)
}

/// An entry with an odd or missing expected value counts only among data: at the top of the file,
/// quoted, or beside a whole entry. Elsewhere it is Scheme, such as `(run "1")`.
fn gather(items: &[Sexp], is_data: bool, entries: &mut Vec<Entry>) -> Result<()> {
    let is_whole =
        |item: &Sexp| parts(item).is_some_and(|(.., expected)| expected.is_some_and(is_usual));
    let is_data = is_data || items.iter().any(is_whole);
    for item in items {
        let head = item.list().and_then(<[Sexp]>::first).and_then(Sexp::symbol).map(Name::as_str);
        let is_scheme = head.is_some_and(|head| SCHEME_FORMS.contains(&head)) && !is_whole(item);
        match (parts(item), item.list()) {
            _ if is_scheme => {}
            (Some((name, program, expected)), _) if is_data => entries.push(Entry {
                name: written(name)?,
                span: item.span,
                program: program.into(),
                expected: expected.map(expectation).transpose()?,
            }),
            (_, Some(inner)) => {
                let is_data =
                    matches!(head, Some("quote" | "check-run")) || is_data && head.is_none();
                stack::deeper(|| gather(inner, is_data, entries))?;
            }
            _ => {}
        }
    }
    Ok(())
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
