//! S-expressions as values: constants, and what is quoted.

use crate::data::{Str, Symbol};
use crate::number;
use front::sexp::{Datum, Sexp};
use front::{Error, Identifier, Result, abridged};
use resources::stack;
use values::Value;

pub(crate) fn value(sexp: &Sexp) -> Result<Value> {
    stack::deeper(|| match &sexp.datum {
        Datum::Number(text) => number::text::read(text)
            .ok_or_else(|| Error::syntax(sexp.span, "this fraction is a division by zero")),
        Datum::Boolean(truth) => Ok((*truth).into()),
        Datum::String(text) => Ok(Value::from_datum(Str(text.clone()))),
        &Datum::Symbol(name) => {
            check_symbol(Identifier { name, span: sexp.span })?;
            Ok(Value::from_datum(Symbol(name)))
        }
        Datum::List(items, tail) => {
            let end = tail.as_ref().map_or(Ok(Value::Empty), |tail| value(tail))?;
            items.iter().try_rfold(end, |rest, item| Ok(Value::cons(value(item)?, rest)))
        }
    })
}

/// Refuses what Racket would read as something other than this symbol.
pub(super) fn check_symbol(symbol: Identifier) -> Result<()> {
    let text = symbol.name.as_str();
    let help = match text.chars().find(|c| "`,{}|\\".contains(*c)) {
        _ if text.starts_with("#\\") => "there are no characters; use a symbol or a string",
        _ if text.starts_with('#') => "the only values written with `#` are `#t` and `#f`",
        _ if number::text::is_foreign(text) => {
            "Racket reads that as a number; here a number is an integer, a fraction, or a decimal with `e`"
        }
        Some('`') => "there is no quasiquotation; use `'`, `list` and `cons`",
        Some(',') => "white space separates operands, and there is no unquotation",
        Some('{' | '}') => "the brackets are `( )` and `[ ]`",
        Some(_) => "a name cannot hold `|` or `\\`",
        None => return Ok(()),
    };
    Err(Error::syntax(symbol.span, format!("unexpected `{}`", abridged(text))).with_help(help))
}
