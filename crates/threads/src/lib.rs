//! THREADS (section 5.5): IMPLICIT-REFS with threads that take turns, and mutexes.
//!
//! ```
//! use threads::Options;
//!
//! let race = "begin spawn(proc (d) set x = -(x,1)); set x = -(x,3); yield(); yield(); yield(); x end";
//! assert_eq!(threads::run(race)?.to_string(), "6");
//! let value = threads::language().run(race, &Options::new().set("time-slice", 2))?;
//! assert_eq!(value.to_string(), "7");
//! # Ok::<(), threads::Error>(())
//! ```
//!
//! Read `syntax.rs`, `frame.rs`, `scheduler.rs` and `eval.rs`.

mod cases;
#[doc(hidden)]
pub mod deadlock;
mod eval;
mod frame;
mod mutex;
mod outcomes;
mod productions;
mod program;
mod recipes;
mod scheduler;
mod sources;
mod syntax;
mod thread_ids;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
#[doc(hidden)]
pub use program::TIME_SLICE;

use language::Variant;

/// The value of a THREADS program, with a time slice of 50.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language THREADS.
pub fn language() -> Language {
    let about = "THREADS (section 5.5): IMPLICIT-REFS with threads that take turns, and mutexes";
    let built_on = |earlier| Language::stage::<syntax::Exp>("threads", "threads", about, earlier);
    let mut language = built_on(implicit_refs::add_to);
    // Chapter 4's exercises have no clauses with continuations.
    language.exercises = built_on(continuations::add_to).exercises;
    exceptions::unop::add_to(&mut language);
    language.values.push("mutexes");
    language.grammar.remove("assign-exp");
    language.grammar.add(productions::ALL);
    language.grammar.add(productions::UNOPS.iter().map(|unop| unop.production));
    language.amend = productions::amend;
    language.exercises.push(thread_ids::EXERCISE);
    language.settings.push(program::TIME_SLICE);
    language.tools.push(outcomes::TOOL);
    language.recipes.push(recipes::add);
    let about = "a stack of frames for each thread, and a scheduler (5.5)";
    language.variants = vec![Variant::new("frames", about, program::start)];
    language.borrow_sources(continuations::sources::FILES);
    language.borrow_sources(exceptions::sources::FILES);
    language.add_sources(sources::FILES);
    language
}
