//! Programs that run for ever, or are very deep or very wide.

use crate::command::{assert_has, command, eopl, exiting, run};
use std::process::Stdio;

const RECORDED: [&str; 5] =
    ["trace", "trace --calls", "derive", "derive --format latex", "explain -o -"];
const LOOP: &str = "letrec f(n) = -((f n), 1) in (f 0)";

#[test]
fn a_recorded_view_shows_what_it_has_and_says_that_it_stopped() {
    for view in RECORDED.into_iter().chain(["diff letrec-lang nameless-lang -"]) {
        let ran = run(&mut command(&format!("{view} --lang letrec"), LOOP));
        assert_eq!(ran.code, Some(3), "{view}");
        assert!((100..5_000_000).contains(&ran.out.len()), "{view}");
        assert_has(&ran.err, &["the trace limit of 10000 steps was reached", "--max-trace"]);
    }
}

#[test]
fn max_trace_counts_entries_and_returns() {
    assert!(eopl("trace --lang let --max-trace 6", "-(1,2)").ends_with("= -1\n"));
    assert!(exiting(3, "trace --lang let --max-trace 5", "-(1,2)").ends_with("ρ0) = 2\n"));
}

#[test]
fn the_memory_limit_holds_for_a_long_recording() {
    let ran = run(&mut command("trace --lang letrec --max-trace 999999999 --max-memory 20M", LOOP));
    assert_eq!(ran.code, Some(3));
    assert_has(&ran.err, &["the memory limit of 20M"]);
}

/// Every view of `program` must end as it should, with output in proportion to the input.
fn assert_bounded(options: &str, program: &str, makes_many_calls: bool) {
    for view in ["fmt", "scopes"] {
        let size = eopl(&format!("{view} {options}"), program).len();
        assert!(size < 100 * program.len(), "{view}: {size}");
    }
    for view in RECORDED {
        let code = if view.contains("--calls") && !makes_many_calls { 0 } else { 3 };
        // The page also has a picture for each step.
        let most = if view.starts_with("explain") { 6_000_000 } else { 5_000_000 };
        let size = exiting(code, &format!("{view} {options}"), program).len();
        assert!(size < most + program.len(), "{view}: {size}");
    }
}

#[test]
#[ignore = "slow"]
fn nesting_of_100_000() {
    let depth = 99_999;
    assert_bounded("--lang let", &format!("{}x", "let x = x in ".repeat(depth)), false);
    assert_bounded("--lang let", &format!("{}x{}", "-(".repeat(depth), ",1)".repeat(depth)), false);
    assert_bounded("--lang ml-let", &format!("1{}", " + 1".repeat(depth)), false);
    let lambdas = "((lambda (x) ".repeat(depth / 2);
    assert_bounded("--lang scheme-lang", &format!("{lambdas}x{}", ") 1)".repeat(depth / 2)), true);
}

#[test]
fn wide_forms_and_environments() {
    let procedures: String = (0..20_000).map(|n| format!("f{n}(x) = (f0 x) ")).collect();
    assert_bounded("--lang refs", &format!("letrec {procedures} in (f1 0)"), true);
}

#[test]
fn a_value_with_exponential_sharing() {
    assert_bounded("--lang letrec --with pairs", "letrec f(p) = (f cons(p, p)) in (f 0)", true);
}

#[test]
fn a_closed_pipe_ends_a_view_quietly() {
    let mut trace = command("trace --lang letrec", LOOP);
    let mut child = trace.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_long_loop_with_no_call_meets_the_limit_of_a_trace_of_calls() {
    let program = "var n; {n = 1000000; while not(zero?(n)) n = -(n,1); print n}";
    let words = "trace --calls --lang implicit-refs --with 4.22 --max-trace 500 --max-memory 20M";
    let ran = run(&mut command(words, program));
    assert_eq!(ran.code, Some(3));
    assert_has(&ran.err, &["the trace limit", "--max-trace"]);
}
