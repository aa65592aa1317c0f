//! `grade`, on submissions that are commands.
#![cfg(unix)]

use crate::binaries::{Ran, path, run};
use serde_json::Value;
use std::collections::HashMap;
use std::fs;
use tempfile::TempDir;

/// Folders that each have a shell script, in which `$0` is `eopl`.
struct Class(TempDir);

type Row = HashMap<String, String>;

impl Class {
    fn of(scripts: &[(&str, &str)]) -> Class {
        let class = Class(tempfile::tempdir().expect("it can be made"));
        for (name, script) in scripts {
            fs::create_dir_all(class.path(name)).expect("it can be made");
            fs::write(class.path(&format!("{name}/script")), script).expect("it can be written");
        }
        class
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn grade(&self, words: &[&str], names: &[&str]) -> Ran {
        let folders = Vec::from_iter(names.iter().map(|name| self.path(name)));
        let folders = Vec::from_iter(folders.iter().map(String::as_str));
        let eopl = path("eopl").display().to_string();
        let command = ["--", "sh", "-c", ". ./script", &eopl];
        run(&[&words[..1], &["grade"], &words[1..], &folders, &command].concat(), "")
    }
}

fn rows(ran: &Ran) -> Vec<Row> {
    assert_eq!(ran.code, Some(0), "{}", ran.stderr);
    assert!(ran.stdout.starts_with("submission,score,status,"), "{}", ran.stdout);
    let rows = csv::Reader::from_reader(ran.stdout.as_bytes()).into_deserialize();
    rows.map(|row| row.expect("it is CSV")).collect()
}

fn score(row: &Row) -> f64 {
    row["score"].parse().expect("it has a score")
}

const RIGHT: &str = r#""$0" --lang proc-lang"#;
const DYNAMIC: &str = r#""$0" --lang proc-lang --with dynamic"#;

#[test]
fn a_missing_feature_costs_its_topics_and_a_report_shows_each() -> std::io::Result<()> {
    let class = Class::of(&[("ann", r#""$0" --lang byref"#), ("bo", r#""$0" --lang pairs"#)]);
    let words = ["call-by-reference", "--reports", &class.path("reports")];
    let [ann, bo] = &rows(&class.grade(&words, &["ann", "bo"]))[..] else { panic!("two rows") };
    assert_eq!([&ann["submission"], &ann["score"], &ann["status"]], ["ann", "100", "ok"]);
    assert_eq!([&bo["alias"], &bo["setright"], &bo["lexical-scope"]], ["0", "100", "100"]);
    let topics =
        bo.iter().filter(|(name, _)| !["submission", "score", "status"].contains(&&***name));
    let marks = Vec::from_iter(topics.map(|(_, mark)| mark.parse::<f64>().expect("it is a mark")));
    assert!((marks.iter().sum::<f64>() / marks.len() as f64 - score(bo)).abs() < 0.1);
    assert!(score(bo) <= 90.0);
    let report = fs::read_to_string(class.path("reports/bo.txt"))?;
    let failed = marks.iter().filter(|mark| **mark < 100.0).count();
    assert_eq!(report.matches("This program shows a difference").count(), failed, "{report}");
    assert!(report.contains("== alias ==") && !report.contains("== setright =="));
    Ok(())
}

#[test]
fn every_submission_has_a_row_whatever_it_does() -> std::io::Result<()> {
    let hangs = format!(
        r#"text=$(cat); case $text in *proc*) echo >>hung; sleep 100;; *) echo "$text" | {RIGHT};; esac"#
    );
    let refuses = r#"[ "$(cat)" = 1 ] && echo 1"#;
    let scripts = [("hangs", &*hangs), ("refuses", refuses), ("crashes", "kill -SEGV $$")];
    let class = Class::of(&[&scripts[..], &[("fails", "exit 1"), ("=1+1", RIGHT)]].concat());
    fs::write(class.path("stray"), "")?;
    let names = ["hangs", "refuses", "crashes", "fails", "stray", "=1+1"];
    let rows = rows(&class.grade(&["proc-lang", "--timeout", "2", "--jobs", "3"], &names));
    assert!(score(&rows[0]) > 30.0 && rows[0]["lexical-scope"] == "0", "{:?}", rows[0]);
    assert!(fs::read(class.path("hangs/hung"))?.len() < 30);
    // An error earns nothing from one that has nothing but errors.
    assert_eq!(rows[1]["score"], "0");
    let statuses = ["crashes on every program", "fails on every program", "is not a folder"];
    for (row, status) in rows[2..].iter().zip(statuses) {
        assert_eq!([&row["score"], &row["status"], &row["lexical-scope"]], ["", status, ""]);
    }
    assert_eq!([&rows[5]["submission"], &rows[5]["score"]], ["'=1+1", "100"]);
    Ok(())
}

#[test]
fn weights_count_in_every_format() {
    let class = Class::of(&[("bo", DYNAMIC)]);
    let grade =
        |words: &[&str]| class.grade(&[&["proc-lang", "--count", "90"], words].concat(), &["bo"]);
    let weighted = |weight| rows(&grade(&["--weight", weight])).remove(0);
    let [none, once, more] =
        ["lexical-scope=0", "lexical-scope=1", "lexical-scope=9"].map(weighted);
    assert!(score(&none) > score(&once) && score(&once) > score(&more));
    assert!(!none.contains_key("lexical-scope"));
    let json = |format| grade(&["--weight", "lexical-scope=9", format]).stdout.parse::<Value>();
    let record = json("--json").expect("it is JSON");
    assert_eq!(
        (record["score"].as_f64(), &record["submission"]),
        (Some(score(&more)), &"bo".into())
    );
    assert_eq!(record["topics"].as_object().map(|topics| topics.len() + 3), Some(more.len()));
    let results = json("--gradescope").expect("it is JSON");
    let tests = results["tests"].as_array().expect("it has tests");
    let sum = |field: &str| tests.iter().filter_map(|test| test[field].as_f64()).sum::<f64>();
    assert!((sum("max_score") - 100.0).abs() < 0.001 && (sum("score") - score(&more)).abs() < 0.2);
    assert_eq!(tests.len() + 3, more.len());
}

#[test]
fn a_wrong_command_is_exit_2_and_marks_nothing() {
    let class = Class::of(&[("ann", RIGHT)]);
    for (words, names, said) in [
        (&["--weight", "scope=2"][..], &["ann"][..], "there is no topic `scope`"),
        (&["--gradescope"], &["ann", "ann"], "for one submission"),
        (&[], &["ann", "nobody"], "cannot read"),
        (&["--count", "0"], &["ann"], "no program to mark by"),
        (&["--reference", "docs"], &["ann"], "the reference fails on every program"),
    ] {
        let ran = class.grade(&[&["proc-lang"], words].concat(), names);
        assert!(ran.code == Some(2) && ran.stderr.contains(said), "{}", ran.stderr);
        assert_eq!(ran.stdout, "");
    }
    assert_eq!(run(&["proc-lang", "grade", "docs", "--", "no-such-program"], "").code, Some(2));
}

#[test]
fn a_homework_on_unknown_forms_is_marked_by_a_reference() -> std::io::Result<()> {
    let with = |rest: &str| format!(r#""$0" --lang proc-lang --with all --alias {rest}"#);
    let (right, wrong) = (with("push=cons,top=car,twice=*"), with("push=cons,top=car,twice=+"));
    let class = Class::of(&[("own", &right), ("ann", &right), ("bo", &wrong), ("cy", RIGHT)]);
    let tests = r#"
        (define-test-suite stacks (run "push(1, push(2, list()))") (run "top(push(4, list()))"))
        (test-suite "=products" (check-equal? (run "twice(2,3)") 7) (run "twice(2,2)"))"#;
    fs::write(class.path("homework.rkt"), tests)?;
    let (tests, own) = (class.path("homework.rkt"), class.path("own"));
    let words = ["eopl", "--count", "0", "--tests", &tests, "--reference", &own];
    let ran = class.grade(&words, &["ann", "bo", "cy"]);
    let marks = "ann,100,ok,100,100\nbo,75,ok,100,50\ncy,0,ok,0,0\n";
    assert_eq!(ran.stdout, format!("submission,score,status,stacks,'=products\n{marks}"));
    assert!(ran.stderr.contains("is not what the reference gives"), "{}", ran.stderr);
    Ok(())
}

#[test]
fn the_reference_counts_where_it_differs_from_ours() {
    let class = Class::of(&[("one/hw", RIGHT), ("two/hw", DYNAMIC)]);
    let words = ["proc-lang", "--count", "90", "--reference", &class.path("two/hw")];
    let ran = class.grade(&words, &["one/hw", "two/hw"]);
    let rows = rows(&ran);
    assert!(score(&rows[0]) < 100.0 && score(&rows[1]) == 100.0);
    assert!(rows[0]["submission"].ends_with("one/hw") && ran.stderr.contains("differs from ours"));
}
