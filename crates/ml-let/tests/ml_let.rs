//! ml-let through its library: both notations, `read`, errors, limits and the example programs.

use front::{Source, print};
use ml_let::{ErrorKind, Options, Result, Session};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::io::Cursor;

fn session(options: &Options) -> Session {
    Session::new(&ml_let::language(), options).expect("the options are right")
}

/// The value of `text` when `read` is given `input`, on which every variant must agree.
fn run(text: &str, input: &str) -> Result<String> {
    let on = |variant| {
        let mut session = session(&Options::new().variant(variant));
        session.machine().input = Some(Box::new(Cursor::new(input.to_owned())));
        session.run_to_text(&Source::new("test", text)).map(Option::unwrap_or_default)
    };
    let result = on("list");
    for variant in ["ribcage", "procedural", "map"] {
        assert_eq!(
            on(variant).map_err(|e| e.to_string()),
            result.clone().map_err(|e| e.to_string())
        );
    }
    result
}

fn ast(text: &str) -> String {
    session(&Options::new()).ast(&Source::new("test", text)).expect(text)
}

#[test]
fn programs_give_their_values() {
    for (text, value) in [
        ("10 - 3 - 2", "5"),
        ("10 - (3 - 2)", "9"),
        ("let x = 5 in x-1", "4"),
        ("1 - -3", "4"),
        ("iszero (2 - 2)", "true"),
        ("1 + let x = 2 in x + x", "5"),
        ("if iszero 0 then 1 else 2 + 10", "1"),
        ("(if iszero 0 then 1 else 2) + 10", "11"),
        ("1 (* a (* nested *) comment *) + 1", "2"),
        ("9223372036854775807 + 1", "9223372036854775808"),
        ("let ADD = 1 in ADD", "1"),
        ("if iszero 0 then 1 else unbound", "1"),
        ("(SUB (CONST (-1), CONST 2)) ;;", "-3"),
        ("LET (“x”, CONST (−1), ISZERO (VAR \"x\"))", "false"),
    ] {
        assert_eq!(run(text, "").expect(text), value, "{text}");
    }
}

#[test]
fn errors_have_a_kind_a_place_and_a_hint() {
    for (text, kind, column, hint) in [
        ("x", ErrorKind::Unbound, 1, ""),
        ("true", ErrorKind::Unbound, 1, "iszero 0"),
        ("iszero (iszero 3)", ErrorKind::Type, 9, ""),
        ("if 1 then 2 else 3", ErrorKind::Type, 4, ""),
        ("iszero 1 + 2", ErrorKind::Type, 1, "binds tighter"),
        ("2 * 3", ErrorKind::Syntax, 3, "only operators"),
        ("-(2, 3)", ErrorKind::Syntax, 1, "between their operands"),
        ("LET x = 1 IN x", ErrorKind::Syntax, 5, "lower case"),
        ("ADD (CONST 1, Const 2)", ErrorKind::Syntax, 15, "`CONST`"),
        ("1 (* open", ErrorKind::Syntax, 3, ""),
    ] {
        let error = run(text, "").expect_err(text);
        assert_eq!(
            (error.kind(), error.position().map(|at| at.column)),
            (kind, Some(column)),
            "{text}"
        );
        let help = error.help().concat();
        assert!(help.contains(hint) && help.is_empty() == hint.is_empty(), "{text}: {help}");
    }
}

#[test]
fn read_takes_integers_from_left_to_right() {
    assert_eq!(run("read - read", "\u{feff}10\r\n  −3").expect("two integers"), "13");
    for input in ["", "ten", "1.5"] {
        assert_eq!(run("READ", input).expect_err(input).kind(), ErrorKind::Runtime);
    }
}

#[test]
fn ast_is_the_ocaml_term() {
    assert_eq!(ast("let x = 1 in x + 2"), r#"LET ("x", CONST 1, ADD (VAR "x", CONST 2))"#);
    assert_eq!(ast("if iszero read then -1 else 0"), "IF (ISZERO READ, CONST (-1), CONST 0)");
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    for (open, close) in [("", "+0"), ("(", ")"), ("let x = 1 in ", ""), ("ADD (CONST 0, ", ")")] {
        let leaf = if open.starts_with("ADD") { "CONST 7" } else { "7" };
        let nested =
            |depth| ml_let::run(&[&open.repeat(depth), leaf, &close.repeat(depth)].concat());
        assert_eq!(nested(100_000).expect(open).to_string(), "7");
        assert_eq!(nested(100_001).expect_err(open).kind(), ErrorKind::Limit);
    }
}

#[test]
fn each_example_gives_the_result_that_it_states() -> std::io::Result<()> {
    for entry in std::fs::read_dir("programs")? {
        let text = std::fs::read_to_string(entry?.path())?;
        let stated =
            |label| Some(text.split_once(label)?.1.lines().next()?.trim_end_matches(" *)"));
        let value = run(&text, stated("input: ").unwrap_or("")).expect(&text);
        assert_eq!(Some(&*value), stated("result: "), "{text}");
    }
    Ok(())
}

fn terms() -> impl Strategy<Value = String> {
    let constant = |n: i8| if n < 0 { format!("CONST ({n})") } else { format!("CONST {n}") };
    let leaf = prop_oneof![any::<i8>().prop_map(constant), "VAR \"[xy]\""];
    leaf.prop_recursive(5, 40, 3, |e| {
        prop_oneof![
            ("ADD|SUB", e.clone(), e.clone()).prop_map(|(op, a, b)| format!("{op} ({a}, {b})")),
            e.clone().prop_map(|a| format!("ISZERO ({a})")),
            [e.clone(), e.clone(), e.clone()]
                .prop_map(|parts| format!("IF ({})", parts.join(", "))),
            ("[xy]", e.clone(), e).prop_map(|(x, a, b)| format!("LET (\"{x}\", {a}, {b})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_term_printed_as_infix_text_reads_back_as_that_term(term in terms()) {
        let tree = session(&Options::new()).parse(&Source::new("test", &*term))?;
        prop_assert_eq!(ast(&print::unparse(&*tree)?), term);
    }

    #[test]
    fn any_text_gives_a_value_or_a_placed_error(
        text in r#"((let|in|if|then|iszero|LET|VAR|CONST|;;|\(\*|\*\)|[-+=(),"“x1é]) ?){0,12}"#
    ) {
        if let Err(error) = run(&text, "") {
            prop_assert!(error.is_unfinished() || error.position().is_some(), "{}", error);
        }
    }
}
