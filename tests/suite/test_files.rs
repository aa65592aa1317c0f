//! `test`, on files as readers and courses write them.

use crate::binaries::run;

/// Each row is a file, the last line that `test` prints for it, and its exit code.
fn check(binary: &str, rows: &[(&str, &str, i32)]) {
    for (file, summary, code) in rows {
        let ran = run(&[binary, "test"], file);
        let last = ran.stdout.lines().last().unwrap_or_default();
        assert_eq!(
            (last, ran.code),
            (*summary, Some(*code)),
            "{file}\n{}{}",
            ran.stdout,
            ran.stderr
        );
    }
}

const ONE: &str = "1 passed, 0 failed";
const ONE_EACH: &str = "1 passed, 1 failed";

#[test]
fn rackunits_checks_are_run() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(one "1" 1) (check-equal? (run "-(9,2)") (num-val 999))"#, ONE_EACH, 1),
        (r#"(test-suite "my checks" (check-equal? (run "-(9,2)") (num-val 7)))"#, ONE, 0),
        (r#"(module+ test (test-case "t" (check-equal? (bool-val #t) (go "zero?(0)") "why")))"#, ONE, 0),
        (r#"(check-exn exn:fail? (λ () (run "nope"))) (check-exn #rx"x" (thunk (run "1")))"#, ONE_EACH, 1),
        (r#"(test-equal? "t" (expval->num (value-of-program (scan&parse "x"))) 10)"#, ONE, 0),
        (r#"(define p "-(9,2)") (define (all) (check-not-exn (λ () (run "1")))) (check-eqv? (run p) 7)"#, "2 passed, 0 failed", 0),
        (r#"(check-true (run "zero?(0)")) (check-false (run "zero?(0)"))"#, ONE_EACH, 1),
        (r#"(check-shadowing "1" 1) (check-equal? (run "2") '#(struct:num-val 2))"#, "2 passed, 0 failed", 0),
    ]);
}

#[test]
fn other_layouts_of_entries_are_run() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(sub "-(9,2)" (num-val 7))"#, ONE, 0),
        (r#"(list (list "-(9,2)" 7 "difference"))"#, ONE, 0),
        (r#"(define tests (list (list 'a "1" 1) (cons "-(1,1)" (num-val 1))))"#, ONE_EACH, 1),
        (r#"(define tests '(("-(9,2)" . 7) ("x" 11)))"#, ONE_EACH, 1),
        (r#"(define t `(("a" . ,(+ 1 2)))) (two "2" 2)"#, ONE, 0),
        ("(a #<<END\n-(9,2) % ; \"\nEND\n 7)", ONE, 0),
        (r#"(define grammar '((comment ("%" (arbno (not #\newline))) skip) (e ("-" "(" e ")") d))) (a "1" 1)"#, ONE, 0),
        ("; with: list\n(a \"list(1)\" (list-val (list (num-val 1)))) (b \"list(2)\" (pair-val (num-val 2) (emptylist-val)))", "2 passed, 0 failed", 0),
    ]);
}

#[test]
fn nothing_is_dropped_in_silence() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(a "1" 1) (b "-(1,4)" - 4)"#, ONE_EACH, 1),
        (r#"(a "1" 1) (two words "2" 3)"#, ONE_EACH, 1),
        (r#"(a "1" 1) (b -(1,2) 7)"#, ONE_EACH, 1),
        (r#"(a "1" 1) (b "3" 4 (c "2" 2))"#, "2 passed, 1 failed", 1),
        (r#"(define tests '((a "1" 1) (b -(1,2) 7)))"#, ONE_EACH, 1),
        (r#"(check-run (a "1" 1) (b "-(1,4)" - 4))"#, ONE_EACH, 1),
        (r#"(a "1" 1) (check-equal? (run "1") (twice 2))"#, "1 passed, 0 failed, 1 skipped", 0),
        (r#"(a "1" 1) (for ([p ps]) (check-equal? (run p) 1))"#, "1 passed, 0 failed, 1 skipped", 0),
        (r#"(define t `((a "1" 1) (b "2" ,(+ 1 1))))"#, "1 passed, 0 failed, 1 skipped", 0),
        (r#"(check-equal? (scan&parse "1") (a-program (const-exp 1)))"#, "0 passed, 0 failed, 1 skipped", 2),
    ]);
    let ran = run(&["let-lang", "test"], r#"(run "-(9,2)") (display (run "-(9,"))"#);
    assert!(
        ran.stdout.contains("got:      7") && ran.stdout.contains("expected an expression"),
        "{}",
        ran.stdout
    );
    assert_eq!(ran.code, Some(2));
}

#[test]
fn results_are_compared_as_values() {
    #[rustfmt::skip]
    check("scheme-lang", &[
        (r#"(b "(* 2 1.25)" 2.50) (c "(/ 1.0 2)" .5) (d "(* 1e20 10)" 1e21) (e "(/ 1 2)" 2/4)"#, "4 passed, 0 failed", 0),
        ("(a \"\\\"e\u{301}\\\"\" \"e\u{301}\") (b \"1\" 1.0)", ONE_EACH, 1),
        (r#"(check-equal? (run "(list 'a 1.50)") '(a 1.5))"#, ONE, 0),
    ]);
    #[rustfmt::skip]
    check("mupl-lang", &[
        (r#"(define env (list (cons "n" (int 4)))) (check-equal? (eval-exp (add (int 4) (int 1))) (int 5) "sum")"#, ONE, 0),
        (r#"(check-equal? (eval-exp (apair (const 1) (aunit))) (apair (int 1) (aunit))) (check-equal? (eval-exp (call helper (int 1))) (int 1))"#, "1 passed, 0 failed, 1 skipped", 0),
    ]);
    check("eopl", &[(r#"(a "1" 1) (b "letrec f(y) = y in (f 2)" 2)"#, "2 passed, 0 failed", 0)]);
}

#[test]
fn an_escape_character_is_shown_as_text() {
    for (words, input) in [
        (["scheme-lang", "tokens"], "\"\x1b[2J\""),
        (["mupl-lang", "trace"], "(mlet \"\x1b[2J\" (int 1) (int 2))"),
        (["let-lang", "test"], "(\"\x1b[2J\" \"1\" \"\x1b[2J\")"),
    ] {
        let ran = run(&words, input);
        assert!(
            !ran.stdout.contains('\x1b') && ran.stdout.contains("[2J"),
            "{words:?}: {}",
            ran.stderr
        );
    }
}

#[test]
fn a_type_comes_from_the_check_and_a_value_from_a_run_without_it() {
    #[rustfmt::skip]
    check("inferred", &[
        (r#"(a "proc (n : ?) zero?(n)" (int -> bool)) (b "1" bool)"#, ONE_EACH, 1),
        (r#"(a "proc (p : ?) proc (q : ?) p" (tvar7 -> (ty02 -> tvar7))) (b "proc (p : ?) p" (t1 -> t2))"#, ONE_EACH, 1),
        (r#"(a "(proc (b : bool) b 1)" error 1) (b "1" int 2)"#, ONE_EACH, 1),
        (r#"(a "(proc (b : bool) b 1)" 1) (b "(proc (b : bool) b 1)" error)"#, "2 passed, 0 failed", 0),
        (r#"(define tests-for-run '((a "(proc (b : bool) b 1)" error) (b "-(zero?(0),1)" error)))"#, ONE_EACH, 1),
        ("; with: lists\n(define tests-for-check '((a \"car(emptylist)\" error) (b \"(1 1)\" error)))", ONE_EACH, 1),
        (r#"(check-equal? (check "x") 'int) (check-exn exn:fail? (λ () (check "x")))"#, ONE_EACH, 1),
        ("; with: pairs\n(a \"newpair(1, x)\" (pairof int int)) (b \"newpair(1, x)\" (pairof int * int))", "2 passed, 0 failed", 0),
    ]);
}
