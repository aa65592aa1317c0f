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
fn the_tests_of_a_file_come_first_and_need_not_be_ours() -> std::io::Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    let check = |tests: &str, count: &str| {
        fs::write(file.path(), tests).expect("it can be written");
        let path = file.path().display().to_string();
        let words = ["proc-lang", "crosscheck", "--json", "--count", count, "--tests", &path, "--"];
        run(&[&words[..], &[&ours("explicit-refs"), "--with", "all"]].concat(), "")
    };
    let right = r#"(a "list(1, *(2,3))" (1 6)) (b "deref(1)" error) (c "newref(1)")"#;
    let ran = check(right, "0");
    assert_eq!((ran.code, in_json(&ran)), (Some(0), json!({ "tried": 2 })));
    assert!(ran.stderr.contains("it has no expected value"), "{}", ran.stderr);
    assert_eq!(in_json(&check(right, "40"))["tried"], 42);
    let answer = in_json(&check(r#"(check-equal? (run "*(2,3)") (num-val 5))"#, "40"));
    assert_eq!((&answer["tried"], &answer["difference"]["got"]), (&json!(1), &json!("6")));
    assert_eq!(check(r#"(c "1")"#, "0").code, Some(2));
    Ok(())
}

#[test]
fn forms_that_are_left_out_are_in_no_program() {
    let earlier = ["--", &ours("let-lang")];
    let check =
        |words: &[&str]| run(&[&["letrec-lang", "crosscheck"], words, &earlier].concat(), "");
    assert_eq!(check(&[]).code, Some(1));
    assert_eq!(check(&["--without", "proc,letrec,("]).stdout, "No difference in 300 programs.\n");
    assert!(check(&["--without", "then"]).stderr.contains("no form of letrec-lang starts with"));
    let few = run(&["let-lang", "generate", "--without", "let,if", "--without", "-,zero?"], "");
    assert!(few.code == Some(0) && few.stderr.contains("make only"), "{}", few.stderr);
}

#[test]
fn the_report_says_what_was_never_tried() {
    let ran = run(&["unless-lang", "crosscheck", "--", &ours("letrec-lang")], "");
    assert!(
        ran.code == Some(0) && ran.stdout.contains("No program used this form:"),
        "{}",
        ran.stdout
    );
    assert!(ran.stdout.contains("unless Expression"));
    let ran =
        run(&["checked", "crosscheck", "--json", "--count", "100", "--", &ours("checked")], "");
    assert_eq!(in_json(&ran), json!({ "tried": 100, "untried": ["check"] }));
}

#[test]
fn a_program_that_reads_is_asked_only_of_a_command_that_takes_a_file() {
    let check = |rest: &[&str]| {
        let words = ["implicit-refs", "crosscheck", "--json", "--with", "read", "--"];
        in_json(&run(&[&words[..], &[&ours("implicit-refs"), "--with", "read"], rest].concat(), ""))
    };
    assert_eq!(check(&["{}"]), json!({ "tried": 300 }));
    assert_eq!(check(&[]), json!({ "tried": 300, "untried": ["read-statement"] }));
}
