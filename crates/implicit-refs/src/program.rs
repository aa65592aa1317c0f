//! Reading and running a whole program, of this stage or one that is built on it.

use crate::environment::{Env, Variables};
use crate::exercises::statements::{self, Statement};
use crate::journal;
use crate::store::{Location, Store};
use front::Result;
use front::parse::Parse;
use language::{Interpreter, Language, Program, Variant, parser};
use let_lang::variants::value_of_program;
use machine::Machine;
use std::marker::PhantomData;
use values::Value;

/// As [`Language::stage`], for a language whose variables denote locations.
pub fn stage<E: Parse + Variables>(
    name: &'static str,
    extension: &'static str,
    about: &'static str,
    add_to: fn(&mut Language),
) -> Language {
    running::<E>(Language::stage::<E>(name, extension, about, add_to))
}

fn running<E: Parse + Variables>(mut language: Language) -> Language {
    language.parser = |source, grammar| match statements::EXERCISE.is_on(grammar) {
        true => parser::<Statement<E>>(source, grammar),
        false => parser::<E>(source, grammar),
    };
    let about = "a chain of names and their locations (section 4.3)";
    language.variants = vec![Variant::new("list", about, start::<E>)];
    language
}

/// The interpreter for one session of the language whose tree is `E`.
pub fn start<E: Parse + Variables>(_: &mut Machine) -> Box<dyn Interpreter> {
    Box::new(Session::<E>(Store::default(), PhantomData))
}

/// The programs of one session share a store.
struct Session<E>(Store, PhantomData<E>);

impl<E: Parse + Variables> Interpreter for Session<E> {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        self.0.run(program, m, |program, m| match statements::EXERCISE.is_on(program.grammar) {
            true => value_of_program::<Statement<E>, Env>(program, m).map(|_| None),
            false => value_of_program::<E, Env>(program, m).map(Some),
        })
    }
}

impl Store {
    /// Has `evaluate` run `program` with this as the store, and keeps any observer informed.
    pub fn run<T>(
        &mut self,
        program: &mut Program<'_>,
        m: &mut Machine,
        evaluate: impl FnOnce(&Program<'_>, &mut Machine) -> T,
    ) -> T {
        self.during(|| {
            journal::kept(m, |m| {
                locate_globals(program);
                evaluate(program, m)
            })
        })
    }
}

/// Each initial binding gets its location once, so that a `set` lasts until the next program.
fn locate_globals(program: &mut Program<'_>) {
    let new = program.globals.iter().filter(|(_, val)| val.location().is_none());
    for (var, val) in new.cloned().collect::<Vec<_>>() {
        program.globals.bind(var, Location::new(val).denoted());
    }
}

// Only keeps a released function working.
#[doc(hidden)]
pub fn next_stage<E: Parse + Variables>(
    earlier: Language,
    name: &'static str,
    extension: &'static str,
    about: &'static str,
) -> Language {
    let amend = earlier.amend;
    let mut language = running::<E>(earlier.next_stage::<E>(name, extension, about));
    language.amend = amend;
    language
}
