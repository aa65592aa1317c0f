//! What the other interpreter did.

use crate::spelling::{last_line, value_in};
use front::abridged;
use std::fmt;
use std::time::Duration;

/// How a run of the other interpreter ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Reply {
    /// Well, with this output. Its last line is the value.
    Output(String),
    /// With an error, of which it said this.
    Error(String),
    /// In a way that it cannot have meant.
    Crash(String),
    /// Not at all, within this time.
    Hang(Duration),
    /// Not at all, but it wrote and wrote.
    Flood,
}

/// The most output, on both streams together, that is not a flood.
pub(crate) const MOST_OUTPUT: usize = 8 << 20;

impl Reply {
    /// In a word: the value as we write it, or else the last line; or how it ended.
    pub fn answer(&self) -> String {
        match self {
            Reply::Output(output) => {
                value_in(last_line(output)).unwrap_or_else(|| abridged(last_line(output)))
            }
            Reply::Error(_) => "error".into(),
            Reply::Crash(_) => "crash".into(),
            Reply::Hang(_) => "timeout".into(),
            Reply::Flood => "flood".into(),
        }
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Reply::Output(output) if output.trim().is_empty() => f.write_str("no output"),
            Reply::Output(output) => write!(f, "{:.200}", last_line(output)),
            Reply::Error(said) => write!(f, "an error: {said:.200}"),
            Reply::Crash(how) => write!(f, "a crash: {how:.200}"),
            Reply::Hang(time) => {
                write!(f, "no answer: it timed out after {time:.1?}, and was ended")
            }
            Reply::Flood => {
                write!(f, "a flood of output: it was ended after {} MiB", MOST_OUTPUT >> 20)
            }
        }
    }
}
