//! How someone else's interpreter is started.

use super::choice;
use crate::arguments::option;
use crate::{Command, Invocation};
use clap::{Arg, ArgAction, value_parser};
use crosscheck::Racket;
use language::Session;
use machine::Interrupt;
use signal_hook::consts::signal;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

/// `command`, with the options of one that tries an interpreter. `words` is its COMMAND.
pub(super) fn with_options(command: Command, words: fn(Arg) -> Arg) -> Command {
    let module = option("racket", "FILE").conflicts_with("command");
    let tests = option("tests", "FILE").action(ArgAction::Append);
    let words = words(Arg::new("command").value_name("COMMAND").num_args(1..));
    choice::with_options(command)
        .arg(
            tests
                .value_parser(value_parser!(PathBuf))
                .help("Also try the tests of this file, first"),
        )
        .arg(module.value_parser(value_parser!(PathBuf)).help("A Racket module that defines `run`"))
        .arg(words.value_parser(value_parser!(OsString)).required_unless_present("racket").help(
            "Started once a program, which it gets on standard input or as a file in place of {}. \
             Its last line is the value, and an exit code other than 0 is an error",
        ))
}

/// What those options say. Unlike an invocation, threads can share it.
pub(super) struct Launcher {
    /// The Racket module, unless there is a command.
    pub(super) module: Option<PathBuf>,
    pub(super) words: Vec<OsString>,
    pub(super) interrupt: Interrupt,
    run: String,
    settings: Vec<u64>,
    extension: &'static str,
}

impl Launcher {
    pub(super) fn new(invocation: &Invocation<'_>, session: &Session) -> anyhow::Result<Launcher> {
        let (language, module) = (session.language(), invocation.get::<PathBuf>("racket").cloned());
        if module.is_none() && invocation.get::<String>("run").is_some() {
            anyhow::bail!("`--run` names a procedure of a Racket module, and so needs `--racket`");
        }
        let words = invocation.matches.get_many::<OsString>("command").into_iter().flatten();
        crosscheck::adopt_orphans();
        Ok(Launcher {
            module,
            words: words.cloned().collect(),
            interrupt: interrupt_at_signals()?,
            run: choice::name_of_run(invocation).to_owned(),
            settings: language.settings.iter().map(|it| it.under(session.options())).collect(),
            extension: language.extension,
        })
    }

    pub(super) fn racket(&self, module: &Path) -> front::Result<Racket> {
        let racket = Racket::new(module, self.interrupt.clone())?;
        Ok(racket.running(&self.run).with_settings(self.settings.clone()))
    }

    pub(super) fn command(&self) -> crosscheck::Command {
        crosscheck::Command::new(self.words.clone(), self.extension, self.interrupt.clone())
    }
}

/// The other interpreter is in a process group of its own, where these signals do not reach it.
fn interrupt_at_signals() -> io::Result<Interrupt> {
    let interrupt = Interrupt::default();
    #[cfg(unix)]
    signal_hook::flag::register(signal::SIGHUP, interrupt.flag())?;
    for signal in [signal::SIGINT, signal::SIGTERM] {
        signal_hook::flag::register(signal, interrupt.flag())?;
    }
    Ok(interrupt)
}
