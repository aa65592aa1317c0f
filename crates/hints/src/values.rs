//! A value of the wrong kind: the idea that is missing.

use crate::reading::{back, brief, operation};
use front::{Cause, Error, Flag};
use language::{Hint, Mistake};

pub(crate) fn wrong_kind(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let (Cause::WrongKind { expected, found }, Some(span)) = (error.cause(), error.span()) else {
        return Vec::new();
    };
    let text = brief(at.source.slice(span));
    let is = |kind: &str| *found == kind;
    let remark = match expected.as_str() {
        _ if is("reference") => format!("a reference is not what it holds; `deref({text})` is"),
        "object" => "only `new` makes an object".to_owned(),
        "procedure" if is("object") => {
            format!("an object is not called; `send {text} m(...)` calls its method `m`")
        }
        "mutex" => "only `mutex()` makes a mutex".to_owned(),
        "continuation" => {
            "`letcc k in ...` names a continuation; it is `throw value to k`".to_owned()
        }
        "procedure" if is("continuation") => {
            let remark = format!(
                "a continuation is not called; `throw ... to {text}` uses it. \
                 Exercise 5.43 lets it be called, and 5.44 includes that"
            );
            return vec![Hint::remark(remark).naming(Flag::with("5.44"))];
        }
        "procedure" if at.word(back(at, 2)) == "spawn" => {
            format!("`spawn` takes the procedure for the thread to run: `spawn(proc (d) {text})`")
        }
        "reference" if at.has("ref-exp") => "a variable's location is written `ref x`".to_owned(),
        "mutable pair" if is("pair") => "a pair from `cons` has a `car` and a `cdr`".to_owned(),
        "pair" if is("mutable pair") => {
            "a pair from `newpair` has a `left` and a `right`".to_owned()
        }
        "reference" => "only `newref` makes a reference; a variable is not one".to_owned(),
        "boolean" if is("integer") => {
            format!(
                "no integer counts as true or false; `{}` is a boolean",
                operation(at, "zero?", &[&text])
            )
        }
        "integer" if is("boolean") => {
            "a boolean is no number; `if` can choose one by it".to_owned()
        }
        _ if is("procedure") && at.word(at.here) == "(" => {
            format!(
                "`{text}` gives another procedure, which still waits for its argument: `({text} ...)`"
            )
        }
        _ if is("procedure") => {
            format!("a procedure has a result only when it is called: `({text} ...)`")
        }
        "procedure" if at.word(at.here) == "(" => {
            format!("`{text}` has had all its arguments, so its result cannot be called")
        }
        _ => return Vec::new(),
    };
    vec![Hint::remark(remark)]
}
