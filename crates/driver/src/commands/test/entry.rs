//! A test, as it was found in a file.

use super::expected::Expected;
use front::Span;

pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// The nearest suite round it; or else its list, in a file that names several.
    pub(crate) suite: Option<String>,
    pub(crate) test: Test,
}

pub(crate) enum Test {
    /// A program, and its time slice and what it should give if the file says.
    Run { program: String, time_slice: Option<u64>, expected: Option<Expected> },
    /// Something among the entries that is not one.
    Malformed,
    /// A test that only Racket could work out.
    Unread,
}
