//! Two runs part for what they mean, and never for how they are represented.

use crate::properties::{choices, config};
use eopl_tests::checks::{bounded, switches};
use eopl_tests::{
    any_language, book, each_variant, files_in, language, program, quiet_session, run,
};
use front::{ErrorKind, Source};
use language::{Language, Options};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::Config;
use study::{Comparison, Side};

fn steps(sides: [(&Language, &Options); 2], text: &str, max_steps: usize) -> String {
    let [mut a, mut b] = sides.map(|(language, options)| Side {
        label: language.name.to_owned(),
        session: quiet_session(language, options).unwrap(),
    });
    Comparison::of([&mut a, &mut b], &Source::new("program", text), max_steps, std::io::empty())
        .steps
}

fn have_parted(steps: &str) -> bool {
    steps.contains("They first differ") || steps.contains("They differ")
}

fn no_variant_parts(language: &Language, options: &Options, text: &str) {
    for other in each_variant(language, options).iter().skip(1) {
        // The recordings may end anywhere.
        let steps = steps([(language, options), (language, other)], text, 50 + text.len());
        assert!(!have_parted(&steps), "{} {other:?}\n{text}\n{steps}", language.name);
    }
}

proptest! {
    #![proptest_config(Config { max_shrink_iters: 50, ..config(2000) })]

    #[test]
    fn two_variants_of_one_language_never_part(stage: Index, mask: u64, choices in choices()) {
        let language = language(stage.get::<&str>(&["letrec-lang", "nameless-lang", "explicit-refs", "continuations", "inferred"]));
        let options = switches(&language, mask);
        no_variant_parts(&language, &options, &program(&language, &options, &choices));
    }

    #[test]
    fn two_runs_with_different_results_always_part(stage: Index, masks: [u64; 2], max_steps in 1..200_usize, choices in choices()) {
        let names = book();
        let first = stage.index(names.len() - 1);
        let (a, b) = (language(names[first]), language(names[first + (masks[1] % 2) as usize]));
        let sides = [(&a, &switches(&a, masks[0])), (&b, &switches(&b, masks[1]))];
        let text = program(&a, sides[0].1, &choices);
        let [one, other] = sides.map(|(language, options)| run(language, options, &text));
        let is_cut = [&one, &other].iter().any(|it| it.result.as_ref().is_err_and(|it| it.kind == ErrorKind::Limit));
        if !is_cut && (one.brief(), &one.output) != (other.brief(), &other.output) {
            let steps = steps(sides, &text, max_steps);
            prop_assert!(have_parted(&steps), "{text}\n{steps}");
        }
    }
}

#[test]
fn no_variant_parts_on_an_example() {
    for language in (0..eopl::languages().len()).map(any_language) {
        for file in files_in(format!("crates/{}/programs", language.name)) {
            let text = std::fs::read_to_string(file).unwrap();
            let header = language::Header::of(&Source::new("", &text), &language.grammar);
            no_variant_parts(&language, &header.added_to(&bounded(), &language), &text);
        }
    }
}

#[test]
fn one_location_for_each_procedure_of_a_letrec_is_no_difference() {
    let (language, plain) = (language("implicit-refs"), bounded());
    let sides = [(&language, &plain), (&language, &plain.clone().with("4.19"))];
    let counting = "letrec f(n) = begin set n = -(n,1); if zero?(n) then 7 else (f n) end in (f 3)";
    assert_eq!(steps(sides, counting, 1000), "No step differs.\n");
    assert!(have_parted(&steps(sides, "letrec f(n) = n in begin set f = 1; f end", 1000)));
}
