//! An interpreter that is a Racket module, loaded once.

use crate::child::{Child, Stop, gist, reply_to};
use crate::{INPUT, Interpreter, Question, Reply};
use front::{Error, Result};
use machine::Interrupt;
use std::path::{Path, PathBuf};
use std::time::Duration;
use tempfile::TempDir;

const FILES: [(&str, &str); 2] =
    [("serve.rkt", include_str!("serve.rkt")), ("guard.rkt", include_str!("guard.rkt"))];
/// What the server writes before its last line of a reply, and at the end of that line.
const MARKS: (&str, &str) = ("\n\0", "\0\n");
/// Racket may have to compile the module first.
const LEAST_TIME_TO_LOAD: Duration = Duration::from_secs(30);
/// The server ends a program that takes too long, and goes on. It has this much longer to say so.
const GRACE: Duration = Duration::from_secs(2);

/// A module that has a procedure `run`, from a program's text to its value.
pub struct Racket {
    module: PathBuf,
    /// Its name for `run`.
    run: String,
    /// What `run` is given before the text, if it takes that many arguments.
    settings: Vec<u64>,
    checks_first: bool,
    is_guarded: bool,
    /// Known once it has been loaded.
    has_checker: Option<bool>,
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
        for (name, text) in FILES {
            std::fs::write(folder.path().join(name), text)?;
        }
        Ok(Racket {
            module: module.to_owned(),
            run: "run".to_owned(),
            settings: Vec::new(),
            checks_first: false,
            is_guarded: false,
            has_checker: None,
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
        Racket { checks_first: checks_types, ..self }
    }

    /// The same, for a module whose `run` is called `name`.
    #[doc(hidden)]
    pub fn running(self, name: &str) -> Racket {
        Racket { run: name.to_owned(), ..self }
    }

    /// The same, where the module runs in its own folder and under the guard of `guard.rkt`.
    #[doc(hidden)]
    pub fn guarded(self) -> Racket {
        Racket { is_guarded: true, ..self }
    }

    /// The server, which is started if it does not run.
    fn server(&mut self, timeout: Duration) -> Result<Child> {
        if let Some(child) = self.child.take() {
            return Ok(child);
        }
        let mut command = std::process::Command::new("racket");
        command.arg(self.folder.path().join(FILES[0].0)).arg(&self.module).arg(&self.run);
        command.arg(if self.is_guarded { "guarded" } else { "free" });
        let timeout = timeout.saturating_mul(3).saturating_add(LEAST_TIME_TO_LOAD);
        let reply = self.request(Child::start(&mut command)?, "load", &[], ["", ""], timeout)?;
        let problem = match (reply, self.child.take()) {
            (Reply::Output(output), Some(child)) => {
                self.has_checker = Some(output.ends_with("\nchecker"));
                return Ok(child);
            }
            (Reply::Error(said), _) => said,
            (reply, _) => format!("it gave {reply}"),
        };
        Err(Error::usage(format!("cannot load {}: {problem:.600}", self.module.display())))
    }

    /// Has `child` do `what` with a text and an input, and keeps it if it can go on.
    fn request(
        &mut self,
        mut child: Child,
        what: &str,
        settings: &[u64],
        [text, input]: [&str; 2],
        timeout: Duration,
    ) -> Result<Reply> {
        let settings: String = settings.iter().map(|setting| format!(" {setting}")).collect();
        let (time, lengths) = (timeout.as_millis(), format!("{} {}", text.len(), input.len()));
        child.send(&format!("{what} {time} {lengths}{settings}\n{text}{input}"));
        let is_complete = |output: &[u8]| output.ends_with(MARKS.1.as_bytes());
        Ok(match child.wait(timeout.saturating_add(GRACE), &self.interrupt, is_complete)? {
            Stop::Answered => {
                let [output, _] = child.take_output();
                let (output, last) = output.rsplit_once(MARKS.0).unwrap_or((&output, ""));
                let last = last.trim_end_matches(MARKS.1);
                let (how, said) = last.split_once(' ').unwrap_or((last, ""));
                // What has crashed may hold all its memory still.
                self.child = Some(child).filter(|_| how != "crash");
                match how {
                    "error" => Reply::Error(said.to_owned()),
                    "crash" => Reply::Crash(gist(said)),
                    "hang" => Reply::Hang(timeout),
                    "flood" => Reply::Flood,
                    _ => Reply::Output(output.to_owned()),
                }
            }
            Stop::Exited { status, .. } => reply_to(status, child.take_output()),
            Stop::Ended(Reply::Hang(_)) => Reply::Hang(timeout),
            Stop::Ended(reply) => reply,
        })
    }
}

impl Interpreter for Racket {
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        if self.checks_first && self.has_checker(timeout)? {
            let reply = self.type_of(program, timeout)?;
            if !matches!(reply, Reply::Output(_)) {
                return Ok(reply);
            }
        }
        self.run_question(&Question { program: program.to_owned(), ..Question::default() }, timeout)
    }

    fn run_question(&mut self, question: &Question, timeout: Duration) -> Result<Reply> {
        let own = &question.settings;
        let settings = if own.is_empty() { self.settings.clone() } else { own.clone() };
        let (child, input) = (self.server(timeout)?, if question.reads { INPUT } else { "" });
        self.request(child, "run", &settings, [&question.program, input], timeout)
    }

    fn has_checker(&mut self, timeout: Duration) -> Result<bool> {
        if self.has_checker.is_none() {
            self.child = Some(self.server(timeout)?);
        }
        Ok(self.has_checker == Some(true))
    }

    fn type_of(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        let child = self.server(timeout)?;
        self.request(child, "check", &[], [program, ""], timeout)
    }

    fn takes_input(&self) -> bool {
        true
    }
}
