//! What THREADS adds to the grammar, and the rules for it (section 5.5). A `•` is a tick.

use exceptions::unop::{self, Demand, Unop};
use front::{Grammar, Production};
use let_lang::exercises::operators;

/// The number of the exercise that changes `spawn`.
pub(crate) const THREAD_IDS: &str = "5.53";

pub(crate) const ALL: [Production; 7] = [CONST_LIST, SET, SPAWN, YIELD, MUTEX, WAIT, SIGNAL];

#[track_caller]
const fn form(name: &'static str, text: &'static str, rule: &'static str) -> Production {
    Production::new("section 5.5", name, text, rule)
}

pub(crate) const CONST_LIST: Production =
    form("const-list-exp", "[{Number}*(,)]", "[n1, ...] is the list (n1 ...)");

pub(crate) const SET: Production = form(
    "set-exp",
    "set Identifier = Expression",
    "set x = e • puts the value of e in the location of x, and is 26",
);

pub(crate) const SPAWN: Production = form(
    "spawn-exp",
    "spawn(Expression)",
    "spawn(p •) puts (p 28) on the ready queue as a new thread, and is 73",
);

pub(crate) const YIELD: Production =
    form("yield-exp", "yield()", "yield() puts this thread on the ready queue, and later is 99");

pub(crate) const MUTEX: Production = form("mutex-exp", "mutex()", "mutex() is a new, open mutex");

pub(crate) const WAIT: Production = form(
    "wait-exp",
    "wait(Expression)",
    "wait(m •) closes m if it is open, and else puts this thread on its queue; it is 52",
);

pub(crate) const SIGNAL: Production = form(
    "signal-exp",
    "signal(Expression)",
    "signal(m •) moves the first thread on the queue of m to the ready queue, \
     or if there is none opens m; it is 53",
);

pub(crate) static UNOPS: [Unop; 1] = [Unop {
    production: unop::production(
        "section 5.5",
        "print-unop",
        "print(Expression)",
        "print(n •) writes n and a newline, and is 1",
    ),
    demand: Some(Demand {
        kind: "an integer",
        is_met: |val| val.integer().is_some(),
        unless: operators::PRINT,
    }),
}];

const RULES: [Production; 4] = [
    form("var-exp", "", "(value-of/k x ρ κ) = (apply-cont κ σ(ρ(x)))"),
    form(
        "let-exp",
        "",
        "let x = • e1 • e2 is e2, where x denotes a new location that holds the value of e1",
    ),
    form(
        "call-exp",
        "",
        "(e1 • e2 •) is the body of e1, whose parameter denotes a new location that holds the value of e2",
    ),
    form("begin-exp", "", "begin • e1 •; • e2 •; ...; en end evaluates each in turn, and is en"),
];

pub(crate) fn amend(grammar: &mut Grammar) {
    continuations::restate(grammar);
    grammar.restate_unchanged(RULES);
    unop::amend(grammar);
}
