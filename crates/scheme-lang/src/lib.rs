//! The Scheme subsets L1, L2 and L3. Where they have a form, it means what it does in Racket.
//!
//! ```
//! let value = scheme_lang::run("(define half (lambda (x) (/ x 2))) (list (half 1) (half 3.0))")?;
//! assert_eq!(value.to_string(), "(1/2 1.5)");
//! # Ok::<(), scheme_lang::Error>(())
//! ```
//!
//! A level refuses the forms of the next, and there are two ways to run each:
//!
//! ```
//! use scheme_lang::{Level, Options};
//!
//! let program = "((lambda (x) (* x x)) 7)";
//! assert!(Level::L1.language().run(program, &Options::new()).is_err());
//! let value = Level::L2.language().run(program, &Options::new().variant("substitution"))?;
//! assert_eq!(value.to_string(), "49");
//! # Ok::<(), scheme_lang::Error>(())
//! ```
//!
//! Read `syntax.rs` and `eval.rs`, and then the two files of `variants/`.

mod advice;
mod arity;
mod data;
mod eval;
mod frames;
mod level;
mod model;
mod notation;
mod number;
mod parser;
mod primitives;
mod procedure;
mod productions;
mod sources;
mod syntax;
mod translator;
mod variants;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};
pub use level::Level;

use front::{Grammar, Name, sexp};
use language::Dialect;

/// The value of the last form of an L3 program. The values before it go to standard output.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language scheme-lang, at L3.
pub fn language() -> Language {
    Level::L3.language()
}

impl Level {
    /// The language scheme-lang, at this level.
    pub fn language(self) -> Language {
        let mut grammar = Grammar::new(sexp::scan);
        grammar.switch_on(self.name());
        grammar.add(productions::ALL.into_iter().filter(|form| Level::of(form) <= self).copied());
        let (extension, values) = match self {
            Level::L1 => ("l1", &VALUES[..3]),
            Level::L2 => ("l2", &VALUES[..4]),
            Level::L3 => ("l3", &VALUES[..]),
        };
        let about = "The Scheme subsets L1, L2 and L3";
        let mut language =
            Language::new("scheme-lang", extension, about, grammar, |text, grammar| {
                Ok(parser::program(text, grammar)?)
            });
        language.values = values.to_vec();
        for primitive in primitives::ALL.iter().filter(|primitive| primitive.level <= self) {
            language.globals.bind(Name::new(primitive.name), Value::procedure(primitive));
        }
        language.variants = variants::all();
        language.dialects = vec![
            dialect("1", || Level::L1.language()),
            dialect("2", || Level::L2.language()),
            dialect("3", || Level::L3.language()),
        ];
        language.translator = Some(translator::translation_of_program);
        language.notation = notation::WRITE;
        language.advise = advice::advise;
        language.propose = advice::propose;
        language.literal = |sexp| parser::literal::value(sexp).ok();
        language.example = "(+ 1 (* 2 3))";
        language.add_sources(sources::FILES);
        language
    }
}

const VALUES: [&str; 8] = [
    "numbers",
    "booleans",
    "primitives",
    "procedures",
    "symbols",
    "strings",
    "pairs",
    "the empty list",
];

fn dialect(number: &'static str, language: fn() -> Language) -> Dialect {
    let help = "The level of Scheme; without it, the file's extension says, or else it is 3";
    Dialect { flag: "level", value: Some(number), help, language }
}
