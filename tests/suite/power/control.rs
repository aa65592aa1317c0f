//! The slips of chapters 5 and 6, and the mistakes that are made by altering our interpreters.

use super::group::Group;
use crate::mistaken::Alteration::{self, Is, Means, NeverPreempts, Waives};

/// Control.
#[rustfmt::skip]
pub(crate) const CHAPTERS_5_AND_6: &[Group<&str>] = &[
    ("continuations", "", &[
        ("test-frame", "if does not restore its environment"),
        ("test-frame", "if drops its continuation"),
        ("let-frame", "let does not restore its environment"),
        ("let-frame", "let drops its continuation"),
        ("diff-frame", "- does not restore its environment"),
        ("call-frame", "call does not restore its environment"),
        ("letrec-frame", "letrec drops its continuation"),
        ("saved-value", "two calls share one saved value"),
        ("saved-procedure", "a call in the operand overwrites the operator"),
    ]),
    ("exceptions", "", &[
        ("list", "list reverses its operands"),
        ("empty-check", "an empty list has halves"),
        ("list-check", "anything is a list"),
        ("try", "try evaluates its handler in any case"),
        ("try", "try drops its continuation"),
        ("raise", "raise is wrong about resuming"),
        ("raised-value", "only a number can be raised"),
        ("uncaught", "an uncaught value is the answer"),
        ("nearest-handler", "the outermost handler wins"),
        ("raise-in-handler", "a handler is in force in itself"),
        ("after-handler", "a handler's value ends the program"),
        ("handler-scope", "a handler runs in the environment of the raise"),
        ("handler-is-dynamic", "a procedure keeps the handler where it was made"),
        ("end-of-try", "a handler stays after its try"),
        ("errors-are-not-raised", "try catches every error"),
    ]),
    ("exceptions", "5.38", &[
        ("division-raises", "division by zero cannot be caught"),
        ("quotient", "/ reverses its operands"),
    ]),
    ("exceptions", "5.39", &[("resume", "raise is wrong about resuming")]),
    ("cps-lang", "", &[
        ("sum", "+ takes just two operands"),
        ("several-operands", "call pairs names and values in reverse"),
        ("named-operands", "two calls share one saved value"),
        ("operand-places", "a named operand goes first"),
        ("named-test", "if drops its continuation"),
        ("named-right-side", "let drops its continuation"),
        ("letrec-operand", "letrec drops its continuation"),
    ]),
    ("cps-effects", "", &[
        ("newref", "there is only one location"),
        ("newref", "newref picks its location first"),
        ("setref", "setref does nothing"),
        ("order", "- goes from right to left"),
        ("print", "print gives its operand"),
        ("reference-check", "reference is a mere number"),
    ]),
];

/// A mutex that is a procedure: 0 waits, and 1 signals.
const CALLED: [(&str, &str); 2] = [("wait-exp", "($1 0)"), ("signal-exp", "($1 1)")];

const LAST_WAITER_FIRST: &str = "let closed = 0 in let wake = proc (z) set closed = 0 in proc (op)
    if zero?(op) then if zero?(closed) then set closed = 1 else
        let own = mutex() in let rest = wake in
        begin wait(own); set wake = proc (z) begin set wake = rest; signal(own) end; wait(own) end
    else (wake 0)";

const SEMAPHORE: &str = "let real = mutex() in let count = 1 in let spare = 0 in proc (op)
    if zero?(op)
    then if zero?(spare) then begin set count = -(count, 1); wait(real) end else set spare = -(spare, 1)
    else if zero?(-(count, 1)) then set spare = -(spare, -1) else begin set count = -(count, -1); signal(real) end";

const LAST_THREAD_ANSWERS: &str = "let answer = 0 in
    letrec idle(n) = if zero?(n) then answer else begin yield(); (idle -(n, 1)) end in
    begin set answer = $1; (idle 20) end";

#[rustfmt::skip]
pub(crate) const ALTERATIONS: &[Group<Alteration>] = &[
    ("call-by-reference", "", &[("alias", Is("mutable-pairs", ""))]),
    ("call-by-need", "", &[
        ("not-needed", Is("call-by-reference", "")),
        ("evaluated-once", Is("call-by-need", "4.39")),
    ]),
    ("continuations", "5.3", &[("let2", Means(&[("let2-exp", "let $x = $1 in let $y = $2 in $3")]))]),
    ("continuations", "5.4", &[("let3", Means(&[("let3-exp", "let $x = $1 in let $y = $2 in let $z = $3 in $4")]))]),
    ("exceptions", "5.42", &[
        ("letcc", Means(&[("letcc-exp", "letcc $x in throw $1 to top"), ("program", "letcc top in $1")])),
        ("throw", Means(&[("throw-exp", "let ignored = $2 in $1")])),
        ("throw-again", Means(&[("letcc-exp", "try $1 catch (v) v"), ("throw-exp", "raise $1")])),
        ("continuation-check", Waives("continuation")),
    ]),
    ("exceptions", "5.44", &[
        ("callcc", Means(&[("callcc-exp", "($1 proc (v) v)")])),
        ("call-again", Means(&[("callcc-exp", "try ($1 proc (v) raise v) catch (v) v")])),
    ]),
    ("threads", "", &[
        ("lexical-scope", Is("threads", "3.28")),
        ("order", Means(&[("diff-exp", "let second = $2 in -($1, second)")])),
        ("yield", Means(&[("yield-exp", "0")])),
        ("threads-finish", Means(&[
            ("program", "let ended = 0 in let answer = $1 in begin set ended = 1; answer end"),
            ("spawn-exp", "let own = $1 in spawn(proc (d) if zero?(ended) then (own d) else 0)"),
        ])),
        ("main-answers", Means(&[
            ("program", LAST_THREAD_ANSWERS),
            ("spawn-exp", "let own = $1 in spawn(proc (d) set answer = (own d))"),
        ])),
        ("preemption", NeverPreempts),
        ("wait", Means(&[("wait-exp", "let own = $1 in begin signal(own); wait(own) end")])),
        ("signal-opens", Means(&[("signal-exp", "$1")])),
        ("signal-wakes-one", Means(&[("signal-exp", "let own = $1 in begin signal(own); signal(own) end")])),
        ("signal-of-open", Means(&[("mutex-exp", SEMAPHORE), CALLED[0], CALLED[1]])),
        ("waiting-order", Means(&[("mutex-exp", LAST_WAITER_FIRST), CALLED[0], CALLED[1]])),
        ("two-mutexes", Means(&[("program", "let only = mutex() in $1"), ("mutex-exp", "only")])),
        ("spawn-check", Waives("procedure")),
        ("mutex-check", Waives("mutex")),
    ]),
    ("threads", "5.53", &[
        ("numbers-differ", Is("threads", "")),
        ("own-number", Means(&[("spawn-exp", "let own = $1 in spawn(proc (d) (own 28))")])),
    ]),
];
