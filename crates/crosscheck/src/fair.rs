//! Which programs are fair: those on which every right interpreter gives the same answer.

use crate::Programs;
use front::scopes::Scopes;
use front::{Error, ErrorKind, Name, Phrase, Result, Source, Span, lex};
use generator::Probe;
use language::Session;
use machine::{Entry, Event, Observer, Output};
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use values::{Notation, Value};

/// Few enough that no interpreter runs out of stack.
const MAX_CALLS: u64 = 60;
/// What fits in the narrowest integers in common use, which have 31 bits.
const SMALL: Range<i64> = -(1 << 29)..1 << 29;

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
    pub fn test(&self, aim: &'static str, program: String) -> Option<Test> {
        let (source, style) = (Source::new("program", &program), self.recipes.style);
        let tree = self.session.parse_quietly(&source).ok()?;
        if !self.keeps_to_the_book(&*tree, &source) {
            return None;
        }
        let mut options = self.session.options().clone().max_steps(MAX_CALLS).max_memory(16 << 20);
        options.variant = None;
        let mut session = Session::new(self.session.language(), &options).ok()?;
        let values = Rc::<RefCell<_>>::default();
        let machine = session.machine();
        (machine.output, machine.log) = (Output::captured(), Output::discarded());
        machine.input = Some(Box::new(std::io::empty()));
        machine.observer = Some(Box::new(Watch {
            awaited: Vec::new(),
            values: values.clone(),
            arbitrary: self.recipes.arbitrary.clone(),
            discarding: self.recipes.discarding.clone(),
            large_integers: style.large_integers,
        }));
        let result = session.run(&source).transpose();
        let mut output = session.machine().output.take();
        // The last line of a program that has no value stands for one.
        let expected = result.or_else(|| {
            let last = output.split_off(output.trim_end().rfind('\n').map_or(0, |at| at + 1));
            Value::read(last.trim()).map(Ok)
        })?;
        let is_fair = match &expected {
            Ok(value) => matches!(value, Value::Bool(_)) || value.integer().is_some(),
            Err(_) if style.no_errors => false,
            Err(error) => match error.kind() {
                ErrorKind::Unbound => Probe::UNBOUND.contains(&source.slice(error.span()?)),
                kind => !matches!(kind, ErrorKind::Limit | ErrorKind::Usage | ErrorKind::Syntax),
            },
        };
        is_fair.then(|| Test { aim, program, expected, output, values: values.take() })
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

/// Stops a run that depends on a large integer or an arbitrary value.
struct Watch {
    /// For each value that is awaited, the expressions that will have it, the innermost last.
    awaited: Vec<Vec<(Span, &'static str)>>,
    values: Rc<RefCell<HashMap<Range<usize>, Value>>>,
    arbitrary: Vec<&'static str>,
    discarding: Vec<&'static str>,
    large_integers: bool,
}

impl Watch {
    fn is_at(&self, productions: &[&str]) -> bool {
        let innermost = self.awaited.last().and_then(|exps| exps.last());
        innermost.is_some_and(|(_, production)| productions.contains(production))
    }
}

impl Observer for Watch {
    fn observe(&mut self, event: Event<'_>, _: Notation) -> Result<()> {
        match event {
            Event::Enter { entry, exp, .. } => {
                if matches!(entry, Entry::Operand | Entry::AwaitedCall) {
                    self.awaited.push(Vec::new());
                }
                let entered = (exp.span(), exp.form().production().name);
                self.awaited.last_mut().into_iter().for_each(|exps| exps.push(entered));
            }
            Event::Return(value) => {
                let is_arbitrary = self.is_at(&self.arbitrary);
                let exps = self.awaited.pop().unwrap_or_default();
                let is_small = matches!(value, Value::Int(n) if SMALL.contains(n));
                let is_large = value.integer().is_some() && !is_small && !self.large_integers;
                if is_large || is_arbitrary && !self.is_at(&self.discarding) {
                    return Err(Error::usage("this is no fair test"));
                }
                let places = exps.into_iter().map(|(span, _)| (span.bytes(), value.clone()));
                self.values.borrow_mut().extend(places);
            }
            _ => {}
        }
        Ok(())
    }
}
