//! `crosscheck`, on real processes.
#![cfg(unix)]

use crate::binaries::{Ran, path, run};
use serde_json::{Value, json};
use std::fs;

fn ours(name: &str) -> String {
    path(name).display().to_string()
}

/// Checks a shell script, in which `$0` is let-lang. It answers the program `1` rightly.
fn script(rest: &str, options: &[&str]) -> Ran {
    let script = format!("text=$(cat); if [ \"$text\" = 1 ]; then echo 1; else {rest}; fi");
    let command = ["--", "sh", "-c", &script, &ours("let-lang")];
    run(&[&["let-lang", "crosscheck", "--count", "3"], options, &command].concat(), "")
}

fn in_json(ran: &Ran) -> Value {
    ran.stdout.parse().unwrap_or_else(|_| panic!("{}{}", ran.stdout, ran.stderr))
}

#[test]
fn a_command_gets_the_text_on_its_input_or_in_a_file() {
    for file in [&[][..], &["{}"]] {
        let words =
            ["proc-lang", "crosscheck", "--json", "--count", "80", "--", &ours("letrec-lang")];
        let ran = run(&[&words[..], file].concat(), "");
        assert_eq!((ran.code, in_json(&ran)), (Some(0), json!({ "tried": 80 })));
    }
}

#[test]
fn the_report_has_the_program_the_results_the_rules_and_a_command_that_works() {
    let other = ["--", &ours("proc-lang"), "--with", "dynamic"];
    let ran = run(&[&["eopl", "crosscheck", "--lang", "proc"][..], &other].concat(), "");
    assert_eq!(ran.code, Some(1));
    for words in ["ours:   ", "yours:  ", "call-exp", "ρ ⊢ (e1 e2)"] {
        assert!(ran.stdout.contains(words), "{}", ran.stdout);
    }
    let command =
        shlex::split(ran.stdout.lines().last().unwrap_or_default()).expect("it is quoted");
    assert!(
        run(&command.iter().map(String::as_str).collect::<Vec<_>>(), "")
            .stdout
            .contains("(value-of")
    );
    let answer = in_json(&run(&[&["proc-lang", "crosscheck", "--json"][..], &other].concat(), ""));
    assert_eq!(answer["difference"]["program"].as_str(), command.last().map(String::as_str));
    assert_ne!(answer["difference"]["expected"], answer["difference"]["got"]);
}

#[test]
fn one_that_cannot_start_or_cannot_run_1_is_exit_2() {
    for (command, words) in [
        ("no-such-interpreter", "cannot start `no-such-interpreter`"),
        ("false", "cannot run the program `1`"),
        ("true", "it gave no output"),
        ("yes", "a flood of output"),
    ] {
        let ran = run(&["let-lang", "crosscheck", "--", command], "");
        assert!(ran.code == Some(2) && ran.stderr.contains(words), "{}", ran.stderr);
    }
}

#[test]
fn a_hang_a_crash_and_a_flood_are_each_named() {
    for (rest, timeout, got, words) in [
        ("sleep 100", "0.5", "timeout", "timed out"),
        ("kill -SEGV $$", "60", "crash", "SIGSEGV"),
        ("yes", "60", "flood", "a flood of output"),
        ("yes >&2", "60", "flood", "a flood of output"),
    ] {
        assert_eq!(
            in_json(&script(rest, &["--timeout", timeout, "--json"]))["difference"]["got"],
            got
        );
        let ran = script(rest, &["--timeout", timeout]);
        assert!(ran.code == Some(1) && ran.stdout.contains(words), "{}", ran.stdout);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn children_that_are_left_behind_are_ended_even_in_a_session_of_their_own() -> std::io::Result<()> {
    for start in ["sleep", "setsid sleep"] {
        let pids = tempfile::NamedTempFile::new()?;
        let rest =
            format!("{start} 100 & echo $! >> {}; echo \"$text\" | \"$0\"", pids.path().display());
        let ran = script(&rest, &[]);
        assert!(
            ran.code == Some(0) && ran.stderr.contains("left child processes"),
            "{}",
            ran.stderr
        );
        let pids = fs::read_to_string(pids.path())?;
        assert_eq!(
            pids.lines().filter(|pid| !fs::exists(format!("/proc/{pid}")).unwrap_or(true)).count(),
            3
        );
    }
    Ok(())
}

#[test]
fn a_signal_ends_the_check_and_the_other_interpreter() {
    let ran = script("kill -TERM $PPID; sleep 100", &["--timeout", "100"]);
    assert!(ran.code == Some(3) && ran.stderr.contains("interrupted"), "{}", ran.stderr);
}

#[test]
fn what_is_printed_counts_only_in_its_order() {
    let check = |filter: &str| {
        let script = format!("out=$(\"$0\" --with print) || exit 1; echo \"$out\" | {filter}");
        let words = ["let-lang", "crosscheck", "--with", "print", "--count", "60", "--"];
        run(&[&words[..], &["sh", "-c", &script, &ours("let-lang")]].concat(), "").code
    };
    assert_eq!((check("tr -d '\\n'"), check("tail -n 1")), (Some(0), Some(0)));
    assert_eq!(check("sed '1{$!{h;d}};2{$!G;${x;G}}'"), Some(1));
}

#[test]
#[ignore = "needs Racket"]
fn conformance_of_racket_modules() -> std::io::Result<()> {
    let check = |module: &str, with: &str| {
        run(&["proc-lang", "crosscheck", "--with", with, "--timeout", "2", "--racket", module], "")
    };
    assert_eq!(check("tests/racket/top.rkt", "dynamic").stdout, "No difference in 300 programs.\n");
    let (ran, page) = (check("tests/racket/top.rkt", ""), include_str!("../../docs/crosscheck.md"));
    assert!(ran.code == Some(1) && page.contains(&ran.stdout), "{}", ran.stdout);
    let folder = tempfile::tempdir()?;
    let module = folder.path().join("top.rkt").display().to_string();
    for (rest, code, words) in [
        ("(num 77777)", 1, "#(struct:num 77777)"),
        ("(let loop () (loop))", 1, "timed out"),
        ("(let loop () (display \"and on \") (loop))", 1, "yours:  "),
        ("(error 'run \"no luck\")", 1, "an error: run: no luck"),
        ("(exit 4)", 1, "an error: (exit 4)"),
        ("(unknown)", 2, "cannot load"),
    ] {
        let run = format!("(define (run text) (if (equal? text \"1\") (num 1) {rest}))");
        fs::write(&module, format!("#lang racket/base (struct num (n)) (display 'hello) {run}"))?;
        let ran = check(&module, "");
        let said = ran.stdout + &ran.stderr;
        assert!(ran.code == Some(code) && said.contains(words), "{said}");
    }
    Ok(())
}

#[test]
#[ignore = "needs Racket"]
fn conformance_of_generated_rackunit() -> std::io::Result<()> {
    let module = eopl_tests::root().join("tests/racket/top.rkt").display().to_string();
    let words =
        ["proc-lang", "generate", "--with", "dynamic", "--format", "rackunit", "--racket", &module];
    let file = tempfile::Builder::new().suffix(".rkt").tempfile()?;
    fs::write(file.path(), run(&words, "").stdout)?;
    let output = std::process::Command::new("raco").arg("test").arg(file.path()).output()?;
    assert!(String::from_utf8_lossy(&output.stdout).contains("300 tests passed"), "{output:?}");
    Ok(())
}
