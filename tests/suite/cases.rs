//! Runs each [`Case`] on its stage and those built on it, in every variant.

use eopl_tests::cases::Case;
use eopl_tests::{
    CONTROL, MODULES, STAGES, STATE, TYPES, book, each_variant, language, quiet_session, run,
    type_of,
};
use std::panic::{AssertUnwindSafe, catch_unwind};

fn check(case: &Case, stages: &[&str]) {
    let (program, options, text) = (case.program(), &case.options, &case.text);
    let stages = stages.iter().take_while(|stage| case.lines("until:").all(|end| end != **stage));
    for stage in stages.filter(|stage| case.lines("except:").all(|other| other != **stage)) {
        let language = language(stage);
        let is_refused = quiet_session(&language, options).is_err();
        assert!(!is_refused || language.resolves_names, "{stage} refuses the options of\n{text}");
        for options in each_variant(&language, options) {
            let outcome = run(&language, &options, &program);
            let error = outcome.result.as_ref().err().map_or("", |error| &error.text);
            let context = format!("in {stage}, {:?}:\n{text}\n{error}", options.variant);
            assert_eq!(Some(outcome.brief().as_str()), case.lines("=>").next(), "{context}");
            assert_eq!(
                (&outcome.output, &outcome.log),
                (&case.text_of("prints:"), &case.text_of("logs:")),
                "{context}"
            );
            assert!(case.lines("says:").all(|words| error.contains(words)), "{context}");
            for ty in case.lines("type:") {
                assert_eq!(type_of(&language, &options, &program).as_deref(), Ok(ty), "{context}");
            }
            for result in case.lines("unchecked:") {
                let outcome = run(&language, &options.clone().unchecked(), &program);
                assert_eq!(outcome.brief(), result, "{context}");
            }
        }
    }
}

/// `stage`, and the later ones that keep its meaning.
fn heirs_of(stage: &'static str) -> Vec<&'static str> {
    let of_letrec = [&STAGES[..], &STATE, &["continuations"]].concat();
    let line = match stage {
        "let-lang" | "proc-lang" | "letrec-lang" => &of_letrec[..],
        "nameless-lang" | "explicit-refs" => &STAGES,
        "continuations" => &CONTROL[..3],
        _ if STATE.contains(&stage) => &STATE,
        "checked" => &TYPES,
        _ if MODULES.contains(&stage) => &MODULES,
        _ => &[stage],
    };
    line.iter().copied().skip_while(|earlier| *earlier != stage).collect()
}

#[test]
fn every_case_gives_its_result() {
    let mut failures = 0;
    for stage in book() {
        let later = &heirs_of(stage);
        for case in Case::all_of(stage) {
            failures +=
                usize::from(catch_unwind(AssertUnwindSafe(|| check(&case, later))).is_err());
        }
    }
    assert_eq!(failures, 0);
}
