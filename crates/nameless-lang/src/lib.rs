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
mod code;
pub mod environment;
pub mod eval;
pub mod exercises;
mod productions;
mod recipes;
mod sources;
pub mod syntax;
mod translated;
pub mod translator;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use environment::NamelessEnvironment;
use front::{Rebuild, Source, print};
use language::{Dialect, Variant};
use letrec_lang::Letrec;
use syntax::{Exp, Tree};
use translator::{Senv, Translate};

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
        Language::stage::<Letrec>("nameless-lang", "nameless", about, letrec_lang::add_to);
    language.resolves_names = true;
    language.translator =
        Some(|program| Ok(translator::translation_of_program::<Letrec, Nameless>(program)?));
    language.ast = |session, source| print::ast(&*session.translate(source)?);
    language.recipes.push(recipes::add);
    language.variants = own_variants();
    language.is_plain = true;
    let help = "Read the program as `translate` writes it";
    language.dialects =
        vec![Dialect { flag: "translated", value: None, help, language: translated }];
    language.add_sources(sources::FILES);
    language
}

/// Its variants. They can run the programs of the earlier stages too.
pub fn own_variants() -> Vec<Variant> {
    variants::all::<Letrec, Nameless>()
}

/// NAMELESS, for programs that are written in the translated form.
pub fn translated() -> Language {
    let mut language = language();
    language.grammar.scanner = translated::scan;
    language.amend = translated::amend;
    language.names_its_globals = false;
    language.recipes.clear();
    language.parser = language::parser::<Nameless>;
    language
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A nameless expression. No name can occur in one.
    pub struct Nameless(Exp<Nameless>): syntax::parse, Exp::describe, eval::value_of
    where Env: NamelessEnvironment<Nameless>
}

impl Translate<Nameless> for Letrec {
    fn translate(&self, senv: &Senv) -> Result<Nameless> {
        translator::translation_of(&self.0, senv).map(Nameless)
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

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
