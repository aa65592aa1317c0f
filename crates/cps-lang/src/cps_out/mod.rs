//! CPS-OUT (sections 6.2, 6.4), in which a call that is not a tail call cannot be written.

mod eval;
mod parser;
mod productions;
pub(crate) mod syntax;

use front::Grammar;
use language::Language;
use letrec_lang::exercises::{letrec_args, mutual};
use proc_lang::exercises::multi_arg;

/// Gives `language` the syntax of CPS-OUT in place of its own.
pub(crate) fn amend(language: &mut Language) {
    language.grammar = Grammar::new(parser::scan);
    language.grammar.add(productions::ALL);
    // LETREC's parsers read the procedures, and ask for these.
    for exercise in [multi_arg::EXERCISE, letrec_args::EXERCISE, mutual::EXERCISE] {
        language.grammar.switch_on(exercise.number);
    }
    language.parser = language::parser::<syntax::TfExp>;
}

pub(crate) fn add_effects(language: &mut Language) {
    language.values.push("references");
    language.grammar.add(productions::EFFECTS);
}
