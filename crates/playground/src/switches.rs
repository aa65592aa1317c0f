//! Which exercises are on in a pane: those that are ticked, those of the program's `with:` comment
//! that are not unticked, and those that these need.

use front::Source;
use language::{Header, Language, Options};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Ticked {
    exercises: Vec<String>,
    /// The exercises that are off, though the program's comment names them.
    without: Vec<String>,
}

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

/// Those that are asked for, where the user has ticked some and unticked others.
pub(crate) fn asked(language: &Language, ticked: &Ticked, source: &Source) -> Vec<String> {
    let mut options = Options::new();
    options.switches = ticked.exercises.clone();
    let mut commented = commented(language, &options, source);
    commented.retain(|number| !ticked.without.contains(number));
    [options.switches, commented].concat()
}

/// What the menu Exercises shows.
pub(crate) fn shown(language: &Language, ticked: &Ticked, source: &Source) -> Value {
    let on = numbers(language, &asked(language, ticked, source));
    let exercises = language.exercises.iter().filter(|it| on.contains(&it.number.to_owned()));
    let needs = Vec::from_iter(exercises.flat_map(|it| it.needs).map(|&it| it.to_owned()));
    json!({
        "on": on,
        "commented": commented(language, &Options::new(), source),
        "needed": numbers(language, &needs),
    })
}
