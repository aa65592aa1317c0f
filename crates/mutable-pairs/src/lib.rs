//! MUTABLE-PAIRS (section 4.4): IMPLICIT-REFS with pairs whose halves can change.
//!
//! ```
//! let program = "let p = newpair(1,2) in let q = p in begin setright q = 8; right(p) end";
//! assert_eq!(mutable_pairs::run(program)?.to_string(), "8");
//! # Ok::<(), mutable_pairs::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`eval`].

pub mod eval;
pub mod exercises;
mod pair;
mod productions;
mod recipes;
mod sources;
pub mod syntax;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use implicit_refs::environment::{Env, Variables};
use implicit_refs::stage;
use syntax::Exp;

/// The value of a MUTABLE-PAIRS program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language MUTABLE-PAIRS.
pub fn language() -> Language {
    let about = "MUTABLE-PAIRS (section 4.4): IMPLICIT-REFS with pairs that can change";
    stage::<Pairs>("mutable-pairs", "pairs", about, add_to)
}

/// Gives `language` what MUTABLE-PAIRS hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    implicit_refs::add_to(language);
    language.values.push("mutable pairs");
    language.grammar.add(productions::ALL);
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A MUTABLE-PAIRS expression: one of its forms, whose subexpressions are such expressions.
    pub struct Pairs(Exp<Pairs>): syntax::parse, Exp::describe, eval::value_of
    where Env = Env
}

impl Variables for Pairs {}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
