//! The translation to CPS-OUT.

use crate::binaries::run as binary;
use crate::properties::{choices, config};
use eopl_tests::checks::{bounded, reading_is_sound};
use eopl_tests::{language, program, quiet_session, run};
use front::{Phrase, Source, print};
use language::Options;
use proptest::prelude::*;

/// `phrase`, as EXPLICIT-REFS with its exercises writes the same.
fn direct(phrase: &dyn Phrase, source: &Source) -> String {
    let form = phrase.form();
    let parts: Vec<_> = form.children().into_iter().map(|child| direct(child, source)).collect();
    match form.production().name {
        "sum-exp" => parts.iter().fold("0".to_owned(), |sum, part| format!("+({sum}, {part})")),
        "print-exp" => format!("-(print({}), -37)", parts[0]),
        _ => {
            let (mut text, mut end) = (String::new(), phrase.span().start());
            for (child, part) in form.children().into_iter().zip(&parts) {
                text.extend([&source.text()[end..child.span().start()], part]);
                end = child.span().end();
            }
            text + &source.text()[end..phrase.span().end()]
        }
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn a_translation_has_the_value_that_the_direct_interpreter_gives(choices in choices()) {
        let (cps, options) = (cps_lang::with_effects(), bounded().max_steps(100_000));
        let text = program(&cps, &options, &choices);
        let (source, session) = (Source::new("program", &text), quiet_session(&cps, &options)?);
        let expected = run(&language("explicit-refs"), &bounded().with("all"), &direct(&*session.parse(&source)?, &source));
        prop_assume!(!expected.brief().starts_with("limit"));
        let outcome = run(&cps, &options, &text);
        prop_assert_eq!(outcome.result.as_ref().ok(), expected.result.as_ref().ok(), "{}", text);
        prop_assert!(outcome.result.is_err() || outcome.output == expected.output, "{}", text);

        let Ok(translation) = session.translate(&source).and_then(|tree| print::unparse(&*tree)) else { return Ok(()) };
        prop_assume!(translation.len() < 50_000);
        let again = run(&cps_lang::translated_with_effects(), &options, &translation);
        prop_assert_eq!(again.result.map_err(|e| e.kind), outcome.result.map_err(|e| e.kind), "{}", translation);
        prop_assert_eq!(again.output, outcome.output);
        reading_is_sound(&cps_lang::translated_with_effects(), &options, &translation);
    }
}

#[test]
fn a_continuation_is_named_just_where_it_would_be_captured() -> front::Result<()> {
    for (program, translation) in [
        ("-(x,1)", "-(x, 1)"),
        (
            "let a = (x 1) in -(a, 2)",
            "(x 1 proc (var%2) let a = var%2 in (proc (var%1) var%1 -(a, 2)))",
        ),
        (
            "proc () -(let x = 1 in x, x)",
            "proc (k%00) let k%1 = proc (var%1) (k%00 -(var%1, x)) in let x = 1 in (k%1 x)",
        ),
        (
            "proc () -(let x = 1 in x, v)",
            "proc (k%00) let x = 1 in (proc (var%1) (k%00 -(var%1, v)) x)",
        ),
        (
            "proc () (let x = 1 in x proc (x) x)",
            "proc (k%00) let x = 1 in (proc (var%1) (var%1 proc (x k%00) (k%00 x) k%00) x)",
        ),
    ] {
        assert_eq!(cps_lang::translate(program)?, translation);
    }
    Ok(())
}

#[test]
fn what_translate_lays_out_is_read_back() {
    let text =
        "let r = newref(+(print(1), print(2))) in let u = setref(r, -(deref(r), x)) in deref(r)";
    let translation = binary(&["cps-lang", "translate", "--effects"], text).stdout;
    assert!(translation.lines().count() > 5, "{translation}");
    for words in [["cps-lang", "--translated", "--effects"], ["eopl", "--effects", "--translated"]]
    {
        assert_eq!(binary(&words, &translation).stdout, "1\n2\n66\n");
    }
    assert_eq!(
        binary(&["cps-lang", "fmt", "--check", "--translated", "--effects"], &translation).code,
        Some(0)
    );
    let ran = binary(&["cps-lang", "--translated"], "-((x 1), 2)");
    assert!(ran.stderr.contains("a call may stand only in tail position"), "{}", ran.stderr);
}

#[test]
fn exponential_text_ends_at_the_limit_though_the_program_runs() {
    let text = format!("+({}0)", "if zero?(0) then let x = 1 in x else 2, ".repeat(60));
    assert_eq!(binary(&["cps-lang"], &text).stdout, "60\n");
    for command in ["translate", "ast"] {
        let ran = binary(&["cps-lang", command], &text);
        assert!(ran.code == Some(3) && ran.stderr.contains("memory limit"), "{}", ran.stderr);
    }
}

#[test]
fn a_long_chain_is_translated_run_and_printed() {
    let chain = "let x = (proc (a) -(a, 1) x) in ".repeat(90_000) + "x";
    let row = format!("+({}0)", "(proc (a) a let x = 1 in x), ".repeat(10_000));
    for (text, value) in [(chain, "-89990"), (row, "10000")] {
        assert_eq!(run(&language("cps-lang"), &Options::new(), &text).brief(), value);
        assert_eq!(binary(&["cps-lang", "translate"], &text).code, Some(0));
    }
}
