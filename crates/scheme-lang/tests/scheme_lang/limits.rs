//! Deep, wide and runaway programs.

use crate::{VARIANTS, run, run_with, session, transcript};
use scheme_lang::{ErrorKind, Level, Options};

#[test]
fn a_tail_call_takes_no_space() {
    let text = "(define (loop n)
                  (cond ((= n 0) 'done)
                        (else 1 (let ((m (- n 1))) 2 (and #t (or #f (if #t (loop m) 0)))))))
                (loop 100000)";
    assert_eq!(run_with(Level::L3, &Options::new().max_memory(1 << 20), text).expect(text), "done");
}

#[test]
fn recursion_and_comparison_go_deep() {
    let text = "(define (nest n) (if (= n 0) '() (list (nest (- n 1)))))
                (equal? (nest 200000) (nest 200000))";
    assert_eq!(run(text).expect(text), "#t");
}

#[test]
fn a_long_list_is_asked_whether_it_is_one_at_every_item() {
    let text = "(define (upto n) (if (= n 0) '() (cons n (upto (- n 1)))))
                (define (count l) (if (and (list? l) (pair? l)) (+ 1 (count (cdr l))) 0))
                (count (upto 50000))";
    assert_eq!(run(text).expect(text), "50000");
}

const DOUBLED: &str = "(define (doubled n x) (if (= n 0) x (doubled (- n 1) (cons x x))))";

#[test]
fn shared_pairs_are_compared_once() {
    let text = format!(
        "{DOUBLED} (equal? (doubled 200 1) (doubled 200 1)) (equal? (doubled 200 1) (doubled 200 2))"
    );
    assert_eq!(run(&text).expect(&text), "#t\n#f");
}

#[test]
fn a_runaway_stops_at_the_memory_limit_and_keeps_its_output() {
    for runaway in [
        "(define (f) (+ 1 (f))) (f)",
        "(define (f x) (f (cons 1 x))) (f 1)",
        "(define (f g) (f (lambda () g))) (f 1)",
        "(define (f x) (f (* x x))) (f 3)",
        "(define (f x) (f (* x x))) (f 2/3)",
        "(doubled 200 1)",
        "(display (doubled 200 1))",
    ] {
        for variant in VARIANTS {
            let mut session =
                session(Level::L3, &Options::new().variant(variant).max_memory(8 << 20));
            let (output, error) = transcript(&mut session, &format!("{DOUBLED} 'before {runaway}"));
            assert_eq!(
                (&*output, error.map(|e| e.kind())),
                ("before\n", Some(ErrorKind::Limit)),
                "{runaway}"
            );
        }
    }
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_past_it() {
    let nested = |open: &str, depth| run(&[&open.repeat(depth), "0", &")".repeat(depth)].concat());
    assert_eq!(nested("(+ 1 ", 100_000).expect("sums"), "100000");
    assert_eq!(nested("(+ 1 ", 100_002).expect_err("too many").kind(), ErrorKind::Limit);
}

/// Each of these would take minutes if its cost were quadratic.
#[test]
fn long_programs_finish() {
    let each = |piece: fn(usize) -> String| (0..90_000).map(piece).collect::<String>();
    let sum = format!("(+ {})", each(|n| format!("x{n} ")));
    for text in [
        each(|n| format!("(define x{n} 1)")) + &sum,
        format!("(let ({}) {sum})", each(|n| format!("(x{n} 1)"))),
        format!(
            "(let ((x 0)) {} x{})",
            each(|_| "(let ((x (+ x 1))) ".into()),
            each(|_| ")".into())
        ),
    ] {
        assert_eq!(run(&text).expect("it is right"), "90000");
    }
}
