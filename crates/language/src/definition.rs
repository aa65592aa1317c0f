//! What a crate says to make a language of its forms.

use crate::{
    Exercise, Globals, Hint, Mistake, Options, Program, Session, Setting, Sources, Tool,
    TypeSystem, Variant,
};
use front::parse::{self, ParseProgram};
use front::sexp::Sexp;
use front::{Error, Grammar, Phrase, Result, Source, print};
use std::rc::Rc;
use values::{Notation, Value};

/// Reads a source as a tree that the tools can walk.
pub type Parser = fn(&Source, &Grammar) -> Result<Rc<dyn Phrase>>;

/// The [`Parser`] of the language whose tree is `E`.
pub fn parser<E: ParseProgram>(source: &Source, grammar: &Grammar) -> Result<Rc<dyn Phrase>> {
    parse::phrase::<E>(source, grammar)
}

/// Translates a program.
type Translator = fn(&Program<'_>) -> Result<Rc<dyn Phrase>>;

/// A language. A [stage](Language::stage) starts with what the one before it hands on.
#[derive(Clone)]
#[non_exhaustive]
pub struct Language {
    /// Its name, which is also its binary's.
    pub name: &'static str,
    /// The extension of its files, without the dot.
    pub extension: &'static str,
    /// What it is, in one line.
    pub about: &'static str,
    /// Its kinds of value, in the plural.
    pub values: Vec<&'static str>,
    /// Its productions, with no exercise on.
    pub grammar: Grammar,
    /// What it does to the grammar once the exercises have amended it.
    pub amend: fn(&mut Grammar),
    /// Its parser.
    pub parser: Parser,
    /// Its initial environment.
    pub globals: Globals,
    /// Its exercises, in the order in which they amend the grammar.
    pub exercises: Vec<Exercise>,
    /// The ways to run it, the default first.
    pub variants: Vec<Variant>,
    /// Whether, once any types are erased, it has only the forms and rules of chapter 3 and
    /// section 4.2. Other crates have more variants for such a language.
    #[doc(hidden)]
    pub is_plain: bool,
    /// Other forms of it, each chosen by a flag.
    pub dialects: Vec<Dialect>,
    /// Its types, if it has any.
    pub types: Option<TypeSystem>,
    /// The numbers that its user may set.
    pub settings: Vec<Setting>,
    /// The commands that are its own.
    pub tools: Vec<Tool>,
    /// Whether an unbound variable is an error before the program runs.
    pub resolves_names: bool,
    /// Its translation, as to lexical addresses, if it has one.
    pub translator: Option<Translator>,
    /// The language of its translations, if they are to be laid out as programs of that.
    pub target: Option<fn() -> Language>,
    /// What the command `ast` prints.
    pub ast: fn(&Session, &Source) -> Result<String>,
    /// How it writes values.
    pub notation: Notation,
    /// Adds to an error whatever it likes. Hints that ask for a change belong in `propose`.
    pub advise: fn(Error, &Mistake<'_>) -> Error,
    /// Its hints for an error, the likeliest first. The session tries them, and shows what works.
    pub propose: fn(&Error, &Mistake<'_>) -> Vec<Hint>,
    /// The value that a test file means by an S-expression, where the language has its own.
    pub literal: fn(&Sexp) -> Option<Value>,
    /// Whether a test file holds its programs as S-expressions, and not as strings.
    pub is_embedded: bool,
    /// Whether a program can reach only those initial bindings that its own text names.
    pub names_its_globals: bool,
    /// A very small program, for `--help`.
    pub example: &'static str,
    /// How to make random programs of it, a part from each stage. None, if it cannot be done.
    pub recipes: Vec<generator::Part>,
    /// The source files of its stages, the earliest first.
    pub sources: Vec<Sources>,
    /// The language as it stood when the last stage before it, or it itself, had added its files.
    pub(crate) last_stage: Option<Rc<Language>>,
}

/// A form of a language that is chosen by `--flag` or `--flag VALUE`.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// The flag, without its dashes.
    pub flag: &'static str,
    /// The flag's value, if it takes one.
    pub value: Option<&'static str>,
    /// What the flag does.
    pub help: &'static str,
    /// The language that it chooses.
    pub language: fn() -> Language,
}

impl Language {
    /// A language with no values, exercises or variants yet.
    pub fn new(
        name: &'static str,
        extension: &'static str,
        about: &'static str,
        grammar: Grammar,
        parser: Parser,
    ) -> Language {
        Language {
            name,
            extension,
            about,
            values: Vec::new(),
            grammar,
            amend: |_| {},
            parser,
            globals: Globals::default(),
            exercises: Vec::new(),
            variants: Vec::new(),
            is_plain: false,
            dialects: Vec::new(),
            types: None,
            settings: Vec::new(),
            tools: Vec::new(),
            resolves_names: false,
            translator: None,
            target: None,
            ast: |session, source| print::ast(&*session.parse(source)?),
            notation: Notation::BOOK,
            advise: |error, _| error,
            propose: |_, _| Vec::new(),
            literal: |_| None,
            is_embedded: false,
            names_its_globals: false,
            example: "1",
            recipes: Vec::new(),
            sources: Vec::new(),
            last_stage: None,
        }
    }

    /// A stage whose tree is `E`. `add_to` is an earlier stage's function of that name, or the
    /// stage's own, and gives it the productions, values and exercises.
    ///
    /// Whatever runs a tree is not handed on: the variants, the type system, the translator, the
    /// dialects and the tools. So a binary holds only what it can run.
    pub fn stage<E: ParseProgram>(
        name: &'static str,
        extension: &'static str,
        about: &'static str,
        add_to: fn(&mut Language),
    ) -> Language {
        let mut language = Language::new(name, extension, about, Grammar::empty(), parser::<E>);
        add_to(&mut language);
        language
    }

    /// As [`stage`](Language::stage), from the whole of the earlier language. The variants of that
    /// are dropped, but stay in the binary.
    ///
    /// It keeps `values`, `grammar`, `globals`, `exercises`, `notation`, `advise`, `propose`,
    /// `names_its_globals`, `example`, `recipes` and `sources`. The other fields are as
    /// [`new`](Language::new) gives them.
    pub fn next_stage<E: ParseProgram>(
        self,
        name: &'static str,
        extension: &'static str,
        about: &'static str,
    ) -> Language {
        Language {
            last_stage: Some(Rc::new(self.clone())),
            values: self.values,
            globals: self.globals,
            exercises: self.exercises,
            notation: self.notation,
            advise: self.advise,
            propose: self.propose,
            names_its_globals: self.names_its_globals,
            example: self.example,
            recipes: self.recipes,
            sources: self.sources,
            ..Language::new(name, extension, about, self.grammar, parser::<E>)
        }
    }

    /// Whether it is [plain](Language::is_plain) as it is written, with no types to erase.
    #[doc(hidden)]
    pub fn is_plain_and_untyped(&self) -> bool {
        self.is_plain && self.types.is_none()
    }

    /// Whether `--variant` takes `name`.
    pub fn has_variant(&self, name: &str) -> bool {
        self.variants.iter().any(|variant| variant.name == name)
    }

    /// Makes `exercise` a part of the language, which needs no switch.
    pub fn build_in(&mut self, exercise: Exercise) {
        self.grammar.switch_on(exercise.number);
        (exercise.amend)(&mut self.grammar);
    }

    /// The value of the program `text`. What it prints goes to standard output.
    pub fn run(&self, text: &str, options: &Options) -> Result<Value> {
        let value =
            Session::new(self, &options.clone().alone())?.run(&Source::new("<program>", text))?;
        Ok(value.unwrap_or(Value::Empty))
    }
}
