//! CLASSES (section 9.3): IMPLICIT-REFS with classes, objects and methods.
//!
//! ```
//! let program = "class a extends object field n method initialize() set n = 1 method get() n
//!                class b extends a method get() +(10, super get())
//!                send new b() get()";
//! assert_eq!(classes::run(program)?.to_string(), "11");
//! # Ok::<(), classes::Error>(())
//! ```
//!
//! Read [`declarations`], [`syntax`], [`class`], [`object`] and [`eval`].

mod advice;
pub mod class;
pub mod declarations;
#[doc(hidden)]
pub mod errors;
pub mod eval;
pub mod object;
mod productions;
mod program;
pub mod recipes;
mod search;
mod sources;
pub mod syntax;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
#[doc(hidden)]
pub use program::searching;
pub use program::{Objects, variant};

use declarations::{ClassDecl, Program};
use front::print;
use implicit_refs::environment::{Env, Variables};
use implicit_refs::store::Location;
use machine::Machine;
use syntax::{Exp, Own};

/// The exercises whose forms CLASSES has from the start: `list`, several bindings, parameters and
/// procedures, and one location for each procedure of a `letrec`.
const BUILT_IN: [&str; 6] = ["3.10", "3.16", "3.21", "3.31", "3.32", "4.19"];

/// The exercises of LET that only add to it, and so can be switched on here too.
const KEPT: [&str; 8] = ["3.6", "3.7", "3.8", "3.9", "3.12", "3.15", "3.17", "3.18"];

/// The value of a CLASSES program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language CLASSES.
pub fn language() -> Language {
    let about = "CLASSES (section 9.3): IMPLICIT-REFS with classes, objects and methods";
    let mut language = Language::stage::<Program<ClassDecl<Classes>, Classes>>(
        "classes", "classes", about, add_to,
    );
    language.variants = vec![variant::<Classes>(), searching::<Classes>()];
    language
}

/// Gives `language` what CLASSES hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    implicit_refs::add_to(language);
    let (built_in, others): (Vec<_>, Vec<_>) =
        language.exercises.iter().partition(|exercise| BUILT_IN.contains(&exercise.number));
    built_in.into_iter().for_each(|exercise| language.build_in(exercise));
    language.exercises = others.into_iter().filter(|it| KEPT.contains(&it.number)).collect();
    language.values.extend(["lists", "objects"]);
    language.grammar.add(productions::ALL);
    language.amend = productions::amend;
    language.ast = |session, source| print::ast_by(session.grammar(), &*session.parse(source)?);
    language.advise = advice::on;
    language.recipes.push(recipes::add);
    language.example = "class c extends object method initialize() 0 method m() 3 send new c() m()";
    language.add_sources(sources::FILES);
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
machine::tree! {
    /// A CLASSES expression: one of its forms, whose subexpressions are such expressions.
    pub struct Classes(Exp<Classes>): syntax::parse, Exp::describe, eval::value_of
    where Env = Env
}

impl Variables for Classes {
    #[inline(always)]
    fn value_at(location: &Location, _: &mut Machine) -> Result<Value> {
        object::value_at(location)
    }
}

impl Objects for Classes {
    fn own(&self) -> Option<&Own<Classes>> {
        self.0.own()
    }

    fn tree(
        program: &language::Program<'_>,
    ) -> Result<front::Node<Program<ClassDecl<Self>, Self>>> {
        program.tree()
    }
}

// Only keeps a released path working.
machine::no_shortcut!(pub, crate::syntax::Exp<E>);
