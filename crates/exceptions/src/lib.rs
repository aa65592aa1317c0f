//! EXCEPTIONS (section 5.4): LETREC with lists, `try` and `raise`.
//!
//! ```
//! let value = exceptions::run("try -(20, raise 3) catch (e) -(e,1)")?;
//! assert_eq!(value.to_string(), "2");
//! # Ok::<(), exceptions::Error>(())
//! ```
//!
//! Read `syntax.rs`, `frame.rs` and `eval.rs`.

mod eval;
mod exercises;
mod frame;
pub mod lists;
mod productions;
pub mod recipes;
#[doc(hidden)]
pub mod sources;
mod syntax;
mod uncaught;
pub mod unop;
mod variants;

#[doc(hidden)]
pub use {exercises::divide::RAISED as RAISED_BY_DIVISION, uncaught::uncaught};

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use language::Variant;

/// The value of an EXCEPTIONS program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language EXCEPTIONS.
pub fn language() -> Language {
    let about = "EXCEPTIONS (section 5.4): LETREC with lists, `try` and `raise`";
    let mut language =
        Language::stage::<syntax::Exp>("exceptions", "exn", about, continuations::add_to);
    unop::add_to(&mut language);
    language.grammar.add(productions::ALL);
    language.amend = productions::amend;
    language.exercises.extend(exercises::ALL);
    language.recipes.push(recipes::add);
    let about = "continuations as a stack of frames, on a trampoline (5.1, 5.2)";
    language.variants = vec![Variant::new("frames", about, |_| Box::new(eval::value_of_program))];
    language.variants.push(variants::handlers::variant());
    language.add_sources(sources::FILES);
    language
}
