//! Runs the tiny programs of `tests/cases`, on their stage and those built on it, in every variant.
//!
//! Cases are separated by blank lines. A case is a program, and then lines of these kinds:
//!
//! - `=> 3`, or `=> type error at 1:3`: the result.
//! - `prints: 1`, `logs: ...`: a line of the output, or of what `traceproc` reports.
//! - `type: int`: its type. `unchecked: 7`: its result without the check.
//! - `says: ...`: some of the text of the error.
//! - `with: 3.6`: the exercises, for this case and the rest of its file.
//! - `until: proc-lang`, `except: nameless-lang`: where it stops applying, or does not apply.

use eopl_tests::{
    CONTROL, MODULES, STAGES, STATE, TYPES, book, each_variant, files_in, language, quiet_session,
    run, type_of,
};
use language::Options;
use std::panic::{AssertUnwindSafe, catch_unwind};

fn lines<'a>(case: &'a str, label: &'a str) -> impl Iterator<Item = &'a str> {
    case.lines().filter_map(move |line| line.strip_prefix(label)).map(str::trim)
}

fn check(case: &str, options: &Options, stages: &[&str]) {
    let (program, _) = case.split_once("\n=>").unwrap_or_else(|| panic!("no result in\n{case}"));
    let program: Vec<&str> = program.lines().skip_while(|line| line.starts_with('%')).collect();
    let program = program.join("\n");
    let text_of = |label| lines(case, label).map(|line| format!("{line}\n")).collect::<String>();
    let stages = stages.iter().take_while(|stage| lines(case, "until:").all(|end| end != **stage));
    for stage in stages.filter(|stage| lines(case, "except:").all(|other| other != **stage)) {
        let language = language(stage);
        let is_refused = quiet_session(&language, options).is_err();
        assert!(!is_refused || language.resolves_names, "{stage} refuses the options of\n{case}");
        for options in each_variant(&language, options) {
            let outcome = run(&language, &options, &program);
            let error = outcome.result.as_ref().err().map_or("", |error| &error.text);
            let context = format!("in {stage}, {:?}:\n{case}\n{error}", options.variant);
            assert_eq!(Some(outcome.brief().as_str()), lines(case, "=>").next(), "{context}");
            assert_eq!(
                (&outcome.output, &outcome.log),
                (&text_of("prints:"), &text_of("logs:")),
                "{context}"
            );
            assert!(lines(case, "says:").all(|words| error.contains(words)), "{context}");
            for ty in lines(case, "type:") {
                assert_eq!(type_of(&language, &options, &program).as_deref(), Ok(ty), "{context}");
            }
            for result in lines(case, "unchecked:") {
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
        let files = files_in(format!("tests/cases/{stage}"));
        assert!(!files.is_empty(), "{stage} has no cases");
        for file in files {
            let text = std::fs::read_to_string(file).expect("a file of cases can be read");
            let mut options = Options::new();
            for case in text.replace('\r', "").split("\n\n") {
                options = lines(case, "with:").fold(options, |_, list| Options::new().with(list));
                let checked = catch_unwind(AssertUnwindSafe(|| check(case, &options, later)));
                failures += usize::from(checked.is_err());
            }
        }
    }
    assert_eq!(failures, 0);
}
