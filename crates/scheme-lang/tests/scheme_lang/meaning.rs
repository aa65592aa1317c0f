//! What programs give, and what is refused.

use crate::{VARIANTS, run, run_with, session, transcript};
use front::{Source, print};
use scheme_lang::{ErrorKind, Level, Options, Result};

#[test]
fn programs_print_what_racket_prints() {
    for (text, printed) in [
        ("(/ 25 5) (/ 1 2) (* 2 1.5) (/ 2) (- 3) (+) (*)", "5\n1/2\n3.0\n1/2\n-3\n0\n1"),
        ("(list (* 0 1.5) (- 0 0.0) (/ 1 0.0) (/ 0.0 0.0))", "(0 -0.0 +inf.0 +nan.0)"),
        (
            "'(1e13 1e14 .0001 1e-5 1234567890123456e3)",
            "(10000000000000.0 1e+14 0.0001 1e-5 1234567890123456000.0)",
        ),
        ("(list (= 1/3 (/ 1.0 3)) (= 1/2 0.5) (equal? 1/2 0.5) (< 1 2 2))", "(#f #t #f #f)"),
        ("(list? '(1 . 2)) (list? '(1 2)) (list? (cons 0 '(1 . 2)))", "#f\n#t\n#f"),
        ("(* 4294967296 4294967296) (+ 1/2 +2/4)", "18446744073709551616\n1"),
        ("(list (if 0 1 2) (if '() 1 2) (and) (or) (and 1 2) (or #f 3 x))", "(1 1 #t #f 2 3)"),
        ("(cond [#f 1]) (cond (5)) (cond (#f 1) (else 2 3))", "5\n3"),
        (
            r#"''a '(1 . (2 . 3)) "a\n\u0001" (display '("a" b))"#,
            "(quote a)\n(1 2 . 3)\n\"a\\n\\u0001\"\n(a b)",
        ),
        (
            "(define (f) (g)) (define g (lambda () 1)) (f) (list f car (lambda () 1))",
            "1\n(#<procedure:f> #<procedure:car> #<procedure>)",
        ),
        ("(define f (lambda () (+ 2 3))) (f) (define + *) (f)", "5\n6"),
        ("(let ((x 1)) (let ((x 2) (y x)) (display x) y))", "21"),
        ("(let ((if list)) (if 1 2 3))", "(1 2 3)"),
        ("(let ((p '(1))) (list (eq? p p) (eq? p (list 1)) (equal? p (list 1))))", "(#t #f #t)"),
        ("#lang racket\n(L3 (define x 1) #;x #| x |# (+ x 1)) ; x", "2"),
    ] {
        assert_eq!(run(text).expect(text), printed, "{text}");
    }
}

#[test]
fn a_tiny_fraction_times_a_double_is_rounded_once() {
    let text = format!("(* 1/1{} 1e300)", "0".repeat(322));
    assert_eq!(run(&text).expect("it runs"), "1e-22");
}

#[test]
fn errors_say_what_is_wrong() {
    use ErrorKind::*;
    for (text, kind, words) in [
        ("(car '())", Type, "`car` expected a pair, found the empty list"),
        ("(< 2 1 'a)", Type, "`<` expected a number, found the symbol a"),
        ("(1 + 2)", Type, "no infix operators"),
        ("(define (f x) x) f(1)", Type, "not `f(x)`"),
        ("(1 missing)", Unbound, "`missing`"),
        ("(define a b) (define b 1)", Unbound, "before its definition"),
        ("(IF 1 2 3)", Unbound, "lower case"),
        ("(-)", Arity, "`-` takes at least 1 argument, but was given 0"),
        ("((lambda (x y) x) 1)", Arity, "takes 2 arguments"),
        ("(/ 1.5 0)", Runtime, "division by zero"),
        ("1/0", Syntax, "division by zero"),
        ("(symbol? '1+2i)", Syntax, "Racket reads that as a number"),
        ("(number? '1d2)", Syntax, "Racket reads that as a number"),
        ("(lambda () (define x 1) x)", Syntax, "only at the top level"),
        ("(lambda (x x) x)", Syntax, "declared twice"),
        ("(lambda args 1)", Syntax, "fixed number"),
        ("(let (x 1) x)", Syntax, "(let ((x 1)"),
        ("(cond (else 1) (2))", Syntax, "must be the last"),
        ("(if 1 2)", Syntax, "two branches"),
        ("`(a ,b)", Syntax, "no quasiquotation"),
        ("()", Syntax, "expected an expression"),
        ("; nothing", Syntax, "only comments"),
    ] {
        let error = run(text).expect_err(text);
        assert_eq!(error.kind(), kind, "{text}");
        assert!(error.render(false).contains(words), "{}", error.render(false));
    }
}

#[test]
fn a_level_refuses_later_forms_and_names_their_level() {
    let of_l2 = ["(lambda () 1)", "(if 1 2 3)", "(cond)", "(and)", "(or)", "(define (f) 1)"];
    let of_l3 = ["'a", "(quote a)", "\"a\"", "(let () 1)", "(cons 1 2)", "display"];
    for (lower, level, texts) in [(Level::L1, Level::L2, of_l2), (Level::L2, Level::L3, of_l3)] {
        for text in texts {
            assert!(run_with(level, &Options::new(), text).is_ok(), "{text}");
            for refused in
                [run_with(lower, &Options::new(), text), run(&format!("({lower} {text})"))]
            {
                assert!(refused.expect_err(text).message().ends_with(&level.to_string()), "{text}");
            }
        }
    }
    assert_eq!(run("(L1 (define list 2) (define if +) (if list 1))").ok().as_deref(), Some("3"));
}

#[test]
fn a_session_keeps_definitions_even_past_an_error() {
    for variant in VARIANTS {
        let mut session = session(Level::L3, &Options::new().variant(variant).bind("n", 5));
        assert!(transcript(&mut session, "(define (f) (+ n later)) (f)").1.is_some());
        assert_eq!(transcript(&mut session, "(define later 2)").0, "");
        assert_eq!(transcript(&mut session, "(f)").0, "7\n");
        assert_eq!(session.globals().names().last().map(|name| name.as_str()), Some("later"));
    }
}

#[test]
fn check_sees_later_definitions() -> Result<()> {
    let source = Source::new("test", "(define (f x) (g x y)) (define g +)");
    let (errors, count) = session(Level::L3, &Options::new()).check(&source, 10)?;
    assert_eq!((errors[0].message(), count), ("unbound variable `y`", 1));
    Ok(())
}

#[test]
fn translation_gives_lexical_addresses() -> Result<()> {
    for (text, expected) in [
        ("(lambda (x) ((lambda (a) (x a)) x))", "(nameless-lambda ((nameless-lambda (#1 #0)) #0))"),
        (
            "(define (f a b) (let ((c b)) (+ a c)))",
            "(define f (nameless-lambda (nameless-let (#0.1) (+ #1.0 #0))))",
        ),
    ] {
        let translation =
            session(Level::L3, &Options::new()).translate(&Source::new("test", text))?;
        assert_eq!(print::unparse(&*translation)?, expected);
    }
    Ok(())
}

#[test]
fn each_example_prints_the_results_that_it_states() -> std::io::Result<()> {
    for entry in std::fs::read_dir("programs")? {
        let path = entry?.path();
        let levels = [Level::L1, Level::L2, Level::L3];
        let level =
            levels.into_iter().find(|l| path.extension() == Some(l.language().extension.as_ref()));
        let text = std::fs::read_to_string(&path)?;
        let stated: Vec<_> =
            text.lines().filter_map(|line| Some(line.split_once("; result: ")?.1)).collect();
        let printed = run_with(level.expect("its extension is a level's"), &Options::new(), &text);
        assert_eq!(printed.expect(&text).split('\n').collect::<Vec<_>>(), stated, "{path:?}");
    }
    Ok(())
}
