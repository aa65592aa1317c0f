//! IMPLICIT-REFS (section 4.3): every variable denotes a location, which `set` can change.
//!
//! ```
//! let value = implicit_refs::run("let f = proc (d) x in begin set x = 3; (f 0) end")?;
//! assert_eq!(value.to_string(), "3");
//! # Ok::<(), implicit_refs::Error>(())
//! ```
//!
//! Read [`store`], [`environment`], [`syntax`] and [`eval`].

#[doc(hidden)]
pub mod cases;
mod cycles;
pub mod environment;
#[doc(hidden)]
pub mod errors;
pub mod eval;
pub mod exercises;
mod journal;
mod productions;
mod program;
#[doc(hidden)]
pub mod recipes;
mod sources;
pub mod store;
pub mod syntax;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
pub use productions::restate;
#[doc(hidden)]
pub use program::next_stage;
pub use program::{stage, start};

use environment::{Env, Variables};
use syntax::Exp;

/// The value of an IMPLICIT-REFS program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language IMPLICIT-REFS.
pub fn language() -> Language {
    let about = "IMPLICIT-REFS (section 4.3): every variable is a location, which `set` changes";
    stage::<Implicit>("implicit-refs", "iref", about, add_to)
}

/// Gives `language` what IMPLICIT-REFS hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    explicit_refs::add_to(language);
    language.values.retain(|kind| *kind != "references");
    productions::REMOVED.into_iter().for_each(|name| language.grammar.remove(name));
    language.grammar.add([productions::ASSIGN]);
    language.amend = productions::restate;
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// An IMPLICIT-REFS expression: one of its forms, whose subexpressions are such expressions.
    pub struct Implicit(Exp<Implicit>): syntax::parse, Exp::describe, eval::value_of
    where Env = Env
}

impl Variables for Implicit {}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
