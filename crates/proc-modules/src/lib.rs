//! PROC-MODULES (section 8.3): OPAQUE-TYPES with procedures from modules to modules.
//!
//! ```
//! let program = "module dec interface ((p : [n : int]) => [n : int])
//!                  body module-proc (q : [n : int]) [n = -(from q take n, 1)]
//!                module a interface [n : int] body [n = 6]
//!                module b interface [n : int] body (dec a)
//!                from b take n";
//! assert_eq!(proc_modules::type_of(program)?, "int");
//! assert_eq!(proc_modules::run(program)?.to_string(), "5");
//! # Ok::<(), proc_modules::Error>(())
//! ```
//!
//! Read `syntax.rs`, `eval.rs` and `check_modules.rs`.

mod check_modules;
mod eval;
mod expanded;
mod productions;
mod recipes;
mod sources;
mod syntax;

#[doc(hidden)]
pub use eval::cannot_apply;
pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::Source;
use language::TypeSystem;
use simple_modules::{erased_program, type_of_program, with_modules};
use syntax::{Body, Erased, Interface};

/// The value of a PROC-MODULES program, once it has passed the check.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of a PROC-MODULES program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language PROC-MODULES.
pub fn language() -> Language {
    let about = "PROC-MODULES (section 8.3): OPAQUE-TYPES with procedures from modules to modules";
    let types = TypeSystem::new(
        |program, context| type_of_program(program, &check_modules::SECTION, context),
        |program| erased_program::<Interface, _, _>(program, syntax::erased),
    );
    let mut language = with_modules::<Interface, Body, Erased>(
        "proc-modules",
        "procmod",
        about,
        opaque_types::add_to,
        types,
    );
    language.grammar.add(productions::ALL);
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
    language
}
