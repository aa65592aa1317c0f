//! The REPL, through a pipe.

use crate::binaries::run;

#[test]
fn a_script_keeps_its_definitions_and_store_past_errors() {
    let script = "\
        :def r = newref(1)\n\
        :def bump = proc (n)\n  setref(r, -(deref(r), n))\n\
        % a comment\n\n\
        (bump zero?(0))\n(bump -1)\n:nonsense\n:def let = 1\n:store\n:env\n-(1,";
    for variant in eopl_tests::language("explicit-refs").variants {
        let ran =
            run(&["eopl", "repl", "--lang", "explicit-refs", "--variant", variant.name], script);
        let env = "i = 1\nv = 5\nx = 10\nr = #<ref 0>\nbump = #<procedure> from proc (n) setref(r, -(deref(r), n))\n";
        let expected = format!("r = #<ref 0>\nbump = #<procedure>\n23\n#<ref 0> = 2\n{env}");
        assert_eq!((ran.code, ran.stdout), (Some(0), expected), "{}", variant.name);
        let errors = [
            "<input 2>:2:25",
            "`(bump zero?(0))` at <input 3>:1:1",
            "`:nonsense`",
            "`let` cannot",
            "the end of",
        ];
        assert!(errors.iter().all(|words| ran.stderr.contains(words)), "{}", ran.stderr);
    }
}

#[test]
fn a_limit_ends_only_the_evaluation() {
    for variant in ["list", "circular", "closures", "vm", "native"] {
        let script = "letrec f(l) = (f cons(0,l)) in (f 0)\nletrec f(n) = -((f n),1) in (f 0)\ncar(list(x))\n";
        let ran = run(
            &[
                "eopl",
                "repl",
                "--lang=letrec",
                "--with=all",
                "--max-memory=8M",
                "--variant",
                variant,
            ],
            script,
        );
        assert_eq!(
            (&*ran.stdout, ran.stderr.matches("memory limit").count()),
            ("10\n", 2),
            "{variant}"
        );
    }
}

#[test]
fn definitions_and_the_store_follow_a_change_of_switch_variant_or_language() {
    let script = ":def r = newref(1)\n:def get = proc (d) deref(r)\nsetref(r, 5)\n:with minus\n:variant vm\n\
        minus((get 0))\n:def n = 4\n:lang proc-lang\n:with\n:variant\nn\nget\n:reset\nn\n";
    let ran = run(&["eopl", "repl", "--lang", "refs"], script);
    assert!(
        ran.stdout.ends_with("23\n-5\nn = 4\nexercise 3.6 (minus)\nvm\n4\n"),
        "{}{}",
        ran.stdout,
        ran.stderr
    );
    assert!(
        ran.stderr.contains("`r` is no longer defined") && ran.stderr.ends_with("in scope\n"),
        "{}",
        ran.stderr
    );
}

#[test]
fn with_no_language_named_it_follows_the_inputs() {
    let ran =
        run(&["eopl", "repl"], ":def a = 2\nletrec f(y) =\na in (f 0)\n:lang\n5 - 1\n:lang\n");
    assert_eq!(ran.stdout, "a = 2\n2\nletrec-lang\nletrec-lang\n", "{}", ran.stderr);
}

#[test]
fn a_loaded_file_brings_its_switches() {
    let ran = run(&["proc-lang", "repl"], ":load crates/proc-lang/programs/dynamic-binding.proc\n");
    assert!(ran.stdout == "5\n" && ran.stderr.contains("going on with dynamic"), "{}", ran.stderr);
}

#[test]
fn a_long_input_is_read_whole_and_an_error_in_it_ends_it_at_its_line() {
    let chain = eopl_tests::shapes::let_chain(5000);
    assert_eq!(run(&["let-lang", "repl"], format!("{chain}\n7\n")).stdout, "-5000\n7\n");
    let ran = run(&["let-lang", "repl"], format!("{}let $\n7\n8\n", "let a = 1 in\n".repeat(3000)));
    assert!(ran.stdout == "7\n8\n" && ran.stderr.contains(":3001:5"), "{}", ran.stderr);
}

#[test]
fn many_definitions_cost_memory_in_proportion() {
    let defs: String =
        (0..10_000).map(|n| format!(":def f{} = proc (y) (f{n} -(y,-1))\n", n + 1)).collect();
    for variant in ["list", "nameless", "closures", "vm", "native"] {
        let words = ["eopl", "repl", "--lang=proc", "--max-memory=40M", "--variant", variant];
        let ran = run(&words, format!(":def f0 = proc (y) -(y,x)\n{defs}(f10000 0)\n"));
        assert!(ran.stdout.ends_with("\n9990\n"), "{variant}: {}", front::abridged(&ran.stderr));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_huge_input_is_parsed_within_the_memory_limit() {
    let input = format!("list({}0)\n7\n", "0,".repeat(6 << 20));
    let ran = crate::binaries::run_within(
        400 << 10,
        &["let-lang", "repl", "--with=list", "--max-memory=20M"],
        input,
    );
    assert!(
        ran.stdout == "7\n" && ran.stderr.contains("limit of 20M"),
        "{}",
        front::abridged(&ran.stderr)
    );
}

#[test]
fn it_follows_no_input_to_where_a_definition_would_be_lost() {
    let ran = run(&["eopl", "repl"], ":def f = proc (n) -(n,1)\n:type f\n(f 1)\n");
    assert_eq!(ran.stdout, "f = #<procedure>\n0\n");
    assert!(ran.stderr.contains("that needs `:lang checked`"), "{}", ran.stderr);
    let ran = run(&["eopl", "repl"], ":def r = newref(1)\nset r = 2\nderef(r)\n");
    assert_eq!(ran.stdout, "r = #<ref 0>\n1\n");
}

#[test]
fn an_exercise_of_chapter_3_is_taken_for_that_and_not_for_a_later_language() {
    let ran = run(&["eopl", "repl"], "+(1,2)\n(proc (a, b) a 1 2)\n:lang\n");
    assert_eq!(ran.stdout, "proc-lang\n");
    assert!(
        ran.stderr.contains("`:with 3.7`") && ran.stderr.contains("`:with 3.21`"),
        "{}",
        ran.stderr
    );
    let ran = run(&["eopl", "-e", "+(1,2)"], "");
    assert!(ran.stderr.contains("`--lang let-lang --with all`"), "{}", ran.stderr);
}
