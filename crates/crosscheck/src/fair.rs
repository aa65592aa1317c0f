//! Which programs are fair: those on which every right interpreter gives the same answer.

use crate::watch::Watch;
use crate::words::forms_of;
use crate::{Asking, Expected, INPUT, Programs, Question};
use front::scopes::Scopes;
use front::{Error, ErrorKind, Name, Phrase, Result, Source};
use generator::{Probe, Tried, ValuesByPlace};
use language::{Options, Session};
use machine::Output;
use std::cell::RefCell;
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
}

impl Test {
    /// What is expected, as a test list writes it: `7`, `#t` or `error`.
    pub fn answer(&self) -> String {
        self.expected.as_ref().map_or("error".to_owned(), Value::to_string)
    }

    pub(crate) fn of_run(&self) -> Expected {
        match &self.expected {
            Ok(_) => {
                Expected::Value { spellings: vec![self.answer()], printed: self.output.clone() }
            }
            Err(error) => Expected::Error(error.message().to_owned()),
        }
    }

    fn is_like(&self, other: &Test) -> bool {
        self.answer() == other.answer() && self.output == other.output
    }
}

/// All that is known of a fair program.
pub(crate) struct Fair {
    pub(crate) question: Question,
    /// Its run, if that is fair. One that is aimed at the checker may have only a fair type.
    pub(crate) test: Option<Test>,
    pub(crate) values: ValuesByPlace,
}

impl Programs {
    /// `program`, if its run is fair; or where it `is_of_types`, if its check is.
    pub(crate) fn fair(
        &self,
        aim: &'static str,
        is_of_types: bool,
        program: String,
    ) -> Option<Fair> {
        let source = Source::new("program", &program);
        let tree = self.session.parse_quietly(&source).ok()?;
        let scopes = self.scopes_if_fair(&*tree)?;
        if self.has_a_word_left_out(&*tree, &source) {
            return None;
        }
        let style = self.recipes.style;
        let ty = self.session.language().types.map(|_| self.session.type_to_text(&source));
        let ty = ty.filter(|ty| ty.as_ref().err().is_none_or(|it| self.is_fair_error(it, &source)));
        // A reader's run may check the types or not. Unless the style says, that must not matter.
        let [checked, unchecked] = [false, true].map(|is_unchecked| {
            let applies = self.session.language().types.is_some() || !is_unchecked;
            applies.then(|| self.run_in_every_way(aim, &source, is_unchecked))
        });
        let (mut test, mut values) = checked.flatten().unzip();
        let check_matters = unchecked.is_some_and(|unchecked| {
            let (other, its_values) = unchecked.unzip();
            values = its_values.or(values.take());
            !test.as_ref().zip(other).is_some_and(|(test, other)| test.is_like(&other))
        });
        test.take_if(|_| (check_matters || is_of_types) && !style.checks_types);
        if if is_of_types { ty.is_none() } else { test.is_none() } {
            return None;
        }

        let values = values.unwrap_or_default();
        let translation = self.session.language().target.map(|_| self.session.translate(&source));
        let tried = Tried {
            tree: &*tree,
            translation: translation.as_ref().and_then(|it| it.as_deref().ok()),
            scopes: &scopes,
            error: (ty.as_ref().and_then(|ty| ty.as_ref().err()))
                .or(test.as_ref().and_then(|test| test.expected.as_ref().err())),
            values: &values,
        };
        let departure = self.recipes.departures.iter().find(|it| it.aim == aim);
        let departure = departure.or(self.recipes.departures.iter().find(|it| (it.is_in)(&tried)));
        if departure.is_some() && !style.departs {
            return None;
        }
        let question = Question {
            topic: aim.to_owned(),
            of_run: test.as_ref().map(Test::of_run),
            of_check: ty.map(|ty| {
                ty.map_or_else(|error| Expected::Error(error.message().to_owned()), Expected::Type)
            }),
            asking: if check_matters || is_of_types { Asking::Check } else { Asking::Both },
            reads: self.words_of(&source).any(|word| word == Self::READ),
            forms: forms_of(&*tree),
            departure: departure.map(|it| it.about),
            aim: Some(aim),
            program,
            ..Question::default()
        };
        Some(Fair { question, test, values })
    }

    /// A reader may count a time slice another way. So unless one is set, it must not matter.
    fn run_in_every_way(
        &self,
        aim: &'static str,
        source: &Source,
        is_unchecked: bool,
    ) -> Option<(Test, ValuesByPlace)> {
        let mut options = self.session.options().clone().max_steps(MAX_CALLS).max_memory(16 << 20);
        (options.variant, options.is_unchecked) = (None, is_unchecked);
        let (test, values) = self.run(aim, source, &options)?;
        let open =
            self.session.language().settings.iter().filter(|it| options.setting(it.name).is_none());
        open.flat_map(|setting| TRIED.map(|n| options.clone().set(setting.name, n)))
            .all(|options| self.run(aim, source, &options).is_some_and(|it| it.0.is_like(&test)))
            .then_some((test, values))
    }

    fn run(
        &self,
        aim: &'static str,
        source: &Source,
        options: &Options,
    ) -> Option<(Test, ValuesByPlace)> {
        let mut session = Session::new(self.session.language(), options).ok()?;
        let values = Rc::<RefCell<_>>::default();
        session.isolate(Output::captured());
        session.machine().input = Some(Box::new(INPUT.as_bytes()));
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
            Err(error) => self.is_fair_error(error, source),
        };
        let program = source.text().to_owned();
        is_fair.then(|| (Test { aim, program, expected, output }, values.take()))
    }

    fn is_fair_error(&self, error: &Error, source: &Source) -> bool {
        match error.kind() {
            _ if self.recipes.style.no_errors => false,
            ErrorKind::Unbound => {
                error.span().is_some_and(|span| Probe::UNBOUND.contains(&source.slice(span)))
            }
            kind => !matches!(kind, ErrorKind::Limit | ErrorKind::Usage | ErrorKind::Syntax),
        }
    }

    /// Its scopes, unless it leaves free a name that a reader may have bound.
    fn scopes_if_fair(&self, tree: &dyn Phrase) -> Option<Scopes> {
        let operators = self.session.globals().iter().filter(|(_, it)| it.integer().is_none());
        let names = operators.map(|(name, _)| *name).chain(self.integers.iter().copied());
        let scopes = Scopes::of(tree, names.chain(Probe::UNBOUND.map(Name::new))).ok()?;
        // A method does not see the initial environment.
        let is_meant = |name: Name| Probe::UNBOUND.contains(&name.as_str());
        let is_closed = scopes.unbound().all(|it| it.name.is_some_and(is_meant));
        is_closed.then_some(scopes)
    }
}
