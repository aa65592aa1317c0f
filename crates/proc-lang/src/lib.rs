//! PROC (section 3.3): LET with procedures.
//!
//! ```
//! let value = proc_lang::run("let f = proc (x) -(x,11) in (f (f 77))")?;
//! assert_eq!(value.to_string(), "55");
//! # Ok::<(), proc_lang::Error>(())
//! ```
//!
//! Read [`syntax`], [`procedure`] and [`eval`].

pub mod eval;
pub mod exercises;
pub mod procedure;
pub mod syntax;
pub mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::parse::{Input, Parse, Parsed};
use front::{Describe, Form};
use machine::{Eval, Machine, Next};
use procedure::Procedures;

/// The value of a PROC program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language PROC.
pub fn language() -> Language {
    let about = "PROC (section 3.3): LET with procedures";
    let mut language = let_lang::language().next_stage::<Proc>("proc-lang", "proc", about);
    language.values.push("procedures");
    language.grammar.add(syntax::PRODUCTIONS);
    language.exercises.extend(exercises::ALL);
    language.variants = variants::all::<Proc>();
    language
}

/// A PROC expression.
pub struct Proc(pub syntax::Exp<Proc>);

impl Parse for Proc {
    fn parse(input: Input<'_>) -> Parsed<'_, Proc> {
        syntax::parse(input).map(|(rest, exp)| (rest, Proc(exp)))
    }
}

impl Describe for Proc {
    fn describe(&self) -> Form<'_> {
        self.0.describe()
    }
}

impl<Env: Procedures<Proc>> Eval<Env> for Proc {
    #[inline(always)]
    fn step<'e>(&'e self, env: &Env, m: &mut Machine) -> Result<Next<'e, Proc, Env>> {
        eval::value_of(&self.0, env, m)
    }

    #[inline(always)]
    fn shortcut<const LEAF: bool>(&self, env: &Env) -> Option<Value> {
        eval::shortcut::<LEAF, _, _>(&self.0, env)
    }
}
