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

pub(super) fn source(invocation: &Invocation<'_>) -> Result<Status> {
    let listing = study::Listing::of(&invocation.session()?)?;
    let is_markdown = invocation.matches.get_flag("markdown");
    invocation.answer(&if is_markdown { listing.markdown() } else { listing.text() })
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
    let Some(language) = invocation.named_language(None, None)? else {
        return all_variants(invocation);
    };
    let row = |(index, variant): (usize, &Variant)| {
        [
            variant.name.to_owned(),
            format!("{}{}", variant.about, if index == 0 { "; the default" } else { "" }),
        ]
    };
    invocation.answer(&columns(&language.variants.iter().enumerate().map(row).collect::<Vec<_>>()))
}

/// The variants of every language, each with the languages that have it.
fn all_variants(invocation: &Invocation<'_>) -> Result<Status> {
    let languages =
        Vec::from_iter(invocation.app.languages.iter().cloned().map(invocation.app.extend));
    let mut all: Vec<(&Variant, Vec<&str>)> = Vec::new();
    for language in &languages {
        for variant in &language.variants {
            match all
                .iter_mut()
                .find(|(known, _)| (known.name, known.about) == (variant.name, variant.about))
            {
                Some((_, names)) => names.push(language.name),
                None => all.push((variant, vec![language.name])),
            }
        }
    }
    let row = |(variant, names): &(&Variant, Vec<&str>)| {
        [variant.name.to_owned(), format!("{}; in {}", variant.about, names.join(", "))]
    };
    invocation.answer(&columns(&Vec::from_iter(all.iter().map(row))))
}
