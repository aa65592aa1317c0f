//! The Rust that the views quote.

use crate::command::{assert_has, eopl, repository};
use front::Source;
use language::{Options, Session};
use std::collections::BTreeSet;
use std::path::Path;

fn files_under(directory: &Path, all: &mut BTreeSet<String>) {
    for path in std::fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()) {
        let unread =
            ["main.rs", "recipes.rs", "sources.rs", "shortcut.rs", "released.rs", "released"];
        if unread.iter().any(|name| path.ends_with(name)) {
            continue;
        }
        if path.is_dir() {
            files_under(&path, all);
        } else {
            all.insert(
                path.strip_prefix(repository()).unwrap().display().to_string().replace('\\', "/"),
            );
        }
    }
}

#[test]
fn each_language_has_all_of_its_own_files() {
    for language in eopl::languages() {
        let mut files = BTreeSet::new();
        files_under(&repository().join("crates").join(language.name).join("src"), &mut files);
        let listed = language.sources.last().unwrap().files.iter().map(|file| file.path.to_owned());
        assert_eq!(listed.collect::<BTreeSet<_>>(), files);
    }
}

/// The forms that are evaluated, and have no clause on the page.
fn without_a_clause(session: &mut Session, text: &str) -> Vec<String> {
    session.machine().input = Some(Box::new(std::io::empty()));
    session.machine().log = machine::Output::discarded();
    let Ok(recording) = study::Recording::of(session, &Source::new("", text), 150) else {
        return Vec::new();
    };
    let page = study::page(session, &recording).unwrap();
    let line = page.lines().find_map(|line| line.strip_prefix("\"rules\":")).unwrap();
    let rules: Vec<serde_json::Value> = serde_json::from_str(line.trim_end_matches(',')).unwrap();
    rules
        .iter()
        .filter(|rule| rule[3].as_array().unwrap().is_empty())
        .map(|rule| rule[0].to_string())
        .collect()
}

#[test]
fn every_form_that_is_evaluated_has_its_clause() {
    let mut lacking = BTreeSet::new();
    for language in eopl::languages()
        .into_iter()
        .chain([(eopl::language("cps-lang").unwrap().dialects[0].language)()])
    {
        let folder = repository().join("crates").join(language.name).join("programs");
        let examples: Vec<_> = std::fs::read_dir(folder)
            .unwrap()
            .map(|it| std::fs::read_to_string(it.unwrap().path()).unwrap())
            .collect();
        let all = Options::new().with("all").max_steps(100);
        let variants = language
            .variants
            .iter()
            .filter(|it| it.is_observable)
            .map(|it| all.clone().variant(it.name));
        let changing = language
            .exercises
            .iter()
            .filter(|it| it.changes)
            .map(|it| Options::new().with(it.number));
        for options in variants.chain(changing).chain([Options::new()]) {
            let programs = crosscheck::Programs::new(&language, &options, Default::default());
            let generated =
                programs.iter().flat_map(|it| it.tests(1).take(12)).map(|test| test.program);
            for text in generated.chain(examples.iter().cloned()) {
                let Ok(mut session) = Session::new(&language, &options) else { continue };
                lacking.extend(
                    without_a_clause(&mut session, &text)
                        .into_iter()
                        .map(|form| (language.name, form)),
                );
            }
        }
    }
    assert_eq!(lacking, BTreeSet::new());
}

#[test]
fn a_diff_has_the_clauses_that_are_added_and_replaced() {
    let diff = eopl("diff --code proc-lang letrec-lang", "");
    assert_has(
        &diff,
        &["+ letrec-exp\n", "  + Exp::Letrec(letrec) => Ok(TailIn(", "  + pub fn extend_env_rec"],
    );
    assert!(!diff.contains("call-exp") && !diff.contains("#[inline"), "{diff}");
    assert_has(
        &eopl("diff --code let-lang let-lang+3.16", ""),
        &["~ let-exp\n", "  - Exp::Let {", "multi_let.rs:"],
    );
    assert_has(
        &eopl("diff --code let-lang let-lang+3.6", ""),
        &["+ minus-exp\n", "Integer::from(0).minus"],
    );
    assert_has(&eopl("diff --code letrec-lang checked", ""), &["+ if-exp, its typing\n"]);
    assert_has(
        &eopl("diff --code letrec-lang nameless-lang", ""),
        &["+ let-exp, its translation\n"],
    );
    assert_has(
        &eopl("diff --code proc proc@trimmed", ""),
        &["+ the variant trimmed\n", "fn capture"],
    );
    assert_eq!(eopl("diff --code let let", ""), "let and let run the same code\n");
}

#[test]
fn the_diff_between_neighbours_fits_a_slide() {
    for language in &catalog::own_languages()[1..20] {
        let earlier = language.built_on().expect("it is a later stage").name;
        let diff = eopl(&format!("diff --code {earlier} {}", language.name), "");
        let (clauses, _) = diff.split_once("\nThe rest, ").unwrap_or((&diff, ""));
        let clauses = clauses.split("\n+ the variant").next().unwrap_or_default();
        let lines = Vec::from_iter(clauses.lines());
        assert!(lines.windows(2).all(|two| two[0] != two[1] || !two[0].contains("as for")));
        let is_code = |line: &&str| line.starts_with("  +") || line.starts_with("  -");
        assert!((1..=60).contains(&clauses.lines().filter(is_code).count()), "{diff}");
    }
}

#[test]
fn an_operator_has_its_row_under_any_name() {
    let row = "|a| a.answer(matches!(a.values[0], Value::Empty))";
    assert_has(&eopl("--lang threads source", ""), &[row, "a.m.print(&a.values[0])"]);
    assert_has(&eopl("--lang checked --with lists source", ""), &[row]);
}

#[test]
fn the_source_files_are_all_listed() {
    assert_has(
        &eopl("diff letrec-lang nameless-lang", ""),
        &["src/translator/mod.rs", "src/environment.rs"],
    );
    assert_has(&eopl("diff iref iref+4.22", ""), &["statements/eval.rs", "statements/syntax.rs"]);
}
