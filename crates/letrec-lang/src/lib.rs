//! LETREC (section 3.4): PROC with recursive procedures.
//!
//! ```
//! let program = "letrec double(x) = if zero?(x) then 0 else -((double -(x,1)), -2) in (double 6)";
//! assert_eq!(letrec_lang::run(program)?.to_string(), "12");
//! # Ok::<(), letrec_lang::Error>(())
//! ```
//!
//! Read [`syntax`] and then [`eval`].

pub mod eval;
pub mod exercises;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form};
use machine::{Eval, Machine, Next};
use proc_lang::procedure::Procedures;

/// The value of a LETREC program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language LETREC.
pub fn language() -> Language {
    let about = "LETREC (section 3.4): PROC with recursive procedures";
    let mut language = proc_lang::language().next_stage::<Letrec>("letrec-lang", "letrec", about);
    language.grammar.add([syntax::LETREC]);
    language.exercises.extend(exercises::ALL);
    language.variants = variants::all::<Letrec>();
    language
}

/// A LETREC expression.
pub struct Letrec(pub syntax::Exp<Letrec>);

impl Parse for Letrec {
    fn parse(input: Input<'_>) -> Parsed<'_, Letrec> {
        syntax::parse(input).map(|(rest, exp)| (rest, Letrec(exp)))
    }
}

impl Describe for Letrec {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}

impl<Env: Procedures<Letrec>> Eval<Env> for Letrec {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Letrec, Env>> {
        eval::value_of(&self.0, env, m)
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env) -> Option<Value> {
        eval::shortcut::<LEAF, _, _>(&self.0, env)
    }
}
