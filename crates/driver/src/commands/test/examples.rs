//! The examples of a file of forms, as tests.

use super::entry::{Entry, Test};
use super::expected::Expected;
use front::{Result, Source, abridged, sexp};
use language::Session;
use std::path::Path;

pub(super) fn is_of_forms(file: &Path) -> bool {
    file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("forms"))
}

/// Those that `file` has. It is one of the session's. A form's examples are a suite.
pub(crate) fn examples(file: &Source, session: &Session) -> Result<Vec<Entry>> {
    let all = session.forms().into_iter().flat_map(|forms| &forms.examples);
    let own = all.filter(|example| file.holds(example.program));
    own.map(|example| {
        let (program, gives) = (file.slice(example.program), file.slice(example.gives));
        let expected = match sexp::read_racket(&Source::new("", gives)).as_deref() {
            Ok([value]) => Expected::of_data(value, session.language())?,
            _ => Expected::Value(gives.to_owned(), Vec::new()),
        };
        Ok(Entry {
            name: format!("`{}`", abridged(&Vec::from_iter(program.split_whitespace()).join(" "))),
            span: example.program,
            suite: Some(example.topic.to_owned()),
            test: Test::Run { program: program.into(), time_slice: None, expected: Some(expected) },
        })
    })
    .collect()
}
