//! A program and the choices that go with it, and the session that they ask for.

use crate::switches::{self, Ticked};
use front::{Error, Result, Source, lex};
use hints::book;
use language::{Dialect, Language, Options, Session};
use resources::memory::Size;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::io::Cursor;
use study::Detail;

/// Less than on the command line, as a phone closes a page that takes much more.
pub(crate) const DEFAULT_MEMORY: usize = 256 << 20;
/// A module has 32-bit addresses, and a vector that grows needs room twice.
const MOST_MEMORY: usize = 1 << 30;
/// What messages call the text of the pane Forms.
pub(crate) const FORMS: &str = "forms";

#[derive(Deserialize)]
pub(crate) struct Program {
    text: String,
    #[serde(default)]
    pub(crate) forms: String,
    pub(crate) choices: Choices,
    #[serde(default)]
    options: Common,
}

/// What each of two panes chooses for itself. A text is as it was typed, and empty for the default.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Choices {
    language: String,
    dialect: Vec<String>,
    #[serde(flatten)]
    ticked: Ticked,
    pub(crate) variant: String,
    unchecked: bool,
    settings: BTreeMap<String, String>,
}

/// What holds for both.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Common {
    input: String,
    alias: String,
    max_steps: String,
    max_memory: String,
    max_trace: String,
}

impl Program {
    pub(crate) fn source(&self) -> Source {
        Source::new("program", &self.text)
    }

    /// The text as the page has it. A source leaves out a byte-order mark.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Whether the pane Forms has more than blanks and comments.
    pub(crate) fn has_forms(&self) -> bool {
        let is_blank = |c| lex::is_space(c) || c == '\u{feff}';
        let mut starts = self.forms.lines().filter_map(|line| line.chars().find(|&c| !is_blank(c)));
        starts.any(|start| start != '%')
    }

    pub(crate) fn input(&self) -> Cursor<String> {
        Cursor::new(self.options.input.clone())
    }

    pub(crate) fn max_trace(&self) -> Result<usize> {
        let own = number("max-trace", &self.options.max_trace)?;
        Ok(own.map_or(Detail::DEFAULT_MAX_STEPS, |steps| steps.try_into().unwrap_or(usize::MAX)))
    }

    /// A session as `choices` ask, with the switches that the program's header adds.
    pub(crate) fn session(&self, choices: &Choices, source: &Source) -> Result<Session> {
        let options = self.options(choices)?;
        let options = if self.has_forms() { options.forms(FORMS, &self.forms) } else { options };
        self.session_with(options, choices, source)
    }

    /// The same, as if there were no forms.
    pub(crate) fn plain_session(&self, choices: &Choices, source: &Source) -> Result<Session> {
        self.session_with(self.options(choices)?, choices, source)
    }

    fn session_with(
        &self,
        mut options: Options,
        choices: &Choices,
        source: &Source,
    ) -> Result<Session> {
        let language = choices.language()?;
        options.switches = switches::asked(&language, &choices.ticked, source);
        self.open(&language, &options)
    }

    /// The exercises that are on under `choices`, unless they name no language.
    pub(crate) fn switches(&self, choices: &Choices) -> Option<serde_json::Value> {
        Some(switches::shown(&choices.language().ok()?, &choices.ticked, &self.source()))
    }

    pub(crate) fn open(&self, language: &Language, options: &Options) -> Result<Session> {
        let refusal = |error| book::elsewhere(error, language, options);
        let mut session = Session::new(language, options).map_err(refusal)?;
        session.machine().input = Some(Box::new(self.input()));
        Ok(session)
    }

    fn options(&self, choices: &Choices) -> Result<Options> {
        let mut options = Options::new().alias(&self.options.alias);
        options.variant = Some(choices.variant.clone()).filter(|name| !name.is_empty());
        options.is_unchecked = choices.unchecked;
        for (name, text) in &choices.settings {
            options.settings.extend(number(name, text)?.map(|value| (name.clone(), value)));
        }
        options.limits.max_steps = number("max-steps", &self.options.max_steps)?;
        options.limits.max_memory = match self.options.max_memory.trim() {
            "" => DEFAULT_MEMORY,
            text => match text.parse() {
                Ok(Size(bytes)) if bytes <= MOST_MEMORY => bytes,
                _ => {
                    return Err(refusal(
                        "max-memory",
                        &format!("a size up to {}, such as 200M", Size(MOST_MEMORY)),
                        text,
                    ));
                }
            },
        };
        Ok(options)
    }
}

impl Choices {
    pub(crate) fn language(&self) -> Result<Language> {
        let name = &self.language;
        let mut language = catalog::language(name)
            .ok_or_else(|| Error::usage(format!("there is no language `{name}`")))?;
        for flag in &self.dialect {
            let dialect = language.dialects.iter().find(|dialect| flag_of(dialect) == *flag);
            let refusal = || Error::usage(format!("{name} does not take `--{flag}`"));
            language = (dialect.ok_or_else(refusal)?.language)();
        }
        Ok(catalog::with_later_variants(language))
    }

    /// What `session` is, much as `eopl diff` names a side: `proc-lang+3.28@trimmed`.
    pub(crate) fn label(&self, session: &Session) -> String {
        let options = session.options();
        let exercises = session.exercises().iter().map(|exercise| format!("+{}", exercise.number));
        let variant = options.variant.iter().map(|name| format!("@{name}"));
        let flags = self.dialect.iter().map(|flag| format!(" --{flag}"));
        let settings = options.settings.iter().map(|(name, value)| format!(" --{name} {value}"));
        let unchecked = self.unchecked.then(|| " --unchecked".to_owned());
        let parts = exercises.chain(variant).chain(flags).chain(settings).chain(unchecked);
        self.language.clone() + &parts.collect::<String>()
    }
}

/// A dialect's flag without its dashes: `effects`, or `level 2`.
pub(crate) fn flag_of(dialect: &Dialect) -> String {
    dialect.value.map_or(dialect.flag.to_owned(), |value| format!("{} {value}", dialect.flag))
}

fn number(flag: &str, text: &str) -> Result<Option<u64>> {
    let text = Some(text.trim()).filter(|text| !text.is_empty());
    text.map(|text| text.parse().map_err(|_| refusal(flag, "a whole number", text))).transpose()
}

fn refusal(flag: &str, wanted: &str, text: &str) -> Error {
    Error::usage(format!("`--{flag}` takes {wanted}, not `{}`", front::abridged(text)))
}
