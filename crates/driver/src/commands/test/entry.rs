//! A test, as it was found in a file.

use super::expected::Expected;
use front::Span;

pub(in crate::commands) struct Entry {
    pub(in crate::commands) name: String,
    pub(in crate::commands) span: Span,
    /// The nearest suite round it; or else its list, in a file that names several.
    pub(in crate::commands) suite: Option<String>,
    pub(in crate::commands) test: Test,
}

pub(in crate::commands) enum Test {
    /// A program, and its time slice and what it should give if the file says.
    Run { program: String, time_slice: Option<u64>, expected: Option<Expected> },
    /// Something among the entries that is not one.
    Malformed,
    /// A test that only Racket could work out.
    Unread,
}
