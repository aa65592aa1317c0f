//! The error where no thread can run, and the main one has no value yet.

use front::{Error, ErrorKind, Phrase, Span, listed, print};

/// The most threads that are named.
const MOST: usize = 6;

/// A thread that waits.
pub struct Waiter {
    pub thread: usize,
    pub mutex: usize,
    /// The thread that the mutex was last closed for.
    pub holder: usize,
    /// Where its `wait` stands, and the text of the operand.
    pub at: Span,
    pub operand: String,
}

impl Waiter {
    pub(crate) fn new(thread: usize, mutex: usize, holder: usize, wait: &dyn Phrase) -> Waiter {
        let operand = wait.form().children().into_iter().map(operand_text).collect();
        Waiter { thread, mutex, holder, at: wait.span(), operand }
    }
}

/// How the message quotes the operand of a `wait`.
pub fn operand_text(operand: &dyn Phrase) -> String {
    print::unparse_brief(operand, 30)
}

/// How messages and views speak of a thread.
pub(crate) fn thread(number: usize) -> String {
    if number == 0 { "the main thread".to_owned() } else { format!("thread {number}") }
}

/// `count` threads wait, and `waiters` has at least the first few.
#[cold]
pub fn error(mut waiters: Vec<Waiter>, count: usize) -> Error {
    waiters.sort_by_key(|waiter| waiter.thread);
    let named = &waiters[..waiters.len().min(MOST)];
    let clause = |Waiter { thread: own, mutex, operand, .. }: &Waiter| {
        format!("{} waits for `{operand}` (mutex {mutex})", thread(*own))
    };
    let more = match count - named.len() {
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
            None => error.at(waiter.at).with_label(label),
            Some(_) => error.with_related(waiter.at, label),
        }
    });
    error.with_help("only `signal` opens a mutex, and no thread that could do that is ready to run")
}
