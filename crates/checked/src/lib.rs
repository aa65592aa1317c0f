//! CHECKED (section 7.3): LETREC with annotations, whose types are checked before it runs.
//!
//! ```
//! let program = "proc (f : (int -> bool)) if (f 0) then i else v";
//! assert_eq!(checked::type_of(program)?, "((int -> bool) -> int)");
//! assert_eq!(checked::run("(proc (n : int) -(n,2) 9)")?.to_string(), "7");
//! assert!(checked::run("(proc (b : bool) -(b,2) 9)").is_err());
//! # Ok::<(), checked::Error>(())
//! ```
//!
//! Read [`types`], [`syntax`] and [`checker`]. Then [`erase`] gives a program that LETREC's clauses run.

#[doc(hidden)]
pub mod cases;
pub mod checker;
pub mod erase;
pub mod exercises;
pub mod expected;
mod procedures;
pub mod productions;
pub mod recipes;
pub mod sources;
pub mod syntax;
pub mod types;
#[doc(hidden)]
pub mod widened;

// Only keeps released paths working.
#[doc(hidden)]
#[path = "released.rs"]
pub mod check;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use explicit_refs::Refs;
use front::parse::{Input, Parse, Parsed, script};
use front::{Describe, Form, Node, Source};
use language::TypeSystem;
use syntax::Exp;
use types::Annotation;
use typing::{Context, Tenv, Type, TypeChecker};

/// The value of a CHECKED program, once it has passed the check.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The type of a CHECKED program, as text.
pub fn type_of(text: &str) -> Result<String> {
    Session::new(&language(), &Options::new())?.type_to_text(&Source::new("<program>", text))
}

/// The language CHECKED.
pub fn language() -> Language {
    let about = "CHECKED (section 7.3): LETREC with annotations, whose types are checked";
    let mut language = Language::stage::<Checked>("checked", "checked", about, add_to);
    language.types = Some(TypeSystem::new(
        |program, context| Checker(context).type_of(&program.tree()?, &Tenv::default()),
        |program| {
            Ok(erase::program(&program.tree()?, |exp: &Checked, f| {
                erase::form(&exp.0, f).map(Refs)
            })?)
        },
    ));
    language.variants = vec![let_lang::variants::list::<Refs>()];
    language.is_plain = true;
    language
}

/// Gives `language` what CHECKED hands on to the stages that are built on it.
pub fn add_to(language: &mut Language) {
    letrec_lang::add_to(language);
    language.grammar.add(productions::ALL);
    language.amend = productions::amend;
    language.exercises = exercises::ALL.to_vec();
    language.recipes.push(recipes::add);
    language.example = "(proc (y : int) -(x,y) 3)";
    language.borrow_sources(explicit_refs::sources::FILES);
    language.add_sources(sources::FILES);
}

/// A CHECKED expression: one of its forms, whose subexpressions are such expressions.
struct Checked(Exp<Checked, Annotation>);

impl Parse for Checked {
    fn parse(input: Input<'_>) -> Parsed<'_, Self> {
        syntax::parse(input).map(|(rest, exp)| (rest, Checked(exp)))
    }

    fn annotation(input: Input<'_>) -> Option<Parsed<'_, script::Tree>> {
        script::annotation::<Annotation>(input)
    }
}

impl Describe for Checked {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}

struct Checker<'c>(&'c mut Context);

impl TypeChecker for Checker<'_> {
    type Exp = Checked;
    type Annotation = Annotation;
    type Tenv = Tenv;

    fn context(&mut self) -> &mut Context {
        self.0
    }

    fn clause(&mut self, exp: &Node<Checked>, tenv: &Tenv) -> Result<Type> {
        checker::type_of(&exp.exp.0, exp.span, tenv, self)
    }

    fn annotation(&mut self, annotation: &Node<Annotation>, _: &Tenv) -> Result<Type> {
        Annotation::meaning(annotation)
    }
}
