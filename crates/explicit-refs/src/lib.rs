//! EXPLICIT-REFS (section 4.2): LETREC with a store, sequencing and mutual recursion.
//!
//! ```
//! let value = explicit_refs::run("let r = newref(1) in begin setref(r, 7); deref(r) end")?;
//! assert_eq!(value.to_string(), "7");
//! # Ok::<(), explicit_refs::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`eval`].

pub mod eval;
pub mod productions;
mod recipes;
pub mod sources;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use letrec_lang::exercises::mutual;
use proc_lang::procedure::Procedures;
use syntax::Exp;

/// The value of an EXPLICIT-REFS program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language EXPLICIT-REFS.
pub fn language() -> Language {
    let about = "EXPLICIT-REFS (section 4.2): LETREC with a store, sequencing and mutual recursion";
    let mut language = Language::stage::<Refs>("explicit-refs", "refs", about, add_to);
    language.variants = variants::all();
    language.is_plain = true;
    language
}

/// Gives `language` what EXPLICIT-REFS hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    letrec_lang::add_to(language);
    language.values.push("references");
    language.grammar.add(productions::ALL);
    language.build_in(mutual::EXERCISE);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// An EXPLICIT-REFS expression: one of its forms, whose subexpressions are such expressions.
    pub struct Refs(Exp<Refs>): syntax::parse, Exp::describe, eval::value_of
    where Env: Procedures<Refs>
}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
