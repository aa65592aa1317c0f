//! The commands that every language has.

mod batch;
mod bench;
mod checking;
pub(crate) mod diff;
mod explain;
mod fmt;
mod lists;
mod run;
mod syntax;
mod test;
mod views;

use crate::arguments::{READING, RESOLVING, flag};
use crate::{Command, Invocation, Status, arguments, repl};
use clap::{Arg, value_parser};
use clap_complete::Shell;
use std::io::Write;

pub(crate) fn all() -> Vec<Command> {
    let shell =
        Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell));
    let on_a_program: &[&str] = &["FILE", "-e PROGRAM"];
    let [generate, crosscheck, grade] = checking::commands();
    vec![
        Command::new("run", "Print a program's value (the default)", run::run)
            .examples(on_a_program)
            .on_programs(),
        Command::new("repl", "Read, evaluate and print", repl::run)
            .examples(&["", "--max-steps 100000"])
            .concerning(&[
                "lang",
                "with",
                "alias",
                "variant",
                "bind",
                "settings",
                "max-steps",
                "max-memory",
                "color",
            ]),
        test::command(),
        Command::new(
            "check",
            "Report syntax errors, unbound variables and type errors",
            syntax::check,
        )
        .examples(on_a_program)
        .concerning(RESOLVING)
        .on_programs(),
        Command::new("tokens", "List the tokens, with place and class", syntax::tokens)
            .examples(on_a_program)
            .concerning(READING)
            .on_program(),
        Command::new("ast", "Print the syntax tree", syntax::ast)
            .arg(flag("pretty", "Give each node a line, and indent it"))
            .examples(on_a_program)
            .concerning(RESOLVING)
            .on_program(),
        Command::new(
            "translate",
            "Print the program with lexical addresses, in CPS, or without macros",
            syntax::translate,
        )
        .examples(on_a_program)
        .concerning(RESOLVING)
        .on_program(),
        fmt::command(),
        views::scopes(),
        views::trace(),
        views::derive(),
        explain::command(),
        explain::diagram_command(),
        bench::command(),
        generate,
        crosscheck,
        grade,
        Command::new("grammar", "List the productions in force", lists::grammar)
            .examples(&["LANGUAGE ", "LANGUAGE --with all"])
            .concerning(&["lang", "with", "json"]),
        Command::new("source", "Print each rule, and the Rust that carries it out", lists::source)
            .arg(flag("markdown", "Print it as a Markdown document"))
            .examples(&["LANGUAGE ", "LANGUAGE --markdown > source.md"])
            .concerning(&["lang", "with", "variant", "json"]),
        Command::new("exercises", "List the exercises that `--with` takes", lists::exercises)
            .examples(&["LANGUAGE ", "LANGUAGE --json"])
            .concerning(&["lang", "json"]),
        Command::new("variants", "List the variants that `--variant` takes", lists::variants)
            .examples(&["LANGUAGE ", "LANGUAGE --json"])
            .concerning(&["lang", "json"]),
        Command::new("completions", "Print a shell's completion script", completions)
            .examples(&["bash > completions.bash", "fish | source"])
            .concerning(&[])
            .arg(shell),
    ]
}

/// The command `type`, for a binary that has a language with types.
pub(crate) fn type_of() -> Command {
    Command::new("type", "Print a program's type, and run nothing", syntax::type_of)
        .examples(&["FILE", "-e PROGRAM"])
        .concerning(&["lang", "with", "alias", "variant", "bind", "max-memory", "json", "color"])
        .on_programs()
        .arg(flag("interfaces", "First list the expanded interface of each module"))
}

/// Runs the command `name`, which only some languages have.
pub(crate) fn tool(name: &str, invocation: &Invocation<'_>) -> anyhow::Result<Status> {
    let (session, source) = invocation.program_in(&|language| language.tool(name).is_some())?;
    let Some(tool) = session.language().tool(name) else {
        let owners =
            invocation.app.languages.iter().filter(|language| language.tool(name).is_some());
        let owners = front::listed(owners.map(|language| language.name), "and");
        anyhow::bail!("`{name}` is a command of {owners}, not of {}", session.language().name);
    };
    let (text, error) = (tool.run)(&session, &source)?;
    invocation.answer_until(&text, error.as_ref())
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
