//! What no transcript can show of the command line.

use crate::binaries::{self, run};
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

#[test]
fn results_go_to_standard_output_and_all_else_to_standard_error() {
    let ran = run(&["proc-lang", "--with", "all"], "(traceproc (y) print(y) 4)");
    assert_eq!((&*ran.stdout, &*ran.stderr), ("4\n1\n", "trace: enter (4)\ntrace: exit 1\n"));
    let ran = run(&["let-lang"], "y");
    assert_eq!((ran.code, &*ran.stdout), (Some(1), ""));
}

#[test]
fn colour_is_used_only_when_asked_for() {
    assert!(run(&["let-lang", "--color", "always"], "y").stderr.contains('\x1b'));
    assert!(!run(&["let-lang"], "y").stderr.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() -> std::io::Result<()> {
    for variant in ["list", "closures", "vm", "native"] {
        let mut command = Command::new(binaries::path("eopl"));
        command.args(["--lang", "letrec", "--with", "print", "--variant", variant]);
        command.args(["-e", "letrec f(n) = (f print(n)) in (f 0)"]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        assert_eq!(
            BufReader::new(child.stdout.take().expect("piped")).lines().next().transpose()?,
            Some("0".into())
        );
        let ended = child.wait_with_output()?;
        assert_eq!((ended.status.code(), &ended.stderr[..]), (Some(0), &b""[..]));
    }
    Ok(())
}

#[test]
fn bench_takes_a_list_of_variants_and_a_sweep() {
    let program = "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (f n_)";
    let bench = |more: &[&str]| {
        let words = [
            "eopl",
            "bench",
            "--lang=letrec",
            "--runs=1",
            "--variant=vm,map",
            "--variant=native",
            "--sweep=n_=1,20",
        ];
        run(&[&words, more].concat(), program)
    };
    let table = bench(&["--markdown"]).stdout;
    let cells = |line: &str| {
        Vec::from_iter([1, 2, 7, 8, 9].map(|at| line.split('|').nth(at).unwrap().trim().to_owned()))
            .join(" ")
    };
    let rows = Vec::from_iter(table.lines().map(cells));
    assert_eq!(rows[..2], ["variant n\\_ calls closures links", "--- ---: ---: ---: ---:"]);
    assert_eq!(
        [&rows[3], &rows[5], &rows[7], &rows[9]],
        ["vm 1 2 0 -", "native 1 2 - -", "vm 20 21 0 -", "native 20 21 - -"]
    );
    assert!(
        bench(&[])
            .stdout
            .ends_with("every variant gives 0 at n_=1\nevery variant gives 0 at n_=20\n")
    );
    assert!(bench(&["--csv"]).stdout.ends_with(",21,0,0,1,20\n"));
    assert_eq!(bench(&["--json"]).stdout.lines().count(), 2);
    for wrong in ["--variant=nope", "--sweep=n=", "--sweep=let=1"] {
        assert_eq!(bench(&[wrong]).code, Some(2), "{wrong}");
    }
}

#[test]
fn the_variants_are_listed_without_a_language() {
    let all = run(&["eopl", "variants"], "").stdout;
    let line = |name| all.lines().find(|line| line.starts_with(name)).unwrap_or_default();
    assert!(
        line("vm ").ends_with("proc-modules, classes, typed-oo")
            && line("registers ").ends_with("in continuations"),
        "{all}"
    );
}

#[test]
fn bench_reports_every_variant_with_exact_counts() -> serde_json::Result<()> {
    let program = "letrec f(n) = if zero?(n) then 0 else (f -(n,1)) in (f 9)";
    let report: Value = serde_json::from_str(
        &run(&["letrec-lang", "bench", "--json", "--runs", "2"], program).stdout,
    )?;
    let variants = report["variants"].as_array().expect("a list");
    let column =
        |name: &str| variants.iter().map(|one| one[name].to_string()).collect::<Vec<_>>().join(" ");
    assert_eq!(column("variant"), r#""list" "ribcage" "procedural" "map" "trimmed" "circular""#);
    assert_eq!(
        (column("calls"), column("closures")),
        ("10 10 10 10 10 10".into(), "10 10 10 10 10 1".into())
    );
    assert_eq!((&report["value"], &variants[0]["ratio"]), (&"0".into(), &1.0.into()));
    let csv = run(&["letrec-lang", "bench", "--csv", "--runs", "2", "--with", "dynamic"], program);
    assert!(csv.stdout.starts_with(
        "variant,median_seconds,spread,ratio,peak_bytes,calls,closures,links,runs\nlist,"
    ));
    assert!(
        csv.stdout.lines().count() == 6 && csv.stderr.contains("left out: the variant `trimmed`")
    );
    Ok(())
}

#[test]
fn completions_name_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["proc-lang", "completions", shell], "").stdout;
        assert!(
            ["proc-lang", "grammar", "max-steps"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_control_character_in_a_files_name_does_not_reach_the_terminal() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("a\u{1b}[31m.proc");
    std::fs::write(&file, "let f = proc (x) q in -((f 1), 1)")?;
    let said = run(&["proc-lang", &file.display().to_string()], "").stderr;
    assert!(said.contains("a\\u001B[31m.proc:1:25") && !said.contains('\u{1b}'), "{said}");
    Ok(())
}

#[test]
fn a_control_character_in_a_program_does_not_reach_the_terminal() {
    for control in ['\u{1b}', '\u{85}', '\u{9b}', '\u{9d}', '\u{7f}'] {
        for (words, text) in [
            ("let-lang", "-(1, y) % @[31m"),
            ("let-lang", "1 - 2 % @[31m"),
            ("let-lang repl", "-(1, y) % @[31m"),
            ("let-lang test", "(|a@[31m| \"-(1, y) % @[31m\" 1)"),
            ("scheme-lang", "(car \"@[31m\")"),
            ("scheme-lang --json", "(car \"@[31m\")"),
            ("scheme-lang --json", "(display \"@[31m\")"),
            ("scheme-lang trace --json", "(display \"@[31m\")"),
            ("mupl-lang", "(var \"@[31m\")"),
        ] {
            let ran =
                run(&Vec::from_iter(words.split(' ')), text.replace('@', &control.to_string()));
            let said = ran.stdout + &ran.stderr;
            assert!(said.contains("[31m") && !said.contains(control), "{words}: {said:?}");
        }
    }
}

#[test]
fn a_spoiled_header_of_a_test_file_gets_its_note() {
    let ran = run(&["let-lang", "test"], "; with: arith nosuch\n(t \"1\" 1)");
    assert!(ran.stderr.contains("has no switch `nosuch`"), "{}", ran.stderr);
}

#[cfg(unix)]
#[test]
fn the_command_that_crosscheck_suggests_keeps_the_settings() {
    let words =
        ["threads", "crosscheck", "--time-slice", "3", "--", "sh", "-c", "cat >/dev/null; echo 1"];
    let said = run(&words, "").stdout;
    assert!(said.contains("threads trace --time-slice 3 -e"), "{said}");
}

#[test]
fn the_example_in_a_commands_help_is_of_a_language_that_has_the_command() {
    for (command, stage) in [
        ("type", "checked"),
        ("translate", "nameless-lang"),
        ("outcomes", "threads"),
        ("unify", "inferred"),
    ] {
        let example = format!("eopl {command} program.{}", eopl_tests::language(stage).extension);
        assert!(run(&["eopl", command, "--help"], "").stdout.contains(&example), "{example}");
    }
}
