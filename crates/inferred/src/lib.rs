//! INFERRED (section 7.4): CHECKED, where any annotation may be `?`.
//!
//! ```
//! assert_eq!(inferred::type_of("proc (g : ?) proc (a : ?) (g (g a))")?, "((tvar0 -> tvar0) -> (tvar0 -> tvar0))");
//! assert_eq!(inferred::run("(proc (n : ?) -(n,2) 9)")?.to_string(), "7");
//! # Ok::<(), inferred::Error>(())
//! ```
//!
//! Read `checker.rs`, `unifier.rs` and `substitutions/book.rs`.

mod annotate;
mod checker;
mod exercises;
mod inferrer;
mod polymorphism;
mod productions;
mod recipes;
mod sources;
mod substitutions;
mod syntax;
mod unifier;
mod unify;

pub use annotate::annotated;
pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::Source;
use language::TypeSystem;

/// The value of an INFERRED program, once it has been given a type.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of an INFERRED program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language INFERRED.
pub fn language() -> Language {
    let about = "INFERRED (section 7.4): CHECKED, where any annotation may be `?`";
    let mut language =
        Language::stage::<syntax::Exp>("inferred", "inferred", about, checked::add_to);
    language.grammar.add(productions::ALL);
    language.amend = productions::amend;
    language.exercises = exercises::ALL.to_vec();
    language.types = Some(TypeSystem::new(inferrer::type_of_program, |program| {
        Ok(checked::erase::program(&program.tree()?, |exp: &syntax::Exp, f| {
            exp.erased(f).map(explicit_refs::Refs)
        })?)
    }));
    language.tools.push(unify::TOOL);
    language.recipes.push(recipes::add);
    language.variants = substitutions::variants();
    language.is_plain = true;
    language.example = "(proc (y : ?) -(x,y) 3)";
    language.add_sources(sources::FILES);
    language
}
