//! Every program that ships gives the value in its comment.

use eopl_tests::shipped::Shipped;
use eopl_tests::{book, each_variant, run};

#[test]
fn examples_give_their_values_in_every_variant() {
    for stage in book().into_iter().chain(["bytecode"]) {
        let examples = Shipped::all_in(format!("crates/{stage}/programs"));
        assert!(!examples.is_empty(), "{stage} has no examples");
        for example in examples {
            for options in each_variant(&example.language, &example.options()) {
                let outcome = run(&example.language, &options, &example.text);
                assert_eq!(outcome.brief(), example.value, "{} with {options:?}", example.name);
            }
        }
    }
}

fn check_workloads(variant: &str) {
    let workloads = Shipped::all_in("benches/workloads");
    assert!(!workloads.is_empty());
    for workload in workloads.iter().filter(|it| it.language.has_variant(variant)) {
        let outcome = run(&workload.language, &workload.options().variant(variant), &workload.text);
        assert_eq!(outcome.brief(), workload.value, "{}", workload.name);
    }
}

#[test]
fn workloads_give_their_values_as_bytecode_and_as_machine_code() {
    check_workloads("vm");
    check_workloads("native");
}

#[test]
fn the_later_chapters_workloads_give_their_values_as_machine_code() {
    let workloads = Shipped::all_in("benches/workloads/later");
    assert_eq!(workloads.len(), 9);
    for workload in workloads {
        let outcome =
            run(&workload.language, &workload.options().variant("native").alone(), &workload.text);
        assert_eq!(outcome.brief(), workload.value, "{}", workload.name);
    }
}

#[test]
#[ignore = "slow"]
fn workloads_give_their_values_by_default() {
    check_workloads("list");
}

#[test]
#[ignore = "slow"]
fn workloads_give_their_values_as_closures() {
    check_workloads("closures");
}

#[test]
fn an_indented_tree_differs_only_in_its_spaces() {
    for language in eopl::languages() {
        for file in eopl_tests::files_in(format!("crates/{}/programs", language.name)) {
            let source = front::Source::open(&file).unwrap();
            let header = language::Header::of(&source, &language.grammar);
            let options = header.added_to(&language::Options::new(), &language);
            let session = eopl_tests::quiet_session(&language, &options).unwrap();
            let Ok(tree) = session.ast(&source) else { continue };
            let indented = study::indented(&tree).unwrap();
            assert_eq!(Vec::from_iter(indented.lines().map(str::trim_start)).join(" "), tree);
            assert!(
                indented.lines().all(|line| line.matches("#(struct:").count() <= 1),
                "{indented}"
            );
        }
    }
}
