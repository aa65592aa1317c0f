//! A language with its options settled, ready to run programs.

mod reading;
mod rewriting;
mod types;

use crate::own_forms::{OwnForms, Pending};
use crate::{Exercise, Globals, Interpreter, Language, Options, Program, Variant, advice, aliases};
use front::lex::{self, Class};
use front::{Error, ErrorKind, Grammar, Name, Result, Source, Span, listed};
use machine::{Machine, Output};
use resources::memory;
use std::rc::Rc;
use typing::{GlobalTypes, Type};
use values::Value;

/// Runs programs one after another. They share their definitions and their store.
///
/// Every method keeps to the memory limit, and gives errors that have their source and hints.
pub struct Session {
    language: Language,
    options: Options,
    exercises: Vec<Exercise>,
    grammar: Grammar,
    own_forms: Option<OwnForms>,
    variant: Variant,
    globals: Globals,
    /// Their types, in a language that has them.
    global_types: Rc<GlobalTypes>,
    machine: Machine,
    /// After all that holds values, so that it is dropped last and can tidy up.
    interpreter: Box<dyn Interpreter>,
    /// What has been run. A procedure from any of these may fail later.
    sources: Vec<Source>,
    /// The memory that was in use before the session, which its limit leaves out.
    baseline: usize,
}

impl Session {
    /// Starts a session, or says why the options make no sense for `language`.
    pub fn new(language: &Language, options: &Options) -> Result<Session> {
        Session::start(language, options)
            .map_err(|error| rewriting::with_missing_exercise(error, language, options))
    }

    fn start(language: &Language, options: &Options) -> Result<Session> {
        language.check_settings(options)?;
        let exercises = language.exercises_for(&options.switches)?;
        let mut grammar = language.grammar_with(&exercises);
        let variant = variant_of(language, options.variant.as_deref())?;
        // A primitive stays, as it is a part of the language.
        let stays =
            |(_, value): &&(Name, Value)| !options.starts_empty || value.integer().is_none();
        let mut globals: Globals = language.globals.iter().filter(stays).cloned().collect();
        let pending = Pending::read(language, options, &mut grammar)?;
        let (running, wide) =
            pending.as_ref().map_or((&exercises, &grammar), |it| (&it.exercises, &it.wide));
        running.iter().for_each(|exercise| (exercise.bind)(wide, &mut globals));
        for pair in &options.aliases {
            aliases::add(pair, language, &mut grammar, &globals)?;
        }
        let initial =
            globals.names().chain(options.bindings.iter().map(|(name, _)| Name::new(name)));
        let own_forms =
            pending.map(|it| it.finish(language, &mut grammar, initial.collect())).transpose()?;
        let mut global_types = GlobalTypes::default();
        for (name, value) in globals.iter().filter(|_| language.types.is_some()) {
            global_types.bind(*name, types::of_value(value));
        }
        let mut machine = Machine::new(options.limits.clone());
        machine.notation = language.notation;
        let mut session = Session {
            interpreter: (variant.start)(&mut machine),
            language: language.clone(),
            options: options.clone(),
            sources: Vec::new(),
            global_types: Rc::new(global_types),
            baseline: memory::in_use(),
            exercises,
            grammar,
            own_forms,
            variant,
            globals,
            machine,
        };
        if language.resolves_names {
            session.require_lexical_scope(language.name)?;
        } else if variant.resolves_names {
            session.require_lexical_scope(&format!("the variant `{}`", variant.name))?;
        }
        for (name, value) in &options.bindings {
            session.define(session.name(name)?, value.clone().into());
        }
        Ok(session)
    }

    /// Says that the next program is its only one. A compiler can then assume more.
    #[doc(hidden)]
    pub fn expect_one_program(&mut self) {
        self.options.is_alone = self.sources.is_empty();
    }

    /// Runs a program, and gives its value if it has one. Any types are checked first.
    pub fn run(&mut self, source: &Source) -> Result<Option<Value>> {
        self.run_defining(source, None)
    }

    /// The same. If there is a `name`, it is then bound to the value, and has its type.
    pub fn run_defining(&mut self, source: &Source, name: Option<Name>) -> Result<Option<Value>> {
        let (prepared, ty) = self.checked(source)?;
        self.sources.push(source.clone());
        self.machine.reset_calls();
        let mut named = self.globals_named_in(source);
        let changes = named.as_ref().map(Globals::changes);
        let Session {
            grammar, own_forms, globals, interpreter, machine, options, language, ..
        } = self;
        let grammar = own_forms.as_ref().map_or(&*grammar, |own| &own.wide);
        let globals = named.as_mut().unwrap_or(globals);
        let resolves_names = language.resolves_names;
        let mut program =
            Program { source, grammar, globals, options, resolves_names, language, prepared };
        let limit = machine.limits().max_memory;
        let result =
            memory::limited(self.baseline, limit, || interpreter.run(&mut program, machine));
        drop(program);
        // An interpreter may have made definitions of its own.
        let changed = named.iter().filter(|named| Some(named.changes()) != changes);
        changed
            .flat_map(Globals::iter)
            .for_each(|(name, value)| self.globals.bind(*name, value.clone()));
        match (&result, name) {
            (Err(error), _) if error.kind() == ErrorKind::Syntax => drop(self.sources.pop()),
            (Ok(Some(value)), Some(name)) => self.bind(name, value.clone(), ty),
            _ => {}
        }
        self.guarded(source, || result)
    }

    /// Runs a program, and gives its value as the language writes it.
    pub fn run_to_text(&mut self, source: &Source) -> Result<Option<String>> {
        let value = self.run(source)?;
        self.guarded(source, || value.map(|value| self.machine.notation.show(&value)).transpose())
    }

    /// After very many definitions, a run starts with only those that it can reach. Otherwise each
    /// run would cost as much as all the definitions, and each closure would keep them all.
    fn globals_named_in(&self, source: &Source) -> Option<Globals> {
        const MANY: usize = 64;
        let is_watched = self.machine.observer.is_some();
        if self.globals.iter().len() <= MANY
            || !self.language.names_its_globals
            || self.binds_dynamically()
            || is_watched
            || !self.options.forms.is_empty()
        {
            return None;
        }
        let words =
            lex::tokens(source, &self.grammar).filter(|token| token.class == Class::Identifier);
        let names = words.map(|word| {
            Name::new(&lex::plain_text(self.grammar.unaliased(source.slice(word.span))))
        });
        Some(names.filter_map(|name| Some((name, self.globals.get(name)?.clone()))).collect())
    }

    /// The source that holds `span`, if this session has run it.
    pub fn source_of(&self, span: Span) -> Option<&Source> {
        self.sources.iter().rfind(|source| source.holds(span))
    }

    /// A session in which to try a hint. It has this one's names, though not all their values.
    pub(crate) fn like(&self, language: &Language, mut options: Options) -> Option<Session> {
        options.is_alone = false;
        options.variant.take_if(|name| !language.has_variant(name));
        let mut other = Session::new(language, &options).ok()?;
        let own = self.globals.names().filter(|name| self.language.globals.get(*name).is_none());
        own.for_each(|name| other.globals.bind(name, Value::Empty));
        Some(other)
    }

    /// Does `work` on `source` within the memory limit, and gives its error a source and hints.
    pub fn guarded<T>(&self, source: &Source, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let work = || work().map_err(|error| self.explained(error, source));
        memory::limited(self.baseline, self.machine.limits().max_memory, work)
    }

    /// `error`, which was met in the work on `source`, with its source and its hints.
    pub fn explained(&self, error: Error, source: &Source) -> Error {
        let is_of_program = !matches!(error.kind(), ErrorKind::Usage | ErrorKind::Output(_));
        if !is_of_program || error.source_text().is_some() {
            return error;
        }
        let (error, is_of_a_right_side) = self.as_written(error, source);
        let error = self.sources.iter().fold(error.in_source(source), Error::in_source);
        if is_of_a_right_side { error } else { advice::on(error, self, source, None) }
    }

    /// `text` as a name, if a program could use it as one.
    pub fn name(&self, text: &str) -> Result<Name> {
        let source = Source::new("name", text);
        let classes: Vec<Class> = lex::tokens(&source, &self.grammar).map(|t| t.class).collect();
        if classes == [Class::Identifier] {
            Ok(Name::new(lex::plain_text(text).trim_matches(lex::is_space)))
        } else {
            Err(Error::usage(format!("`{text}` cannot name a variable in {}", self.language.name)))
        }
    }

    /// Binds `name` for the programs that are run from now on. To a type checker it is bound only
    /// if `value` is an integer or a boolean: see [`run_defining`](Session::run_defining).
    pub fn define(&mut self, name: Name, value: Value) {
        self.bind(name, value, None);
    }

    fn bind(&mut self, name: Name, value: Value, ty: Option<Type>) {
        if self.language.types.is_some() {
            Rc::make_mut(&mut self.global_types).bind(name, ty.or_else(|| types::of_value(&value)));
        }
        self.globals.bind(name, value);
    }

    /// Its language.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The options that it was started with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Whether a name's meaning depends on the caller.
    pub fn binds_dynamically(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.binds_dynamically)
    }

    /// The exercises that are on.
    pub fn exercises(&self) -> &[Exercise] {
        &self.exercises
    }

    /// The grammar in force.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Its variant.
    pub fn variant(&self) -> &Variant {
        &self.variant
    }

    /// The bindings that the next program starts with.
    pub fn globals(&self) -> &Globals {
        &self.globals
    }

    /// Its machine, which has the store, the input and output, and the observer.
    pub fn machine(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// Keeps its programs off the standard streams: they print to `output`, have no input, and
    /// their log is dropped.
    pub fn isolate(&mut self, output: Output) {
        self.machine.output = output;
        self.machine.log = Output::discarded();
        self.machine.input = Some(Box::new(std::io::empty()));
    }

    /// Refuses dynamic binding to `who`, which resolves names before running.
    pub fn require_lexical_scope(&self, who: &str) -> Result<()> {
        match self.exercises.iter().find(|exercise| exercise.binds_dynamically) {
            Some(exercise) => Err(Error::usage(format!(
                "{who} resolves names before running, but under {exercise} \
                 a name's meaning depends on the caller"
            ))),
            None => Ok(()),
        }
    }
}

fn variant_of(language: &Language, name: Option<&str>) -> Result<Variant> {
    let found =
        language.variants.iter().find(|variant| name.is_none_or(|name| name == variant.name));
    found.copied().ok_or_else(|| {
        let names = listed(language.variants.iter().map(|v| format!("`{}`", v.name)), "and");
        Error::usage(format!("{} has no variant `{}`", language.name, name.unwrap_or_default()))
            .with_help(format!("it has {names}"))
    })
}
