//! PROC (section 3.3): LET with procedures.
//!
//! ```
//! let value = proc_lang::run("let f = proc (x) -(x,11) in (f (f 77))")?;
//! assert_eq!(value.to_string(), "55");
//! # Ok::<(), proc_lang::Error>(())
//! ```
//!
//! Read [`syntax`], [`procedure`] and [`eval`].

pub mod eval;
pub mod exercises;
mod interface;
pub mod procedure;
mod productions;
#[doc(hidden)]
pub mod recipes;
pub mod sources;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use procedure::Procedures;
use syntax::Exp;

/// The value of a PROC program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language PROC.
pub fn language() -> Language {
    let about = "PROC (section 3.3): LET with procedures";
    let mut language = Language::stage::<Proc>("proc-lang", "proc", about, add_to);
    language.variants = variants::all::<Proc>();
    language.is_plain = true;
    language
}

/// Gives `language` what PROC hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    let_lang::add_to(language);
    language.values.push("procedures");
    language.grammar.add(productions::ALL);
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A PROC expression: a form of PROC, whose subexpressions are PROC expressions.
    pub struct Proc(Exp<Proc>): syntax::parse, Exp::describe, eval::value_of
    where Env: Procedures<Proc>
}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
