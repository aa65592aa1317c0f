//! LET as ML-based courses write it: infix text, or OCaml terms.
//!
//! ```
//! assert_eq!(ml_let::run("let x = 1 in x + 2")?.to_string(), "3");
//! assert_eq!(ml_let::run(r#"LET ("x", CONST 1, ADD (VAR "x", CONST 2))"#)?.to_string(), "3");
//! # Ok::<(), ml_let::Error>(())
//! ```
//!
//! Read `syntax.rs`, then `infix.rs` and `term.rs` for the two notations, then `eval.rs`.

mod advice;
mod eval;
mod infix;
mod scanner;
mod sources;
mod syntax;
mod term;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use front::parse::{Input, ParseProgram, Parsed};
use front::{Grammar, Node};
use std::fmt::Write;
use syntax::Exp;
use values::{Boolean, Notation};

/// The value of an ml-let program. `read` reads standard input.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language ml-let.
pub fn language() -> Language {
    let mut grammar = Grammar::new(scanner::scan);
    grammar.add(syntax::PRODUCTIONS);
    let about = "LET as ML-based courses write it: infix text, or OCaml terms";
    let mut language = Language::new("ml-let", "mllet", about, grammar, language::parser::<Exp>);
    language.values = vec!["integers", "booleans"];
    language.variants = let_lang::variants::all::<Exp>();
    language.ast = |session, source| term::print(&*session.parse(source)?);
    language.notation = Notation(|value, out| match value {
        Value::Bool(truth) => write!(out, "{}", *truth == Boolean::True),
        _ => Notation::BOOK.0(value, out),
    });
    language.propose = advice::propose;
    language.example = "let x = 1 in x + 2";
    language.borrow_sources(let_lang::sources::FILES);
    language.add_sources(sources::FILES);
    language
}

impl ParseProgram for Exp {
    fn parse_program(input: Input<'_>) -> Parsed<'_, Node<Exp>> {
        let notation = if term::is_next(input) { term::term } else { infix::expression };
        let (rest, exp) = notation(input)?;
        Ok((if rest.keyword() == ";;" { rest.advance() } else { rest }, exp))
    }
}
