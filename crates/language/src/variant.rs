//! Variants: the ways to run one language.

use crate::{Language, Options, SourceFile};
use front::parse::{self, ParseProgram};
use front::{Describe, Grammar, Name, Node, Phrase, Result, Source};
use machine::Machine;
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;
use values::Value;

/// One way to run a language.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// Its name.
    pub name: &'static str,
    /// Its representation, in one line.
    pub about: &'static str,
    /// Whether it resolves names before the program runs.
    pub resolves_names: bool,
    /// Whether it tells the machine's observer of each step.
    pub is_observable: bool,
    /// Whether it [tallies](values::tally) the closures that it builds.
    pub counts_closures: bool,
    /// Whether it has environments, and so links between them to count.
    pub counts_links: bool,
    /// Makes the interpreter for one session, and may fit the machine to it.
    pub start: fn(&mut Machine) -> Box<dyn Interpreter>,
    /// The source file that holds it.
    pub file: &'static str,
    /// The files of the stage whose clauses it runs, if those may not be the language's own.
    pub sources: &'static [SourceFile],
}

impl Variant {
    /// A variant that looks names up as it runs.
    #[track_caller]
    pub fn new(
        name: &'static str,
        about: &'static str,
        start: fn(&mut Machine) -> Box<dyn Interpreter>,
    ) -> Variant {
        let file = std::panic::Location::caller().file();
        Variant {
            name,
            about,
            resolves_names: false,
            is_observable: true,
            counts_closures: true,
            counts_links: true,
            start,
            file,
            sources: &[],
        }
    }

    /// The same, as one that resolves names first.
    pub fn resolving_names(self) -> Variant {
        Variant { resolves_names: true, ..self }
    }

    /// The same, as one that takes no steps that an observer could follow.
    pub fn unobservable(self) -> Variant {
        Variant { is_observable: false, ..self }
    }

    /// The same, as one that has no environments.
    pub fn without_links(self) -> Variant {
        Variant { counts_links: false, ..self }
    }

    /// The same, as one that does not count its closures either.
    pub fn without_counts(self) -> Variant {
        Variant { counts_closures: false, ..self.without_links() }
    }
}

/// What runs the programs of one session. One that keeps no state is just a function.
pub trait Interpreter {
    /// The value of `program`, if it has one: a definition has none.
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>>;
}

impl<F: FnMut(&Program<'_>, &mut Machine) -> Result<Value>> Interpreter for F {
    fn run(&mut self, program: &mut Program<'_>, m: &mut Machine) -> Result<Option<Value>> {
        self(program, m).map(Some)
    }
}

/// A program to run, and what it is to be read and run with.
#[non_exhaustive]
pub struct Program<'a> {
    /// Its text.
    pub source: &'a Source,
    /// The grammar in force.
    pub grammar: &'a Grammar,
    /// The environment that it starts in. A language with definitions adds them here.
    pub globals: &'a mut Globals,
    /// The options of its session.
    pub options: &'a Options,
    /// Whether an unbound variable is an error before the run.
    pub resolves_names: bool,
    /// Its language.
    #[doc(hidden)]
    pub language: &'a Language,
    /// Its tree, if that has been made already.
    pub(crate) prepared: Option<Rc<dyn Phrase>>,
}

impl Program<'_> {
    /// Its tree: the one that is left of it once its types are erased, or else the one that it reads as.
    pub fn tree<E: ParseProgram>(&self) -> Result<Node<E>> {
        self.erased().map_or_else(|| parse::program(self.source, self.grammar), Ok)
    }

    /// The same, for one who does not know the type of the tree.
    #[doc(hidden)]
    pub fn phrase(&self) -> Result<Rc<dyn Phrase>> {
        self.prepared.clone().map_or_else(|| (self.language.parser)(self.source, self.grammar), Ok)
    }

    /// What is left of it once its types are erased, if that is a tree `E`.
    pub fn erased<E: Describe>(&self) -> Option<Node<E>> {
        (self.prepared.clone()? as Rc<dyn Any>).downcast().ok()
    }
}

/// The bindings that a program starts with, in the order in which they are searched.
#[derive(Clone, Debug, Default)]
pub struct Globals {
    bindings: Vec<(Name, Value)>,
    places: FxHashMap<Name, usize>,
    changes: usize,
}

impl Globals {
    /// Gives `name` a new value, or else adds it last, so that no other address moves.
    pub fn bind(&mut self, name: Name, value: Value) {
        self.changes += 1;
        let place = *self.places.entry(name).or_insert(self.bindings.len());
        match self.bindings.get_mut(place) {
            Some((_, old)) => *old = value,
            None => self.bindings.push((name, value)),
        }
    }

    /// How many times a name has been bound.
    pub fn changes(&self) -> usize {
        self.changes
    }

    /// The value of `name`, if it has one.
    #[inline]
    pub fn get(&self, name: Name) -> Option<&Value> {
        self.places.get(&name).map(|&place| &self.bindings[place].1)
    }

    /// The bindings.
    pub fn iter(&self) -> std::slice::Iter<'_, (Name, Value)> {
        self.bindings.iter()
    }

    /// The names.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.bindings.iter().map(|(name, _)| *name)
    }
}

impl FromIterator<(Name, Value)> for Globals {
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(bindings: I) -> Globals {
        let mut globals = Globals::default();
        bindings.into_iter().for_each(|(name, value)| globals.bind(name, value));
        globals
    }
}
