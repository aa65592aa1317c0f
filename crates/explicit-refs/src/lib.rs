//! EXPLICIT-REFS (section 4.2): LETREC with a store, sequencing and mutual recursion.
//!
//! ```
//! let value = explicit_refs::run("let r = newref(1) in begin setref(r, 7); deref(r) end")?;
//! assert_eq!(value.to_string(), "7");
//! # Ok::<(), explicit_refs::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`eval`].

pub mod eval;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form};
use letrec_lang::exercises::mutual;
use machine::{Eval, Machine, Next};
use proc_lang::procedure::Procedures;

/// The value of an EXPLICIT-REFS program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language EXPLICIT-REFS.
pub fn language() -> Language {
    let about = "EXPLICIT-REFS (section 4.2): LETREC with a store, sequencing and mutual recursion";
    let mut language = letrec_lang::language().next_stage::<Refs>("explicit-refs", "refs", about);
    language.values.push("references");
    language.grammar.add(syntax::PRODUCTIONS);
    language.grammar.switch_on(mutual::EXERCISE.number);
    (mutual::EXERCISE.amend)(&mut language.grammar);
    language.variants = variants::all();
    language
}

/// An EXPLICIT-REFS expression.
pub struct Refs(pub syntax::Exp<Refs>);

impl Parse for Refs {
    fn parse(input: Input<'_>) -> Parsed<'_, Refs> {
        syntax::parse(input).map(|(rest, exp)| (rest, Refs(exp)))
    }
}

impl Describe for Refs {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}

impl<Env: Procedures<Refs>> Eval<Env> for Refs {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Refs, Env>> {
        eval::value_of(&self.0, env, m)
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env) -> Option<Value> {
        eval::shortcut::<LEAF, _, _>(&self.0, env)
    }
}
