//! Exercise 5.53: a new thread and its parent are both told its number.

use crate::productions::SPAWN;
use language::Exercise;

pub(crate) const EXERCISE: Exercise =
    Exercise::new("5.53", "thread-ids", "`spawn` gives the new thread's number, to both", |grammar| {
        grammar.add([SPAWN.restated(
            "exercise 5.53",
            SPAWN.text,
            "spawn(p) puts (p n) on the ready queue as the thread n, and is n; the main thread is 0",
        )]);
    })
    .changing();
