//! How one side's run ends, and whether two end alike.

use crate::Recording;
use crate::lines::printable;
use crate::recording::{Action, LONGEST};
use front::{Error, ErrorKind, Result, Source, Text, abridged};
use language::Session;
use machine::Output;
use std::fmt::{self, Write};

/// How many characters are shown before the first in which two long texts differ.
const LEAD: usize = 20;

pub(super) struct Outcome {
    result: Result<Option<String>>,
    output: String,
}

impl Outcome {
    /// Runs `source`, and records nothing.
    pub(super) fn of(session: &mut Session, source: &Source) -> Outcome {
        session.machine().output = Output::captured();
        let result = session.run_to_text(source);
        Outcome { result, output: session.machine().output.take() }
    }

    pub(super) fn recorded(recording: &Result<Recording>) -> Outcome {
        match recording {
            Err(error) => Outcome { result: Err(error.clone()), output: String::new() },
            Ok(recording) => {
                let pieces = recording.steps.iter().filter_map(|step| match &step.action {
                    Action::Output(text) => Some(text.as_str()),
                    _ => None,
                });
                Outcome { result: recording.outcome.clone(), output: pieces.collect() }
            }
        }
    }

    /// Whether a recording would have kept only the start of the value or of some output.
    pub(super) fn is_long(&self) -> bool {
        self.output.len().max(self.value().map_or(0, str::len)) >= LONGEST
    }

    pub(super) fn limit(&self) -> Option<&Error> {
        self.result.as_ref().err().filter(|error| error.kind() == ErrorKind::Limit)
    }

    fn value(&self) -> Option<&str> {
        self.result.as_ref().ok()?.as_deref()
    }

    /// What the two differ in, and each one's own text of that; nothing if a limit stopped either.
    pub(super) fn difference([a, b]: [&Outcome; 2]) -> Option<(&'static str, [String; 2])> {
        let end = |it: &Outcome| it.result.as_ref().map(drop).map_err(|e| (e.kind(), e.span()));
        match (a.value(), b.value()) {
            _ if a.limit().or(b.limit()).is_some() => None,
            _ if a.output != b.output => Some(("what they write", excerpts(&a.output, &b.output))),
            (Some(one), Some(other)) if one != other => {
                Some(("their values", excerpts(one, other)))
            }
            (one, other) if one != other || end(a) != end(b) => {
                Some(("how they end", [a, b].map(Outcome::to_string)))
            }
            _ => None,
        }
    }
}

/// Each text, from shortly before the first character in which they differ.
pub(super) fn excerpts(one: &str, other: &str) -> [String; 2] {
    let alike = one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let skipped = alike.saturating_sub(LEAD);
    [one, other].map(|text| {
        let rest: String = text.chars().skip(skipped).take(LONGEST).collect();
        format!("{}{}", if skipped > 0 { "..." } else { "" }, printable(&abridged(&rest)))
    })
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.result {
            Ok(value) => {
                let value = value.as_deref().unwrap_or("no value");
                f.write_str(&printable(&Text::brief(LONGEST, |out| out.write_str(value))))?
            }
            Err(error) => {
                let place = error.position().map(|at| format!(" at {at}")).unwrap_or_default();
                write!(f, "{} error{place}: {}", error.kind(), printable(error.message()))?
            }
        }
        match self.output.is_empty() {
            true => Ok(()),
            false => write!(f, ", after writing {:?}", abridged(&self.output)),
        }
    }
}
