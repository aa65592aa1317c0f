//! Exercise 3.14: predicates are a kind of syntax, `Bool-exp`, that stands only in tests.
//!
//! No rule changes, so the usual parser builds the tree and `check` holds it to the grammar.

use super::cond::{self, COND};
use super::int_only;
use super::operators::{self, OPERATORS};
use crate::productions::IF;
use front::{Cause, Error, Grammar, Phrase, Result};
use language::Exercise;

/// Exercise 3.14.
pub const EXERCISE: Exercise =
    Exercise::new("3.14", "bool-exp", "predicates only as tests, and no other test", amend)
        .changing()
        .removing_values(&["booleans"])
        .against(
            int_only::EXERCISE.number,
            "one lets any integer be a test, and the other only a predicate",
        );

const ORIGIN: &str = "exercise 3.14";

fn amend(grammar: &mut Grammar) {
    let predicates = operators::in_force(grammar).filter(|operator| operator.is_predicate());
    let predicates = predicates.map(|operator| operator.production.of("Bool-exp"));
    grammar.add(predicates.map(|form| form.restated(ORIGIN, form.text, form.rule)));
    grammar.add([IF.restated(ORIGIN, "if Bool-exp then Expression else Expression", IF.rule)]);
    if cond::EXERCISE.is_on(grammar) {
        grammar.add([COND.restated(ORIGIN, "cond {Bool-exp ==> Expression}* end", COND.rule)]);
    }
    grammar.add_check(check);
}

fn check(program: &dyn Phrase) -> Result<()> {
    check_place(program, false)?;
    for phrase in program.descendants() {
        let form = phrase.form();
        let name = form.production().name;
        for (index, child) in form.children().into_iter().enumerate() {
            check_place(
                child,
                name == IF.name && index == 0 || name == COND.name && index % 2 == 0,
            )?;
        }
    }
    Ok(())
}

fn check_place(phrase: &dyn Phrase, is_test: bool) -> Result<()> {
    let name = phrase.form().production().name;
    let is_predicate =
        OPERATORS.iter().any(|row| row.production.name == name && row.is_predicate());
    let message = match (is_test, is_predicate) {
        (true, false) => "expected a predicate such as `zero?(...)`, found an expression",
        (false, true) => "expected an expression, found a predicate",
        _ => return Ok(()),
    };
    Err(Error::syntax(phrase.span(), message)
        .because(Cause::Misplaced)
        .with_help("under exercise 3.14, every test is a predicate and every predicate a test"))
}
