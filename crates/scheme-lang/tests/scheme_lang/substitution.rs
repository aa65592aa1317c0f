//! Substitution agrees with environments, and its copies are programs that mean the same.

use crate::generate::programs;
use crate::{run, session, transcript};
use front::{Source, print};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use scheme_lang::{Level, Options, Value};

/// The text of the procedure that `text` gives under substitution.
fn copy_made_by(text: &str) -> String {
    let mut session = session(Level::L3, &Options::new().variant("substitution"));
    let Ok(Some(Value::Proc(procedure))) = session.run(&Source::new("test", text)) else {
        panic!("{text} gives no procedure");
    };
    let view = procedure.view().expect("it is a closure");
    assert!(view.env.rib().is_none(), "it keeps no variables");
    let parameters: Vec<_> = view.parameters.iter().map(|name| name.as_str()).collect();
    format!(
        "(lambda ({}) {})",
        parameters.join(" "),
        print::unparse(&*view.body).expect("it is short")
    )
}

#[test]
fn a_call_puts_values_into_a_renamed_copy() {
    for (text, copy) in [
        (
            "((lambda (f) (lambda (y) (f y))) (lambda (z) y))",
            "(lambda (y__1) ((lambda (z) y) y__1))",
        ),
        ("((lambda (x) (lambda (y) (x y y__1))) car)", "(lambda (y__2) (car y__2 y__1))"),
        ("(let ((x '(a))) (lambda () (let ((x x)) x)))", "(lambda () (let ((x__1 '(a))) x__1))"),
    ] {
        assert_eq!(copy_made_by(text), copy);
    }
}

#[test]
fn a_later_program_may_use_a_name_that_renaming_made() {
    let mut session = session(Level::L3, &Options::new().variant("substitution"));
    transcript(&mut session, "(define add ((lambda (a) (lambda (y) (lambda (z) (+ a y z)))) 1))");
    let text = "(define y__1 100) (((lambda (g) (lambda (y) (+ y__1 ((g y) y)))) add) 10)";
    assert_eq!(transcript(&mut session, text).0, "121\n");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Default::default()
    })]

    /// `run` insists that the two variants agree.
    #[test]
    fn the_variants_agree_on_a_program_and_on_its_unparsed_text(text in programs()) {
        let tree = session(Level::L3, &Options::new()).parse(&Source::new("test", &*text))?;
        let outcome = |text: &str| run(text).map_err(|error| error.message().to_owned());
        prop_assert_eq!(outcome(&print::unparse(&*tree)?), outcome(&text));
    }

    /// A captured variable would show as a different value when the copy is read back and run.
    #[test]
    fn a_copy_read_back_means_the_same(names in ["[xyz]"; 5]) {
        let [a, b, c, d, e] = names;
        let globals = "(define x 1) (define y 20) (define z 300)";
        let argument = format!("(lambda ({d}) (+ {d} {e}))");
        let maker = format!("((lambda (f) (lambda ({a}) (let (({b} 4000)) (f {c})))) {argument})");
        let call = |procedure: &str| run(&format!("{globals} ({procedure} 50000)"));
        prop_assert_eq!(call(&copy_made_by(&maker))?, call(&maker)?);
    }

    #[test]
    fn any_text_gives_values_or_a_placed_error(
        text in r#"((define|lambda|let|cond|else|if|quote|L1|#;|#t|[()(()'."x1/é#]) ?){0,14}"#
    ) {
        if let Err(error) = run(&text) {
            prop_assert!(error.is_unfinished() || error.position().is_some(), "{}", error);
        }
    }
}
