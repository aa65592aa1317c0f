//! The error where no thread can run, and the main one has no value yet.

use front::{Error, ErrorKind, Phrase, listed, print};
use std::rc::Rc;

/// The most threads that are named.
const MOST: usize = 6;

/// A thread that waits.
pub(crate) struct Waiter {
    pub(crate) thread: usize,
    pub(crate) mutex: usize,
    /// The thread that the mutex was last closed for.
    pub(crate) holder: usize,
    /// Its `wait`.
    pub(crate) exp: Rc<dyn Phrase>,
}

/// How messages and views speak of a thread.
pub(crate) fn thread(number: usize) -> String {
    if number == 0 { "the main thread".to_owned() } else { format!("thread {number}") }
}

#[cold]
pub(crate) fn error(mut waiters: Vec<Waiter>) -> Error {
    waiters.sort_by_key(|waiter| waiter.thread);
    let (named, others) = waiters.split_at(waiters.len().min(MOST));
    let clause = |Waiter { thread: own, mutex, exp, .. }: &Waiter| {
        let operand = exp.form().children().into_iter().map(|it| print::unparse_brief(it, 30));
        format!("{} waits for `{}` (mutex {mutex})", thread(*own), operand.collect::<String>())
    };
    let more = match others.len() {
        0 => None,
        1 => Some("so does 1 more thread".to_owned()),
        count => Some(format!("so do {count} more threads")),
    };
    let message = format!("deadlock: {}", listed(named.iter().map(clause).chain(more), "and"));
    let error = named.iter().fold(Error::new(ErrorKind::Runtime, message), |error, waiter| {
        let holder =
            if waiter.holder == waiter.thread { "it".into() } else { thread(waiter.holder) };
        let label = format!("{} waits here; {holder} closed the mutex", thread(waiter.thread));
        match error.span() {
            None => error.at(waiter.exp.span()).with_label(label),
            Some(_) => error.with_related(waiter.exp.span(), label),
        }
    });
    error.with_help("only `signal` opens a mutex, and no thread that could do that is ready to run")
}
