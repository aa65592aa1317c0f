//! Which exercises are on in a pane: those that are ticked, those of the program's `with:` comment
//! that are not unticked, and those that these need.

use crate::program::{Choices, Program};
use front::Source;
use language::{Header, Language, Options};
use serde_json::{Value, json};

/// The numbers of the exercises that `switches` turn on; none, if they cannot be on together.
fn numbers(language: &Language, switches: &[String]) -> Vec<String> {
    let exercises = language.exercises_for(switches).unwrap_or_default();
    exercises.iter().map(|exercise| exercise.number.to_owned()).collect()
}

/// Those that the comment of `source` adds to `options`.
fn commented(language: &Language, options: &Options, source: &Source) -> Vec<String> {
    let all = Header::of(source, &language.grammar).added_to(options, language).switches;
    numbers(language, &all[options.switches.len()..])
}

/// Those that are asked for.
pub(crate) fn asked(language: &Language, choices: &Choices, source: &Source) -> Vec<String> {
    let mut ticked = Options::new();
    ticked.switches = choices.exercises.clone();
    let mut commented = commented(language, &ticked, source);
    commented.retain(|number| !choices.without.contains(number));
    [ticked.switches, commented].concat()
}

pub(crate) fn of_panes(program: &Program, other: Option<&Choices>) -> Value {
    let source = program.source();
    let pane = |choices: &Choices| {
        let language = choices.language().ok()?;
        let on = numbers(&language, &asked(&language, choices, &source));
        let exercises = language.exercises.iter().filter(|it| on.contains(&it.number.to_owned()));
        let needs = Vec::from_iter(exercises.flat_map(|it| it.needs).map(|&it| it.to_owned()));
        Some(json!({
            "on": on,
            "commented": commented(&language, &Options::new(), &source),
            "needed": numbers(&language, &needs),
        }))
    };
    json!({ "switches": [pane(&program.choices), other.and_then(pane)] })
}
