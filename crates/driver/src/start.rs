//! The way from a binary's arguments to its exit code.

use crate::app::Action;
use crate::{App, Command, Invocation, Status, arguments, commands, report, slips};
use clap::error::ErrorKind;
use language::{Language, Tool};
use std::io::Write;
use std::process::ExitCode;

impl App {
    /// A binary with the commands that every language has, and those of its languages' own.
    pub fn new(name: &'static str, about: &'static str, languages: Vec<Language>) -> App {
        let mut commands = commands::all();
        commands.extend(
            languages.iter().any(|language| language.types.is_some()).then(commands::type_of),
        );
        for tool in languages.iter().flat_map(|language| &language.tools) {
            if commands.iter().all(|command| command.spec.get_name() != tool.name) {
                commands.push(command_for(tool));
            }
        }
        App { name, about, languages, commands, extend: |language| language, earlier: None }
    }

    /// The binary of one language, which can run the `earlier` one beside it.
    #[doc(hidden)]
    pub fn of_a_stage(earlier: Option<Language>, language: Language) -> App {
        let mut app = App::new(language.name, language.about, vec![language]);
        app.commands.push(commands::diff::of_a_stage());
        App { earlier, ..app }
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
        let invocation = Invocation { app: self, matches };
        let result = match command.expect("only these commands are parsed").action {
            Action::Own(run) => run(&invocation),
            Action::Tool => commands::tool(name, &invocation),
        };
        result.unwrap_or_else(|error| report::failure(&error, &invocation)).into()
    }
}

impl Command {
    /// The command `diff`, for a binary of several languages.
    #[doc(hidden)]
    pub fn diff() -> Command {
        commands::diff::of_any_two()
    }
}

fn command_for(tool: &Tool) -> Command {
    let spec = clap::Command::new(tool.name).about(tool.about);
    Command { spec, options: None, examples: &["FILE", "-e PROGRAM"], action: Action::Tool }
        .on_program()
}
