//! What no transcript can show, of the command line and of the docs.

use crate::binaries::{self, run};
use eopl_tests::{files_in, root};
use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

#[test]
fn the_docs_link_only_to_what_exists() -> std::io::Result<()> {
    for page in files_in("docs")
        .into_iter()
        .chain(["README.md", "crates/README.md"].map(|page| root().join(page)))
    {
        for link in std::fs::read_to_string(&page)?.split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap_or_default();
            let is_a_path = target.contains(['.', '/']) && !target.contains([' ', ':']);
            assert!(
                !is_a_path || page.with_file_name(target).exists(),
                "{page:?} links to {target}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_readme_runs_a_shipped_program() -> std::io::Result<()> {
    let readme = std::fs::read_to_string(root().join("README.md"))?;
    let line =
        readme.lines().find(|line| line.starts_with("cargo run")).expect("it has the command");
    let (arguments, value) =
        line.split_once(" -- ").and_then(|(_, rest)| rest.split_once("# prints ")).expect(line);
    let package = line.split_whitespace().skip_while(|word| *word != "-p").nth(1).expect(line);
    let words: Vec<&str> = std::iter::once(package).chain(arguments.split_whitespace()).collect();
    assert_eq!(run(&words, "").stdout.trim(), value);
    Ok(())
}

#[test]
fn the_guide_to_extending_shows_the_compiled_example() -> std::io::Result<()> {
    let example = std::fs::read_to_string(root().join("docs/unless-lang/src/main.rs"))?;
    assert!(std::fs::read_to_string(root().join("docs/extending.md"))?.contains(&example));
    assert!(example.lines().count() <= 56);
    Ok(())
}

#[test]
fn the_tutorial_quotes_the_real_clause() -> std::io::Result<()> {
    let tutorial = std::fs::read_to_string(root().join("docs/tutorial.md"))?;
    let clause =
        tutorial.split("```").find_map(|block| block.strip_prefix("rust")).expect("a block");
    assert!(std::fs::read_to_string(root().join("crates/let-lang/src/eval.rs"))?.contains(clause));
    Ok(())
}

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
        line("vm ").ends_with("explicit-refs, checked, inferred")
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
