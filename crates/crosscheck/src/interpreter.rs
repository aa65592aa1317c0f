//! The other interpreter, and asking it one question.

use crate::expected::Expected;
use crate::question::{Asking, Question};
use crate::reply::Reply;
use front::{Error, Result};
use std::time::Duration;

/// The interpreter that is being checked.
pub trait Interpreter {
    /// Runs `program`, for at most `timeout`. An error here ends the whole check.
    fn run(&mut self, program: &str, timeout: Duration) -> Result<Reply>;

    /// The same, with the input and the settings that `question` has.
    #[doc(hidden)]
    fn run_question(&mut self, question: &Question, timeout: Duration) -> Result<Reply> {
        self.run(&question.program, timeout)
    }

    /// Whether it can be asked for a type. One that has to be loaded is loaded now.
    #[doc(hidden)]
    fn has_checker(&mut self, _timeout: Duration) -> Result<bool> {
        Ok(false)
    }

    /// What its checker makes of `program`.
    #[doc(hidden)]
    fn type_of(&mut self, _program: &str, _timeout: Duration) -> Result<Reply> {
        Err(Error::usage("it has no checker"))
    }

    /// Whether a program can be given input.
    #[doc(hidden)]
    fn takes_input(&self) -> bool {
        false
    }
}

/// What an interpreter can be asked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    /// For a type.
    pub has_checker: bool,
    /// To run a program that reads.
    pub takes_input: bool,
}

impl Abilities {
    /// Those of `other`. Fails if it does not load.
    pub fn of(other: &mut dyn Interpreter, timeout: Duration) -> Result<Abilities> {
        Ok(Abilities { has_checker: other.has_checker(timeout)?, takes_input: other.takes_input() })
    }

    /// Whether `question` has anything for such an interpreter.
    pub fn suit(&self, question: &Question) -> bool {
        (question.of_run.is_some() || self.has_checker && question.of_check.is_some())
            && (self.takes_input || !question.reads)
    }
}

/// What came of a question.
#[derive(Debug)]
pub enum Answer {
    /// Nothing in it could be asked.
    Unasked,
    /// The last reply, which was right as any before it were.
    Right(Reply),
    /// A wrong one.
    Wrong(Box<Miss>),
}

/// A question, and the wrong reply to it.
#[derive(Clone, Debug)]
pub struct Miss {
    /// The question, with only the part that was missed.
    pub question: Question,
    /// The reply.
    pub reply: Reply,
}

impl Miss {
    /// Whether it was the checker's.
    pub fn is_of_check(&self) -> bool {
        self.question.of_check.is_some()
    }

    /// The right reply.
    pub fn expected(&self) -> &Expected {
        let Question { of_check, of_run, .. } = &self.question;
        of_check.as_ref().or(of_run.as_ref()).unwrap_or(&Expected::Unknown)
    }
}

/// Asks `other` as much of `question` as it can answer, for at most `timeout` a part.
pub fn ask(question: &Question, other: &mut dyn Interpreter, timeout: Duration) -> Result<Answer> {
    let abilities = Abilities::of(other, timeout)?;
    let mut answer = Answer::Unasked;
    if !abilities.suit(question) {
        return Ok(answer);
    }
    let judged = |expected: &Expected, reply, is_of_check| match expected.admits(&reply) {
        true => Answer::Right(reply),
        false => Answer::Wrong(Box::new(Miss {
            question: question.clone().narrowed(is_of_check),
            reply,
        })),
    };
    if let Some(expected) = question.of_check.as_ref().filter(|_| abilities.has_checker) {
        answer = judged(expected, other.type_of(&question.program, timeout)?, true);
        match (question.asking, &answer) {
            (Asking::Both, Answer::Right(_)) | (Asking::Either, Answer::Wrong(_)) => {}
            _ => return Ok(answer),
        }
    }
    if let Some(expected) = &question.of_run {
        answer = judged(expected, other.run_question(question, timeout)?, false);
    }
    Ok(answer)
}
