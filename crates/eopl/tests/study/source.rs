//! `source`.

use crate::command::{assert_has, eopl, repository};
use language::{Options, Session};
use study::Listing;

#[test]
fn every_rule_is_listed_and_every_quotation_is_at_its_place() {
    for language in eopl::languages() {
        let session = Session::new(&language, &Options::new().with("all")).unwrap();
        let listing = Listing::of(&session).unwrap();
        let text = listing.text();
        for form in session.grammar().productions() {
            assert_has(&text, &[&format!("\n{} (", form.name)]);
        }
        let entries = listing.chapters.iter().flat_map(|chapter| &chapter.entries);
        for quotation in entries.flat_map(|entry| &entry.quotations) {
            let (path, line) = quotation.place.split(',').next().unwrap().split_once(':').unwrap();
            let file = std::fs::read_to_string(repository().join(path)).unwrap();
            let mut lines = file.lines().skip(line.parse::<usize>().unwrap() - 1).map(str::trim);
            let first = lines.find(|line| !line.starts_with("#["));
            assert_eq!(first, quotation.text.lines().next(), "{}", quotation.place);
        }
    }
}

#[test]
fn a_section_s_idea_is_there_under_the_book_s_name() {
    for (language, idea) in [
        ("proc-lang", "fn apply_procedure"),
        ("letrec-lang", "fn extend_env_rec"),
        ("nameless-lang", "fn extend_senv"),
        ("call-by-need", "struct AThunk"),
        ("continuations", "in value_of_k(exp, form, env, cont, m)"),
        ("threads", "fn wait_for_mutex"),
        ("cps-lang", "fn cps_of_exps"),
        ("checked", "extend_tenv("),
        ("inferred", "fn unifier"),
        ("classes", "fn find_method"),
    ] {
        assert_has(&eopl(&format!("source --lang {language}"), ""), &[idea]);
    }
}

#[test]
fn only_what_runs_is_shown() {
    let need = eopl("source --lang call-by-need", "");
    assert_has(&need, &["ref1.set(val1.clone())", "let-lang/src/eval.rs", "mutable-pairs/src/"]);
    assert!(!need.contains("Location::new(m.value_of(rand") && !need.contains("minus-exp"));
    let name = eopl("source --lang call-by-need --with by-name,minus", "");
    assert!(!name.contains("ref1.set(val1.clone())") && name.contains("minus-exp"));
    let nameless = eopl("source --lang nameless-lang", "");
    assert!(!nameless.contains("env.apply(var.name)") && !nameless.contains("struct Record"));
    assert!(!eopl("source --lang cps-lang", "").contains("newref"));
    assert_has(&eopl("source --lang cps-lang --effects", ""), &["newref"]);
    assert_has(&eopl("source --lang continuations --variant registers", ""), &["registers.rs"]);
}

#[test]
fn a_checker_or_a_translator_comes_first() {
    for (language, first) in [("typed-oo", "The type checker"), ("cps-lang", "The translator")] {
        let text = eopl(&format!("source --markdown --lang {language}"), "");
        let place = |title| text.find(&format!("\n## {title}")).unwrap();
        assert!(place(first) < place("The interpreter"));
        let opened = text.matches("\n```rust\n").count() + text.matches("\n```text\n").count();
        assert_eq!(opened, text.matches("\n```\n").count());
    }
}
