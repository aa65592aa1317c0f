//! CALL-BY-REFERENCE (section 4.5.1): an operand that is a variable lends its own location.
//!
//! ```
//! let value = call_by_reference::run("let a = 1 in begin (proc (b) set b = 9 a); a end")?;
//! assert_eq!(value.to_string(), "9");
//! # Ok::<(), call_by_reference::Error>(())
//! ```
//!
//! Read [`eval`].

pub mod call;
#[doc(hidden)]
pub mod cases;
pub mod eval;
pub mod exercises;
mod recipes;
mod released;
mod rules;
mod sources;
pub mod syntax;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
pub use rules::restate;

use call::Operands;
use front::Node;
use implicit_refs::environment::{Env, Variables};
use implicit_refs::stage;
use implicit_refs::store::Location;
use machine::Machine;
use syntax::Exp;

/// The value of a CALL-BY-REFERENCE program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language CALL-BY-REFERENCE.
pub fn language() -> Language {
    let about = "CALL-BY-REFERENCE (section 4.5.1): a variable as an operand lends its location";
    stage::<ByRef>("call-by-reference", "byref", about, add_to)
}

/// Gives `language` what CALL-BY-REFERENCE hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    mutable_pairs::add_to(language);
    language.amend = rules::restate;
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A CALL-BY-REFERENCE expression: one of its forms, whose subexpressions are such expressions.
    pub struct ByRef(Exp<ByRef>): syntax::parse, Exp::describe, eval::value_of
    where Env = Env
}

impl Variables for ByRef {}

impl Operands for ByRef {
    #[inline(always)]
    fn value_of_operand(rand: &Node<ByRef>, env: &Env, m: &mut Machine) -> Result<Location> {
        eval::value_of_operand(rand, &rand.exp.0, env, m)
    }
}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
