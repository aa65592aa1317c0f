//! The choices that the command line's options make, for a user of the library.

use front::Source;
use machine::Limits;
use values::Integer;

/// How to run a language. The default is the book's language, on its default variant.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The exercises, each by number or name, or `all`.
    pub switches: Vec<String>,
    /// Words that stand for ours, each as `THEIRS=OURS`.
    pub aliases: Vec<String>,
    /// Files of forms.
    pub forms: Vec<Source>,
    /// The variant's name.
    pub variant: Option<String>,
    /// More initial bindings.
    pub bindings: Vec<(String, Integer)>,
    /// Whether the language's own initial variables are left out.
    pub starts_empty: bool,
    /// The values of a language's own settings, by name.
    pub settings: Vec<(String, u64)>,
    /// Whether a program is run without a check of its types.
    pub is_unchecked: bool,
    /// Whether the session is to run just one program. A compiler can then assume more.
    #[doc(hidden)]
    pub is_alone: bool,
    /// The limits.
    pub limits: Limits,
}

impl Options {
    /// The defaults.
    pub fn new() -> Options {
        Options::default()
    }

    /// As `--with`: exercises by number or name, separated by commas, or `all`.
    pub fn with(mut self, list: &str) -> Options {
        let switches = list.split(',').map(str::trim).filter(|switch| !switch.is_empty());
        self.switches.extend(switches.map(str::to_owned));
        self
    }

    /// As `--alias`: pairs such as `mul=*`, separated by commas.
    pub fn alias(mut self, list: &str) -> Options {
        let mut pairs = list.split(',').map(str::trim).peekable();
        while let Some(pair) = pairs.next() {
            let is_for_comma = pair.ends_with('=') && pairs.next_if_eq(&"").is_some();
            let pair = if is_for_comma { format!("{pair},") } else { pair.to_owned() };
            self.aliases.extend(Some(pair).filter(|pair| !pair.is_empty()));
        }
        self
    }

    /// As `--forms`, for a file that has this text. Messages call it `name`.
    pub fn forms(mut self, name: &str, text: &str) -> Options {
        self.forms.push(Source::new(name, text));
        self
    }

    /// As `--variant`.
    pub fn variant(mut self, name: &str) -> Options {
        self.variant = Some(name.to_owned());
        self
    }

    /// As `--bind`.
    pub fn bind(mut self, name: &str, value: impl Into<Integer>) -> Options {
        self.bindings.push((name.to_owned(), value.into()));
        self
    }

    /// As `--empty-environment`.
    pub fn empty_environment(self) -> Options {
        Options { starts_empty: true, ..self }
    }

    /// As `--NAME N`, for a [`Setting`](crate::Setting) of the language.
    pub fn set(mut self, name: &str, value: u64) -> Options {
        self.settings.push((name.to_owned(), value));
        self
    }

    /// The value that was last set for `name`.
    pub fn setting(&self, name: &str) -> Option<u64> {
        self.settings.iter().rfind(|(own, _)| own == name).map(|(_, value)| *value)
    }

    /// As `--unchecked`.
    pub fn unchecked(self) -> Options {
        Options { is_unchecked: true, ..self }
    }

    /// For a session that is to run just one program.
    #[doc(hidden)]
    pub fn alone(self) -> Options {
        Options { is_alone: true, ..self }
    }

    /// As `--max-steps`.
    pub fn max_steps(mut self, calls: u64) -> Options {
        self.limits.max_steps = Some(calls);
        self
    }

    /// As `--max-memory`, in bytes.
    pub fn max_memory(mut self, bytes: usize) -> Options {
        self.limits.max_memory = bytes;
        self
    }
}
