//! The one error type: what went wrong, where, and what might help.

use crate::{Cause, Flag, Position, Source, Span, Wanted};
use resources::memory::{Exhausted, Size};
use std::fmt;
use std::ops::Range;

/// The result of anything that a wrong program can make fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a program.
    Syntax,
    /// A variable has no binding.
    Unbound,
    /// A value is of the wrong kind.
    Type,
    /// A procedure got the wrong number of arguments.
    Arity,
    /// Any other failure of a running program, such as division by zero.
    Runtime,
    /// A limit was reached, or the evaluation was interrupted.
    Limit,
    /// The request is wrong, not the program: an unknown exercise, say.
    Usage,
    /// The program's output could not be written.
    Output(std::io::ErrorKind),
}

/// An error. [`Display`](fmt::Display) gives one line; [`render`](Error::render) shows the source.
#[derive(Clone, Debug)]
pub struct Error(pub(crate) Box<Details>);

/// A change to a source: the bytes to take out, and the text to put in their place.
pub type Edit = (Range<usize>, String);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    kind: ErrorKind,
    cause: Cause,
    message: String,
    span: Option<Span>,
    pub(crate) label: String,
    pub(crate) related: Vec<(Span, String)>,
    help: Vec<String>,
    /// The options that `help` says to give.
    flags: Vec<Flag>,
    rewrite: Vec<Edit>,
    calls: Vec<Span>,
    /// How often each of `calls` came again among those not kept.
    repeats: [usize; CALLS_KEPT],
    pub(crate) calls_not_kept: usize,
    unfinished: bool,
    sources: Vec<Source>,
}

const CALLS_KEPT: usize = 5;

impl Error {
    /// An error with no place yet.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind,
            cause: Cause::Other,
            message: message.into(),
            span: None,
            label: String::new(),
            related: Vec::new(),
            help: Vec::new(),
            flags: Vec::new(),
            rewrite: Vec::new(),
            calls: Vec::new(),
            repeats: [0; CALLS_KEPT],
            calls_not_kept: 0,
            unfinished: false,
            sources: Vec::new(),
        }))
    }

    /// A syntax error.
    pub fn syntax(span: Span, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(span)
    }

    /// A wrong request.
    pub fn usage(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Usage, message)
    }

    /// The variable at `span` has no binding. Nameless code raises this too, so the name is left
    /// for whoever holds the source to fill in.
    #[cold]
    pub fn unbound(span: Span) -> Error {
        Error::new(ErrorKind::Unbound, "unbound variable").at(span)
    }

    /// Gives it a place, unless it has one.
    pub fn at(mut self, span: Span) -> Error {
        self.0.span.get_or_insert(span);
        self
    }

    /// The same error, as a fault of the request: a test list that cannot be read, say.
    pub fn into_usage(mut self) -> Error {
        self.0.kind = ErrorKind::Usage;
        self
    }

    /// Replaces the message.
    pub fn with_message(mut self, message: impl Into<String>) -> Error {
        self.0.message = message.into();
        self
    }

    /// Sets the words beside the marked span.
    pub fn with_label(mut self, label: impl Into<String>) -> Error {
        self.0.label = label.into();
        self
    }

    /// Marks one more span. One of another source is only named.
    pub fn with_related(mut self, span: Span, label: impl Into<String>) -> Error {
        self.0.related.push((span, label.into()));
        self
    }

    /// Adds a hint, unless it has that one.
    pub fn with_help(mut self, help: impl Into<String>) -> Error {
        let help = help.into();
        if !self.0.help.contains(&help) {
            self.0.help.push(help);
        }
        self
    }

    /// Adds a hint that says to give `flag`, after any `reason`.
    #[doc(hidden)]
    pub fn with_flag(mut self, reason: &str, flag: Flag) -> Error {
        self.0.flags.push(flag);
        self.with_help(format!("{reason}{}{flag}", if reason.is_empty() { "" } else { ": " }))
    }

    /// The same, with each [`Flag`] that its hints name in the words that `say` has for it.
    #[doc(hidden)]
    pub fn rewording_flags(mut self, say: impl Fn(Flag) -> String) -> Error {
        let Details { help, flags, .. } = &mut *self.0;
        for flag in flags {
            help.iter_mut().for_each(|hint| *hint = hint.replace(&flag.to_string(), &say(*flag)));
        }
        self
    }

    /// The options that its hints say to give.
    #[doc(hidden)]
    pub fn flags(&self) -> &[Flag] {
        &self.0.flags
    }

    /// Replaces the hints.
    #[doc(hidden)]
    pub fn with_only_help(mut self, help: Vec<String>) -> Error {
        self.0.help = help;
        self
    }

    /// Says why it came about.
    #[doc(hidden)]
    pub fn because(mut self, cause: Cause) -> Error {
        self.0.cause = cause;
        self
    }

    /// Adds a hint before the others.
    pub fn with_first_help(mut self, help: impl Into<String>) -> Error {
        self.0.help.insert(0, help.into());
        self
    }

    /// Gives the change to its source that the hints speak of: edits in order, that do not overlap.
    pub fn with_rewrite(mut self, edits: Vec<Edit>) -> Error {
        self.0.rewrite = edits;
        self
    }

    /// Says that the text ended too soon, so that more of it might mend the error.
    pub fn unfinished(mut self) -> Error {
        self.0.unfinished = true;
        self
    }

    /// Records a call that was waiting for the failed evaluation. Give the innermost first.
    pub fn within_call(mut self, call: Span) -> Error {
        if self.0.calls.len() < CALLS_KEPT {
            self.0.calls.push(call);
        } else {
            self.0.calls_not_kept += 1;
            if let Some(kept) = self.0.calls.iter().position(|kept| *kept == call) {
                self.0.repeats[kept] += 1;
            }
        }
        self
    }

    /// Forgets the pending calls, where they are not those that the program's text shows.
    pub fn without_calls(mut self) -> Error {
        (self.0.calls, self.0.repeats, self.0.calls_not_kept) = Default::default();
        self
    }

    /// The same, with no [mark](Span::marked) on any of its places.
    #[doc(hidden)]
    pub fn unmarked(mut self) -> Error {
        let Details { span, calls, related, .. } = &mut *self.0;
        let related = related.iter_mut().map(|(span, _)| span);
        span.iter_mut().chain(calls).chain(related).for_each(|span| *span = span.marked(0));
        self
    }

    /// Keeps `source` if the error points into it, so that lines and columns can be given.
    pub fn in_source(mut self, source: &Source) -> Error {
        let related = self.0.related.iter().map(|(span, _)| span);
        if self.0.span.iter().chain(&self.0.calls).chain(related).any(|span| source.holds(*span)) {
            self.0.sources.push(source.clone());
        }
        self
    }

    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Why it came about.
    #[doc(hidden)]
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// What could have come in place of the text at fault, if it is such an error.
    #[doc(hidden)]
    pub fn wanted(&self) -> &[Wanted] {
        if let Cause::Expected(wanted) = self.cause() { wanted } else { &[] }
    }

    /// Whether that is among them.
    #[doc(hidden)]
    pub fn wants(&self, wanted: Wanted) -> bool {
        self.wanted().contains(&wanted)
    }

    /// What went wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The text at fault.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// The source that holds the text at fault.
    pub fn source_text(&self) -> Option<&Source> {
        self.source_of(self.span()?)
    }

    /// Where the text at fault starts.
    pub fn position(&self) -> Option<Position> {
        Some(self.source_text()?.position(self.span()?.start()))
    }

    /// The hints.
    pub fn help(&self) -> &[String] {
        &self.0.help
    }

    /// The innermost few pending calls, innermost first.
    pub fn calls(&self) -> &[Span] {
        &self.0.calls
    }

    /// Each of [`calls`](Error::calls), and how many of all the pending calls it stands for.
    pub fn call_counts(&self) -> impl Iterator<Item = (Span, usize)> {
        self.calls().iter().copied().zip(self.0.repeats.map(|repeats| repeats + 1))
    }

    /// The change to its source that the hints speak of, if they do.
    pub fn rewrite(&self) -> &[Edit] {
        &self.0.rewrite
    }

    /// Whether more text might mend it.
    pub fn is_unfinished(&self) -> bool {
        self.0.unfinished
    }

    pub(crate) fn source_of(&self, span: Span) -> Option<&Source> {
        self.0.sources.iter().find(|source| source.holds(span))
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Unbound => "unbound",
            ErrorKind::Type => "type",
            ErrorKind::Arity => "arity",
            ErrorKind::Runtime => "runtime",
            ErrorKind::Limit => "limit",
            ErrorKind::Usage => "usage",
            ErrorKind::Output(_) => "output",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let (Some(source), Some(position)) = (self.source_text(), self.position()) {
            write!(f, "{}:{position}: ", source.name())?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

impl From<Exhausted> for Error {
    #[cold]
    fn from(exhausted: Exhausted) -> Error {
        let (message, help) = match exhausted {
            Exhausted::Limit(bytes) => (
                format!("the memory limit of {} was reached", Size(bytes)),
                "if the program does end, raise the limit with `--max-memory`",
            ),
            Exhausted::System if let Some(levels) = resources::stack::MAX_DEPTH => (
                format!(
                    "the depth limit of {levels} levels, or the system's memory limit, was reached"
                ),
                "the stack cannot grow on this platform; a call in tail position takes none of it",
            ),
            Exhausted::System => (
                "the system's memory limit was reached".to_owned(),
                "a lower `--max-memory` stops the program before the system does",
            ),
        };
        Error::new(ErrorKind::Limit, message).with_help(help).because(Cause::Exhausted(exhausted))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        Error::new(ErrorKind::Output(error.kind()), format!("cannot write the output: {error}"))
    }
}
