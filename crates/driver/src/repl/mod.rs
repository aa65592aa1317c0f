//! The REPL. An error or Ctrl-C ends one evaluation, and keeps the definitions and the store.

mod balance;
mod commands;
mod completion;
mod lines;
mod reader;
mod request;
mod state;
mod views;
mod workspace;

use crate::{Invocation, Status};
use anyhow::Result;
use front::{Cause, Error};
use language::Session;
use lines::{Lines, Prompter};
use reader::Input;
use state::Repl;
use std::io::{self, Write};
use workspace::Workspace;

pub(crate) fn run(invocation: &Invocation<'_>) -> Result<Status> {
    let (named, options) = (invocation.named_language(None, None)?, invocation.options());
    let chooses_language = named.is_none();
    let takes_options = |language| {
        invocation.in_dialect(language).ok().filter(|it| Session::new(it, &options).is_ok())
    };
    let language =
        match named.or_else(|| invocation.app.languages.iter().cloned().find_map(takes_options)) {
            Some(language) => language,
            None => invocation.language()?,
        };
    let mut repl = Repl {
        invocation,
        workspace: Workspace::new(&language, &options)?,
        chooses_language,
        inputs: 0,
    };

    let (interrupt, prompter) = (options.limits.interrupt.clone(), Prompter::default());
    let mut lines = Lines::new(invocation.app.name, prompter.clone())?;
    ctrlc::set_handler(move || {
        interrupt.raise();
        prompter.interrupt();
    })?;
    if lines.is_terminal() {
        writeln!(
            io::stderr(),
            "{} {}. Type :help for help.",
            language.name,
            env!("CARGO_PKG_VERSION")
        )?;
    }
    loop {
        let input = reader::read(&repl, &mut lines)?;
        options.limits.interrupt.clear();
        let result = match input {
            Input::Text(text) if repl.is_bare(&text, &["exit", "quit", "(exit)"]) => break,
            Input::Text(text) if repl.is_bare(&text, &["help", "?"]) => repl.command("help", ""),
            Input::Text(text) => repl.obey(&text),
            Input::Unreadable => Err(Error::usage("that input is not UTF-8 text, and is dropped")),
            Input::End => break,
        };
        // A prompt would erase a line that the program has not ended.
        if lines.is_terminal() && repl.workspace.is_mid_line.take() {
            writeln!(io::stdout())?;
        }
        io::stdout().flush()?;
        if let Err(error) = result {
            if *error.cause() == Cause::Interrupted {
                lines.drop_pasted();
            }
            repl.recover(error)?;
        }
    }
    Ok(Status::Success)
}
