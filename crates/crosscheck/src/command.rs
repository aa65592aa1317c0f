//! An interpreter that is started once a program.

use crate::child::{Child, Stop, reply_to};
use crate::{INPUT, Interpreter, Question, Reply};
use front::{Error, Result};
use machine::Interrupt;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A command that reads a program on standard input, or from a file in place of an argument `{}`.
pub struct Command {
    words: Vec<OsString>,
    extension: &'static str,
    interrupt: Interrupt,
    left_children: bool,
    /// Where it is started, if not where we are.
    folder: Option<PathBuf>,
}

impl Command {
    /// `words` are the program and its arguments. `extension` is the file's.
    pub fn new(words: Vec<OsString>, extension: &'static str, interrupt: Interrupt) -> Command {
        Command { words, extension, interrupt, left_children: false, folder: None }
    }

    /// The same, started in `folder`.
    #[doc(hidden)]
    pub fn in_folder(self, folder: &Path) -> Command {
        Command { folder: Some(folder.to_owned()), ..self }
    }

    /// Whether it has ever ended and left processes running, which then had to be ended.
    pub fn left_children(&self) -> bool {
        self.left_children
    }
}

impl Interpreter for Command {
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        self.run_question(&Question { program: program.to_owned(), ..Question::default() }, timeout)
    }

    fn takes_input(&self) -> bool {
        self.words.iter().skip(1).any(|word| word == "{}")
    }

    fn run_question(&mut self, question: &Question, timeout: Duration) -> Result<Reply> {
        let [name, arguments @ ..] = &self.words[..] else {
            return Err(Error::usage("there is no command to start"));
        };
        let text = format!("{}\n", question.program);
        let folder = self.takes_input().then(tempfile::tempdir).transpose()?;
        let file =
            folder.as_ref().map(|it| it.path().join("program").with_extension(self.extension));
        // Systems differ in where they look for a program such as `./run`.
        let is_path = Path::new(name).components().count() > 1;
        let mut command = std::process::Command::new(match &self.folder {
            Some(folder) if is_path => std::path::absolute(folder.join(name))?,
            _ => name.into(),
        });
        self.folder.iter().for_each(|folder| _ = command.current_dir(folder));
        for word in arguments {
            command
                .arg(file.as_ref().filter(|_| word == "{}").map_or(&**word, |it| it.as_os_str()));
        }
        file.iter().try_for_each(|file| std::fs::write(file, &text))?;
        let mut child = Child::start(&mut command)?;
        let input = if question.reads { INPUT } else { "" };
        child.send_only(if file.is_none() { text } else { input.to_owned() })?;
        Ok(match child.wait(timeout, &self.interrupt, |_| false)? {
            Stop::Exited { status, left_children } => {
                self.left_children |= left_children;
                reply_to(status, child.take_output())
            }
            Stop::Ended(reply) => reply,
            Stop::Answered => unreachable!("no output is complete"),
        })
    }
}
