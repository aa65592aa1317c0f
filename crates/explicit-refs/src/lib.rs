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
    let mut language = letrec_lang::language().next_stage::<Refs>("explicit-refs", "refs", about);
    language.values.push("references");
    language.grammar.add(productions::ALL);
    language.build_in(mutual::EXERCISE);
    language.recipes.push(recipes::add);
    language.variants = variants::all();
    language.add_sources(sources::FILES);
    language
}

machine::knot! {
    /// An EXPLICIT-REFS expression: one of its forms, whose subexpressions are such expressions.
    pub struct Refs(Exp<Refs>): syntax::parse, Exp::describe, eval::value_of
    where Env: Procedures<Refs>;
    extends letrec_lang by Exp::Letrec;
}
