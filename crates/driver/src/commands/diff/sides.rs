//! The two sides of a comparison. The common options hold for both.

use crate::{Invocation, files};
use anyhow::{Context, Result, ensure};
use language::{Language, Options, Session};
use std::path::Path;
use study::Side;

/// The side that the `argument` spells.
pub(super) fn named(invocation: &Invocation<'_>, argument: &str) -> Result<Side> {
    spelt(invocation, invocation.matches.get_one::<String>(argument).expect("it is required"))
}

/// The side that is written `label`: a language, any `+` words, and any `@` variant.
pub(crate) fn spelt(invocation: &Invocation<'_>, label: &str) -> Result<Side> {
    let (rest, options) = match label.split_once('@') {
        Some((rest, variant)) => (rest, invocation.options().variant(variant)),
        None => (label, invocation.options()),
    };
    let mut words = rest.split('+');
    let mut language = invocation.language_named(words.next().unwrap_or_default())?;
    let mut options = suiting(&language, options);
    for word in words {
        let (name, value) = word.split_once('=').map_or((word, None), |(n, v)| (n, Some(v)));
        let flagged = Vec::from_iter(language.dialects.iter().filter(|it| it.flag == name));
        if word.to_lowercase().ends_with(".forms") {
            options.forms.push(files::read(Path::new(word))?);
        } else if !flagged.is_empty() {
            let dialect = flagged.iter().find(|dialect| dialect.value == value);
            let known = flagged.iter().map(|it| match it.value {
                Some(value) => format!("`+{name}={value}`"),
                None => format!("`+{name}`"),
            });
            let known = front::listed(known, "or");
            language =
                (dialect.with_context(|| format!("in `{label}`, write {known}"))?.language)();
        } else if value.is_some() || language.has_setting(name) {
            let number = value.and_then(|value| value.parse().ok());
            let wanted = || format!("in `{label}`, `{name}` needs a whole number: `+{name}=3`");
            options.settings.retain(|(other, _)| other != name);
            options = options.set(name, number.with_context(wanted)?);
        } else {
            options = options.with(word);
        }
    }
    let session = Session::new(&(invocation.app.extend)(language), &options)?;
    Ok(Side { label: label.to_owned(), session })
}

/// The stage that the binary's language is built on, and that language.
pub(super) fn of_a_stage(invocation: &Invocation<'_>) -> Result<[Side; 2]> {
    let own = invocation.session()?;
    let language = own.language();
    let earlier = invocation.app.earlier.as_ref().or(language.built_on()).cloned();
    let mut earlier = earlier.with_context(|| {
        format!("{} is built on no other stage; `eopl diff` compares any two", language.name)
    })?;
    if earlier.variants.is_empty() {
        ensure!(
            !invocation.names_a_program(),
            "this binary cannot run {}; for that, its `main` must call `driver::main_after`",
            earlier.name
        );
        // Only what it defines is known.
        (earlier.variants, earlier.is_plain) = (language.variants.clone(), language.is_plain);
    }
    // The earlier stage takes what it knows of the switches and the variant.
    let mut options = suiting(&earlier, invocation.options());
    options.variant.take_if(|variant| !earlier.has_variant(variant));
    let is_known = |number: &&str| earlier.exercises.iter().any(|it| it.number == *number);
    let numbers = own.exercises().iter().map(|exercise| exercise.number);
    options.switches = numbers.filter(is_known).map(str::to_owned).collect();
    options.aliases.retain(|alias| {
        Session::new(&earlier, &Options::new().with(&options.switches.join(",")).alias(alias))
            .is_ok()
    });
    // It has the user's forms only to run a program that has them.
    if !invocation.names_a_program() || Session::new(&earlier, &options).is_err() {
        options.forms.clear();
    }
    let side = |session: Session| Side { label: session.language().name.to_owned(), session };
    Ok([side(Session::new(&earlier, &options)?), side(own)])
}

/// `options`, less the settings that only the other side may have.
fn suiting(language: &Language, mut options: Options) -> Options {
    options.is_unchecked &= language.types.is_some();
    options.settings.retain(|(name, _)| language.has_setting(name));
    options
}
