//! The words that clauses use and do not define: those of the shared crates, and a stage's own.

use super::clauses::names;
use super::markers::{Clause, GLOSSARY};

/// A name that is in the code if the entry is needed, what the entry explains, and its meaning.
const WORDS: &[(&str, &str, &str)] = &[
    (
        "Ok",
        "Exp::Let { .. } =>",
        "An arm of the book's `cases`. The prefix, such as `Exp`, `Plain` or `Case`, only says which enum holds the form.",
    ),
    (
        "m",
        "m",
        "The machine. It keeps the limits, the output and the numbers of locations, and tells the views what happens. In a rule, m is a mutex or a module.",
    ),
    (
        "value_of",
        "m.value_of(exp, env)?",
        "The book's `value-of`, for a part whose value the clause waits for. `?` passes an error on.",
    ),
    ("values_of", "m.values_of(exps, env)?", "The values of `exps`, from left to right."),
    ("Done", "Done(val)", "The clause is finished, and `val` is its value."),
    (
        "Tail",
        "Tail(exp)",
        "The clause's value is that of `exp`, in the same environment. Rust has no tail calls, so a loop goes on with `exp`.",
    ),
    ("TailIn", "TailIn(exp, env)", "The clause's value is that of `exp` in `env`."),
    (
        "Next",
        "Next::Call(body, env)",
        "The clause's value is that of a procedure's `body` in `env`. It counts as one call towards `--max-steps`.",
    ),
    (
        "extend",
        "env.extend(var, val)",
        "The book's `extend-env`. It gives a new environment, and `env` stays as it is.",
    ),
    ("extend_all", "env.extend_all(vars, vals)", "The same for several variables at once."),
    ("apply", "env.apply(var)", "The book's `apply-env`. It gives `None` if `var` is unbound."),
    (
        "to_num",
        "m.to_num(val, span)?",
        "The book's `expval->num`. Another kind of value is an error at `span`.",
    ),
    ("to_bool", "m.to_bool(val, span)?", "The book's `expval->bool`."),
    ("to_closure", "m.to_closure(&val, span)?", "The book's `expval->proc`."),
    ("to_proc", "m.to_proc(&val, span)?", "Fails unless `val` is a procedure."),
    ("to_ref", "m.to_ref(val, span)?", "The book's `expval->ref`."),
    (
        "to_datum",
        "m.to_datum(&val, expected, span)?",
        "The same, for a kind of value that one language adds. `Value::Datum` holds such a value.",
    ),
    (
        "into",
        "num.into()",
        "Converts to the type that is wanted. For a value, it is the book's `num-val` or `bool-val`.",
    ),
    (
        "clone",
        "x.clone()",
        "Another pointer to the same expression, environment or value. Nothing large is copied.",
    ),
    (
        "span",
        "exp.span",
        "The place of an expression or a name in the program. It is only for errors and views.",
    ),
    (
        "at",
        "at",
        "A place in the program. A frame keeps one to blame, should its value be of the wrong kind.",
    ),
    ("name", "var.name", "An identifier without its place."),
    (
        "Node",
        "Node<E>",
        "A subexpression. `E` is the whole language's type of expressions, which a stage leaves open so that later stages can reuse its clauses.",
    ),
    (
        "lambda",
        "lambda",
        "The text of a procedure: its parameters and its body. There is one parameter, unless the language or an exercise allows more.",
    ),
    ("Exercise", "Exercise(..)", "A form that only an exercise's switch brings."),
    (
        "deeper",
        "deeper(|| ..)",
        "Makes a recursive call, on a new piece of stack if this one is nearly full.",
    ),
    (
        "observer",
        "m.observer",
        "A view that records the run, if there is one. What it is told does not change the run.",
    ),
    ("note", "m.note(..)", "Tells the views what happened. It does not change the run."),
    ("tally", "tally::count(..)", "Counts some work for `bench`. It does not change the run."),
    ("count_call", "m.count_call(..)?", "Counts one call towards `--max-steps`."),
    (
        "type_of",
        "c.type_of(exp, tenv)?",
        "The book's `type-of`. `c`, or `self`, is the checker, which also records the derivation.",
    ),
    (
        "extend_tenv",
        "c.extend_tenv(var, ty, tenv)",
        "The book's `extend-tenv`. It gives a new type environment.",
    ),
    ("apply_tenv", "c.apply_tenv(tenv, var)?", "The book's `apply-tenv`."),
    ("check_equal", "c.check_equal(found, expected, blame)?", "The book's `check-equal-type!`."),
    (
        "annotation",
        "c.annotation(written, tenv)?",
        "The type that is written in the program, with any names in it expanded.",
    ),
    ("Blame", "Blame", "The places and the words for the message, should the types differ."),
    (
        "context",
        "c.context()",
        "What the check keeps beside its type environments: the limits, and the record for the views.",
    ),
    (
        "because",
        "ty.because(span, words)",
        "The same type, with a note of where it came from, for error messages. So is `ty.of(span)`.",
    ),
    ("node", "node(span, exp)", "Makes a subexpression."),
];

/// The entries that `shown` needs. One that a stage has among `all` takes the place of ours.
pub(super) fn of(shown: &[&Clause], all: &[Clause]) -> Vec<(&'static str, String)> {
    let used = Vec::from_iter(shown.iter().flat_map(|clause| names(&clause.text)));
    let own = Vec::from_iter(all.iter().filter(|it| it.job == GLOSSARY && used.contains(&it.form)));
    let is_needed = |name| used.contains(name) && own.iter().all(|it| it.form != *name);
    let shared = WORDS.iter().filter(|(name, ..)| is_needed(name));
    let documentation = |item: &Clause| {
        Vec::from_iter(item.text.lines().map_while(|line| line.strip_prefix("/// "))).join(" ")
    };
    shared
        .map(|&(_, what, meaning)| (what, meaning.to_owned()))
        .chain(own.iter().map(|item| (item.form, documentation(item))))
        .collect()
}
