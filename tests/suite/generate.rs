//! The tests that `generate` writes, and what they find.

use crate::binaries::run;
use crate::mistaken::Mistaken;
use crate::power::slips;
use crosscheck::{Programs, Style, Verdict, check};
use eopl_tests::checks::switches;
use eopl_tests::{book, language};
use language::{Options, Session};
use std::time::Duration;

/// Each is built on those before it.
const STAGES: [&str; 4] = ["let-lang", "proc-lang", "letrec-lang", "explicit-refs"];

fn verdict(stage: &str, mistake: &'static str, seed: u64, count: usize) -> (Programs, Verdict) {
    let (language, options) = (language(stage), Options::new());
    let programs = Programs::new(&language, &options, Style::default()).expect("it has recipes");
    let mut other = Mistaken::new(programs.session(), mistake);
    let tests = programs.tests(seed).take(count);
    let verdict = check(&programs, tests, &mut other, Duration::MAX, |_| {}).expect("it runs `1`");
    (programs, verdict)
}

#[test]
fn every_mistake_is_found_in_every_stage_and_shrunk_to_thirty_tokens() {
    let mut faults = Vec::new();
    for (index, stage) in STAGES.iter().enumerate() {
        let groups = slips().filter(|it| STAGES[..=index].contains(&it.0) && it.1.is_empty());
        for &(_, mistake) in groups.flat_map(|it| it.2) {
            for seed in 1..=3 {
                let (programs, verdict) = verdict(stage, mistake, seed, 300);
                let found = verdict.difference.map(|difference| difference.test.program);
                if found.as_ref().is_none_or(|text| programs.size(text) > 30) {
                    faults.push(format!("{mistake:?} in {stage}, with seed {seed}: {found:?}"));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_large_random_program_is_shrunk_too() {
    let (language, options) = (language("letrec-lang"), Options::new());
    let programs = Programs::new(&language, &options, Style::default()).expect("it has recipes");
    for mistake in ["a call is wrong about scope", "let leaves its names bound", "letrec is let"] {
        let mut other = Mistaken::new(programs.session(), mistake);
        let tests = programs.tests(1).take(5000);
        let large = tests.filter(|test| test.aim == "random" && programs.size(&test.program) > 60);
        let verdict = check(&programs, large, &mut other, Duration::MAX, |_| {}).expect("it runs");
        let text = verdict.difference.expect("there is one").test.program;
        assert!(programs.size(&text) <= 30, "{mistake:?}: {text}");
    }
}

#[test]
fn a_right_interpreter_that_makes_other_choices_is_never_accused() {
    for stage in STAGES {
        let (_, verdict) = verdict(stage, "", 7, 3000);
        assert!(verdict.tried == 3000 && verdict.difference.is_none(), "{verdict:?}");
    }
}

#[test]
fn every_stage_has_tests_under_any_switches_and_uses_each_production() {
    for language in book().into_iter().map(language) {
        let alone = language.exercises.iter().map(|it| Options::new().with(it.number));
        let mixed = (1..6_u64).map(|n| switches(&language, n.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
        for options in alone.chain(mixed).filter(|options| Session::new(&language, options).is_ok())
        {
            let programs = Programs::new(&language, &options, Style::default()).expect("it opens");
            let productions = programs.session().grammar().productions();
            let mut unused: Vec<_> = productions.iter().flat_map(|it| it.keywords()).collect();
            unused.retain(|word| !["add1", "sub1", "pack", "read"].contains(word));
            unused.retain(|word| *word != "letrec" || !language.resolves_names);
            let is_each_used = programs.tests(1).take(300).any(|test| {
                let source = front::Source::new("", &test.program);
                for token in front::lex::tokens(&source, programs.session().grammar()) {
                    unused.retain(|word| *word != source.slice(token.span));
                }
                unused.is_empty()
            });
            assert!(is_each_used, "{unused:?} in {} with {:?}", language.name, options.switches);
        }
    }
}

#[test]
fn what_is_written_passes_as_a_test_file_and_depends_on_the_seed_alone() {
    for format in ["list", "rackunit"] {
        let generate = |seed| {
            let words = ["eopl", "generate", "--lang", "refs", "--with", "all", "--format", format];
            run(&[&words[..], &["--seed", seed]].concat(), "").stdout
        };
        assert!(generate("4") == generate("4") && generate("4") != generate("5"));
        assert_eq!(run(&["eopl", "test"], generate("4")).stdout, "300 passed, 0 failed\n");
    }
}

#[test]
fn each_flag_changes_what_is_taken_for_granted() {
    let jsonl = |flags: &[&str]| {
        run(&[&["let-lang", "generate", "--format", "jsonl"], flags].concat(), "").stdout
    };
    let plain = jsonl(&[]);
    assert_eq!(
        plain.lines().filter_map(|line| line.parse::<serde_json::Value>().ok()).count(),
        300
    );
    for (flags, text, is_default) in [
        (&["--no-errors"][..], "\"expected\":\"error\"", true),
        (&["--large-integers"], "2147483648", false),
        (&["--initial-bindings"], "(v,", false),
        (&["--alias", "sub=-"], "sub(", false),
    ] {
        assert_eq!(
            (plain.contains(text), jsonl(flags).contains(text)),
            (is_default, !is_default),
            "{text}"
        );
    }
}
