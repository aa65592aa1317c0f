//! What each fuzzer does with its bytes. The first three keep to one variant and work out no hints,
//! so that they get through thousands of inputs a second.

use crate::checks::{
    bounded, reading_is_sound, switches, typing_is_sound, variants_agree, with_native_under_stress,
    without_hints,
};
use crate::{TYPED, any_language, book, language, program, quiet_session, run};
use front::{ErrorKind, Source};
use language::{Language, Options};

/// A fuzzer's work on one input. It panics at a fault.
pub type Target = fn(&[u8]);

/// Every fuzzer.
pub const ALL: [Target; 7] = [parsers, checkers, evaluators, hints, variants, native, forms];

/// Any bytes, read as a program of any language and dialect, and run if they are one.
pub fn parsers(data: &[u8]) {
    let Some((language, options, source)) = any_text(data) else { return };
    let language = without_hints(language, &options);
    let session = quiet_session(&language, &options).expect("the options make sense");
    if session.parse_quietly(&source).is_ok() {
        reading_is_sound(&language, &options, source.text());
        run(&language, &options, source.text());
    }
}

/// A program of a typed language, with up to three words put in the place of others.
pub fn checkers(data: &[u8]) {
    let Some((language, options, rest)) = one_of(&TYPED, data) else { return };
    let Some((edits, choices)) = rest.split_first_chunk::<6>() else { return };
    let text = program(&language, &options, choices);
    let mut words: Vec<_> = text.split_inclusive([' ', '(', ')', ',', ';']).collect();
    for edit in edits.chunks(2) {
        let [to, from] = [edit[0], edit[1]].map(|at| usize::from(at) % words.len());
        words[to] = words[from];
    }
    typing_is_sound(&without_hints(language, &options), &options, &words.concat());
}

/// A well-formed program of any of the book's languages, unchecked.
pub fn evaluators(data: &[u8]) {
    let Some((language, options, choices)) = one_of(&book(), data) else { return };
    let text = program(&language, &options, choices);
    let mut options = options.max_steps(200);
    options.is_unchecked = language.types.is_some();
    let outcome = run(&without_hints(language, &options), &options, &text);
    assert!(!outcome.result.is_err_and(|error| error.kind == ErrorKind::Usage), "{text}");
}

/// Any bytes, whose error is shown with its hints.
pub fn hints(data: &[u8]) {
    let Some((language, options, source)) = any_text(data) else { return };
    reading_is_sound(&language, &options, source.text());
    run(&language, &options, source.text());
}

/// A well-formed program, on which every variant must agree.
pub fn variants(data: &[u8]) {
    let Some((language, options, choices)) = one_of(&book(), data) else { return };
    variants_agree(&language, &options, &program(&language, &options, choices));
}

/// A well-formed program, on which machine code must agree with the default variant.
pub fn native(data: &[u8]) {
    let Some((language, options, choices)) = one_of(&book(), data) else { return };
    let language = with_native_under_stress(language);
    variants_agree(&language, &options, &program(&language, &options, choices));
}

/// A file of forms with some of its words changed, or with any text after it. If it can be read, a
/// program that has its forms is read, printed and run, and the variants must agree on that.
pub fn forms(data: &[u8]) {
    const FILES: [&str; 3] = [
        include_str!("../../docs/forms/tuples.forms"),
        include_str!("../../docs/forms/queue.forms"),
        include_str!("../../docs/forms/loops.forms"),
    ];
    let Some((&[which, stage, count], data)) = data.split_first_chunk() else { return };
    let Some((edits, rest)) = data.split_at_checked(4 * usize::from(count % 6)) else { return };
    let mut words: Vec<_> =
        FILES[usize::from(which % 3)].split_inclusive([' ', '\n', '(', '{', '}', ':']).collect();
    for edit in edits.chunks(4) {
        let [to, from] = [&edit[..2], &edit[2..]]
            .map(|at| (usize::from(at[0]) << 8 | usize::from(at[1])) % words.len());
        words[to] = words[from];
    }
    let more = if which > 127 { String::from_utf8_lossy(rest) } else { "".into() };
    let options = bounded().forms("own.forms", &(words.concat() + &more));
    let language = language(
        ["implicit-refs", "explicit-refs", "call-by-need", "classes", "nameless-lang"]
            [usize::from(stage % 5)],
    );
    match quiet_session(&language, &options) {
        Err(error) => {
            assert!(error.kind() == ErrorKind::Usage && error.render(true).contains("error"))
        }
        Ok(_) => {
            let text = program(&language, &options, rest);
            reading_is_sound(&language, &options, &text);
            variants_agree(&language, &options, &text);
        }
    }
}

/// The language and the switches that the first nine bytes choose, and the other bytes.
fn one_of<'a>(names: &[&str], data: &'a [u8]) -> Option<(Language, Options, &'a [u8])> {
    let (which, data) = data.split_first()?;
    let (mask, rest) = data.split_first_chunk()?;
    let language = language(names[usize::from(*which) % names.len()]);
    let options = switches(&language, u64::from_le_bytes(*mask));
    Some((language, options, rest))
}

/// The language, dialect and switches that the first ten bytes choose, and the others as its source.
fn any_text(data: &[u8]) -> Option<(Language, Options, Source)> {
    let (&[which, dialect], data) = data.split_first_chunk()?;
    let (mask, bytes) = data.split_first_chunk()?;
    let language = any_language(which.into());
    let dialect = language.dialects.get(usize::from(dialect % 8)).map(|it| (it.language)());
    let language = dialect.unwrap_or(language);
    let options = switches(&language, u64::from_le_bytes(*mask));
    Some((language, options, Source::read("program", bytes).ok()?))
}
