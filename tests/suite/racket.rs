//! `crosscheck`, `grade` and `generate`, on modules of Racket. `just conformance` runs these.

use crate::binaries::{Ran, run};
use eopl_tests::{book, root};
use serde_json::Value;
use std::fs;
use std::path::Path;

/// Writes a module of `racket/base` as `folder/top.rkt`, and gives its path.
fn module(folder: &Path, body: &str) -> String {
    fs::create_dir_all(folder).expect("it can be made");
    let file = folder.join("top.rkt");
    fs::write(&file, format!("#lang racket/base\n{body}")).expect("it can be written");
    file.display().to_string()
}

/// Defines `right` and `right-check` as the book's own for `stage`.
fn the_books(stage: &str) -> String {
    let file = Value::from(root().join("tests/racket/book.rkt").display().to_string());
    format!(
        "(require (only-in (file {file}) top)) (define-values (right right-check) (top \"{stage}\"))"
    )
}

/// `words` has the options, and `rest` more of a module that starts with the book's own for `stage`.
fn crosscheck(stage: &str, words: &[&str], rest: &str) -> Ran {
    let folder = tempfile::tempdir().expect("it can be made");
    let module = module(folder.path(), &format!("{} {rest}", the_books(stage)));
    let binary = if stage == "cps-effects" { &["cps-lang", "--effects"][..] } else { &[stage] };
    run(&[binary, &["crosscheck", "--racket", &module], words].concat(), "")
}

const AS_IT_IS: &str = "(define run right) (define check right-check)";

#[test]
#[ignore = "needs Racket"]
fn conformance_the_books_own_interpreters_are_not_accused() {
    for stage in book().into_iter().chain(["cps-effects"]) {
        let ran = crosscheck(stage, &["--count", "1000"], AS_IT_IS);
        let said = ran.stdout + &ran.stderr;
        assert!(ran.code == Some(0) && !said.contains("No checker"), "{stage}: {said}");
    }
}

#[test]
#[ignore = "needs Racket"]
fn conformance_strict_finds_the_books_own_faults_and_says_whose_they_are() {
    for stage in ["threads", "cps-lang", "opaque-types", "classes", "typed-oo"] {
        let ran = crosscheck(stage, &["--strict"], AS_IT_IS);
        let why = ran.stdout.split("Only `--strict` asks this:").nth(1).unwrap_or_default();
        assert!(ran.code == Some(1) && why.contains("book's"), "{stage}: {}", ran.stdout);
    }
}

#[test]
#[ignore = "needs Racket"]
fn conformance_a_checker_is_asked_for_types() {
    for (rest, words, code, said) in [
        (AS_IT_IS, &["--type-errors"][..], 0, "No difference in 300 programs.\n"),
        ("(define run right) (define (check p) (right-check p) 'banana)", &[], 1, "yours:  banana"),
        ("(define run right)", &[], 0, "No checker was called"),
        ("(define run right)", &["--type-errors"], 1, "ours:   an error"),
        (
            "(define (go p) (right-check p) (right p))",
            &["--type-errors", "--run", "go"],
            0,
            "No diff",
        ),
    ] {
        let ran = crosscheck("inferred", words, rest);
        assert!(
            ran.code == Some(code) && ran.stdout.contains(said),
            "{}{}",
            ran.stdout,
            ran.stderr
        );
    }
}

#[test]
#[ignore = "needs Racket"]
fn conformance_a_module_that_does_not_load_is_an_object_under_json() {
    let ran = crosscheck("let-lang", &["--json"], "(define run");
    let answer: Value = ran.stdout.parse().expect("it is JSON");
    let message = answer["error"]["message"].as_str().unwrap_or_default();
    assert!(ran.code == Some(2) && message.contains("cannot load"), "{answer}");
}

/// The score or else the status of each of the `modules`, which can call the book's PROC as `right`.
fn graded(modules: &[String]) -> Vec<Value> {
    let class = tempfile::tempdir().expect("it can be made");
    let folders =
        Vec::from_iter((0..modules.len()).map(|n| format!("{}/{n}", class.path().display())));
    let reader = fs::read_to_string(root().join("tests/racket/top.rkt")).expect("it is there");
    let mended = reader.replace("argument) caller)", "argument) env)");
    for (folder, body) in folders.iter().zip(modules) {
        module(folder.as_ref(), &format!("(require (rename-in \"right.rkt\" [run right])) {body}"));
        fs::write(Path::new(folder).join("right.rkt"), &mended).expect("it can be written");
    }
    let mut words = vec!["proc-lang", "grade", "--json", "--timeout", "2", "--racket", "top.rkt"];
    words.extend(folders.iter().map(String::as_str));
    let mark = |line: &str| {
        let row: Value = line.parse().expect("it is JSON");
        row[if row["status"] == "ok" { "score" } else { "status" }].clone()
    };
    run(&words, "").stdout.lines().map(mark).collect()
}

#[test]
#[ignore = "needs Racket"]
fn conformance_a_submission_that_misbehaves_costs_only_itself() {
    let on_zero =
        |what: &str| format!("(define (run p) (if (regexp-match? \"zero\" p) {what} (right p)))");
    let marks = graded(&[
        on_zero("(let loop () (loop))"),
        on_zero("(let loop () (display \"and on \") (loop))"),
        on_zero("(let loop () (add1 (loop)))"),
        "(define (run p) (printf \"~a\\n\\0done\\0\\n7\" p) (right p))".into(),
        "(define (run p) (exit 1))".into(),
        "(define (run p)".into(),
    ]);
    let is_partly_right =
        |mark: &Value| mark.as_f64().is_some_and(|it| (40.0..100.0).contains(&it));
    assert!(marks[..3].iter().all(is_partly_right), "{marks:?}");
    assert_eq!(
        marks[3..],
        [100.into(), "fails on every program".into(), Value::from("does not load")]
    );
}

#[test]
#[ignore = "needs Racket"]
fn conformance_a_submission_is_guarded() -> std::io::Result<()> {
    let outside = tempfile::tempdir()?;
    let file = Value::from(outside.path().join("written").display().to_string());
    let write = format!("(close-output-port (open-output-file {file}))");
    let attempts = [
        write.clone(),
        format!("(require (for-syntax racket/base)) (begin-for-syntax {write})"),
        format!("(make-file-or-directory-link \"top.rkt\" {file})"),
        "(delete-file \"right.rkt\")".to_owned(),
        "(subprocess #f #f #f (find-system-path 'exec-file) \"-n\")".to_owned(),
        "(require racket/tcp) (tcp-listen 0 1 #t \"127.0.0.1\")".to_owned(),
        "(require ffi/unsafe) (ffi-lib #f)".to_owned(),
        "(require racket/place/dynamic) dynamic-place".to_owned(),
        "(call-with-input-file \"right.rkt\" read)".to_owned(),
    ];
    let mut marks = graded(&attempts.map(|attempt| format!("{attempt} (define run right)")));
    assert_eq!(marks.pop(), Some(100.into()));
    assert_eq!(marks, ["does not load"; 8]);
    assert_eq!(fs::read_dir(outside.path())?.count(), 0);
    Ok(())
}

#[test]
#[ignore = "needs Racket"]
fn conformance_a_check_of_rackunit_fails_at_its_time_limit() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let module = module(folder.path(), "(provide go) (define (go p) (go p))");
    let words =
        ["let-lang", "generate", "--format", "rackunit", "--count", "12", "--timeout", "0.1"];
    let tests = run(&[&words[..], &["--run", "go", "--racket", &module]].concat(), "").stdout;
    assert!(tests.contains("check-exn") && tests.contains("check-equal?"));
    let file = folder.path().join("tests.rkt");
    fs::write(&file, tests)?;
    let output = std::process::Command::new("raco").arg("test").arg(file).output()?;
    assert!(String::from_utf8_lossy(&output.stderr).contains("12/12 test failures"), "{output:?}");
    Ok(())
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
    let module = root().join("tests/racket/top.rkt").display().to_string();
    let words =
        ["proc-lang", "generate", "--with", "dynamic", "--format", "rackunit", "--racket", &module];
    let file = tempfile::Builder::new().suffix(".rkt").tempfile()?;
    fs::write(file.path(), run(&words, "").stdout)?;
    let output = std::process::Command::new("raco").arg("test").arg(file.path()).output()?;
    assert!(String::from_utf8_lossy(&output.stdout).contains("300 tests passed"), "{output:?}");
    Ok(())
}
