//! The tiny programs of `tests/cases`.
//!
//! Cases are separated by blank lines. A case is a program, and then lines of these kinds:
//!
//! - `=> 3`, or `=> type error at 1:3`: the result.
//! - `prints: 1`, `logs: ...`: a line of the output, or of what `traceproc` reports.
//! - `type: int`: its type. `unchecked: 7`: its result without the check.
//! - `says: ...`: some of the text of the error.
//! - `with: 3.6`: the exercises, for this case and the rest of its file.
//! - `until: proc-lang`, `except: nameless-lang`: where it stops applying, or does not apply.

use crate::files_in;
use language::Options;

/// One case.
pub struct Case {
    /// All its lines.
    pub text: String,
    /// The exercises that are on for it.
    pub options: Options,
}

impl Case {
    /// Every case of `stage`.
    pub fn all_of(stage: &str) -> Vec<Case> {
        let files = files_in(format!("tests/cases/{stage}"));
        assert!(!files.is_empty(), "{stage} has no cases");
        let mut cases = Vec::new();
        for file in files {
            let text = std::fs::read_to_string(file).expect("a file of cases can be read");
            let mut options = Options::new();
            for text in text.replace('\r', "").split("\n\n") {
                options = lines(text, "with:").fold(options, |_, list| Options::new().with(list));
                cases.push(Case { text: text.to_owned(), options: options.clone() });
            }
        }
        cases
    }

    /// Its program, without the comments above that.
    pub fn program(&self) -> String {
        let text = &self.text;
        let (program, _) =
            text.split_once("\n=>").unwrap_or_else(|| panic!("no result in\n{text}"));
        Vec::from_iter(program.lines().skip_while(|line| line.starts_with('%'))).join("\n")
    }

    /// What follows `label` on each line that starts with it.
    pub fn lines<'a>(&'a self, label: &'a str) -> impl Iterator<Item = &'a str> {
        lines(&self.text, label)
    }

    /// The same, as one text.
    pub fn text_of(&self, label: &str) -> String {
        self.lines(label).map(|line| format!("{line}\n")).collect()
    }
}

fn lines<'a>(text: &'a str, label: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.strip_prefix(label)).map(str::trim)
}
