//! A value of the wrong kind: the idea that is missing.

use crate::reading::{back, brief, operation};
use front::Error;
use language::{Hint, Mistake};

pub(crate) fn wrong_kind(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let kinds =
        error.message().strip_prefix("expected ").and_then(|rest| rest.split_once(", found "));
    let (Some((expected, found)), Some(span)) = (kinds, error.span()) else { return Vec::new() };
    let text = brief(at.source.slice(span));
    let is = |kind: &str| found.starts_with(kind);
    let remark = match expected {
        _ if is("the reference") => format!("a reference is not what it holds; `deref({text})` is"),
        "an object" => "only `new` makes an object".to_owned(),
        "a procedure" if is("the object") => {
            format!("an object is not called; `send {text} m(...)` calls its method `m`")
        }
        "a mutex" => "only `mutex()` makes a mutex".to_owned(),
        "a continuation" => {
            "`letcc k in ...` names a continuation; it is `throw value to k`".to_owned()
        }
        "a procedure" if is("the continuation") => {
            format!("a continuation is not called; `throw ... to {text}` uses it")
        }
        "a procedure" if at.word(back(at, 2)) == "spawn" => {
            format!("`spawn` takes the procedure for the thread to run: `spawn(proc (d) {text})`")
        }
        "a reference" if at.has("ref-exp") => "a variable's location is written `ref x`".to_owned(),
        "a mutable pair" if is("the pair") => {
            "a pair from `cons` has a `car` and a `cdr`".to_owned()
        }
        "a pair" if is("the mutable pair") => {
            "a pair from `newpair` has a `left` and a `right`".to_owned()
        }
        "a reference" => "only `newref` makes a reference; a variable is not one".to_owned(),
        "a boolean" if is("the integer") => {
            format!(
                "no integer counts as true or false; `{}` is a boolean",
                operation(at, "zero?", &[&text])
            )
        }
        "an integer" if is("the boolean") => {
            "a boolean is no number; `if` can choose one by it".to_owned()
        }
        _ if is("a procedure") && at.word(at.here) == "(" => {
            format!(
                "`{text}` gives another procedure, which still waits for its argument: `({text} ...)`"
            )
        }
        _ if is("a procedure") => {
            format!("a procedure has a result only when it is called: `({text} ...)`")
        }
        "a procedure" if at.word(at.here) == "(" => {
            format!("`{text}` has had all its arguments, so its result cannot be called")
        }
        _ => return Vec::new(),
    };
    vec![Hint::remark(remark)]
}
