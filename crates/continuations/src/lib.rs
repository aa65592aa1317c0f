//! LETREC with continuations (sections 5.1 to 5.3): the work that is pending is data.
//!
//! ```
//! let program = "letrec double(x) = if zero?(x) then 0 else -((double -(x,1)), -2) in (double 6)";
//! assert_eq!(continuations::run(program)?.to_string(), "12");
//! # Ok::<(), continuations::Error>(())
//! ```
//!
//! The tree and the parser are LETREC's. Read [`frame`], [`interp`] and [`trampolined`].

pub mod continuation;
mod exercises;
pub mod frame;
mod gathered;
pub mod interp;
mod recipes;
mod released;
mod rules;
pub mod sources;
#[doc(hidden)]
pub mod speed;
mod stack;
pub mod tail_call;
pub mod trampolined;
mod tree;
mod variants;

#[doc(hidden)]
pub use released::{bounce, cont, eval, procedure, trampoline};

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
pub use rules::restate;
pub use tree::Tree;

use letrec_lang::Letrec;

/// The value of a LETREC program, worked out with continuations.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// LETREC, with the interpreters of chapter 5.
pub fn language() -> Language {
    let about = "LETREC with continuations (sections 5.1 to 5.3): pending work is data";
    let mut language = Language::stage::<Letrec>("continuations", "cont", about, add_to);
    language.variants = variants::all();
    language.exercises.extend([exercises::let2::LET2, exercises::let2::LET3]);
    language
}

/// Gives `language` what section 5.1 hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    letrec_lang::add_to(language);
    language.amend = rules::restate;
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
}
