//! A binary, its commands, and one run of a command. Each is declared in terms of the others.

use crate::Status;
use clap::ArgMatches;
use language::Language;

/// A command-line program.
#[non_exhaustive]
pub struct App {
    /// The binary's name.
    pub name: &'static str,
    /// What it is, in one line.
    pub about: &'static str,
    /// Its languages. With more than one, `--lang` or the file's extension chooses.
    pub languages: Vec<Language>,
    /// Its commands. The first is the default.
    pub commands: Vec<Command>,
    /// Adds to whichever language or dialect is chosen.
    pub extend: fn(Language) -> Language,
    /// The stage that its one language is built on, if it can run that too.
    pub(crate) earlier: Option<Language>,
}

/// A command.
pub struct Command {
    pub(crate) spec: clap::Command,
    /// The common options that its help lists, or `None` for all. It accepts the others too.
    pub(crate) options: Option<&'static [&'static str]>,
    pub(crate) examples: &'static [&'static str],
    pub(crate) action: Action,
}

pub(crate) enum Action {
    Own(fn(&Invocation<'_>) -> anyhow::Result<Status>),
    /// That of a language's tool, which has the command's name.
    Tool,
}

/// The arguments of a command, understood.
pub struct Invocation<'a> {
    /// The binary.
    pub app: &'a App,
    /// The arguments, for those that are the command's own.
    pub matches: &'a ArgMatches,
}

impl Command {
    /// A command that takes only the common options.
    pub fn new(
        name: &'static str,
        about: &'static str,
        run: fn(&Invocation<'_>) -> anyhow::Result<Status>,
    ) -> Command {
        let spec = clap::Command::new(name).about(about);
        Command { spec, options: None, examples: &[], action: Action::Own(run) }
    }

    /// The same, with one more argument.
    pub fn arg(self, arg: clap::Arg) -> Command {
        Command { spec: self.spec.arg(arg), ..self }
    }

    /// The same, with only these of the common options in its help. `lang` is the dialects' too,
    /// `with` is `forms` too, `bind` is `empty-environment` too, and `settings` stands for the languages' own.
    pub fn concerning(self, options: &'static [&'static str]) -> Command {
        Command { options: Some(options), ..self }
    }

    /// The same, with examples of its arguments in its help. `FILE`, `PROGRAM` and `LANGUAGE`
    /// are filled in.
    pub fn examples(self, examples: &'static [&'static str]) -> Command {
        Command { examples, ..self }
    }
}
