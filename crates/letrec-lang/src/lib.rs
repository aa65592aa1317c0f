//! LETREC (section 3.4): PROC with recursive procedures.
//!
//! ```
//! let program = "letrec double(x) = if zero?(x) then 0 else -((double -(x,1)), -2) in (double 6)";
//! assert_eq!(letrec_lang::run(program)?.to_string(), "12");
//! # Ok::<(), letrec_lang::Error>(())
//! ```
//!
//! Read [`syntax`], [`eval`] and [`environment`].

#[doc(hidden)]
pub mod cases;
mod declaration;
pub mod environment;
pub mod eval;
pub mod exercises;
mod listing;
mod productions;
mod recipes;
mod sources;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use proc_lang::procedure::Procedures;
use syntax::Exp;

/// The value of a LETREC program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language LETREC.
pub fn language() -> Language {
    let about = "LETREC (section 3.4): PROC with recursive procedures";
    let mut language = Language::stage::<Letrec>("letrec-lang", "letrec", about, add_to);
    language.variants = variants::all::<Letrec>();
    language.is_plain = true;
    language
}

/// Gives `language` what LETREC hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    proc_lang::add_to(language);
    language.grammar.add([productions::LETREC]);
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A LETREC expression: a form of LETREC, whose subexpressions are LETREC expressions.
    pub struct Letrec(Exp<Letrec>): syntax::parse, Exp::describe, eval::value_of
    where Env: Procedures<Letrec>
}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
