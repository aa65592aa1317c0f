//! What a test file's reader knows of Racket.

use front::sexp::{Datum, Sexp};
use front::{Name, Result, Text};
use std::fmt::{self, Write};
use values::Integer;

/// The word at the head of a list.
pub(super) fn head(sexp: &Sexp) -> Option<&'static str> {
    sexp.list()?.first()?.symbol().map(Name::as_str)
}

/// What `sexp` quotes, if it is a quotation.
pub(super) fn unquoted(sexp: &Sexp) -> Option<&Sexp> {
    match (head(sexp)?, sexp.list()?) {
        ("quote" | "quasiquote", [_, quoted]) => Some(quoted),
        _ => None,
    }
}

pub(super) fn string(sexp: &Sexp) -> Option<&str> {
    if let Datum::String(text) = &sexp.datum { Some(text) } else { None }
}

fn is_among(word: &str, words: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}

/// Whether `word` starts a form that holds no test, whatever it looks like.
pub(super) fn is_inert(word: &str) -> bool {
    word.starts_with("define-syntax")
        || is_among(
            word,
            "require provide load include lib define-simple-macro define-datatype struct define-struct syntax quasisyntax #rx #bytes",
        )
}

/// Whether `word` starts a form whose parts stand as if at the top of the file.
pub(super) fn is_container(word: &str) -> bool {
    is_among(
        word,
        "module module+ module* begin test-suite test-case test-begin define-test-suite define/provide-test-suite describe context it",
    )
}

/// Whether `word` starts a form whose body is not run just once, or has variables of its own.
pub(super) fn is_procedure(word: &str) -> bool {
    word.starts_with("for/")
        || is_among(
            word,
            "lambda λ thunk case-lambda for for* let let* letrec define-check define-simple-check",
        )
}

/// Whether `word` is one of Racket's own procedures that take a string.
pub(super) fn takes_text(word: &str) -> bool {
    word.ends_with("printf")
        || word.ends_with(":error")
        || ["string", "regexp", "log-", "sllgen:", "open-", "file"]
            .iter()
            .any(|start| word.starts_with(start))
        || is_among(
            word,
            "display displayln print println write writeln pretty-print format ~a ~s hash hash-set! hash-ref set!",
        )
}

/// Whether `word` is Racket's own, and so starts no malformed entry.
pub(super) fn is_racket(word: &str) -> bool {
    word.starts_with("define")
        || is_inert(word)
        || is_container(word)
        || is_procedure(word)
        || takes_text(word)
        || is_among(
            word,
            "if when unless cond case and or error raise exit newline void time map for-each apply parameterize with-handlers run-tests run-all list cons vector",
        )
}

/// `sexp` as Racket writes it.
pub(super) fn written(sexp: &Sexp) -> Result<String> {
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
