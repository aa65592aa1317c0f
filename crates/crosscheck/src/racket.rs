//! An interpreter that is a Racket module, loaded once.

use crate::child::{Child, Stop, gist, reply_to};
use crate::{Interpreter, Reply};
use front::{Error, Result};
use machine::Interrupt;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::TempDir;

const SERVER: &str = include_str!("serve.rkt");
/// What the server writes before its last line of a reply, and at the end of that line.
const MARKS: (&str, &str) = ("\n\0", "\0\n");
/// Racket may have to compile the module first.
const LEAST_TIME_TO_LOAD: Duration = Duration::from_secs(60);

/// A module that has a procedure `run`, from a program's text to its value.
pub struct Racket {
    module: PathBuf,
    /// What `run` is given before the text, if it takes that many arguments.
    settings: Vec<u64>,
    checks_types: bool,
    interrupt: Interrupt,
    /// None at first, and after it has had to be ended.
    child: Option<Child>,
    /// Holds the server.
    folder: TempDir,
}

impl Racket {
    /// Racket is started when the first program comes.
    pub fn new(module: &Path, interrupt: Interrupt) -> Result<Racket> {
        let refusal = |error| Error::usage(format!("cannot read {}: {error}", module.display()));
        std::fs::metadata(module).map_err(refusal)?;
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("serve.rkt"), SERVER)?;
        Ok(Racket {
            module: module.to_owned(),
            settings: Vec::new(),
            checks_types: false,
            interrupt,
            child: None,
            folder,
        })
    }

    /// The same, for a `run` that may take these before the text, as one with threads takes a time slice.
    pub fn with_settings(self, settings: impl IntoIterator<Item = u64>) -> Racket {
        Racket { settings: settings.into_iter().collect(), ..self }
    }

    /// The same. With `checks_types`, each program goes first to the module's `check`, if it has one.
    pub fn checking(self, checks_types: bool) -> Racket {
        Racket { checks_types, ..self }
    }

    fn load(&mut self, timeout: Duration) -> Result<Child> {
        let mut command = std::process::Command::new("racket");
        command.arg(self.folder.path().join("serve.rkt")).arg(&self.module);
        command.arg(if self.checks_types { "check" } else { "run" });
        command.args(self.settings.iter().map(u64::to_string));
        let reply = self.reply(Child::start(&mut command)?, timeout.max(LEAST_TIME_TO_LOAD))?;
        let problem = match (reply, self.child.take()) {
            (Reply::Output(_), Some(child)) => return Ok(child),
            (Reply::Error(said), _) => said,
            (reply, _) => format!("it gave {reply}"),
        };
        Err(Error::usage(format!("cannot load {}: {problem}", self.module.display())))
    }

    /// Waits for `child` to reply, and keeps it if it can go on.
    fn reply(&mut self, mut child: Child, timeout: Duration) -> Result<Reply> {
        let is_complete = |output: &[u8]| output.ends_with(MARKS.1.as_bytes());
        Ok(match child.wait(timeout, &self.interrupt, is_complete)? {
            Stop::Answered => {
                let [output, _] = child.take_output();
                self.child = Some(child);
                let (output, last) = output.rsplit_once(MARKS.0).unwrap_or((&output, ""));
                match last.trim_end_matches(MARKS.1).split_once(' ') {
                    Some(("error", said)) => Reply::Error(said.to_owned()),
                    Some(("crash", how)) => Reply::Crash(gist(how)),
                    _ => Reply::Output(output.to_owned()),
                }
            }
            Stop::Exited { status, .. } => reply_to(status, child.take_output()),
            Stop::Ended(reply) => reply,
        })
    }
}

impl Interpreter for Racket {
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        let mut child = match self.child.take() {
            Some(child) => child,
            None => self.load(timeout)?,
        };
        child.send(&format!("{}\n{program}", program.len()));
        self.reply(child, timeout)
    }
}
