//! An interpreter that is started once a program.

use crate::child::{Child, Stop, reply_to};
use crate::{Interpreter, Reply};
use front::{Error, Result};
use machine::Interrupt;
use std::ffi::OsString;
use std::time::Duration;

/// A command that reads a program on standard input, or from a file in place of an argument `{}`.
pub struct Command {
    words: Vec<OsString>,
    extension: &'static str,
    interrupt: Interrupt,
    left_children: bool,
}

impl Command {
    /// `words` are the program and its arguments. `extension` is the file's.
    pub fn new(words: Vec<OsString>, extension: &'static str, interrupt: Interrupt) -> Command {
        Command { words, extension, interrupt, left_children: false }
    }

    /// Whether it has ever ended and left processes running, which then had to be ended.
    pub fn left_children(&self) -> bool {
        self.left_children
    }
}

impl Interpreter for Command {
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply> {
        let [name, arguments @ ..] = &self.words[..] else {
            return Err(Error::usage("there is no command to start"));
        };
        let text = format!("{program}\n");
        let folder =
            arguments.iter().any(|word| word == "{}").then(tempfile::tempdir).transpose()?;
        let file =
            folder.as_ref().map(|it| it.path().join("program").with_extension(self.extension));
        let mut command = std::process::Command::new(name);
        for word in arguments {
            command
                .arg(file.as_ref().filter(|_| word == "{}").map_or(&**word, |it| it.as_os_str()));
        }
        file.iter().try_for_each(|file| std::fs::write(file, &text))?;
        let mut child = Child::start(&mut command)?;
        if file.is_none() {
            child.send(&text);
        }
        child.close_input();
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
