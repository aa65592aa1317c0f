//! The book's own interpreters, which come with Racket.

use crosscheck::{Interpreter, Racket, Reply};
use serde_json::Value;
use std::time::Duration;

/// One of them, running.
pub struct Book {
    racket: Racket,
    stage: String,
}

/// What it made of a program.
#[derive(Debug)]
pub struct Answer {
    /// The tree, if it got that far.
    pub tree: Option<String>,
    /// The value as we print it, or the kind of error: `syntax error`, say.
    pub result: String,
    /// Its type, or `error`, in a language that has types. The run does not depend on it.
    pub ty: Option<String>,
    /// What it printed.
    pub output: String,
    /// The time spent in evaluation alone.
    pub seconds: f64,
}

impl Book {
    /// Starts the interpreter for `stage`, after whose name may come a time slice.
    pub fn open(stage: &str) -> Book {
        let racket = Racket::new(&crate::root().join("tests/racket/book.rkt"), Default::default());
        Book { racket: racket.expect("the module is there"), stage: stage.to_owned() }
    }

    /// Runs a program, which must end within two minutes.
    pub fn run(&mut self, program: &str) -> Answer {
        let reply =
            self.racket.run(&format!("{}\n{program}", self.stage), Duration::from_secs(120));
        let Ok(Reply::Output(line)) = reply else { panic!("{reply:?} for {program}") };
        let answer: Value = serde_json::from_str(&line).expect("the answer is JSON");
        Answer {
            tree: answer["tree"].as_str().map(str::to_owned),
            result: answer["result"].as_str().expect("there is a result").to_owned(),
            ty: answer["type"].as_str().map(str::to_owned),
            output: answer["output"].as_str().unwrap_or_default().to_owned(),
            seconds: answer["seconds"].as_f64().unwrap_or_default(),
        }
    }
}
