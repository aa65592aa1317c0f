//! An error in the page's terms. Where a terminal's hint names an option or a command, the page's
//! names a control, and comes with a button.

use front::{Cause, Error, ErrorKind, Flag};
use hints::book;
use resources::memory::Exhausted;
use serde_json::{Value, json};

/// The options that are fields of the menu Options: the flag, the field, and its label.
const FIELDS: [(&str, &str, &str); 3] = [
    ("`--max-steps`", "maxSteps", "Most calls"),
    ("`--max-memory`", "maxMemory", "Most memory"),
    ("`--max-trace`", "maxTrace", "Most steps shown"),
];

/// What the page calls the other things that hints name.
const NAMES: [(&str, &str); 7] = [
    ("the command `exercises`", "the menu Exercises"),
    ("the command `translate`", "the tab Translation"),
    ("`translate`", "the tab Translation"),
    ("`unify`", "the tab Unify"),
    ("`derive --types`", "the tab Typing"),
    ("`--time-slice`", "“time-slice”"),
    (NO_VARIANT, "let Variant be automatic"),
];

const NO_VARIANT: &str = "leave out `--variant`";
const ALIAS: (&str, &str) = ("`--alias '", "'`");

/// `error`, with the page's names for things.
pub(crate) fn reworded(error: Error) -> Error {
    let error = of_the_stack(error).rewording_flags(|flag| choice(flag).0.to_lowercase());
    let help = error.help().iter().map(|hint| renamed(hint)).collect();
    // Any other message may quote the program.
    let message = (error.kind() == ErrorKind::Usage).then(|| renamed(error.message()));
    message.into_iter().fold(error.with_only_help(help), Error::with_message)
}

/// The buttons that go with its hints. Each sets a control to a value, or leads to a field.
pub(crate) fn offers(error: &Error) -> Vec<Value> {
    let hints = || error.help().iter().map(String::as_str);
    let message = (error.kind() == ErrorKind::Usage).then(|| error.message());
    let says = |words: &str| hints().chain(message).any(|text| text.contains(words));
    let mut offers = Vec::from_iter(error.flags().iter().map(|flag| choice(*flag)));
    for (_, field, label) in FIELDS.into_iter().filter(|(flag, ..)| says(flag)) {
        offers.push((format!("Set “{label}”…"), "field", field.to_owned()));
    }
    for pair in hints().filter_map(alias_in) {
        offers.push((format!("Add the alias {pair}"), "alias", pair.to_owned()));
    }
    if says(NO_VARIANT) {
        offers.push(("Let Variant be automatic".to_owned(), "variant", String::new()));
    }
    for stage in book::STAGES {
        let name = stage.name;
        // A name without a hyphen is an ordinary word too.
        let is_named = |after| says(&format!("{name}{after}"));
        if says(&format!("not part of {name};")) {
            continue;
        }
        if is_named(" (section")
            || is_named(" has it")
            || name.contains('-') && hints().any(|hint| hint.contains(&format!(" {name}")))
        {
            offers.push((format!("Change to {name}"), "language", name.to_owned()));
        }
    }
    let offer =
        |(words, control, value)| json!({ "words": words, "control": control, "value": value });
    offers.into_iter().map(offer).collect()
}

/// What giving `flag` is called on the page, and the control and the value that do it.
fn choice(Flag { name, value }: Flag) -> (String, &'static str, String) {
    match (name, value) {
        ("with", Some(switch)) => (format!("Switch on {switch}"), "exercise", switch.to_owned()),
        ("variant", Some(own)) => (format!("Choose the variant {own}"), "variant", own.to_owned()),
        _ => {
            let flag = value.map_or(name.to_owned(), |value| format!("{name} {value}"));
            (format!("Choose the dialect “{flag}”"), "dialect", flag)
        }
    }
}

fn alias_in(hint: &str) -> Option<&str> {
    Some(hint.split_once(ALIAS.0)?.1.split_once(ALIAS.1)?.0)
}

fn renamed(text: &str) -> String {
    let mut text = match alias_in(text) {
        Some(pair) => {
            text.replace(&[ALIAS.0, pair, ALIAS.1].concat(), &format!("the alias `{pair}`"))
        }
        None => text.to_owned(),
    };
    for (flag, _, label) in FIELDS {
        text = text.replace(flag, &format!("“{label}” in Options"));
    }
    NAMES.iter().fold(text, |text, (theirs, ours)| text.replace(theirs, ours))
}

/// In a browser the depth is not the same for every program, so no number is given.
fn of_the_stack(error: Error) -> Error {
    if *error.cause() != Cause::Exhausted(Exhausted::System) {
        return error;
    }
    let usual = Error::from(Exhausted::System);
    let mut help = error.help().to_vec();
    help.retain(|hint| !usual.help().contains(hint));
    error
        .with_message("the depth limit of this browser was reached")
        .with_only_help(help)
        .with_help("a call in tail position takes no depth, and the command line has no such limit")
}
