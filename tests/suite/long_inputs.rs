//! Long and deep inputs, for the readers, the hints, the checkers and the views. At these sizes, work
//! that is quadratic or exponential does not end.

use crate::binaries::run as binary;
use eopl_tests::shapes::{self, each};
use eopl_tests::{book, language, run};
use front::parse::MAX_NESTING;
use language::Options;

#[track_caller]
fn ends(words: &str, input: &str, code: i32, says: &str) {
    let words: Vec<_> = ["eopl"].into_iter().chain(words.split(' ')).collect();
    let ran = binary(&words, input);
    let said = ran.stdout + &ran.stderr;
    assert!(ran.code == Some(code) && said.contains(says), "{:?}: {said:.900}", ran.code);
}

#[test]
fn the_later_languages_nest_up_to_the_limit_and_no_further() {
    let nested = |depth| ["-(".repeat(depth), "0".into(), ",1)".repeat(depth)].concat();
    for language in book()[5..].iter().map(|name| language(name)) {
        let outcome = |depth| run(&language, &Options::new(), &nested(depth));
        assert_eq!(outcome(MAX_NESTING).brief(), "-100000", "{}", language.name);
        let refusal = outcome(MAX_NESTING + 1).result.expect_err("it is too deep").text;
        assert!(refusal.starts_with("error: the nesting limit"), "{}", language.name);
    }
}

#[test]
fn statements_are_many_or_deep() {
    for (shape, make) in shapes::STATEMENTS {
        let options = Options::new().with("4.22");
        let outcome = run(&language("implicit-refs"), &options, &make(45_000));
        assert_eq!(outcome.output, "7\n", "{shape}: {}", outcome.brief());
    }
}

#[test]
fn a_mistake_in_a_long_program_gets_its_hint() {
    let comments = format!("begin\n{}1 end", each(20_000, |n| format!("1; // n{n}\n")));
    ends("--lang refs", &comments, 1, "a comment starts with `%`");
    let calls =
        format!("let f = proc (x) x in {}(f 1 2){}", "(f ".repeat(20_000), ")".repeat(20_000));
    ends("--lang proc", &calls, 1, "one operand");
    ends(
        "--lang let",
        &format!("(- {})", "let a = 1 in a ".repeat(20_000)),
        1,
        "expected an expression",
    );
    let names = format!("let abcd = 1 in list(abce{})", each(40_000, |n| format!(",q{n}")));
    ends("--lang let --with all", &names, 1, "did you mean `abcd`?");
}

#[test]
fn a_test_file_has_deep_values_and_long_runs_of_marks() {
    let value = format!("{}(oops){}", "(pair-val (num-val 1) ".repeat(40), ")".repeat(40));
    ends("test --lang let", &format!("(t \"1\" {value})"), 1, "0 passed, 1 failed");
    for mark in ["#&", "#0="] {
        let file = format!("(define d {}1) (define tests '((t \"1\" 1)))", mark.repeat(50_000));
        ends("test --lang let", &file, 0, "1 passed, 0 failed");
    }
}

#[test]
fn a_large_type_or_module_is_used_many_times() {
    let large = format!("{}int{}", "(int -> ".repeat(10_000), ")".repeat(10_000));
    let calls = format!(
        "proc (f : ({large} -> int), g : {large}) begin {} 0 end",
        "(f g); ".repeat(10_000)
    );
    ends("--lang typed-oo", &calls, 0, "#<procedure>");
    let [interface, body] = [": int", "= 1"].map(|rest| each(20_000, |n| format!("a{n} {rest} ")));
    let sum = each(20_000, |n| format!("-(from m take a{n}, ")) + "0" + &")".repeat(20_000);
    ends(
        "--lang simple-modules",
        &format!("module m interface [{interface}] body [{body}] {sum}"),
        0,
        "0",
    );
}

#[test]
fn a_long_literal_is_printed_whole_or_not_at_all() {
    let digits = "7".repeat(100_000);
    let words = ["scheme-lang", "translate", "--max-memory", "600K"];
    let ran = binary(&words, format!("(+ 1 {digits})"));
    assert!(ran.stdout.contains(&digits) || ran.code == Some(3) && ran.stdout.is_empty());
    ends(&format!("bench --lang let --runs 1 --sweep n={}", &digits[..66_000]), "1", 0, "list");
}

/// What passed our limit would abort at the system's.
#[cfg(target_os = "linux")]
#[test]
fn the_views_and_checkers_keep_to_the_memory_limit() {
    let y = "y".repeat(20);
    let big =
        format!("let g = proc ({y}) {}{y}{} in", "-(".repeat(5000), format!(",{y})").repeat(5000));
    let names = each(3000, |n| format!("a{n} = g "));
    let pairs = each(40, |n| format!("let a{} = newpair(a{n}, a{n}) in ", n + 1));
    let [interface, body] = [": int", "= 1"].map(|rest| each(2000, |n| format!("a{n} {rest} ")));
    let applications = each(2000, |n| format!("module m{n} interface [] body (f e) "));
    for (words, text) in [
        ("derive --full --lang letrec", format!("{big} letrec f(h) = (f h) in (f g)")),
        ("explain --full --lang proc --with 3.16 -o -", format!("{big} let {names} in 0")),
        ("fmt --lang let", format!("-(1,{}1)", "%\n".repeat(3_000_000))),
        ("derive --types --full --lang checked --with 7.8", format!("let a0 = 1 in {pairs} a40")),
        (
            "type --lang proc-modules",
            format!(
                "module f interface ((p : []) => [{interface}]) body module-proc (p : []) [{body}]
                 module e interface [] body [] {applications} 0"
            ),
        ),
    ] {
        let words: Vec<_> =
            ["eopl"].into_iter().chain(words.split(' ')).chain(["--max-memory=20M"]).collect();
        let ran = crate::binaries::run_within(200 << 10, &words, text);
        assert!(
            ran.code == Some(3) && ran.stderr.contains("limit of 20M"),
            "{words:?}: {:.900}",
            ran.stderr
        );
    }
}

#[test]
fn a_wide_form_with_continuations_is_run_and_shown() {
    let list = |operand: &str| format!("car(list({}1))", format!("{operand}, ").repeat(60_000));
    ends("--lang exceptions --with all", &list("letcc k in 7"), 0, "7");
    ends("--lang exceptions --with all", &list("letcc k in throw 7 to k"), 0, "7");
    let bindings = format!("let {} in a1", each(60_000, |n| format!("a{n} = {n} ")));
    for text in [list("1"), bindings] {
        ends("trace --lang continuations --with all", &text, 3, "trace limit");
    }
    let numbers = Vec::from_iter((0..40).map(|n| n.to_string()));
    let again = format!("let l = list({}, letcc k in k) in l", numbers.join(", "));
    ends("--lang exceptions --with all", &again, 0, &format!("({} #<cont", numbers.join(" ")));
}
