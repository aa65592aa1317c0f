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
const TWO: &str = "2 passed, 0 failed";
const ONE_SKIPPED: &str = "1 passed, 0 failed, 1 skipped";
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
        (r#"(define p "-(9,2)") (define (all) (check-not-exn (λ () (run "1")))) (check-eqv? (run p) 7)"#, TWO, 0),
        (r#"(check-true (run "zero?(0)")) (check-false (run "zero?(0)"))"#, ONE_EACH, 1),
        (r#"(check-shadowing "1" 1) (check-equal? (run "2") '#(struct:num-val 2))"#, TWO, 0),
    ]);
}

#[test]
fn other_layouts_of_entries_are_run() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(sub "-(9,2)" (num-val 7))"#, ONE, 0),
        (r#"("-(9,2)" 7) ("a name" "x" 11)"#, ONE_EACH, 1),
        (r#"(list (list "-(9,2)" 7 "difference"))"#, ONE, 0),
        (r#"(define tests (list (list 'a "1" 1) (cons "-(1,1)" (num-val 1))))"#, ONE_EACH, 1),
        (r#"(define tests '(("-(9,2)" . 7) ("x" 11)))"#, ONE_EACH, 1),
        (r#"(define t `(("a" . ,(+ 1 2)))) (two "2" 2)"#, ONE, 0),
        ("(a #<<END\n-(9,2) % ; \"\nEND\n 7)", ONE, 0),
        (r#"(define grammar '((comment ("%" (arbno (not #\newline))) skip) (e ("-" "(" e ")") d))) (a "1" 1)"#, ONE, 0),
        ("; with: list\n(a \"list(1)\" (list-val (list (num-val 1)))) (b \"list(2)\" (pair-val (num-val 2) (emptylist-val)))", TWO, 0),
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
        (r#"(a "1" 1) (check-equal? (run "1") (twice 2))"#, ONE_SKIPPED, 0),
        (r#"(a "1" 1) (for ([p ps]) (check-equal? (run p) 1))"#, ONE_SKIPPED, 0),
        (r#"(define t `((a "1" 1) (b "2" ,(+ 1 1))))"#, ONE_SKIPPED, 0),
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
        (r#"(check-equal? (eval-exp (int 1)) (int 1)) (check-equal? (eval-exp (twice (int 1))) (int 2))"#, ONE_SKIPPED, 0),
        (r#"(check-equal? (eval-exp (apair (const 1) (aunit))) (apair (int 1) (aunit))) (check-equal? (eval-exp (call helper (int 1))) (int 1))"#, ONE_SKIPPED, 0),
    ]);
    check("eopl", &[(r#"(a "1" 1) (b "letrec f(y) = y in (f 2)" 2)"#, TWO, 0)]);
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
        (r#"(a "(proc (b : bool) b 1)" 1) (b "(proc (b : bool) b 1)" error)"#, TWO, 0),
        (r#"(define tests-for-run '((a "(proc (b : bool) b 1)" error) (b "-(zero?(0),1)" error)))"#, ONE_EACH, 1),
        ("; with: lists\n(define tests-for-check '((a \"car(emptylist)\" error) (b \"(1 1)\" error)))", ONE_EACH, 1),
        (r#"(check-equal? (check "x") 'int) (check-exn exn:fail? (λ () (check "x")))"#, ONE_EACH, 1),
        ("; with: pairs\n(a \"newpair(1, x)\" (pairof int int)) (b \"newpair(1, x)\" (pairof int * int))", TWO, 0),
    ]);
}

#[test]
fn a_name_stands_for_its_text() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(check-equal? (run "1") 1) (define p "-(9,3)") (equal?! p 999)"#, ONE_EACH, 1),
        (r#"(define p "1") (define q p) (check-equal? (run q) 1) (set! q "2") (check-equal? (run q) 1)"#, ONE_EACH, 1),
        (r#"(define p "1") (let ([p "2"] [q p]) (check-equal? (run p) 2) (check-equal? (run q) 2))"#, ONE_EACH, 1),
        (r#"(let* ([p "-(9,3)"] [r (run p)] [six (num-val 6)]) (check-equal? r six))"#, ONE, 0),
        (r#"(define a "let y = 2 ") (t (string-append a "in y") 2) (t (format "-(~a,1)" 5) 5)"#, ONE_EACH, 1),
        (r#"(define (go) (run (string-join (list "let y = 2" "in y")))) (check-equal? (go) 2)"#, ONE, 0),
        (r#"(define (less n) (string-append "-(" n ",1)")) (check-equal? (run (less "3")) 2)"#, ONE, 0),
        (r#"(define p "-(2,1)") (define ts (list (list 'a p 1) `(b ,p 2))) (run-tests! run equal? ts)"#, ONE_EACH, 1),
        (r#"(define ps '("1" "-(3,1)")) (for ([p ps]) (check-equal? (run p) 1))"#, ONE_EACH, 1),
        (r#"(for ([p '("1" "-(3,1)")]) (t p 1))"#, ONE_EACH, 1),
        (r#"(for-each (λ (p v) (check-equal? (run p) v)) (list "1" "2") '(1 3))"#, ONE_EACH, 1),
        (r#"(define (all) (let ([p "1"]) (t p 1) (t p 2))) (module+ main (all))"#, ONE_EACH, 1),
    ]);
}

#[test]
fn a_helper_is_judged_under_any_name() {
    #[rustfmt::skip]
    check("let-lang", &[
        (r#"(same? (run "-(9,3)") 6 "why") (eqv? (run "-(9,3)") 7)"#, ONE_EACH, 1),
        (r#"(test (num-val 6) "-(9,3)") (test 7 "-(9,3)")"#, ONE_EACH, 1),
        (r#"(require "h.rkt") (ok "name" "-(9,3)" 6) (ok 'name 6 (run "-(9,3)")) (ok "-(9,3)" 7 "why")"#, "2 passed, 1 failed", 1),
        (r#"(define (twice p v) (check-equal? (run (format "-(~a,-(0,~a))" p p)) (num-val v))) (twice "2" 4)"#, ONE, 0),
        (r#"(define (t v p) (unless (equal? (run p) (num-val v)) (error "bad" p))) (t 1 "1") (t 1 "2")"#, ONE_EACH, 1),
        (r#"((λ (p) (check-equal? (run p) 1)) "1") (match x [(list a) (t "-(2,1)" 2)])"#, ONE_EACH, 1),
        (r#"(define (num p n [why ""]) (check-equal? (go p) n why)) (num "1" 1) (check-fails "y") (t "1" "2")"#, "2 passed, 1 failed", 1),
        (r#"(define (t p v) (check-equal? (strip (run p)) (if (number? v) (num-val v) v))) (t "1" 1) (t "1" 2)"#, ONE_EACH, 1),
        (r#"(define (t p v) (check-equal? (run p) (num-val (* 2 v)))) (t "2" 1) (check-equal? (run "1") 1)"#, ONE_SKIPPED, 0),
        (r#"(require "h.rkt") (table ("-(1,1)" 0) ["2" => 3])"#, ONE_EACH, 1),
        (r#"(define (bad p) (check-exn exn:fail? (λ () (run p)))) (bad "nope") (bad "1")"#, ONE_EACH, 1),
        (r#"(define-syntax-rule (t name p v) (test-case name (check-equal? (run p) 'v))) (t "a" "1" 1) (t "b" "nope" error)"#, TWO, 0),
        (r#"(define (t p v) (if (eq? v 'error) (check-exn exn? (λ () (run p))) (check-equal? (run p) v))) (t "1" 1) (t "y" 'error)"#, TWO, 0),
        (r#"(define (t p v) (check-not-equal? (run p) v)) (t "-(2,1)" 2) (check-equal? (run "1") 1)"#, ONE_SKIPPED, 0),
        (r#"(check-true (equal? (run "1") 1)) (check-false (equal? (run "1") 2))"#, ONE_SKIPPED, 0),
        (r#"(check-expect (run "1") 1) (check-error (run "nope")) (test/exn (run "1") "free")"#, "2 passed, 1 failed", 1),
    ]);
}

#[test]
fn every_program_that_a_call_reaches_is_counted() {
    for unread in [
        r#"(mystery 1 2 "-(9,3)" 3 4)"#,
        r#"(define p "-(9,3)") (mystery #:program p)"#,
        r#"(define ps (vector (box "-(9,3)"))) (mystery ps)"#,
        r#"(define (f) (g)) (define (g) (f) (mystery 1 2 "cons(9,3)" 3 4)) (f)"#,
        r#"(define (f . all) (mystery all)) (f "-(9,3)")"#,
        r#"(let loop ([p "-(9,3)"]) (mystery p))"#,
        r#"(define-syntax m (syntax-rules () [(_ a ...) (mystery a ... "-(9,3)" a ...)])) (m)"#,
        r#"(check-pred even? (run "-(9,3)"))"#,
        r#"(mystery 1 2 one 3 4)"#,
        r#"(equal?! (file->string "program.let") 999)"#,
        r#"(define all (test-suite "s" (check-equal? (lookup e) 1)))"#,
        r#"(test-parse "-(9,3)" '(diff-exp 9 3))"#,
        r#"(run (string-append "-(9," (read-line) ")"))"#,
    ] {
        let file = format!(r#"(define one "-(2,1)") (check-equal? (run one) 1) {unread}"#);
        check("let-lang", &[(&file, ONE_SKIPPED, 0)]);
    }
}

#[test]
fn what_is_plainly_no_test_is_not_counted() {
    for other in [
        r#"(define g '((expression ("list" "(" (separated-list expression ",") ")") list-exp))) (make-parser g)"#,
        r#"(define spec '((number ("-" digit (arbno digit)) number) (e ("0") zero-exp))) (use spec)"#,
        r#"(define (type-of e) (check-equal-type! a b e) (check-equal? (run e) 1)) (type-of x)"#,
        r#"(displayln "1") (printf "-(~a,1)" 1) (eopl:error 'run "zero?(0)") (section "All done") (banner "Part" 2)"#,
        r#"(define people '((alice "Smith" 42) (bob "Jones" 7))) (show people)"#,
        r#"(define unused "-(9,3)") (report-unit-tests-completed 'run)"#,
    ] {
        check("let-lang", &[(&format!(r#"#lang racket{}(t "1" 1) {other}"#, '\n'), ONE, 0)]);
    }
    let looped =
        r#"(define ts '(("-(2,1)" 1))) (for ([t ts]) (check-equal? (run (car t)) (cadr t)))"#;
    check("let-lang", &[(looped, ONE, 0)]);
}

#[test]
fn output_is_judged_by_what_is_printed() {
    #[rustfmt::skip]
    check("implicit-refs", &[
        ("; with: 4.22\n(check-equal? (get-output \"print 8\") \"8\\n\") (check-equal? (get-output \"print 8\") \"9\\n\")", ONE_EACH, 1),
        ("; with: 4.22\n(check-equal? (with-output-to-string (λ () (run \"{print 8; print 9}\"))) \"8\\n9\\n\")", ONE, 0),
        ("; with: 4.22\n(check-equal? (run \"print 8\") (list (num-val 8))) (check-equal? (run \"print 8\") '(8 8))", ONE_EACH, 1),
        ("; with: 4.22\n(a \"print 8\" \"8\\n\") (b \"{}\" ())", TWO, 0),
    ]);
}

#[test]
fn a_number_before_the_program_is_its_time_slice() {
    let race = r#""let y = 0 in begin spawn(proc (d) set y = 1); -(-(-(1,1),1),1); y end""#;
    #[rustfmt::skip]
    check("threads", &[
        (r#"(check-run 5 (a "-(9,2)" 7))"#, ONE, 0),
        (&format!("(check-run 1 (a {race} 1)) (check-run 1000 (a {race} 0))"), TWO, 0),
        (&format!("(check-equal? (run 1 {race}) 1) (check-equal? (run 1000 {race}) 1)"), ONE_EACH, 1),
        (&format!("(define (go p) (run 1 p)) (check-equal? (go {race}) 1) (run 1 {race})"), ONE_SKIPPED, 0),
    ]);
}

#[test]
fn a_type_is_compared_in_any_notation() {
    #[rustfmt::skip]
    check("checked", &[
        (r#"(a "proc (n : int) n" ((int) -> int)) (b "proc (n : int) n" ((bool) -> int))"#, ONE_EACH, 1),
        ("; with: 7.5\n(check-equal? (check \"proc (m : int, n : int) n\") '(int int -> int))", ONE, 0),
        (r#"(define (ty p) (type-to-external-form (type-of-program (scan&parse p)))) (check-equal? (ty "1") 'int) (check-exn exn? (λ () (ty "if 1 then 2 else 3")))"#, TWO, 0),
    ]);
}

#[test]
fn names_that_lead_round_in_circles_or_double_come_to_an_end() {
    let doubled = |form: &dyn Fn(usize) -> String| (1..60).map(form).collect::<String>();
    let texts = doubled(&|n| format!("(define p{n} (string-append p{0} p{0}))", n - 1));
    let calls = doubled(&|n| format!("(define (f{n} p) (f{0} p) (f{0} p))", n - 1));
    for rest in [
        r#"(define a b) (define b (string-append a a)) (check-equal? (run a) 1)"#.to_owned(),
        format!(r#"(define p0 "1") {texts} (check-equal? (run p59) 1)"#),
        format!(r#"{calls} (f59 "-(2,1)")"#),
        format!(r#"{}"-(2,1)"{}"#, "(let ([y 1]) (f ".repeat(5000), "))".repeat(5000)),
    ] {
        check("let-lang", &[(&format!(r#"(check-equal? (run "1") 1) {rest}"#), ONE_SKIPPED, 0)]);
    }
}
