//! Which programs are fair: those on which every right interpreter gives the same answer.

use crate::Programs;
use crate::watch::Watch;
use front::scopes::Scopes;
use front::{ErrorKind, Name, Phrase, Result, Source, lex};
use generator::Probe;
use language::{Options, Session};
use machine::Output;
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use values::Value;

/// Few enough that no interpreter runs out of stack.
const MAX_CALLS: u64 = 60;
/// The values that a setting is tried with.
const TRIED: [u64; 6] = [1, 2, 3, 5, 8, 13];

/// A fair program, and what ours makes of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Test {
    /// What it is aimed at, in a word or a few joined by dashes.
    pub aim: &'static str,
    /// Its text, on one line.
    pub program: String,
    /// An integer, a boolean, or the error.
    pub expected: Result<Value>,
    /// What it prints on the way.
    pub output: String,
    /// A value that each evaluated expression had, by its place in the text.
    pub(crate) values: HashMap<Range<usize>, Value>,
}

impl Test {
    /// What is expected, as a test list writes it: `7`, `#t` or `error`.
    pub fn answer(&self) -> String {
        self.expected.as_ref().map_or("error".to_owned(), Value::to_string)
    }
}

impl Programs {
    /// `program` as a test, if it is fair.
    pub(crate) fn test(&self, aim: &'static str, program: String) -> Option<Test> {
        let source = Source::new("program", &program);
        let tree = self.session.parse_quietly(&source).ok()?;
        if !self.keeps_to_the_book(&*tree, &source) {
            return None;
        }
        let mut options = self.session.options().clone().max_steps(MAX_CALLS).max_memory(16 << 20);
        options.variant = None;
        let test = self.run(aim, &source, &options)?;
        // A reader may count a time slice another way. So unless one is set, it must not matter.
        let open =
            self.session.language().settings.iter().filter(|it| options.setting(it.name).is_none());
        // Likewise it may check no types.
        let is_open = self.session.language().types.is_some() && !self.recipes.style.checks_types;
        let mut other_way = options.clone();
        other_way.is_unchecked ^= true;
        let others = open.flat_map(|setting| TRIED.map(|n| options.clone().set(setting.name, n)));
        let is_alike = |other: Test| other.answer() == test.answer() && other.output == test.output;
        others
            .chain(is_open.then_some(other_way))
            .all(|options| self.run(aim, &source, &options).is_some_and(is_alike))
            .then_some(test)
    }

    fn run(&self, aim: &'static str, source: &Source, options: &Options) -> Option<Test> {
        let mut session = Session::new(self.session.language(), options).ok()?;
        let values = Rc::<RefCell<_>>::default();
        session.isolate(Output::captured());
        session.machine().observer = Some(Box::new(Watch::new(&self.recipes, values.clone())));
        let result = session.run(source).transpose();
        let mut output = session.machine().output.take();
        // The last line of a program that has no value stands for one.
        let expected = result.or_else(|| {
            let last = output.split_off(output.trim_end().rfind('\n').map_or(0, |at| at + 1));
            Value::read(last.trim()).map(Ok)
        })?;
        let is_fair = match &expected {
            Ok(value) => matches!(value, Value::Bool(_)) || value.integer().is_some(),
            Err(_) if self.recipes.style.no_errors => false,
            Err(error) => match error.kind() {
                ErrorKind::Unbound => Probe::UNBOUND.contains(&source.slice(error.span()?)),
                kind => !matches!(kind, ErrorKind::Limit | ErrorKind::Usage | ErrorKind::Syntax),
            },
        };
        is_fair.then(|| Test {
            aim,
            program: source.text().to_owned(),
            expected,
            output,
            values: values.take(),
        })
    }

    /// Whether it has no word that the book does not ask for, nor a name that a reader may have bound.
    fn keeps_to_the_book(&self, tree: &dyn Phrase, source: &Source) -> bool {
        let grammar = self.session.grammar();
        let mut words =
            lex::tokens(source, grammar).map(|it| grammar.unaliased(source.slice(it.span)));
        if words.any(|word| self.recipes.extras.contains(&word)) {
            return false;
        }
        let operators = self.session.globals().iter().filter(|(_, it)| it.integer().is_none());
        let names = operators.map(|(name, _)| *name).chain(self.integers.iter().copied());
        let scopes = Scopes::of(tree, names.chain(Probe::UNBOUND.map(Name::new)));
        scopes.is_ok_and(|scopes| scopes.unbound().next().is_none())
    }
}
