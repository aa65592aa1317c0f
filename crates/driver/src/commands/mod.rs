//! The commands that every language has.

mod bench;
mod explain;
mod lists;
mod run;
mod syntax;
mod test;
mod views;

use crate::{Command, Invocation, Status, arguments, repl};
use clap::{Arg, value_parser};
use clap_complete::Shell;
use std::io::Write;

pub(crate) fn all() -> Vec<Command> {
    let shell =
        Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    vec![
        Command::new("run", "Print a program's value (the default)", run::run).on_program(),
        Command::new("repl", "Read, evaluate and print", repl::run),
        test::command(),
        Command::new("check", "Report syntax errors and unbound variables", syntax::check)
            .on_program(),
        Command::new("tokens", "List the tokens, with place and class", syntax::tokens)
            .on_program(),
        Command::new("ast", "Print the syntax tree", syntax::ast).on_program(),
        Command::new("translate", "Print the program with lexical addresses", syntax::translate)
            .on_program(),
        views::fmt(),
        views::scopes(),
        views::trace(),
        views::derive(),
        explain::command(),
        bench::command(),
        Command::new("grammar", "List the productions in force", lists::grammar),
        Command::new("exercises", "List the exercises that `--with` takes", lists::exercises),
        Command::new("variants", "List the variants that `--variant` takes", lists::variants),
        Command::new("completions", "Print a shell's completion script", completions).arg(shell),
    ]
}

fn completions(invocation: &Invocation<'_>) -> anyhow::Result<Status> {
    let shell = *invocation.matches.get_one::<Shell>("shell").expect("it is required");
    // `run` may be left out, so its arguments are completed at the top too.
    let mut spec = arguments::spec(invocation.app).args(arguments::program());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut spec, invocation.app.name, &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Status::Success)
}
