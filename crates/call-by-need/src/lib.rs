//! CALL-BY-NEED (section 4.5.2): an operand is evaluated when its value is first needed.
//!
//! ```
//! let program = "letrec forever(n) = (forever n) in (proc (unused) 11 (forever 0))";
//! assert_eq!(call_by_need::run(program)?.to_string(), "11");
//! # Ok::<(), call_by_need::Error>(())
//! ```
//!
//! Its forms and clauses are those of CALL-BY-REFERENCE. Read `eval.rs` and `thunk.rs` for what differs.

mod by_name;
mod detour;
mod eval;
mod recipes;
mod rules;
mod sources;
mod thunk;
mod variants;
mod view;

pub use language::{Error, ErrorKind, Language, Options, Result, Session, Value};

use call_by_reference::call::Operands;
use call_by_reference::eval::value_of;
use call_by_reference::syntax::{self, Exp};
use front::Node;
use implicit_refs::environment::{Env, Variables};
use implicit_refs::stage;
use implicit_refs::store::Location;
use machine::Machine;

/// The value of a CALL-BY-NEED program.
pub fn run(text: &str) -> Result<Value> {
    language().run(text, &Options::new())
}

/// The language CALL-BY-NEED.
pub fn language() -> Language {
    let about = "CALL-BY-NEED (section 4.5.2): an operand is evaluated when it is first needed";
    let mut language = stage::<ByNeed>("call-by-need", "byneed", about, call_by_reference::add_to);
    language.amend = rules::restate;
    language.exercises.push(by_name::EXERCISE);
    language.variants[0].start = by_name::start_either::<ByNeed>;
    language.variants.push(variants::cheap::variant::<ByNeed>());
    language.recipes.push(recipes::add);
    language.add_sources(sources::FILES);
    language
}

// The stage's forms leave the type of their subexpressions open. This declares the whole tree.
// The detour only lets a long chain of thunks take less stack, and a reader can pass over it.
machine::tree! {
    /// A CALL-BY-NEED expression: one of its forms, whose subexpressions are such expressions.
    pub struct ByNeed(Exp<ByNeed>): syntax::parse, Exp::describe, value_of
    where Env = Env; with detour::of
}

impl Variables for ByNeed {
    #[inline(always)]
    fn value_at(location: &Location, m: &mut Machine) -> Result<Value> {
        eval::value_at(location, m)
    }
}

impl Operands for ByNeed {
    #[inline(always)]
    fn value_of_operand(rand: &Node<ByNeed>, env: &Env, m: &mut Machine) -> Result<Location> {
        eval::value_of_operand(rand, &rand.exp.0, env, m)
    }
}
