//! TYPED-OO (sections 9.5 and 9.6): CLASSES with types, interfaces and subtypes.
//!
//! ```
//! let program = "interface sized method int size()
//!                class one extends object implements sized method int initialize() 0 method int size() 1
//!                (proc (s : sized) send s size() new one())";
//! assert_eq!(typed_oo::type_of(program)?, "int");
//! assert_eq!(typed_oo::run(program)?.to_string(), "1");
//! # Ok::<(), typed_oo::Error>(())
//! ```
//!
//! Read `declarations.rs`, `syntax.rs`, `static_class.rs`, `subtype.rs` and `checker.rs`. Then
//! `erase.rs` gives a program that the clauses of CLASSES run.

mod cases;
mod check_classes;
mod checker;
mod declarations;
mod erase;
mod eval;
mod productions;
mod recipes;
mod sources;
mod static_class;
mod subtype;
mod syntax;

#[doc(hidden)]
pub use eval::{cannot_cast, marker};
pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use declarations::Program;
use front::Source;
use language::TypeSystem;

/// The value of a TYPED-OO program, once it has passed the check.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of a TYPED-OO program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language TYPED-OO.
pub fn language() -> Language {
    let about = "TYPED-OO (section 9.5): CLASSES with types, interfaces and subtypes";
    let built_on = |earlier| Language::stage::<Program>("typed-oo", "oo", about, earlier);
    let mut language = built_on(classes::add_to);
    productions::add(&mut language, &built_on(checked::add_to));
    language.exercises.clear();
    language.types = Some(TypeSystem::new(
        |program, context| check_classes::type_of_program(&program.tree::<Program>()?.exp, context),
        |program| Ok(erase::program(&program.tree()?)?),
    ));
    language.recipes.push(recipes::add);
    language.variants =
        vec![classes::variant::<eval::Untyped>(), classes::searching::<eval::Untyped>()];
    language.example = "class c extends object method int initialize() 0 instanceof new c() object";
    language.borrow_sources(checked::sources::FILES);
    language.add_sources(sources::FILES);
    language
}
