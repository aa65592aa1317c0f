//! The book's own interpreters, which come with Racket.

use serde_json::Value;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

/// One of them, running.
pub struct Book {
    racket: Child,
    answers: BufReader<ChildStdout>,
}

/// What it made of a program.
#[derive(Debug)]
pub struct Answer {
    /// The tree, if it got that far.
    pub tree: Option<String>,
    /// The value as we print it, or the kind of error: `syntax error`, say.
    pub result: String,
    /// The time spent in evaluation alone.
    pub seconds: f64,
}

impl Book {
    /// Starts the interpreter for `stage`.
    pub fn open(stage: &str) -> Book {
        let mut command = Command::new("racket");
        command.arg(crate::root().join("tests/racket/book.rkt")).arg(stage);
        let mut racket = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("racket is installed");
        Book { answers: BufReader::new(racket.stdout.take().expect("it is piped")), racket }
    }

    /// Runs a program, which must end.
    pub fn run(&mut self, program: &str) -> Answer {
        let input = self.racket.stdin.as_mut().expect("it is piped");
        writeln!(input, "{}", Value::from(program)).expect("racket is listening");
        let mut line = String::new();
        self.answers.read_line(&mut line).expect("racket answers");
        let answer: Value = serde_json::from_str(&line).expect("the answer is JSON");
        Answer {
            tree: answer["tree"].as_str().map(str::to_owned),
            result: answer["result"].as_str().expect("there is a result").to_owned(),
            seconds: answer["seconds"].as_f64().unwrap_or_default(),
        }
    }
}

impl Drop for Book {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.racket.wait();
    }
}
