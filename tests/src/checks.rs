//! Properties that hold of any input. The test suite and the fuzzers both call them.

use crate::{Outcome, each_variant, quiet_session, run, run_in};
use front::{ErrorKind, Source, print};
use language::{Language, Options};
use native::Tuning;

/// Limits that stop any program soon.
pub fn bounded() -> Options {
    Options::new().max_steps(2000).max_memory(16 << 20)
}

/// Options with the exercises of `language` that the bits of `mask` choose, less any that clash.
/// One that changes the language needs two bits, so that most sets have few of those.
pub fn switches(language: &Language, mask: u64) -> Options {
    let mut options = bounded();
    for (index, exercise) in language.exercises.iter().enumerate() {
        let is_chosen = mask >> index & 1 == 1
            && (!exercise.changes || mask.rotate_right(32) >> index & 1 == 1);
        let more = options.clone().with(exercise.number);
        let is_refused = exercise.binds_dynamically && language.resolves_names;
        if is_chosen && !is_refused && language.allows(&more.switches) {
            options = more;
        }
    }
    options
}

/// Every variant gives what the default gives: value, output, and all the text of an error.
pub fn variants_agree(language: &Language, options: &Options, text: &str) {
    let expected = run(language, options, text);
    // A compiler takes other ways where it knows that no other program will come.
    let compiled =
        language.variants.iter().filter(|variant| !variant.is_observable && variant.resolves_names);
    let alone = compiled.map(|variant| options.clone().variant(variant.name).alone());
    let alone = alone.filter(|options| quiet_session(language, options).is_ok());
    for options in each_variant(language, options).into_iter().chain(alone) {
        let outcome = run(language, &options, text);
        if !expected.ran_out_of_memory() && !outcome.ran_out_of_memory() {
            assert_eq!(comparable(outcome), comparable(expected.clone()), "{options:?}\n{text}");
        }
    }
}

/// A `traceproc` is no tail call to an interpreter, and is one to the virtual machine, so their
/// lists of pending calls may differ.
fn comparable(mut outcome: Outcome) -> Outcome {
    if let (Err(error), false) = (&mut outcome.result, outcome.log.is_empty()) {
        error.text = error.text.lines().next().unwrap_or_default().to_owned();
    }
    outcome
}

/// Reading `text` gives a tree or an error that can be shown, and a tree prints as text that
/// reads as the same tree.
pub fn reading_is_sound(language: &Language, options: &Options, text: &str) {
    let session = quiet_session(language, options).expect("the options make sense");
    let read = |text: &str| session.parse(&Source::new("program", text));
    match read(text) {
        Err(error) => assert!(error.render(true).contains("error"), "{text}"),
        Ok(tree) => {
            let printed = print::unparse(&*tree).expect("a small tree prints");
            let again =
                read(&printed).unwrap_or_else(|error| panic!("{text}\n{}", error.render(false)));
            assert_eq!(print::ast(&*again).ok(), print::ast(&*tree).ok(), "{text}");
            if let Ok((errors, _)) = session.check(&Source::new("program", text), 3) {
                let is_shown = |error: &front::Error| {
                    error.render(false).contains("unbound") || language.types.is_some()
                };
                assert!(errors.iter().all(is_shown), "{text}");
            }
        }
    }
}

/// A program that passes the check fails only where no type could have told.
pub fn typing_is_sound(language: &Language, options: &Options, text: &str) {
    let mut session = quiet_session(language, options).expect("the options make sense");
    let source = Source::new("program", text);
    if session.parse_quietly(&source).is_err() || session.type_of(&source).is_err() {
        return;
    }
    if let Err(error) = run_in(&mut session, text).result {
        // No type tells the empty list from the others, nor whether a cast succeeds or a field is set.
        let excuses = ["found the empty list", "cannot be cast", "has not been set"];
        let is_excused =
            error.kind == ErrorKind::Limit || excuses.iter().any(|it| error.text.contains(it));
        assert!(is_excused, "{}\n{text}", error.text);
    }
}

/// `language` with no hints, which take far longer to work out than an error does to find. So that
/// none can be suggested, it has no dialect, and only the exercises that `options` turn on,
/// or that the meaning of one of their forms is written with.
pub fn without_hints(mut language: Language, options: &Options) -> Language {
    let session = quiet_session(&language, options).expect("the options make sense");
    let forms = session.grammar().productions();
    let is_meant = |number| forms.iter().any(|form| form.means.contains(number));
    language.exercises.retain(|it| it.is_on(session.grammar()) || is_meant(it.number));
    language.dialects.clear();
    language.propose = |_, _| Vec::new();
    language
}

/// `language` with its default variant, and `native` tuned to try what a small program otherwise
/// never meets: compiled at the first call or after a few, and with the collector hard at work.
pub fn with_native_under_stress(mut language: Language) -> Language {
    let tuned = |name, start| {
        let mut variant = native::variant();
        (variant.name, variant.start) = (name, start);
        variant
    };
    language.variants.truncate(1);
    language.variants.extend([
        tuned("at-once", |m| Tuning::new(1, None).start(m)),
        tuned("collecting-always", |m| Tuning::new(1, Some(0)).start(m)),
        tuned("collecting-often", |m| Tuning::new(3, Some(9)).start(m)),
    ]);
    language
}
