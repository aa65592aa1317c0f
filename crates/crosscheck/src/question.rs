//! One program, and what is asked about it. It is plain text, so that threads can share it.

use crate::expected::Expected;

/// The input of a program that reads.
pub const INPUT: &str = "71\n0\n64\n93\n85\n77\n";

/// A program for another interpreter.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Question {
    /// What it is about.
    pub topic: String,
    /// Its name and place, if it is from a file of tests.
    pub name: Option<String>,
    /// Its text.
    pub program: String,
    /// What its run should give.
    pub of_run: Option<Expected>,
    /// What a checker should make of it.
    pub of_check: Option<Expected>,
    /// How those two go together.
    pub asking: Asking,
    /// Whether it is to be given [`INPUT`].
    pub reads: bool,
    /// Its own values for the language's settings, such as a time slice, if it has any.
    pub settings: Vec<u64>,
    /// The productions that it uses, if we can read it.
    pub forms: Vec<&'static str>,
    /// Why a right interpreter may differ on it, if one may.
    pub departure: Option<&'static str>,
    /// The aim of the recipe that wrote it, if the result is ours. Only then can it be shrunk.
    pub aim: Option<&'static str>,
}

/// What is asked of an interpreter that has a checker. One that has none only runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Asking {
    /// The check, and then the run.
    #[default]
    Both,
    /// The check alone.
    Check,
    /// The check, and the run only if the check is not as expected.
    Either,
}

impl Question {
    /// The program of a file, with nothing expected yet.
    pub fn written(topic: &str, name: String, program: &str) -> Question {
        let (topic, name, program) = (topic.to_owned(), Some(name), program.to_owned());
        Question { topic, name, program, ..Question::default() }
    }

    /// The same, for the checker alone or else for the run alone.
    pub(crate) fn narrowed(self, is_of_check: bool) -> Question {
        match is_of_check {
            true => Question { of_run: None, asking: Asking::Check, ..self },
            false => Question { of_check: None, ..self },
        }
    }
}
