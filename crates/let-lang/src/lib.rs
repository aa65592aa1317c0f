//! LET (section 3.2): integers, differences, tests and local variables.
//!
//! ```
//! let value = let_lang::run("-(55, -(x,11))")?;
//! assert_eq!(value.to_string(), "56");
//! # Ok::<(), let_lang::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`eval`]. Errors are typed, and [`Options`] has the command line's
//! switches:
//!
//! ```
//! use let_lang::{ErrorKind, Options};
//!
//! assert_eq!(let_lang::run("minus(4)").unwrap_err().kind(), ErrorKind::Syntax);
//! let value = let_lang::language().run("minus(4)", &Options::new().with("3.6").variant("map"))?;
//! assert_eq!(value.to_string(), "-4");
//! # Ok::<(), let_lang::Error>(())
//! ```

pub mod borrowed;
pub mod eval;
pub mod exercises;
mod productions;
#[doc(hidden)]
pub mod recipes;
pub mod scanner;
#[doc(hidden)]
pub mod shortcut;
pub mod sources;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::{Grammar, Name};
use syntax::Exp;
use values::Environment;

/// The value of a LET program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language LET.
pub fn language() -> Language {
    let about = "LET (section 3.2): integers, differences, tests and local variables";
    let mut language = Language::stage::<Let>("let-lang", "let", about, add_to);
    language.variants = variants::all::<Let>();
    language.is_plain = true;
    language
}

/// Gives `language` what LET hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    language.grammar = Grammar::new(scanner::scan);
    language.grammar.add(productions::ALL);
    language.values = vec!["integers", "booleans"];
    for (name, value) in [("i", 1), ("v", 5), ("x", 10)] {
        language.globals.bind(Name::new(name), value.into());
    }
    language.exercises = exercises::ALL.to_vec();
    language.recipes.push(recipes::add);
    language.propose = hints::propose;
    language.names_its_globals = true;
    language.example = "let y = 3 in -(x,y)";
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A LET expression: a form of LET, whose subexpressions are LET expressions.
    pub struct Let(Exp<Let>): syntax::parse, Exp::describe, eval::value_of
    where Env: Environment
}
