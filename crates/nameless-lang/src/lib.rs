//! NAMELESS (sections 3.6 and 3.7): LETREC, translated to lexical addresses and run without names.
//!
//! ```
//! assert_eq!(nameless_lang::run("let y = 37 in -(y,x)")?.to_string(), "27");
//! assert_eq!(nameless_lang::translate("let y = 37 in -(y,x)")?, "%let 37 in -(%lexref 0, %lexref 3)");
//! # Ok::<(), nameless_lang::Error>(())
//! ```
//!
//! Read [`syntax`], [`translator`], [`environment`] and [`eval`].

pub mod analysis;
pub mod environment;
pub mod eval;
pub mod exercises;
pub mod syntax;
pub mod translator;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use environment::NamelessEnvironment;
use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form, Rebuild, Source, print};
use language::Dialect;
use letrec_lang::Letrec;
use machine::{Eval, Machine, Next};
use syntax::{Exp, Tree};
use translator::{Translate, Translator};

/// The value of a program, translated and then run.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// A program's translation, as text.
pub fn translate(text: &str) -> Result<String> {
    let session = Session::new(&language(), &Options::new())?;
    print::unparse(&*session.translate(&Source::new("<program>", text))?)
}

/// The language NAMELESS. Its source is LETREC's.
pub fn language() -> Language {
    let about = "NAMELESS (sections 3.6, 3.7): LETREC, translated to lexical addresses";
    let mut language =
        letrec_lang::language().next_stage::<Letrec>("nameless-lang", "nameless", about);
    language.resolves_names = true;
    language.translator =
        Some(|program| Ok(translator::translation_of_program::<Letrec, Nameless>(program)?));
    language.ast = |session, source| print::ast(&*session.translate(source)?);
    language.variants = variants::all::<Letrec, Nameless>();
    let help = "Read the program as already translated: %lexref, %let, %lexproc";
    language.dialects =
        vec![Dialect { flag: "translated", value: None, help, language: translated }];
    language
}

/// NAMELESS, for programs that are written in the translated form.
pub fn translated() -> Language {
    let mut language = language();
    language.grammar.scanner = syntax::scan;
    language.amend = syntax::amend;
    language.parser = language::parser::<Nameless>;
    language.advise = syntax::advise;
    language
}

/// A nameless expression. No name can occur in one.
pub struct Nameless(pub Exp<Nameless>);

impl Translate<Nameless> for Letrec {
    fn translate(&self, translator: &Translator) -> Result<Nameless> {
        translator::translation_of(&self.0, translator).map(Nameless)
    }
}

impl Tree for Nameless {
    fn new(exp: Exp<Nameless>) -> Nameless {
        Nameless(exp)
    }

    fn as_exp(&self) -> Option<&Exp<Nameless>> {
        Some(&self.0)
    }

    fn map(&self, f: &mut Rebuild<Nameless, Nameless>) -> Result<Nameless> {
        self.0.map(f).map(Nameless)
    }
}

impl Parse for Nameless {
    fn parse(input: Input<'_>) -> Parsed<'_, Nameless> {
        syntax::parse(input).map(|(rest, exp)| (rest, Nameless(exp)))
    }
}

impl Describe for Nameless {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}

impl<Env: NamelessEnvironment<Nameless>> Eval<Env> for Nameless {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Nameless, Env>> {
        eval::value_of(&self.0, env, m)
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env) -> Option<Value> {
        eval::shortcut::<LEAF, _, _>(&self.0, env)
    }
}
