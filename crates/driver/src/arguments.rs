//! The options that every command shares.

use crate::{App, Command, files, help};
use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, value_parser};
use language::{Dialect, Setting};
use resources::memory::Size;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use values::Integer;

/// Everything that the binary accepts.
pub(crate) fn spec(app: &App) -> clap::Command {
    let options: Vec<_> = common()
        .into_iter()
        .chain(choice_of_language(app))
        .chain(settings(app).map(setting))
        .chain(app.languages.iter().any(|language| language.types.is_some()).then(unchecked))
        .map(|option| option.display_order(100))
        .collect();
    let command = |command: &Command| {
        let is_listed = |option: &Arg| {
            let id = option.get_id().as_str();
            let id = if dialects(app).any(|dialect| dialect.flag == id) { "lang" } else { id };
            let id = match id {
                "empty-environment" => "bind",
                "forms" => "with",
                _ => id,
            };
            let id = if id == "unchecked" || settings(app).any(|setting| setting.name == id) {
                "settings"
            } else {
                id
            };
            command.options.is_none_or(|listed| listed.contains(&id))
        };
        // A command may have its own form of a common option.
        let is_common = |option: &&Arg| {
            command.spec.get_arguments().all(|own| own.get_long() != option.get_long())
        };
        let options =
            options.iter().filter(is_common).map(|option| option.clone().hide(!is_listed(option)));
        help::with_examples(command.spec.clone().args(options), app, command.examples)
    };
    let name = app.name;
    help::with_examples(clap::Command::new(name), app, &["FILE", "-e PROGRAM", "trace -e PROGRAM"])
        .bin_name(name)
        .about(app.about)
        .version(env!("CARGO_PKG_VERSION"))
        .override_usage(format!("{name} [COMMAND] [OPTIONS] [FILE | -e TEXT]"))
        .after_help(
            "The program is FILE, -e TEXT or standard input. With none, a terminal gets the REPL.\n\
             Exit codes: 0 success; 1 a wrong program or a failed test; \
             2 a wrong command or an unreadable file; 3 a limit.",
        )
        .args_override_self(true)
        .subcommand_required(true)
        .args(&options)
        .subcommands(app.commands.iter().map(command))
}

/// The common options that concern a command which reads a program and does not run it.
pub(crate) const READING: &[&str] = &["lang", "with", "alias", "max-memory", "json", "color"];
/// Those that concern one which also looks at the program's names.
pub(crate) const RESOLVING: &[&str] =
    &["lang", "with", "alias", "bind", "max-memory", "json", "color"];

/// `--name`
pub(crate) fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

/// `--name VALUE`
pub(crate) fn option(name: &'static str, value: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value)
}

impl Command {
    /// The same, taking a program as `FILE`, `-e TEXT` or standard input.
    pub fn on_program(self) -> Command {
        program().into_iter().fold(self, Command::arg)
    }

    /// The same, taking several files too.
    pub(crate) fn on_programs(self) -> Command {
        let [file, text] = program();
        self.arg(file.num_args(1..).help("The programs; - is standard input")).arg(text)
    }
}

/// `FILE` and `-e TEXT`
pub(crate) fn program() -> [Arg; 2] {
    [
        Arg::new("file")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf))
            .help("The program; - is standard input"),
        Arg::new("text")
            .short('e')
            .value_name("TEXT")
            .allow_hyphen_values(true)
            .conflicts_with("file")
            .help("The program itself"),
    ]
}

fn common() -> [Arg; 10] {
    [
        option("with", "LIST")
            .action(ArgAction::Append)
            .help("Exercises by number or name, separated by commas, or `all`"),
        option("forms", "FILE")
            .action(ArgAction::Append)
            .value_parser(
                OsStringValueParser::new()
                    .try_map(|it| files::read(Path::new(&it)).map_err(|it| it.to_string())),
            )
            .help("Add the forms that this file defines"),
        option("alias", "LIST")
            .action(ArgAction::Append)
            .allow_hyphen_values(true)
            .help("Words of your own for ours, such as mul=*,is_zero=zero?"),
        option("variant", "NAME").help("The representation to run on"),
        option("bind", "NAME=INT")
            .action(ArgAction::Append)
            .value_parser(binding)
            .help("One more initial binding, or a new value for one"),
        flag("empty-environment", "Start without the bindings of i, v and x"),
        option("max-steps", "N")
            .value_parser(value_parser!(u64))
            .help("Stop after N procedure calls"),
        option("max-memory", "SIZE")
            .value_parser(str::parse::<Size>)
            .help("Stop past this much stack and heap, such as 200M [default: 1G]"),
        flag("json", "Answer with one JSON object"),
        option("color", "WHEN")
            .value_parser(["auto", "always", "never"])
            .help("When to use colour"),
    ]
}

fn binding(text: &str) -> Result<(String, Integer), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=INT, such as x=33")?;
    let value = front::lex::plain_text(value.trim())
        .parse()
        .map_err(|_| "expected an integer after `=`")?;
    Ok((name.trim().to_owned(), value))
}

pub(crate) fn dialects(app: &App) -> impl Iterator<Item = &Dialect> {
    app.languages.iter().flat_map(|language| &language.dialects)
}

pub(crate) fn settings(app: &App) -> impl Iterator<Item = &Setting> {
    app.languages.iter().flat_map(|language| &language.settings)
}

fn unchecked() -> Arg {
    flag("unchecked", "Run without a check of the types")
}

fn setting(Setting { name, about, default, .. }: &Setting) -> Arg {
    let from_one = |text: &str| {
        text.parse().ok().filter(|n: &u64| *n > 0).ok_or("expected a number from 1 up")
    };
    let arg = option(name, "N").allow_negative_numbers(true);
    arg.value_parser(from_one).help(format!("{about} [default: {default}]"))
}

fn choice_of_language(app: &App) -> Vec<Arg> {
    let mut args = Vec::new();
    if app.languages.len() > 1 {
        let help =
            "The language; by default, the one that the file names, or the first that can read it";
        args.push(option("lang", "NAME").help(help));
    }
    for dialect in dialects(app) {
        if args.iter().all(|arg| arg.get_id() != dialect.flag) {
            let arg = Arg::new(dialect.flag).long(dialect.flag).help(dialect.help);
            let values =
                dialects(app).filter(|other| other.flag == dialect.flag).filter_map(|d| d.value);
            args.push(match dialect.value {
                Some(_) => arg.value_name("N").value_parser(values.collect::<Vec<_>>()),
                None => arg.action(ArgAction::Set).num_args(0).default_missing_value(""),
            });
        }
    }
    args
}

/// Whether `word` is an option that the next word belongs to.
pub(crate) fn takes_value(spec: &clap::Command, word: &str) -> bool {
    let all = spec.get_subcommands().flat_map(clap::Command::get_arguments);
    all.filter(|arg| arg.get_value_names().is_some()).any(|arg| {
        arg.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
            || arg.get_short().is_some_and(|short| word == format!("-{short}"))
    })
}

/// Moves the command to the front, or puts the default there, so that options may stand anywhere.
pub(crate) fn command_first(spec: &clap::Command, mut arguments: Vec<OsString>) -> Vec<OsString> {
    let mut index = 1;
    let command = loop {
        match arguments.get(index).and_then(|word| word.to_str()) {
            Some("-h" | "--help" | "-V" | "--version") if index == 1 => return arguments,
            Some(word) if word == "help" || spec.find_subcommand(word).is_some() => {
                break arguments.remove(index);
            }
            Some(word) if word.starts_with('-') && word != "--" && word != "-" => {
                index += if takes_value(spec, word) { 2 } else { 1 };
            }
            _ => break spec.get_subcommands().next().map_or("", |first| first.get_name()).into(),
        }
    };
    arguments.insert(arguments.len().min(1), command);
    arguments
}
