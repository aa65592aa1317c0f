//! mupl-lang through its library: text, the constructor functions, and the example programs.

use front::{Source, print};
use mupl_lang::term::{self, Term};
use mupl_lang::{ErrorKind, Options, Result, Session};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn on(variant: &str, text: &str) -> Result<String> {
    let options = Options::new().variant(variant).max_steps(2_000_000);
    let value =
        Session::new(&mupl_lang::language(), &options)?.run_to_text(&Source::new("test", text))?;
    Ok(value.expect("every program has a value"))
}

#[test]
fn programs_give_their_values_as_terms() {
    for (text, value) in [
        ("(add (const 1) (int 2))", "(int 3)"),
        ("(mlet \"int\" (const 1) (var \"int\")) ; (int 1)", "(const 1)"),
        ("(eq-num (const 2) (const 2))", "(bool #t)"),
        ("(if-then-else (bool #f) (var \"unbound\") (const 2))", "(const 2)"),
        ("(ifgreater (const 2) (const 2) (const 1) (const 0))", "(const 0)"),
        ("(apair (isaunit (aunit)) (isaunit (bool #f)))", "(apair (int 1) (int 0))"),
        ("(snd (apair (const 1) (aunit)))", "(aunit)"),
        ("(call (fun \"f\" \"f\" (var \"f\")) (const 4))", "(const 4)"),
        ("(isaunit (aunit))", "(int 1)"),
        ("(ifaunit (aunit) (int 1) (int 2))", "(int 1)"),
        ("(ifaunit (const 0) (const 1) (const 2))", "(const 2)"),
        ("(mlet \"_x\" (int 3) (ifeq (int 1) (int 1) (var \"_x\") (var \"unbound\")))", "(int 3)"),
        (
            "(mlet* (list (cons \"a\" (int 1)) (cons \"a\" (add (var \"a\") (int 1)))) (var \"a\"))",
            "(int 2)",
        ),
        ("(mlet* null (int 1))", "(int 1)"),
        ("[fun #f \"x\" (var \"x\")] #;(aunit)", "#<procedure>"),
    ] {
        for variant in ["list", "trimmed"] {
            assert_eq!(on(variant, text).expect(text), value, "{text}");
        }
    }
}

#[test]
fn translate_shows_what_a_macro_means() -> Result<()> {
    use term::*;
    let program = mlet_star(
        &[("a", aunit())],
        ifaunit(var("a"), ifeq(int(1), int(2), int(3), int(4)), int(5)),
    );
    let session = Session::new(&mupl_lang::language(), &Options::new())?;
    let translation = session.translate(&Source::new("test", program.to_string()))?;
    let yes = if_then_else(eq_num(int(1), int(2)), int(3), int(4));
    let expansion = mlet("a", aunit(), ifgreater(isaunit(var("a")), int(0), yes, int(5)));
    assert_eq!(print::unparse(&*translation)?, expansion.to_string());
    Ok(())
}

#[test]
fn errors_speak_of_terms() {
    for (text, kind, words) in [
        ("(var \"x\")", ErrorKind::Unbound, "unbound variable `x`"),
        ("(negate (bool #t))", ErrorKind::Type, "found the boolean (bool #t)"),
        ("(if-then-else (int 1) (aunit) (aunit))", ErrorKind::Type, "found the integer (int 1)"),
        ("(call (aunit) (aunit))", ErrorKind::Type, "found the unit (aunit)"),
        ("(negate 5)", ErrorKind::Syntax, "write `(const 5)`"),
        ("(const 1.5)", ErrorKind::Syntax, "expected an integer"),
        ("(var x)", ErrorKind::Syntax, "in double quotes"),
        ("(mulitply (aunit) (aunit))", ErrorKind::Syntax, "did you mean `multiply`?"),
        ("(fst)", ErrorKind::Syntax, "`fst` takes 1 operand, but was given 0"),
        ("(aunit) (aunit)", ErrorKind::Syntax, "expected the end of the program"),
    ] {
        let error = on("list", text).expect_err(text);
        assert_eq!(error.kind(), kind, "{text}");
        assert!(error.render(false).contains(words), "{}", error.render(false));
    }
}

#[test]
fn recursion_and_its_value_go_deep() -> Result<()> {
    use term::*;
    let rest = call(var("units"), add(var("n"), constant(-1)));
    let body = ifgreater(var("n"), constant(0), apair(aunit(), rest), aunit());
    let list = call(fun(Some("units"), "n", body), constant(300_000)).eval()?;
    assert_eq!(list.matches("(aunit)").count(), 300_001);
    Ok(())
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    let negated = |times| (0..times).fold(term::int(7), |e, _| term::negate(e)).eval();
    assert_eq!(negated(100_000).expect("it is within the limit"), "(int 7)");
    assert_eq!(negated(100_001).expect_err("it is past the limit").kind(), ErrorKind::Limit);
}

#[test]
fn each_example_gives_the_result_that_it_states() -> std::io::Result<()> {
    for entry in std::fs::read_dir("programs")? {
        let text = std::fs::read_to_string(entry?.path())?;
        let stated = text.lines().find_map(|line| line.strip_prefix("; result: "));
        assert_eq!(on("list", &text).ok().as_deref(), Some(stated.expect("it states one")));
    }
    Ok(())
}

fn terms() -> impl Strategy<Value = Term> {
    use term::*;
    const NAME: &str = r#"x|y|a "b\\"#;
    let leaf = prop_oneof![
        4 => (-3..3i64).prop_map(constant),
        4 => NAME.prop_map(|x| var(&x)),
        1 => any::<bool>().prop_map(bool),
        1 => Just(aunit()),
    ];
    leaf.prop_recursive(5, 40, 3, |e| {
        let parts = [e.clone(), e.clone(), e.clone(), e];
        (0..16, NAME, NAME, parts).prop_map(|(choice, x, y, [a, b, c, d])| match choice {
            0 => negate(a),
            1 => add(a, b),
            2 => multiply(a, b),
            3 => if_then_else(eq_num(a, b), c, d),
            4 => ifgreater(a, b, c, d),
            5 => fst(apair(a, b)),
            6 => snd(a),
            7 => isaunit(a),
            8 => fun(None, &x, a),
            9 => call(a, b),
            10 | 11 => call(fun(Some(&x), &y, a), b),
            _ => mlet(&x, a, b),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_term_reads_back_as_itself(term in terms()) {
        let session = Session::new(&mupl_lang::language(), &Options::new())?;
        let tree = session.parse(&Source::new("test", term.to_string()))?;
        prop_assert_eq!(print::unparse(&*tree)?, term.to_string());
    }

    #[test]
    fn trimming_closures_changes_no_outcome(term in terms()) {
        let with_y = term::mlet("y", term::constant(2), term);
        let text = term::mlet("x", term::constant(1), with_y).to_string();
        let outcome = |variant| on(variant, &text).map_err(|error| error.to_string());
        prop_assert_eq!(outcome("trimmed"), outcome("list"));
    }
}

#[test]
fn a_name_with_a_carriage_return_reads_back_as_itself() -> Result<()> {
    let text = term::mlet(
        "a\r",
        term::constant(1),
        term::mlet("a\n", term::constant(2), term::var("a\r")),
    );
    assert_eq!(on("list", &text.to_string())?, "(const 1)");
    Ok(())
}
