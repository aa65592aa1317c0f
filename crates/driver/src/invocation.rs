//! What one run of the binary was asked for: the options and the program, and the answer to it.

use crate::files::read;
use crate::system::memory_on_offer;
use crate::{Invocation, Status, arguments, report};
use anyhow::Result;
use front::{Source, visible};
use language::Options;
use resources::memory::Size;
use serde_json::json;
use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use values::Integer;

impl<'a> Invocation<'a> {
    /// An argument that only some commands or binaries have.
    pub(crate) fn get<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<&'a T> {
        self.matches.try_get_one(name).ok().flatten()
    }

    /// The common options.
    pub fn options(&self) -> Options {
        let lists = self.matches.get_many::<String>("with").into_iter().flatten();
        let mut options = lists.fold(Options::new(), |options, list| options.with(list));
        options = self
            .matches
            .get_many::<String>("alias")
            .into_iter()
            .flatten()
            .fold(options, |options, list| options.alias(list));
        options.forms = self.matches.get_many("forms").into_iter().flatten().cloned().collect();
        options.variant = self.get::<String>("variant").cloned();
        let bindings = self.matches.get_many::<(String, Integer)>("bind");
        options.bindings = bindings.into_iter().flatten().cloned().collect();
        options.starts_empty = self.get("empty-environment") == Some(&true);
        for setting in arguments::settings(self.app) {
            options
                .settings
                .extend(self.get::<u64>(setting.name).map(|n| (setting.name.to_owned(), *n)));
        }
        options.is_unchecked = self.get("unchecked") == Some(&true);
        options.limits.max_steps = self.get("max-steps").copied();
        if let Some(&Size(bytes)) = self.get("max-memory") {
            options.limits.max_memory = bytes;
        }
        options.limits.max_memory = options.limits.max_memory.min(memory_on_offer());
        options
    }

    /// The `FILE`s.
    pub(crate) fn files(&self) -> Vec<&'a Path> {
        let files = self.matches.try_get_many::<PathBuf>("file").ok().flatten();
        files.into_iter().flatten().map(PathBuf::as_path).collect()
    }

    /// Whether there is a `FILE` or `-e TEXT`.
    pub fn names_a_program(&self) -> bool {
        self.get::<PathBuf>("file").is_some() || self.get::<String>("text").is_some()
    }

    /// The program's text: `FILE`, `-e TEXT` or standard input.
    pub fn source(&self) -> Result<Source> {
        match (self.get::<String>("text"), self.get::<PathBuf>("file")) {
            (Some(text), _) => Ok(Source::new("<command line>", text)),
            (None, file) => Ok(read(file.map_or(Path::new("-"), PathBuf::as_path))?),
        }
    }

    /// Whether `--json` was given.
    pub fn wants_json(&self) -> bool {
        self.matches.get_flag("json")
    }

    /// Whether to colour what is written to `stream`.
    pub fn wants_color(&self, stream: &impl IsTerminal) -> bool {
        match self.get::<String>("color").map(String::as_str) {
            Some("always") => true,
            Some("never") => false,
            _ => {
                let is_refused =
                    std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
                let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
                stream.is_terminal() && !is_refused && !is_dumb
            }
        }
    }

    /// Prints a command's result and a newline; under `--json`, as the object's `value`.
    pub fn answer(&self, text: &str) -> Result<Status> {
        self.answer_verbatim(&self.harmless(text))
    }

    /// `text`, so that it cannot act on a terminal. JSON has escapes of its own.
    pub(crate) fn harmless<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.wants_json() { text.into() } else { visible(text) }
    }

    /// Says something on standard error, that is neither a result nor an error.
    pub fn note(&self, text: &str) {
        // There is nowhere left to report a failure to print.
        let _ = writeln!(io::stderr(), "note: {}", visible(text));
    }

    /// The same as [`answer`](Invocation::answer), for text whose control characters must stay.
    pub(crate) fn answer_verbatim(&self, text: &str) -> Result<Status> {
        let text = text.strip_suffix('\n').unwrap_or(text);
        if self.wants_json() {
            report::print_json(&json!({ "value": text, "output": "" }))?;
        } else if !text.is_empty() {
            writeln!(io::stdout(), "{text}")?;
        }
        Ok(Status::Success)
    }
}
