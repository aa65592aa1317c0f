//! What a wrong program may have meant.
//!
//! Each function here looks at the tokens round an error, and proposes [`Hint`]s. It need not be
//! right: the session makes each change to a copy of the program, and shows only one that works.

mod bindings;
pub mod book;
mod calls;
mod comments;
mod later;
mod modules;
mod objects;
mod operators;
mod reading;
pub mod slips;
mod state;
mod types;
mod values;

pub use bindings::recursive_definition;

use front::lex::Class;
use front::{Cause, Error, ErrorKind};
use language::{Hint, Mistake};

type Proposer = fn(&Error, &Mistake<'_>) -> Vec<Hint>;

/// The [`propose`](language::Language::propose) of the book's languages.
pub fn propose(error: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let proposers: &[Proposer] = match error.kind() {
        // Such an error says all that there is to say, and what stands round it is not at fault.
        _ if *error.cause() == Cause::Misplaced => &[],
        ErrorKind::Syntax if at.has("nameless-var-exp") => &[translated, slips::punctuation],
        ErrorKind::Syntax => &[
            later::words,
            later::notations,
            types::annotations,
            modules::habits,
            objects::habits,
            objects::initial_values,
            objects::unsent,
            comments::foreign,
            slips::digits,
            slips::case,
            state::assignment,
            state::pair,
            state::statement,
            operators::synonym,
            operators::prefix,
            operators::infix,
            operators::negation,
            operators::bare_operand,
            operators::literal,
            bindings::heads,
            bindings::separators,
            calls::notation,
            calls::operands,
            calls::grouping,
            slips::spelling,
            slips::punctuation,
        ],
        ErrorKind::Unbound => &[
            objects::habits,
            objects::called_as_a_procedure,
            slips::digits,
            operators::hyphen,
            operators::literal,
            bindings::out_of_scope,
            operators::synonym,
            slips::case,
            slips::spelling,
            later::words,
        ],
        ErrorKind::Arity => &[calls::operands, calls::grouping],
        ErrorKind::Type => &[values::wrong_kind],
        _ => &[],
    };
    proposers.iter().flat_map(|proposer| proposer(error, at)).collect()
}

fn translated(_: &Error, at: &Mistake<'_>) -> Vec<Hint> {
    let hint =
        Hint::verdict("a translated program has no names; the command `translate` makes one");
    Vec::from_iter((at.class(at.here) == Class::Identifier).then_some(hint))
}
