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
    is_among(
        word,
        "require provide load include lib define-datatype struct define-struct #rx #bytes",
    )
}

/// Whether `word` gives a name to a value, a procedure or a macro.
pub(super) fn is_definition(word: &str) -> bool {
    is_among(
        word,
        "define define/contract define-syntax define-syntax-rule define-simple-macro \
         define-check define-simple-check define-binary-check",
    )
}

/// Whether `word` starts a named group of tests.
pub(super) fn is_suite(word: &str) -> bool {
    is_among(word, "test-suite define-test-suite define/provide-test-suite describe")
}

/// Whether `word` starts a form whose parts stand as if at the top of the file.
pub(super) fn is_container(word: &str) -> bool {
    is_suite(word)
        || is_among(
            word,
            "module module+ module* begin test-case test-begin context it parameterize \
             with-handlers",
        )
}

pub(super) fn is_let(word: &str) -> bool {
    is_among(word, "let let* letrec let-values let*-values")
}

pub(super) fn is_for(word: &str) -> bool {
    word.starts_with("for/") || word.starts_with("for*") || word == "for"
}

pub(super) fn is_conditional(word: &str) -> bool {
    is_among(word, "if when unless cond case cases match")
}

pub(super) fn is_comparison(word: &str) -> bool {
    is_among(word, "equal? eqv? eq? = string=? check-equal? check-eqv? check-eq?")
}

/// Whether `word` makes one string of its arguments.
pub(super) fn builds_text(word: &str) -> bool {
    is_among(word, "string-append string-join format ~a ~s number->string")
}

/// Whether the strings that `word` is given are messages, patterns or the names of files.
pub(super) fn shows_text(word: &str) -> bool {
    word.ends_with("printf")
        || word.ends_with(":error")
        || ["regexp", "log-", "sllgen:", "raise-", "file-"].iter().any(|it| word.starts_with(it))
        || is_among(
            word,
            "display displayln print println write writeln pretty-print error raise fail \
             string->number string->symbol string-length",
        )
}

/// Whether `word` is Racket's own, and so is no check and runs no program.
pub(super) fn is_racket(word: &str) -> bool {
    [is_inert, is_container, is_let, is_for, is_conditional, builds_text, shows_text]
        .iter()
        .any(|is_kind| is_kind(word))
        || ["define", "hash", "open-"].iter().any(|start| word.starts_with(start))
        || word.starts_with("string") && !is_comparison(word)
        || is_among(
            word,
            "lambda λ thunk and or not else set! exit newline void time map andmap for-each \
             apply run-tests run-all list cons vector append values substring list-ref + - * /",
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
