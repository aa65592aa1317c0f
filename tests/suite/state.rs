//! What the languages of sections 4.3 to 4.5 do with memory, and what their views show.

use crate::binaries::run as binary;
use eopl_tests::{STATE, language, quiet_session, run, run_in};
use language::Options;
use resources::memory;

fn in_each(text: &str, options: &Options, expected: &str) {
    for stage in STATE {
        assert_eq!(run(&language(stage), options, text).brief(), expected, "{stage}");
    }
}

#[test]
fn a_loop_stays_in_constant_memory() {
    let text = "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (f 300000)";
    in_each(text, &Options::new().max_memory(1 << 20), "0");
    let text = text.replace("(f -(n,1))", "let m = -(n,1) in begin set x = proc (d) m; (f m) end");
    in_each(&text, &Options::new().max_memory(1 << 20), "0");
}

#[test]
fn recursion_goes_a_million_calls_deep() {
    let text = "letrec f(n) = if zero?(n) then 0 else -((f -(n,1)), -1) in (f 1000000)";
    in_each(text, &Options::new(), "1000000");
}

#[test]
fn a_chain_of_a_million_thunks_is_forced_or_dropped() {
    for (end, value) in [("sum", "1000000"), ("7", "7")] {
        let text = format!(
            "letrec f(n) = proc (sum) if zero?(n) then {end} else ((f -(n,1)) -(sum,-1)) in ((f 1000000) 0)"
        );
        assert_eq!(run(&language("call-by-need"), &Options::new(), &text).brief(), value);
    }
}

#[test]
fn a_long_chain_of_pairs_is_dropped() {
    let text = "letrec f(n) = if zero?(n) then x else begin set x = newpair(x, 0); (f -(n,1)) end in (f 1000000)";
    assert_eq!(run(&language("mutable-pairs"), &Options::new(), text).brief(), "#<pair>");
}

#[test]
fn cycles_are_freed_when_their_session_ends() {
    let cycle = "let p = newpair(0, 0) in begin setleft p = p; set p = proc (d) p; (f -(n,1)) end";
    let text = format!("letrec f(n) = if zero?(n) then 0 else {cycle} in (f 100000)");
    let (pairs, before) = (language("mutable-pairs"), memory::in_use());
    let mut session = quiet_session(&pairs, &Options::new()).expect("it opens");
    assert_eq!(run_in(&mut session, &text).brief(), "0");
    assert!(memory::in_use() > before + (10 << 20));
    drop(session);
    assert!(memory::in_use() < before + (1 << 20));
}

#[test]
fn the_limits_stop_what_makes_no_call() {
    let steps = Options::new().max_steps(1000);
    in_each("while zero?(0) {}", &steps.clone().with("4.22"), "limit error at 1:1");
    let doubling = format!("letref u = 0 in {}u", "letref u = -(u, u) in ".repeat(80));
    let outcome = run(&language("call-by-need"), &steps.with("by-name,letref"), &doubling);
    assert!(outcome.brief().starts_with("limit error"));
    let array = run(
        &language("mutable-pairs"),
        &Options::new().with("arrays").max_memory(8 << 20),
        "newarray(900000, 0)",
    );
    assert!(array.ran_out_of_memory());
}

#[test]
fn an_assignment_lasts_in_the_repl_and_a_definition_makes_a_new_location() {
    let input = ":def a = 1\n:def f = proc (d) a\nset a = 2\n(f 0)\n:with arith\n(f 0)\n:def a = 2\nset a = 3\n+((f 0), a)\n:env\n:store\n";
    let ran = binary(&["implicit-refs", "repl"], input);
    assert!(ran.stdout.contains("27\n2\n2\na = 2\n27\n5\n"), "{}{}", ran.stdout, ran.stderr);
    assert!(
        ran.stdout.contains("from proc (d) a") && ran.stdout.contains("#<ref 2> = 10"),
        "{}",
        ran.stdout
    );
}

#[test]
fn read_takes_only_integers_from_zero_up() {
    let words = ["implicit-refs", "--with", "read", "-e", "{read x; read v; print -(x, v)}"];
    assert_eq!(binary(&words, "7\n 3").stdout, "4\n");
    for input in ["7 -3", "7 three", "7"] {
        assert_eq!(binary(&words, input).code, Some(1), "{input}");
    }
}

#[test]
fn crosscheck_tells_each_way_of_passing_from_the_others() {
    let ways = [
        ("mutable-pairs", ""),
        ("call-by-reference", ""),
        ("call-by-reference", "4.36"),
        ("call-by-need", ""),
        ("call-by-need", "by-name"),
    ];
    for ours in ways {
        for theirs in ways.into_iter().filter(|theirs| theirs.1 != "4.36") {
            let path = crate::binaries::path(theirs.0).display().to_string();
            let switches = format!("arrays,{}", theirs.1);
            let words = [
                ours.0,
                "crosscheck",
                "--count",
                "150",
                "--with",
                ours.1,
                "--",
                &path,
                "--with",
                &switches,
            ];
            assert_eq!(
                binary(&words, "").code,
                Some((ours != theirs).into()),
                "{ours:?} {theirs:?}"
            );
        }
    }
}

#[test]
fn statements_are_tested_by_what_they_print() {
    let generated = binary(&["call-by-need", "generate", "--with", "4.24,4.25"], "").stdout;
    assert_eq!(binary(&["eopl", "test"], generated).stdout, "300 passed, 0 failed\n");
    let tests = "(two \"{print 2; print 1}\" (2 1)) (wrong \"print 2\" 1)";
    assert!(
        binary(&["implicit-refs", "test", "--with", "4.22"], tests)
            .stdout
            .ends_with("1 passed, 1 failed\n")
    );
}
