//! What one run of the binary was asked for: the language, the options and the program.

use crate::{App, Status, arguments};
use anyhow::Result;
use clap::ArgMatches;
use front::{Error, Source, listed};
use language::{Language, Options, Session};
use resources::memory::Size;
use serde_json::json;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use values::Integer;

/// The arguments of a command, understood.
pub struct Invocation<'a> {
    /// The binary.
    pub app: &'a App,
    /// The arguments, for those that are the command's own.
    pub matches: &'a ArgMatches,
}

impl<'a> Invocation<'a> {
    pub(crate) fn new(app: &'a App, matches: &'a ArgMatches) -> Self {
        Invocation { app, matches }
    }

    /// An argument that only some commands or binaries have.
    fn get<T: Clone + Send + Sync + 'static>(&self, name: &str) -> Option<&'a T> {
        self.matches.try_get_one(name).ok().flatten()
    }

    /// The language that is meant: by the binary, `--lang` or the extension, and any dialect flag.
    pub fn language(&self) -> Result<Language> {
        let extension = self.get::<PathBuf>("file").and_then(|file| file.extension()?.to_str());
        let by_extension = || {
            self.find_language(|l| Some(l.extension) == extension.map(str::to_lowercase).as_deref())
        };
        let mut language = match (&self.app.languages[..], self.get::<String>("lang")) {
            ([only], _) => only.clone(),
            (_, Some(name)) => {
                let named = self.language_named(name)?;
                by_extension().filter(|found| found.name == named.name).unwrap_or(named)
            }
            (_, None) => by_extension()
                .ok_or_else(|| self.no_language("cannot tell which language is meant"))?,
        };
        for flag in arguments::dialects(self.app).map(|dialect| dialect.flag) {
            let Some(value) = self.get::<String>(flag) else { continue };
            let chosen =
                language.dialects.iter().find(|d| d.flag == flag && d.value.unwrap_or("") == value);
            let refusal = || Error::usage(format!("{} does not take `--{flag}`", language.name));
            language = (chosen.ok_or_else(refusal)?.language)();
        }
        Ok((self.app.extend)(language))
    }

    /// The language with this name or extension, as its own crate gives it.
    pub fn language_named(&self, name: &str) -> Result<Language> {
        let found =
            self.find_language(|language| language.name == name || language.extension == name);
        Ok(found.ok_or_else(|| self.no_language(&format!("there is no language `{name}`")))?)
    }

    fn find_language(&self, is_meant: impl Fn(&Language) -> bool) -> Option<Language> {
        let dialects = arguments::dialects(self.app).map(|dialect| (dialect.language)());
        self.app.languages.iter().cloned().chain(dialects).find(is_meant)
    }

    fn no_language(&self, message: &str) -> Error {
        let names = listed(self.app.languages.iter().map(|language| language.name), "or");
        Error::usage(format!("{message}: `--lang` takes {names}"))
    }

    /// The common options.
    pub fn options(&self) -> Options {
        let lists = self.matches.get_many::<String>("with").into_iter().flatten();
        let mut options = lists.fold(Options::new(), |options, list| options.with(list));
        options.variant = self.get::<String>("variant").cloned();
        let bindings = self.matches.get_many::<(String, Integer)>("bind");
        options.bindings = bindings.into_iter().flatten().cloned().collect();
        options.limits.max_steps = self.get("max-steps").copied();
        if let Some(&Size(bytes)) = self.get("max-memory") {
            options.limits.max_memory = bytes;
        }
        options.limits.max_memory = options.limits.max_memory.min(memory_on_offer());
        options
    }

    /// A session of that language with those options.
    pub fn session(&self) -> Result<Session> {
        Ok(Session::new(&self.language()?, &self.options())?)
    }

    /// The program, and a session for it. A file that cannot be read is the first thing to report.
    pub fn program(&self) -> Result<(Session, Source)> {
        let early = self.names_a_program().then(|| self.source()).transpose()?;
        let session = self.session()?;
        Ok((session, early.map_or_else(|| self.source(), Ok)?))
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
        let text = text.strip_suffix('\n').unwrap_or(text);
        if self.wants_json() {
            writeln!(io::stdout(), "{}", json!({ "value": text, "output": "" }))?;
        } else if !text.is_empty() {
            writeln!(io::stdout(), "{text}")?;
        }
        Ok(Status::Success)
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn read(path: &Path) -> front::Result<Source> {
    let read =
        if path == "-" { Source::read("<stdin>", io::stdin().lock()) } else { Source::open(path) };
    read.map_err(|error| match path.to_string_lossy().contains(['(', '=']) && !path.exists() {
        true => Error::usage(format!("{error}; a program itself goes after `-e`")),
        false => error.into(),
    })
}

/// Half of what `ulimit` allows. An allocation that the system refuses would end the process, so
/// our own limit has to come first.
#[cfg(unix)]
fn memory_on_offer() -> usize {
    use rlimit::Resource;
    let allowed =
        [Resource::AS, Resource::DATA].into_iter().filter_map(|kind| kind.get_soft().ok());
    allowed.min().and_then(|bytes| usize::try_from(bytes / 2).ok()).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn memory_on_offer() -> usize {
    usize::MAX
}
