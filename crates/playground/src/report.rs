//! Errors, places and long texts, as the page wants them.

use crate::program::{FORMS, Program};
use crate::wording;
use front::{Error, Source, Span, counted, visible};
use serde_json::{Value, json};
use std::ops::Range;

/// Turns a source's offsets, which count bytes, into the editor's, which count units of UTF-16.
pub(crate) struct Places {
    /// After each character that is not ASCII: the offset in bytes, and the one in units.
    after_wide: Vec<(usize, usize)>,
    /// The pane's text, for an error that is in the forms.
    forms: String,
}

impl Places {
    pub(crate) fn new(program: &Program, source: &Source) -> Places {
        Places { forms: program.forms.clone(), ..Places::of_text(program.text(), source) }
    }

    /// For `source`, which an editor has as `text`.
    pub(crate) fn of_text(text: &str, source: &Source) -> Places {
        let mut units = usize::from(text.starts_with('\u{feff}'));
        let mut after_wide = vec![(0, units)];
        for (byte, character) in source.text().char_indices() {
            units += character.len_utf16();
            after_wide
                .extend((!character.is_ascii()).then(|| (byte + character.len_utf8(), units)));
        }
        Places { after_wide, forms: String::new() }
    }

    pub(crate) fn span(&self, span: Span) -> [usize; 2] {
        self.of(span.bytes())
    }

    pub(crate) fn of(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|byte| {
            let (known, units) =
                self.after_wide[self.after_wide.partition_point(|(after, _)| *after <= byte) - 1];
            units + (byte - known)
        })
    }

    /// The same as [`error`], with its place and the change that its hint speaks of. Those of a
    /// mistake in the forms are kept apart, so that nothing takes them for the program's.
    pub(crate) fn error(&self, own: &Error) -> Value {
        let mut report = error(own);
        match own.source_text().filter(|source| source.name() == FORMS) {
            Some(forms) => Places::of_text(&self.forms, forms).locate(own, &mut report["inForms"]),
            None => self.locate(own, &mut report),
        }
        report
    }

    fn locate(&self, own: &Error, report: &mut Value) {
        let edits = own.rewrite().iter().map(|(bytes, text)| json!([self.of(bytes.clone()), text]));
        report["place"] = json!(own.span().map(|span| self.span(span)));
        report["rewrite"] = edits.collect();
    }
}

/// The error in a terminal's words, and under `shown` in the page's.
pub(crate) fn error(error: &Error) -> Value {
    let shown = wording::reworded(error.clone());
    // The page has the message and the hints above the marked source. A change has to have a title.
    let title = error.rewrite().first().map(|_| "the button makes this change".to_owned());
    let marked =
        shown.clone().with_message("-").with_only_help(Vec::from_iter(title)).render(false);
    json!({
        "kind": error.kind().to_string(),
        "message": error.message(),
        "help": error.help(),
        "text": error.render(false),
        "shown": {
            "message": visible(shown.message()),
            "at": error.position().map(|at| at.to_string()),
            "help": Vec::from_iter(shown.help().iter().map(|hint| visible(hint))),
            "excerpt": Vec::from_iter(marked.lines().skip(1 + usize::from(error.position().is_some()))).join("\n"),
        },
        "offers": wording::offers(error),
        "place": null,
        "rewrite": [],
    })
}

/// The first `most` bytes of `text`, and a line that says what is left out.
pub(crate) fn cut(mut text: String, most: usize) -> String {
    let (whole, kept) = (text.len(), text.floor_char_boundary(most));
    text.truncate(kept);
    text + &left_out(whole - kept)
}

pub(crate) fn left_out(bytes: usize) -> String {
    match bytes {
        0 => String::new(),
        _ => format!("\n… and {}, which the command line would show", counted(bytes, "more byte")),
    }
}
