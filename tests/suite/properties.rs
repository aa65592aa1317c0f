//! Properties of random programs. The seed is fixed, so every run tries the same ones.

use eopl_tests::checks::{bounded, reading_is_sound, switches, variants_agree};
use eopl_tests::{
    STAGES, STATE, any_language, book, files_in, language, program, quiet_session, run,
};
use front::{ErrorKind, Source, print};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub(crate) fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}

pub(crate) fn choices() -> impl Strategy<Value = Vec<u8>> {
    vec(any::<u8>(), 0..400)
}

/// Cuts, repeats or replaces a piece of the text for each of `edits`.
pub(crate) fn damaged(text: &str, edits: &[(Index, Index)], replacements: &[&str]) -> String {
    let mut pieces: Vec<&str> = text.split_inclusive([' ', '(', ')', ',', '\n']).collect();
    for (place, edit) in edits {
        let at = place.index(pieces.len());
        match edit.index(replacements.len() + 2) {
            0 => pieces[at] = "",
            1 => pieces.insert(at, pieces[at]),
            other => pieces[at] = replacements[other - 2],
        }
    }
    pieces.concat()
}

const ODD_PIECES: [&str; 16] = [
    "(", ")", "\"", "%", "\t", "\r", "−", "\u{200b}", "漢字 ", "\u{1b}", "#|", "(*", "1.5", "let ",
    "'", "\u{301}",
];

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn printing_then_parsing_is_the_identity(stage: Index, mask: u64, choices in choices()) {
        let language = language(stage.get::<&str>(&book()));
        let options = switches(&language, mask);
        let text = program(&language, &options, &choices);
        prop_assume!(!options.switches.contains(&"4.37".into()));
        prop_assert!(quiet_session(&language, &options)?.parse(&Source::new("program", &text)).is_ok(), "{text}");
        reading_is_sound(&language, &options, &text);
    }

    #[test]
    fn a_later_stage_agrees_with_an_earlier(stage in 0..4_usize, mask: u64, choices in choices()) {
        let earlier = language(STAGES[stage]);
        let options = switches(&earlier, mask);
        let text = program(&earlier, &options, &choices);
        let expected = run(&earlier, &options, &text);
        for later in STAGES[stage + 1..].iter().map(|name| language(name)) {
            let Ok(session) = quiet_session(&later, &options) else { continue };
            let differs = later.resolves_names != earlier.resolves_names
                && session.check(&Source::new("program", &text), 0)?.1 > 0;
            let outcome = run(&later, &options, &text);
            if !differs && !outcome.ran_out_of_memory() && !expected.ran_out_of_memory() {
                prop_assert_eq!((outcome.brief(), &outcome.output), (expected.brief(), &expected.output), "{}", text);
            }
        }
    }

    /// Without `set`, it cannot matter how an operand is passed; but a lazy call may avoid an error.
    #[test]
    fn a_program_of_letrec_keeps_its_value_where_variables_are_locations(mask: u64, choices in choices()) {
        let letrec = language("letrec-lang");
        let options = switches(&letrec, mask).with("mutual");
        let text = program(&letrec, &options, &choices);
        let expected = run(&letrec, &options, &text);
        for stage in STATE {
            let outcome = run(&language(stage), &options, &text);
            if stage != "call-by-need" {
                prop_assert_eq!((outcome.brief(), &outcome.output), (expected.brief(), &expected.output), "{}", text);
            } else if expected.result.is_ok() {
                prop_assert_eq!(outcome.brief(), expected.brief(), "{}", text);
            }
        }
    }

    #[test]
    fn translation_keeps_the_value(mask: u64, choices in choices()) {
        let nameless = language("nameless-lang");
        let translated = (nameless.dialects[0].language)();
        let options = switches(&nameless, mask);
        let text = program(&nameless, &options, &choices);
        let expected = run(&language("letrec-lang"), &options, &text);
        match quiet_session(&nameless, &options)?.translate(&Source::new("program", &text)) {
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Unbound),
            Ok(tree) => {
                let text = print::unparse(&*tree)?;
                let outcome = run(&translated, &options, &text);
                prop_assert_eq!(outcome.result.map_err(|e| e.kind), expected.result.map_err(|e| e.kind), "{}", text);
                prop_assert_eq!(outcome.output, expected.output);
                reading_is_sound(&translated, &options, &text);
                variants_agree(&translated, &options, &text);
            }
        }
    }

    #[test]
    fn all_variants_agree(stage in 0..8_usize, mask: u64, choices in choices()) {
        let language = language(STAGES[stage.min(4)]);
        let options = switches(&language, mask);
        variants_agree(&language, &options, &program(&language, &options, &choices));
    }

    #[test]
    fn no_damaged_program_panics(which: usize, example: Index, mask: u64, edits in vec(any::<(Index, Index)>(), 1..4)) {
        let language = any_language(which);
        let text = std::fs::read_to_string(example.get(&files_in(format!("crates/{}/programs", language.name))))?;
        let (options, text) = (switches(&language, mask), damaged(&text, &edits, &ODD_PIECES));
        reading_is_sound(&language, &options, &text);
        variants_agree(&language, &options, &text);
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_fuzzer_takes_any_bytes(data in choices()) {
        eopl_tests::fuzzing::ALL.iter().for_each(|target| target(&data));
    }
}

/// The properties above would hold of programs that all failed at once.
#[test]
fn generated_programs_reach_values_calls_and_errors() {
    let (language, options) = (language("explicit-refs"), bounded().with("all"));
    let mut runner = TestRunner::new(config(0));
    let (mut values, mut calling) = (0, 0);
    for _ in 0..1000 {
        let text = program(
            &language,
            &options,
            &choices().new_tree(&mut runner).expect("choices").current(),
        );
        let mut session = quiet_session(&language, &options).expect("the options fit");
        values += usize::from(session.run(&Source::new("program", text)).is_ok());
        calling += usize::from(session.machine().calls() > 1);
    }
    assert!((500..950).contains(&values) && calling > 200, "{values} values, {calling} with calls");
}
