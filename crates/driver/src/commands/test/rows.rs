//! Tests that are written as data: `(name "program" expected)`, and its variations.

use super::racket::{head, string, unquoted};
use front::sexp::{Datum, Sexp};

/// The parts of one such test.
pub(super) struct Row<'a> {
    pub(super) name: Option<&'a Sexp>,
    pub(super) program: &'a str,
    pub(super) expected: Option<&'a Sexp>,
    /// The value, where `expected` is a type and there are both.
    pub(super) value: Option<&'a Sexp>,
    /// Whether `expected` is evaluated, as it is in `(list "1" (num-val 1))`.
    pub(super) is_built: bool,
    /// Whether it starts with the program.
    pub(super) is_nameless: bool,
}

/// What `item` holds, if it is a list, and whether a constructor builds it.
pub(super) fn fields(item: &Sexp, is_quoted: bool) -> Option<(Vec<&Sexp>, bool)> {
    let Datum::List(items, tail) = &item.datum else { return None };
    let is_built = !is_quoted && matches!(head(item), Some("list" | "cons" | "vector"));
    let skipped = usize::from(is_built || head(item) == Some("#"));
    Some((
        items.iter().skip(skipped).chain(tail.as_deref().map(|tail| &**tail)).collect(),
        is_built,
    ))
}

impl<'a> Row<'a> {
    pub(super) fn of(item: &'a Sexp, is_quoted: bool) -> Option<Row<'a>> {
        let (fields, is_built) = fields(item, is_quoted)?;
        let is_text = |field: &Sexp| string(field).is_some();
        let is_name =
            |field: &Sexp| !matches!(unquoted(field).unwrap_or(field).datum, Datum::List(..));
        let mut value = None;
        let (name, program, expected) = match fields[..] {
            [_, name, program, expected]
                if is_text(name) && is_text(program) && !is_text(expected) =>
            {
                (Some(name), program, Some(expected))
            }
            [name, program] if is_name(name) && is_text(program) => (Some(name), program, None),
            [name, program, expected] if is_name(name) && is_text(program) => {
                (Some(name), program, Some(expected))
            }
            [name, program, expected, remark]
                if is_name(name) && is_text(program) && is_text(remark) =>
            {
                (Some(name), program, Some(expected))
            }
            [name, program, ty, last] if is_name(name) && is_text(program) => {
                value = Some(last);
                (Some(name), program, Some(ty))
            }
            [program, expected] => (None, program, Some(expected)),
            [program, expected, remark] if is_name(remark) && (is_text(remark) || is_built) => {
                (Some(remark), program, Some(expected))
            }
            _ => return None,
        };
        let is_nameless = std::ptr::eq(program, fields[0]);
        // `(list "list(1)" (1))` is an entry that happens to be called `list`.
        let is_data = expected.is_some_and(|it| {
            matches!(it.datum, Datum::List(..)) && head(it).is_none()
                || it.symbol().is_some_and(|word| word.as_str() == "error")
        });
        let name = name.map(|name| unquoted(name).unwrap_or(name));
        Some(Row {
            name,
            program: string(program)?,
            expected,
            value,
            is_built: is_built && !is_data,
            is_nameless,
        })
    }
}
