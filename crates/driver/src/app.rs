//! A binary: its languages, its commands, and the way from the arguments to an exit code.

use crate::{Invocation, Status, arguments, commands, report, slips};
use clap::error::ErrorKind;
use language::{Language, Tool};
use std::io::Write;
use std::process::ExitCode;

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
}

/// A command.
pub struct Command {
    pub(crate) spec: clap::Command,
    /// The common options that its help lists, or `None` for all. It accepts the others too.
    pub(crate) options: Option<&'static [&'static str]>,
    pub(crate) examples: &'static [&'static str],
    action: Action,
}

enum Action {
    Own(fn(&Invocation<'_>) -> anyhow::Result<Status>),
    /// That of a language's tool, which has the command's name.
    Tool,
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

    fn of_tool(tool: &Tool) -> Command {
        let spec = clap::Command::new(tool.name).about(tool.about);
        Command { spec, options: None, examples: &["FILE", "-e PROGRAM"], action: Action::Tool }
            .on_program()
    }

    /// The same, with one more argument.
    pub fn arg(self, arg: clap::Arg) -> Command {
        Command { spec: self.spec.arg(arg), ..self }
    }

    /// The same, taking a program as `FILE`, `-e TEXT` or standard input.
    pub fn on_program(self) -> Command {
        arguments::program().into_iter().fold(self, Command::arg)
    }

    /// The same, taking several files too.
    pub(crate) fn on_programs(self) -> Command {
        let [file, text] = arguments::program();
        self.arg(file.num_args(1..).help("The programs; - is standard input")).arg(text)
    }

    /// The same, with only these of the common options in its help. `lang` is the dialects' too,
    /// and `settings` stands for the languages' own.
    pub fn concerning(self, options: &'static [&'static str]) -> Command {
        Command { options: Some(options), ..self }
    }

    /// The same, with examples of its arguments in its help. `FILE`, `PROGRAM` and `LANGUAGE`
    /// are filled in.
    pub fn examples(self, examples: &'static [&'static str]) -> Command {
        Command { examples, ..self }
    }
}

impl App {
    /// A binary with the commands that every language has, and those of its languages' own.
    pub fn new(name: &'static str, about: &'static str, languages: Vec<Language>) -> App {
        let mut commands = commands::all();
        commands.extend(
            languages.iter().any(|language| language.types.is_some()).then(commands::type_of),
        );
        for tool in languages.iter().flat_map(|language| &language.tools) {
            if commands.iter().all(|command| command.spec.get_name() != tool.name) {
                commands.push(Command::of_tool(tool));
            }
        }
        App { name, about, languages, commands, extend: |language| language }
    }

    /// Does what the process's arguments ask.
    pub fn main(&self) -> ExitCode {
        let spec = arguments::spec(self);
        let given: Vec<_> = std::env::args_os().collect();
        if let Some(error) = slips::in_arguments(&spec, &given) {
            // There is nowhere left to report a failure to print.
            let _ = writeln!(std::io::stderr(), "{}", error.render(false));
            return Status::WrongCommand.into();
        }
        let arguments = arguments::command_first(&spec, given);
        let matches = match spec.try_get_matches_from(arguments) {
            Ok(matches) => matches,
            Err(error) => {
                let _ = error.print();
                let is_help =
                    matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion);
                return if is_help { Status::Success } else { Status::WrongCommand }.into();
            }
        };
        let (name, matches) = matches.subcommand().expect("a command is required");
        let command = self.commands.iter().find(|command| command.spec.get_name() == name);
        let invocation = Invocation::new(self, matches);
        let result = match command.expect("only these commands are parsed").action {
            Action::Own(run) => run(&invocation),
            Action::Tool => commands::tool(name, &invocation),
        };
        result.unwrap_or_else(|error| report::failure(&error, &invocation)).into()
    }
}
