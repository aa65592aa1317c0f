//! A language written as its own syntax trees. Its values print as terms too.
//!
//! ```
//! let value = mupl_lang::run("(multiply (negate (add (const 2) (const 2))) (const 7))")?;
//! assert_eq!(value.to_string(), "-28");
//! # Ok::<(), mupl_lang::Error>(())
//! ```
//!
//! The language is embedded: [`term`] has each constructor as a Rust function, so a Rust function
//! from terms to terms is a macro.
//!
//! ```
//! use mupl_lang::term::{Term, constant, multiply};
//!
//! fn double(e: Term) -> Term {
//!     multiply(e, constant(2))
//! }
//! assert_eq!(double(constant(21)).to_string(), "(multiply (const 21) (const 2))");
//! assert_eq!(double(constant(21)).eval()?, "(const 42)");
//! # Ok::<(), mupl_lang::Error>(())
//! ```

mod advice;
mod eval;
mod macros;
mod notation;
mod parser;
mod sources;
mod syntax;
pub mod term;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::{Grammar, sexp};
use notation::Spelling;
use proc_lang::variants::trimmed;
use syntax::Exp;

/// The value of a program. [`Session::run_to_text`] gives it as a term.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language mupl-lang.
pub fn language() -> Language {
    let mut grammar = Grammar::new(sexp::scan);
    grammar.add(syntax::PRODUCTIONS);
    let about = "A language written as its own syntax trees, with Rust functions as its macros";
    let mut language = Language::new("mupl-lang", "mupl", about, grammar, language::parser::<Exp>);
    language.values = vec!["integers", "booleans", "procedures", "pairs", "unit"];
    language.notation = notation::WITH_CONST;
    language.literal = notation::read;
    language.is_embedded = true;
    language.translator = Some(|program| language::parser::<Exp>(program.source, program.grammar));
    language.propose = advice::propose;
    language.example = "(add (int 1) (int 2))";
    language.variants = vec![let_lang::variants::list::<Exp>(), trimmed::<Exp>()];
    language.variants[0].start = |m| Spelling::start(let_lang::variants::list::<Exp>(), m);
    language.variants[1].start = |m| Spelling::start(trimmed::<Exp>(), m);
    language.borrow_sources(let_lang::sources::FILES);
    language.borrow_sources(proc_lang::sources::FILES);
    language.add_sources(sources::FILES);
    language
}
