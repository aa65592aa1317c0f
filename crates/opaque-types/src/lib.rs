//! OPAQUE-TYPES (section 8.2): SIMPLE-MODULES, where a module may declare types, and hide what they are.
//!
//! ```
//! let module = "module c interface [opaque t seed : t peek : (t -> int)]
//!               body [type t = int seed = 8 peek = proc (a : t) a]";
//! assert_eq!(opaque_types::type_of(&format!("{module} from c take seed"))?, "(from c take t)");
//! assert_eq!(opaque_types::run(&format!("{module} (from c take peek from c take seed)"))?.to_string(), "8");
//! assert!(opaque_types::run(&format!("{module} zero?(from c take seed)")).is_err());
//! # Ok::<(), opaque_types::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`check_modules`]. A run ignores all that this section adds.

pub mod check_modules;
mod productions;
pub mod recipes;
pub mod revealed;
mod sources;
pub mod syntax;

// Only keeps released paths working.
#[doc(hidden)]
#[path = "released.rs"]
pub mod check;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::Source;
use language::TypeSystem;
use simple_modules::erase::{Definitions, placed_body};
use simple_modules::syntax::{Body, Interface};
use simple_modules::{erased_program, type_of_program, with_modules};
use syntax::{Declaration, Definition};

/// The value of an OPAQUE-TYPES program, once it has passed the check.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of an OPAQUE-TYPES program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language OPAQUE-TYPES.
pub fn language() -> Language {
    let about = "OPAQUE-TYPES (section 8.2): SIMPLE-MODULES, where a module may declare types";
    let types = TypeSystem::new(
        |program, context| type_of_program(program, &check_modules::SECTION, context),
        |program| {
            erased_program::<Interface<Declaration>, Body<Definition>, _>(program, placed_body)
        },
    );
    with_modules::<Interface<Declaration>, Body<Definition>, Definitions>(
        "opaque-types",
        "opaque",
        about,
        add_to,
        types,
    )
}

/// Gives `language` what OPAQUE-TYPES hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    simple_modules::add_to(language);
    language.grammar.add(productions::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}
