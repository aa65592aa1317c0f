//! SIMPLE-MODULES (section 8.1): CHECKED with modules, each of which has an interface.
//!
//! ```
//! let program = "module m interface [w : int] body [h = 9 w = -(h,2)] from m take w";
//! assert_eq!(simple_modules::type_of(program)?, "int");
//! assert_eq!(simple_modules::run(program)?.to_string(), "7");
//! assert!(simple_modules::run(&program.replace("take w", "take h")).is_err());
//! # Ok::<(), simple_modules::Error>(())
//! ```
//!
//! Read [`syntax`], [`eval`], [`check_modules`] and [`checker`].

pub mod check_modules;
pub mod checker;
pub mod erase;
#[doc(hidden)]
pub mod errors;
pub mod eval;
pub mod expressions;
pub mod members;
pub mod module;
mod productions;
mod program;
pub mod recipes;
mod released;
mod sources;
pub mod syntax;
pub mod tenv;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
pub use program::{erased_program, type_of_program, with_modules};
#[doc(hidden)]
pub use released::{check, next_stage, rules, stage};

use front::Source;
use language::{Globals, TypeSystem};
use syntax::{Body, Interface, ValDecl, ValDefn};

/// The value of a SIMPLE-MODULES program, once it has passed the check.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of a SIMPLE-MODULES program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language SIMPLE-MODULES.
pub fn language() -> Language {
    let about = "SIMPLE-MODULES (section 8.1): CHECKED with modules, which have interfaces";
    let types = TypeSystem::new(
        |program, context| type_of_program(program, &check_modules::SECTION, context),
        |program| {
            erased_program::<Interface<ValDecl>, Body<ValDefn>, _>(program, erase::placed_body)
        },
    );
    with_modules::<Interface<ValDecl>, Body<ValDefn>, erase::Definitions>(
        "simple-modules",
        "modules",
        about,
        add_to,
        types,
    )
}

/// Gives `language` what SIMPLE-MODULES hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    checked::add_to(language);
    language.grammar.add(productions::ALL);
    language.globals = Globals::default();
    language.names_its_globals = false;
    language.recipes.push(recipes::add);
    language.example = "module m interface [a : int] body [a = 3] from m take a";
    language.add_sources(sources::FILES);
}
