//! Translating and running a whole program.

use crate::cps_out::syntax::{Tf, TfExp};
use crate::translator::cps_of_program;
use front::tree::{Field, NodeId};
use front::{Error, Phrase, Result};
use language::Program;
use let_lang::variants::{init_env, value_of_program};
use machine::Machine;
use resources::{memory, stack};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use values::{List, Value};

fn translation(program: &Program<'_>) -> Result<Tf> {
    cps_of_program(&program.tree()?, program.globals.names())
}

/// The translation, in which a continuation that stands in several places is one node.
pub fn translation_of(program: &Program<'_>) -> Result<Rc<dyn Phrase>> {
    Ok(translation(program)?)
}

/// The value of a CPS-IN program. An error shows no pending call, as that would mostly be one of a
/// continuation, which the source does not have.
pub(crate) fn value_of_source(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    m.value_of(&translation(program)?, &init_env::<List>(program)).map_err(Error::without_calls)
}

/// The value of a CPS-OUT program.
pub(crate) fn value_of_translated(program: &Program<'_>, m: &mut Machine) -> Result<Value> {
    value_of_program::<TfExp, List>(program, m)
}

/// The translation, unless its text is sure to pass the memory limit.
pub(crate) fn printable_translation(program: &Program<'_>) -> Result<Rc<dyn Phrase>> {
    let tree = translation(program)?;
    memory::check_room(least_length(&*tree, &mut FxHashMap::default())?).map_err(|exhausted| {
        let help = "an `if` copies its continuation, so each one in a row doubles the text";
        Error::from(exhausted).with_first_help(help)
    })?;
    Ok(tree)
}

/// A lower bound on the bytes in the text of `phrase`. A shared part is measured once.
fn least_length(phrase: &dyn Phrase, known: &mut FxHashMap<NodeId, usize>) -> Result<usize> {
    if let Some(length) = known.get(&phrase.id()) {
        return Ok(*length);
    }
    let form = phrase.form();
    let mut length = form.production().keywords().first().map_or(0, |word| word.len());
    for field in form.leaves() {
        length = length.saturating_add(match field {
            Field::Child(child) => stack::deeper(|| least_length(child.phrase, known))?,
            Field::Name(var) | Field::Variable(var) => var.name.as_str().len(),
            _ => 1,
        });
    }
    known.insert(phrase.id(), length);
    Ok(length)
}
