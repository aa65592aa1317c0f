//! Interpreters that each make one of the mistakes that readers make.
//!
//! Most are one evaluator and one checker, which share only the parser with ours, and which slip
//! where a clause is told to. With no slip they are right, but where they are free to choose they
//! choose otherwise than we do. They have no threads and no continuations as values, so a mistake
//! in those is made by [altering ours](altered).

mod altered;
mod check_classes;
mod check_modules;
mod checker;
mod declarations;
mod expressions;
mod operators;
mod procedures;
mod run;
mod state;
mod tree;
mod types;

pub(crate) use altered::{Alteration, Altered};

use crosscheck::{Interpreter, Reply};
use front::{Result, Source};
use language::Session;
use run::{Run, Stop};
use std::collections::HashMap;
use std::time::Duration;
use tree::{Tree, Word};
use types::Checker;

/// An interpreter of the language of a session.
pub(crate) struct Mistaken<'s> {
    /// Its mistake, in the words of the clause that makes it. With none, it is right.
    pub(crate) slip: Word,
    session: &'s Session,
    /// Most programs are asked again under the next slip.
    trees: HashMap<String, Tree>,
}

impl<'s> Mistaken<'s> {
    pub(crate) fn new(session: &'s Session, slip: Word) -> Self {
        Mistaken { slip, session, trees: HashMap::new() }
    }

    fn tree(&mut self, program: &str) -> Result<&Tree> {
        if !self.trees.contains_key(program) {
            let phrase = self.session.parse(&Source::new("program", program))?;
            self.trees.insert(program.to_owned(), Tree::of(&*phrase));
        }
        Ok(&self.trees[program])
    }
}

impl Interpreter for Mistaken<'_> {
    fn run(&mut self, program: &str, _: Duration) -> Result<Reply> {
        Ok(match Run::new(self.session, self.slip).output_of(self.tree(program)?) {
            Ok(output) => Reply::Output(output),
            Err(Stop::Endless) => Reply::Crash("it ran out of stack".into()),
            Err(_) => Reply::Error("it failed".into()),
        })
    }

    fn has_checker(&mut self, _: Duration) -> Result<bool> {
        Ok(self.session.language().types.is_some())
    }

    fn type_of(&mut self, program: &str, _: Duration) -> Result<Reply> {
        let ty = Checker::new(self.session.grammar(), self.slip).answer(self.tree(program)?);
        Ok(ty.map_or(Reply::Error("it has no type".into()), Reply::Output))
    }

    fn takes_input(&self) -> bool {
        true
    }
}
