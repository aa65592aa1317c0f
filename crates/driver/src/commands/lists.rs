//! The commands that say what a language has.

use crate::{Invocation, Status, columns};
use anyhow::Result;
use front::Production;
use language::{Exercise, Variant};

pub(super) fn grammar(invocation: &Invocation<'_>) -> Result<Status> {
    let session = invocation.session()?;
    let row = |form: &Production| {
        [form.nonterminal, &format!("::= {}", form.text), form.name, form.origin].map(str::to_owned)
    };
    invocation
        .answer(&columns(&session.grammar().productions().iter().map(row).collect::<Vec<_>>()))
}

pub(super) fn exercises(invocation: &Invocation<'_>) -> Result<Status> {
    let row = |exercise: &Exercise| {
        let remark = if exercise.changes { " (changes the language; not in `all`)" } else { "" };
        let name = if exercise.name.is_empty() { exercise.number } else { exercise.name };
        [name.to_owned(), exercise.number.to_owned(), format!("{}{remark}", exercise.about)]
    };
    invocation
        .answer(&columns(&invocation.language()?.exercises.iter().map(row).collect::<Vec<_>>()))
}

pub(super) fn variants(invocation: &Invocation<'_>) -> Result<Status> {
    let row = |(index, variant): (usize, &Variant)| {
        [
            variant.name.to_owned(),
            format!("{}{}", variant.about, if index == 0 { "; the default" } else { "" }),
        ]
    };
    invocation.answer(&columns(
        &invocation.language()?.variants.iter().enumerate().map(row).collect::<Vec<_>>(),
    ))
}
